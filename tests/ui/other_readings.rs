use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!([-1, -1, 0, 1]);
const _: Automaton = pisot_automaton!([0, 1, 1]);
const _: Automaton = pisot_automaton!(1 - sqrt(2));
const _: Automaton = pisot_automaton!(a(n) = 2a(n-1) + 1);

fn main() {}
