//! The procedural macros behind `minweight`.
