//! The tables that are probed. They are made here once; a program copies the one that it calls.

use minweight::{
    Automaton, Recognizer, Searcher, System, SystemSearcher, pisot_automaton, pisot_system,
};

pub static PLASTIC_RECOGNIZER: Recognizer =
    pisot_automaton!(plastic, layout = compact, recognizer_only);
pub static PLASTIC: Automaton = pisot_automaton!(plastic, layout = compact);
pub static GOLDEN: Automaton = pisot_automaton!(golden, layout = compact);
pub static FAST_GOLDEN: Automaton = pisot_automaton!(golden);

pub static F: System = pisot_system!(golden, layout = compact);
pub static FAST_F: System = pisot_system!(golden);
pub static FAST_S: System = pisot_system!(plastic);
pub static FAST_SUPERGOLDEN: System = pisot_system!(supergolden);
pub static DECIMAL: System = pisot_system!(10, layout = compact);

pub static NAF: System = pisot_system!(2);
pub static WINDOW_4: System = pisot_system!(2, window = 4);
pub static SET_13: System = pisot_system!(2, alphabet = "0,±1,±13", weight = hamming);
pub static SET_27: System = pisot_system!(2, alphabet = "0,±1,±27", weight = hamming);
pub static TERNARY_14: System =
    pisot_system!(3, alphabet = "0,±1,±14", weight = hamming, layout = compact);
pub static F_4: System = pisot_system!(
    golden,
    alphabet = "0,±1,±4",
    weight = hamming,
    layout = compact
);

pub static HARD: Searcher = pisot_automaton!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact);
pub static HARD_SYSTEM: SystemSearcher =
    pisot_system!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact);
