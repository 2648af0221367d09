//! The engines of base 2 against each other. `tests/recode_sets` compares them with a direct search.

use std::sync::LazyLock;

use minweight_runtime::digit_set::format::{Carries, Engine};
use minweight_runtime::{Error, Layout, RecoderRef, Scalar, SystemRef, TermTables};

use super::{PackedAutomaton, PackedCarries};
use crate::alphabet::Alphabet;
use crate::{Config, Numeration, Weight};

fn carries(numeration: &Numeration) -> PackedCarries {
    let (places, alphabet) = (numeration.places(), numeration.alphabet());
    let meter = &mut numeration.allowance.meter("a test");
    PackedCarries::new(places, alphabet, i64::from(alphabet.max_digit()) + 1, meter).unwrap()
}

/// The most limbs of an integer here.
const LIMBS: usize = 24;

/// The word that base 2 has over `alphabet` with this `engine`.
fn encode(
    alphabet: &Alphabet,
    engine: &Engine<'_>,
    negative: bool,
    limbs: &[u64],
) -> Result<Vec<i8>, Error> {
    static BINARY: LazyLock<Numeration> =
        LazyLock::new(|| Config::parse("2").unwrap().integers().resolve().unwrap());
    let system = SystemRef::from_digit_set(
        BINARY
            .tables()
            .unwrap()
            .parts()
            .alphabet(alphabet.digits(), alphabet.weight() == Weight::Hamming),
        Some(*engine),
        None,
    )
    .unwrap();
    let terms = TermTables::<2, 0>::new(&system, u64::BITS * LIMBS as u32, Layout::Fast);
    let recoder = RecoderRef::new(&system, &terms);
    let size = Scalar::<LIMBS>::from_le_limbs(std::array::from_fn(|at| {
        limbs.get(at).copied().unwrap_or(0)
    }));
    let mut buffer = vec![0x55; recoder.buffer_len()];
    recoder
        .encode(if negative { -size } else { size }, &mut buffer)
        .map(<[i8]>::to_vec)
}

/// Compares the engines on `count` integers of up to `most` limbs, the first of which has that many.
fn assert_agree(alphabet: &Alphabet, engines: &[Engine<'_>], count: usize, most: usize) {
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
        let expected = encode(alphabet, &engines[0], negative, &limbs);
        for engine in &engines[1..] {
            assert_eq!(
                encode(alphabet, engine, negative, &limbs),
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
        let numeration = config.resolve().unwrap();
        let carries = carries(&numeration);
        let engines = [
            Engine::binary(carries.tables()),
            Engine::window(width as u8),
        ];
        assert_agree(
            numeration.alphabet(),
            &engines,
            (64 >> (width - 2)).max(2),
            1,
        );
    }
    assert_agree(
        &Alphabet::up_to(1, Weight::Absolute),
        &[Engine::window(2), Engine::NAF],
        1000,
        9,
    );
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
            let (is_hamming, headroom) = (weight == Weight::Hamming, carries.headroom);
            let edgeless = Carries::new(alphabet.digits(), is_hamming, 1, 0, headroom, &[]).ending(
                0,
                &[],
                &[0],
            );
            let automaton = PackedAutomaton::new(alphabet);
            assert!(automaton.is_some() || !has_automaton, "{alphabet} {weight}");
            let automaton = automaton.as_ref().map(PackedAutomaton::tables);
            let [vectors, walk] = [None, automaton].map(|it| Engine::fast_binary(edgeless, it));
            assert_agree(alphabet, &[general, vectors, walk], 10, 2);
            // Long enough for the weights to outgrow a byte.
            if automaton.is_some() {
                assert_agree(alphabet, &[vectors, walk], 100, LIMBS);
            }
        }
    }
}
