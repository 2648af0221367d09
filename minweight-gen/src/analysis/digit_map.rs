//! The first digits of the normal form of a real number: the paper's maps τ, for any form.
//!
//! This module places the number, and the walk finds its digits.

use num_bigint::BigInt;
use num_traits::Signed;

use super::branches::Branches;
use super::logarithm::bits_per_digit;
use super::span::{Span, spans};
use super::transitions::{Transition, recurrent};
use super::walk::{STRIDE, Walk};
use crate::algebra::{Base, Element, Interval};
use crate::{Error, Expansion, Limit, Numeration};

/// The first digits of a real number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Approximation {
    /// As many digits as were asked for, from the first that is not 0; the last ones may be zeros.
    /// Zero has no digits.
    pub word: Expansion,
    /// The number minus the value of the word.
    pub error: Element,
}

/// A normal form, prepared by [`Numeration::digit_map`] to expand many numbers.
#[derive(Clone, Debug)]
pub struct DigitMap<'a> {
    pub(super) numeration: &'a Numeration,
    branches: Branches<'a>,
    /// No normal word starts more than this many places above its value.
    head_room: usize,
    writes_all_negative: bool,
    writes_all_positive: bool,
}

impl<'a> DigitMap<'a> {
    /// The most digits of one expansion.
    pub const MAX_DIGITS: usize = 100_000;
    /// The most bits in a numerator or denominator.
    pub const MAX_BITS: u64 = 1 << 17;

    pub(super) fn new(numeration: &'a Numeration) -> Result<Self, Error> {
        let dfa = numeration.normal_form_dfa()?;
        let meter = &mut (numeration.allowance).meter("the intervals of the normal form");
        let (states, _) = recurrent(dfa);
        let is_recurrent = |state: u32| states.binary_search(&state).is_ok();
        let branches = Branches::new(numeration.ring(), dfa, is_recurrent, meter)?;
        let digits = numeration.alphabet().digits();
        let opposites: Vec<i8> = digits.iter().rev().map(|digit| -digit).collect();
        Ok(Self {
            numeration,
            head_room: branches.head_room(meter)?,
            branches,
            writes_all_negative: write_all_positive(numeration.base(), &opposites),
            writes_all_positive: write_all_positive(numeration.base(), digits),
        })
    }

    /// As [`Numeration::expand`].
    ///
    /// # Errors
    ///
    /// If the denominator is zero, and as [`expand_element`](Self::expand_element).
    pub fn expand(
        &self,
        numerator: &BigInt,
        denominator: &BigInt,
        digits: usize,
    ) -> Result<Approximation, Error> {
        check_size([numerator, denominator])?;
        let base = self.numeration.base();
        let value = Element::fraction(base, numerator.clone(), denominator.clone());
        let value = value.ok_or(Error::NotApplicable("the denominator is zero"))?;
        self.expand_element(&value, digits)
    }

    /// As [`Numeration::expand`], for any element of Q(β).
    ///
    /// ```
    /// use minweight_gen::{Config, algebra::Element};
    ///
    /// let supergolden = Config::parse("supergolden")?.resolve()?;
    /// let value = Element::from_word(supergolden.base(), &[1, 0, 1], 0); // β² + 1 = β³
    /// let found = supergolden.digit_map()?.expand_element(&value, 4)?;
    /// assert_eq!(found.word.to_string(), "1 0 0 0");
    /// assert!(found.error.is_zero());
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - Beyond [`MAX_DIGITS`](Self::MAX_DIGITS) or [`MAX_BITS`](Self::MAX_BITS), or for an element
    ///   of another base.
    /// - [`Error::Unwritable`] if no word over the alphabet, finite or endless, has this value.
    /// - Over budget. The stage says so if the choice between two digits could not be settled. In a
    ///   digit set that misses real numbers, only its period shows that a number is not one of them.
    pub fn expand_element(&self, value: &Element, digits: usize) -> Result<Approximation, Error> {
        if digits > Self::MAX_DIGITS {
            return Err(Limit::ExpandedDigits.error());
        }
        self.check(value)?;
        if value.is_zero() || digits == 0 {
            let (word, error) = (Expansion::default(), value.clone());
            return Ok(Approximation { word, error });
        }
        let allowance = &self.numeration.allowance;
        let (mut walk, point) = self.walk(value);
        let places = self.head_room + digits + STRIDE;
        walk.advance(places, &mut allowance.meter("the expansion"))?;

        let is_written = match value.sign().is_gt() {
            true => self.writes_all_positive,
            false => self.writes_all_negative,
        };
        let meter = &mut allowance.meter(match is_written {
            true => "the choice between two digits",
            false => "the proof that this digit set writes the number",
        });
        let zeros = |word: &[i8]| word.iter().take_while(|&&digit| digit == 0).count();
        let enough = |settled: &[i8]| is_written && settled.len() >= zeros(settled) + digits;
        let mut found = match walk.follow(enough, meter)? {
            Some(form) => form.endless().take(zeros(&form.digits) + digits).collect(),
            None => walk.settled,
        };
        found.truncate(zeros(&found) + digits);
        let exponent = point - found.len() as i64;
        let word = Expansion::new(found, exponent).without_leading_zeros();

        // In units of the last place the two nearly cancel, which keeps the denominators short.
        let base = value.base();
        let scaled = value * Element::power_of_beta(base, -exponent);
        let rest = scaled - Element::from_word(base, &word.digits, 0);
        let error = rest * Element::power_of_beta(base, exponent);
        Ok(Approximation { word, error })
    }

    /// Whether the intervals of the digits of each state only touch. Then thresholds on the
    /// remainder decide each digit, as in the paper's maps τ. Otherwise later digits have a say.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn has_thresholds(&self) -> Result<bool, Error> {
        let (_, rows) = recurrent(self.numeration.normal_form_dfa()?);
        let meter = &mut (self.numeration.allowance).meter("the intervals of the normal form");
        let hulls = spans(self.numeration.base(), &rows, meter)?;
        Ok(rows.iter().all(|row| {
            let piece = |&(digit, next): &Transition| hulls[next].after(digit);
            let pieces: Vec<Span> = row.iter().map(piece).collect();
            pieces.windows(2).all(|two| two[0].high == two[1].low)
        }))
    }

    pub(super) fn check(&self, value: &Element) -> Result<(), Error> {
        if value.base() != self.numeration.base() {
            return Err(Error::NotApplicable("the number belongs to another base"));
        }
        check_size(value.numerators().iter().chain([value.denominator()]))
    }

    /// A walk for `value`·β⁻ⁿ, and n, which leaves room for the first digit of any normal word.
    pub(super) fn walk(&self, value: &Element) -> (Walk<'_>, i64) {
        // The value is below 2^`bits` times the highest power of β that it has.
        let (base, numerators) = (value.base(), value.numerators());
        let sum: BigInt = numerators.iter().map(Signed::abs).sum();
        let bits = sum.bits() as i64 - value.denominator().bits() as i64 + 1;
        let highest = numerators.iter().rposition(|factor| factor.bits() > 0);
        let places = (Interval::from(bits) / bits_per_digit(base)).hi().ceil();
        let point = places as i64 + (highest.unwrap_or(0) + self.head_room) as i64;
        let small = value * Element::power_of_beta(base, -point);
        (Walk::new(&self.branches, &small), point)
    }
}

fn check_size<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> Result<(), Error> {
    let mut sizes = numbers.into_iter().map(BigInt::bits);
    match sizes.all(|bits| bits <= DigitMap::MAX_BITS) {
        true => Ok(()),
        false => Err(Limit::FractionBits.error()),
    }
}

/// Whether these ascending digits surely write every positive real number.
///
/// Digits from a to b write the whole interval [a, b]/(β − 1) if none of their gaps is longer than
/// it, and with a ≤ 0 < b its multiples by powers of β hold every positive number. The normal forms
/// of the prefixes of such a word have a limit, which is an endless normal word of the same value.
fn write_all_positive(base: &Base, digits: &[i8]) -> bool {
    let stretch = Element::beta(base) - Element::integer(base, 1);
    let gap = |left: &i8, right: &i8| i32::from(*right) - i32::from(*left);
    let mut gaps: Vec<i32> = digits.windows(2).map(|two| gap(&two[0], &two[1])).collect();
    gaps.sort_unstable();
    gaps.dedup();
    gaps.into_iter().any(|longest| {
        let mut runs = digits.chunk_by(|left, right| gap(left, right) <= longest);
        runs.any(|run| {
            let (least, most) = (&run[0], &run[run.len() - 1]);
            let length = Element::integer(base, gap(least, most));
            *least <= 0 && *most > 0 && Element::integer(base, longest) * &stretch <= length
        })
    })
}
