//! Multiples of the secp256k1 generator, recoding included.

use std::hint::black_box;

use k256::{AffinePoint, ProjectivePoint, Scalar};
use minweight::{Recoder, Scalar256, TRIBONACCI_SYSTEM, pisot_system, recoder};

use crate::fixed_base::{Comb, Windows, affine};
use crate::hard_base::QUARTIC256;
use crate::race::Race;
use crate::recode::{F256, S256, random_scalars};

static NAF256: Recoder = recoder!(pisot_system!(x - 2), bits = 256);
static T256: Recoder = recoder!(TRIBONACCI_SYSTEM, bits = 256);

/// Checks a method against `k256`, and names it with its table and its mean operation count.
fn describe(
    name: &str,
    points: usize,
    scalars: &[Scalar],
    multiply: impl Fn(&Scalar) -> (ProjectivePoint, u64),
) -> String {
    let mut total = 0;
    for scalar in scalars {
        let (product, operations) = multiply(scalar);
        assert_eq!(product, ProjectivePoint::GENERATOR * scalar, "{name}");
        total += operations;
    }
    let (bytes, mean) = (
        points * size_of::<AffinePoint>(),
        total as f64 / scalars.len() as f64,
    );
    format!("{name}: {points} points, {bytes} bytes, {mean:.1} operations")
}

fn enter<'a, T>(
    race: &mut Race<'a>,
    name: String,
    scalars: &'a [Scalar],
    multiply: impl Fn(&Scalar) -> T + 'a,
) {
    race.add(name, scalars.len(), move || {
        for scalar in scalars {
            black_box(multiply(black_box(scalar)));
        }
    });
}

pub fn run() {
    let scalars = &random_scalars(128);
    let mut race = Race::new("k256 generator times a scalar, per product");
    let peer = ProjectivePoint::mul_by_generator_vartime;
    enter(
        &mut race,
        "k256: mul_by_generator_vartime".into(),
        scalars,
        peer,
    );
    let systems = [
        ("NAF", &NAF256),
        ("T", &T256),
        ("F", &F256),
        ("S", &S256),
        ("x^4 - x^3 - 1", &QUARTIC256),
    ];
    for (name, recoder) in systems {
        let mut table = vec![ProjectivePoint::IDENTITY; recoder.max_digits()];
        let multiples = recoder.precompute_group(&ProjectivePoint::GENERATOR, &mut table);
        let table = affine(multiples.expect("enough room"));
        let points = table.len();
        let multiply = move |scalar: &Scalar| -> ProjectivePoint {
            recoder.multiply_group(scalar, &table).expect("256 bits")
        };
        let weight =
            |scalar: &Scalar| Scalar256::from_field(scalar).and_then(|n| recoder.weight(n));
        let counted = |scalar: &Scalar| (multiply(scalar), weight(scalar).expect("256 bits"));
        let name = describe(name, points, scalars, counted);
        enter(&mut race, name, scalars, multiply);
    }
    for width in [3, 4] {
        let windows = Windows::new(width);
        let points = windows.table.len();
        let multiply = move |scalar: &Scalar| windows.multiply(scalar);
        let name = describe(&format!("radix {}", 1 << width), points, scalars, &multiply);
        enter(&mut race, name, scalars, multiply);
    }
    for (teeth, combs) in [(6, 4), (7, 4)] {
        let comb = Comb::new(teeth, combs);
        let points = comb.table.len();
        let multiply = move |scalar: &Scalar| comb.multiply(scalar);
        let name = describe(&format!("comb {teeth}x{combs}"), points, scalars, &multiply);
        enter(&mut race, name, scalars, multiply);
    }
    race.finish();
}
