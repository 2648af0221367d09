//! The tables of the search by blocks, which [`crate::engines::blocks`] explains.

use super::cells::may_be_worth;
use super::ensure;

/// The sizes of window that the search is compiled for. A base takes the first that holds its degree.
pub const WINDOW_SIZES: [usize; 5] = [2, 3, 4, 6, 12];

/// An integer enters the window as one rough digit for this many blocks.
pub const ROUGH_SPACING: usize = 4;

/// In place of a record's offset: there is none.
pub const NO_RECORD: u16 = u16::MAX;

/// The entries of a record before its window: 16 digits, the first in the lowest byte; then, in
/// 16-bit fields from the lowest, the columns of its two halves and the offset of the next record
/// that has the same value as a last block.
pub const RECORD_HEADER: usize = 3;

/// The entries of a record: the header, the block's own window, and its coordinates in the basis
/// 1, β, … as 16-bit fields.
#[must_use]
pub const fn record_len(window: usize) -> usize {
    RECORD_HEADER + window + window.div_ceil(4)
}

/// The offset of the next record with the same value as a last block, from the third entry of a record.
#[inline(always)]
pub(crate) const fn twin(links: i64) -> usize {
    (links >> 32) as u16 as usize
}

/// The entries of a low level before its terms: a remainder, shifted right by the first and
/// multiplied by the second, is its position, up to the third.
pub const LEVEL_HEADER: usize = 3;

/// The blocks of K digits that occur in a normal form.
#[derive(Clone, Copy, Debug)]
pub struct Blocks<'a> {
    /// K.
    pub(crate) length: usize,
    /// The block being written has its last digit at the exponent `lag` · K.
    pub(crate) lag: usize,
    /// Their products with a window add up to the entry that would follow its last.
    pub(crate) factors: &'a [i64],
    /// The windows of β^(2K−1) down to β^K, where a block of the input is read.
    pub(crate) powers: &'a [i64],
    /// A record for each block, in the order of their positions.
    pub(crate) records: &'a [i64],
    /// At a column plus a state, the state after half a block. The last state is dead.
    pub(crate) next: &'a [u16],
    /// For each state, the least position that may be left after a block, and how much greater it
    /// may be.
    pub(crate) hulls: &'a [[i64; 2]],
    /// The least and the greatest position in any hull.
    pub(crate) widest: [i64; 2],
    /// `map_words` rows with a word for each state, which has a bit for each 2^`map_shift` positions
    /// from `widest[0]` on. It is clear if none of those may be left after a block.
    pub(crate) maps: &'a [u64],
    pub(crate) map_shift: u32,
    pub(crate) map_words: usize,
    /// Whether a word may end in each state.
    pub(crate) accepting: &'a [bool],
    /// Bucket i holds the positions that are i when `lowest` is subtracted and `shift` bits are cut.
    pub(crate) lowest: i64,
    pub(crate) shift: u32,
    /// For each bucket, the offset of the record that is most often right, and in the high half where
    /// its list starts in `lists`. The first list is empty.
    pub(crate) buckets: &'a [u32],
    /// The offsets of the other records that can be right in a bucket, then [`NO_RECORD`].
    pub(crate) lists: &'a [u16],
    /// The greatest size of a rough digit.
    pub(crate) max_rough: i64,
    /// φ(γ), φ(γ²), … as far as the window of γ^`lag`.
    pub(crate) steps: &'a [i64],
    /// For each level from 1 to `lag` − 1 of an integer system, a header and the terms from the
    /// level's last place on.
    pub(crate) levels: &'a [i64],
    /// For each integer from `lowest_ending` on, the offset of a record that has this value as the
    /// last block.
    pub(crate) endings: &'a [u16],
    pub(crate) lowest_ending: i64,
}

impl<'a> Blocks<'a> {
    /// The arithmetic and the blocks, with no automaton and no buckets yet.
    #[must_use]
    pub const fn new(
        length: u8,
        lag: u8,
        factors: &'a [i64],
        powers: &'a [i64],
        records: &'a [i64],
    ) -> Self {
        Self {
            length: length as usize,
            lag: lag as usize,
            factors,
            powers,
            records,
            next: &[],
            hulls: &[],
            widest: [0; 2],
            accepting: &[],
            maps: &[],
            map_shift: 0,
            map_words: 0,
            lowest: 0,
            shift: 0,
            buckets: &[],
            lists: &[],
            max_rough: 0,
            steps: &[],
            levels: &[],
            endings: &[],
            lowest_ending: 0,
        }
    }

    /// Adds the normal form's automaton.
    #[must_use]
    pub const fn states(
        mut self,
        next: &'a [u16],
        hulls: &'a [[i64; 2]],
        widest: [i64; 2],
        accepting: &'a [bool],
    ) -> Self {
        (self.next, self.hulls, self.widest, self.accepting) = (next, hulls, widest, accepting);
        self
    }

    /// Adds the positions that may follow each state.
    #[must_use]
    pub const fn maps(mut self, shift: u32, words: u16, maps: &'a [u64]) -> Self {
        (self.map_shift, self.map_words, self.maps) = (shift, words as usize, maps);
        self
    }

    /// Adds the first guesses and their alternatives.
    #[must_use]
    pub const fn buckets(
        mut self,
        lowest: i64,
        shift: u32,
        buckets: &'a [u32],
        lists: &'a [u16],
    ) -> Self {
        (self.lowest, self.shift, self.buckets, self.lists) = (lowest, shift, buckets, lists);
        self
    }

    /// Adds the end of an integer system.
    #[must_use]
    pub const fn integers(
        mut self,
        max_rough: i64,
        steps: &'a [i64],
        levels: &'a [i64],
        lowest_ending: i64,
        endings: &'a [u16],
    ) -> Self {
        (self.max_rough, self.steps, self.levels) = (max_rough, steps, levels);
        (self.lowest_ending, self.endings) = (lowest_ending, endings);
        self
    }

    pub(crate) const fn check(&self, degree: usize, is_system: bool) -> Result<(), &'static str> {
        let (window, mut size) = (self.factors.len(), 0);
        while size + 1 < WINDOW_SIZES.len() && WINDOW_SIZES[size] < degree {
            size += 1;
        }
        ensure!(window == WINDOW_SIZES[size], "bad size of window");
        ensure!(
            self.length > 0 && self.length <= super::BLOCK_DIGITS && self.lag > 1,
            "bad length of blocks"
        );
        ensure!(self.powers.len() == self.length * window, "bad powers");
        ensure!(
            !self.records.is_empty()
                && self.records.len() < NO_RECORD as usize
                && self.records.len() % record_len(window) == 0,
            "bad number of records"
        );
        let states = self.hulls.len();
        ensure!(
            states > 1 && self.accepting.len() == states && self.next.len() % states == 0,
            "bad number of states"
        );
        ensure!(
            self.lists.len() <= NO_RECORD as usize && self.shift < u64::BITS,
            "bad buckets"
        );
        ensure!(
            self.maps.len() == states * self.map_words && self.map_shift < u64::BITS,
            "bad maps"
        );
        let levels = if is_system { self.lag - 1 } else { 0 };
        ensure!(
            self.levels.len() == levels * (LEVEL_HEADER + window),
            "bad levels"
        );
        ensure!(
            !is_system || self.steps.len() == levels + window,
            "bad steps"
        );
        Ok(())
    }

    /// Checks that each of the endings, and each of its twins, has the value that its index stands for,
    /// over the first `terms`. The search takes its last block on trust. The tables have passed
    /// [`check`](Self::check).
    pub(crate) const fn check_endings(&self, terms: &[i64]) -> Result<(), &'static str> {
        let (records, mut index) = (self.records, 0);
        while index < self.endings.len() {
            let expected = self.lowest_ending as i128 + index as i128;
            let mut offset = self.endings[index] as usize;
            while let Some((_, &[low, high, links, ..])) = records.split_at_checked(offset) {
                let digits = (high as u64 as u128) << u64::BITS | low as u64 as u128;
                ensure!(
                    may_be_worth(digits, self.length, terms, expected),
                    "an ending has another value"
                );
                if twin(links) <= offset {
                    break;
                }
                offset = twin(links);
            }
            index += 1;
        }
        Ok(())
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.factors)
            + size_of_val(self.powers)
            + size_of_val(self.records)
            + size_of_val(self.next)
            + size_of_val(self.hulls)
            + size_of_val(self.accepting)
            + size_of_val(self.buckets)
            + size_of_val(self.lists)
            + size_of_val(self.maps)
            + size_of_val(self.steps)
            + size_of_val(self.levels)
            + size_of_val(self.endings)
    }
}
