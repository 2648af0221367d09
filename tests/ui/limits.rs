use minweight::{Automaton, System, pisot_automaton, pisot_system};

const _: Automaton = pisot_automaton!(x^13 - 3x^12 - 1, avoid = ["11"]);
const _: System = pisot_system!(golden, avoid = ["11"], start = [1, 2_000_000]);

fn main() {}
