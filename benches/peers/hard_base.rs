//! `normalize` and `encode` by the pass, in bases without tables.

use std::hint::black_box;

use fastrand::Rng;
use minweight::{Recoder, Scalar256, Searcher, pisot_automaton, pisot_system, recoder};

use crate::race::Race;
use crate::recode::{enter_group, random_scalars};
use crate::recognize::{MIB, Peer, minimal_word};

/// A system that needs fewer additions than S.
pub static QUARTIC256: Recoder = recoder!(
    pisot_system!(x ^ 4 - x ^ 3 - 1, method = search),
    bits = 256
);

static SEARCHERS: [(&str, Searcher); 5] = [
    (
        "x^4 - x^3 - 1",
        pisot_automaton!(x ^ 4 - x ^ 3 - 1, method = search),
    ),
    (
        "the same, compact",
        pisot_automaton!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact),
    ),
    (
        "x^3 - 2x^2 - 2",
        pisot_automaton!(x ^ 3 - 2x ^ 2 - 2, method = search),
    ),
    (
        "x^5 - x^4 - x^3 + x^2 - 1",
        pisot_automaton!(x ^ 5 - x ^ 4 - x ^ 3 + x ^ 2 - 1, method = search),
    ),
    (
        "x^3 - x^2 - 1, which has tables",
        pisot_automaton!(x ^ 3 - x ^ 2 - 1, method = search),
    ),
];

pub fn run() {
    let mut rng = Rng::with_seed(5);
    let digits: &Vec<i8> = &(0..MIB / 16).map(|_| rng.i8(-1..=1)).collect();
    let peer = Peer::new(&minweight::GOLDEN);
    let minimal = [minimal_word(&minweight::GOLDEN, MIB, &mut rng)];
    let mut race = Race::new("the pass: 64 KiB of random digits, per digit");
    peer.enter(&mut race, &minimal);
    for (name, searcher) in &SEARCHERS {
        let mut buffer = vec![0; searcher.buffer_len(digits.len())];
        let (tables, fixed) = (searcher.table_bytes(), searcher.buffer_len(0));
        race.add(
            format!("{name}: {tables} + {fixed} bytes"),
            digits.len(),
            move || {
                black_box(searcher.normalize(black_box(digits), &mut buffer)).expect("enough room");
            },
        );
    }
    race.finish();

    let scalars = random_scalars(256);
    let convert = |scalar| Scalar256::from_field(scalar).expect("256 bits");
    let values: Vec<Scalar256> = scalars.iter().map(convert).collect();
    let mut buffer = vec![0; QUARTIC256.buffer_len()];
    let (tables, room) = (QUARTIC256.table_bytes(), buffer.len());
    let mut race = Race::new(format!("x^4 - x^3 - 1: 256 bits, {tables} + {room} bytes"));
    enter_group(&mut race, &scalars);
    race.add("encode", values.len(), || {
        for &value in &values {
            black_box(QUARTIC256.encode(value, &mut buffer).expect("256 bits"));
        }
    });
    race.finish();
}
