//! How far a normal form can reach beyond the word that it came from.
//!
//! To the left, the bound comes from the real value: a minimal word cannot cancel its first digit
//! more than so far. To the right it comes from the conjugates in the same way.

use minweight_runtime::format::MAX_INPUT_DIGIT;

use super::form::Form;
use crate::Error;
use crate::algebra::{Complex, Interval};
use crate::meter::Meter;
use crate::ring::{Carry, Ring, Sequence};
use crate::search::CANCELLED;

/// How small the value of a normal word can be, relative to its first non-zero digit's place.
pub(super) struct Onset {
    /// A positive lower bound on the size.
    pub(super) least: Interval,
    /// The bound holds for words of at least this many digits from there, but for what their
    /// unsieved places are worth.
    pub(super) length: usize,
}

impl Onset {
    /// Extends the prefixes until none can be cancelled. That ends, because an endless minimal word
    /// of value 0 would have prefixes of bounded weight. A sieve may accept such a word, and then the
    /// budget ends it.
    pub(super) fn new(form: &Form<'_>, meter: &mut Meter<'_>) -> Result<Self, Error> {
        let ring = form.ring;
        let mut prefixes = vec![(ring.zero(), 0)];
        let (mut least, mut length) = (f64::MAX, 0);
        while !prefixes.is_empty() {
            let place = ring.beta.powi(length);
            let mut undecided = Vec::new();
            for (carry, state) in prefixes {
                let edges = form.dfa.edges(state);
                for (digit, next) in edges.filter(|&(digit, _)| length > 0 || digit != 0) {
                    meter.spend(3 * Meter::LOOKUP)?;
                    let carry = ring.step(&carry, digit.into())?;
                    let size = (ring.value(&carry) + form.hulls[next as usize]).abs();
                    if size.lo() > CANCELLED {
                        least = least.min((size / place).lo());
                    } else {
                        meter.add_state()?;
                        undecided.push((carry, next));
                    }
                }
            }
            (prefixes, length) = (undecided, length + 1);
        }
        Ok(Self {
            least: Interval::point(least),
            length: length as usize + form.ending.unsieved,
        })
    }

    /// The least n for which a word that starts at β^n is worth more than `value`.
    pub(super) fn places_above(&self, ring: &Ring, value: Interval) -> usize {
        powers_until(self.least, ring.beta, value)
    }

    /// The left margin in a real base.
    pub(super) fn real_margin(&self, ring: &Ring) -> usize {
        self.places_above(ring, ring.repeating(MAX_INPUT_DIGIT.into()))
    }

    /// The left margin in an integer system, where both words also drift from their real values.
    pub(super) fn integer_margin(&self, form: &Form<'_>, sequence: &Sequence) -> usize {
        let drift = form.span() * sequence.drift().relative_total(0);
        let unsieved = Interval::point(form.ending.unsieved_value) / sequence.drift().leading;
        let value = form.ring.repeating(MAX_INPUT_DIGIT.into()) + drift + unsieved;
        self.places_above(form.ring, value).max(self.length)
    }
}

/// The least n for which `start`·`ratio`^n is surely above `goal`.
fn powers_until(start: Interval, ratio: Interval, goal: Interval) -> usize {
    let sizes = std::iter::successors(Some(start), |&size| Some(size * ratio));
    // No margin this long fits the tables, so the caller refuses it.
    let sizes = sizes.take(usize::from(u16::MAX) + 1);
    sizes.take_while(|size| size.lo() <= goal.hi()).count()
}

/// The most digits that a normal form has after the input's last place.
///
/// Those digits are a fraction 0.y₁…y_m in Z[β], since the input and the rest of the form are, and
/// its conjugates are bounded like theirs. So are those of each 0.y_i…y_m. The fractions are built
/// from the right. A conjugate beyond what digits can hold back grows geometrically from then on,
/// which bounds the digits still to come; the others are finitely many, and never repeat.
pub(super) fn right(form: &Form<'_>, meter: &mut Meter<'_>) -> Result<usize, Error> {
    let (ring, dfa) = (form.ring, form.dfa);
    let mut sources = vec![Vec::new(); dfa.states()];
    for state in 0..dfa.states() as u32 {
        for (digit, next) in dfa.edges(state) {
            sources[next as usize].push((digit, state));
        }
    }
    // A conjugate and its complex conjugate have the same sizes.
    let conjugates = ring.conjugates()?.iter().filter(|root| root.im.hi() >= 0.0);
    let escapes: Vec<Escape> = conjugates.map(|&root| Escape::new(form, root)).collect();
    let accepting = (0..dfa.states() as u32).filter(|&state| dfa.is_accepting(state));
    let mut fractions: Vec<(Carry, Vec<u32>)> = vec![(ring.zero(), accepting.collect())];
    let (mut margin, mut length) = (0, 0);
    while !fractions.is_empty() {
        length += 1;
        let mut longer = Vec::new();
        for (fraction, states) in fractions {
            let mut earlier = vec![Vec::new(); dfa.digits().count()];
            for &(digit, source) in states.iter().flat_map(|&state| &sources[state as usize]) {
                earlier[(i32::from(digit) + i32::from(dfa.max_digit())) as usize].push(source);
            }
            for (digit, states) in dfa.digits().zip(earlier) {
                meter.spend(4 + 8 * states.len())?;
                if states.is_empty() || length == 1 && digit == 0 {
                    continue;
                }
                let Some(fraction) = ring.unstep(&fraction, digit.into()) else {
                    continue;
                };
                meter.spend(2 * Meter::LOOKUP * fraction.len() * escapes.len())?;
                let left = escapes.iter().filter_map(|escape| escape.left(&fraction));
                match left.min() {
                    Some(left) => margin = margin.max(length + left),
                    None => {
                        meter.add_state()?;
                        margin = margin.max(length);
                        longer.push((fraction, states));
                    }
                }
            }
        }
        fractions = longer;
    }
    Ok(margin)
}

/// One conjugate's view of a fraction.
struct Escape {
    root: Complex,
    /// The size that the digits of a normal form can hold back.
    held: Interval,
    /// How far above that a fraction of an input can be.
    excess: Interval,
}

impl Escape {
    fn new(form: &Form<'_>, root: Complex) -> Self {
        let per_unit = Interval::from(1) / (Interval::from(1) - root.abs());
        Self {
            root,
            held: per_unit * Interval::point(form.dfa.max_digit().into()),
            excess: per_unit * Interval::point(MAX_INPUT_DIGIT.into()),
        }
    }

    /// How many digits may still come before `fraction`, if this conjugate has escaped.
    fn left(&self, fraction: &[i64]) -> Option<usize> {
        let horner = |sum: Complex, &factor: &i64| sum * self.root + Interval::from(factor).into();
        let value = fraction.iter().rev().fold(Interval::from(0).into(), horner);
        let gap = value.abs() - self.held;
        let growth = Interval::from(1) / self.root.abs();
        (gap.lo() > 0.25).then(|| powers_until(gap, growth, self.excess).saturating_sub(1))
    }
}
