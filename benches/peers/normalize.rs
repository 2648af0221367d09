//! `normalize` and `add` against the time that regex-automata takes to read as many digits.

use std::hint::black_box;

use fastrand::Rng;
use minweight::Automaton;

use crate::race::Race;
use crate::recognize::{BASES, MIB, Peer, minimal_word};

/// For each base, the period p for which the first digit of 1·pⁿ depends on the last.
const PERIODS: [&[i8]; 3] = [&[0, 1, 0, 0], &[0, 0, 1], &[0, 0, 0, 0, 0, 1, 0, 0]];

fn enter<'a>(race: &mut Race<'a>, name: String, automaton: &'a Automaton, word: Vec<i8>) {
    let mut buffer = vec![0; automaton.buffer_len(word.len())];
    let repeats = repeats(word.len());
    race.add(name, repeats * word.len(), move || {
        for _ in 0..repeats {
            black_box(automaton.normalize(black_box(&word), &mut buffer)).expect("enough room");
        }
    });
}

/// Short words are repeated, or their best round would be luckier than a long word's.
fn repeats(length: usize) -> usize {
    (MIB / length).max(1)
}

/// A word that stays on a threshold of the normal form until its last digit tips it.
fn worst_case(period: &[i8], length: usize, last: i8) -> Vec<i8> {
    [&[1], &period.repeat(length / period.len())[..], &[last]].concat()
}

pub fn run() {
    let mut rng = Rng::with_seed(2);
    for ((name, automaton), period) in BASES.into_iter().zip(PERIODS) {
        let peer = Peer::new(automaton);
        let mut race = Race::new(format!("{name}: normalize, per digit"));
        peer.enter(&mut race, &[minimal_word(automaton, MIB, &mut rng)]);
        for (kind, digits) in [("-1..=1", -1..=1), ("i8", i8::MIN..=i8::MAX)] {
            let word = (0..MIB).map(|_| rng.i8(digits.clone())).collect();
            enter(
                &mut race,
                format!("1 MiB of random {kind}"),
                automaton,
                word,
            );
        }
        for length in [100_000, 1_000_000] {
            for last in [1, -1] {
                let name = format!("worst case ending in {last}, {length} digits");
                enter(&mut race, name, automaton, worst_case(period, length, last));
            }
            let [a, b] = [(); 2].map(|()| minimal_word(automaton, length, &mut rng));
            let mut buffer = vec![0; automaton.buffer_len(length)];
            race.add(
                format!("sum of two words, {length} digits"),
                repeats(length) * length,
                move || {
                    for _ in 0..repeats(length) {
                        black_box(automaton.add(black_box(&a), &b, &mut buffer))
                            .expect("enough room");
                    }
                },
            );
        }
        race.finish();
    }
}
