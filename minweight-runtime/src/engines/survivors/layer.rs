//! Survivors as they lie in the caller's buffer, and how those with one remainder are merged.

use super::numbers::{NUMBER, load, store};
use crate::arithmetic::buffer::{fill, from, split};

/// The numbers of a [`Survivor`] beside its remainder.
const FIELDS: usize = 5;

/// The weight of a survivor that a lighter one has replaced.
const REPLACED: u32 = u32::MAX;

/// An order has the rank of the prefix above these bits, and its last digit's smallness in them.
const DIGIT_BITS: u32 = 7;

/// A prefix of a word: of those that leave its remainder, the lightest, and of those the greatest.
#[derive(Clone, Copy)]
pub(super) struct Survivor<const LANES: usize> {
    /// Equal for two prefixes of one length exactly if the same digits complete them.
    pub(super) remainder: [i32; LANES],
    pub(super) weight: u32,
    /// Less for a greater prefix, and equal for two that differ only in signs.
    order: u32,
    /// Which survivor it descends from, at the place that the trail asks about.
    pub(super) origin: u32,
    /// The index of the prefix without its last digit, above the 8 bits of that digit.
    pub(super) link: u32,
    /// The state of the sieve.
    pub(super) state: u32,
}

impl<const LANES: usize> Survivor<LANES> {
    pub(super) const BYTES: usize = (LANES + FIELDS) * NUMBER;

    /// The prefix without digits.
    pub(super) const fn empty(remainder: [i32; LANES]) -> Self {
        Self {
            remainder,
            weight: 0,
            order: 0,
            origin: 0,
            link: 0,
            state: 0,
        }
    }

    /// This prefix, which has the given index, with one more digit.
    #[inline(always)]
    pub(super) const fn followed_by(mut self, index: usize, digit: i8, weight: u8) -> Self {
        let smallness = (i8::MAX as u8).wrapping_sub(digit.unsigned_abs());
        self.weight = self.weight.wrapping_add(weight as u32);
        self.order = self.order << DIGIT_BITS | smallness as u32;
        self.link = (index as u32) << u8::BITS | digit as u8 as u32;
        self
    }

    #[inline(always)]
    pub(super) const fn is_alive(&self) -> bool {
        self.weight != REPLACED
    }

    #[inline(always)]
    pub(super) const fn leaves(&self, remainder: &[i32; LANES]) -> bool {
        let (mut difference, mut lane) = (0, 0);
        while lane < LANES {
            difference |= self.remainder[lane] ^ remainder[lane];
            lane += 1;
        }
        difference == 0
    }

    /// A slot below `slots` that depends only on the remainder.
    #[inline(always)]
    const fn slot(&self, slots: usize) -> usize {
        /// 2³² divided by the golden ratio, which spreads neighbours evenly.
        const SPREAD: u32 = 0x9e37_79b1;
        let (mut hash, mut lane) = (0_u32, 0);
        while lane < LANES {
            hash = (hash.wrapping_add(self.remainder[lane] as u32)).wrapping_mul(SPREAD);
            lane += 1;
        }
        ((hash as u64).wrapping_mul(slots as u64) >> u32::BITS) as usize
    }

    /// The survivor at `index`, unless the layer is shorter.
    #[inline(always)]
    pub(super) const fn load(layer: &[i8], index: usize) -> Option<Self> {
        let rest = from(layer, index.wrapping_mul(Self::BYTES));
        let Some((bytes, _)) = rest.split_at_checked(Self::BYTES) else {
            return None;
        };
        let (mut remainder, mut lane) = ([0; LANES], 0);
        while lane < LANES {
            remainder[lane] = load(bytes, FIELDS + lane) as i32;
            lane += 1;
        }
        Some(Self {
            remainder,
            weight: load(bytes, 0),
            order: load(bytes, 1),
            origin: load(bytes, 2),
            link: load(bytes, 3),
            state: load(bytes, 4),
        })
    }

    /// Does nothing if the layer is shorter.
    #[inline(always)]
    pub(super) const fn store(&self, layer: &mut [i8], index: usize) {
        let rest = split(layer, index.wrapping_mul(Self::BYTES)).1;
        let Some((bytes, _)) = rest.split_at_mut_checked(Self::BYTES) else {
            return;
        };
        store(bytes, 0, self.weight);
        store(bytes, 1, self.order);
        store(bytes, 2, self.origin);
        store(bytes, 3, self.link);
        store(bytes, 4, self.state);
        let mut lane = 0;
        while lane < LANES {
            store(bytes, FIELDS + lane, self.remainder[lane] as u32);
            lane += 1;
        }
    }
}

/// The prefixes that are one digit longer than the survivors, greatest first, not yet merged.
pub(super) struct Candidates<'b, const LANES: usize> {
    layer: &'b mut [i8],
    /// More than the layer holds, if some were lost.
    pub(super) count: usize,
    last_order: u32,
    /// No heavier prefix is wanted.
    limit: u32,
}

impl<'b, const LANES: usize> Candidates<'b, LANES> {
    pub(super) const fn new(layer: &'b mut [i8], limit: u32) -> Self {
        Self {
            layer,
            count: 0,
            last_order: 0,
            limit,
        }
    }

    /// Puts `candidate` in its place. Survivors lie in order and offer their larger digits first, so
    /// that is the end, unless two survivors differ only in signs.
    #[inline(always)]
    pub(super) const fn offer(&mut self, candidate: Survivor<LANES>) {
        if candidate.weight > self.limit {
            return;
        }
        let mut index = self.count;
        if candidate.order < self.last_order {
            index = make_room::<LANES>(self.layer, index, candidate.order);
        } else {
            self.last_order = candidate.order;
        }
        candidate.store(self.layer, index);
        self.count = self.count.saturating_add(1);
    }
}

/// Moves up those of the first `index` entries that come after `order`, and returns the gap.
#[inline(never)]
const fn make_room<const LANES: usize>(layer: &mut [i8], mut index: usize, order: u32) -> usize {
    while let Some(previous) = Survivor::<LANES>::load(layer, index.wrapping_sub(1)) {
        if index == 0 || previous.order <= order {
            break;
        }
        previous.store(layer, index);
        index -= 1;
    }
    index
}

/// What [`merge`] has left.
#[derive(Clone, Copy)]
pub(super) struct Merged {
    /// The entries of the layer, with those that were replaced.
    pub(super) count: usize,
    /// The index of a lightest survivor.
    pub(super) lightest: usize,
}

/// The slots that [`merge`] needs for each candidate, so that a search for a free one ends.
pub(super) const SLOTS_PER_SURVIVOR: usize = 2;

/// The slots that it uses if it has them. Nearly every candidate then finds its own slot free.
const SPARSE_SLOTS: usize = 8;

/// Copies to `survivors` the first lightest candidate of each remainder, and their links to `links`.
///
/// Each gets its rank among them as its order. One that a lighter one replaces stays in its place,
/// so that the layer stays in order.
#[inline(always)]
pub(super) const fn merge<const LANES: usize>(
    candidates: &[i8],
    survivors: &mut [i8],
    slots: &mut [i8],
    links: &mut [i8],
) -> Merged {
    let offered = candidates.len() / Survivor::<LANES>::BYTES;
    let wanted = offered.wrapping_mul(SPARSE_SLOTS * NUMBER);
    let slots = match wanted < slots.len() {
        true => split(slots, wanted).0,
        false => slots,
    };
    let slot_count = slots.len() / NUMBER;
    debug_assert!(slot_count >= SLOTS_PER_SURVIVOR * offered);
    // A slot holds 0, or the index of a survivor plus 1.
    fill(slots, 0);
    let (mut count, mut lightest, mut least_weight) = (0_usize, 0, REPLACED);
    let (mut index, mut rank, mut last_order) = (0, 0_u32, 0);
    'candidates: while let Some(mut candidate) = Survivor::<LANES>::load(candidates, index) {
        index += 1;
        let mut slot = candidate.slot(slot_count);
        while let taken @ 1.. = load(slots, slot) {
            let Some(mut known) = Survivor::<LANES>::load(survivors, taken as usize - 1) else {
                break;
            };
            if known.leaves(&candidate.remainder) {
                if known.weight <= candidate.weight {
                    continue 'candidates;
                }
                known.weight = REPLACED;
                known.store(survivors, taken as usize - 1);
                break;
            }
            slot = if slot + 1 < slot_count { slot + 1 } else { 0 };
        }
        rank = rank.wrapping_add((candidate.order != last_order) as u32);
        (last_order, candidate.order) = (candidate.order, rank);
        if candidate.weight < least_weight {
            (lightest, least_weight) = (count, candidate.weight);
        }
        candidate.store(survivors, count);
        store(links, count, candidate.link);
        count = count.wrapping_add(1);
        store(slots, slot, count as u32);
    }
    Merged { count, lightest }
}
