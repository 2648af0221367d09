use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(golden, alphabet = [-1, 1]);
const _: Automaton = pisot_automaton!(golden, alphabet = [0, 1, 200]);
const _: Automaton = pisot_automaton!(golden, alphabet = [0, 1, -128]);
const _: Automaton = pisot_automaton!(golden, alphabet = [0]);
const _: Automaton = pisot_automaton!(golden, alphabet = [0, 2, -4]);
const _: Automaton = pisot_automaton!(golden, alphabet = -2..2);
const _: Automaton = pisot_automaton!(golden, alphabet = [0, 1], max_digit = 2);
const _: Automaton = pisot_automaton!(golden, weight = light);
const _: Automaton = pisot_automaton!(golden, window = 3);
const _: Automaton = pisot_automaton!(binary, window = 9);
const _: Automaton = pisot_automaton!(binary, window = 3, weight = absolute);
const _: Automaton = pisot_automaton!(golden, opposites = false);

fn main() {}
