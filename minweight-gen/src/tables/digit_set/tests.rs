//! The engines of base 2 against each other. `tests/recode_sets` compares them with a direct search.

use minweight_runtime::Error;
use minweight_runtime::digit_set::format::{Carries, Engine};

use super::{PackedAutomaton, PackedCarries};
use crate::{Config, Numeration, Weight};

fn carries(numeration: &Numeration) -> PackedCarries {
    let (places, alphabet) = (numeration.places(), numeration.alphabet());
    let meter = &mut numeration.allowance.meter("a test");
    PackedCarries::new(places, alphabet, i64::from(alphabet.max_digit()) + 1, meter).unwrap()
}

fn encode(engine: &Engine<'_>, negative: bool, limbs: &[u64]) -> Result<Vec<i8>, Error> {
    let mut buffer = vec![0x55; engine.buffer_len(64 * limbs.len())];
    engine
        .encode(negative, limbs, &mut buffer)
        .map(<[i8]>::to_vec)
}

/// Compares the engines on `count` integers of up to `most` limbs, the first of which has that many.
fn assert_agree(engines: &[Engine<'_>], count: usize, most: usize) {
    let mut rng = fastrand::Rng::with_seed(12);
    for round in 0..count {
        let len = if round == 0 {
            most
        } else {
            rng.usize(..3).min(most)
        };
        let mut limb = || match rng.u8(..8) {
            0 => 0,
            1 => u64::MAX,
            2 => rng.u64(..) >> rng.u32(..64),
            _ => rng.u64(..),
        };
        let limbs: Vec<u64> = (0..len).map(|_| limb()).collect();
        let negative = round % 2 == 1 && limbs.iter().any(|&limb| limb != 0);
        let expected = encode(&engines[0], negative, &limbs);
        for engine in &engines[1..] {
            assert_eq!(
                encode(engine, negative, &limbs),
                expected,
                "{negative} {limbs:x?}"
            );
        }
    }
}

#[test]
fn the_greatest_word_over_a_window_is_the_w_naf() {
    for width in 2..=8 {
        let config = Config::parse("2").unwrap().integers().window(width);
        let carries = carries(&config.resolve().unwrap());
        let engines = [
            Engine::binary(carries.tables()),
            Engine::window(width as u8),
        ];
        assert_agree(&engines, (64 >> (width - 2)).max(2), 1);
    }
    assert_agree(&[Engine::window(2), Engine::NAF], 1000, 9);
}

/// The shortcuts get a graph without edges, so that one which gives up writes nothing.
#[test]
fn the_shortcuts_give_the_word_of_the_general_engine_by_themselves() {
    let sets: [(&[i8], bool); 7] = [
        (&[0, 1], true),
        (&[0, -1, -6], false),
        (&[0, 3, -5], false),
        (&[0, 1, -1, 13, -13], true),
        (&[0, 1, -1, 2, -2, 12], true),
        (&[0, 1, -1, 23, -23, 27, -27, 29, -29], true),
        (&[0, 1, -1, -127, 127], false),
    ];
    for (digits, has_automaton) in sets {
        for weight in [Weight::Hamming, Weight::Absolute] {
            let config = Config::parse("2").unwrap().integers().weight(weight);
            let numeration = config.alphabet(digits.iter().copied()).resolve().unwrap();
            let (carries, alphabet) = (carries(&numeration), numeration.alphabet());
            let general = Engine::binary(carries.tables());
            let (is_hamming, headroom) = (weight == Weight::Hamming, general.max_digits(0) as u16);
            let edgeless = Carries::new(alphabet.digits(), is_hamming, 1, 0, headroom, &[]);
            let automaton = PackedAutomaton::new(alphabet);
            assert!(automaton.is_some() || !has_automaton, "{alphabet} {weight}");
            let automaton = automaton.as_ref().map(PackedAutomaton::tables);
            let [vectors, walk] = [None, automaton].map(|it| Engine::fast_binary(edgeless, it));
            assert_agree(&[general, vectors, walk], 10, 2);
            // Long enough for the weights to outgrow a byte.
            if automaton.is_some() {
                assert_agree(&[vectors, walk], 100, 24);
            }
        }
    }
}
