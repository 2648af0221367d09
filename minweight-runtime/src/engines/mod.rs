//! The ways to a normal form, a folder for each. [`crate::strategy`] chooses among them.
//!
//! An *engine* always answers. A *shortcut* is tried before it in the fast layout, and may give up.
//! Both write the same word.
//!
//! | folder | is | serves | method |
//! | --- | --- | --- | --- |
//! | `search` | an engine | a form with a DFA | depth first, a digit per step |
//! | `blocks` | its shortcut | words; integers | the same with up to 16 digits per step |
//! | `thresholds` | its shortcuts | integers, if the form has thresholds | leading bits name each block |
//! | `window` | two engines | the NAF; the w-NAF | bit operations |
//! | `survivors` | an engine | a form with a sieve | the pass: one prefix for each remainder |
//! | `carries` | two engines | any set, in base 2 and elsewhere | ranked suffixes per carry |
//! | `lanes` | their shortcuts | any set in base 2 | a pass up that weighs the carries, and one down |

pub(crate) mod blocks;
pub(crate) mod carries;
mod engine;
pub(crate) mod lanes;
pub(crate) mod search;
mod stack;
pub(crate) mod survivors;
pub(crate) mod thresholds;
mod width;
pub(crate) mod window;

pub(crate) use engine::Engine;
#[cfg(feature = "bigint")]
pub(crate) use engine::big_as_limbs;
pub(crate) use stack::{StackLens, with_buffer};
pub(crate) use width::Width;
