//! Both layouts of the recognizer, against a plain walk of the automaton they were packed from.

use fastrand::Rng;
use minweight_gen::automata::Dfa;
use minweight_gen::tables::recognizer::PackedRecognizer;
use minweight_runtime::recognizer::{Recognizer, Rejection};

/// The length at which the fast layout starts a new block.
const BLOCK: usize = 8192;

/// Largest digit, states, and the stride of the fast layout: both sides of every limit.
const SHAPES: [(i8, u32, u8); 18] = [
    (0, 3, 4),
    (1, 1, 4),
    (1, 43, 4),
    (1, 255, 4),
    (1, 256, 4),
    (1, 809, 4),
    (1, 810, 2),
    (1, 7281, 2),
    (1, 7282, 1),
    (1, 65_535, 1),
    (1, 65_536, 1),
    (1, 70_000, 1),
    (2, 48, 4),
    (7, 1, 4),
    (5, 47, 2),
    (63, 4, 2),
    (64, 2, 1),
    (127, 300, 1),
];

struct Case {
    dfa: Dfa,
    layouts: [PackedRecognizer; 2],
}

impl Case {
    fn new(dfa: Dfa) -> Self {
        let layouts = [false, true].map(|fast| PackedRecognizer::new(&dfa, fast));
        Self { dfa, layouts }
    }

    /// The digit 0 is never dead, so that words of any length exist.
    fn random(rng: &mut Rng, max_digit: i8, states: u32, partial: bool) -> Self {
        let next = (0..states)
            .flat_map(|_| -max_digit..=max_digit)
            .map(|digit| match partial && digit != 0 && rng.u8(..4) == 0 {
                true => Dfa::DEAD,
                false => rng.u32(..states),
            })
            .collect();
        let accepting = (0..states).map(|state| state % 3 != 1).collect();
        Self::new(Dfa::new(max_digit, next, accepting).unwrap())
    }

    /// A word that does not lead to the dead state.
    fn live_word(&self, rng: &mut Rng, length: usize) -> Vec<i8> {
        let (mut word, mut state) = (Vec::new(), 0);
        while word.len() < length {
            let digit = rng.i8(self.dfa.digits());
            if let Some(target) = self.dfa.next(state, digit) {
                word.push(digit);
                state = target;
            }
        }
        word
    }

    fn verdict(&self, word: &[i8]) -> Result<(), Rejection> {
        let mut state = 0;
        for (index, &digit) in word.iter().enumerate() {
            if !self.dfa.digits().contains(&digit) {
                return Err(Rejection::OutsideAlphabet { index, digit });
            }
            state = self
                .dfa
                .next(state, digit)
                .ok_or(Rejection::Heavy { index })?;
        }
        self.dfa
            .is_accepting(state)
            .then_some(())
            .ok_or(Rejection::HeavyEnding)
    }

    fn recognizers(&self) -> [Recognizer<'_>; 2] {
        self.layouts
            .each_ref()
            .map(|packed| Recognizer::new(packed.tables()).unwrap())
    }

    #[track_caller]
    fn assert_agrees(&self, word: &[i8]) {
        let (accepted, verdict) = (self.dfa.accepts(word), self.verdict(word));
        for recognizer in self.recognizers() {
            assert_eq!(recognizer.is_minimal(word), accepted, "{word:?}");
            assert_eq!(recognizer.check(word), verdict, "{word:?}");
        }
    }

    /// Tries every length around the borders of groups, lanes and blocks.
    fn assert_agrees_on_prefixes(&self, word: &[i8]) {
        let past_blocks = [0, 1, 7, 8, 47, 48, 137].map(|extra| BLOCK + extra);
        for length in (0..200).chain([BLOCK - 8, BLOCK - 1]).chain(past_blocks) {
            self.assert_agrees(&word[..length]);
        }
        self.assert_agrees(word);
    }
}

/// A language of finite type, in which walks meet quickly and no guess dies on a good word.
fn sparse() -> Case {
    let factors = [vec![1, 1], vec![-1, 0, 1], vec![1, 0, 0, -1, -1]];
    Case::new(Dfa::avoiding(1, &factors, &[]))
}

#[test]
fn every_shape_agrees_at_every_border() {
    let mut rng = Rng::with_seed(1);
    for (max_digit, states, stride) in SHAPES {
        for partial in [false, true] {
            let case = Case::random(&mut rng, max_digit, states, partial);
            assert_eq!(case.layouts[0].tables().stride, 1);
            assert_eq!(case.layouts[1].tables().stride, stride);
            case.assert_agrees_on_prefixes(&case.live_word(&mut rng, 2 * BLOCK + 3));
        }
    }
}

#[test]
fn a_changed_digit_is_noticed_at_every_position() {
    let mut rng = Rng::with_seed(2);
    let cases = [(1, 9), (2, 9), (5, 9), (63, 3), (127, 3)]
        .map(|(max_digit, states)| Case::random(&mut rng, max_digit, states, true));
    for case in cases.iter().chain([&sparse()]) {
        let word = case.live_word(&mut rng, 157);
        let beyond = case.dfa.max_digit().wrapping_add(1);
        for index in 0..word.len() {
            for digit in [-1, 0, 1, beyond, beyond.wrapping_neg(), i8::MIN, i8::MAX] {
                let mut changed = word.clone();
                changed[index] = digit;
                case.assert_agrees(&changed);
            }
        }
    }
}

#[test]
fn a_heavy_factor_is_noticed_across_lanes_and_blocks() {
    let case = sparse();
    case.assert_agrees_on_prefixes(&case.live_word(&mut Rng::with_seed(7), 3 * BLOCK));
    for border in (1..=5).map(|lane| lane * BLOCK / 4) {
        for start in border - 6..=border {
            for factor in [[1, 0, 0, -1, -1], [1, 0, 0, -1, 0], [0, 0, 2, 0, 0]] {
                let mut word = vec![0; 2 * BLOCK];
                word[start..][..5].copy_from_slice(&factor);
                case.assert_agrees(&word);
            }
        }
    }
}

#[test]
fn every_byte_is_checked_against_every_alphabet() {
    let mut rng = Rng::with_seed(3);
    for max_digit in 0..=127 {
        let case = Case::new(Dfa::avoiding(max_digit, &[], &[]));
        for digit in i8::MIN..=i8::MAX {
            let mut word = [(); 8].map(|()| [-max_digit, max_digit][rng.usize(..2)]);
            word[rng.usize(..8)] = digit;
            case.assert_agrees(&word);
        }
    }
}

/// The state is the sum of the digits modulo 3, so walks from different states never meet.
#[test]
fn words_that_never_synchronize_are_exact() {
    let mut rng = Rng::with_seed(4);
    for max_digit in [1, 2, 9] {
        let next = (0..3)
            .flat_map(|sum| {
                (-max_digit..=max_digit).map(move |d: i8| (sum + d).rem_euclid(3) as u32)
            })
            .collect();
        let case = Case::new(Dfa::new(max_digit, next, vec![true, false, false]).unwrap());
        let word = case.live_word(&mut rng, 3 * BLOCK);
        case.assert_agrees_on_prefixes(&word);
        let sum: i32 = word.iter().copied().map(i32::from).sum();
        assert_eq!(case.recognizers()[1].is_minimal(&word), sum % 3 == 0);
    }
}

#[test]
fn a_stream_judges_every_prefix_and_keeps_its_first_rejection() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        let case = Case::random(&mut rng, 1, 5, true);
        let mut word = case.live_word(&mut rng, 4);
        word.extend((0..8).map(|_| rng.i8(-1..=2)));
        let mut stream = case.recognizers()[1].stream();
        assert!(stream.is_empty() && stream.is_minimal());
        for length in 1..=word.len() {
            let verdict = case.verdict(&word[..length]);
            let fatal = verdict
                .err()
                .filter(|&fault| fault != Rejection::HeavyEnding);
            assert_eq!(stream.push(word[length - 1]).err(), fatal);
            assert_eq!(stream.finish(), verdict);
            assert_eq!(stream.is_minimal(), verdict.is_ok());
            assert_eq!(stream.len(), length);
        }
    }
}

#[test]
fn entries_are_as_narrow_as_the_states_allow() {
    let mut rng = Rng::with_seed(6);
    for (states, size) in [(43, 1), (255, 1), (256, 2), (65_535, 2), (65_536, 4)] {
        // The last state is the one that could be mistaken for the dead state.
        let mut next: Vec<_> = (0..3 * states).map(|_| rng.u32(..states)).collect();
        next[..3].copy_from_slice(&[Dfa::DEAD, 0, states - 1]);
        let case = Case::new(Dfa::new(1, next, vec![true; states as usize]).unwrap());
        let [compact, _] = case.recognizers();
        assert!(compact.is_minimal(&[1]) && !compact.is_minimal(&[-1]));
        assert_eq!(
            (compact.max_digit(), compact.states()),
            (1, states as usize)
        );
        assert_eq!(
            compact.table_bytes() as u32,
            3 * states * size + states.div_ceil(8)
        );
    }
}
