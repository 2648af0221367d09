use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x^4 - x^3 - x^2 - x + 1);

fn main() {}
