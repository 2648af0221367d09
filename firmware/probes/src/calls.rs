//! What the calls of `probes.py` need: inputs, a group, and a comparison of all ways to the digits.

use core::hint::black_box;
use core::ops::{AddAssign, SubAssign};

use minweight::Scalar256;

/// A heavy word with large digits and runs of zeros.
pub const WORD: &[i8] = &[1, 1, 0, -1, 127, 0, 0, 0, -128, 2, 1, 0, 1, 0, 0, 1];

/// An integer of 256 bits without a pattern: the order of the curve secp256k1, its limbs mixed.
pub const SCALAR: Scalar256 = Scalar256::from_le_limbs([
    0xbfd2_5e8c_d036_4141,
    0xbaae_dce6_af48_a03b,
    0xbfd2_5e8c_d036_4141 ^ 0xbaae_dce6_af48_a03b,
    0xbaae_dce6_af48_a03b_u64.rotate_left(32),
]);

/// The integers modulo 2⁸, as a group whose table of multiples can be a buffer of digits.
#[derive(Clone, Copy, PartialEq)]
pub struct Sum(pub i8);

impl Sum {
    /// Twice `self`.
    pub fn double(&self) -> Self {
        Self(self.0.wrapping_mul(2))
    }
}

impl AddAssign<&i8> for Sum {
    fn add_assign(&mut self, term: &i8) {
        self.0 = self.0.wrapping_add(*term);
    }
}

impl SubAssign<&i8> for Sum {
    fn sub_assign(&mut self, term: &i8) {
        self.0 = self.0.wrapping_sub(*term);
    }
}

impl AddAssign<&Self> for Sum {
    fn add_assign(&mut self, term: &Self) {
        *self += &term.0;
    }
}

impl SubAssign<&Self> for Sum {
    fn sub_assign(&mut self, term: &Self) {
        *self -= &term.0;
    }
}

/// Whether a call succeeded. Its result counts as used, where it lies.
#[inline(always)]
pub fn succeeded<T, E>(result: &Result<T, E>) -> bool {
    black_box(result).is_ok()
}

/// Whether all calls of a recoder agree on a scalar. A small core takes paths of its own in several.
#[macro_export]
macro_rules! agree {
    ($recoder:expr, $scalar:expr, $buffer:expr) => {
        (|| {
            let (bytes, order) = (
                $scalar.to_bytes::<32>(ByteOrder::BigEndian)?,
                ByteOrder::BigEndian,
            );
            let scalar = Scalar256::from_bytes(black_box(&bytes), order)?;
            let decoded: Scalar256 = $recoder.decode($recoder.encode(scalar, $buffer)?)?;
            let mut is_right = decoded == scalar
                && $recoder
                    .sparse(scalar)?
                    .eq($recoder.sparse_in(scalar, $buffer)?)
                && $recoder.weight(scalar)? == $recoder.weight_in(scalar, $buffer)?
                && $recoder.weight(black_box(i64::MIN))?
                    == $recoder.weight_in(1_u128 << 63, $buffer)?;

            let (mut table, zero, product) = ([Sum(0); 700], Sum(0), Sum(bytes[31] as i8));
            let multiples = $recoder.precompute(&Sum(1), &zero, &mut table)?;
            is_right &= $recoder.multiply(scalar, multiples, zero)? == product;
            if let Ok(multiples) = $recoder.precompute_multiples(&Sum(1), Sum::double, &mut table) {
                is_right &=
                    $recoder.multiply_by_doubling(scalar, multiples, zero, Sum::double)? == product;
            }
            Ok(is_right)
        })() == Ok::<_, Error>(true)
    };
}
