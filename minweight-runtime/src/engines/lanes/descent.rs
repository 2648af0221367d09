//! Reads the greatest word in base 2 from the top, after a pass from the low end has weighed the
//! carries.
//!
//! A digit is *tight* at a carry if some lightest way to write the places from there down starts
//! with it. The greatest word takes the tight digit of the greatest size at each place. Where its
//! opposite is tight too, lower places decide.

use super::automaton::Walk;
use super::vectors::Vectors;
use crate::format::Lanes;

/// The tight digits of the greatest size, by the lane below them.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    One(usize),
    /// That of a positive digit whose opposite is tight too.
    Either(usize),
    Unknown,
}

/// What the pass from the low end left behind.
#[derive(Clone, Copy)]
pub(super) enum Ascent<'a> {
    Walk(Walk<'a>),
    Vectors(Vectors<'a>),
}

impl Ascent<'_> {
    /// For the place at `index` of the word, which has `bit`, and the lane above it.
    #[inline(always)]
    const fn choice(&self, index: usize, bit: i8, above: usize) -> Choice {
        match self {
            Self::Walk(walk) => walk.choice(index, above),
            Self::Vectors(vectors) => vectors.choice(index, bit, above),
        }
    }
}

/// The most words that are followed at once to settle a sign.
const MAX_TIED: usize = 16;

/// Replaces the bits in `word` by the digits of the greatest word. False if it gives up, which it
/// does for an integer that has no word.
#[inline(always)]
pub(super) const fn descend(
    ascent: Ascent<'_>,
    listed: &[i8],
    negative: bool,
    word: &mut [i8],
) -> bool {
    let lanes = Lanes::of(listed);
    // A damaged row can name any lane, and so a digit outside the set.
    let (mut is_stray, mut unmarked, mut has_strayed) = ([true; 1 << i8::BITS], listed, false);
    while let [digit, rest @ ..] = unmarked {
        (is_stray[*digit as u8 as usize], unmarked) = (false, rest);
    }
    // Above a negative integer all bits are ones, which the carry 1 cancels.
    let mut lane = lanes.zero + negative as usize;
    if lane >= lanes.count {
        return false;
    }
    // Settling signs may take as many steps again, so that time stays linear.
    let (mut index, mut patience) = (0, word.len());
    while index < word.len() {
        let bit = word[index];
        let below = match ascent.choice(index, bit, lane) {
            Choice::One(below) => below,
            Choice::Either(_) => match settle(ascent, lanes, word, index, lane, patience) {
                Some((below, steps)) => {
                    debug_assert!(steps <= patience);
                    patience -= steps;
                    below
                }
                None => return false,
            },
            Choice::Unknown => return false,
        };
        let digit = lanes.digit(lane, bit, below);
        word[index] = digit;
        has_strayed |= is_stray[digit as u8 as usize];
        (index, lane) = (index + 1, below);
    }
    lane == lanes.zero && !has_strayed
}

/// The lane below `index` on the greatest word through the lane `above` it, and the steps that it took
/// to find, at most `patience`. All words that are greatest so far go on, until they agree on it.
#[cold]
const fn settle(
    ascent: Ascent<'_>,
    lanes: Lanes,
    bits: &[i8],
    index: usize,
    above: usize,
    patience: usize,
) -> Option<(usize, usize)> {
    let (mut tied, mut steps) = (Tied::NONE, 0);
    tied.push(None, above);
    while index + steps < bits.len() && steps < patience && tied.len <= MAX_TIED {
        let (bit, earlier) = (bits[index + steps], tied);
        let (mut greatest, mut at) = (0, 0);
        tied.len = 0;
        while at < earlier.len {
            let (first, lane) = (earlier.words[at].0, earlier.words[at].1 as usize);
            let first = if steps == 0 { None } else { Some(first) };
            let (below, is_either) = match ascent.choice(index + steps, bit, lane) {
                Choice::One(below) => (below, false),
                Choice::Either(below) => (below, true),
                Choice::Unknown => return None,
            };
            let digit = lanes.digit(lane, bit, below);
            if digit.unsigned_abs() > greatest {
                (greatest, tied.len) = (digit.unsigned_abs(), 0);
            }
            if digit.unsigned_abs() == greatest {
                tied.push(first, below);
                if is_either {
                    tied.push(first, lanes.below(lane, bit, digit.wrapping_neg()));
                }
            }
            at += 1;
        }
        steps += 1;
        // Words that start alike stay together, so the two ends of the list tell.
        let (first, last) = (tied.words[0].0, tied.words[(tied.len - 1) % MAX_TIED].0);
        if tied.len <= MAX_TIED && first == last {
            return Some((first as usize, steps));
        }
    }
    None
}

/// Words that differ only in signs: for each, the lane below its first digit and that below its last.
#[derive(Clone, Copy)]
struct Tied {
    words: [(u8, u8); MAX_TIED],
    /// Beyond [`MAX_TIED`], some are lost.
    len: usize,
}

impl Tied {
    const NONE: Self = Self {
        words: [(0, 0); MAX_TIED],
        len: 0,
    };

    const fn push(&mut self, first: Option<u8>, last: usize) {
        let first = match first {
            Some(first) => first,
            None => last as u8,
        };
        self.words[self.len % MAX_TIED] = (first, last as u8);
        self.len += 1;
    }
}
