//! Moves the stack to the end of the RAM that `measure.py` gives the board, so that every probe runs.

fn main() {
    println!("cargo::rustc-link-arg=--defsym=_stack_start=0x20100000");
}
