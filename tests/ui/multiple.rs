use minweight::{Automaton, System, pisot_automaton, pisot_system};

const _: Automaton = pisot_automaton!(x^5 - x^4 - 1);
const _: Automaton = pisot_automaton!(x^3 - x^2 - x - 2);
const _: System = pisot_system!(x^2 - x - 2, start = [1, 2]);
const _: System = pisot_system!(x^2 - x - 2, start = [1, 3]);

fn main() {}
