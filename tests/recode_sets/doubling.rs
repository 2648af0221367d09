//! Products by doubling and adding, in the integers and on a curve.

use std::cell::Cell;

use fastrand::Rng;
use group::Group;
use k256::{AffinePoint, ProjectivePoint, Scalar};
use minweight::{Error, FIBONACCI_SYSTEM, Recoder, pisot_system, recoder};

use crate::generated::{FOUR_256, NAF, WINDOW_4};

static UNEVEN: Recoder = recoder!(
    pisot_system!(2, alphabet = [0, 3, -5, 64, -127], weight = hamming),
    bits = 64
);
static TERNARY: Recoder = recoder!(pisot_system!(3, alphabet = [0, 1, -1, 5]), bits = 64);
static DECIMAL: Recoder = recoder!(pisot_system!(10), bits = 64);

#[test]
fn multiples_of_an_integer_are_its_products() {
    let mut rng = Rng::with_seed(12);
    let recoders: [(&Recoder, &[i128]); 6] = [
        (&NAF, &[1]),
        (&WINDOW_4, &[1, 3, 5, 7]),
        (&FOUR_256, &[1, 23, 27, 29]),
        (&UNEVEN, &[3, 5, 64, 127]),
        (&TERNARY, &[1, 5]),
        (&DECIMAL, &[1, 2, 3, 4, 5]),
    ];
    for (recoder, sizes) in recoders {
        let (double, mut storage) = (|point: &i128| 2 * point, [0; 6]);
        let table = recoder
            .precompute_multiples(&7, double, &mut storage)
            .unwrap();
        assert_eq!(table, Vec::from_iter(sizes.iter().map(|size| 7 * size)));
        let random = (0..20).map(|_| rng.i64(..) >> rng.u32(..64));
        for scalar in random.chain([0, 1, -1, 1 << 40, i64::MIN, i64::MAX]) {
            let product = recoder.multiply_by_doubling(scalar, table, 0, double);
            assert_eq!(product, Ok(7 * i128::from(scalar)), "{sizes:?}");
        }
    }
}

#[test]
fn no_doubling_is_wasted() {
    let doublings = Cell::new(0);
    let double = |point: &i64| {
        doublings.set(doublings.get() + 1);
        2 * point
    };
    let mut storage = [0; 4];
    WINDOW_4
        .precompute_multiples(&1, double, &mut storage)
        .unwrap();
    assert_eq!(doublings.take(), 1);
    let table = FOUR_256
        .precompute_multiples(&1, double, &mut storage)
        .unwrap();
    assert_eq!(doublings.take(), 5);
    assert_eq!(
        FOUR_256.multiply_by_doubling(29 << 10, table, 0, double),
        Ok(29 << 10)
    );
    assert_eq!(doublings.take(), 10);
}

#[test]
fn curve_points_agree_with_the_curves_own_product() {
    let point = ProjectivePoint::GENERATOR.double() + ProjectivePoint::GENERATOR;
    let mut storage = [ProjectivePoint::IDENTITY; FOUR_256.stored_points()];
    let table = FOUR_256
        .precompute_multiples_group(&point, &mut storage)
        .unwrap();
    let affine: Vec<AffinePoint> = table.iter().map(ProjectivePoint::to_affine).collect();
    let large = Scalar::from(12345_u64).invert().unwrap();
    for scalar in [Scalar::ZERO, -Scalar::ONE, large] {
        let expected = Ok(point * scalar);
        assert_eq!(
            FOUR_256.multiply_by_doubling_group(&scalar, table),
            expected
        );
        assert_eq!(
            FOUR_256.multiply_by_doubling_group(&scalar, &affine),
            expected
        );
    }
}

#[test]
fn a_wrong_table_or_system_is_refused() {
    static FIBONACCI: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 256);
    let (point, mut storage) = (ProjectivePoint::generator(), [ProjectivePoint::IDENTITY; 5]);
    let product = |recoder: &Recoder, table: &[ProjectivePoint]| {
        recoder.multiply_by_doubling_group::<ProjectivePoint, _>(&Scalar::ONE, table)
    };
    let short = Error::BufferTooShort { needed: 4 };
    assert_eq!(
        WINDOW_4.precompute_multiples_group(&point, &mut storage[..3]),
        Err(short)
    );
    WINDOW_4
        .precompute_multiples_group(&point, &mut storage)
        .unwrap();
    assert_eq!(product(&WINDOW_4, &storage), Ok(point));
    assert_eq!(product(&WINDOW_4, &storage[..3]), Err(short));
    assert_eq!(product(&FOUR_256, &storage), Err(Error::WrongTable));
    assert_eq!(product(&FIBONACCI, &storage), Err(Error::Unsupported));
    let refusal = FIBONACCI.precompute_multiples_group(&point, &mut storage);
    assert_eq!(refusal, Err(Error::Unsupported));
}
