//! What a recoder adds to its system.

use crate::arithmetic::terms::Terms;

/// The width of a recoder, and the tables that were computed for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Width<'a> {
    /// Every integer is below 2^`bits` in size.
    pub(crate) bits: u32,
    /// Whether the recoder may take shortcuts.
    pub(crate) is_fast: bool,
    pub(crate) terms: Terms<'a>,
    /// The greatest length of an encoding, by the system's headroom.
    pub(crate) places: usize,
    /// No integer has more digits than this for each of its limbs.
    pub(crate) places_per_limb: usize,
    /// The bits per place of the search's packed trail.
    pub(crate) choice_bits: u8,
    /// The block boundaries that a guess from the top has rows for.
    pub(crate) boundaries: usize,
    /// The digits that the fast decoder takes at a time; 0 without it.
    pub(crate) chunk_length: u8,
    /// The shortcut's tables, then the fast decoder's.
    pub(crate) rows: &'a [u64],
}

impl Width<'_> {
    /// The widest recoder.
    pub(crate) const MAX_BITS: u32 = 2048;

    /// A width whose tables are still to be computed. That is enough to choose its engine.
    pub(crate) const fn without_tables(bits: u32, is_fast: bool) -> Self {
        Self {
            bits,
            is_fast,
            terms: Terms { words: &[], len: 0 },
            places: 0,
            places_per_limb: 0,
            choice_bits: 0,
            boundaries: 0,
            chunk_length: 0,
            rows: &[],
        }
    }
}
