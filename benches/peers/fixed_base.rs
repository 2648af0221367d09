//! The usual fixed-base methods, to compare with at equal memory.

use group::Curve;
use group::ff::PrimeField;
use k256::{AffinePoint, ProjectivePoint, Scalar};

pub fn affine(points: &[ProjectivePoint]) -> Vec<AffinePoint> {
    let mut affine = vec![AffinePoint::IDENTITY; points.len()];
    ProjectivePoint::batch_normalize(points, &mut affine);
    affine
}

/// G, 2G, 4G, … and a few beyond 2²⁵⁶·G.
fn doublings() -> Vec<ProjectivePoint> {
    let double = |point: &ProjectivePoint| Some(point.double());
    let all = std::iter::successors(Some(ProjectivePoint::GENERATOR), double);
    all.take(300).collect()
}

/// The bits of a scalar by their index.
fn bits(scalar: &Scalar) -> impl Fn(usize) -> usize {
    let bytes = scalar.to_repr();
    move |index| match 31_usize.checked_sub(index / 8) {
        Some(byte) => usize::from(bytes[byte] >> (index % 8) & 1),
        None => 0,
    }
}

/// Signed digits in radix 2^`width`, with every multiple of every place stored. No doublings.
pub struct Windows {
    width: usize,
    pub table: Vec<AffinePoint>,
}

impl Windows {
    pub fn new(width: usize) -> Self {
        let multiples = |place: &ProjectivePoint| {
            let place = *place;
            std::iter::successors(Some(place), move |sum| Some(sum + &place)).take(1 << (width - 1))
        };
        let places = doublings();
        let table: Vec<_> = places[..=256]
            .iter()
            .step_by(width)
            .flat_map(multiples)
            .collect();
        let table = affine(&table);
        Self { width, table }
    }

    /// The product, and the number of group operations.
    pub fn multiply(&self, scalar: &Scalar) -> (ProjectivePoint, u64) {
        let (bit, half) = (bits(scalar), 1 << (self.width - 1));
        let (mut sum, mut operations, mut carry) = (ProjectivePoint::IDENTITY, 0, 0);
        for (place, row) in self.table.chunks(half).enumerate() {
            let add_bit = |digit: usize, at: usize| digit + (bit(place * self.width + at) << at);
            let digit = (0..self.width).fold(carry, add_bit);
            carry = usize::from(digit > half);
            match digit % (2 * half) {
                0 => continue,
                _ if carry == 0 => sum += &row[digit - 1],
                _ => sum -= &row[2 * half - digit - 1],
            }
            operations += 1;
        }
        (sum, operations)
    }
}

/// The comb of Lim and Lee, with `combs` tables of `teeth` teeth each.
pub struct Comb {
    teeth: usize,
    spacing: usize,
    pub table: Vec<AffinePoint>,
}

impl Comb {
    pub fn new(teeth: usize, combs: usize) -> Self {
        let (spacing, places) = (256_usize.div_ceil(teeth * combs), doublings());
        let mut table = Vec::new();
        for comb in 0..combs {
            for mask in 1..1_usize << teeth {
                let used = (0..teeth).filter(|tooth| mask >> tooth & 1 == 1);
                table.push(
                    used.map(|tooth| places[(comb * teeth + tooth) * spacing])
                        .sum(),
                );
            }
        }
        Self {
            teeth,
            spacing,
            table: affine(&table),
        }
    }

    /// The product, and the number of group operations.
    pub fn multiply(&self, scalar: &Scalar) -> (ProjectivePoint, u64) {
        let bit = bits(scalar);
        let (mut sum, mut operations) = (ProjectivePoint::IDENTITY, 0);
        for column in (0..self.spacing).rev() {
            for (comb, table) in self.table.chunks((1 << self.teeth) - 1).enumerate() {
                let tooth = |at: usize| bit((comb * self.teeth + at) * self.spacing + column) << at;
                if let Some(index) = (0..self.teeth).map(tooth).sum::<usize>().checked_sub(1) {
                    sum += &table[index];
                    operations += 1;
                }
            }
            if column > 0 {
                sum = sum.double();
                operations += 1;
            }
        }
        (sum, operations)
    }
}
