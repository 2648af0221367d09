//! The value of a word modulo a prime, which tells cheaply whether two words have the same value.

use crate::format::{MAX_DEGREE, Sequence};

/// 2³¹ ≡ 1 modulo this prime, so reducing takes no division.
const MODULUS: i64 = (1 << MODULUS_BITS) - 1;
const MODULUS_BITS: u32 = 31;

/// The terms that are kept, each at its place modulo this.
const KEPT: usize = MAX_DEGREE.next_power_of_two();

/// The value of `word` over the terms of `sequence`, modulo 2³¹ − 1.
pub(crate) const fn residue(sequence: &Sequence<'_>, mut word: &[i8]) -> u32 {
    let (mut terms, mut sum, mut place) = ([0; KEPT], 0, 0_usize);
    while let [higher @ .., digit] = word {
        let mut term = 0;
        if place < sequence.start.len() {
            term = reduce(sequence.start[place]);
        } else {
            let (mut factors, mut earlier) = (sequence.recurrence, place);
            while let [factor, others @ ..] = factors {
                earlier = earlier.wrapping_sub(1);
                term = add_product(term, *factor, terms[earlier % KEPT]);
                factors = others;
            }
        }
        terms[place % KEPT] = term;
        sum = add_product(sum, *digit as i32, term);
        (word, place) = (higher, place.wrapping_add(1));
    }
    sum
}

/// Each operand is at most 2³¹ in size, so the result fits an `i64` before it is reduced.
const fn add_product(sum: u32, factor: i32, term: u32) -> u32 {
    reduce(
        (factor as i64)
            .wrapping_mul(term as i64)
            .wrapping_add(sum as i64),
    )
}

const fn reduce(mut number: i64) -> u32 {
    while number >> MODULUS_BITS != 0 {
        number = (number & MODULUS).wrapping_add(number >> MODULUS_BITS);
    }
    if number == MODULUS { 0 } else { number as u32 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_residue_is_that_of_the_exact_value() {
        let lucas = Sequence {
            recurrence: &[1, 1],
            start: &[2, 1],
            ..Sequence::BINARY
        };
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..150 {
            let word: std::vec::Vec<i8> = (0..len).map(|_| rng.i8(..)).collect();
            let (mut value, mut terms) = (0, [2_i128, 1]);
            for &digit in word.iter().rev() {
                value += i128::from(digit) * terms[0];
                terms = [terms[1], terms[0] + terms[1]];
            }
            let expected = value.rem_euclid(MODULUS.into());
            assert_eq!(i128::from(residue(&lucas, &word)), expected);
        }
    }
}
