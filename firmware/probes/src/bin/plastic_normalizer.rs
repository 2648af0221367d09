//! The recognizer and normalizer of x³ − x − 1.

#![no_std]
#![no_main]

use minweight::{Automaton, pisot_automaton};
use probes::WORD;

static BASE: Automaton = pisot_automaton!(x ^ 3 - x - 1, layout = compact);
const LENGTH: usize = BASE.buffer_len(WORD.len());

probes::program!(|word: &[i8] = WORD, buffer: LENGTH| {
    let normal = BASE.normalize(word, buffer);
    normal.is_ok_and(|normal| BASE.is_minimal(core::hint::black_box(normal).digits))
});
