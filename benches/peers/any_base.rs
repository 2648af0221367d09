//! `encode`, `decode` and `normalize` in the paper's bases and in bases without thresholds.

use std::hint::black_box;

use fastrand::Rng;
use minweight::{Automaton, Recoder, Scalar256, System, pisot_automaton, pisot_system, recoder};

use crate::race::Race;
use crate::recode::{enter_group, random_scalars};
use crate::recognize::{MIB, Peer, minimal_word};

macro_rules! run {
    ($($base:tt),*) => {
        pub fn run() {
            let scalars = random_scalars(1024);
            let convert = |scalar| Scalar256::from_field(scalar).expect("256 bits");
            let values: Vec<Scalar256> = scalars.iter().map(convert).collect();
            let mut rng = Rng::with_seed(5);
            let digits: Vec<i8> = (0..MIB / 4).map(|_| rng.i8(-1..=1)).collect();
            let peer = Peer::new(&minweight::GOLDEN);
            let minimal = [minimal_word(&minweight::GOLDEN, MIB, &mut rng)];
            $({
                static AUTOMATON: Automaton = pisot_automaton!($base);
                static SYSTEM: System = pisot_system!($base);
                static RECODER: Recoder = recoder!(SYSTEM, bits = 256);
                let mut buffer = [0; RECODER.buffer_len()];
                let encode = |&value| RECODER.encode(value, &mut buffer).expect("256 bits").to_vec();
                let words: Vec<Vec<i8>> = values.iter().map(encode).collect();
                let kibibytes = RECODER.table_bytes().div_ceil(1024);
                let mut race = Race::new(format!("{}: 256 bits, {kibibytes} KiB of tables", $base));
                enter_group(&mut race, &scalars);
                race.add("encode", values.len(), || {
                    for &value in &values {
                        black_box(RECODER.encode(value, &mut buffer).expect("256 bits"));
                    }
                });
                race.add("decode", words.len(), || {
                    for word in &words {
                        black_box(RECODER.decode::<Scalar256>(word).expect("256 bits"));
                    }
                });
                race.finish();

                let mut race = Race::new(format!("{}: 256 KiB of random digits, per digit", $base));
                peer.enter(&mut race, &minimal);
                enter_words(&mut race, &AUTOMATON, &SYSTEM, &digits);
                race.finish();
            })*
        }
    };
}

// After the paper's three: the smallest base without thresholds, a base that is no unit, and the three
// slowest of the manual's table.
run!(
    "golden",
    "tribonacci",
    "plastic",
    "x^3 - x^2 - 1",
    "x^2 - 4x + 2",
    "tetranacci",
    "x^4 - 2x^3 - 1",
    "x^3 - 3x^2 + 2x - 1"
);

fn enter_words<'a>(
    race: &mut Race<'a>,
    automaton: &'a Automaton,
    system: &'a System,
    word: &'a [i8],
) {
    let mut buffer = vec![0; automaton.buffer_len(word.len())];
    race.add("normalize in the real base", word.len(), move || {
        black_box(automaton.normalize(black_box(word), &mut buffer)).expect("enough room");
    });
    let mut buffer = vec![0; system.buffer_len(word.len())];
    race.add("normalize in the system", word.len(), move || {
        black_box(system.normalize(black_box(word), &mut buffer)).expect("enough room");
    });
}
