use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!();
const _: Automaton = pisot_automaton!(x^2 - y - 1);
const _: Automaton = pisot_automaton!(x^2 - x - / 1);
const _: Automaton = pisot_automaton!(x^2 - x -);
const _: Automaton = pisot_automaton!("x^2 ? 1");
const _: Automaton = pisot_automaton!(x^999999999 - 1);
const _: Automaton = pisot_automaton!(goldne);

fn main() {}
