//! Whether the argument of `RootOf` and its like selects β: another root is another number.
//!
//! Invariant: a range or an approximation is accepted only where certified enclosures prove it.

use num_bigint::BigInt;

use super::printed::{bare, unknown};
use crate::algebra::{Base, Complex, Interval, Polynomial};
use crate::text::error::quote;
use crate::text::scanner::Scanner;
use crate::text::{ParseError, parse_real};

/// Each system lists the real roots first, in increasing order, so β is the last of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbering {
    /// From 1, and the positive roots before all others. A range or a nearby number may stand
    /// in place of the index.
    Maple,
    /// From 1.
    Mathematica,
    /// From 0, or backwards from -1.
    SymPy,
}

/// A numerator and a positive denominator.
type Fraction = (BigInt, BigInt);

pub(super) fn check(
    polynomial: &Polynomial,
    numbering: Numbering,
    selector: Scanner<'_>,
) -> Result<(), ParseError> {
    // Without a Pisot root there is nothing to select, and the polynomial is refused for that.
    let Ok(base) = Base::new(polynomial.clone()) else {
        return Ok(());
    };
    let (real, positive) = base.real_and_positive_roots();
    let wanted = match numbering {
        Numbering::Maple => format!("index={positive}"),
        Numbering::Mathematica => real.to_string(),
        Numbering::SymPy => (real - 1).to_string(),
    };
    let given = bare(selector);
    let number = |text: &str| parse_real(text).map_err(|_| unknown(selector));
    let mut fault = "does not select";
    let is_beta = match (numbering, given.split_once("..")) {
        _ if given == wanted => true,
        (Numbering::Maple, Some((low, high))) => {
            let (low, high) = (number(low)?, number(high)?);
            let has_beta = beta_minus(&base, &low).is_ge() && beta_minus(&base, &high).is_le();
            if has_beta {
                fault = "may hold another root besides";
            }
            has_beta && (real == 1 || is_above_other_real_roots(&base, &low))
        }
        // Here the real roots alone are counted, in increasing order.
        (Numbering::Maple, None) if given.starts_with("index=") => {
            given == format!("index=real[{real}]")
        }
        (Numbering::Maple, None) => is_nearest_root(&base, &number(&given)?),
        (Numbering::Mathematica, _) => false,
        (Numbering::SymPy, _) => given == format!("-{}", base.degree() - real + 1),
    };
    if is_beta {
        return Ok(());
    }
    Err(selector.error(format!(
        "{} {fault} the Pisot root of {}: that root is `{wanted}`",
        quote(selector.rest()),
        base.polynomial()
    )))
}

/// The exact sign of β less the fraction.
fn beta_minus(base: &Base, (numerator, denominator): &Fraction) -> std::cmp::Ordering {
    base.sign(&[-numerator, denominator.clone()])
}

fn enclosure((numerator, denominator): &Fraction) -> Interval {
    Interval::from(numerator) / Interval::from(denominator)
}

fn is_above_other_real_roots(base: &Base, low: &Fraction) -> bool {
    let is_clear = |root: &Complex| !root.im.contains(0.0) || root.re.hi() < enclosure(low).lo();
    // The other roots are inside the unit circle.
    low.0 >= low.1 || (base.conjugates()).is_some_and(|roots| roots.iter().all(is_clear))
}

fn is_nearest_root(base: &Base, near: &Fraction) -> bool {
    let is_farther = |root: &Complex| {
        let near = enclosure(near);
        (*root - near.into()).abs().lo() > (base.beta() - near).abs().hi()
    };
    // All roots are inside the circle of radius β, so from β on it is the nearest.
    beta_minus(base, near).is_le()
        || (base.conjugates()).is_some_and(|roots| roots.iter().all(is_farther))
}
