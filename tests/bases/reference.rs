//! Sizes and counts from a separate construction, whose automata were checked by a direct search.

use minweight_gen::{Budget, Config, Numeration};

use self::Alphabet::{Larger, Least};

#[derive(Clone, Copy)]
enum Alphabet {
    Least,
    Larger,
}

/// The polynomial, β, the alphabet, the states, and the minimal words of 8 and of 64 digits.
type Row = (
    &'static str,
    &'static str,
    u32,
    Alphabet,
    usize,
    u64,
    &'static str,
);

#[rustfmt::skip]
const ROWS: [Row; 19] = [
    ("x - 2", "2.000000000", 1, Least, 7, 729, "5069362023671706143041"),
    ("x - 3", "3.000000000", 1, Least, 1, 6561, "3433683820292512484657849089281"),
    ("x - 4", "4.000000000", 2, Least, 6, 106801, "4209241073036515328158321920711247954561"),
    ("x - 10", "10.000000000", 5, Least, 6, 116523097, "18336475098084885347170505392870616236929043032012387143505871681"),
    ("x^2 - x - 1", "1.618033989", 1, Least, 9, 153, "4583181407026433"),
    ("x^2 - x - 1", "1.618033989", 2, Larger, 13, 249, "33814473203605817"),
    ("x^3 - x^2 - x - 1", "1.839286755", 1, Least, 19, 1421, "18451851652501608896591"),
    ("x^3 - x^2 - x - 1", "1.839286755", 5, Larger, 47, 4807, "1417664756494451003108441"),
    ("x^3 - x - 1", "1.324717957", 1, Least, 43, 65, "10897895061"),
    ("x^3 - x - 1", "1.324717957", 2, Larger, 65, 87, "20254465549"),
    ("x^3 - x^2 - 1", "1.465571232", 1, Least, 53, 133, "8811849547257"),
    ("x^2 - 2x - 1", "2.414213562", 1, Least, 5, 3861, "10717850011826945851913491797"),
    ("x^2 - 3x + 1", "2.618033989", 2, Least, 15, 9161, "130850629135418017544956763329"),
    ("x^2 - 2x - 2", "2.732050808", 2, Least, 48, 9109, "293792573296936228434050574263"),
    ("x^2 - 4x + 2", "3.414213562", 3, Least, 68, 90569, "2849121713941644699055446813236674423"),
    ("x^3 - 2x^2 + x - 1", "1.754877666", 2, Least, 271, 1479, "27951063739629572639"),
    ("x^3 - 3x^2 + 2x - 1", "2.324717957", 2, Least, 616, 10313, "305393268283710056893248895"),
    ("x^4 - x^3 - x^2 - x - 1", "1.927561975", 1, Least, 863, 995, "224009948467679333555"),
    ("x^5 - x^4 - x^3 - x^2 - x - 1", "1.965948237", 1, Least, 2797, 2975, "81765465392215752198353"),
];

fn reproduce(row: Row, options: impl Fn(Config) -> Config) -> Numeration {
    let (polynomial, beta, max_digit, alphabet, states, words_8, words_64) = row;
    let config = options(Config::parse(polynomial).unwrap());
    let config = match alphabet {
        Least => config,
        Larger => config.max_digit(max_digit),
    };
    let numeration = config.resolve().unwrap();
    assert_eq!(numeration.base().beta_decimal(9), beta);
    assert_eq!(numeration.max_digit() as u32, max_digit, "{polynomial}");
    let dfa = numeration.minimal_dfa().unwrap();
    assert_eq!(dfa.count(8), words_8.into(), "{polynomial}");
    assert_eq!(dfa.count(64).to_string(), words_64, "{polynomial}");
    let recognizer = numeration.tables().unwrap().recognizer();
    assert_eq!(recognizer.states(), states, "{polynomial}");
    numeration
}

#[test]
fn bases_up_to_tetranacci_fit_the_default_budget_with_their_normalizer() {
    for &row in &ROWS[..ROWS.len() - 1] {
        let numeration = reproduce(row, |config| config);
        assert!(numeration.tables().unwrap().automaton().is_some());
    }
}

#[test]
fn pentanacci_is_recognized_with_a_raised_budget() {
    let budget = Budget::default().times(100);
    reproduce(ROWS[ROWS.len() - 1], |config| {
        config.budget(budget).recognizer_only()
    });
}
