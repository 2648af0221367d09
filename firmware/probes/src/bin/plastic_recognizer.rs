//! The recognizer of x³ − x − 1.

#![no_std]
#![no_main]

use minweight::{Recognizer, pisot_automaton};

static PLASTIC: Recognizer = pisot_automaton!(x ^ 3 - x - 1, layout = compact, recognizer_only);

probes::program!(|word: &[i8] = &[1, 0, 0, 0, 0, 0, 0, -1], _buffer: 0| PLASTIC.is_minimal(word));
