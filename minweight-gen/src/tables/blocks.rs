//! The fast layout: the blocks of K digits that a normal form can start with, ordered by value.
//!
//! It exists only where their intervals do not overlap, so that the leading bits of a value name its
//! block. The runtime checks every guess exactly; the floats here decide its speed, not its result.

use minweight_runtime::format::{BLOCK_DIGITS, BlockTables, Cell, Lookup, MAX_BLOCK_DEGREE};

use super::estimate::impulse_response;
use super::form::Form;
use super::lookup::{MIDDLE, PackedLookup, Piece, Powers};
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Carry, Ring, Tails, hulls};

/// With this many cells the tables still fit a first-level cache.
const MAX_CELLS: usize = 400;
/// The weight of a digit in the word path's carry is about this.
const UNIT: i64 = 1 << 46;
/// A 64-bit position is used until it has grown by this factor.
const RUN_GROWTH: f64 = (1_u64 << 42) as f64;

/// The owned [`BlockTables`].
#[derive(Clone, Debug)]
pub(crate) struct PackedBlocks {
    /// Everything but the slices.
    numbers: BlockTables<'static>,
    shift: Vec<i64>,
    unit: Vec<i64>,
    lookup: PackedLookup,
}

impl PackedBlocks {
    pub(super) fn tables(&self) -> BlockTables<'_> {
        BlockTables {
            shift: &self.shift,
            unit: &self.unit,
            lookup: self.lookup.tables(),
            ..self.numbers
        }
    }

    pub(super) fn length(&self) -> usize {
        self.numbers.length.into()
    }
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

/// The tables with the longest blocks that fit, if the form has any.
pub(super) fn pack(
    form: &Form<'_>,
    left_margin: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<PackedBlocks>, Error> {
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
    let mut candidates = by_length.iter().skip(ring.degree().max(2)).rev();
    // The conjugate of a quadratic unit is ±1/β, so an even block scales both ends alike.
    let is_quadratic = ring.degree() == 2;
    let packed = candidates.find_map(|paths| match paths.first()?.0.len() % 2 {
        1 if is_quadratic => None,
        _ => pack_paths(form, &hulls, paths),
    });
    Ok(packed.filter(|blocks| usize::from(blocks.numbers.lookahead) >= left_margin))
}

fn pack_paths(form: &Form<'_>, hulls: &[Option<Interval>], paths: &[Path]) -> Option<PackedBlocks> {
    let (ring, degree, length) = (form.ring, form.ring.degree(), paths.first()?.0.len());
    let response = impulse_response(ring, UNIT);
    let lookahead = response.len().checked_sub(2)?;
    let unit = response.get((lookahead + 2).checked_sub(length + degree)?..)?;
    let ratio =
        (MIDDLE as f64 / hulls[0]?.abs().hi() / 1.01) as u64 / response[lookahead + 1] as u64;
    let scale = ratio * response[lookahead + 1] as u64;
    let growth = ring.beta.powi(length as u32).mid();
    let powers = Powers::new(ring, length);
    let exact_growth = powers.growth()?;

    let mut pieces = Vec::new();
    for (digits, state) in paths {
        let carry = value_of(ring, digits)?;
        let mut cell = cell(form.dfa, digits, |end| end == *state);
        for (slot, &coordinate) in cell.coordinates.iter_mut().zip(&carry) {
            *slot = coordinate.try_into().ok()?;
        }
        cell.target = 1 << state;
        let values = ring.value(&carry) + hulls[*state as usize]?;
        pieces.push(Piece {
            cell,
            positions: values * Interval::point(scale as f64 / growth),
            value: powers.scaled(&carry, scale.into())?,
        });
    }
    let accepting = (0..form.dfa.states() as u32).filter(|&state| form.dfa.is_accepting(state));
    Some(PackedBlocks {
        numbers: BlockTables {
            length: length as u8,
            run: (1..)
                .take_while(|&run| Interval::point(growth).powi(run).mid() < RUN_GROWTH)
                .count() as u8,
            accepting: accepting.map(|state| 1 << state).sum(),
            scale,
            growth: [(exact_growth >> 64) as u64, exact_growth as u64],
            shift: &[],
            lookahead: lookahead as u16,
            ratio: ratio as i64,
            unit: &[],
            lookup: Lookup {
                buckets: &[],
                offsets: &[],
                cells: &[],
            },
        },
        shift: shift_matrix(ring, length)?,
        unit: unit.get(..2 * degree - 1)?.to_vec(),
        lookup: PackedLookup::new(pieces, exact_growth)?,
    })
}

fn value_of(ring: &Ring, digits: &[i8]) -> Option<Carry> {
    let step = |carry: Carry, &digit: &i8| ring.step(&carry, digit.into()).ok();
    digits.iter().try_fold(ring.zero(), step)
}

/// Multiplication by β^`length`, row by row.
fn shift_matrix(ring: &Ring, length: usize) -> Option<Vec<i64>> {
    let power = |exponent: usize| value_of(ring, &[vec![1], vec![0; exponent]].concat());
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
