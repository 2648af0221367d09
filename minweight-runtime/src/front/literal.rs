//! Reads an integer literal from its text, at compile time.
//!
//! No cast can do that: `as u128` misreads a negative literal, `as i128` a large one, and both take
//! `2.75` and `true`.

/// The suffix of each integer type, and the sizes of its greatest and its least value.
const TYPES: [(&[u8], u128, u128); 13] = {
    macro_rules! types {
        ($($type:ty)*) => {[
            (b"", u128::MAX, u128::MAX),
            $((stringify!($type).as_bytes(), <$type>::MAX as u128, <$type>::MIN.abs_diff(0) as u128),)*
        ]};
    }
    types!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
};

const NO_INTEGER: &str = "const_encode! takes an integer, and this literal is none";

/// Whether the literal is negative, after a further minus sign if it `is_negated`, and its size.
///
/// # Errors
///
/// If it is no integer, or does not fit the type of its suffix, or 128 bits.
pub(super) const fn read(
    mut text: &[u8],
    mut is_negated: bool,
) -> Result<(bool, u128), &'static str> {
    let mut has_minus = is_negated;
    // `stringify!` may break the line before a long literal.
    while let [sign @ (b'-' | b' ' | b'\n'), rest @ ..] = text {
        has_minus |= *sign == b'-';
        (is_negated, text) = (is_negated ^ (*sign == b'-'), rest);
    }
    let (radix, numerals) = match text {
        [b'b', b'\'', b'\\', b'x', high, low, b'\''] => {
            return read(&[b'0', b'x', *high, *low], is_negated);
        }
        [b'b', b'\'', b'\\', escape, b'\''] => return Ok((is_negated, escaped(*escape) as u128)),
        [b'b', b'\'', byte, b'\''] => return Ok((is_negated, *byte as u128)),
        [b'0', b'x', rest @ ..] => (16, rest),
        [b'0', b'o', rest @ ..] => (8, rest),
        [b'0', b'b', rest @ ..] => (2, rest),
        [b'0'..=b'9', ..] => (10, text),
        _ => return Err(NO_INTEGER),
    };
    let Some((size, suffix)) = leading_number(numerals, radix) else {
        return Err("this literal has more than 128 bits: give const_encode! a `Scalar`");
    };
    let mut index = 0;
    while index < TYPES.len() {
        let (name, greatest, least) = TYPES[index];
        if are_equal(name, suffix) {
            if size <= greatest || has_minus && size == least {
                return Ok((is_negated, size));
            }
            return Err("this literal does not fit the type of its suffix");
        }
        index += 1;
    }
    Err(NO_INTEGER)
}

/// The number that `text` starts with and what follows it, if the number fits.
const fn leading_number(mut text: &[u8], radix: u32) -> Option<(u128, &[u8])> {
    let mut number = 0_u128;
    while let [numeral, rest @ ..] = text {
        if let Some(value) = (*numeral as char).to_digit(radix) {
            if number > (u128::MAX - value as u128) / radix as u128 {
                return None;
            }
            number = number * radix as u128 + value as u128;
        } else if *numeral != b'_' {
            break;
        }
        text = rest;
    }
    Some((number, text))
}

/// The byte that a backslash and `escape` stand for.
const fn escaped(escape: u8) -> u8 {
    match escape {
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'0' => 0,
        itself => itself,
    }
}

const fn are_equal(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([first, a_rest @ ..], [second, b_rest @ ..]) = (a, b) {
        if *first != *second {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}
