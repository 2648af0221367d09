//! All lightest words for one value, without tables.
//!
//! A [`sweep`] is exact for any [`guide`] and any [`floor`]; better ones only make it narrower. So
//! the search starts with cheap ones and builds better ones when a sweep grows wide. Its width also
//! grows steeply with the weight limit, which is therefore raised from a guess until a word is
//! found. None of these choices changes an answer.

mod floor;
mod guide;
mod layer;
mod paths;
mod sweep;
mod target;
mod trail;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;

use self::floor::Floor;
use self::guide::Guide;
pub(crate) use self::paths::{Edge, Paths};
use self::sweep::{Outcome, Sweep, Work};
use self::target::Target;
use crate::meter::Meter;
use crate::ring::Ring;
use crate::{Error, Sequence};

/// How much is prepared before a sweep.
struct Level {
    /// The words of each weight among which heavy factors are sought.
    effort: usize,
    /// The weight up to which the floor is known, and its cells.
    depth: u32,
    cells: usize,
    /// A wider sweep is worth the next level.
    width: usize,
}

#[rustfmt::skip]
const LEVELS: [Level; 4] = [
    Level { effort: 1 << 8, depth: 2, cells: 1 << 10, width: 1 << 8 },
    Level { effort: 1 << 10, depth: 4, cells: 1 << 19, width: 1 << 13 },
    Level { effort: 1 << 14, depth: 4, cells: 1 << 20, width: 1 << 16 },
    Level { effort: 1 << 16, depth: 5, cells: 1 << 23, width: usize::MAX },
];

/// The prefixes that a guess follows.
const BEAM: usize = 1 << 8;

/// Up to this weight, following them costs more than a blind guess.
const LIGHT: u32 = 12;

/// What is to be written.
#[derive(Clone, Copy)]
pub(crate) enum Value<'a> {
    /// A word in the real base that ends at β⁰.
    Real(&'a [i64]),
    /// An integer in a system.
    Integer(&'a Sequence, &'a BigInt),
}

/// A search in one real base, or in its integer systems. It keeps what it has prepared.
#[derive(Debug)]
pub(crate) struct Search<'a> {
    ring: &'a Ring,
    is_system: bool,
    pub(crate) max_digit: i8,
    prepared: [OnceLock<(Guide, Floor)>; LEVELS.len()],
    remainders: AtomicU64,
}

impl<'a> Search<'a> {
    /// No question will be about digits above `max_digit`.
    pub(crate) fn new(ring: &'a Ring, is_system: bool, max_digit: i8) -> Self {
        Self {
            ring,
            is_system,
            // The floor needs every minimal word up to its depth.
            max_digit: max_digit.max(LEVELS[LEVELS.len() - 1].depth as i8),
            prepared: Default::default(),
            remainders: AtomicU64::new(0),
        }
    }

    /// How many remainders all sweeps have held, as a measure of their work.
    pub(crate) fn remainders(&self) -> u64 {
        self.remainders.load(Relaxed)
    }

    /// Whether `digits`, with `zeros` after them, hold a factor that the guide knows to be heavy.
    pub(crate) fn knows_heavy(
        &self,
        digits: &[i8],
        zeros: usize,
        system: Option<&Sequence>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let (guide, _) = self.prepare(self.best_level(), meter)?;
        let unguided = system.map_or(0, |sequence| sequence.extra_terms() + guide.reach);
        let guided = digits.len().saturating_sub(unguided.saturating_sub(zeros));
        Ok(!guide.dfa.accepts(&digits[..guided]))
    }

    /// The least weight of `value` and its minimal expansions with digits up to `max_digit`, if
    /// that weight is at most `most`. Then one of them must lie within the alphabet. The meter's
    /// states are the most remainders that are held at one place.
    pub(crate) fn lightest(
        &self,
        value: Value<'_>,
        max_digit: i8,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(u32, Paths)>, Error> {
        // One more digit must not overflow a weight.
        let most = most.min(u32::MAX / 2);
        let (mut level, mut guess) = (self.best_level(), (most <= LIGHT).then_some(most / 2));
        let (mut work, mut stride, mut last_cost) = (Work::default(), 1, 0);
        loop {
            let (guide, floor) = self.prepare(level, meter)?;
            let held = meter.held();
            // Above the first place, the value must be too small to blur the floor.
            let lead_size = 64.0 / LEVELS[level].cells as f64;
            let target = &match value {
                Value::Real(digits) => {
                    meter.spend(Meter::LOOKUP * digits.len())?;
                    meter.hold_vec::<target::Place>(digits.len())?;
                    Target::real(self.ring, digits, max_digit, lead_size)
                }
                Value::Integer(sequence, value) => {
                    let digits = (max_digit, guide.reach);
                    Target::integer(self.ring, sequence, value, digits, lead_size, meter)?
                }
            };
            let limit = guess.unwrap_or(most);
            let sweep = Sweep {
                ring: self.ring,
                guide,
                floor,
                target,
                max_digit,
                limit,
                width: guess.map_or(BEAM, |_| LEVELS[level].width),
                beam: guess.is_none(),
            };
            let outcome = sweep.run(&mut work, meter)?;
            meter.release_to(held);
            let cost = std::mem::take(&mut work.remainders);
            self.remainders.fetch_add(cost, Relaxed);
            match outcome {
                Outcome::Found(weight, paths) => return Ok(Some((weight, paths))),
                Outcome::Nothing if limit == most => return Ok(None),
                Outcome::Nothing => {
                    // A limit that hardly adds to the work may as well rise faster.
                    stride = if 2 * cost < 3 * last_cost {
                        2 * stride
                    } else {
                        1
                    };
                    (guess, last_cost) = (Some(limit.saturating_add(stride).min(most)), cost);
                }
                Outcome::TooWide(weight) if guess.is_none() => {
                    guess = Some(weight.saturating_sub(1))
                }
                Outcome::TooWide(_) => (level, last_cost) = (level + 1, 0),
            }
        }
    }

    fn best_level(&self) -> usize {
        let is_built = |cell: &OnceLock<_>| cell.get().is_some();
        self.prepared.iter().rposition(is_built).unwrap_or(0)
    }

    fn prepare(&self, level: usize, meter: &mut Meter<'_>) -> Result<&(Guide, Floor), Error> {
        if let Some(prepared) = self.prepared[level].get() {
            return Ok(prepared);
        }
        let Level {
            effort,
            depth,
            cells,
            ..
        } = LEVELS[level];
        let guide = Guide::new(self.ring, self.max_digit, self.is_system, effort, meter)?;
        let floor = Floor::new(self.ring, &guide.dfa, depth, cells, meter)?;
        Ok(self.prepared[level].get_or_init(|| (guide, floor)))
    }
}
