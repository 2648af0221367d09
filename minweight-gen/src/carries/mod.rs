//! Carries: the differences between prefixes of two words that end up with the same value.
//!
//! A carry is an exact element of Z[β]. Certified enclosures decide only which carries are looked
//! at, and err on the side of keeping one; trimming then removes exactly those that lead nowhere.
//! So no result depends on rounding, even where a carry lies on a bound.

mod graph;
mod weights;

pub(crate) use graph::{Graph, Node};
pub(crate) use weights::weight_bounds;
