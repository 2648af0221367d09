//! The ways in which a call on the tables can fail.

mod rejection;

use core::fmt;

pub use rejection::Rejection;

/// Why a word was not normalized or an integer not recoded. No partial result is ever returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The caller's buffer or table is too short.
    BufferTooShort {
        /// A length that is enough.
        needed: usize,
    },
    /// The integer has more bits than the recoder was made for.
    TooWide {
        /// The recoder's width.
        bits: u32,
    },
    /// The result does not fit its type.
    Overflow,
    /// A scalar of the `group` crate is neither a little-endian nor a big-endian integer.
    UnknownByteOrder,
    /// The search found no normal form, which proved tables rule out: they were edited or damaged.
    DamagedTables,
    /// No word over the digit set has this value. `{0, 1}`, for one, has no negative values.
    Unwritable,
    /// A table of terms or of multiples was made for another system.
    WrongTable,
    /// This system has no tables for this call.
    Unsupported,
    /// A search had to keep more than its buffer holds. It uses all that it is given, so call it again
    /// with a longer one.
    BufferOutgrown,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BufferTooShort { needed } => {
                write!(f, "the buffer is too short: it needs {needed} entries")
            }
            Self::TooWide { bits } => write!(f, "the integer is wider than {bits} bits"),
            Self::Overflow => f.write_str("the result does not fit its type"),
            Self::UnknownByteOrder => {
                f.write_str("the scalar's bytes are neither little-endian nor big-endian")
            }
            Self::DamagedTables => f.write_str("the tables are damaged: generate them again"),
            Self::Unwritable => f.write_str("no word over this digit set has this value"),
            Self::WrongTable => f.write_str("the table was made for another system"),
            Self::BufferOutgrown => {
                f.write_str("the search outgrew its buffer: give it one twice as long")
            }
            Self::Unsupported => f.write_str("this call does not apply to this system"),
        }
    }
}

impl core::error::Error for Error {}
