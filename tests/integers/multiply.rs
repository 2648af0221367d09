//! Scalar multiplication, in the integers and on secp256k1.

use std::ops::{AddAssign, SubAssign};

use group::Curve;
use group::ff::PrimeField;
use k256::{AffinePoint, ProjectivePoint};
use minweight::{
    ByteOrder, Error, FIBONACCI_SYSTEM, PLASTIC_SYSTEM, Scalar256, TRIBONACCI_SYSTEM, pisot_system,
    recoder,
};

use crate::common::terms::Terms;

/// An integer, and the additions and subtractions that were applied to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Counted(i128, u64);

impl AddAssign<&Self> for Counted {
    fn add_assign(&mut self, other: &Self) {
        *self = Self(self.0 + other.0, self.1 + 1);
    }
}

impl SubAssign<&Self> for Counted {
    fn sub_assign(&mut self, other: &Self) {
        *self = Self(self.0 - other.0, self.1 + 1);
    }
}

macro_rules! system {
    ($polynomial:tt from $start:tt) => {
        (
            recoder!(pisot_system!($polynomial, start = $start), bits = 64),
            Terms::new(&$polynomial, &$start),
        )
    };
}

#[test]
fn one_addition_is_spent_per_unit_of_weight() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (recoder, mut terms) in [
        system!([1, -1, -1] from [1, 2]),
        system!([1, 0, -1, -1] from [1, 2, 3, 4]),
        system!([1, 0, -1, -1] from [3, 0, 2]),
        system!([1, -3, 1] from [1, 3]),
        system!([1, -2] from [33, 1]),
        system!([1, -10] from [1]),
    ] {
        let (point, zero, needed) = (Counted(7, 0), Counted::default(), recoder.max_digits());
        let mut storage = vec![Counted(99, 0); needed + 3];
        let too_short = Some(Error::BufferTooShort { needed });
        assert_eq!(
            recoder.precompute(&point, &zero, &mut storage[4..]).err(),
            too_short
        );
        let table = recoder.precompute(&point, &zero, &mut storage).unwrap();
        assert_eq!(table.len(), needed);
        for (index, multiple) in table.iter().enumerate() {
            assert_eq!(terms.get(index) * 7, multiple.0.into());
        }
        let random = (0..200).map(|_| rng.i64(..).into());
        for n in random.chain([0, 1, -1, i128::from(i64::MIN), u64::MAX.into()]) {
            let product = Counted(7 * n, recoder.weight(n).unwrap());
            assert_eq!(recoder.multiply(n, table, zero), Ok(product));
        }
        assert_eq!(recoder.multiply(1, &table[1..], zero).err(), too_short);
        assert_eq!(
            recoder.multiply(1_u128 << 64, table, zero),
            Err(Error::TooWide { bits: 64 })
        );
    }
}

#[test]
fn products_equal_those_of_k256() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut scalars = vec![
        k256::Scalar::ZERO,
        k256::Scalar::ONE,
        -k256::Scalar::ONE,
        256_u64.into(),
    ];
    scalars.extend((0..6).map(|_| k256::Scalar::from(rng.u64(1..)).invert().unwrap()));
    let point = ProjectivePoint::GENERATOR * scalars[5];
    for recoder in [
        recoder!(FIBONACCI_SYSTEM, bits = 256),
        recoder!(TRIBONACCI_SYSTEM, bits = 256, layout = compact),
        recoder!(PLASTIC_SYSTEM, bits = 256),
    ] {
        let mut storage = vec![ProjectivePoint::GENERATOR; recoder.max_digits()];
        let projective = recoder.precompute_group(&point, &mut storage).unwrap();
        let mut affine = vec![AffinePoint::IDENTITY; projective.len()];
        ProjectivePoint::batch_normalize(projective, &mut affine);
        for scalar in &scalars {
            let product = Ok(point * scalar);
            assert_eq!(recoder.multiply_group(scalar, projective), product);
            assert_eq!(recoder.multiply_group(scalar, &affine), product);
            let integer = Scalar256::from_bytes(&scalar.to_repr(), ByteOrder::BigEndian);
            assert_eq!(Scalar256::from_field(scalar), integer);
        }
    }
}
