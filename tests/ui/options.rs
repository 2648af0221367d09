use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(golden, max_digits = 2);
const _: Automaton = pisot_automaton!(golden, layout = tiny);
const _: Automaton = pisot_automaton!(golden, budget = 0);
const _: Automaton = pisot_automaton!(golden, max_digit = 2, max_digit = 3);
const _: Automaton = pisot_automaton!(golden, start = [1, 2]);
const _: Automaton = pisot_automaton!(golden, 2);
const _: Automaton = pisot_automaton!(golden, max_digit);
const _: Automaton = pisot_automaton!(golden,, layout = fast);

fn main() {}
