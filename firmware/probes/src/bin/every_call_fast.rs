//! Every kind of call in the fast layout.

#![no_std]
#![no_main]

probes::every_call!(fast);
