//! The paper's closing table: which system needs the fewest additions for m multiples of one point.
//!
//! Scalars up to M cost (1 + m·density)·log_β M additions, a line in m. One row is at most as dear as
//! another on a half-line of m. Where one base is a power of the other that is found exactly;
//! elsewhere it is bounded from within and without, and an answer is given only if the bounds agree.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::logarithm::bits_per_digit;
use super::reciprocal;
use crate::algebra::{Base, Element, Interval};
use crate::{Error, Limit, Numeration};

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
    /// The digits per bit: the additions per bit that prepare the point.
    pub digits_per_bit: Interval,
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
/// minimal weight. Rows that tie are both the cheapest.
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
/// As [`Numeration::statistics`], or if two costs agree to about 12 places at the end of a range and
/// neither base is a power of the other.
pub fn compare(systems: &[&Numeration]) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::new();
    for (system, numeration) in systems.iter().enumerate() {
        let bits = bits_per_digit(numeration.base());
        let least = numeration.statistics()?.density().clone();
        for (signed, density) in [(false, numeration.unsigned_density()?), (true, least)] {
            rows.push(Row {
                system,
                signed,
                per_bit: density.interval() / bits,
                digits_per_bit: Interval::from(1) / bits,
                density,
                cheapest: None,
            });
        }
    }
    for index in 0..rows.len() {
        let (mut surely, mut maybe) = (ALL, ALL);
        for rival in &rows {
            let (inner, outer) = no_dearer(&rows[index], rival);
            (surely, maybe) = (intersect(surely, inner), intersect(maybe, outer));
        }
        if surely != maybe {
            return Err(Limit::CloseCosts.error());
        }
        rows[index].cheapest = surely;
    }
    Ok(rows)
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

/// The m for which `row` surely costs no more than `rival`, and those for which it may.
fn no_dearer(row: &Row, rival: &Row) -> (Range, Range) {
    let exact = excess(row, rival).or_else(|| excess(rival, row).map(|(a, b)| (-a, -b)));
    if let Some((fixed, slope)) = exact {
        let range = not_positive(&fixed, &slope);
        return (range, range);
    }
    let fixed = row.digits_per_bit - rival.digits_per_bit;
    let slope = row.per_bit - rival.per_bit;
    // Only the signs matter, so both may be scaled by a power of two, and rounded outward.
    let bound = |round: fn(Interval) -> f64| {
        let scaled = |value: Interval| round(value * Interval::from(1 << 60)) as i128;
        let integer = |value: Interval| Element::integer(row.density.base(), scaled(value));
        not_positive(&integer(fixed), &integer(slope))
    };
    (bound(|x| x.hi().ceil()), bound(|x| x.lo().floor()))
}

/// If the rival's base is a power of the row's: a and b such that the row costs a + b·m more, per
/// digit of the rival.
fn excess(row: &Row, rival: &Row) -> Option<(Element, Element)> {
    let base = row.density.base();
    let exponent = (row.digits_per_bit / rival.digits_per_bit).mid().round() as i64;
    let power = Element::power_of_beta(base, exponent);
    // The rival's polynomial has no other real root from 1 up.
    let polynomial = rival.density.base().polynomial().coefficients();
    substitute(base, polynomial, &power).is_zero().then(|| {
        let density = substitute(base, rival.density.numerators(), &power)
            * reciprocal(&Element::integer(base, rival.density.denominator().clone()));
        let slope = Element::integer(base, exponent) * &row.density - density;
        (Element::integer(base, exponent - 1), slope)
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
