//! The frame alone.

#![no_std]
#![no_main]

probes::program!(|input: bool = true| input);
