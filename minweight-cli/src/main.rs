//! The `minweight` command.

fn main() {}
