//! A word of small digits for a word of large ones, in a real base. It needs no alphabet.
//!
//! The large digits enter by Horner's rule on their bits. After each step a pass from the left takes
//! the nearest integer out of a carry at each place. Floats only choose those integers: the carry
//! keeps what they leave, exactly, and is written out at the end.

use num_bigint::BigInt;
use num_traits::Signed;

use super::sweep::times_beta;
use crate::Error;
use crate::meter::Meter;
use crate::ring::Ring;

/// The bits of each digit that enter at one step.
const BITS_PER_STEP: u64 = 20;
/// After the input, the carry shrinks with its conjugates down to a bound that depends on the base.
/// It is written out once it has had this many places for each unit of its largest coordinate.
const PLACES_PER_UNIT: u64 = 8;

/// Small digits, mostly within `i8`, with the value of `digits`, and the power of β of the last one.
pub(crate) fn shrunk(
    ring: &Ring,
    digits: &[BigInt],
    meter: &mut Meter<'_>,
) -> Result<(Vec<i64>, i64), Error> {
    let bits = digits.iter().map(BigInt::bits).max().unwrap_or(0);
    let steps = bits.div_ceil(BITS_PER_STEP);
    meter.hold_vec::<i64>(digits.len())?;
    // The sum ends `after` places after the digits.
    let (mut sum, mut after) = (vec![0; digits.len()], 0);
    for step in (0..steps).rev() {
        sum.iter_mut().for_each(|digit| *digit <<= BITS_PER_STEP);
        let first = sum.len() - after - digits.len();
        for (slot, digit) in sum[first..].iter_mut().zip(digits) {
            *slot += part(digit, step * BITS_PER_STEP);
        }
        after += spread(ring, &mut sum, meter)?;
    }
    Ok((sum, -(after as i64)))
}

/// The [`BITS_PER_STEP`] bits of `digit` from the bit `lowest` on, with its sign.
fn part(digit: &BigInt, lowest: u64) -> i64 {
    let bit = |index| i64::from(digit.magnitude().bit(lowest + index)) << index;
    let size: i64 = (0..BITS_PER_STEP).map(bit).sum();
    if digit.is_negative() { -size } else { size }
}

/// Replaces `word` with small digits of the same value that take at least the same places. Returns
/// how many more they take after it.
fn spread(ring: &Ring, word: &mut Vec<i64>, meter: &mut Meter<'_>) -> Result<usize, Error> {
    let (beta, degree, held) = (ring.beta.mid(), ring.degree(), meter.held());
    meter.hold_vec::<(i64, f64, i64)>(word.len())?;
    // Each digit from the last up, with about the value of what follows it. Zeros go on until the
    // whole is small, and until there is room to write out a carry.
    let (mut input, mut unread) = (Vec::with_capacity(word.len()), 0.0_f64);
    while input.len() < word.len().max(degree) || unread.abs() > 0.5 {
        let digit = word.iter().nth_back(input.len()).copied().unwrap_or(0);
        input.push((digit, unread));
        unread = (unread + digit as f64) / beta;
    }
    word.clear();
    let (mut carry, mut next, mut after) = (ring.zero(), ring.zero(), 0);
    loop {
        let (digit, unread) = match input.pop() {
            Some(place) => place,
            None if carry
                .iter()
                .all(|it| it.unsigned_abs() <= after / PLACES_PER_UNIT) =>
            {
                break;
            }
            None => {
                after += 1;
                meter.hold(size_of::<i64>())?;
                (0, 0.0)
            }
        };
        meter.spend(8 + 4 * degree)?;
        times_beta(ring, &carry, digit, &mut next)?;
        let taken = (ring.value(&next).mid() + unread).round();
        // Beyond `i32` the floats are no help, and the carry soon overflows, which is refused.
        word.push((taken as i32).into());
        next[0] -= word[word.len() - 1];
        std::mem::swap(&mut carry, &mut next);
    }
    for (digit, coordinate) in word.iter_mut().rev().zip(carry) {
        *digit += coordinate;
    }
    meter.release_to(held);
    Ok(after as usize)
}
