//! The minimal words over {−1, 0, 1} in the base x³ − 3x² + 1 are not a regular language.
//!
//! This is the computation in the proof of `docs/open-question.md`: for all n and m from
//! [`FIRST`] on, T 1ⁿ 0 1 T (1 0)ᵐ 1 is minimal if n = m + 3, and heavy if n is larger.
//!
//! For each carry, take the least extra weight δ of a rival that reaches it on T 1ⁿ, and the least
//! with which one gets from it to the end on (1 0)ᵐ 1. Each is a line in n or in m: the test checks
//! the step of that induction. The least δ of the whole word is a minimum of sums of two such lines.

use minweight_gen::Config;
use minweight_gen::language::ZeroAutomaton;

use crate::common::real::{DigitSet, RealBase};

/// The n and the m at which the inductions start.
const FIRST: usize = 12;

/// A rival's way from one carry to another, and what it adds to δ.
type Way = (usize, usize, i64);
/// The least δ at each carry.
type Least = Vec<Option<i64>>;
/// The least δ at each carry after [`FIRST`] repeats, and what each further repeat adds to it.
type Lines = Vec<Option<(i64, i64)>>;

/// All ways on `word`, by any rival digits.
fn ways(carries: &ZeroAutomaton, word: &[i64]) -> Vec<Way> {
    let mut ways: Vec<Way> = (0..carries.states())
        .map(|carry| (carry, carry, 0))
        .collect();
    for &digit in word {
        let longer = |(first, last, extra): Way| {
            carries
                .edges(last as u32)
                .iter()
                .filter_map(move |&(difference, next)| {
                    let size = (digit - difference).abs();
                    (size <= 1).then_some((first, next as usize, extra + size - digit.abs()))
                })
        };
        ways = ways.into_iter().flat_map(longer).collect();
    }
    ways
}

fn after(least: &Least, ways: &[Way]) -> Least {
    let arriving = |carry: usize| ways.iter().filter(move |way| way.1 == carry);
    let lightest = |carry| {
        arriving(carry)
            .filter_map(|&(from, _, extra)| Some(least[from]? + extra))
            .min()
    };
    (0..least.len()).map(lightest).collect()
}

/// The lines for any number of zeros, then `once`, then `repeated`. It panics unless they hold for
/// every number of repeats from [`FIRST`] on.
fn lines(carries: usize, [zero, once, repeated]: [Vec<Way>; 3]) -> Lines {
    let mut least: Least = (0..carries)
        .map(|carry| (carry == 0).then_some(0))
        .collect();
    while after(&least, &zero) != least {
        least = after(&least, &zero);
    }
    let first = (0..FIRST).fold(after(&least, &once), |least, _| after(&least, &repeated));
    let second = after(&first, &repeated);
    let line = |(&first, &second): (&Option<i64>, &Option<i64>)| {
        assert_eq!(first.is_some(), second.is_some());
        Some((first?, second? - first?))
    };
    let lines: Lines = first.iter().zip(&second).map(line).collect();
    // The next repeat gives a minimum of lines. It is this carry's line, one step on, if that is
    // among them and no other starts lower or falls faster.
    for (carry, line) in lines.iter().enumerate() {
        let Some((start, slope)) = *line else {
            continue;
        };
        let arriving = repeated.iter().filter(|way| way.1 == carry);
        let arriving: Vec<(i64, i64)> = arriving
            .filter_map(|&(from, _, extra)| {
                lines[from].map(|(start, slope)| (start + extra, slope))
            })
            .collect();
        assert!(arriving.contains(&(start + slope, slope)));
        assert!(
            arriving
                .iter()
                .all(|other| other.0 >= start + slope && other.1 >= slope)
        );
    }
    lines
}

#[test]
fn a_family_of_words_is_minimal_exactly_while_one_count_keeps_up_with_another() {
    let numeration = Config::parse("x^3 - 3x^2 + 1")
        .unwrap()
        .alphabet(-1..=1)
        .resolve()
        .unwrap();
    let carries = &numeration.zero_automaton().unwrap();
    let forwards = |word: &[i64]| ways(carries, word);
    let backwards = |word: &[i64]| -> Vec<Way> {
        forwards(word)
            .into_iter()
            .map(|(from, to, extra)| (to, from, extra))
            .collect()
    };
    let heads = lines(
        carries.states(),
        [&[0], &[-1], &[1]].map(|word| forwards(word)),
    );
    let tails = lines(carries.states(), [&[0][..], &[1], &[1, 0]].map(backwards));

    // Each rival of the whole word: its δ at n = FIRST + 3 and m = FIRST, and its slopes in n and m.
    let whole = |(from, to, extra): Way| {
        let ((head, per_n), (tail, per_m)) = (heads[from]?, tails[to]?);
        Some((head + 3 * per_n + extra + tail, per_n, per_m))
    };
    let rivals: Vec<(i64, i64, i64)> = forwards(&[0, 1, -1])
        .into_iter()
        .filter_map(whole)
        .collect();
    assert!(
        rivals
            .iter()
            .all(|&(delta, per_n, per_m)| delta >= 0 && per_n + per_m >= 0)
    );
    assert!(rivals.contains(&(0, -1, 1)), "this one has δ = m + 3 − n");
}

#[test]
fn the_oracle_agrees_on_short_words_of_the_family() {
    let set = DigitSet::new(&[-1, 0, 1], false);
    let mut oracle = RealBase::over(&[1, -3, 0, 1], set.clone());
    for (n, m) in (4..16).flat_map(|n| (2..12).map(move |m| (n, m))) {
        let word = [
            vec![-1],
            vec![1; n],
            vec![0, 1, -1],
            [1, 0].repeat(m),
            vec![1],
        ]
        .concat();
        let is_minimal = oracle.lightest_within(&word).unwrap().0.weight == set.weigh(&word);
        assert_eq!(is_minimal, n <= m + 3, "{n}, {m}");
    }
}
