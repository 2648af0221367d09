//! Encoding at compile time: what [`const_encode!`](crate::const_encode) expands to.

use super::{RecoderRef, literal};
use crate::arithmetic::bits::bit_length;
use crate::arithmetic::buffer::copy;
use crate::format::{attempt, checked};
use crate::{Error, Scalar};

/// The digits of a constant integer, as an array that is computed at compile time.
///
/// `const_encode!(RECODER, VALUE)` takes a constant [`Recoder`](crate::Recoder), and a primitive
/// integer or a [`Scalar`](crate::Scalar). It gives the digits of
/// [`encode`](crate::RecoderRef::encode) as an `[i8; N]` of just their length. A value that `encode`
/// refuses is a compile error. A literal may have any size up to 128 bits; another expression has the
/// type that it has in `encode`, so a large one must name it, as in `1_u128 << 70`.
///
/// The compiler is slow at following the carries of a digit set outside base 2, and at the pass of
/// `method = search`. A constant that would take it more than about 15 seconds there is refused at once,
/// and the message names other ways.
#[macro_export]
macro_rules! const_encode {
    // A literal that another macro forwards is one token tree, with its sign.
    (@value $is_negated:literal, $value:literal) => {
        $crate::__constant::Limbs::of_literal(::core::stringify!($value), $is_negated)
    };
    (@value $is_negated:literal, $value:expr) => {{
        let limbs = $crate::__constant::Value($value).limbs();
        if $is_negated { limbs.negated() } else { limbs }
    }};
    (@limbs $recoder:expr, $limbs:expr) => {{
        // Item names are not hygienic, so these must not clash with the caller's.
        const __MINWEIGHT_RECODER: &$crate::Recoder = &$recoder;
        #[allow(long_running_const_eval)]
        const __MINWEIGHT_DIGITS: $crate::__constant::Encoded<
            { $crate::__constant::room(__MINWEIGHT_RECODER) },
        > = $crate::__constant::Encoded::new(__MINWEIGHT_RECODER, $limbs);
        const { __MINWEIGHT_DIGITS.array::<{ __MINWEIGHT_DIGITS.len }>() }
    }};
    ($recoder:expr, - $value:tt $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::const_encode!(@value true, $value))
    };
    ($recoder:expr, $value:tt $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::const_encode!(@value false, $value))
    };
    ($recoder:expr, $value:expr $(,)?) => {
        $crate::const_encode!(@limbs $recoder, $crate::__constant::Value($value).limbs())
    };
}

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

impl Limbs<2> {
    /// The integer that the text of a literal stands for, or its opposite. Panics if there is none.
    #[track_caller]
    pub const fn of_literal(text: &str, is_negated: bool) -> Self {
        let (is_negative, size) = checked(literal::read(text.as_bytes(), is_negated));
        Self::new(is_negative, size)
    }

    const fn new(is_negative: bool, size: u128) -> Self {
        Self {
            is_negative,
            magnitude: [size as u64, (size >> u64::BITS) as u64],
        }
    }
}

macro_rules! primitives {
    ($($type:ty)*) => {$(
        impl Value<$type> {
            /// The same integer.
            pub const fn limbs(&self) -> Limbs<2> {
                Limbs::new(self.0 < 1 && self.0 != 0, self.0.abs_diff(0) as u128)
            }
        }
    )*};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i64 i128 isize);

impl Value<i32> {
    /// The same integer. Method lookup tries `self` before `&self`, so an integer without a type is
    /// an `i32` here as it is elsewhere.
    pub const fn limbs(self) -> Limbs<2> {
        Value(self.0 as i64).limbs()
    }
}

impl<const LIMBS: usize> Value<Scalar<LIMBS>> {
    /// The same integer.
    pub const fn limbs(&self) -> Limbs<LIMBS> {
        Limbs {
            is_negative: self.0.is_negative(),
            magnitude: self.0.limbs,
        }
    }
}

/// The buffer length for a constant of `recoder`.
pub const fn room(recoder: &RecoderRef<'_>) -> usize {
    recoder
        .strategy
        .for_constants()
        .buffer_len(recoder.bits as usize)
}

/// The most steps that an engine may take for a constant. The compiler takes about 15 seconds for them.
const MAX_STEPS: usize = 30_000;

/// An encoding at the start of an array.
pub struct Encoded<const ROOM: usize> {
    digits: [i8; ROOM],
    /// The number of digits.
    pub len: usize,
}

impl<const ROOM: usize> Encoded<ROOM> {
    /// Encodes `value`, or panics with the cause.
    #[track_caller]
    pub const fn new<const LIMBS: usize>(recoder: &RecoderRef<'_>, value: Limbs<LIMBS>) -> Self {
        let (strategy, buffer) = (recoder.strategy.for_constants(), &mut [0; ROOM]);
        if recoder.admits(bit_length(&value.magnitude) as u32).is_err() {
            panic!("the integer is wider than the recoder");
        }
        match strategy.encode_limbs(value.is_negative, &value.magnitude, MAX_STEPS, buffer) {
            Some(Ok(digits)) => Self {
                digits: padded(digits),
                len: digits.len(),
            },
            Some(Err(Error::Unwritable)) => panic!("no word over this digit set has this value"),
            Some(Err(Error::BufferOutgrown)) => panic!(
                "the search outgrew its buffer: call `encode` or `encode_const` with a longer one"
            ),
            Some(Err(_)) => panic!("the tables are damaged: generate them again"),
            None => panic!(
                "the compiler would take too long for so large a constant: call `encode` at run time \
                 or in a build script, or paste the digits of `minweight encode`"
            ),
        }
    }

    /// The first `LEN` digits.
    pub const fn array<const LEN: usize>(&self) -> [i8; LEN] {
        padded(&self.digits)
    }
}

const fn padded<const LEN: usize>(digits: &[i8]) -> [i8; LEN] {
    let mut array = [0; LEN];
    copy(digits, &mut array);
    array
}

impl RecoderRef<'_> {
    /// [`encode`](Self::encode) as a `const fn`; at run time it is slower.
    /// [`const_encode!`](crate::const_encode) takes primitive integers too, and makes the array.
    ///
    /// # Errors
    ///
    /// As [`encode`](Self::encode).
    #[inline(always)]
    pub const fn encode_const<'b, const LIMBS: usize>(
        &self,
        value: Scalar<LIMBS>,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        attempt!(self.admits(bit_length(&value.limbs) as u32));
        let needed = self.buffer_len();
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        match self
            .strategy
            .encode_limbs(value.is_negative(), &value.limbs, usize::MAX, buffer)
        {
            Some(result) => result,
            None => Err(Error::Overflow),
        }
    }
}
