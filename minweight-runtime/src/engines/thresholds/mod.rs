//! The shortcuts for integers in a form with thresholds, where a position names the next block.

mod both_ends;
mod end_tables;
mod from_the_top;
pub(crate) mod rows;

pub(crate) use both_ends::BothEnds;
pub(crate) use end_tables::Shape;
pub(crate) use from_the_top::FromTheTop;

/// Positions get to 2⁶³ a little beyond the greatest value. Integers stay clear of that edge by
/// taking only this many of every 2^[`MARGIN_BITS`] positions.
const USED_PARTS: u128 = (1 << MARGIN_BITS) - 1;
const MARGIN_BITS: u32 = 5;
