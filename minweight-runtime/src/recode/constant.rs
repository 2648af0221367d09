//! Encoding at compile time.
//!
//! A `const fn` can call no trait method, so this is the [search](crate::search) once more, for one
//! kind of remainder and of trail.

use super::encoder::Encoder;
use super::term_tables::MAX_BITS;
use super::terms::{add_multiple, bit_length, bits_at, negate};
use super::{RecoderRef, Scalar};
use crate::Error;
use crate::format::attempt;
use crate::search::{DenseTrail, Quotient};

/// The words of a remainder in the widest recoder.
const WORDS: usize = MAX_BITS as usize / 32 + 1;

/// The digits of a constant integer, as an array that is computed at compile time.
///
/// `const_encode!(RECODER, VALUE)` takes a constant [`Recoder`](crate::Recoder), and a primitive
/// integer or a [`Scalar`](crate::Scalar). It gives the digits of
/// [`encode`](crate::RecoderRef::encode) as an `[i8; N]` of just their length. A value that `encode`
/// refuses is a compile error. A literal may have any size up to 128 bits; another expression needs a
/// known type, as in `1_u128 << 70`.
#[macro_export]
macro_rules! const_encode {
    (@value $value:literal) => {{
        #[allow(clippy::unnecessary_cast, clippy::cast_lossless, clippy::cast_sign_loss)]
        let magnitude = $value as u128;
        $crate::__constant::Value(magnitude).limbs()
    }};
    (@value $value:expr) => {
        $crate::__constant::Value($value).limbs()
    };
    (@limbs $recoder:expr, $limbs:expr) => {{
        // Item names are not hygienic, so these must not clash with the caller's.
        const __MINWEIGHT_RECODER: &$crate::Recoder = &$recoder;
        #[allow(long_running_const_eval)]
        const __MINWEIGHT_DIGITS: $crate::__constant::Encoded<
            { __MINWEIGHT_RECODER.buffer_len() },
        > = $crate::__constant::Encoded::new(__MINWEIGHT_RECODER, $limbs);
        const { __MINWEIGHT_DIGITS.array::<{ __MINWEIGHT_DIGITS.len }>() }
    }};
    ($recoder:expr, - $value:tt $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::const_encode!(@value $value).negated())
    };
    ($recoder:expr, $value:tt $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::const_encode!(@value $value))
    };
    ($recoder:expr, $value:expr $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::__constant::Value($value).limbs())
    };
}

/// What [`const_encode!`](crate::const_encode) expands to.
pub mod support {
    use super::{Error, RecoderRef, Scalar};

    /// An integer of any type. Each type has its own `limbs`, which a trait could not make `const`.
    pub struct Value<T>(pub T);

    /// A sign and a magnitude.
    pub struct Limbs<const LIMBS: usize> {
        is_negative: bool,
        magnitude: [u64; LIMBS],
    }

    impl<const LIMBS: usize> Limbs<LIMBS> {
        /// The opposite integer.
        pub const fn negated(mut self) -> Self {
            self.is_negative = !self.is_negative;
            self
        }
    }

    macro_rules! primitives {
        ($($type:ty)*) => {$(
            impl Value<$type> {
                /// The same integer.
                pub const fn limbs(self) -> Limbs<2> {
                    let magnitude = self.0.abs_diff(0) as u128;
                    Limbs {
                        is_negative: self.0 < 1 && self.0 != 0,
                        magnitude: [magnitude as u64, (magnitude >> 64) as u64],
                    }
                }
            }
        )*};
    }

    primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    impl<const LIMBS: usize> Value<Scalar<LIMBS>> {
        /// The same integer.
        pub const fn limbs(self) -> Limbs<LIMBS> {
            Limbs {
                is_negative: self.0.is_negative(),
                magnitude: self.0.magnitude_le_limbs(),
            }
        }
    }

    /// An encoding at the start of an array.
    pub struct Encoded<const ROOM: usize> {
        digits: [i8; ROOM],
        /// The number of digits.
        pub len: usize,
    }

    impl<const ROOM: usize> Encoded<ROOM> {
        /// Encodes `value`, or panics with the cause.
        pub const fn new<const LIMBS: usize>(
            recoder: &RecoderRef<'_>,
            value: Limbs<LIMBS>,
        ) -> Self {
            match recoder.encode_limbs(value.is_negative, &value.magnitude, &mut [0; ROOM]) {
                Ok(digits) => Self {
                    digits: padded(digits),
                    len: digits.len(),
                },
                Err(Error::TooWide { .. }) => panic!("the integer is wider than the recoder"),
                Err(Error::Unwritable) => panic!("no word over this digit set has this value"),
                Err(_) => panic!("the tables are damaged: generate them again"),
            }
        }

        /// The first `LEN` digits.
        pub const fn array<const LEN: usize>(&self) -> [i8; LEN] {
            padded(&self.digits)
        }
    }

    const fn padded<const LEN: usize>(digits: &[i8]) -> [i8; LEN] {
        let (mut array, mut index) = ([0; LEN], 0);
        while index < LEN && index < digits.len() {
            array[index] = digits[index];
            index += 1;
        }
        array
    }
}

impl RecoderRef<'_> {
    /// [`encode`](Self::encode) as a `const fn`; at run time it is slower.
    /// [`const_encode!`](crate::const_encode) takes primitive integers too, and makes the array.
    ///
    /// # Errors
    ///
    /// As [`encode`](Self::encode).
    pub const fn encode_const<'b, const LIMBS: usize>(
        &self,
        value: Scalar<LIMBS>,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        self.encode_limbs(value.is_negative(), &value.magnitude_le_limbs(), buffer)
    }

    const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        limbs: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let mut used = limbs.len();
        while used > 1 && limbs[used - 1] == 0 {
            used -= 1;
        }
        let bits = 64 * used as u32 - limbs[used - 1].leading_zeros();
        attempt!(self.admits(bits));
        let needed = self.buffer_len();
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        if let Some(engine) = &self.engine {
            if engine.is_binary() {
                return engine.encode(is_negative, limbs, buffer);
            }
        }
        let (mut words, mut index) = ([0; WORDS], 0);
        while index < 2 * used {
            words[index] = (limbs[index / 2] >> (32 * (index % 2))) as u32;
            index += 1;
        }
        let rest = words.split_at_mut(2 * used + 1).0;
        if is_negative {
            negate(rest);
        }
        let (first, second) = buffer.split_at_mut(self.ordinary_len);
        let ordinary = attempt!(search(
            &self.encoder,
            self.encoder.places(bits),
            rest,
            first
        ));
        match &self.engine {
            Some(engine) => engine.rewrite(ordinary, second),
            None => Ok(ordinary),
        }
    }
}

/// Writes the normal form of `rest` within `places`. The buffer holds the edge taken at each place, in
/// the layout of a [`DenseTrail`].
const fn search<'b>(
    encoder: &Encoder<'_>,
    places: usize,
    rest: &mut [u32],
    buffer: &'b mut [i8],
) -> Result<&'b [i8], Error> {
    let edges = encoder.edges;
    let used = buffer.split_at_mut(DenseTrail::len(edges, places)).0;
    let (low, high) = used.split_at_mut(places);
    let (mut written, mut at, mut may_end) = (0, 0, true);
    while written < places || !may_end || bit_length(rest, 0) != 0 {
        if written < places && at < edges.len() {
            let (term, edge) = (encoder.terms.get(places - 1 - written), &edges[at]);
            let shift = Quotient::shift(bit_length(term, 0));
            let (size, term_size) = (bits_at(rest, shift) as i32, bits_at(term, shift) as i32);
            if Quotient::new(size, term_size, shift, encoder.tolerance, encoder.unit).meets(edge) {
                add_multiple(rest, term, -(edge.digit as i32));
                low[written] = at as i8;
                if !high.is_empty() {
                    high[written] = (at >> 8) as i8;
                }
                (written, at, may_end) = (written + 1, edge.next as usize, edge.is_accepting());
                continue;
            }
            if !edge.is_last() {
                at += 1;
                continue;
            }
        }
        loop {
            if written == 0 {
                return Err(encoder.digits.no_word());
            }
            written -= 1;
            at = edge_at(low, high, written);
            add_multiple(
                rest,
                encoder.terms.get(places - 1 - written),
                edges[at].digit as i32,
            );
            if !edges[at].is_last() {
                at += 1;
                break;
            }
        }
    }
    let mut zeros = places;
    while written > 0 {
        written -= 1;
        low[written] = edges[edge_at(low, high, written)].digit;
        if low[written] != 0 {
            zeros = written;
        }
    }
    Ok(low.split_at(zeros).1)
}

const fn edge_at(low: &[i8], high: &[i8], index: usize) -> usize {
    let high = if high.is_empty() { 0 } else { high[index] };
    u16::from_le_bytes([low[index] as u8, high as u8]) as usize
}
