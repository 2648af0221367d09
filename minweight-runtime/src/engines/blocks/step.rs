//! One step down the tree of blocks: from a normal prefix to that prefix and one block more.

use super::record::Record;
use super::{Reader, Window};
use crate::format::BLOCK_DIGITS;
use crate::format::v2::{Blocks, LEVEL_HEADER, NO_RECORD};

/// A normal prefix.
#[derive(Clone, Copy)]
pub(super) struct Prefix<const D: usize> {
    /// At the low levels of a system, the first entry is the remainder and the others are unused.
    pub(super) window: Window<D>,
    pub(super) state: u32,
    /// Where the next block to try after it is, in the lists. At a level with slack, it is among the
    /// records, or 0 if only the guess was tried.
    pub(super) untried: u32,
}

impl<const D: usize> Prefix<D> {
    pub(super) const fn new(window: Window<D>, state: u32) -> Self {
        Self {
            window,
            state,
            untried: 0,
        }
    }
}

/// The tree for one input. Its methods take `left`, the number of blocks after a prefix.
#[derive(Clone, Copy)]
pub(super) struct Tree<'a, R, const D: usize> {
    pub(super) blocks: &'a Blocks<'a>,
    pub(super) input: R,
    pub(super) levels: usize,
}

impl<'a, R: Reader, const D: usize> Tree<'a, R, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn new(blocks: &'a Blocks<'a>, input: R, levels: usize) -> Self {
        Self {
            blocks,
            input,
            levels,
        }
    }

    /// The empty prefix, which has read ahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn root(&self) -> Prefix<D> {
        let is_low = self.is_low(self.levels);
        let count = match is_low {
            true => self.levels.saturating_sub(1),
            false => self.blocks.lag,
        };
        let mut window = self.input.read_ahead::<D>(self.blocks, self.levels, count);
        if is_low {
            window[0] = window[0].wrapping_add(self.input.last_block());
        }
        Prefix::new(window, 0)
    }

    /// Whether the next block lies below the level `lag` of a system.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_low(&self, left: usize) -> bool {
        R::IS_INTEGER && left <= self.blocks.lag
    }

    /// Whether the word of a real base is complete: the input is read down to level 0, and cancelled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_settled(&self, prefix: &Prefix<D>, left: usize) -> bool {
        left <= self.blocks.lag && prefix.window == [0; D] && self.is_accepting(prefix.state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_accepting(&self, state: u32) -> bool {
        self.blocks.accepting.get(state as usize) == Some(&true)
    }

    /// The offset of the record that `position` suggests, and where the list of alternatives starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn bucket(&self, position: i64) -> (usize, u32) {
        let above = position.wrapping_sub(self.blocks.lowest) as u64;
        let index = usize::try_from(above.wrapping_shr(self.blocks.shift)).ok();
        match index.and_then(|index| self.blocks.buckets.get(index)) {
            Some(&entry) => (usize::from(entry as u16), entry >> 16),
            None => (NO_RECORD.into(), 0),
        }
    }

    /// The state after `record`, if the DFA reads it and what is left of `position` may follow it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admit(&self, state: u32, position: i64, record: Record<'_, D>) -> Option<u32> {
        let blocks = self.blocks;
        let above = position
            .wrapping_sub(record.window[0])
            .wrapping_sub(blocks.widest[0]);
        let bit = (above as u64).wrapping_shr(blocks.map_shift);
        if bit / 64 >= blocks.map_words as u64 {
            return None;
        }
        let state = record.after(blocks, state)?;
        let row = ((bit / 64) as usize).wrapping_mul(blocks.hulls.len());
        let word = row.wrapping_add(state as usize);
        (blocks.maps.get(word)? >> (bit % 64) & 1 == 1).then_some(state)
    }

    /// The same by the state's hull alone, for a position that is off by up to `slack`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admit_roughly(
        &self,
        state: u32,
        position: i64,
        slack: i64,
        record: Record<'_, D>,
    ) -> Option<u32> {
        let state = record.after(self.blocks, state)?;
        let [least, width] = *self.blocks.hulls.get(state as usize)?;
        let above = position.wrapping_sub(record.window[0]).wrapping_add(slack);
        let room = width.wrapping_add(slack.wrapping_mul(2));
        ((above.wrapping_sub(least) as u64) < room as u64).then_some(state)
    }

    /// The prefix after `record`, at a level that is not low.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn high_child(
        &self,
        prefix: &Prefix<D>,
        left: usize,
        record: Record<'_, D>,
    ) -> Option<Prefix<D>> {
        if !R::IS_INTEGER && left == 0 {
            return None;
        }
        let state = self.admit(prefix.state, prefix.window[0], record)?;
        let mut window = prefix.window;
        for (entry, part) in window.iter_mut().zip(record.window) {
            *entry = entry.wrapping_sub(*part);
        }
        match left.wrapping_sub(self.blocks.lag).wrapping_sub(1) {
            0 if R::IS_INTEGER => window[0] = window[0].wrapping_add(self.input.last_block()),
            level => {
                window = super::times_gamma(self.blocks, window);
                self.input.read(self.blocks, level, &mut window);
            }
        }
        Some(Prefix::new(window, state))
    }

    /// The constants of a low level; `None` for the last block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn low_level(&self, left: usize) -> Option<LowLevel<'a, D>> {
        let start = left.checked_sub(2)?.wrapping_mul(LEVEL_HEADER + D);
        let entries = self
            .blocks
            .levels
            .get(start..start.wrapping_add(LEVEL_HEADER + D))?;
        let (&[shift, factor, slack], terms) = entries.split_first_chunk::<LEVEL_HEADER>()?;
        Some(LowLevel {
            shift: shift as u32,
            factor,
            slack,
            terms: terms.first_chunk()?,
        })
    }

    /// The prefix after `record`, at a low level.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn low_child(
        &self,
        prefix: &Prefix<D>,
        level: &LowLevel<'_, D>,
        record: Record<'_, D>,
    ) -> Option<Prefix<D>> {
        let state = match level.slack {
            0 => self.admit(prefix.state, level.position(prefix), record),
            slack => self.admit_roughly(prefix.state, level.position(prefix), slack, record),
        }?;
        let mut window = [0; D];
        window[0] = prefix.window[0].wrapping_sub(record.value(level.terms));
        Some(Prefix::new(window, state))
    }

    /// The last block of a system: one that has exactly the remainder's value and ends a normal word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ending(&self, prefix: &Prefix<D>) -> Option<Record<'a, D>> {
        let blocks = self.blocks;
        let index = usize::try_from(prefix.window[0].wrapping_sub(blocks.lowest_ending)).ok()?;
        let mut offset = usize::from(*blocks.endings.get(index)?);
        loop {
            let record = Record::at(blocks, offset)?;
            if self.is_accepting(record.after(blocks, prefix.state)?) {
                return Some(record);
            }
            // Twins come in order, so that no table can make this loop forever.
            offset = Some(record.twin()).filter(|&twin| twin > offset)?;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write(
        &self,
        record: Record<'_, D>,
        left: usize,
        buffer: &mut [i8],
    ) -> Option<()> {
        let start = self
            .levels
            .wrapping_sub(left)
            .wrapping_mul(self.blocks.length);
        let room = buffer.get_mut(start..start.wrapping_add(BLOCK_DIGITS))?;
        *room.first_chunk_mut()? = record.digits();
        Some(())
    }
}

/// A level of a system at which the remainder is an `i64`.
pub(super) struct LowLevel<'a, const D: usize> {
    shift: u32,
    factor: i64,
    /// How far a position may be off, because small terms are not geometric.
    pub(super) slack: i64,
    terms: &'a [i64; D],
}

impl<const D: usize> LowLevel<'_, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn position(&self, prefix: &Prefix<D>) -> i64 {
        prefix.window[0]
            .wrapping_shr(self.shift)
            .wrapping_mul(self.factor)
    }
}
