//! The lookup that names a block by the leading bits of a value: the blocks of K digits that a normal
//! form can start with, in the order of their values. It exists where their intervals do not overlap.

use minweight_runtime::format::{BLOCK_DIGITS, Cell, MAX_BLOCK_DEGREE};

use super::super::form::Form;
use super::lookup::{MIDDLE, PackedLookup, Piece, Powers};
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Carry, Tails, hulls};

/// With this many cells the tables still fit a first-level cache.
const MAX_CELLS: usize = 400;
/// A 64-bit position is used until it has grown by this factor.
const RUN_GROWTH: f64 = (1_u64 << 42) as f64;

/// The fields of [`BlockTables`](minweight_runtime::format::BlockTables) that have these names.
#[derive(Clone, Debug)]
pub(crate) struct HighEnd {
    pub(crate) length: u8,
    pub(crate) run: u8,
    pub(crate) accepting: u32,
    pub(crate) scale: u64,
    pub(crate) growth: [u64; 2],
    pub(crate) shift: Vec<i64>,
    pub(crate) lookup: PackedLookup,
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
        if ring.degree() > MAX_BLOCK_DEGREE || dfa.states() > u32::BITS as usize {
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
        let step = if ring.degree() == 2 { 2 } else { 1 };
        let mut candidates = by_length
            .iter()
            .skip(ring.degree().max(2))
            .step_by(step)
            .rev();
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
            let mut cell = cell(form.dfa, digits, |end| end == *state);
            cell.target = 1 << state;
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
        let accepting = (0..form.dfa.states() as u32).filter(|&state| form.dfa.is_accepting(state));
        // The runtime refuses a smaller scale, which takes digits far above the base.
        (scale >= 1 << 60).then_some(Self {
            length: length as u8,
            accepting: accepting.map(|state| 1 << state).sum(),
            shift: shift_matrix(form, length)?,
            run: runs.count() as u8,
            scale,
            growth: [(exact_growth >> 64) as u64, exact_growth as u64],
            lookup: PackedLookup::new(pieces, exact_growth)?,
        })
    }
}

/// Multiplication by β^`length`, row by row.
fn shift_matrix(form: &Form<'_>, length: usize) -> Option<Vec<i64>> {
    let ring = form.ring;
    let power = |exponent: usize| form.value_of(&[vec![1], vec![0; exponent]].concat());
    let columns: Vec<Carry> = (length..length + ring.degree())
        .map(power)
        .collect::<Option<_>>()?;
    let row = |row: usize| columns.iter().map(move |column| column[row]);
    Some((0..ring.degree()).flat_map(row).collect())
}

/// A cell that is accepted from the states where `digits` leads to one that `is_target`.
fn cell(dfa: &Dfa, digits: &[i8], is_target: impl Fn(u32) -> bool) -> Cell {
    let mut cell = Cell::UNUSED;
    cell.digits[..digits.len()].copy_from_slice(digits);
    for state in 0..dfa.states() as u32 {
        let end = (digits.iter()).try_fold(state, |state, &digit| dfa.next(state, digit));
        if end.is_some_and(&is_target) {
            cell.rejected &= !(1 << state);
        }
    }
    cell
}

/// The last blocks of an integer system whose first K terms are `terms`, by value from −m to m.
pub(super) fn endings(form: &Form<'_>, terms: &[i64]) -> Vec<Cell> {
    let dfa = form.dfa;
    let mut paths = vec![(Vec::new(), 0)];
    for _ in terms {
        paths = extend(dfa, &paths, |_| true);
    }
    paths.retain(|&(_, state)| dfa.is_accepting(state));
    // The values are distinct and symmetric. Any that lie further out are left to the search.
    let most = paths.len() as i64 / 2;
    let mut endings = vec![Cell::UNUSED; 2 * most as usize + 1];
    for (digits, _) in &paths {
        let products = digits.iter().rev().zip(terms);
        let value: i64 = products.map(|(&digit, term)| i64::from(digit) * term).sum();
        if value.abs() <= most {
            endings[(value + most) as usize] = cell(dfa, digits, |end| dfa.is_accepting(end));
        }
    }
    endings
}
