//! Looks for the digit sets in base 2 with the fewest non-zero digits for a number of stored points.
//!
//! Sets compete in heats. All weigh the same random integer, the lightest quarter stays, and the
//! integer gets longer. If there are too many sets to enter all, random ones start, and the winners
//! meet the sets that differ from them in one digit until the best keeps its place.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::mean::MeanWeight;
use super::neighbours::Neighbours;
use super::sample::{Random, Sample};
use crate::meter::{Allowance, Meter};
use crate::{Alphabet, Budget, Config, Error, Weight};

/// The most sets that are all entered. Four points with digits up to 127 make 39,711.
const MAX_ENTERED: usize = 40_000;
/// The random sets that start if there are more.
const RANDOM_SETS: usize = 4000;
/// The most times that the winners meet their neighbours.
const MAX_CLIMBS: u64 = 12;
/// The sets that are reported, and that climb.
const FINALISTS: usize = 3;
/// The bits that each set weighs in a heat, at least; and the bits of all sets together.
const LEAST_BITS: u64 = 1 << 10;
const HEAT_BITS: u64 = 1 << 21;

/// The positive digits of a set, ascending from 1.
type Sizes = Vec<i8>;

/// The question of the best digit sets {0, ±1, ±d₂, …} in base 2, with odd digits and the Hamming
/// weight. A set with n positive digits needs n stored points for scalar multiplication.
///
/// The answer is the best that a seeded statistical search finds, not a proved optimum.
///
/// ```
/// use minweight_gen::best_sets::BestSets;
///
/// let best = BestSets::new(2).max_digit(5).find()?;
/// assert_eq!(best[0].mean.to_string(), "0.241379 (exact)"); // 7/29 for 1 and 5; 1 and 3 have 1/4
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct BestSets {
    points: u32,
    max_digit: u32,
    budget: Budget,
}

/// One of the sets that [`BestSets::find`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FoundSet {
    /// Its digits.
    pub alphabet: Alphabet,
    /// Its mean number of non-zero digits per bit.
    pub mean: MeanWeight,
}

impl BestSets {
    /// Among the sets with `points` positive digits, up to 127.
    pub fn new(points: u32) -> Self {
        Self {
            points,
            max_digit: i8::MAX as u32,
            budget: Budget::default(),
        }
    }

    /// Keeps to digits up to this. Smaller digits are recoded faster.
    pub const fn max_digit(mut self, max_digit: u32) -> Self {
        self.max_digit = max_digit;
        self
    }

    /// Limits the work on each exact mean. It does not change which sets are found.
    pub const fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// The best three sets found, or all if there are fewer, the best first. With the default budget
    /// that takes up to about a minute.
    ///
    /// # Errors
    ///
    /// If the largest digit is beyond `i8`, or if there is no set of this size.
    pub fn find(&self) -> Result<Vec<FoundSet>, Error> {
        self.find_within(&Allowance::default().with(self.budget))
    }

    /// As [`find`](Self::find), with the budget and the observer of `allowance`.
    pub(crate) fn find_within(&self, allowance: &Allowance) -> Result<Vec<FoundSet>, Error> {
        let largest = i8::try_from(self.max_digit).map_err(|_| Error::DigitsBeyondI8 {
            requested: Some(self.max_digit),
        })?;
        if !(1..=self.max_digit.div_ceil(2)).contains(&self.points) {
            return Err(Error::NotApplicable(
                "a set has at least 1 point, and at most one for each odd digit up to the largest",
            ));
        }
        let odd: Sizes = (3..=largest).step_by(2).collect();
        let watched = allowance.without_limit();
        let meter = &mut watched.meter("the heats of digit sets");
        let winners = match all_sets(&odd, self.points as usize) {
            Some(sets) => race(sets, 0, meter)?,
            None => climb(&odd, self.points as usize, meter)?,
        };
        let mut found = Vec::new();
        for sizes in winners {
            let mut config = Config::parse("2")?.alphabet(digits(&sizes));
            config.allowance = allowance.clone();
            let numeration = config.weight(Weight::Hamming).resolve()?;
            let (alphabet, mean) = (numeration.alphabet().clone(), numeration.mean_weight()?);
            found.push(FoundSet { alphabet, mean });
        }
        let key = |set: &FoundSet| set.alphabet.max_digit();
        found.sort_by(|a, b| (a.mean.value().total_cmp(&b.mean.value())).then(key(a).cmp(&key(b))));
        Ok(found)
    }
}

/// The [`FINALISTS`] among `sets`, the best first.
fn race(
    sets: impl IntoIterator<Item = Sizes>,
    seed: u64,
    meter: &mut Meter<'_>,
) -> Result<Vec<Sizes>, Error> {
    // A set's score is its weight in all heats so far.
    let mut runners: Vec<(u64, Sizes)> = sets.into_iter().map(|sizes| (0, sizes)).collect();
    let (mut bits, mut heat) = (LEAST_BITS, seed << 8);
    while runners.len() > FINALISTS {
        (bits, heat) = (bits.max(HEAT_BITS / runners.len() as u64), heat + 1);
        for (score, sizes) in &mut runners {
            *score += weight(sizes, bits, heat, meter)?;
        }
        runners.sort_unstable();
        runners.truncate((runners.len() / 4).max(FINALISTS));
        bits = bits * 5 / 2;
    }
    Ok(runners.into_iter().map(|(_, sizes)| sizes).collect())
}

/// The winners among random sets of `points` points, and then among their neighbours.
fn climb(odd: &[i8], points: usize, meter: &mut Meter<'_>) -> Result<Vec<Sizes>, Error> {
    let mut random = Random(0);
    let mut random_set = || {
        let mut left = odd.to_vec();
        let drawn = (1..points).map(|_| left.swap_remove(random.below(left.len())));
        sorted(drawn.chain([1]))
    };
    let mut first: BTreeSet<Sizes> = (0..RANDOM_SETS).map(|_| random_set()).collect();
    first.insert(sorted(odd[..points - 1].iter().copied().chain([1])));
    let mut winners = race(first, 0, meter)?;
    for climb in 1..=MAX_CLIMBS {
        let mut sets: BTreeSet<Sizes> = winners.iter().cloned().collect();
        for sizes in &winners {
            for &new in odd.iter().filter(|new| !sizes.contains(new)) {
                let without = |old: i8| sizes.iter().copied().filter(move |&it| it != old);
                sets.extend(
                    sizes[1..]
                        .iter()
                        .map(|&old| sorted(without(old).chain([new]))),
                );
            }
        }
        let earlier = std::mem::replace(&mut winners, race(sets, climb, meter)?);
        if earlier[0] == winners[0] {
            break;
        }
    }
    Ok(winners)
}

/// Every set of 1 and `points` − 1 of the `odd` digits, unless there are too many.
fn all_sets(odd: &[i8], points: usize) -> Option<Vec<Sizes>> {
    let mut sets = vec![vec![1]];
    for missing in (1..points).rev() {
        // Only beginnings that can be completed are kept, so their number never falls.
        let usable = &odd[..=odd.len() - missing];
        let longer = sets.iter().flat_map(|sizes: &Sizes| {
            let larger = usable.iter().filter(|&size| Some(size) > sizes.last());
            larger.map(|&size| [&sizes[..], &[size]].concat())
        });
        sets = longer.take(MAX_ENTERED + 1).collect();
        if sets.len() > MAX_ENTERED {
            return None;
        }
    }
    Some(sets)
}

fn sorted(sizes: impl Iterator<Item = i8>) -> Sizes {
    sizes.collect::<BTreeSet<i8>>().into_iter().collect()
}

fn digits(sizes: &[i8]) -> Vec<BigInt> {
    let both = sizes.iter().flat_map(|&size| [size, -size]);
    both.chain([0]).map(BigInt::from).collect()
}

/// The weight of the integer of `bits` bits that `seed` gives.
fn weight(sizes: &[i8], bits: u64, seed: u64, meter: &mut Meter<'_>) -> Result<u64, Error> {
    let alphabet = Alphabet::new(&digits(sizes), Weight::Hamming).expect("it has 0 and 1");
    let neighbours = &mut Neighbours::new(2, &alphabet);
    let weights = neighbours.first();
    let gain = Sample::new(neighbours, weights, seed).gain(bits, meter)?;
    Ok(gain.expect("the digits 0 and 1 write every integer"))
}
