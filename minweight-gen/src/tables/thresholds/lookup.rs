//! Sorts blocks by the positions that they cover, into the runtime's lookup table.

use minweight_runtime::format::{Cell, Lookup};
use num_bigint::BigInt;

use crate::algebra::Interval;
use crate::ring::{Ring, recurrent};

/// The position of the value 0.
pub(super) const MIDDLE: u64 = 1 << 63;
/// 8 KiB of buckets, a quarter of a first-level cache.
const MAX_BUCKET_BITS: u32 = 10;
/// An overlap this small is rounding.
const OVERLAP: f64 = (1_u64 << 24) as f64;

/// One cell's part of the positions, which here count from the middle.
pub(super) struct Piece {
    pub(super) cell: Cell,
    pub(super) positions: Interval,
    /// The position of the block itself times β^K, modulo 2⁶⁴.
    pub(super) value: u64,
}

/// The owned [`Lookup`].
#[derive(Clone, Debug)]
pub(crate) struct PackedLookup {
    buckets: Vec<u64>,
    offsets: Vec<u64>,
    cells: Vec<Cell>,
}

impl PackedLookup {
    /// The smallest table for these pieces, given β^K times 2⁶⁴. `None` if they overlap or are too
    /// narrow.
    pub(super) fn new(mut pieces: Vec<Piece>, growth: u128) -> Option<Self> {
        pieces.sort_by(|a, b| a.positions.mid().total_cmp(&b.positions.mid()));
        let mut ends = Vec::new();
        for pair in pieces.windows(2) {
            let (end, start) = (pair[0].positions.hi(), pair[1].positions.lo());
            if end - start > OVERLAP {
                return None;
            }
            ends.push(((end + start) / 2.0) as i64 as u64 ^ MIDDLE);
        }
        ends.push(u64::MAX);
        let count = pieces.len().next_power_of_two().max(2);
        let mut sizes = count.ilog2()..=MAX_BUCKET_BITS;
        let buckets = sizes.find_map(|bits| buckets(&ends, bits, count.ilog2()))?;

        let bias = (growth >> 1) as u64 ^ MIDDLE;
        let entry = |piece: &Piece| (piece.value.wrapping_add(bias), piece.cell);
        let padded = (pieces.iter().map(entry)).chain(std::iter::repeat((0, Cell::UNUSED)));
        let (offsets, cells) = padded.take(count).unzip();
        Some(Self {
            buckets,
            offsets,
            cells,
        })
    }

    pub(crate) fn tables(&self) -> Lookup<'_> {
        Lookup {
            buckets: &self.buckets,
            offsets: &self.offsets,
            cells: &self.cells,
        }
    }
}

/// The 2^`bits` buckets for cells with these greatest positions. `None` if one meets three cells.
fn buckets(ends: &[u64], bits: u32, index_bits: u32) -> Option<Vec<u64>> {
    let index_at = |position: u64| ends.partition_point(|&end| end < position);
    let entry = |bucket: u64| {
        let first = bucket << (64 - bits);
        let (index, last) = (index_at(first), first | u64::MAX >> bits);
        // The cell's last position in this bucket gives the last sum before the index goes up.
        let last_sum = (index as u64) << (64 - index_bits) | u64::MAX >> index_bits;
        (index_at(last) <= index + 1).then(|| last_sum.wrapping_sub(ends[index].min(last)))
    };
    (0..1 << bits).map(entry).collect()
}

/// The powers of β to more than 128 bits: far out, they are the quotients of a recurrent sequence.
pub(super) struct Powers {
    far: Vec<BigInt>,
}

impl Powers {
    /// β⁰ to β^`length`.
    pub(super) fn new(ring: &Ring, length: usize) -> Self {
        let far = recurrent(&ring.recurrence, &[1]).skip_while(|term| term.bits() < 200);
        Self {
            far: far.take(length + 1).collect(),
        }
    }

    /// `factor` times an element of Z[β], rounded.
    pub(super) fn times(&self, element: &[i64], factor: &BigInt) -> BigInt {
        let products = self.far.iter().zip(element).map(|(term, part)| term * part);
        products.sum::<BigInt>() * factor / &self.far[0]
    }

    /// The same modulo 2⁶⁴.
    pub(super) fn scaled(&self, element: &[i64], factor: u128) -> Option<u64> {
        let scaled = i128::try_from(self.times(element, &factor.into()));
        scaled.ok().map(|scaled| scaled as u64)
    }

    /// The last power, times 2⁶⁴.
    pub(super) fn growth(&self) -> Option<u128> {
        u128::try_from((self.far.last()? << 64) / &self.far[0]).ok()
    }
}
