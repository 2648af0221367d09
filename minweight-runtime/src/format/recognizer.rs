//! The recognizer's tables.
//!
//! Any entry that names no state stands for the dead state. Every value of an entry thus has a
//! meaning, and validation needs to look at lengths alone.

/// The tables of a [`Recognizer`](crate::recognizer::Recognizer), as the generator writes them.
///
/// States are numbered from 0, the initial state. The alphabet has `width = 2 * max_digit + 1`
/// digits, and the *column* of a digit is `digit + max_digit`.
///
/// | layout | `stride` | `jumps` |
/// | --- | --- | --- |
/// | compact | 1 | empty |
/// | fast | 2 or 4 | `states * width.pow(stride)` entries, at most 65,535 |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecognizerTables<'a> {
    /// The largest digit: at least 0, and at most 63 in the fast layout.
    pub max_digit: i8,
    /// The number of states, the dead state not counted; at least 1.
    pub states: u32,
    /// Bit `state % 8` of byte `state / 8` is set if a word may end in `state`.
    pub accepting: &'a [u8],
    /// Entry `state * width + column` is the state after one digit.
    ///
    /// An entry is one byte for up to 255 states, two for up to 65,535 and otherwise four, least
    /// significant first. A value of `states` or more rejects; the generator writes all ones.
    pub next: &'a [u8],
    /// The number of digits that one look-up consumes.
    pub stride: u8,
    /// The transitions on `stride` digits at once, in rows of `row = width.pow(stride)` entries.
    ///
    /// The columns of those digits, most significant first, spell a number `chunk` in base
    /// `width`. Entry `state * row + chunk` is `target * row`, which is where the row of the next
    /// state begins. A value of `states * row` or more rejects; the generator writes all ones.
    pub jumps: &'a [u16],
}

impl RecognizerTables<'_> {
    pub(crate) const fn validate(&self) -> Result<(), &'static str> {
        if self.max_digit < 0 {
            return Err("recognizer tables: `max_digit` is negative");
        }
        if self.states == 0 {
            return Err("recognizer tables: `states` is zero");
        }
        let (states, width) = (self.states as u64, width(self.max_digit) as u64);
        if self.accepting.len() as u64 != states.div_ceil(8) {
            return Err("recognizer tables: `accepting` needs one bit per state");
        }
        let row_bytes = width.wrapping_mul(entry_bytes(self.states) as u64);
        if self.next.len() as u64 != states.wrapping_mul(row_bytes) {
            return Err("recognizer tables: `next` needs one entry per state and digit");
        }
        let row = match self.stride {
            1 => 0,
            2 | 4 if self.max_digit <= 63 => width.wrapping_pow(self.stride as u32),
            2 | 4 => return Err("recognizer tables: `stride` must be 1 for digits beyond 63"),
            _ => return Err("recognizer tables: `stride` must be 1, 2 or 4"),
        };
        if self.jumps.len() as u64 != states.wrapping_mul(row) {
            return Err("recognizer tables: the length of `jumps` does not match `stride`");
        }
        if self.jumps.len() as u64 > u16::MAX as u64 {
            return Err("recognizer tables: `jumps` has more than 65,535 entries");
        }
        Ok(())
    }
}

/// The number of digits in the alphabet.
#[inline(always)]
pub(crate) const fn width(max_digit: i8) -> usize {
    (max_digit as u8 as usize) << 1 | 1
}

/// The size of an entry of `next`.
#[inline(always)]
pub(crate) const fn entry_bytes(states: u32) -> usize {
    match states {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}
