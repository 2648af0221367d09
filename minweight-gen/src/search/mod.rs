//! All lightest words for one value, without tables.
//!
//! A [`sweep`] is exact for any [`guide`] and any [`atlas`]; better ones only make it narrower. So
//! the search starts with cheap ones and builds better ones when a sweep grows wide. Its width also
//! grows steeply with the weight limit, which is therefore raised from a hint until a word is
//! found. None of these choices changes an answer.

mod atlas;
mod digits;
mod guide;
mod history;
mod layer;
#[cfg(feature = "workbench")]
mod nearest;
mod paths;
mod prune;
#[cfg(feature = "workbench")]
mod real_digits;
mod shrink;
mod sieve;
mod sweep;
mod target;

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::BigInt;

use self::atlas::Atlas;
use self::digits::{Digits, WordWeight};
use self::guide::{Guide, Rewriting};
#[cfg(feature = "workbench")]
pub(crate) use self::nearest::{Goal, Number, Side};
pub(crate) use self::paths::{Link, Paths, Vertex};
use self::prune::Pruner;
pub(crate) use self::shrink::shrunk;
pub(crate) use self::sieve::{CANCELLED, Rules, Sieve};
use self::sweep::{Outcome, Sweep, Work};
use self::target::Target;
use crate::alphabet::{Alphabet, Weight};
use crate::meter::Meter;
use crate::ring::Ring;
use crate::{Error, Sequence};

/// How much is prepared before a sweep.
struct Level {
    /// The words of each weight among which heavy factors are sought.
    effort: usize,
    /// The weight up to which the atlas knows the words, and its cells.
    depth: u32,
    cells: usize,
    /// A wider sweep is worth the next level.
    width: usize,
}

impl Level {
    /// In the head, the value is below this many units, too small to blur the atlas.
    fn head_size(&self) -> f64 {
        64.0 / self.cells as f64
    }
}

#[rustfmt::skip]
const LEVELS: [Level; 4] = [
    Level { effort: 1 << 8, depth: 2, cells: 1 << 10, width: 1 << 8 },
    Level { effort: 1 << 10, depth: 4, cells: 1 << 19, width: 1 << 13 },
    Level { effort: 1 << 14, depth: 4, cells: 1 << 20, width: 1 << 16 },
    Level { effort: 1 << 16, depth: 5, cells: 1 << 23, width: usize::MAX },
];

/// The prefixes that are followed for a hint.
const BEAM: usize = 1 << 8;

/// Up to this weight, following them costs more than starting from half the limit.
const LIGHT: WordWeight = WordWeight(12);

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
    ring: Cow<'a, Ring>,
    digits: Digits,
    rewriting: Rewriting,
    pub(crate) max_digit: i8,
    prepared: [OnceLock<(Guide, Atlas)>; LEVELS.len()],
}

impl<'a> Search<'a> {
    /// A search for the least absolute weight among all words. No question will be about digits
    /// above `max_digit`.
    pub(crate) fn new(ring: &'a Ring, is_system: bool, max_digit: i8) -> Self {
        Self::among_all(Cow::Borrowed(ring), is_system, max_digit)
    }

    /// [`new`](Self::new) with a ring that may be its own.
    pub(crate) fn among_all(ring: Cow<'a, Ring>, is_system: bool, max_digit: i8) -> Self {
        // The atlas needs every minimal word up to its depth.
        let max_digit = max_digit.max(LEVELS[LEVELS.len() - 1].depth as i8);
        let rewriting = match is_system {
            true => Rewriting::Nearby,
            false => Rewriting::Anywhere,
        };
        Self::with(
            ring,
            Alphabet::up_to(max_digit, Weight::Absolute),
            rewriting,
        )
    }

    /// A search for the least weight among the words over `alphabet`, in a real base or a system.
    pub(crate) fn within(ring: Cow<'a, Ring>, alphabet: Alphabet) -> Self {
        Self::with(ring, alphabet, Rewriting::InPlace)
    }

    fn with(ring: Cow<'a, Ring>, alphabet: Alphabet, rewriting: Rewriting) -> Self {
        Self {
            ring,
            max_digit: alphabet.max_digit(),
            digits: Digits::new(alphabet),
            rewriting,
            prepared: Default::default(),
        }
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
        let unguided = system.map_or(0, |sequence| sequence.extra_terms() + guide.overhang);
        let guided = digits.len().saturating_sub(unguided.saturating_sub(zeros));
        let read = |state, &digit| guide.next(state, digit);
        Ok(digits[..guided]
            .iter()
            .try_fold(guide.start, read)
            .is_none())
    }

    /// The least weight of `value` and its minimal expansions with digits up to `max_digit`, if
    /// that weight is at most `most`. Then one of them must have such digits. The meter's states
    /// are the most remainders that are held at one place.
    pub(crate) fn lightest(
        &self,
        value: Value<'_>,
        max_digit: i8,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(u32, Paths)>, Error> {
        let (most, digits) = (
            WordWeight(most).min(WordWeight::MOST),
            &self.up_to(max_digit),
        );
        let mut limits = Limits::new(most);
        let (mut work, held) = (Work::default(), meter.held());
        for (index, level) in LEVELS.iter().enumerate().skip(self.best_level()) {
            let (guide, atlas) = self.prepare(index, meter)?;
            let target = &self.target(value, max_digit, guide, level, meter)?;
            loop {
                let with_target = meter.held();
                let sweep = Sweep {
                    ring: &self.ring,
                    pruner: Pruner {
                        guide,
                        atlas,
                        digits,
                        target,
                        limit: limits.next.unwrap_or(most),
                    },
                    width: limits.next.map_or(BEAM, |_| level.width),
                    work: &mut work,
                    meter,
                };
                let outcome = sweep.run(limits.next.is_none())?;
                meter.release_to(with_target);
                let remainders = std::mem::take(&mut work.remainders);
                let found = match (outcome, limits.next) {
                    (Outcome::Found(weight, paths), _) => Some((weight.0, paths)),
                    (Outcome::Nothing, Some(limit)) if limit < most => {
                        limits.raise(limit, remainders, guide.is_complete);
                        continue;
                    }
                    (Outcome::Nothing, _) => None,
                    (Outcome::TooWide(hint), None) => {
                        limits.next = Some(WordWeight(hint.0.saturating_sub(1)));
                        continue;
                    }
                    (Outcome::TooWide(_), Some(_)) => break,
                };
                meter.release_to(held);
                return Ok(found);
            }
            meter.release_to(held);
            limits.last_remainders = 0;
        }
        unreachable!("no sweep is too wide for the last level")
    }

    /// The digits of the alphabet up to `max_digit`.
    fn up_to(&self, max_digit: i8) -> Digits {
        debug_assert!(max_digit <= self.max_digit);
        Digits::new(match self.rewriting {
            Rewriting::InPlace => {
                debug_assert_eq!(max_digit, self.max_digit);
                self.digits.alphabet.clone()
            }
            Rewriting::Anywhere | Rewriting::Nearby => Alphabet::up_to(max_digit, Weight::Absolute),
        })
    }

    fn target(
        &self,
        value: Value<'_>,
        max_digit: i8,
        guide: &Guide,
        level: &Level,
        meter: &mut Meter<'_>,
    ) -> Result<Target, Error> {
        let (ring, head_size) = (&self.ring, level.head_size());
        match value {
            Value::Real(digits) => Target::real(ring, digits, max_digit, head_size, meter),
            Value::Integer(sequence, value) => {
                let digits = (max_digit, guide.overhang);
                Target::integer(ring, sequence, value, digits, head_size, meter)
            }
        }
    }

    fn best_level(&self) -> usize {
        let is_built = |cell: &OnceLock<_>| cell.get().is_some();
        self.prepared.iter().rposition(is_built).unwrap_or(0)
    }

    fn prepare(&self, index: usize, meter: &mut Meter<'_>) -> Result<&(Guide, Atlas), Error> {
        if let Some(prepared) = self.prepared[index].get() {
            return Ok(prepared);
        }
        let (ring, digits, level) = (&self.ring, &self.digits, &LEVELS[index]);
        let guide = Guide::new(ring, &digits.alphabet, self.rewriting, level.effort, meter)?;
        let atlas = Atlas::new(ring, &guide, digits, level.depth, level.cells, meter)?;
        Ok(self.prepared[index].get_or_init(|| (guide, atlas)))
    }
}

/// The weight limits of the sweeps for one value.
struct Limits {
    most: WordWeight,
    /// `None` before there is a hint.
    next: Option<WordWeight>,
    stride: u32,
    /// The remainders that the last sweep held.
    last_remainders: u64,
}

impl Limits {
    fn new(most: WordWeight) -> Self {
        Self {
            most,
            next: (most <= LIGHT).then_some(WordWeight(most.0 / 2)),
            stride: 1,
            last_remainders: 0,
        }
    }

    /// Goes beyond a `limit` at which a sweep held so many `remainders` and found nothing.
    fn raise(&mut self, limit: WordWeight, remainders: u64, is_complete: bool) {
        self.stride = match remainders {
            // The limit has stopped to matter, so the value may have no word at all.
            _ if remainders == self.last_remainders && !is_complete => {
                self.stride.saturating_mul(16)
            }
            // A limit that hardly adds to the work may as well rise faster.
            _ if 2 * remainders < 3 * self.last_remainders => self.stride.saturating_mul(2),
            _ => 1,
        };
        self.next = Some(limit.plus(WordWeight(self.stride)).min(self.most));
        self.last_remainders = remainders;
    }
}
