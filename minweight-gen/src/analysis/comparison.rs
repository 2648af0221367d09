//! The paper's closing table: which system needs the fewest additions for m multiples of one point.
//!
//! Scalars up to M take (a + m·density)·log_β M additions, where a fills the table for one term. That
//! is a line in m, so one row is at most as dear as another on a half-line of m. Where one base is a
//! power of the other that is found exactly; elsewhere it is bounded from within and without, and an
//! answer is given only if the bounds agree.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::logarithm::bits_per_digit;
use super::reciprocal;
use super::statistics::density;
use crate::algebra::{Base, Element, Interval};
use crate::ring::Ring;
use crate::{Error, Limit, Numeration, Weight};

/// A line of the table that [`compare`] makes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The system's index in the list.
    pub system: usize,
    /// Whether the row is for expansions of minimal weight, and not for greedy ones.
    pub signed: bool,
    /// The mean weight per digit.
    pub density: Element,
    /// The mean weight per bit: the additions per bit of each multiple.
    pub per_bit: Interval,
    /// The digits per bit, and so the terms of the table.
    pub digits_per_bit: Interval,
    /// The additions that fill the table for one term, with a doubling counted as one.
    ///
    /// The recurrence is run as the runtime's `precompute` runs it: 1 in base 2 and for Fibonacci, 2
    /// for Tribonacci, 4 in base 10. With the Hamming weight a digit d is a single addition, so the
    /// table has d·Uⱼ·P for each size of a digit, and the recurrence is run for each.
    pub additions_per_term: u64,
    /// The product of the last two: the additions per bit that prepare the point.
    pub table_per_bit: Interval,
    /// The numbers of multiples, from 1 up, for which no row is cheaper; `None` if there are none.
    pub cheapest: Option<Multiples>,
}

/// A range of numbers of multiples of one point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiples {
    /// The least.
    pub from: u64,
    /// The greatest, or `None` if the range has no end.
    pub to: Option<u64>,
}

/// Two rows for each system, in the order of the list: its greedy expansions, then its expansions of
/// minimal weight, both under the system's own weight. Rows that tie are both the cheapest.
///
/// ```
/// use minweight_gen::{Config, analysis::compare};
///
/// let binary = Config::parse("binary")?.resolve()?;
/// let golden = Config::parse("golden")?.resolve()?;
/// let rows = compare(&[&binary, &golden])?;
/// assert_eq!(rows[3].cheapest.map(|multiples| multiples.from), Some(10));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
///
/// # Errors
///
/// As [`Numeration::statistics`], or if two counts agree to about 12 places at the end of a range and
/// neither base is a power of the other.
pub fn compare(systems: &[&Numeration]) -> Result<Vec<Row>, Error> {
    let means = systems.iter().map(|&it| Ok((it, density(it)?)));
    compare_means(&means.collect::<Result<Vec<_>, Error>>()?)
}

/// As [`compare`], with the exact mean of the least weight per digit given for each system. That
/// needs no automaton, so it serves for digit sets whose mean is known in another way.
///
/// ```
/// use minweight_gen::{Config, algebra::Element, analysis::compare_means};
///
/// let [seven, eight] = [7, 8].map(|w| Config::parse("binary")?.window(w).resolve());
/// let (seven, eight) = (seven?, eight?);
/// let one_in = |count: u32| Element::fraction(seven.base(), 1, count).unwrap();
/// let rows = compare_means(&[(&seven, one_in(8)), (&eight, one_in(9))])?;
/// // 32 + m/8 = 64 + m/9
/// assert_eq!(rows[3].cheapest.map(|multiples| multiples.from), Some(2304));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
///
/// # Errors
///
/// If a mean belongs to another base than its system, over budget, or for counts that are too close,
/// as in [`compare`].
pub fn compare_means(systems: &[(&Numeration, Element)]) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::new();
    for (system, (numeration, least)) in systems.iter().enumerate() {
        if least.base() != numeration.base() {
            return Err(Error::NotApplicable("the mean belongs to another base"));
        }
        let bits = bits_per_digit(numeration.base());
        let greedy = numeration.unsigned_density()?;
        for (signed, density) in [(false, greedy), (true, least.clone())] {
            let additions = stored_multiples(numeration, signed) * additions(numeration.ring());
            rows.push(Row {
                system,
                signed,
                per_bit: density.interval() / bits,
                digits_per_bit: Interval::from(1) / bits,
                additions_per_term: additions,
                table_per_bit: Interval::from(additions as i64) / bits,
                density,
                cheapest: None,
            });
        }
    }
    for index in 0..rows.len() {
        let (mut surely, mut maybe) = (ALL, ALL);
        for other in &rows {
            let (inner, outer) = no_dearer(&rows[index], other);
            (surely, maybe) = (intersect(surely, inner), intersect(maybe, outer));
        }
        if surely != maybe {
            return Err(Limit::CloseCosts.error());
        }
        rows[index].cheapest = surely;
    }
    Ok(rows)
}

/// The additions that give a term from the earlier ones: each coefficient by doubling and adding,
/// and then their sum.
fn additions(ring: &Ring) -> u64 {
    let sizes = ring.recurrence.iter().map(|factor| factor.unsigned_abs());
    let each = sizes.filter_map(|size| Some(size.checked_ilog2()? + size.count_ones()));
    each.map(u64::from).sum::<u64>() - 1
}

/// The points that the table holds for each term.
fn stored_multiples(numeration: &Numeration, signed: bool) -> u64 {
    let alphabet = numeration.alphabet();
    match (alphabet.weight(), signed) {
        (Weight::Absolute, _) => 1,
        (Weight::Hamming, true) => {
            let is_used = |&size: &i8| alphabet.contains(size) || alphabet.contains(-size);
            (1..=alphabet.max_digit()).filter(is_used).count() as u64
        }
        (Weight::Hamming, false) => {
            let (base, beta) = (numeration.base(), Element::beta(numeration.base()));
            let digits = (1..).take_while(|&digit: &u64| Element::integer(base, digit) < beta);
            digits.count() as u64
        }
    }
}

type Range = Option<Multiples>;

const ALL: Range = Some(Multiples { from: 1, to: None });

fn intersect(left: Range, right: Range) -> Range {
    let (left, right) = (left?, right?);
    let from = left.from.max(right.from);
    let to = left.to.into_iter().chain(right.to).min();
    to.is_none_or(|to| from <= to)
        .then_some(Multiples { from, to })
}

/// The m for which `row` is surely no dearer than `other`, and those for which it may be.
fn no_dearer(row: &Row, other: &Row) -> (Range, Range) {
    let exact = excess(row, other).or_else(|| excess(other, row).map(|(a, b)| (-a, -b)));
    if let Some((fixed, slope)) = exact {
        let range = not_positive(&fixed, &slope);
        return (range, range);
    }
    let fixed = row.table_per_bit - other.table_per_bit;
    let slope = row.per_bit - other.per_bit;
    // Only the signs matter, so both may be scaled by a power of two, and rounded outward.
    let bound = |round: fn(Interval) -> f64| {
        let scaled = |value: Interval| round(value * Interval::from(1 << 60)) as i128;
        let integer = |value: Interval| Element::integer(row.density.base(), scaled(value));
        not_positive(&integer(fixed), &integer(slope))
    };
    (bound(|x| x.hi().ceil()), bound(|x| x.lo().floor()))
}

/// If the other's base is a power of the row's: a and b such that the row takes a + b·m more, per
/// digit of the other.
fn excess(row: &Row, other: &Row) -> Option<(Element, Element)> {
    let base = row.density.base();
    let exponent = (row.digits_per_bit / other.digits_per_bit).mid().round() as i64;
    let power = Element::power_of_beta(base, exponent);
    // The other's polynomial has no other real root from 1 up.
    let polynomial = other.density.base().polynomial().coefficients();
    substitute(base, polynomial, &power).is_zero().then(|| {
        let density = substitute(base, other.density.numerators(), &power)
            * reciprocal(&Element::integer(base, other.density.denominator().clone()));
        let slope = Element::integer(base, exponent) * &row.density - density;
        let fixed = exponent * row.additions_per_term as i64 - other.additions_per_term as i64;
        (Element::integer(base, fixed), slope)
    })
}

fn substitute(base: &Base, ascending: &[BigInt], point: &Element) -> Element {
    let descending = ascending.iter().rev();
    descending.fold(Element::integer(base, 0), |sum, coefficient| {
        sum * point + Element::integer(base, coefficient.clone())
    })
}

/// The m from 1 up with `fixed` + `slope`·m ≤ 0. An end beyond `u64` is given as `u64::MAX`.
fn not_positive(fixed: &Element, slope: &Element) -> Range {
    let Some(room) = (-fixed).checked_div(&slope.abs()) else {
        return ALL.filter(|_| fixed.sign().is_le());
    };
    let count = |m: BigInt| m.max(0.into()).to_u64().unwrap_or(u64::MAX);
    let (from, to) = match slope.sign().is_gt() {
        true => (1, Some(count(room.floor()))),
        false => (count(-room.floor()), None),
    };
    intersect(ALL, Some(Multiples { from, to }))
}
