//! The rules that pick one minimal expansion per value.

use std::fmt;

use crate::automata::Dfa;
use crate::carries::Ring;
use crate::system::Sequence;
use crate::{Error, Expansion, FormFault};

/// Which minimal expansion of each value is its normal form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalForm {
    /// The one whose digits, in absolute value, are lexicographically greatest: it starts as high as
    /// it can, with as large a digit as it can, and so on. No two minimal expansions tie, since
    /// their difference would be twice a part of one of them that has the value 0.
    Greatest,
    /// The one that avoids some factors.
    Avoiding(Factors),
}

/// Factors to avoid. The opposite of each is avoided too, so the form commutes with negation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors {
    pub(crate) avoided: Vec<Vec<i8>>,
    pub(crate) allowed_at_end: Vec<Vec<i8>>,
}

impl Factors {
    /// The most digits in all factors together.
    pub const MAX_DIGITS: usize = 10_000;

    /// The factors, without their opposites.
    #[must_use]
    pub fn avoided(&self) -> &[Vec<i8>] {
        &self.avoided
    }

    /// Those of them that may still be the last digits of an integer.
    #[must_use]
    pub fn allowed_at_end(&self) -> &[Vec<i8>] {
        &self.allowed_at_end
    }

    /// The largest digit that a factor mentions, after checking them against the alphabet.
    pub(crate) fn largest_digit(&self, max_digit: i8, is_system: bool) -> Result<i8, Error> {
        let word = |factor: &Vec<i8>| Expansion::new(factor.clone(), 0);
        if self.avoided.iter().map(Vec::len).sum::<usize>() > Self::MAX_DIGITS {
            return Err(Error::Limit("the factors have more than 10,000 digits"));
        }
        if !is_system && !self.allowed_at_end.is_empty() {
            return Err(Error::NotApplicable(
                "only an integer system can allow factors at the end: a real word has no last place",
            ));
        }
        if let Some(factor) = self.allowed_at_end.iter().find(|factor| {
            !self.avoided.contains(factor) && !self.avoided.contains(&opposite(factor))
        }) {
            return Err(FormFault::NotAvoided(word(factor)).into());
        }
        let mut largest = 0;
        for factor in &self.avoided {
            match factor.iter().map(|digit| digit.unsigned_abs()).max() {
                None | Some(0) => return Err(FormFault::OnlyZeros.into()),
                Some(size) if size > max_digit as u8 => {
                    return Err(FormFault::OutsideAlphabet(word(factor)).into());
                }
                Some(size) => largest = largest.max(size as i8),
            }
        }
        Ok(largest)
    }

    /// The words that avoid the factors when zeros stand before them and, in a real base, after.
    pub(crate) fn language(&self, max_digit: i8, is_system: bool) -> Dfa {
        let both_signs = |factors: &[Vec<i8>]| -> Vec<Vec<i8>> {
            let pairs = factors
                .iter()
                .map(|factor| [factor.clone(), opposite(factor)]);
            pairs.flatten().collect()
        };
        let at_end = both_signs(&self.allowed_at_end);
        let dfa = Dfa::avoiding(max_digit, &both_signs(&self.avoided), &at_end);
        let longest = self.avoided.iter().map(Vec::len).max().unwrap_or(0);
        let after_zeros = |state: u32| (0..longest).try_fold(state, |state, _| dfa.next(state, 0));
        let initial = after_zeros(0).expect("every factor has a digit other than 0");
        // The state after leading zeros trades its number with the initial one.
        let swap = |state: u32| match state {
            0 => initial,
            _ if state == initial => 0,
            _ => state,
        };
        let states = || (0..dfa.states() as u32).map(swap);
        let row = |state: u32| {
            let dfa = &dfa;
            (dfa.digits()).map(move |digit| dfa.next(state, digit).map_or(Dfa::DEAD, swap))
        };
        let may_end = |state: u32| is_system || after_zeros(state).is_some();
        let accepting = states().map(|state| dfa.is_accepting(state) && may_end(state));
        Dfa::from_rows(
            max_digit,
            states().flat_map(row).collect(),
            accepting.collect(),
        )
        .minimized()
    }
}

fn opposite(factor: &[i8]) -> Vec<i8> {
    factor.iter().map(|digit| digit.wrapping_neg()).collect()
}

impl NormalForm {
    /// The paper's form for its three bases and their systems F, T and S; otherwise the greatest.
    /// The paper's factors are only the input: they are proved like any others.
    pub(crate) fn default_for(ring: &Ring, system: Option<&Sequence>) -> Self {
        // Each form keeps this many zeros between two digits, and one more between equal ones.
        let (gap, start): (usize, &[i64]) = match ring.recurrence[..] {
            [1, 1] => (2, &[1, 2]),
            [1, 1, 1] => (1, &[1, 2, 4]),
            [0, 1, 1] => (6, &[1, 2, 3, 4]),
            _ => return Self::Greatest,
        };
        let pair = |zeros: usize, last: i8| [vec![1], vec![0; zeros], vec![last]].concat();
        let close = (0..gap).flat_map(|zeros| [pair(zeros, 1), pair(zeros, -1)]);
        let allowed_at_end = match system {
            Some(system) if system.start() != start => return Self::Greatest,
            Some(_) if gap == 6 => vec![pair(6, 1), pair(5, 1), pair(5, -1), pair(4, -1)],
            _ => Vec::new(),
        };
        Self::Avoiding(Factors {
            avoided: close.chain([pair(gap, 1)]).collect(),
            allowed_at_end,
        })
    }
}

impl fmt::Display for NormalForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Avoiding(factors) = self else {
            return f.write_str("the lexicographically greatest by absolute value");
        };
        let list = |factors: &[Vec<i8>]| {
            let words = factors.iter().map(|factor| format!("{factor:?}"));
            words.collect::<Vec<String>>().join(", ")
        };
        write!(f, "avoids {} and their opposites", list(&factors.avoided))?;
        match &factors.allowed_at_end[..] {
            [] => Ok(()),
            allowed => write!(f, ", but may end in {} or an opposite", list(allowed)),
        }
    }
}
