//! The mean weight per digit: exact where its chain is within the budget, else sampled.

use std::collections::BTreeSet;
use std::fmt;

use super::chain::exact_mean;
use super::neighbours::Neighbours;
use super::sample::Sample;
use crate::algebra::Element;
use crate::meter::Allowance;
use crate::{Error, Numeration};

pub(super) const TOO_SPARSE: Error =
    Error::NotApplicable("this digit set writes almost no integers, so it has no mean weight");

/// A sample is read in this many parts, whose scatter gives the standard error.
pub(super) const BATCHES: u64 = 64;
/// The most and the least digits of a part. Between them, all parts take about [`SAMPLE_COST`].
const BATCH_DIGITS: std::ops::RangeInclusive<u64> = 1 << 10..=1 << 16;
/// A second or two.
const SAMPLE_COST: u64 = 1 << 34;

/// The mean weight per digit of the lightest words of long random integers, made by
/// [`Numeration::mean_weight`] and [`Numeration::sampled_weight`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MeanWeight {
    /// The limit, a rational number.
    Exact(Element),
    /// An estimate from seeded digits, which is the same on every run and host.
    #[non_exhaustive]
    Sampled {
        /// Their weight per digit.
        mean: f64,
        /// The standard error of that, by batch means.
        standard_error: f64,
        /// How many digits were weighed.
        digits: u64,
    },
}

impl MeanWeight {
    /// From the weights of at least two parts of a sample, each of so many `digits`.
    pub(super) fn of_batches(weights: &[u64], digits: u64) -> Self {
        let (batches, total) = (weights.len() as u64, weights.iter().sum::<u64>());
        let squares: u64 = weights.iter().map(|weight| weight * weight).sum();
        // The variance of a batch is this over batches·(batches − 1), and that of the total is
        // `batches` times more.
        let scatter = batches * squares - total * total;
        let digits = digits * batches;
        Self::Sampled {
            mean: total as f64 / digits as f64,
            standard_error: (scatter as f64 / (batches - 1) as f64).sqrt() / digits as f64,
            digits,
        }
    }

    /// The mean, rounded.
    #[must_use]
    pub fn value(&self) -> f64 {
        match self {
            Self::Exact(mean) => mean.interval().mid(),
            Self::Sampled { mean, .. } => *mean,
        }
    }
}

impl fmt::Display for MeanWeight {
    /// As `0.250000 (exact)` or `0.14832 ± 0.00004 (sampled)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Exact(_) => format!("{:.6} (exact)", self.value()),
            Self::Sampled {
                mean,
                standard_error,
                ..
            } => format!("{mean:.5} ± {standard_error:.5} (sampled)"),
        })
    }
}

impl Numeration {
    /// The mean weight per digit in an integer base, without the automaton of the alphabet. It is
    /// exact if the budget allows, and sampled otherwise. Start terms do not change it. If the
    /// alphabet misses some integers, it is the mean over those that it writes.
    ///
    /// ```
    /// use minweight_gen::{Config, Weight, best_sets::MeanWeight};
    ///
    /// let set = Config::parse("2")?.alphabet([0, 1, -1, 3, -3, 5, -5]).weight(Weight::Hamming);
    /// let mean = set.resolve()?.mean_weight()?;
    /// assert!(matches!(mean, MeanWeight::Exact(mean) if mean.to_string() == "2/9"));
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotApplicable`] if the base is not an integer, or if the share of the integers that
    /// have a word tends to 0.
    pub fn mean_weight(&self) -> Result<MeanWeight, Error> {
        let [radix] = self.ring().recurrence[..] else {
            return Err(Error::NotApplicable(
                "without the automaton of normal forms, a mean weight needs an integer base",
            ));
        };
        let neighbours = &mut Neighbours::new(radix as usize, self.alphabet());
        let meter = &mut self.allowance.meter("the Markov chain of least weights");
        match exact_mean(self.base(), neighbours, meter) {
            Ok(Some(mean)) => Ok(MeanWeight::Exact(mean)),
            Ok(None) | Err(Error::OverBudget(_)) => {
                sampled_mean(neighbours, &self.allowance.without_limit())
            }
            Err(error) => Err(error),
        }
    }

    /// Whether each integer is known to have a word. That is so for a complete alphabet, and it is
    /// decided for any digit set in the powers of an integer base.
    #[must_use]
    pub fn writes_every_integer(&self) -> bool {
        let has_powers = self.sequence().is_none_or(|terms| terms.start() == [1]);
        match self.ring().recurrence[..] {
            _ if self.is_complete() => true,
            [radix] if has_powers => write_every_integer(radix, self.alphabet().digits()),
            _ => false,
        }
    }
}

/// Taking a last digit d off n leaves (n − d)/b, which is smaller in size if n is beyond the largest
/// digit. So it is enough that each integer up to that size, and each residue, has a word.
fn write_every_integer(radix: i64, digits: &[i8]) -> bool {
    let most = radix.max(i8::MAX.into());
    let mut written = BTreeSet::from([0]);
    let mut pending = vec![0];
    while let Some(prefix) = pending.pop() {
        let longer = digits.iter().map(|&it| radix * prefix + i64::from(it));
        pending.extend(longer.filter(|&value| value.abs() <= most && written.insert(value)));
    }
    (-most..=most).all(|value| written.contains(&value))
}

fn sampled_mean(neighbours: &mut Neighbours, allowance: &Allowance) -> Result<MeanWeight, Error> {
    let affordable = SAMPLE_COST / BATCHES / neighbours.cost() as u64;
    let digits = affordable.clamp(*BATCH_DIGITS.start(), *BATCH_DIGITS.end());
    let meter = &mut allowance.meter("the sample of least weights");
    let mut gains_after = |weights: Vec<i16>, neighbours: &mut Neighbours| {
        let mut sample = Sample::new(neighbours, weights, 0);
        let gains = (0..BATCHES).map(|_| sample.gain(digits, meter).transpose());
        gains.collect::<Option<Result<Vec<u64>, Error>>>()
    };
    // The seed's digits may fall into a gap between the written integers.
    let gains = gains_after(neighbours.first(), neighbours)
        .or_else(|| gains_after(neighbours.level(), neighbours))
        .ok_or(TOO_SPARSE)??;
    Ok(MeanWeight::of_batches(&gains, digits))
}
