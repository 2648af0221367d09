//! A control: an index may be out of bounds, so this must fail to link.

#![no_std]
#![no_main]

probes::program!(|word: &[i8] = (probes::calls::WORD)| word[3] != 0);
