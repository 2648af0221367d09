//! Multiplies the generator of secp256k1 without a single doubling, in the system S.
//!
//! **Not for secret scalars:** the time and the memory accesses depend on the scalar. It suits
//! public ones, such as those in the verification of a signature.
//!
//! Run it with `cargo run --release --example k256`.

use group::Curve;
use group::ff::Field;
use k256::{AffinePoint, ProjectivePoint, Scalar};
use minweight::{Error, PLASTIC_SYSTEM, Recoder, Scalar256, recoder};

static S: Recoder = recoder!(PLASTIC_SYSTEM, bits = 256);

fn main() -> Result<(), Error> {
    // One multiple of the generator per term, at one addition each.
    let mut projective = vec![ProjectivePoint::IDENTITY; S.max_digits()];
    let projective = S.precompute_group(&ProjectivePoint::GENERATOR, &mut projective)?;

    // Affine points are smaller and quicker to add. One inversion converts them all.
    let mut table = vec![AffinePoint::IDENTITY; projective.len()];
    ProjectivePoint::batch_normalize(projective, &mut table);
    println!(
        "table: {} points, {} bytes",
        table.len(),
        size_of_val(&table[..])
    );

    for seed in 3..8_u64 {
        let scalar = Scalar::from(seed).pow_vartime([1000]);
        let product: ProjectivePoint = S.multiply_group(&scalar, &table)?;
        assert_eq!(product, ProjectivePoint::GENERATOR * scalar);
        let additions = S.weight(Scalar256::from_field(&scalar)?)?;
        println!("{seed}^1000 · G: {additions} additions, equal to k256's product");
    }
    Ok(())
}
