//! The fast layout's guesses must succeed, not merely fall back to the search. With the search's
//! edges taken away, every answer that comes back is a guess. And a wrong guess must never count.

mod damaged;

use fastrand::Rng;
use minweight_runtime::format::Edge;
use minweight_runtime::{Integer, Layout, RecoderRef, Scalar256, TermTables};

use super::Tables;
use crate::Config;

const TRIALS: usize = 1000;

/// With thresholds and without, in each degree up to 4.
const BASES: [&str; 12] = [
    "golden",
    "tribonacci",
    "plastic",
    "silver",
    "3",
    "10",
    "supergolden",
    "x^2 - 3x + 1",
    "x^2 - 2x - 2",
    "x^2 - 4x + 1",
    "x^3 - 2x^2 - x + 1",
    "x^4 - 2x^3 - 1",
];

/// Enough for any recoder here.
type Room = TermTables<4000, 12_000>;

fn tables(config: Config) -> Tables {
    config.resolve().unwrap().tables().unwrap().clone()
}

fn without_search(mut tables: Tables) -> Tables {
    tables.form.as_mut().unwrap().edges = vec![Edge::new(0, 0, Edge::LAST, 1, -1)];
    tables
}

#[test]
fn words_are_guessed() {
    for base in BASES {
        let config = Config::parse(base).unwrap();
        let [real, integer] = [config.clone(), config.integers()]
            .map(tables)
            .map(without_search);
        let (automaton, system) = (real.automaton().unwrap(), integer.system().unwrap());
        let (mut buffer, mut rng) = (vec![0; 50_000], Rng::with_seed(1));
        for length in (0..TRIALS).map(|trial| trial % 100).chain([20_000]) {
            let word: Vec<i8> = (0..length).map(|_| rng.i8(..)).collect();
            assert!(
                automaton.normalize(&word, &mut buffer).is_ok(),
                "{base}: {word:?}"
            );
            assert!(
                system.normalize(&word, &mut buffer).is_ok(),
                "{base}: {word:?}"
            );
        }
    }
}

fn misses<I: Integer>(recoder: &RecoderRef<'_>, mut random: impl FnMut() -> I) -> usize {
    let mut buffer = vec![0; recoder.buffer_len()];
    let values = std::iter::repeat_with(&mut random).take(TRIALS);
    let is_missed =
        |&value: &I| recoder.encode(value, &mut buffer).is_err() || recoder.sparse(value).is_err();
    values.filter(is_missed).count()
}

#[test]
fn integers_are_guessed() {
    for base in BASES {
        let tables = without_search(tables(Config::parse(base).unwrap().integers()));
        assert!(base != "golden" || tables.thresholds.as_ref().unwrap().low.is_some());
        let system = tables.system().unwrap();
        let [narrow, limb, wide] =
            [20, 64, 256].map(|bits| Box::new(Room::new(&system, bits, Layout::Fast)));
        let [narrow, limb, wide] =
            [&narrow, &limb, &wide].map(|terms| RecoderRef::new(&system, terms));
        let mut rng = Rng::with_seed(2);
        let missed = [
            misses(&narrow, || rng.i32(..) >> 12),
            misses(&limb, || rng.u64(..)),
            misses(&limb, || rng.i64(..) >> rng.u32(..64)),
            misses(&wide, || rng.u64(..)),
            misses(&wide, || rng.i64(..) >> rng.u32(..64)),
            misses(&wide, || rng.i128(..) >> rng.u32(..128)),
            misses(&wide, || {
                Scalar256::from_le_limbs([(); 4].map(|()| rng.u64(..)))
            }),
        ];
        assert!(
            missed.iter().all(|&count| count <= TRIALS / 200),
            "{base}: {missed:?}"
        );
    }
}

/// Checks that some guesses of `spoiled` fail, and that its answers are right all the same.
fn assert_misses_are_caught(spoiled: &Tables, bits: u32) {
    let guessing = without_search(spoiled.clone());
    let (system, guessing) = (spoiled.system().unwrap(), guessing.system().unwrap());
    let [fast, compact] =
        [Layout::Fast, Layout::Compact].map(|layout| Box::new(Room::new(&system, bits, layout)));
    let mut rng = Rng::with_seed(3);
    let missed = misses(&RecoderRef::new(&guessing, &fast), || rng.u64(..));
    assert!((TRIALS / 10..TRIALS).contains(&missed), "{missed}");

    let [fast, compact] = [&fast, &compact].map(|terms| RecoderRef::new(&system, terms));
    for _ in 0..TRIALS {
        let value = rng.u64(..) >> rng.u32(..16);
        let expected = compact.encode(value, &mut [0; 256]).unwrap().to_vec();
        assert_eq!(fast.encode(value, &mut [0; 256]), Ok(&expected[..]));
    }
}

#[test]
fn a_wrong_guess_from_the_low_end_is_caught() {
    let mut tables = tables(Config::parse("golden").unwrap().integers());
    // An error of 2⁻⁹⁶ in β spoils the middle blocks of large integers.
    tables
        .thresholds
        .as_mut()
        .unwrap()
        .low
        .as_mut()
        .unwrap()
        .turn[1] ^= 1 << 32;
    assert_misses_are_caught(&tables, 64);
}

#[test]
fn a_wrong_bucket_is_caught() {
    let mut tables = tables(Config::parse("supergolden").unwrap().integers());
    let (buckets, mut rng) = (
        &mut tables.blocks.as_mut().unwrap().buckets,
        Rng::with_seed(4),
    );
    for _ in 0..buckets.len() / 10 {
        let (from, to) = (rng.usize(..buckets.len()), rng.usize(..buckets.len()));
        buckets[to] = buckets[from];
    }
    assert_misses_are_caught(&tables, 128);
}
