//! `is_minimal` against regex-automata's dense DFA.

use std::hint::black_box;

use fastrand::Rng;
use minweight::Automaton;
use regex_automata::Input;
use regex_automata::dfa::{Automaton as _, dense};

use crate::race::Race;

pub const MIB: usize = 1 << 20;

pub static BASES: [(&str, &Automaton); 3] = [
    ("golden", &minweight::GOLDEN),
    ("Tribonacci", &minweight::TRIBONACCI),
    ("x^3 - x - 1", &minweight::PLASTIC),
];

/// A random walk through the minimal words.
pub fn minimal_word(automaton: &Automaton, length: usize, rng: &mut Rng) -> Vec<i8> {
    let mut stream = automaton.stream();
    let mut word = Vec::with_capacity(length);
    while word.len() < length {
        let (digit, mut next) = (rng.i8(-1..=1), stream.clone());
        if next.push(digit).is_ok() {
            stream = next;
            word.push(digit);
        }
    }
    word
}

/// The peer searches for the strictly heavy words of up to 16 digits, which is less than
/// `is_minimal` does and costs a dense DFA the same per byte.
pub struct Peer(dense::DFA<Vec<u32>>);

impl Peer {
    pub fn new(automaton: &Automaton) -> Self {
        let (mut prefixes, mut heavy) = (vec![Vec::new()], Vec::new());
        while let Some(prefix) = prefixes.pop() {
            for digit in (-1..=1).filter(|&digit| digit != 0 || !prefix.is_empty()) {
                let word = [&prefix[..], &[digit]].concat();
                if !automaton.is_minimal(&word) && automaton.is_minimal(&word[1..]) {
                    heavy.push(String::from_utf8(Self::bytes(&word)).expect("letters"));
                } else if word.len() < 16 && automaton.is_minimal(&word) {
                    prefixes.push(word);
                }
            }
        }
        // Skipping ahead with `memchr` only slows the search down on words this dense.
        let config = dense::Config::new().accelerate(false).minimize(true);
        let dfa = dense::Builder::new()
            .configure(config)
            .build(&heavy.join("|"));
        Self(dfa.expect("a list of words is a pattern"))
    }

    fn bytes(word: &[i8]) -> Vec<u8> {
        word.iter()
            .map(|&digit| (b'b' as i8 + digit) as u8)
            .collect()
    }

    /// Enters the peer into `race`, on minimal words.
    pub fn enter<'a>(&'a self, race: &mut Race<'a>, words: &[Vec<i8>]) {
        let texts: Vec<Vec<u8>> = words.iter().map(|word| Self::bytes(word)).collect();
        let digits = words.iter().map(Vec::len).sum();
        race.add("R: regex-automata dense DFA", digits, move || {
            for text in &texts {
                let found = self.0.try_search_fwd(&Input::new(black_box(text)));
                assert_eq!(found, Ok(None));
            }
        });
    }
}

pub fn run() {
    let mut rng = Rng::with_seed(1);
    for (name, automaton) in BASES {
        let peer = Peer::new(automaton);
        for (length, count) in [(MIB, 1), (370, 256)] {
            let words: Vec<Vec<i8>> = (0..count)
                .map(|_| minimal_word(automaton, length, &mut rng))
                .collect();
            let mut race = Race::new(format!("{name}: recognize {length} digits, per digit"));
            peer.enter(&mut race, &words);
            race.add("is_minimal", length * count, || {
                for word in &words {
                    assert!(automaton.is_minimal(black_box(word)));
                }
            });
            race.finish();
        }
    }
}
