//! A whole automaton that only recognizes: it must not link its normalizer.

#![no_std]
#![no_main]

use minweight::{Automaton, pisot_automaton};

static PLASTIC: Automaton = pisot_automaton!(x ^ 3 - x - 1, layout = compact);

probes::program!(|word: &[i8] = &[1, 0, 0, 0, 0, 0, 0, -1], _buffer: 0| PLASTIC.is_minimal(word));
