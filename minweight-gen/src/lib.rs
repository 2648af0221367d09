//! From a polynomial to proved automata, tables and code.

pub mod algebra;
pub mod automata;
pub mod tables;
pub mod text;
