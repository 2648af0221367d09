//! A control: this links formatting code, and the check must say so.

#![no_std]
#![no_main]

use core::fmt::{Result, Write};

struct Discard;

impl Write for Discard {
    fn write_str(&mut self, text: &str) -> Result {
        core::hint::black_box(text);
        Ok(())
    }
}

probes::program!(|text: &str = "text"| {
    core::fmt::write(&mut Discard, core::hint::black_box(format_args!("a{}", Text(text)))).is_ok()
});

struct Text<'a>(&'a str);

impl core::fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> Result {
        f.write_str(self.0)
    }
}
