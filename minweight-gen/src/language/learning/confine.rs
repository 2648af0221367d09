//! Drops the rivals whose carry is too large to be made up for.
//!
//! **Lemma.** In a real base, let the contest be `Weight` or `Greatest`, and let V bound
//! |0.x₁x₂…| for all unbeaten words. Dropping the rivals whose carry exceeds 2V in size, unless they
//! have won, does not change which words are beaten.
//!
//! *Proof.* Fewer rivals beat no more words. Conversely, take a beaten word and a shortest beaten
//! factor u₁…u_m of it, and let y be the greatest minimal expansion of that factor's value. It is
//! within the rivals' digits, it beats u, and its part before u₁ is a fresh rival. After j ≥ 1 digits
//! its carry is 0.y_(j+1)y_(j+2)… − 0.u_(j+1)…u_m, since the two words have one value. The second
//! tail is a shorter factor than u, so it is unbeaten. The first is a factor of the unbeaten word y,
//! so it is unbeaten too: a word that beat it, added in its place, would beat y. Hence the carry is
//! at most 2V in size and is not dropped here. Nor does Theorem D drop it, for then a shorter suffix
//! of u would be beaten. So this rival, or a cheaper one at its node, has won by u_m. ∎
//!
//! The step "added in its place" may give a larger digit. It therefore fails in the contest
//! `GreatestInAlphabet`, and in an integer system, where a factor's value depends on its place.

use std::collections::BinaryHeap;

use super::stepper::Stepper;
use crate::Error;
use crate::algebra::Interval;
use crate::carries::Node;
use crate::language::cost::Rival;
use crate::language::rivals::Rivals;
use crate::meter::Meter;
use crate::ring::Ring;

/// The bound is refined until the digits left out are worth less than this.
const PRECISION: f64 = 0.01;

/// The lemma's 2V. The unbeaten words are symmetric, so their greatest value bounds their size.
pub(in crate::language) fn carry_bound(
    ring: &Ring,
    rivals: &Rivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<f64, Error> {
    debug_assert!(rivals.alphabet.is_range());
    let held = meter.held();
    let greatest = greatest_value(ring, rivals, meter)?;
    meter.release_to(held);
    Ok(2.0 * greatest)
}

/// Keeps a rival whose carry is certainly above `bound` in size only if it has won.
pub(in crate::language) fn drop_beyond(ring: &Ring, rivals: &mut Rivals<'_>, bound: f64) {
    for (index, node) in rivals.graph.nodes.iter().enumerate() {
        if matches!(node, Node::Carry(carry) if ring.value(carry).abs().lo() > bound) {
            rivals.kept_below[index] = rivals.won_below[index];
        }
    }
    let is_kept = |&(node, cost): &Rival| cost < rivals.kept_below[node.index()];
    for answers in &mut rivals.answers {
        answers.fresh.retain(is_kept);
    }
}

/// An upper bound on 0.x₁x₂… for unbeaten words: always extend the prefix that promises most.
fn greatest_value(ring: &Ring, rivals: &Rivals<'_>, meter: &mut Meter<'_>) -> Result<f64, Error> {
    let (mut stepper, max_digit) = (Stepper::new(rivals), rivals.alphabet.max_digit());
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
                meter.hold_vec::<Rival>(set.len())?;
                let value = value + place * Interval::point(digit.into());
                let promise = (value + place * any_tail).hi().max(f64::MIN_POSITIVE);
                promises.push((promise.to_bits(), prefixes.len()));
                prefixes.push((value, place, set));
            }
        }
    }
    Ok(any_tail.hi())
}
