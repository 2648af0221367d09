//! Recoding over a set of digits, without the DFA of its normal forms.
//!
//! Every engine writes the *greatest* word: among the words over the set that have the value and
//! the least weight, the one whose digits are lexicographically greatest in absolute value. Scratch
//! space is in the caller's buffer, and everything can be evaluated in a `const`.
//!
//! | module | serves | method |
//! | --- | --- | --- |
//! | `naf` | base 2, digits −1, 0, 1 | one addition, then bit operations |
//! | `window` | base 2, the odd digits below 2^(w−1) | the w-NAF, from the low end |
//! | `automaton`, `descent` | base 2, most sets of small digits | a look-up per bit up, and one down |
//! | `vectors`, `descent` | base 2, any set | the least weights of all carries as bytes |
//! | `greatest` | any system and set, and whatever the last two give up on | ranked suffixes per carry |

mod automaton;
mod binary;
mod buffer;
mod carries;
mod descent;
mod engine;
mod greatest;
mod lanes;
mod naf;
mod rivals;
mod vectors;
mod window;

pub(crate) use binary::decode_binary;
pub(crate) use buffer::with_buffer;
pub(crate) use format::{Carries, Engine};
pub(crate) use naf::weight as naf_weight;

/// The part of table format 2 that describes these engines. Only generated code and the generator
/// need it, and what a constructor's arguments mean never changes.
pub mod format {
    pub use super::automaton::BitAutomaton;
    pub use super::carries::{Carries, Fan};
    pub use super::engine::Engine;
}
