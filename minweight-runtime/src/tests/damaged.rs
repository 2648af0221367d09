//! Misshapen tables are refused by name, and wrong entries give an error and no wrong word.

use std::vec::Vec;

use crate::format::digit_set::{BitAutomaton, Carries, Engine, Fan};
use crate::format::v2::{Blocks, Tables, Thresholds};
use crate::format::{Cell, Edge, FormTables, Lookup, RecognizerTables, SystemTables};
use crate::{
    Automaton, Error, Layout, RecoderRef, Recognizer, Scalar, System, SystemRef, TermTables,
};

/// Balanced ternary, where every word is normal and what follows a digit is worth up to a half.
const RECOGNIZER: RecognizerTables = RecognizerTables {
    max_digit: 1,
    states: 1,
    accepting: &[1],
    next: &[0, 0, 0],
    stride: 1,
    jumps: &[],
};

const UNIT: i32 = 3_i32.pow(12);
const SLACK: i32 = 200;

const fn edge(digit: i8, next: u16, flags: u8) -> Edge {
    let middle = digit as i32 * UNIT;
    let (low, high) = (middle - UNIT / 2 - SLACK, middle + UNIT / 2 + SLACK);
    Edge::new(digit, next, flags | Edge::ACCEPTING, low, high)
}

const FORM: FormTables = FormTables {
    recurrence: &[3],
    lookahead: 12,
    unit: &[UNIT],
    left_margin: 7,
    right_margin: 0,
    edges: &[edge(-1, 0, 0), edge(1, 0, 0), edge(0, 0, Edge::LAST)],
    blocks: None,
};

const TERMS: SystemTables = SystemTables {
    extra_terms: 0,
    terms: &[
        1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19_683, 59_049, 177_147,
    ],
    tolerance: 0,
    headroom: 1,
    short_len: 1,
    endings: &[],
    low_lookup: None,
    turn: [0; 2],
};

const REAL: Tables = Tables::EMPTY
    .recognizer(1, 1, &[1], &[0, 0, 0], 1, &[])
    .form(&[3], 12, &[UNIT], [7, 0], FORM.edges);
const SYSTEM: Tables = REAL.terms(0, TERMS.terms, 0, 1, 1);

#[test]
fn both_formats_give_the_same_digits() {
    for system in [
        System::new(RECOGNIZER, FORM, TERMS),
        System::from_tables(SYSTEM),
    ] {
        assert_eq!(
            system.unwrap().normalize(&[5], &mut [0; 8]),
            Ok(&[1, -1, -1][..])
        );
    }
}

#[test]
fn a_misshapen_form_is_refused_by_name() {
    let refusal = |damage: fn(&mut FormTables<'static>)| {
        let mut form = FORM;
        damage(&mut form);
        let margins = [form.left_margin, form.right_margin];
        let parts = REAL.form(
            form.recurrence,
            form.lookahead,
            form.unit,
            margins,
            form.edges,
        );
        let reason = Automaton::new(RECOGNIZER, form).unwrap_err();
        assert_eq!(Automaton::from_tables(parts).unwrap_err(), reason);
        assert_eq!(System::new(RECOGNIZER, form, TERMS).unwrap_err(), reason);
        reason.strip_suffix(": generate the tables again").unwrap()
    };
    assert_eq!(refusal(|it| it.recurrence = &[]), "bad degree");
    assert_eq!(refusal(|it| it.recurrence = &[1; 13]), "bad degree");
    assert_eq!(refusal(|it| it.recurrence = &[0]), "bad recurrence");
    assert_eq!(refusal(|it| it.unit = &[0]), "bad unit");
    assert_eq!(refusal(|it| it.edges = &[]), "bad number of edges");
    assert_eq!(
        refusal(|it| it.edges = &FORM.edges[..2]),
        "a state has no last edge"
    );
    let astray = refusal(|it| it.edges = const { &[edge(1, 1, 0), edge(0, 0, Edge::LAST)] });
    assert_eq!(astray, "an edge leads to no state");
    let early = refusal(|it| it.edges = const { &[edge(0, 0, 0), edge(1, 0, Edge::LAST)] });
    assert_eq!(early, "a zero edge is not last");
}

#[test]
fn misshapen_parts_of_format_2_are_refused_by_name() {
    fn refusal(parts: Tables<'_>) -> &'static str {
        let reason = SystemRef::from_tables(parts).unwrap_err();
        reason.strip_suffix(": generate the tables again").unwrap()
    }
    assert_eq!(refusal(REAL), "the terms are missing");
    assert_eq!(
        refusal(Tables::EMPTY.terms(0, &[], 0, 1, 1)),
        "the recognizer is missing"
    );
    assert_eq!(refusal(REAL.terms(0, &[1, 3], 0, 1, 1)), "too few terms");
    assert_eq!(
        refusal(REAL.terms(0, &[-1; 12], 0, 1, 1)),
        "a term is negative"
    );
    assert_eq!(
        refusal(REAL.terms(0, TERMS.terms, -1, 1, 1)),
        "bad tolerance"
    );
    assert!(Automaton::from_tables(SYSTEM).is_err());

    let blocks = |blocks| refusal(SYSTEM.blocks(blocks));
    assert_eq!(
        blocks(Blocks::new(1, 2, &[3], &[], &[])),
        "bad size of window"
    );
    assert_eq!(
        blocks(Blocks::new(17, 2, &[0, 3], &[], &[])),
        "bad length of blocks"
    );
    assert_eq!(blocks(Blocks::new(1, 2, &[0, 3], &[], &[])), "bad powers");
    assert_eq!(
        blocks(Blocks::new(1, 2, &[0, 3], &[3, 9], &[0; 5])),
        "bad number of records"
    );
    let part = Blocks::new(1, 2, &[0, 3], &[3, 9], &[0; 6]);
    assert_eq!(blocks(part), "bad number of states");
    let part = part.states(&[0, 1], &[[0; 2]; 2], [0; 2], &[true, false]);
    assert_eq!(blocks(part.buckets(0, 64, &[0], &[])), "bad buckets");
    assert_eq!(blocks(part.maps(0, 1, &[0])), "bad maps");
    assert_eq!(blocks(part), "bad levels");
    assert_eq!(blocks(part.integers(0, &[], &[0; 5], 0, &[])), "bad steps");

    let cells = |length, scale, lookup| {
        let part = Thresholds::new([length, 1], 1, scale, [0; 2], &[3], lookup, &[Cell::UNUSED]);
        refusal(SYSTEM.thresholds(part))
    };
    let empty = Lookup::new(&[], &[], &[]);
    assert_eq!(cells(0, 1 << 60, empty), "bad length of blocks");
    assert_eq!(cells(1, 1, empty), "bad scale");
    assert_eq!(cells(1, 1 << 60, empty), "bad number of cells");
}

#[test]
fn every_constructor_checks_a_seal() {
    const MISMATCH: &str = "the tables do not match their checksum: generate the tables again";
    const SEALED: Tables = SYSTEM.sealed(SYSTEM.checksum(None, None));
    assert!(System::from_tables(SEALED).is_ok());
    let other_terms = SEALED.terms(0, TERMS.terms, 0, 2, 1);
    assert_eq!(System::from_tables(other_terms).unwrap_err(), MISMATCH);

    let real = REAL.sealed(REAL.checksum(None, None));
    assert!(Automaton::from_tables(real).is_ok() && Recognizer::from_tables(real).is_ok());
    let other_words = real.recognizer(1, 1, &[0], &[0, 0, 0], 1, &[]);
    assert_eq!(Automaton::from_tables(other_words).unwrap_err(), MISMATCH);
    assert_eq!(Recognizer::from_tables(other_words).unwrap_err(), MISMATCH);

    let rivals = |headroom| Carries::new(&[0, 1], true, 1, 0, headroom, &[]).ending(0, &[], &[0]);
    let set = Tables::EMPTY.alphabet(&[0, 1], true);
    let sealed = set.sealed(set.checksum(None, Some(rivals(1))));
    assert!(Recognizer::from_rivals(sealed, rivals(1)).is_ok());
    assert_eq!(
        Recognizer::from_rivals(sealed, rivals(2)).unwrap_err(),
        MISMATCH
    );
}

/// Stored files hold such numbers, so they must never change. Entries differ, so that their order counts.
#[test]
fn the_checksum_of_every_part_stays() {
    let blocks = Blocks::new(1, 2, &[-3], &[4], &[5])
        .states(&[6], &[[-7, 8]], [-9, 10], &[true, false])
        .maps(11, 12, &[13])
        .buckets(-14, 15, &[16], &[17])
        .integers(18, &[19], &[20], -21, &[22]);
    let cells = [1, -2, 3].map(|number| [Cell::new([number; 16], [4, -5, 6, 7], 8, 9)]);
    let lookup = |index: usize| Lookup::new(&[10], &[11], &cells[index]);
    let thresholds = Thresholds::new([12, 13], 14, 15, [16, 17], &[-18], lookup(0), &cells[1]);
    let fans = [[Fan::new(1, 2, -3, 4)], [Fan::new(5, 6, 7, 8)]];
    let carries = Carries::new(&[-9, 0], true, 10, 11, 12, &fans[0]).ending(13, &fans[1], &[14]);
    let automaton = BitAutomaton::new(&[1], &[2], &[3, 4, 5, 6, 7, 8, 9, 10, 11]);

    let parts = [
        SYSTEM,
        REAL.recognizer(1, 2, &[3], &[4], 5, &[6]),
        SYSTEM.alphabet(&[-1, 0], true),
        SYSTEM.blocks(blocks),
        SYSTEM.thresholds(thresholds),
        SYSTEM.thresholds(thresholds.low_end(lookup(2), [19, 20])),
    ];
    assert_eq!(
        parts.map(|it| it.checksum(None, None)),
        [
            1_685_623_735_319_267_113,
            7_061_355_169_418_509_396,
            16_500_327_856_414_739_141,
            10_931_078_680_659_199_849,
            5_592_913_515_660_862_463,
            8_634_856_947_460_548_196
        ]
    );
    let engines = [
        Engine::NAF,
        Engine::window(3),
        Engine::binary(carries),
        Engine::fast_binary(carries, None),
        Engine::fast_binary(carries, Some(automaton)),
        Engine::second_pass(carries),
    ];
    assert_eq!(
        engines.map(|it| SYSTEM.checksum(Some(it), Some(carries))),
        [
            5_111_853_968_419_150_202,
            1_102_471_879_884_695_187,
            11_064_281_514_093_839_587,
            6_736_597_128_732_019_851,
            15_471_959_696_066_901_599,
            1_559_617_888_437_232_529
        ]
    );
}

#[test]
fn an_engine_or_rivals_for_other_digits_are_refused() {
    let rivals = Carries::new(&[0, 1], true, 1, 0, 1, &[]).ending(0, &[], &[0]);
    let parts = SYSTEM.alphabet(&[0, 3], true);
    assert_eq!(
        Recognizer::from_rivals(parts, rivals).unwrap_err(),
        "the carries are for other digits: generate the tables again"
    );
    assert_eq!(
        System::from_digit_set(parts, Some(Engine::NAF), None).unwrap_err(),
        "bad window: generate the tables again"
    );
}

#[test]
fn wrong_intervals_give_an_error_and_no_wrong_word() {
    let edges = [edge(1, 0, 0), edge(0, 0, Edge::LAST)];
    let form = FormTables {
        edges: &edges,
        ..FORM
    };
    let system = SystemRef::new(RECOGNIZER, form, TERMS).unwrap();
    assert_eq!(system.normalize(&[4], &mut [0; 8]), Ok(&[1, 1][..]));
    assert_eq!(
        system.normalize(&[5], &mut [0; 8]),
        Err(Error::DamagedTables)
    );

    let terms = TermTables::<100, 0>::new(&system, 16, Layout::Compact);
    let recoder = RecoderRef::new(&system, &terms);
    assert_eq!(recoder.encode(5, &mut [0; 16]), Err(Error::DamagedTables));
    assert_eq!(recoder.weight(5), Err(Error::DamagedTables));
    assert_eq!(
        recoder.sparse(5).map(Vec::from_iter),
        Err(Error::DamagedTables)
    );
    let five = Scalar::from_le_limbs([5]);
    assert_eq!(
        recoder.encode_const(five, &mut [0; 16]),
        Err(Error::DamagedTables)
    );
}
