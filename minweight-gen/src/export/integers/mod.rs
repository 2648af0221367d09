//! Integers for the theorem prover Walnut, which knows an integer n ≥ 0 only as its *numeral*: the
//! one word that a numeration system gives it.

mod greedy;
mod sum;

use std::cmp::Ordering;

use num_bigint::BigInt;

use self::greedy::{greedy_words, rising_terms};
use self::sum::{Summand, by_sign};
use super::json::list;
use super::table::{Letter, State, Table, Track, determinized, one_track};
use super::{Format, written};
use crate::automata::Dfa;
use crate::ring::{Ring, Sequence};
use crate::{Error, Numeration};

const REAL_BASE: Error = Error::NotApplicable(
    "only in an integer system does a word stand for an integer: give start terms",
);
const FORM_OF_ONE: Error = Error::NotApplicable(
    "Walnut takes the word `1` for the integer 1, but here that is not its normal form: use greedy \
     numerals",
);
const FORMS_WITH_GAPS: Error = Error::NotApplicable(
    "Walnut needs a numeral for every integer from 0 up, but this digit set cannot write them all: \
     use greedy numerals",
);
const BAD_NAME: Error = Error::NotApplicable(
    "the name of a Walnut numeration system is an ASCII letter and then letters or digits, with or \
     without `msd_` in front",
);
const TAKEN_NAME: Error = Error::NotApplicable(
    "Walnut has this name for other numerals: `msd_2`, `msd_3`, …, `msd_fib` and `msd_trib` are for \
     the greedy ones in those systems",
);

const PREFIX: &str = "msd_";

/// Walnut's systems other than the integer bases: a name, a recurrence and start terms.
const NAMED_SYSTEMS: [(&str, &[i64], &[i64]); 2] =
    [("fib", &[1, 1], &[1, 2]), ("trib", &[1, 1, 1], &[1, 2, 4])];

/// How Walnut is to write an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Numerals {
    /// In Walnut's own system for the base, whatever the start terms of the words: `msd_2`,
    /// `msd_3`, … for an integer base, `msd_fib` or `msd_trib`. In other bases, as
    /// [`Greedy`](Self::Greedy).
    #[default]
    Standard,
    /// Greedily, in the terms of the system. If they do not rise from 1, then in 1 and those that
    /// are above all earlier ones. The name is `msd_greedy`, unless Walnut has one.
    Greedy,
    /// As its normal form, with signed digits. The name is `msd_normal`.
    NormalForm,
}

/// The integers n ≥ 0 of a Walnut numeration system, and their relation to the words of a system.
///
/// ```
/// use minweight_gen::export::{Format, Integers, Numerals};
///
/// let fibonacci = minweight_gen::Config::parse("golden")?.integers().resolve()?;
/// let integers = Integers::new(&fibonacci, Numerals::Standard)?;
/// assert!(integers.render_value(Format::Walnut)?.starts_with("{-1,0,1} msd_fib\n"));
///
/// let signed = Integers::new(&fibonacci, Numerals::NormalForm)?.named("signed")?;
/// let (file, text) = &signed.custom_base()?[1];
/// assert_eq!(file, "msd_signed_addition.txt");
/// assert!(text.starts_with("{0,1,-1} {0,1,-1} {0,1,-1}\n"));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Integers<'a> {
    numeration: &'a Numeration,
    /// The terms of the words.
    system: &'a Sequence,
    /// The numerals with any leading zeros. Each n ≥ 0 has exactly one, and that of 1 is `1`.
    numerals: Dfa,
    /// The terms of the numerals.
    terms: Sequence,
    name: String,
}

impl<'a> Integers<'a> {
    /// Finds the numerals.
    ///
    /// # Errors
    ///
    /// In a real base, over budget, or if a greedy digit is above 127. Normal forms cannot serve
    /// unless every n ≥ 0 has one and that of 1 is the word `1`.
    pub fn new(numeration: &'a Numeration, numerals: Numerals) -> Result<Self, Error> {
        let (ring, system) = (numeration.ring(), numeration.sequence().ok_or(REAL_BASE)?);
        let standard = standard_system(ring)?;
        let terms = match &standard {
            Some((_, terms)) if numerals == Numerals::Standard => terms.clone(),
            _ if numerals == Numerals::NormalForm => return Self::of_forms(numeration, system),
            _ => rising_terms(ring, system)?,
        };
        let standard = standard.filter(|(_, standard)| standard.start() == terms.start());
        let meter = &mut numeration.allowance.meter("the automaton of greedy words");
        Ok(Self {
            numeration,
            system,
            numerals: greedy_words(ring, &terms, meter)?,
            terms,
            name: PREFIX.to_owned() + standard.as_ref().map_or("greedy", |(name, _)| name),
        })
    }

    fn of_forms(numeration: &'a Numeration, system: &'a Sequence) -> Result<Self, Error> {
        let forms = numeration.normal_form_dfa()?;
        if system.start()[0] != 1 || !forms.accepts(&[1]) {
            return Err(FORM_OF_ONE);
        }
        if !numeration.is_complete()
            && !Self::new(numeration, Numerals::Greedy)?.are_all_in(forms)?
        {
            return Err(FORMS_WITH_GAPS);
        }
        let summand = Summand {
            words: forms,
            terms: system,
            sign: 1,
        };
        let meter = &mut numeration.allowance.meter("the automaton of numerals");
        let natural = by_sign(numeration.ring(), &[summand], Ordering::is_ge, meter)?;
        Ok(Self {
            numeration,
            system,
            numerals: as_dfa(&natural, forms.max_digit()),
            terms: system.clone(),
            name: format!("{PREFIX}normal"),
        })
    }

    /// The same under another name, such as `padovan` or `msd_padovan`.
    ///
    /// # Errors
    ///
    /// If Walnut could not read the name, or has it for other numerals.
    pub fn named(self, name: &str) -> Result<Self, Error> {
        let bare = name.strip_prefix(PREFIX).unwrap_or(name);
        let name = format!("{PREFIX}{bare}");
        let is_number = !bare.is_empty() && bare.bytes().all(|byte| byte.is_ascii_digit());
        let is_word = bare.starts_with(|first: char| first.is_ascii_alphabetic())
            && bare.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if name == self.name {
            Ok(self)
        } else if is_number || NAMED_SYSTEMS.iter().any(|system| system.0 == bare) {
            Err(TAKEN_NAME)
        } else if is_word {
            Ok(Self { name, ..self })
        } else {
            Err(BAD_NAME)
        }
    }

    /// Walnut's name for the numeration system, such as `msd_fib`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The minimal DFA that reads any word over the alphabet on its first track and the numeral of
    /// its value on the second, both padded with leading zeros to one length. A word of negative
    /// value has no numeral.
    ///
    /// JSON has the key `numerals`: an object with their `name`, `start` terms and `digits`.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn render_value(&self, format: Format) -> Result<String, Error> {
        let alphabet = self.numeration.alphabet();
        let loops = alphabet.digits().iter().map(|&digit| (digit, 0));
        let all_words = Dfa::from_transitions(alphabet.max_digit(), [(true, loops)]);
        let digits = self.digits();
        let (name, start) = (&self.name, list(self.terms.start()));
        let numerals = format!(
            r#"{{"name":"{name}","start":{start},"digits":{}}}"#,
            list(&digits)
        );
        let mut integer = Track::over(&digits);
        integer.system = Some(self.name.clone());
        let tracks = vec![Track::over(alphabet.digits()), integer];
        let mut table = Table::new(self.numeration, "value", tracks, self.values(&all_words)?);
        table.keys.push(("numerals", numerals));
        Ok(written(&table, format))
    }

    /// The name and the text of each file for Walnut's folder `Custom Bases`: the numerals, the
    /// relation x + y = z, and the relation x < y.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn custom_base(&self) -> Result<[(String, String); 3], Error> {
        // Walnut pads with the first digit of a header, so that must be 0.
        let mut digits = self.digits();
        digits.sort_by_key(|digit| (digit.abs(), -digit));
        let file = |ending: &str, tracks: usize, states| {
            let tracks = vec![Track::over(&digits); tracks];
            let table = Table::new(self.numeration, "numerals", tracks, states);
            (
                format!("{}{ending}.txt", self.name),
                written(&table, Format::Walnut),
            )
        };
        let (plus, minus) = (self.summand(1), self.summand(-1));
        let addition = self.relation("the adder", &[plus, plus, minus], Ordering::Equal)?;
        let order = self.relation("the comparator", &[plus, minus], Ordering::Less)?;
        Ok([
            file("", 1, one_track(&self.numerals)),
            file("_addition", 3, addition),
            file("_less_than", 2, order),
        ])
    }

    /// The digits that occur in numerals, ascending.
    fn digits(&self) -> Vec<i8> {
        let mut digits: Vec<i8> = self.numerals.digits().collect();
        let states = 0..self.numerals.states() as u32;
        digits.retain(|&digit| {
            states
                .clone()
                .any(|it| self.numerals.next(it, digit).is_some())
        });
        digits
    }

    const fn summand(&self, sign: i64) -> Summand<'_> {
        Summand {
            words: &self.numerals,
            terms: &self.terms,
            sign,
        }
    }

    fn relation(
        &self,
        stage: &'static str,
        summands: &[Summand<'_>],
        wanted: Ordering,
    ) -> Result<Vec<State>, Error> {
        let meter = &mut self.numeration.allowance.meter(stage);
        by_sign(
            self.numeration.ring(),
            summands,
            |sign| sign == wanted,
            meter,
        )
    }

    /// Relates each of `words` to the numeral of its value.
    fn values(&self, words: &Dfa) -> Result<Vec<State>, Error> {
        let (terms, sign) = (self.system, 1);
        let summands = [Summand { words, terms, sign }, self.summand(-1)];
        self.relation("the automaton of values", &summands, Ordering::Equal)
    }

    /// Whether each of these integers is the value of one of `words`.
    fn are_all_in(&self, words: &Dfa) -> Result<bool, Error> {
        let mut states = self.values(words)?;
        for (letter, _) in states.iter_mut().flat_map(|state| &mut state.row) {
            *letter = Letter::of(letter.digits()[1]);
        }
        let meter = &mut self.numeration.allowance.meter("the automaton of values");
        let written = as_dfa(&determinized(&states, meter)?.0, self.numerals.max_digit());
        Ok(self.numerals.word_outside(&written).is_none())
    }
}

/// The name and the terms of Walnut's own system for the base.
fn standard_system(ring: &Ring) -> Result<Option<(String, Sequence)>, Error> {
    let mut named = NAMED_SYSTEMS.iter();
    let (name, start) = match (
        &ring.recurrence[..],
        named.find(|it| it.1 == ring.recurrence),
    ) {
        ([base], _) => (base.to_string(), &[1][..]),
        (_, Some(&(name, _, start))) => (name.to_owned(), start),
        _ => return Ok(None),
    };
    let start: Vec<BigInt> = start.iter().map(|&term| term.into()).collect();
    Ok(Some((name, Sequence::new(ring, &start)?)))
}

/// The DFA of states with one track.
fn as_dfa(states: &[State], max_digit: i8) -> Dfa {
    let transition = |&(letter, target): &(Letter, u32)| (letter.digits()[0] as i8, target);
    let states = states.iter();
    Dfa::from_transitions(
        max_digit,
        states.map(|it| (it.accepting, it.row.iter().map(transition))),
    )
}
