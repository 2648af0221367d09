//! The fast layout's guesses must succeed, not merely fall back to the search. With the search's
//! edges taken away, every answer that comes back is a guess. And a wrong guess must never count.

use fastrand::Rng;
use minweight_runtime::format::{Edge, FormTables, SystemTables};
use minweight_runtime::{
    AutomatonRef, Integer, Layout, RecoderRef, Scalar256, SystemRef, TermTables,
};

use super::Tables;
use crate::Config;

const TRIALS: usize = 2000;
const NO_WAY_ON: &[Edge] = &[Edge::new(0, 0, Edge::LAST, 1, -1)];

/// Enough for any recoder here.
type Room = TermTables<4000, 12_000>;

fn without_search(tables: &Tables) -> FormTables<'_> {
    FormTables {
        edges: NO_WAY_ON,
        ..tables.form.as_ref().unwrap().tables()
    }
}

#[test]
fn words_are_guessed() {
    for base in ["golden", "tribonacci", "plastic", "silver", "2", "3", "10"] {
        let numeration = Config::parse(base).unwrap().resolve().unwrap();
        let tables = numeration.tables().unwrap();
        let automaton = AutomatonRef::new(tables.recognizer.tables(), without_search(tables));
        let (automaton, mut rng) = (automaton.unwrap(), Rng::with_seed(1));
        let mut buffer = vec![0; automaton.buffer_len(100)];
        for _ in 0..TRIALS {
            let word: Vec<i8> = (0..rng.usize(..100)).map(|_| rng.i8(..)).collect();
            assert!(
                automaton.normalize(&word, &mut buffer).is_ok(),
                "{base}: {word:?}"
            );
        }
    }
}

fn misses<I: Integer>(recoder: &RecoderRef<'_>, mut random: impl FnMut() -> I) -> usize {
    let mut buffer = vec![0; recoder.buffer_len()];
    let values = std::iter::repeat_with(&mut random).take(TRIALS);
    values
        .filter(|&value| {
            recoder.encode(value, &mut buffer).is_err() || recoder.sparse(value).is_err()
        })
        .count()
}

#[test]
fn integers_are_guessed() {
    for base in ["golden", "tribonacci", "plastic", "silver", "2", "3", "10"] {
        let numeration = Config::parse(base).unwrap().integers().resolve().unwrap();
        let tables = numeration.tables().unwrap();
        let own = tables.system.as_ref().unwrap().tables();
        assert!(base != "golden" || own.low_lookup.is_some());
        let system = SystemRef::new(tables.recognizer.tables(), without_search(tables), own);
        let system = system.unwrap();
        let [narrow, limb, wide] = [20, 64, 256].map(|bits| Room::new(&system, bits, Layout::Fast));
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

#[test]
fn a_wrong_guess_from_the_low_end_is_caught() {
    let numeration = Config::parse("golden")
        .unwrap()
        .integers()
        .resolve()
        .unwrap();
    let tables = numeration.tables().unwrap();
    let own = tables.system.as_ref().unwrap().tables();
    // An error of 2⁻⁹⁶ in β spoils the middle blocks of large integers.
    let turn = [own.turn[0], own.turn[1] ^ 1 << 32];
    let system = |form| {
        SystemRef::new(
            tables.recognizer.tables(),
            form,
            SystemTables { turn, ..own },
        )
        .unwrap()
    };
    let whole = system(tables.form.as_ref().unwrap().tables());
    let [fast, compact] =
        [Layout::Fast, Layout::Compact].map(|layout| Room::new(&whole, 64, layout));
    let mut rng = Rng::with_seed(3);
    let guessing = RecoderRef::new(&system(without_search(tables)), &fast);
    assert!(misses(&guessing, || rng.u64(..)) > TRIALS / 2);

    let [fast, compact] = [&fast, &compact].map(|terms| RecoderRef::new(&whole, terms));
    for _ in 0..TRIALS {
        let value = rng.u64(..) >> rng.u32(..16);
        assert_eq!(
            fast.encode(value, &mut [0; 256]),
            compact.encode(value, &mut [0; 256])
        );
    }
}
