//! The pass: normal forms without their DFA.
//!
//! The pass reads the input from the left, and keeps one *survivor* for each exact remainder: the
//! lightest prefix that leaves it, and of those the greatest. The same digits can follow any prefix
//! with that remainder, so no other can begin the normal form. The survivor that has no remainder at
//! the end is the normal form.
//!
//! Something has to say which digits to try after a survivor. It must allow those of the normal
//! form, and the fewer others it allows, the fewer survive.
//!
//! | module | job |
//! | --- | --- |
//! | `numbers`, `layer`, `trail`, `pass` | the survivors, their merging, and the way back; they know no base |
//! | `sieved` | the digits that a sieve allows after a carry |
//! | `real`, `system`, `integers` | with a sieve: a word in a real base, a word in a system, an integer |

mod integers;
mod layer;
mod numbers;
mod pass;
pub(crate) mod real;
mod sieved;
mod system;
mod trail;

pub(crate) use integers::BySieve;

use crate::Error;
use crate::format::{FormTables, MAX_DEGREE};

/// Hears the width of a pass after each place. If it answers `false`, the call ends with [`STOPPED`].
pub(crate) trait Watch: FnMut(usize) -> bool {}

impl<F: FnMut(usize) -> bool> Watch for F {}

/// The error of a pass that its [`Watch`] has ended.
const STOPPED: Error = Error::Unsupported;

/// The coordinates that a survivor has room for. The pass is compiled for each of these numbers,
/// and a base takes the least that holds its degree.
const LANES: [usize; 3] = [4, 8, MAX_DEGREE];

#[inline(always)]
const fn lanes(form: &FormTables<'_>) -> usize {
    let degree = form.recurrence.len();
    if degree <= LANES[0] {
        LANES[0]
    } else if degree <= LANES[1] {
        LANES[1]
    } else {
        LANES[2]
    }
}

/// Calls a function that is generic over the [`lanes`] of a form. With constant tables, the other
/// copies are not linked.
macro_rules! with_lanes {
    ($form:expr, $function:ident($($argument:expr),*)) => {{
        use $crate::engines::survivors::LANES;
        match lanes($form) {
            lanes if lanes == LANES[0] => $function::<{ LANES[0] }>($($argument),*),
            lanes if lanes == LANES[1] => $function::<{ LANES[1] }>($($argument),*),
            _ => $function::<{ LANES[2] }>($($argument),*),
        }
    }};
}
use with_lanes;
