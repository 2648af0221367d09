//! The walk through the tree of blocks: down along the guesses, and back to the next alternative.

use super::Reader;
use super::record::Record;
use super::step::{Prefix, Tree};
use crate::format::v2::{Blocks, NO_RECORD};

/// Writes the normal form of the input within `levels` blocks to the start of `buffer`, and returns
/// the number of blocks written; in a real base, the others are zeros. The search goes back by fewer
/// than `DEPTH` levels. `None` if it gives up.
///
/// The input must be small enough for a normal form of that length, and have no digit below level 0.
/// The buffer needs [`BLOCK_DIGITS`](crate::format::BLOCK_DIGITS) to spare.
// Inlined, so that constant tables link the code for one size of window.
#[inline(always)]
pub(super) fn guess<R: Reader, const DEPTH: usize>(
    blocks: &Blocks<'_>,
    input: R,
    levels: usize,
    buffer: &mut [i8],
) -> Option<usize> {
    match blocks.factors.len() {
        2 => Tree::<R, 2>::new(blocks, input, levels).start::<DEPTH>(buffer),
        3 => Tree::<R, 3>::new(blocks, input, levels).start::<DEPTH>(buffer),
        4 => Tree::<R, 4>::new(blocks, input, levels).start::<DEPTH>(buffer),
        6 => Tree::<R, 6>::new(blocks, input, levels).walk_apart::<DEPTH>(buffer),
        12 => Tree::<R, 12>::new(blocks, input, levels).walk_apart::<DEPTH>(buffer),
        _ => None,
    }
}

/// The prefix with `left` blocks after it stands at `left` modulo the length.
type Trail<const D: usize, const DEPTH: usize> = [Prefix<D>; DEPTH];

impl<'a, R: Reader, const D: usize> Tree<'a, R, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start<const DEPTH: usize>(self, buffer: &mut [i8]) -> Option<usize> {
        match R::IS_WORTH_INLINING {
            true => self.walk::<DEPTH>(buffer),
            false => self.walk_apart::<DEPTH>(buffer),
        }
    }

    #[inline(never)]
    fn walk_apart<const DEPTH: usize>(self, buffer: &mut [i8]) -> Option<usize> {
        self.walk::<DEPTH>(buffer)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<const DEPTH: usize>(self, buffer: &mut [i8]) -> Option<usize> {
        let (mut prefix, mut left) = (self.root(), self.levels);
        let mut trail = [Prefix::new([0; D], 0); DEPTH];
        let mut fewest_left = left;
        loop {
            if self
                .follow_guesses(prefix, &mut left, &mut trail, buffer)
                .is_some()
            {
                return Some(self.levels.wrapping_sub(left));
            }
            fewest_left = fewest_left.min(left);
            let most_left = self.levels.min(fewest_left.wrapping_add(DEPTH - 1));
            prefix = loop {
                if left > most_left {
                    return None;
                }
                if let Some(child) = self.next_child(&mut trail[left % DEPTH], left, buffer) {
                    break child;
                }
                left = left.wrapping_add(1);
            };
            left = left.wrapping_sub(1);
        }
    }

    /// Takes the guess at each level, to the end of the word or else to a dead end. Leaves `left` at
    /// the last prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow_guesses<const DEPTH: usize>(
        &self,
        mut prefix: Prefix<D>,
        left: &mut usize,
        trail: &mut Trail<D, DEPTH>,
        buffer: &mut [i8],
    ) -> Option<()> {
        while !self.is_low(*left) {
            if !R::IS_INTEGER && self.is_settled(&prefix, *left) {
                return Some(());
            }
            let guessed;
            (guessed, prefix.untried) = self.bucket(prefix.window[0]);
            trail[*left % DEPTH] = prefix;
            let record = Record::at(self.blocks, guessed)?;
            prefix = self.high_child(&prefix, *left, record)?;
            self.write(record, *left, buffer)?;
            *left = left.wrapping_sub(1);
        }
        while *left > 1 {
            let level = self.low_level(*left)?;
            let (guessed, list) = self.bucket(level.position(&prefix));
            prefix.untried = if level.slack == 0 { list } else { 0 };
            trail[*left % DEPTH] = prefix;
            let record = Record::at(self.blocks, guessed)?;
            prefix = self.low_child(&prefix, &level, record)?;
            self.write(record, *left, buffer)?;
            *left = left.wrapping_sub(1);
        }
        self.write(self.ending(&prefix)?, 1, buffer)?;
        *left = 0;
        Some(())
    }

    /// The next child of `prefix` other than the guess.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_child(
        &self,
        prefix: &mut Prefix<D>,
        left: usize,
        buffer: &mut [i8],
    ) -> Option<Prefix<D>> {
        if self.is_low(left) {
            return self.next_low_child(prefix, left, buffer);
        }
        loop {
            let record = self.next_listed(&mut prefix.untried)?;
            if let Some(child) = self.high_child(prefix, left, record) {
                self.write(record, left, buffer)?;
                return Some(child);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_low_child(
        &self,
        prefix: &mut Prefix<D>,
        left: usize,
        buffer: &mut [i8],
    ) -> Option<Prefix<D>> {
        let level = self.low_level(left)?;
        let position = level.position(prefix);
        loop {
            let record = match level.slack {
                0 => self.next_listed(&mut prefix.untried),
                slack => self.next_nearby(position, slack, &mut prefix.untried),
            }?;
            if let Some(child) = self.low_child(prefix, &level, record) {
                self.write(record, left, buffer)?;
                return Some(child);
            }
        }
    }

    /// The next record in the list of a bucket.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_listed(&self, untried: &mut u32) -> Option<Record<'a, D>> {
        let offset = *self.blocks.lists.get(*untried as usize)?;
        let record = Record::at(self.blocks, offset.into())?;
        *untried = untried.wrapping_add(1);
        Some(record)
    }

    /// The next record other than the guess that leaves a position within `slack` of any hull.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_nearby(&self, position: i64, slack: i64, untried: &mut u32) -> Option<Record<'a, D>> {
        let (blocks, len) = (self.blocks, Record::<D>::LEN);
        let least = position.wrapping_sub(blocks.widest[1]).wrapping_sub(slack);
        let greatest = position.wrapping_sub(blocks.widest[0]).wrapping_add(slack);
        let guessed = self.bucket(position).0;
        let mut offset = *untried as usize;
        if offset == 0 {
            offset = if guessed == NO_RECORD.into() {
                0
            } else {
                guessed
            };
            let is_near = |record: Record<'_, D>| record.window[0] >= least;
            while Record::at(blocks, offset.wrapping_sub(len)).is_some_and(is_near) {
                offset = offset.wrapping_sub(len);
            }
        }
        if guessed == offset {
            offset = offset.wrapping_add(len);
        }
        *untried = offset.wrapping_add(len) as u32;
        Record::at(blocks, offset).filter(|record| record.window[0] <= greatest)
    }
}
