use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x^2 - x - 3);

fn main() {}
