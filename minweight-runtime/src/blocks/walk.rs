//! The walk through the tree of blocks.

use super::record::Record;
use crate::format::BLOCK_DIGITS;
use crate::format::v2::{Blocks, LEVEL_HEADER};

/// φ(e), φ(eγ), … modulo 2⁶⁴.
pub(crate) type Window<const D: usize> = [i64; D];

/// The input, in blocks that line up with the levels.
pub(crate) trait Reader: Copy {
    /// Whether the value is an integer of a system, whose word ends with level 0.
    const IS_INTEGER: bool;

    /// Adds the input's block at `level`, which wraps around below 0, at the exponents K to 2K − 1.
    fn read<const D: usize>(self, blocks: &Blocks<'_>, level: usize, window: &mut Window<D>);

    /// In a system, the value of the input's block at level 0.
    fn last_block(self) -> i64;
}

/// Writes the normal form of the input within `levels` blocks to the start of `buffer`, and returns
/// the number of blocks written; in a real base, the others are zeros. The search goes back by fewer
/// than `DEPTH` levels. `None` if it gives up.
///
/// The input must be small enough for a normal form of that length, and have no digit below level 0.
/// The buffer needs [`BLOCK_DIGITS`] to spare.
// Inlined, so that constant tables link the code for one size of window.
#[inline(always)]
pub(crate) fn guess<R: Reader, const DEPTH: usize>(
    blocks: &Blocks<'_>,
    input: R,
    levels: usize,
    buffer: &mut [i8],
) -> Option<usize> {
    match blocks.factors.len() {
        2 => Walk::<R, 2>::run::<DEPTH>(blocks, input, levels, buffer),
        3 => Walk::<R, 3>::run::<DEPTH>(blocks, input, levels, buffer),
        4 => Walk::<R, 4>::run::<DEPTH>(blocks, input, levels, buffer),
        6 => Walk::<R, 6>::run::<DEPTH>(blocks, input, levels, buffer),
        12 => Walk::<R, 12>::run::<DEPTH>(blocks, input, levels, buffer),
        _ => None,
    }
}

/// A normal prefix.
#[derive(Clone, Copy)]
struct Node<const D: usize> {
    /// At the low levels of a system, the first entry is the remainder and the others are unused.
    window: Window<D>,
    state: u16,
    /// Where the next record to try is, in a list or among the records; or 0 if only the guess was tried.
    untried: u16,
}

struct Walk<'a, R, const D: usize> {
    blocks: &'a Blocks<'a>,
    factors: &'a [i64; D],
    input: R,
    levels: usize,
}

impl<'a, R: Reader, const D: usize> Walk<'a, R, D> {
    #[inline(never)]
    fn run<const DEPTH: usize>(
        blocks: &'a Blocks<'a>,
        input: R,
        levels: usize,
        buffer: &mut [i8],
    ) -> Option<usize> {
        let walk = Self {
            blocks,
            factors: blocks.factors.first_chunk()?,
            input,
            levels,
        };
        // `left` blocks are unwritten after `node`. Its ancestors stand at their own `left`.
        let (mut node, mut left) = (walk.root(), levels);
        let mut trail = [Node {
            window: [0; D],
            state: 0,
            untried: 0,
        }; DEPTH];
        let mut fewest_left = left;
        loop {
            if walk
                .follow_guesses(node, &mut left, &mut trail, buffer)
                .is_some()
            {
                return Some(levels.wrapping_sub(left));
            }
            fewest_left = fewest_left.min(left);
            node = loop {
                if left > levels || left.wrapping_sub(fewest_left) >= DEPTH {
                    return None;
                }
                if let Some(child) = walk.next_child(&mut trail[left % DEPTH], left, buffer) {
                    break child;
                }
                left = left.wrapping_add(1);
            };
            left = left.wrapping_sub(1);
        }
    }

    /// The empty prefix, which has read ahead.
    #[inline(always)]
    fn root(&self) -> Node<D> {
        let mut window = [0; D];
        let count = match self.is_low(self.levels) {
            true => self.levels.saturating_sub(1),
            false => self.blocks.lag,
        };
        for step in 1..=count {
            window = self.shifted(window, self.levels.wrapping_sub(step));
        }
        if self.is_low(self.levels) {
            window[0] = window[0].wrapping_add(self.input.last_block());
        }
        Node {
            window,
            state: 0,
            untried: 0,
        }
    }

    /// Takes the guess at each level, to the end of the word or else to a dead end. Leaves `left` at
    /// the last node.
    #[inline(always)]
    fn follow_guesses<const DEPTH: usize>(
        &self,
        mut node: Node<D>,
        left: &mut usize,
        trail: &mut [Node<D>; DEPTH],
        buffer: &mut [i8],
    ) -> Option<()> {
        let blocks = self.blocks;
        while !self.is_low(*left) {
            trail[*left % DEPTH] = node;
            if !R::IS_INTEGER && self.is_settled(&node, *left) {
                return Some(());
            }
            let record = Record::at(blocks, self.guessed(node.window[0])?)?;
            node = self.high_child(&node, *left, record)?;
            self.write(record, *left, buffer)?;
            *left = left.wrapping_sub(1);
        }
        while *left > 1 {
            trail[*left % DEPTH] = node;
            let level = self.low_level(*left)?;
            let position = level.position(node.window[0]);
            let record = Record::at(blocks, self.guessed(position)?)?;
            node = self.low_child(&node, position, &level, record)?;
            self.write(record, *left, buffer)?;
            *left = left.wrapping_sub(1);
        }
        self.write(self.ending(&node)?, 1, buffer)?;
        *left = 0;
        Some(())
    }

    /// The next child of `node` other than the guess.
    #[inline(always)]
    fn next_child(&self, node: &mut Node<D>, left: usize, buffer: &mut [i8]) -> Option<Node<D>> {
        let level = match self.is_low(left) {
            true => Some(self.low_level(left)?),
            false => None,
        };
        let (position, slack) = match &level {
            Some(level) => (level.position(node.window[0]), level.slack),
            None => (node.window[0], 0),
        };
        loop {
            let record = match slack {
                0 => self.next_listed(position, &mut node.untried),
                _ => self.next_nearby(position, slack, &mut node.untried),
            }?;
            let child = match &level {
                Some(level) => self.low_child(node, position, level, record),
                None => self.high_child(node, left, record),
            };
            if child.is_some() {
                self.write(record, left, buffer)?;
                return child;
            }
        }
    }

    /// The next record in the list of the position's bucket.
    #[inline(always)]
    fn next_listed(&self, position: i64, untried: &mut u16) -> Option<Record<'a, D>> {
        let blocks = self.blocks;
        let index = match *untried {
            0 => *blocks.list_starts.get(self.bucket(position)?)?,
            index => index,
        };
        let record = Record::at(blocks, (*blocks.lists.get(usize::from(index))?).into())?;
        *untried = index.wrapping_add(1);
        Some(record)
    }

    /// The next record other than the guess that leaves a position within `slack` of any hull.
    fn next_nearby(&self, position: i64, slack: i64, untried: &mut u16) -> Option<Record<'a, D>> {
        let (blocks, len) = (self.blocks, Record::<D>::LEN);
        let least = position.wrapping_sub(blocks.widest[1]).wrapping_sub(slack);
        let greatest = position.wrapping_sub(blocks.widest[0]).wrapping_add(slack);
        let guessed = self.guessed(position);
        let mut offset = usize::from(*untried);
        if offset == 0 {
            offset = guessed.unwrap_or(0);
            let is_near = |record: Record<'_, D>| record.window[0] >= least;
            while Record::at(blocks, offset.wrapping_sub(len)).is_some_and(is_near) {
                offset = offset.wrapping_sub(len);
            }
        }
        if guessed == Some(offset) {
            offset = offset.wrapping_add(len);
        }
        *untried = offset.wrapping_add(len) as u16;
        Record::at(blocks, offset).filter(|record| record.window[0] <= greatest)
    }

    /// Whether the next block lies below the level `lag` of a system.
    #[inline(always)]
    fn is_low(&self, left: usize) -> bool {
        R::IS_INTEGER && left <= self.blocks.lag
    }

    /// Whether the word of a real base is complete: the input is read down to level 0, and cancelled.
    #[inline(always)]
    fn is_settled(&self, node: &Node<D>, left: usize) -> bool {
        left <= self.blocks.lag && node.window == [0; D] && self.is_accepting(node.state)
    }

    fn is_accepting(&self, state: u16) -> bool {
        self.blocks.accepting.get(usize::from(state)) == Some(&true)
    }

    #[inline(always)]
    fn bucket(&self, position: i64) -> Option<usize> {
        let above = position.wrapping_sub(self.blocks.lowest) as u64;
        above.wrapping_shr(self.blocks.shift).try_into().ok()
    }

    /// The offset of the record that `position` suggests.
    #[inline(always)]
    fn guessed(&self, position: i64) -> Option<usize> {
        Some((*self.blocks.buckets.get(self.bucket(position)?)?).into())
    }

    /// The window of γ·e, plus the input's block at `level`.
    #[inline(always)]
    fn shifted(&self, window: Window<D>, level: usize) -> Window<D> {
        let products = window.iter().zip(self.factors);
        let last = products.fold(0_i64, |sum, (entry, factor)| {
            sum.wrapping_add(entry.wrapping_mul(*factor))
        });
        let mut next = core::array::from_fn(|index| window.get(index + 1).copied().unwrap_or(last));
        self.input.read(self.blocks, level, &mut next);
        next
    }

    /// The state after `record`, if the DFA reads it and what is left of `position` may follow it.
    #[inline(always)]
    fn admit(&self, state: u16, position: i64, slack: i64, record: Record<'_, D>) -> Option<u16> {
        let state = record.after(self.blocks, state)?;
        let [least, width] = *self.blocks.hulls.get(usize::from(state))?;
        let above = position.wrapping_sub(record.window[0]).wrapping_sub(least);
        let room = width.wrapping_add(slack.wrapping_mul(2));
        ((above.wrapping_add(slack) as u64) < room as u64).then_some(state)
    }

    #[inline(always)]
    fn high_child(&self, node: &Node<D>, left: usize, record: Record<'_, D>) -> Option<Node<D>> {
        if !R::IS_INTEGER && left == 0 {
            return None;
        }
        let state = self.admit(node.state, node.window[0], 0, record)?;
        let mut window: Window<D> =
            core::array::from_fn(|index| node.window[index].wrapping_sub(record.window[index]));
        match left.wrapping_sub(self.blocks.lag).wrapping_sub(1) {
            0 if R::IS_INTEGER => window[0] = window[0].wrapping_add(self.input.last_block()),
            level => window = self.shifted(window, level),
        }
        Some(Node {
            window,
            state,
            untried: 0,
        })
    }

    /// The constants of the low level that is written with `left` blocks unwritten; `None` for the
    /// last block.
    #[inline(always)]
    fn low_level(&self, left: usize) -> Option<LowLevel<'a, D>> {
        let start = left.checked_sub(2)?.wrapping_mul(LEVEL_HEADER + D);
        let entries = self.blocks.levels.get(start..)?;
        let (&[shift, factor, slack], terms) = entries.split_first_chunk::<LEVEL_HEADER>()?;
        Some(LowLevel {
            shift: shift as u32,
            factor,
            slack,
            terms: terms.first_chunk()?,
        })
    }

    #[inline(always)]
    fn low_child(
        &self,
        node: &Node<D>,
        position: i64,
        level: &LowLevel<'_, D>,
        record: Record<'_, D>,
    ) -> Option<Node<D>> {
        let state = self.admit(node.state, position, level.slack, record)?;
        let mut window = [0; D];
        window[0] = node.window[0].wrapping_sub(record.value(level.terms));
        Some(Node {
            window,
            state,
            untried: 0,
        })
    }

    /// The last block of a system: one that has exactly the remainder's value and ends a normal word.
    #[inline(always)]
    fn ending(&self, node: &Node<D>) -> Option<Record<'a, D>> {
        let blocks = self.blocks;
        let index = usize::try_from(node.window[0].wrapping_sub(blocks.lowest_ending)).ok()?;
        let mut offset = usize::from(*blocks.endings.get(index)?);
        loop {
            let record = Record::at(blocks, offset)?;
            if self.is_accepting(record.after(blocks, node.state)?) {
                return Some(record);
            }
            // Twins come in order, so that no table can make this loop forever.
            offset = Some(record.twin()).filter(|&twin| twin > offset)?;
        }
    }

    #[inline(always)]
    fn write(&self, record: Record<'_, D>, left: usize, buffer: &mut [i8]) -> Option<()> {
        let start = self
            .levels
            .wrapping_sub(left)
            .wrapping_mul(self.blocks.length);
        *buffer.get_mut(start..)?.first_chunk_mut::<BLOCK_DIGITS>()? = record.digits();
        Some(())
    }
}

/// A level of a system at which the remainder is an `i64`.
struct LowLevel<'a, const D: usize> {
    shift: u32,
    factor: i64,
    /// How far a position may be off, because small terms are not geometric.
    slack: i64,
    terms: &'a [i64; D],
}

impl<const D: usize> LowLevel<'_, D> {
    #[inline(always)]
    fn position(&self, remainder: i64) -> i64 {
        remainder.wrapping_shr(self.shift).wrapping_mul(self.factor)
    }
}
