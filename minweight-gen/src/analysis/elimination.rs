//! Sparse Gaussian elimination of β·I − A in Z[β] modulo a prime, for the adjacency matrix A of a
//! graph.
//!
//! Pivots are taken on the diagonal, the one with the least fill first. While β exceeds the spectral
//! radius of A none of them is zero in Q(β), so only an unlucky prime makes one fail.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::Error;
use crate::algebra::{Base, Element};
use crate::meter::Meter;

/// The coordinates of an element of Z[β], each below the prime.
pub(super) type Residue = Vec<u64>;

/// Z[β] modulo a prime below 2⁶⁰, so that 128 products add up within `u128`.
pub(super) struct Residues {
    base: Base,
    pub(super) prime: u64,
    /// β^d.
    overflow: Residue,
}

impl Residues {
    pub(super) fn new(base: &Base, prime: u64) -> Self {
        let mut ring = Self {
            base: base.clone(),
            prime,
            overflow: Vec::new(),
        };
        ring.overflow =
            ring.reduce(Element::power_of_beta(base, base.degree() as i64).numerators());
        ring
    }

    pub(super) fn reduce(&self, coordinates: &[BigInt]) -> Residue {
        let prime = BigInt::from(self.prime);
        let rest = |c: &BigInt| c.mod_floor(&prime).to_u64().expect("it is below the prime");
        coordinates.iter().map(rest).collect()
    }

    pub(super) fn lift(&self, residue: &[u64]) -> Element {
        let coordinates: Vec<BigInt> = residue.iter().map(|&c| c.into()).collect();
        Element::from_coefficients(&self.base, &coordinates)
    }

    fn zero(&self) -> Residue {
        vec![0; self.overflow.len()]
    }

    fn inverse(&self, residue: &[u64]) -> Option<Residue> {
        let exact = self.lift(residue).inverse()?;
        let factor = exact.denominator().modinv(&self.prime.into())?;
        let scaled: Vec<BigInt> = exact.numerators().iter().map(|c| c * &factor).collect();
        Some(self.reduce(&scaled))
    }

    /// Adds `left`·`right` to `sum`.
    fn add_product(&self, sum: &mut [u64], left: &[u64], right: &[u64]) {
        let (degree, prime) = (sum.len(), u128::from(self.prime));
        let mut wide = vec![0; 2 * degree - 1];
        let add_row = |slots: &mut [u128], factor: u128, row: &[u64]| {
            for (slot, &entry) in slots.iter_mut().zip(row) {
                *slot += factor * u128::from(entry);
            }
        };
        for (power, &factor) in left.iter().enumerate() {
            add_row(&mut wide[power..], factor.into(), right);
        }
        for power in (0..degree - 1).rev() {
            let top = wide[power + degree] % prime;
            add_row(&mut wide[power..], top, &self.overflow);
        }
        for (slot, wide) in sum.iter_mut().zip(wide) {
            *slot = ((u128::from(*slot) + wide) % prime) as u64;
        }
    }

    fn product(&self, left: &[u64], right: &[u64]) -> Residue {
        let mut product = self.zero();
        self.add_product(&mut product, left, right);
        product
    }

    /// The memory of an entry of the matrix, with its place in a row and in a column.
    fn bytes_per_entry(&self) -> usize {
        Meter::vec_bytes::<u64>(self.overflow.len()) + 2 * size_of::<usize>()
    }

    /// The steps charged for one product.
    fn steps_per_product(&self) -> usize {
        10 + self.overflow.len().pow(2)
    }
}

/// One unknown, expressed by those that are eliminated later.
struct Pivot {
    unknown: usize,
    /// The inverse of its diagonal entry.
    inverse: Residue,
    /// The later unknowns in its equation, with their coefficients divided by the diagonal entry.
    row: Vec<(usize, Residue)>,
    /// The later equations that held it, with its coefficient there.
    column: Vec<(usize, Residue)>,
}

/// The equations β·x(s) = b(s) + Σ x(t), over the t listed for each s, ready to be solved for any b.
pub(super) struct Elimination {
    pub(super) ring: Residues,
    pivots: Vec<Pivot>,
}

impl Elimination {
    /// `None` if a pivot has no inverse.
    pub(super) fn new(
        ring: Residues,
        terms: &[Vec<usize>],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let mut rows = vec![BTreeMap::<usize, Residue>::new(); terms.len()];
        let mut columns = vec![BTreeSet::new(); terms.len()];
        for (equation, unknowns) in terms.iter().enumerate() {
            for &unknown in unknowns {
                rows[equation].entry(unknown).or_insert_with(|| ring.zero())[0] += 1;
                columns[unknown].insert(equation);
            }
        }
        let mut left: Vec<usize> = (0..terms.len()).collect();
        let mut pivots = Vec::new();
        while let Some(place) =
            (0..left.len()).min_by_key(|&at| rows[left[at]].len() * columns[left[at]].len())
        {
            let unknown = left.swap_remove(place);
            let mut row = std::mem::take(&mut rows[unknown]);
            let mut users = std::mem::take(&mut columns[unknown]);
            meter.spend(left.len() + (100 + row.len() * users.len()) * ring.steps_per_product())?;
            users.remove(&unknown);
            let own = row.remove(&unknown).unwrap_or_else(|| ring.zero());
            let diagonal = Element::beta(&ring.base) - ring.lift(&own);
            let Some(inverse) = ring.inverse(&ring.reduce(diagonal.numerators())) else {
                return Ok(None);
            };
            for (&other, entry) in &mut row {
                *entry = ring.product(entry, &inverse);
                columns[other].remove(&unknown);
                columns[other].extend(&users);
            }
            let mut column = Vec::new();
            for user in users {
                let factor = rows[user].remove(&unknown).expect("the column lists it");
                let entries = rows[user].len();
                for (&other, entry) in &row {
                    let sum = rows[user].entry(other).or_insert_with(|| ring.zero());
                    ring.add_product(sum, &factor, entry);
                }
                meter.hold((rows[user].len() - entries) * ring.bytes_per_entry())?;
                column.push((user, factor));
            }
            pivots.push(Pivot {
                unknown,
                inverse,
                row: row.into_iter().collect(),
                column,
            });
        }
        Ok(Some(Self { ring, pivots }))
    }

    /// The solution x for the constants b.
    pub(super) fn solve(
        &self,
        mut values: Vec<Residue>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Residue>, Error> {
        let ring = &self.ring;
        for pivot in &self.pivots {
            meter.spend((1 + pivot.row.len() + pivot.column.len()) * ring.steps_per_product())?;
            let value = ring.product(&values[pivot.unknown], &pivot.inverse);
            for (user, factor) in &pivot.column {
                ring.add_product(&mut values[*user], factor, &value);
            }
            values[pivot.unknown] = value;
        }
        for pivot in self.pivots.iter().rev() {
            let mut value = std::mem::take(&mut values[pivot.unknown]);
            for (other, entry) in &pivot.row {
                ring.add_product(&mut value, entry, &values[*other]);
            }
            values[pivot.unknown] = value;
        }
        Ok(values)
    }
}
