use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x^5 - x^4 - 1);
const _: Automaton = pisot_automaton!(x^3 - x^2 - x - 2);

fn main() {}
