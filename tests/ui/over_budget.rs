use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x^8 - x^7 - x^6 + x^2 - 1);

fn main() {}
