//! The lookup that names an integer's last block, for a quadratic unit β with the conjugate β′.
//!
//! U_n·β − U_(n+1) = γ·β′^n with γ = U₀β − U₁. So modulo 1, N·β is γ times the conjugate of N's
//! word, in which the last digits weigh most. If those values fill the circle without overlap, they
//! can be read like a real value from the other end. As with all blocks, this only makes guesses.

use minweight_runtime::format::Cell;
use num_bigint::BigInt;

use super::super::form::Form;
use super::high_end::HighEnd;
use super::lookup::{PackedLookup, Piece, Powers};
use crate::algebra::Interval;
use crate::ring::Sequence;

const CIRCLE: f64 = (1_u128 << 64) as f64;

/// The last two fields of [`SystemTables`](minweight_runtime::format::SystemTables).
#[derive(Clone, Debug)]
pub(crate) struct LowEnd {
    pub(crate) lookup: PackedLookup,
    pub(crate) turn: [u64; 2],
}

impl LowEnd {
    pub(super) fn new(form: &Form<'_>, sequence: &Sequence, high: &HighEnd) -> Option<Self> {
        let (ring, dfa, length) = (form.ring, form.dfa, usize::from(high.length));
        let (&[trace, -1 | 1], &[first, second]) = (&ring.recurrence[..], sequence.start()) else {
            return None;
        };
        if !(0..dfa.states() as u32).all(|state| dfa.is_accepting(state)) {
            return None;
        }
        let conjugate = Interval::from(trace) - ring.beta;
        let pasts = pasts(form, conjugate)?;
        let gamma = ring.value(&[-second, first]);
        let powers = Powers::new(ring, length);
        let mut pieces = Vec::new();
        let cells = high.lookup.tables().cells;
        for &cell in cells.iter().filter(|&&cell| cell != Cell::UNUSED) {
            let [constant, linear, ..] = cell.coordinates.map(i64::from);
            let allowed = (0..)
                .zip(&pasts)
                .filter(|&(state, _)| cell.rejected >> state & 1 == 0);
            let past = allowed.map(|(_, &past)| past).reduce(Interval::hull)?;
            let own = Interval::from(constant) + Interval::from(linear) * conjugate;
            let values = gamma * (own + past * conjugate.powi(length as u32));
            // γ·(constant + linear·β′)·β^K, exactly.
            let own = [constant + linear * trace, -linear];
            let shifted = ring.step(&own, 0).ok()?;
            let product = [0, 1].map(|at| first * shifted[at] - second * own[at]);
            let grown = (0..length).try_fold(product.to_vec(), |sum, _| ring.step(&sum, 0).ok())?;
            if values.abs().hi() > 0.5 + 1e-9 {
                return None;
            }
            pieces.push(Piece {
                cell,
                positions: values * Interval::point(CIRCLE),
                value: powers.scaled(&grown, 1 << 64)?,
            });
        }
        let turn = powers.times(&[0, 1], &(BigInt::from(1) << 128)) & BigInt::from(u128::MAX);
        let turn = u128::try_from(turn).ok()?;
        Some(Self {
            lookup: PackedLookup::new(pieces, powers.growth()?)?,
            turn: [(turn >> 64) as u64, turn as u64],
        })
    }
}

/// For each state, the range of the conjugates of the words that lead to it.
fn pasts(form: &Form<'_>, conjugate: Interval) -> Option<Vec<Interval>> {
    let mut pasts = vec![None; form.dfa.states()];
    pasts[0] = Some(Interval::from(0));
    // A round adds a digit; the conjugate is below 2^(−2/3), so these reach double precision.
    for _ in 0..80 {
        let mut longer: Vec<Option<Interval>> = vec![None; pasts.len()];
        for (state, past) in (0..).zip(&pasts) {
            for ((digit, next), &past) in form.dfa.edges(state).zip(past.iter().cycle()) {
                let value = past * conjugate + Interval::point(digit.into());
                let known = &mut longer[next as usize];
                *known = Some(known.map_or(value, |known| known.hull(value)));
            }
        }
        pasts = longer;
    }
    pasts.into_iter().collect()
}
