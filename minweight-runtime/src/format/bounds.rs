//! The bounds that the runtime relies on and the generator proves. Each has one name here.

/// A carry of this size is far above 1, whatever its conjugates add, and no later digit can cancel
/// it. Times a recurrence coefficient it still fits an `i32`. The decoder gives up beyond it.
pub const RUNAWAY_CARRY: u32 = 1 << 22;

/// Terms are multiplied by factors below this in size, so that a product of one with a 32-bit word
/// leaves room for a carry in an `i64`.
pub const MAX_FACTOR: i32 = 1 << 30;

/// Every error of an estimate is below this: the slack of a carry, and the tolerance of an integer.
pub const MAX_ERROR: i32 = 1 << 20;

/// The leading bits of a term that a remainder is compared with.
pub const KEPT_TERM_BITS: u32 = 21;

/// A normal word is worth less than this many times its first place. Twice as much, times
/// 2^[`KEPT_TERM_BITS`], fits an `i32`.
pub const MAX_QUOTIENT: i32 = 510;
