use minweight::{Automaton, pisot_automaton};

const _: Automaton = pisot_automaton!(golden, avoid = ["11"]);
const _: Automaton = pisot_automaton!(golden, avoid = ["11", "101", "1T", "10T", "100T00T", "100T000T"]);
const _: Automaton = pisot_automaton!(golden, avoid = ["1"]);
const _: Automaton = pisot_automaton!(golden, avoid = ["11", "1x"]);
const _: Automaton = pisot_automaton!(golden, avoid = ["12"]);
const _: Automaton = pisot_automaton!(golden, avoid = [[1, 200]]);
const _: Automaton = pisot_automaton!(golden, avoid = "11");

fn main() {}
