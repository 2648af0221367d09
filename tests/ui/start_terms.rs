use minweight::{System, pisot_system};

const _: System = pisot_system!(golden, start = [1]);
const _: System = pisot_system!(golden, start = [2, 4]);
const _: System = pisot_system!(golden, start = [1, -2]);
const _: System = pisot_system!(x - 2, start = [1, 7]);
const _: System = pisot_system!(golden, start = [1, two]);
const _: System = pisot_system!(golden, start = [1, 2_000_000]);
const _: System = pisot_system!(golden, avoid = ["11"], allow_at_end = ["101"]);

fn main() {}
