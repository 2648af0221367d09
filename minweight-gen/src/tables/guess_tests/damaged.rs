//! Every engine and shortcut on tables with a changed entry: no call panics, and none gives a word
//! of another value or with a digit outside the set.
//!
//! The entries are those that guide an engine, and not those that say what a digit or a block is
//! worth. With a DFA, such a word is the normal form.
//! Over a digit set, a lost edge can hide the lightest word and leave a heavier one. Only the seal
//! of a generated file shows that, and it shows any other change too.

use fastrand::Rng;
use minweight_runtime::digit_set::format::Fan;
use minweight_runtime::format::{Edge, v2};
use minweight_runtime::{Error, Layout, RecoderRef, Scalar, SystemRef};

use super::{Room, tables};
use crate::tables::Tables;
use crate::tables::digit_set::{PackedCarries, PackedEngine};
use crate::{Budget, Config, Weight};

const ROUNDS: usize = 30;

/// [`Tables::system`], but for a refusal.
fn checked(tables: &Tables) -> Result<SystemRef<'_>, &'static str> {
    checked_with(tables, tables.parts())
}

/// The same with other `parts`.
fn checked_with<'a>(
    tables: &'a Tables,
    parts: v2::Tables<'a>,
) -> Result<SystemRef<'a>, &'static str> {
    let engine = tables.engine.as_ref().map(PackedEngine::tables);
    SystemRef::from_digit_set(parts, engine, tables.rivals().map(PackedCarries::tables))
}

/// The digits of `value` by each call that gives them.
fn words(
    system: &SystemRef<'_>,
    recoder: &RecoderRef<'_>,
    value: i64,
    word: &[i8],
) -> [Result<Vec<i8>, Error>; 5] {
    let buffer = &mut vec![0x55; recoder.buffer_len().max(system.buffer_len(word.len()))];
    let spelled = |terms: Vec<(usize, i8)>| {
        let len = terms.first().map_or(0, |first| first.0 + 1);
        let digit = |place| {
            terms
                .iter()
                .find(|term| term.0 == place)
                .map_or(0, |term| term.1)
        };
        (0..len).rev().map(digit).collect()
    };
    [
        recoder.encode(value, buffer).map(<[i8]>::to_vec),
        recoder
            .encode_const(Scalar::<1>::from(value), buffer)
            .map(<[i8]>::to_vec),
        recoder.sparse(value).map(Vec::from_iter).map(spelled),
        system.encode_big(&value.into()),
        system.normalize(word, buffer).map(<[i8]>::to_vec),
    ]
}

/// Damages copies of `whole`, and returns how many calls and constructors then gave an error.
fn errors(whole: &Tables, bits: u32, damage: impl Fn(&mut Tables, &mut Rng)) -> usize {
    let (sound, mut rng, mut errors) = (whole.system().unwrap(), Rng::with_seed(5), 0);
    let set = whole
        .engine
        .is_some()
        .then(|| carries(&mut whole.clone()).digits.clone());
    for _ in 0..ROUNDS {
        let mut damaged = whole.clone();
        damage(&mut damaged, &mut rng);
        let Ok(system) = checked(&damaged) else {
            errors += 1;
            continue;
        };
        let terms = Box::new(Room::new(&system, bits, Layout::Fast));
        let recoder = RecoderRef::new(&system, &terms);
        for shift in [0, 30, 55] {
            let value = rng.i64(..) >> shift;
            let expected = sound.encode_big(&value.into()).unwrap();
            for result in words(&system, &recoder, value, &expected) {
                match (result, &set) {
                    (Err(_), _) => errors += 1,
                    (Ok(word), None) => assert_eq!(word, expected),
                    (Ok(word), Some(digits)) => {
                        assert_eq!(sound.decode_big(&word), value.into());
                        assert!(word.iter().all(|digit| digits.contains(digit)), "{word:?}");
                    }
                }
            }
        }
    }
    errors
}

fn integers(base: &str) -> Config {
    Config::parse(base).unwrap().integers()
}

/// With so few states, the generator keeps to the carries.
fn set(base: &str, digits: &[i8]) -> Config {
    let config = integers(base).alphabet(digits.iter().copied());
    config
        .weight(Weight::Hamming)
        .budget(Budget::new(200_000_000, 2500))
}

/// Overwrites a tenth of the entries with others of the same table.
fn shuffle_some<T: Copy>(entries: &mut [T], rng: &mut Rng) {
    for _ in 0..entries.len().div_ceil(10) {
        entries[rng.usize(..entries.len())] = entries[rng.usize(..entries.len())];
    }
}

/// Takes the search away, so that a shortcut which gives up shows as an error.
fn cut_search(tables: &mut Tables) {
    *tables = super::without_search(tables.clone());
}

fn carries(tables: &mut Tables) -> &mut PackedCarries {
    match tables.engine.as_mut().unwrap() {
        PackedEngine::Binary(it)
        | PackedEngine::FastBinary(it, _)
        | PackedEngine::SecondPass(it) => it,
        other => panic!("{other:?} has no carries"),
    }
}

#[test]
fn the_search_with_a_wrong_interval() {
    for base in ["golden", "plastic", "10"] {
        let damage = |tables: &mut Tables, rng: &mut Rng| {
            let edges = &mut tables.form.as_mut().unwrap().edges;
            let at = rng.usize(..edges.len());
            let (digit, next, flags, low, high) = edges[at].parts();
            let shift = (high - low) / 2 * if rng.bool() { 1 } else { -1 };
            edges[at] = Edge::new(digit, next, flags, low + shift, high + shift);
        };
        assert!(errors(&tables(integers(base).layout(Layout::Compact)), 64, damage) > 0);
    }
}

#[test]
fn blocks_with_wrong_guesses() {
    let damage = |tables: &mut Tables, rng: &mut Rng| {
        let blocks = tables.blocks.as_mut().unwrap();
        match rng.u8(..5) {
            0 => shuffle_some(&mut blocks.buckets, rng),
            1 => shuffle_some(&mut blocks.lists, rng),
            2 => shuffle_some(&mut blocks.maps, rng),
            3 => shuffle_some(&mut blocks.hulls, rng),
            _ => blocks.buckets.fill_with(|| rng.u32(..)),
        }
        cut_search(tables);
    };
    // The two calls that take no shortcut always fail.
    assert!(errors(&tables(integers("supergolden")), 64, damage) > 2 * 3 * ROUNDS);
}

#[test]
fn thresholds_with_wrong_positions() {
    // From both ends, and from the top.
    for bits in [64, 128] {
        let damage = |tables: &mut Tables, rng: &mut Rng| {
            let thresholds = tables.thresholds.as_mut().unwrap();
            match rng.u8(..3) {
                0 => thresholds.high.growth[1] ^= 1 << rng.u32(..64),
                1 => thresholds.high.scale ^= 1 << rng.u32(..56),
                _ => thresholds.low.as_mut().unwrap().turn[0] ^= 1 << rng.u32(..64),
            }
            cut_search(tables);
        };
        assert!(errors(&tables(integers("golden")), bits, damage) > 2 * 3 * ROUNDS);
    }
}

#[test]
fn blocks_with_shuffled_endings() {
    let damage = |tables: &mut Tables, rng: &mut Rng| {
        let integers = tables.blocks.as_mut().unwrap().integers.as_mut();
        rng.shuffle(&mut integers.unwrap().endings);
    };
    // S has start terms that do not follow the recurrence.
    for base in ["supergolden", "plastic"] {
        assert_eq!(errors(&tables(integers(base)), 64, damage), ROUNDS);
    }
}

#[test]
fn thresholds_with_shuffled_endings() {
    let damage = |tables: &mut Tables, rng: &mut Rng| {
        rng.shuffle(&mut tables.thresholds.as_mut().unwrap().endings);
    };
    for base in ["golden", "plastic"] {
        assert_eq!(errors(&tables(integers(base)), 128, damage), ROUNDS);
    }
}

#[test]
fn a_window_of_another_width() {
    for (config, width) in [(integers("2"), 2), (integers("2").window(4), 4)] {
        for other in (0..=9).filter(|&other| other != width && other != 2) {
            let mut tables = tables(config.clone());
            tables.engine = Some(PackedEngine::Window(other));
            assert_eq!(
                checked(&tables).unwrap_err(),
                "bad window: generate the tables again"
            );
        }
    }
}

#[test]
fn carries_with_a_wrong_edge_or_end() {
    let in_base_2 = set("2", &[0, 1, -1, 7, -7]).layout(Layout::Compact);
    for config in [in_base_2, set("3", &[0, 1, -1, 14, -14])] {
        let damage = |tables: &mut Tables, rng: &mut Rng| {
            let carries = carries(tables);
            let at = rng.usize(..carries.fans.len());
            let (source, target, difference, len) = carries.fans[at].parts();
            match rng.u8(..4) {
                0 => carries.ends[0] = rng.u16(..=carries.nodes),
                1 => carries.fans[at] = Fan::new(source, target ^ 1, difference, len),
                2 => carries.fans[at] = Fan::new(source, target, difference + 1, len),
                _ => carries.fans[at] = Fan::new(source ^ 1, target, difference, len),
            }
        };
        assert!(errors(&tables(config), 64, damage) > 0);
    }
}

#[test]
fn an_automaton_of_bits_with_wrong_entries() {
    let damage = |tables: &mut Tables, rng: &mut Rng| {
        carries(tables).fans.clear();
        let Some(PackedEngine::FastBinary(_, Some(automaton))) = &mut tables.engine else {
            panic!("this set has an automaton");
        };
        match rng.u8(..5) {
            0 => shuffle_some(&mut automaton.rows, rng),
            1 => shuffle_some(&mut automaton.transitions, rng),
            2 => shuffle_some(&mut automaton.pairs, rng),
            3 => automaton.rows.fill_with(|| rng.u8(..)),
            _ => automaton.transitions.fill_with(|| rng.u32(..)),
        }
    };
    assert!(errors(&tables(set("2", &[0, 1, -1, 13, -13])), 64, damage) > 0);
}

#[test]
fn vectors_with_a_wrong_digit() {
    let whole = tables(set("2", &[0, 1, -1, 109, -109]));
    assert!(matches!(
        whole.engine,
        Some(PackedEngine::FastBinary(_, None))
    ));
    let damage = |tables: &mut Tables, rng: &mut Rng| {
        let digits = &mut carries(tables).digits;
        let at = rng.usize(..digits.len());
        digits[at] ^= 1 << rng.u32(..8);
    };
    assert_eq!(errors(&whole, 64, damage), ROUNDS);
}

/// Checks that `whole` matches its seal, and that it does not after any one of the `damages`.
fn assert_sealed(whole: &Tables, damages: &[fn(&mut Tables)]) {
    let seal = whole.checksum();
    let refusal = |tables: &Tables| checked_with(tables, tables.parts().sealed(seal)).err();
    assert_eq!(refusal(whole), None);
    for damage in damages {
        let mut damaged = whole.clone();
        damage(&mut damaged);
        assert!(checked(&damaged).is_ok(), "no other check sees this");
        assert_eq!(
            refusal(&damaged),
            Some("the tables do not match their checksum: generate the tables again")
        );
    }
}

#[test]
fn a_seal_shows_what_no_answer_does() {
    let lose_an_edge = |tables: &mut Tables| {
        let fan = &mut carries(tables).fans[0];
        let (source, target, difference, len) = fan.parts();
        *fan = Fan::new(source, target, difference, len - 1);
    };
    for config in [
        set("2", &[0, 1, -1, 7, -7]).layout(Layout::Compact),
        set("2", &[0, 1, -1, 109, -109]),
        set("3", &[0, 1, -1, 14, -14]),
    ] {
        assert_sealed(
            &tables(config),
            &[lose_an_edge, |it| carries(it).headroom += 1],
        );
    }
    let change_a_row = |tables: &mut Tables| match &mut tables.engine {
        Some(PackedEngine::FastBinary(_, Some(it))) => *it.rows.last_mut().unwrap() ^= 1,
        _ => panic!("this set has an automaton"),
    };
    assert_sealed(&tables(set("2", &[0, 1, -1, 13, -13])), &[change_a_row]);
    assert_sealed(
        &tables(integers("2").window(4)),
        &[|it| it.engine = Some(PackedEngine::Window(2))],
    );
    assert_sealed(
        &tables(integers("golden")),
        &[
            cut_search,
            |it| it.blocks.as_mut().unwrap().records[v2::RECORD_HEADER] ^= 1,
            |it| it.thresholds.as_mut().unwrap().high.shift[0] += 1,
            |it| it.thresholds.as_mut().unwrap().endings[0].rejected = !0,
        ],
    );
}
