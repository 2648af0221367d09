//! Sorts blocks by the positions that they cover, into the runtime's bucket table.

use num_bigint::BigInt;

use crate::algebra::Interval;
use crate::carries::Ring;
use crate::system::recurrent;

/// The position of the value 0.
pub(super) const MIDDLE: u64 = 1 << 63;
/// 16 KiB of buckets, half of a first-level cache.
const MAX_BUCKET_BITS: u32 = 10;
/// An overlap this small is rounding.
const OVERLAP: f64 = (1_u64 << 24) as f64;

/// One cell's part of the positions, which here count from the middle.
pub(super) struct Piece {
    pub(super) positions: Interval,
    /// The position of the block itself times β^K, modulo 2⁶⁴.
    pub(super) value: u64,
}

/// The smallest table for these pieces, given β^K times 2⁶⁴. `None` if they overlap or are too narrow.
pub(super) fn buckets(pieces: &[Piece], growth: u128) -> Option<Vec<u64>> {
    let mut order: Vec<(u16, &Piece)> = (0..).zip(pieces).collect();
    order.sort_by(|a, b| a.1.positions.mid().total_cmp(&b.1.positions.mid()));
    let mut sorted: Vec<[u64; 2]> = Vec::new();
    for (rank, &(cell, piece)) in order.iter().enumerate() {
        let end = match order.get(rank + 1).map(|(_, next)| next.positions.lo()) {
            Some(start) if piece.positions.hi() - start > OVERLAP => return None,
            Some(start) => ((piece.positions.hi() + start) / 2.0) as i64 as u64 ^ MIDDLE,
            None => u64::MAX,
        };
        let offset = piece.value.wrapping_add((growth >> 1) as u64 ^ MIDDLE);
        sorted.push([end & !0xffff | u64::from(cell), offset]);
    }
    (1..=MAX_BUCKET_BITS).find_map(|bits| {
        let rank_at = |start: u64| sorted.partition_point(|entry| entry[0] < start);
        let starts = (0..1 << bits).map(|bucket: u64| rank_at(bucket << (64 - bits)));
        let ranks: Vec<usize> = starts.chain([sorted.len() - 1]).collect();
        let is_fine = ranks.windows(2).all(|pair| pair[1] <= pair[0] + 1);
        let half = |half: usize| {
            ranks
                .iter()
                .map(|&rank| sorted[rank][half])
                .collect::<Vec<u64>>()
        };
        is_fine.then(|| [half(0), half(1)].concat())
    })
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
