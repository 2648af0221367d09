use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x^2 - 3x + 1, max_digit = 1);

fn main() {}
