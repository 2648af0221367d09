//! `weight` and `multiply` of a 256-bit scalar, in the fast layout.

#![no_std]
#![no_main]

probes::weight_and_product!(fast);
