//! The lookup that names a block by the leading bits of a value: the blocks of K digits that a normal
//! form can start with, in the order of their values. It exists where their intervals do not overlap.

use minweight_runtime::format::{BLOCK_DIGITS, Cell};

use super::super::form::Form;
use super::lookup::{MIDDLE, PackedLookup, Piece, Powers};
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Tails, hulls};

/// With this many cells the tables still fit a first-level cache.
const MAX_CELLS: usize = 400;
/// A 64-bit position is used until it has grown by this factor.
const RUN_GROWTH: f64 = (1_u64 << 42) as f64;

/// The fields of [`BlockTables`](minweight_runtime::format::BlockTables) that have these names.
pub(super) struct HighEnd {
    pub(super) length: usize,
    pub(super) run: u8,
    pub(super) scale: u64,
    pub(super) growth: u128,
    pub(super) lookup: PackedLookup,
}

/// A word that the DFA can read, and the state after it.
type Path = (Vec<i8>, u32);

/// The paths one digit longer, through the states that `keep` allows.
fn extend(dfa: &Dfa, paths: &[Path], keep: impl Fn(u32) -> bool) -> Vec<Path> {
    let mut longer = Vec::new();
    for (digits, state) in paths {
        for (digit, next) in dfa.edges(*state).filter(|&(_, next)| keep(next)) {
            longer.push(([digits, &[digit][..]].concat(), next));
        }
    }
    longer
}

impl HighEnd {
    /// The lookup with the longest blocks that fit, if the form has any.
    pub(super) fn new(form: &Form<'_>, meter: &mut Meter<'_>) -> Result<Option<Self>, Error> {
        let (ring, dfa) = (form.ring, form.dfa);
        if dfa.states() > u32::BITS as usize {
            return Ok(None);
        }
        let hulls = hulls(ring, dfa, Tails::Endless, meter)?;
        let mut by_length = vec![vec![(Vec::new(), 0)]];
        while by_length.len() <= BLOCK_DIGITS {
            let endless = |state: u32| hulls[state as usize].is_some();
            let longer = extend(dfa, &by_length[by_length.len() - 1], endless);
            if longer.len() > MAX_CELLS {
                break;
            }
            by_length.push(longer);
        }
        // The conjugate of a quadratic unit is ±1/β, so an even block scales both ends alike.
        let mut candidates = by_length.iter().step_by(2).skip(1).rev();
        Ok(candidates.find_map(|paths| Self::of_paths(form, &hulls, paths)))
    }

    fn of_paths(form: &Form<'_>, hulls: &[Option<Interval>], paths: &[Path]) -> Option<Self> {
        let (ring, length) = (form.ring, paths.first()?.0.len());
        let scale = (MIDDLE as f64 / hulls[0]?.abs().hi() / 1.01) as u64;
        let growth = ring.beta.powi(length as u32).mid();
        let powers = Powers::new(ring, length);
        let exact_growth = powers.growth()?;
        let mut pieces = Vec::new();
        for (digits, state) in paths {
            let carry = form.value_of(digits)?;
            let mut cell = cell(form.dfa, digits, *state);
            for (slot, &coordinate) in cell.coordinates.iter_mut().zip(&carry) {
                *slot = coordinate.try_into().ok()?;
            }
            let values = ring.value(&carry) + hulls[*state as usize]?;
            pieces.push(Piece {
                cell,
                positions: values * Interval::point(scale as f64 / growth),
                value: powers.scaled(&carry, scale.into())?,
            });
        }
        let runs = (1..).take_while(|&run| Interval::point(growth).powi(run).mid() < RUN_GROWTH);
        // The runtime refuses a smaller scale, which takes digits far above the base.
        (scale >= 1 << 60).then_some(Self {
            length,
            run: runs.count() as u8,
            scale,
            growth: exact_growth,
            lookup: PackedLookup::new(pieces, exact_growth)?,
        })
    }
}

/// A cell that is accepted from the states where `digits` leads to `target`.
fn cell(dfa: &Dfa, digits: &[i8], target: u32) -> Cell {
    let mut cell = Cell::UNUSED;
    cell.target = 1 << target;
    cell.digits[..digits.len()].copy_from_slice(digits);
    for state in 0..dfa.states() as u32 {
        let end = (digits.iter()).try_fold(state, |state, &digit| dfa.next(state, digit));
        if end == Some(target) {
            cell.rejected &= !(1 << state);
        }
    }
    cell
}
