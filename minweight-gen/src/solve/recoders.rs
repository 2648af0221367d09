//! The runtime's recoders over tables that are built at run time, for integers that fit one.

use std::sync::OnceLock;

use minweight_runtime::{Error, Integer, Layout, RecoderRef, Scalar, SystemRef, TermTables};
use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

/// The wide recoder covers the scalars of every usual curve.
const WIDE_LIMBS: usize = 9;
const WIDE_BITS: u32 = 521;

/// Room for the tables of either width in every base that has been tried. A base that needs more
/// does without.
const SIZES: [usize; 2] = [16_000, 10_000];
type Terms = TermTables<{ SIZES[0] }, { SIZES[1] }>;

/// Each recoder's tables are built when the first integer of its width comes.
#[derive(Debug, Default)]
pub(super) struct Recoders {
    narrow: OnceLock<Option<Box<Terms>>>,
    wide: OnceLock<Option<Box<Terms>>>,
}

impl Recoders {
    /// The digits of `value`, or `None` if no recoder takes it.
    pub(super) fn encode(
        &self,
        system: &SystemRef<'_>,
        value: &BigInt,
    ) -> Option<Result<Vec<i8>, Error>> {
        if let Some(small) = value.to_i128() {
            return Some(encode(&recoder(system, &self.narrow, i128::BITS)?, small));
        }
        if value.bits() > WIDE_BITS.into() {
            return None;
        }
        let mut limbs = [0; WIDE_LIMBS];
        for (slot, limb) in limbs.iter_mut().zip(value.iter_u64_digits()) {
            *slot = limb;
        }
        let scalar = match value.sign() {
            Sign::Minus => Scalar::from_le_limbs(limbs).negated(),
            Sign::NoSign | Sign::Plus => Scalar::from_le_limbs(limbs),
        };
        Some(encode(&recoder(system, &self.wide, WIDE_BITS)?, scalar))
    }
}

fn recoder<'a>(
    system: &SystemRef<'a>,
    cell: &'a OnceLock<Option<Box<Terms>>>,
    bits: u32,
) -> Option<RecoderRef<'a>> {
    let terms = cell.get_or_init(|| {
        let [terms, rows] = TermTables::sizes(system, bits, Layout::Fast).ok()?;
        let fits = terms <= SIZES[0] && rows <= SIZES[1];
        fits.then(|| Box::new(Terms::new(system, bits, Layout::Fast)))
    });
    Some(RecoderRef::new(system, terms.as_deref()?))
}

fn encode(recoder: &RecoderRef<'_>, value: impl Integer) -> Result<Vec<i8>, Error> {
    let buffer = &mut vec![0; recoder.buffer_len()];
    recoder.encode(value, buffer).map(<[i8]>::to_vec)
}
