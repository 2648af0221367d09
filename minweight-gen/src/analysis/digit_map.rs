//! The paper's maps τ: z ↦ βz − y, which give the normal form of a real number digit by digit.
//!
//! The intervals of the edges of each state tile the state's interval, each closed below and open
//! above. Invariant: the remainder lies in the interval of the current state. A finite normal form
//! can go on with a far digit of either sign, so its value is never at an end, and the map finds it.

use num_bigint::BigInt;
use num_integer::Integer;

use super::graph::{Edge, recurrent};
use super::logarithm::bits_per_digit;
use super::span::{Span, spans};
use super::{cost, reciprocal};
use crate::algebra::{Element, Interval};
use crate::{Error, Expansion, Limit, Numeration};

const CUT_BITS: u32 = 2048;
const FLOAT_BITS: u32 = 52;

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

/// The map τ of a normal form, made by [`Numeration::digit_map`] to expand many numbers.
#[derive(Clone, Debug)]
pub struct DigitMap<'a> {
    numeration: &'a Numeration,
    /// The branches of each state, from the lowest interval up.
    branches: Vec<Vec<Branch>>,
}

#[derive(Clone, Debug)]
struct Branch {
    edge: Edge,
    /// The lower end of its interval, exactly and enclosed.
    start: Element,
    near_start: Interval,
}

impl Numeration {
    /// The first `digits` digits of the normal form of `numerator / denominator` in base β, in an
    /// integer system too. Where a number has two endless forms, this is the one of the paper's
    /// half-open intervals, which is the limit of the forms of the numbers just above.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("x - 2")?.resolve()?;
    /// let tenth = binary.expand(&1.into(), &10.into(), 5)?;
    /// assert_eq!((tenth.word.digits, tenth.word.exponent), (vec![1, 0, -1, 0, 1], -7));
    /// assert_eq!(tenth.error.to_string(), "-1/640");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`digit_map`](Self::digit_map) and [`DigitMap::expand`].
    pub fn expand(
        &self,
        numerator: &BigInt,
        denominator: &BigInt,
        digits: usize,
    ) -> Result<Approximation, Error> {
        self.digit_map()?.expand(numerator, denominator, digits)
    }

    /// The map that [`expand`](Self::expand) follows.
    ///
    /// # Errors
    ///
    /// [`Error::NotApplicable`] if the intervals of two digits overlap, so that the normal form has
    /// no such map; otherwise as [`normal_form_dfa`](Self::normal_form_dfa).
    pub fn digit_map(&self) -> Result<DigitMap<'_>, Error> {
        let (_, graph) = recurrent(self.normal_form_dfa()?);
        let meter = &mut self.allowance.meter("the intervals of the normal form");
        let hulls = spans(self.base(), &graph, meter)?;
        let tile = |row: &Vec<Edge>| {
            let piece = |&edge: &Edge| (hulls[edge.1].after(edge.0), edge);
            let mut pieces: Vec<(Span, Edge)> = row.iter().map(piece).collect();
            pieces.sort_by(|left, right| left.0.low.cmp(&right.0.low));
            if pieces.windows(2).any(|two| two[0].0.high != two[1].0.low) {
                return Err(Error::NotApplicable(
                    "this normal form has no map τ for real numbers: the intervals of its digits \
                     overlap, so no threshold decides the next digit",
                ));
            }
            let branch = |(span, edge): (Span, Edge)| Branch {
                edge,
                near_start: span.low.interval(),
                start: span.low,
            };
            Ok(pieces.into_iter().map(branch).collect())
        };
        Ok(DigitMap {
            numeration: self,
            branches: graph.iter().map(tile).collect::<Result<_, _>>()?,
        })
    }
}

impl DigitMap<'_> {
    /// The most digits of one expansion.
    pub const MAX_DIGITS: usize = 100_000;
    /// The most bits in a numerator or denominator.
    pub const MAX_BITS: u64 = 1 << 17;

    /// As [`Numeration::expand`].
    ///
    /// # Errors
    ///
    /// If the denominator is zero, beyond [`MAX_DIGITS`](Self::MAX_DIGITS) or
    /// [`MAX_BITS`](Self::MAX_BITS), or over budget.
    pub fn expand(
        &self,
        numerator: &BigInt,
        denominator: &BigInt,
        digits: usize,
    ) -> Result<Approximation, Error> {
        if digits > Self::MAX_DIGITS {
            return Err(Limit::ExpandedDigits.error());
        }
        if numerator.bits().max(denominator.bits()) > Self::MAX_BITS {
            return Err(Limit::FractionBits.error());
        }
        let base = self.numeration.base();
        let value = Element::fraction(base, numerator.clone(), denominator.clone())
            .ok_or(Error::NotApplicable("the denominator is zero"))?;
        if value.is_zero() || digits == 0 {
            let word = Expansion::default();
            return Ok(Approximation { word, error: value });
        }
        // Below β^(exponent − 1), the number is 0.0… in the initial state, whose interval holds ±0.1.
        let bits = numerator.bits() as i64 - denominator.bits() as i64 + 1;
        let places = Interval::from(bits) / bits_per_digit(base);
        let mut word = Expansion::new(Vec::new(), places.hi().ceil() as i64 + 1);
        let mut rest = Remainder::new(&(value * Element::power_of_beta(base, -word.exponent)));
        let meter = &mut self.numeration.allowance.meter("the expansion");
        let mut state = 0;
        while word.digits.len() < digits {
            meter.spend(cost(&rest.scaled).pow(2) / 64)?;
            let run = self.run(&mut state, &rest, digits - word.digits.len());
            rest.shift_out(&run);
            word.exponent -= run.len() as i64;
            let started = !word.digits.is_empty();
            let kept = run.iter().skip_while(|&&digit| !started && digit == 0);
            word.digits.extend(kept);
        }
        let error = rest.scaled
            * Element::power_of_beta(base, word.exponent)
            * reciprocal(&Element::integer(base, rest.scale));
        Ok(Approximation { word, error })
    }

    /// The next digits, at least one and at most `most`.
    ///
    /// The remainder can be long, so it is cut to a few thousand bits, and that to a float, which
    /// decides a few dozen digits at a time. Only a digit next to a threshold needs the whole.
    fn run(&self, state: &mut usize, rest: &Remainder, most: usize) -> Vec<i8> {
        let base = self.numeration.base();
        let spare_bits = Interval::from(i64::from(CUT_BITS - FLOAT_BITS));
        let most = most.min((spare_bits / bits_per_digit(base)).lo() as usize);
        let (mut run, mut cut) = (Vec::new(), rest.cut());
        loop {
            // One unit is lost to this floor, and the cut has grown to at most one more.
            let units = Interval::from(&cut.floor(FLOAT_BITS)) + Interval::new(0.0, 2.0);
            let mut near = units / Interval::from(1 << FLOAT_BITS);
            let start = run.len();
            while let Some(edge) = self.certain(*state, near).filter(|_| run.len() < most) {
                near = near * base.beta() - Interval::point(edge.0.into());
                run.push(edge.0);
                *state = edge.1;
            }
            if run.len() == start {
                break;
            }
            cut.shift_out(&run[start..]);
        }
        if run.is_empty() {
            let branches = &self.branches[*state];
            let index = branches[1..].partition_point(|branch| rest.reaches(&branch.start));
            run.push(branches[index].edge.0);
            *state = branches[index].edge.1;
        }
        run
    }

    /// The edge that all numbers in `near` take, if they take the same.
    fn certain(&self, state: usize, near: Interval) -> Option<Edge> {
        let branches = &self.branches[state];
        let surely = branches[1..].partition_point(|branch| branch.near_start.hi() <= near.lo());
        let maybe = branches[1..].partition_point(|branch| branch.near_start.lo() <= near.hi());
        (surely == maybe).then_some(branches[surely].edge)
    }
}

/// The number `scaled / scale`, left unreduced because a gcd per step would cost more than the rest.
struct Remainder {
    /// In Z[β].
    scaled: Element,
    /// Positive.
    scale: BigInt,
}

impl Remainder {
    fn new(value: &Element) -> Self {
        Self {
            scaled: Element::from_coefficients(value.base(), value.numerators()),
            scale: value.denominator().clone(),
        }
    }

    fn integer(&self, value: impl Into<BigInt>) -> Element {
        Element::integer(self.scaled.base(), value)
    }

    /// The floor of 2^`bits` times the number.
    fn floor(&self, bits: u32) -> BigInt {
        let floor = (&self.scaled * self.integer(BigInt::from(1) << bits)).floor();
        floor.div_floor(&self.scale)
    }

    /// The number, rounded down to [`CUT_BITS`] places.
    fn cut(&self) -> Self {
        Self {
            scaled: self.integer(self.floor(CUT_BITS)),
            scale: BigInt::from(1) << CUT_BITS,
        }
    }

    fn reaches(&self, threshold: &Element) -> bool {
        self.scaled >= threshold * self.integer(self.scale.clone())
    }

    /// Applies τ once for each digit.
    fn shift_out(&mut self, digits: &[i8]) {
        let base = self.scaled.base();
        self.scaled = &self.scaled * Element::power_of_beta(base, digits.len() as i64)
            - Element::from_word(base, digits, 0) * self.integer(self.scale.clone());
    }
}
