//! The generator's tests, as one binary.

#[path = "../../../tests/common/mod.rs"]
mod common;

mod algebra_base;
mod algebra_element;
mod algebra_interval;
mod analysis_expand;
mod analysis_support;
mod analysis_weights;
mod analysis_words;
mod automata;
#[cfg(feature = "workbench")]
mod best_sets;
mod emit;
mod export;
mod export_branching;
mod layers;
mod recognizer;
mod recognizer_tables;
mod solve;
mod solve_search;
mod text_base;
#[cfg(feature = "workbench")]
mod text_element;
mod text_number;
mod text_polynomial;
mod text_word;
#[cfg(feature = "workbench")]
mod workbench;
