use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(x - 1000);
const _: Automaton = pisot_automaton!(x - 2, max_digit = 128);

fn main() {}
