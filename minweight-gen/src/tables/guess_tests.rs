//! The fast layout's guesses must succeed, not merely fall back to the search. With the search's
//! edges taken away, every answer that comes back is a guess.

use fastrand::Rng;
use minweight_runtime::format::{Edge, FormTables};
use minweight_runtime::{
    AutomatonRef, Integer, Layout, RecoderRef, Scalar256, SystemRef, TermTables,
};

use super::Tables;
use crate::Config;

const TRIALS: usize = 2000;
const NO_WAY_ON: &[Edge] = &[Edge::new(0, 0, Edge::LAST, 1, -1)];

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
        assert!(base != "golden" || !own.low_buckets.is_empty());
        let system = SystemRef::new(tables.recognizer.tables(), without_search(tables), own);
        let system = system.unwrap();
        let terms = TermTables::<4000, 4000>::new(&system, 256, Layout::Fast);
        let (recoder, mut rng) = (RecoderRef::new(&system, &terms), Rng::with_seed(2));
        let missed = [
            misses(&recoder, || rng.u64(..)),
            misses(&recoder, || rng.i64(..) >> rng.u32(..64)),
            misses(&recoder, || rng.i128(..) >> rng.u32(..128)),
            misses(&recoder, || {
                Scalar256::from_le_limbs([(); 4].map(|()| rng.u64(..)))
            }),
        ];
        assert!(
            missed.iter().all(|&count| count <= TRIALS / 200),
            "{base}: {missed:?}"
        );
    }
}
