//! Polynomials, Pisot numbers and their arithmetic.
//!
//! Every verdict here is exact. Floating point appears in two roles only: as an [`Interval`] that
//! is certain to hold the true value, and as an approximation that exact arithmetic then checks.

mod approximate;
mod base;
mod complex;
mod conjugates;
mod decimal;
mod dyadic;
mod element;
mod factor;
mod interval;
mod names;
mod pisot;
mod polynomial;
mod ring;
mod root_count;

pub use base::Base;
pub use complex::Complex;
pub use element::Element;
pub use interval::Interval;
pub(crate) use names::{NAMED_BASES, NAMED_SEQUENCES};
pub use pisot::NotPisot;
pub use polynomial::Polynomial;
