//! The engines of base 2 against each other. `tests/recode_sets` compares them with a direct search.

use minweight_runtime::digit_set::format::Engine;

use super::{Kind, PackedCarries, PackedEngine};
use crate::{Config, Weight};

/// The fast engine of a set, and the one that takes a place at a time.
fn engines(config: Config) -> [PackedEngine; 2] {
    let numeration = config.integers().resolve().unwrap();
    let (places, alphabet) = (numeration.places(), numeration.alphabet());
    let meter = &mut numeration.allowance.meter("a test");
    let span = i64::from(alphabet.max_digit()) + 1;
    let carries = PackedCarries::new(places, alphabet, span, meter).unwrap();
    let fast = PackedEngine::new(places, alphabet, 1, true, meter).unwrap();
    [fast, PackedEngine(Kind::Binary(carries, None))]
}

fn encode(engine: &Engine<'_>, negative: bool, limbs: &[u64]) -> Option<Vec<i8>> {
    let mut buffer = vec![0x55; engine.buffer_len(64 * limbs.len())];
    match engine.encode(negative, limbs, &mut buffer) {
        Ok(word) => Some(word.to_vec()),
        Err(minweight_runtime::Error::Unwritable) => None,
        Err(error) => panic!("{error}"),
    }
}

fn assert_agree(config: Config, rounds: usize) {
    let engines = engines(config);
    let [fast, plain] = engines.each_ref().map(PackedEngine::tables);
    assert_eq!((fast.check(), plain.check()), (Ok(()), Ok(())));
    let mut rng = fastrand::Rng::with_seed(12);
    for round in 0..rounds {
        // The first integer is long enough for its weights to outgrow a byte.
        let len = if round == 0 { 20 } else { rng.usize(..3) };
        let mut limb = || match rng.u8(..6) {
            0 => 0,
            1 => u64::MAX,
            2 => rng.u64(..) >> rng.u32(..64),
            _ => rng.u64(..),
        };
        let limbs: Vec<u64> = (0..len).map(|_| limb()).collect();
        let negative = round % 2 == 1 && limbs.iter().any(|&limb| limb != 0);
        assert_eq!(
            encode(&fast, negative, &limbs),
            encode(&plain, negative, &limbs),
            "{negative} {limbs:x?}"
        );
    }
}

#[test]
fn the_greatest_word_over_a_window_is_the_w_naf() {
    for width in 2..=8 {
        let config = Config::parse("2").unwrap().window(width);
        assert_agree(config, 400 >> (width - 2));
    }
}

#[test]
fn a_byte_at_a_time_gives_the_word_of_a_place_at_a_time() {
    let sets: [&[i8]; 8] = [
        &[0, 1],
        &[0, -1, -6],
        &[0, 3, -5],
        &[0, 1, -1, 13, -13],
        &[0, 1, -1, 2, -2, 12],
        &[0, 1, -1, 23, -23, 27, -27, 29, -29],
        &[0, 1, -1, 45, -45],
        &[0, 1, -127, 127],
    ];
    for digits in sets {
        for weight in [Weight::Hamming, Weight::Absolute] {
            let config = Config::parse("2").unwrap().alphabet(digits.iter().copied());
            assert_agree(config.weight(weight), 24);
        }
    }
}
