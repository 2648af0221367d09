//! Every kind of call in the compact layout.

#![no_std]
#![no_main]

probes::every_call!(compact);
