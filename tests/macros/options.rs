//! Each option of the macros takes effect, and emitted tables equal those in memory.

use minweight::{
    Automaton, GOLDEN, Layout, PLASTIC, PLASTIC_SYSTEM, Recognizer, System, pisot_automaton,
    pisot_system,
};
use minweight_gen::{Config, Weight};

use crate::common::paper::{self, factors};
use crate::common::words::{all_words, avoids};

#[test]
fn emitted_tables_are_those_of_the_generator() {
    let parse = |base| Config::parse(base).unwrap();
    for (emitted, config) in [
        (PLASTIC, parse("plastic")),
        (
            pisot_automaton!(plastic, layout = compact),
            parse("plastic").layout(Layout::Compact),
        ),
        (pisot_automaton!(tetranacci), parse("tetranacci")),
    ] {
        let numeration = config.resolve().unwrap();
        let built = numeration.tables().unwrap().automaton().unwrap();
        assert!(format!("{emitted:?}") == format!("{built:?}"));
    }
    let numeration = parse("plastic").integers().resolve().unwrap();
    let built = numeration.tables().unwrap().system().unwrap();
    assert!(format!("{PLASTIC_SYSTEM:?}") == format!("{built:?}"));
}

#[test]
fn emitted_engines_are_those_of_the_generator() {
    let over = |base, digits: &[i8]| {
        let config = Config::parse(base).unwrap().integers();
        config.alphabet(digits.to_vec()).weight(Weight::Hamming)
    };
    for (emitted, config) in [
        (
            pisot_system!(2, alphabet = [-1, 0, 1, 3], weight = hamming),
            over("2", &[-1, 0, 1, 3]),
        ),
        (
            pisot_system!(2, alphabet = "0,±1,±19", weight = hamming, layout = compact),
            over("2", &[-19, -1, 0, 1, 19]).layout(Layout::Compact),
        ),
        (
            pisot_system!(3, alphabet = "0,±1,±13", weight = hamming, layout = compact),
            over("3", &[-13, -1, 0, 1, 13]).layout(Layout::Compact),
        ),
    ] {
        let numeration = config.resolve().unwrap();
        let built = numeration.tables().unwrap().system().unwrap();
        assert!(format!("{emitted:?}") == format!("{built:?}"));
    }
}

/// Over `-1..=1` the two weights are one, so the alphabet is complete under either.
#[test]
fn a_complete_alphabet_has_the_same_tables_however_it_is_asked_for() {
    let hamming = pisot_system!(golden, alphabet = [-1, 0, 1], weight = hamming);
    assert!(format!("{hamming:?}") == format!("{:?}", minweight::FIBONACCI_SYSTEM));
}

#[test]
fn max_digit() {
    let larger = pisot_automaton!(golden, max_digit = 3);
    assert!(larger.max_digit() == 3 && larger.is_minimal(&[2]) && !GOLDEN.is_minimal(&[2]));
    let full = pisot_automaton!(tribonacci, max_digit = full, recognizer_only);
    assert_eq!((full.max_digit(), full.states()), (5, 47));
}

#[test]
fn avoid() {
    let spelled = pisot_automaton!(golden, avoid = ["11", "1 0 1", "1T", "10-1", "1001̄"]);
    let listed = pisot_automaton!(
        golden,
        avoid = [[1, 1], [1, 0, 1], [-1, 1], [1, 0, -1], [1, 0, 0, -1],]
    );
    let mut buffers = [[0; 200]; 2];
    for word in all_words(1, 6) {
        let [first, second] = &mut buffers;
        let form = spelled.normalize(&word, first).unwrap();
        assert_eq!(listed.normalize(&word, second), Ok(form));
        assert!(avoids(form.digits, &factors(paper::GOLDEN.remark), &[]));
    }
}

#[test]
fn layout_and_recognizer_only() {
    const FAST: Automaton = pisot_automaton!(golden, layout = fast, recognizer_only = false);
    const COMPACT: Automaton = pisot_automaton!(golden, layout = compact);
    const ALONE: Recognizer = pisot_automaton!(golden, layout = compact, recognizer_only);
    const OF_A_SYSTEM: Recognizer = pisot_system!(tribonacci, recognizer_only);
    assert_eq!(FAST.table_bytes(), GOLDEN.table_bytes());
    assert!(
        ALONE.table_bytes() < COMPACT.table_bytes() && COMPACT.table_bytes() < FAST.table_bytes()
    );
    assert_eq!(
        all_words(1, 4)
            .filter(|word| OF_A_SYSTEM.is_minimal(word))
            .count(),
        33
    );
}

#[test]
fn budget_changes_no_table() {
    let generous = pisot_automaton!(golden, budget = 1_000);
    assert!(format!("{generous:?}") == format!("{GOLDEN:?}"));
}

#[test]
fn start() {
    const LUCAS: System = pisot_system!(golden, start = [2, 1]);
    assert_eq!(LUCAS.decode_big(&[1, 0, 0, 0, 0, 0, 1]), 20.into());
}

#[test]
fn allow_at_end() {
    const S: System = pisot_system!(
        plastic,
        allow_at_end = ["10000001", "1000001", "100000T", "10000T"],
        avoid = [
            "11", "101", "1001", "10001", "100001", "1000001", "10000001", "1T", "10T", "100T",
            "1000T", "10000T", "100000T"
        ],
    );
    for n in -200..200 {
        assert_eq!(
            S.encode_big(&n.into()),
            PLASTIC_SYSTEM.encode_big(&n.into())
        );
    }
}

#[test]
fn alphabet_weight_and_window() {
    let same =
        |first: Recognizer, second: Recognizer| format!("{first:?}") == format!("{second:?}");
    let window = pisot_system!(naf, window = 3, recognizer_only);
    assert_eq!(window.states(), 22);
    assert!(window.is_minimal(&[3, 0, 0, -1]) && !window.is_minimal(&[2]));
    let listed = pisot_system!(
        2,
        alphabet = [-3, -1, 0, 1, 3],
        weight = hamming,
        recognizer_only
    );
    let spelled = pisot_system!(2, weight = hamming, alphabet = "0,±1,±3", recognizer_only);
    assert!(same(window, listed) && same(window, spelled));
    let absolute = pisot_system!(2, alphabet = [0, +-1, +-3], weight = absolute, recognizer_only);
    assert!(window.is_minimal(&[3, 0, 0, 0, 3]) && !absolute.is_minimal(&[3, 0, 0, 0, 3]));
    let range = pisot_automaton!(golden, alphabet = -2..=2, weight = hamming, recognizer_only);
    assert_eq!(range.states(), 52);
}

#[test]
fn opposites() {
    let zeckendorf = pisot_automaton!(golden, alphabet = [0, 1], avoid = ["11"], opposites = false);
    let mut buffer = vec![0; zeckendorf.buffer_len(3)];
    assert_eq!(
        zeckendorf
            .normalize(&[1, 1, 1], &mut buffer)
            .unwrap()
            .digits,
        [1, 0, 0, 1]
    );
}
