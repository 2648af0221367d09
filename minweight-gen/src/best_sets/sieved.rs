//! The mean weight of a complete alphabet in any base, from the normal forms of random real numbers.
//!
//! Random digits would not do: their value is not uniform, and has another mean weight. So each part
//! of the sample expands a uniform real number, and the pass through the sieve normalizes that word.
//! Only its middle is weighed, since a word that has to begin and end is a little heavier.

use super::MeanWeight;
use super::mean::BATCHES;
use super::sample::Random;
use crate::solve::{Sieved, for_questions, for_sieve};
use crate::{Error, Numeration};

/// The places that are not weighed at either end of a part span this ratio.
const MARGIN: f64 = (1_u64 << 32) as f64;

/// The digits of a part where the [`breadth`] is 1, and the most and the least in any base.
const DIGITS_TIMES_BREADTH: u64 = 1 << 17;
const BATCH_DIGITS: std::ops::RangeInclusive<u64> = 1 << 6..=1 << 15;

/// A float has lost the low bits of a real number after some places, so each place adds fresh ones
/// of this size. That moves the mean by about as little.
const FRESH_BITS: f64 = 1.0 / (1_u64 << 32) as f64;

impl Numeration {
    /// The mean weight per digit of the normal form of a uniform real number, from a seeded sample.
    /// It needs no automaton, and estimates the density of [`statistics`](Self::statistics), which
    /// is the same in a real base and in its systems.
    ///
    /// The sample has up to two million digits, and fewer for wide alphabets and high degrees.
    ///
    /// ```no_run
    /// let hard = minweight_gen::Config::parse("x^4 - x^3 - 1")?.resolve()?;
    /// assert!((hard.sampled_weight()?.value() - 0.1057).abs() < 0.0003);
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`search_tables`](Self::search_tables), or over the budget of one
    /// [search](crate::solve::Method::Search).
    pub fn sampled_weight(&self) -> Result<MeanWeight, Error> {
        let affordable = DIGITS_TIMES_BREADTH / breadth(self);
        self.sample(affordable.clamp(*BATCH_DIGITS.start(), *BATCH_DIGITS.end()))
    }

    /// A sample whose parts have so many `digits`.
    fn sample(&self, digits: u64) -> Result<MeanWeight, Error> {
        let sieved = Sieved::new(
            self,
            for_sieve(&self.allowance),
            for_questions(&self.allowance),
        )?;
        let (meter, random) = (&mut sieved.meter(), &mut Random(0));
        let (beta, margin) = (self.ring().beta.mid(), self.ring().places_below(MARGIN));
        let middle = margin as i64..margin as i64 + digits as i64;
        let weigh = |_| {
            let word = uniform_word(beta, digits as usize + 2 * margin, random);
            let form = sieved.normalize_narrow(&word, meter)?;
            let placed = (form.exponent..).zip(form.digits.iter().rev());
            let weighed = placed.filter(|(place, _)| middle.contains(place));
            Ok(weighed.map(|(_, it)| u64::from(it.unsigned_abs())).sum())
        };
        let weights: Result<Vec<u64>, Error> = (0..BATCHES).map(weigh).collect();
        Ok(MeanWeight::of_batches(&weights?, digits))
    }
}

/// Roughly how the survivors grow: with the square of the largest digit, and fourfold with each
/// degree beyond 4. The sieve would tell better, but then a better sieve would change the sample.
fn breadth(numeration: &Numeration) -> u64 {
    let beyond = numeration.ring().degree().saturating_sub(4) as u32;
    (numeration.witness().max_digit as u64).pow(2) * 4_u64.pow(beyond)
}

/// The first digits of a real number that is uniform in ±1/2, each the nearest integer. It uses
/// only operations that IEEE 754 defines exactly.
fn uniform_word(beta: f64, length: usize, random: &mut Random) -> Vec<i8> {
    const STEPS: usize = 1 << 30;
    let mut uniform = || (random.below(STEPS) as f64 + 0.5) / STEPS as f64 - 0.5;
    let mut rest = uniform();
    let next = |_| {
        let stretched = beta * rest + FRESH_BITS * uniform();
        let digit = stretched.round() as i8;
        // Only a digit that was cut to `i8` leaves more.
        rest = (stretched - f64::from(digit)).clamp(-0.5, 0.5);
        digit
    };
    (0..length).map(next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Config;

    fn sampled(numeration: &Numeration, digits: u64) -> (f64, f64) {
        match numeration.sample(digits).unwrap() {
            MeanWeight::Sampled {
                mean,
                standard_error,
                ..
            } => (mean, standard_error),
            exact => panic!("{exact}"),
        }
    }

    #[test]
    fn samples_meet_the_exact_means() {
        for base in ["plastic", "supergolden", "x^2 - 2x - 2", "binary", "10"] {
            let config = Config::parse(base).unwrap();
            for config in [config.clone(), config.integers()] {
                let numeration = config.resolve().unwrap();
                let exact = numeration.statistics().unwrap().density().interval().mid();
                // The shortest parts would show what the ends of a word add.
                for digits in [*BATCH_DIGITS.start(), 1 << 9] {
                    let (mean, error) = sampled(&numeration, digits);
                    assert!(
                        (mean - exact).abs() < 3.5 * error,
                        "{base}: {mean} ± {error}"
                    );
                    assert!(error < exact / 50.0, "{base}: {error}");
                }
            }
        }
    }

    #[test]
    fn the_second_smallest_base_beats_the_smallest() {
        let hard = Config::parse("x^4 - x^3 - 1").unwrap().resolve().unwrap();
        let (mean, error) = sampled(&hard, 1 << 9);
        // The plastic base has 0.234541 per bit, and a digit of this one carries 0.46496 bits.
        assert!(
            mean + 3.0 * error < 0.234_541 * 0.464_96,
            "{mean} ± {error}"
        );
        assert!((mean - 0.106).abs() < 0.002, "{mean}");
    }
}
