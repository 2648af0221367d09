//! The rules that pick one minimal expansion per value.

use std::fmt;

use crate::alphabet::Alphabet;
use crate::automata::Dfa;
use crate::ring::Places;
use crate::{Error, Expansion, FormFault, Limit};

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

/// Factors to avoid. As a rule the opposite of each is avoided too, so that the form commutes with
/// negation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors {
    pub(crate) avoided: Vec<Vec<i8>>,
    pub(crate) allowed_at_end: Vec<Vec<i8>>,
    pub(crate) without_opposites: bool,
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

    /// Whether the opposite of each factor is avoided, or allowed at the end, along with it.
    #[must_use]
    pub const fn with_opposites(&self) -> bool {
        !self.without_opposites
    }

    /// The largest size of a digit in a factor.
    pub(crate) fn largest_digit(&self) -> i8 {
        let digits = self.avoided.iter().flatten();
        digits
            .map(|digit| digit.saturating_abs())
            .max()
            .unwrap_or(0)
    }

    /// The factors, and their opposites if those count too.
    fn signed(&self, factors: &[Vec<i8>]) -> Vec<Vec<i8>> {
        let opposites = factors.iter().filter(|_| self.with_opposites());
        let opposites = opposites.map(|factor| opposite(factor));
        factors.iter().cloned().chain(opposites).collect()
    }

    /// Refuses factors that cannot define a form over this alphabet.
    pub(crate) fn check(&self, alphabet: &Alphabet, places: &Places) -> Result<(), Error> {
        let word = |factor: &Vec<i8>| Expansion::new(factor.clone(), 0);
        if self.avoided.iter().map(Vec::len).sum::<usize>() > Self::MAX_DIGITS {
            return Err(Limit::FactorDigits.error());
        }
        if places.go_on_for_ever() && !self.allowed_at_end.is_empty() {
            return Err(Error::NotApplicable(
                "only an integer system can allow factors at the end: a real word has no last place",
            ));
        }
        let avoided = self.signed(&self.avoided);
        if let Some(factor) = self
            .allowed_at_end
            .iter()
            .find(|factor| !avoided.contains(factor))
        {
            return Err(FormFault::NotAvoided(word(factor)).into());
        }
        for factor in &self.avoided {
            if factor.iter().all(|&digit| digit == 0) {
                return Err(FormFault::OnlyZeros.into());
            }
            if !factor.iter().all(|&digit| alphabet.contains(digit)) {
                return Err(FormFault::OutsideAlphabet(word(factor)).into());
            }
        }
        Ok(())
    }

    /// The words that avoid the factors when zeros stand before them and, in a real base, after.
    pub(crate) fn language(&self, alphabet: &Alphabet, places: &Places) -> Dfa {
        let (max_digit, at_end) = (alphabet.max_digit(), self.signed(&self.allowed_at_end));
        let dfa = Dfa::avoiding(max_digit, &self.signed(&self.avoided), &at_end);
        let dfa = dfa.over(max_digit, |digit| alphabet.contains(digit));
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
        let may_end = |state: u32| !places.go_on_for_ever() || after_zeros(state).is_some();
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
    pub(crate) fn default_for(places: &Places) -> Self {
        // Each form keeps this many zeros between two digits, and one more between equal ones.
        let (gap, start): (usize, &[i64]) = match places.ring.recurrence[..] {
            [1, 1] => (2, &[1, 2]),
            [1, 1, 1] => (1, &[1, 2, 4]),
            [0, 1, 1] => (6, &[1, 2, 3, 4]),
            _ => return Self::Greatest,
        };
        let pair = |zeros: usize, last: i8| [vec![1], vec![0; zeros], vec![last]].concat();
        let close = (0..gap).flat_map(|zeros| [pair(zeros, 1), pair(zeros, -1)]);
        let allowed_at_end = match &places.sequence {
            Some(system) if system.start() != start => return Self::Greatest,
            Some(_) if gap == 6 => vec![pair(6, 1), pair(5, 1), pair(5, -1), pair(4, -1)],
            _ => Vec::new(),
        };
        Self::Avoiding(Factors {
            avoided: close.chain([pair(gap, 1)]).collect(),
            allowed_at_end,
            without_opposites: false,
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
        let (and_opposites, or_opposite) = match factors.with_opposites() {
            true => (" and their opposites", " or an opposite"),
            false => ("", ""),
        };
        write!(f, "avoids {}{and_opposites}", list(&factors.avoided))?;
        match &factors.allowed_at_end[..] {
            [] => Ok(()),
            allowed => write!(f, ", but may end in {}{or_opposite}", list(allowed)),
        }
    }
}
