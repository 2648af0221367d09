//! Finite automata over signed digits.
