//! Words, and ways to make many of them.

use fastrand::Rng;
use minweight_gen::Expansion;
use minweight_gen::automata::Dfa;
use minweight_runtime::Word;
use minweight_runtime::recognizer::Recognizer;

/// Digits, and the power of β of the last one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placed {
    pub digits: Vec<i8>,
    pub exponent: i64,
}

impl Placed {
    pub fn new(digits: &[i8], exponent: i64) -> Self {
        let digits = digits.to_vec();
        Self { digits, exponent }
    }

    /// The place above the first digit.
    pub fn top(&self) -> i64 {
        self.exponent + self.digits.len() as i64
    }

    pub fn digit(&self, place: i64) -> i64 {
        let index = usize::try_from(self.top() - 1 - place).ok();
        index
            .and_then(|index| self.digits.get(index))
            .map_or(0, |&digit| digit.into())
    }

    pub fn trimmed(&self) -> Self {
        let digits = unpadded(&self.digits);
        match digits.iter().rev().position(|&digit| digit != 0) {
            Some(zeros) => Self::new(
                &digits[..digits.len() - zeros],
                self.exponent + zeros as i64,
            ),
            None => Self::new(&[], 0),
        }
    }

    pub fn as_word(&self) -> Word<'_> {
        Word::new(&self.digits, self.exponent as isize)
    }
}

impl From<Word<'_>> for Placed {
    fn from(word: Word<'_>) -> Self {
        Self::new(word.digits, word.exponent as i64)
    }
}

impl From<&Expansion> for Placed {
    fn from(word: &Expansion) -> Self {
        Self::new(&word.digits, word.exponent)
    }
}

pub fn weight(word: &[i8]) -> u64 {
    word.iter()
        .map(|digit| u64::from(digit.unsigned_abs()))
        .sum()
}

pub fn largest_digit(word: &[i8]) -> i8 {
    word.iter()
        .map(|digit| digit.saturating_abs())
        .max()
        .unwrap_or(0)
}

pub fn negated(word: &[i8]) -> Vec<i8> {
    word.iter().map(|digit| -digit).collect()
}

/// Without leading zeros.
pub fn unpadded(word: &[i8]) -> &[i8] {
    &word[word.iter().take_while(|&&digit| digit == 0).count()..]
}

/// One numeral per digit, with `T` for −1.
pub fn spelled(text: &str) -> Vec<i8> {
    let digit = |numeral: char| numeral.to_digit(10).map_or(-1, |digit| digit as i8);
    text.chars().map(digit).collect()
}

/// Whether `word` has none of the factors and their opposites, except `at_end` as its last digits.
pub fn avoids(word: &[i8], factors: &[Vec<i8>], at_end: &[Vec<i8>]) -> bool {
    factors.iter().all(|factor| {
        let spared = usize::from(at_end.contains(factor));
        let opposite = negated(factor);
        let mut windows = word.windows(factor.len()).rev().skip(spared);
        windows.all(|window| window != factor && window != opposite)
    })
}

/// Every word of this length.
pub fn all_words(max_digit: i8, length: usize) -> impl Iterator<Item = Vec<i8>> {
    let size = 2 * max_digit as usize + 1;
    (0..size.pow(length as u32)).map(move |number| {
        let digit = |place| ((number / size.pow(place) % size) as i8).wrapping_sub(max_digit);
        (0..length as u32).map(digit).collect()
    })
}

/// Every word up to the greatest length that has at most `most` words.
pub fn short_words(max_digit: i8, most: usize) -> impl Iterator<Item = Vec<i8>> {
    let longest = most.ilog(2 * max_digit as usize + 1) as usize;
    (0..=longest).flat_map(move |length| all_words(max_digit, length))
}

/// Dense or sparse, with small digits or with any.
pub fn random_word(rng: &mut Rng, length: usize) -> Vec<i8> {
    let (low, high) = rng.choice([(-1, 1), (0, 1), (-5, 5), (-128, 127)]).unwrap();
    let spacing = rng.choice([1, 1, 3, 8]).unwrap();
    let digit = |_| rng.i8(low..=high) * i8::from(rng.u8(..spacing) == 0);
    (0..length).map(digit).collect()
}

/// A path through `dfa` that starts at random, and then always takes the largest digit or always
/// the least. In the automaton of a normal form, its value approaches a threshold between digits.
pub fn threshold_word(dfa: &Dfa, rng: &mut Rng, length: usize) -> Vec<i8> {
    let (free, upwards) = (rng.usize(..=length.min(24)), rng.bool());
    let mut state = 0;
    let digit = |index| {
        let edges: Vec<(i8, u32)> = dfa.edges(state).collect();
        let edge = match upwards {
            _ if index < free => rng.choice(&edges),
            true => edges.last(),
            false => edges.first(),
        };
        state = edge?.1;
        Some(edge?.0)
    };
    (0..length).map_while(digit).collect()
}

/// A random word that `recognizer` has not rejected before its end.
pub fn unrejected_word(recognizer: &Recognizer<'_>, rng: &mut Rng, length: usize) -> Vec<i8> {
    let mut stream = recognizer.stream();
    let mut digits = Vec::from_iter(-recognizer.max_digit()..=recognizer.max_digit());
    let digit = |_| {
        rng.shuffle(&mut digits);
        let digit = *digits
            .iter()
            .find(|&&digit| stream.clone().push(digit).is_ok())?;
        stream.push(digit).ok().map(|()| digit)
    };
    (0..length).map_while(digit).collect()
}

/// Runs of the extreme digits, with signs that follow a root at `angle`, so that they add up there.
pub fn resonant_word(angle: f64, phase: f64, length: usize) -> Vec<i8> {
    let is_positive = |place: usize| (angle * place as f64 + phase).cos() > 0.0;
    let digit = |place| if is_positive(place) { i8::MAX } else { i8::MIN };
    (0..length).rev().map(digit).collect()
}
