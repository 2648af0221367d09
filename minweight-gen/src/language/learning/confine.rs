//! Drops the rivals whose carry is too large to be made up for.
//!
//! It is enough to find the normal form of each shortest beaten factor. After its first digit, the
//! rest of that factor is unbeaten, and so is the rest of the normal form; the carry is their
//! difference. Unbeaten words are much smaller than arbitrary ones.

use std::collections::BinaryHeap;

use super::stepper::Stepper;
use crate::Error;
use crate::algebra::Interval;
use crate::carries::Node;
use crate::language::Rivals;
use crate::meter::Meter;
use crate::ring::Ring;

/// The bound is refined until the digits left out are worth less than this.
const PRECISION: f64 = 0.01;

pub(super) fn drop_distant_rivals(
    ring: &Ring,
    rivals: &mut Rivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let bound = 2.0 * greatest_value(ring, rivals, meter)?;
    meter.spend(Meter::LOOKUP * rivals.ceiling.len())?;
    for (index, node) in rivals.graph.nodes.iter().enumerate() {
        if matches!(node, Node::Carry(carry) if ring.value(carry).abs().lo() > bound) {
            // It still counts if it has won already.
            rivals.ceiling[index] = rivals.floor[index];
        }
    }
    Ok(())
}

/// An upper bound on 0.x₁x₂… for unbeaten words: always extend the prefix that promises most.
fn greatest_value(ring: &Ring, rivals: &Rivals<'_>, meter: &mut Meter<'_>) -> Result<f64, Error> {
    let (mut stepper, max_digit) = (Stepper::new(rivals), rivals.max_digit);
    let any_tail = ring.repeating(max_digit.into());
    let mut prefixes = vec![(Interval::from(0), Interval::from(1), rivals.initial.clone())];
    // The bits of positive floats are ordered as the floats are.
    let mut promises = BinaryHeap::from([(any_tail.hi().to_bits(), 0)]);
    while let Some((promise, index)) = promises.pop() {
        let (value, place, set) = prefixes[index].clone();
        if (place * any_tail).hi() < PRECISION {
            return Ok(f64::from_bits(promise));
        }
        let place = place / ring.beta;
        for (column, digit) in (-max_digit..=max_digit).enumerate() {
            if let Some(set) = stepper.step(&set, column, meter)? {
                let value = value + place * Interval::point(digit.into());
                let promise = (value + place * any_tail).hi().max(f64::MIN_POSITIVE);
                promises.push((promise.to_bits(), prefixes.len()));
                prefixes.push((value, place, set));
            }
        }
    }
    Ok(any_tail.hi())
}
