use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(2x^2 - 3x - 1);

fn main() {}
