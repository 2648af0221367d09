//! How the input writes its numbers: `--radix`, `--twos-complement` and `--decimal-comma`.
//!
//! Invariant: a number leaves here in the spelling that needs no option, or is refused.

use std::borrow::Cow;

use num_bigint::{BigInt, Sign};

use crate::failure::quoted;

/// The longest integer in another radix: twice the bits that can be encoded, written in binary.
pub const MAX_NUMERAL_BYTES: usize = 1 << 18;

/// What the operands of a command are.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Words,
    /// A range stands for each of its integers.
    Integers,
    /// Integers, ranges of them, or real numbers.
    Numbers,
    Systems,
}

#[derive(Clone, Copy, Default)]
pub struct Notation {
    /// The radix of integers without a prefix, if one was given.
    pub radix: Option<u32>,
    /// The width of two's complement patterns.
    pub bits: Option<u32>,
    pub has_decimal_comma: bool,
}

impl Notation {
    /// Whether `2E1` is twenty.
    pub fn is_decimal(self) -> bool {
        matches!(self.radix, None | Some(10))
    }

    /// The text with a point in place of a decimal comma.
    pub fn with_point(self, text: &str) -> Result<Cow<'_, str>, String> {
        if !self.has_decimal_comma {
            return Ok(text.into());
        }
        if may_be_grouped(text) || (text.contains('.') && text.contains(',')) {
            return Err(format!(
                "beside --decimal-comma, the point in {} may group thousands: leave it out, or \
                 write a comma",
                quoted(text)
            ));
        }
        Ok(text.replace(',', ".").into())
    }

    /// The number in the spelling that needs no option.
    pub fn plain(self, text: &str) -> Result<Cow<'_, str>, String> {
        if self.is_decimal() && self.bits.is_none() {
            return Ok(text.into());
        }
        Ok(self.signed(self.integer(text)?)?.to_string().into())
    }

    /// An integer in the radix, or in that of its prefix. In radix 16, `0b10` has no prefix.
    pub fn integer(self, text: &str) -> Result<BigInt, String> {
        let (sign, numerals) = split_sign(text);
        let radix = self.radix.unwrap_or(10);
        let numerals = match numerals.split_once('.') {
            Some((whole, "" | "0")) if self.is_decimal() => whole,
            _ => numerals,
        };
        let prefixed = || prefix(numerals).and_then(|(radix, rest)| magnitude(rest, radix));
        match magnitude(numerals, radix).or_else(prefixed) {
            Some(magnitude) => Ok(with_sign(sign, magnitude)),
            None if numerals.len() > MAX_NUMERAL_BYTES => Err(too_long()),
            None => Err(format!(
                "expected an integer in radix {radix}, found {}",
                quoted(text)
            )),
        }
    }

    /// The value of a pattern. A negative integer is its own value, if the width can hold it.
    pub fn signed(self, pattern: BigInt) -> Result<BigInt, String> {
        let Some(bits) = self.bits else {
            return Ok(pattern);
        };
        twos_complement(&pattern, bits).ok_or_else(|| {
            let value = quoted(&pattern.to_string());
            format!("the value {value} does not fit the {bits} bits of --twos-complement")
        })
    }

    /// A warning, if the digits of the radix also spell a prefix and its digits.
    pub fn doubt(self, text: &str) -> Option<String> {
        let (radix, numerals) = (self.radix?, split_sign(text).1);
        let (other, rest) = prefix(numerals)?;
        (is_in_radix(numerals, radix) && is_in_radix(rest, other)).then(|| {
            format!(
                "{} has two readings, and was read in radix {radix}: without --radix, its prefix \
                 means radix {other}",
                quoted(text)
            )
        })
    }
}

/// Whether the point may group thousands, as in `1.500`.
pub fn may_be_grouped(text: &str) -> bool {
    let (whole, fraction) = split_sign(text).1.split_once('.').unwrap_or_default();
    is_numerals(whole) && is_numerals(fraction) && are_groups(whole, fraction)
}

/// Whether two texts may be the start of one number with its thousands set apart: `12` and `500.5`.
pub fn are_groups(first: &str, rest: &str) -> bool {
    let first = split_sign(first).1;
    let is_first = is_numerals(first) && first.len() <= 3 && !first.starts_with('0');
    is_first && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
}

/// Whether the text has a point, a division or a negative power of ten, and is no whole decimal
/// such as `12.0` or `1.2e+01`.
pub fn may_have_fraction(number: &str) -> bool {
    let unsigned = split_sign(number).1;
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let numerals = format!("{whole}{places}");
    match exponent.parse::<i64>() {
        Ok(exponent) if is_numerals(&numerals) => {
            let significant = numerals.trim_end_matches('0').len();
            significant > 0 && significant as i64 - whole.len() as i64 > exponent
        }
        _ => number.contains(['.', '/']),
    }
}

/// The value of an integer from -2^(bits-1) to 2^bits - 1, as so many bits in two's complement.
pub fn twos_complement(pattern: &BigInt, bits: u32) -> Option<BigInt> {
    let width = u64::from(bits);
    if pattern.sign() == Sign::Minus {
        ((pattern + 1u8).bits() < width).then(|| pattern.clone())
    } else if pattern.bits() == width {
        Some(pattern - (BigInt::from(1) << bits))
    } else {
        (pattern.bits() < width).then(|| pattern.clone())
    }
}

pub fn too_long() -> String {
    format!("a number is too long: the limit is {MAX_NUMERAL_BYTES} bytes")
}

/// The sign, which is `Plus` if there is none, and the rest.
pub fn split_sign(text: &str) -> (Sign, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (Sign::Minus, rest),
        None => (Sign::Plus, text.strip_prefix('+').unwrap_or(text)),
    }
}

pub fn with_sign(sign: Sign, value: BigInt) -> BigInt {
    if sign == Sign::Minus { -value } else { value }
}

/// The radix of a prefix such as `0x`, and the text after it.
pub fn prefix(numerals: &str) -> Option<(u32, &str)> {
    let radix = match numerals.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return None,
    };
    Some((radix, numerals[2..].trim_start_matches('_')))
}

/// Whether the text is digits of the radix, with any underscores after the first.
pub fn is_in_radix(numerals: &str, radix: u32) -> bool {
    numerals.starts_with(|c: char| c.is_digit(radix))
        && numerals.chars().all(|c| c.is_digit(radix) || c == '_')
}

pub fn magnitude(numerals: &str, radix: u32) -> Option<BigInt> {
    let is_valid = numerals.len() <= MAX_NUMERAL_BYTES && is_in_radix(numerals, radix);
    is_valid.then(|| BigInt::parse_bytes(numerals.as_bytes(), radix))?
}

pub fn is_numerals(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text starts as a decimal does, such as `-.5`.
pub fn starts_as_number(text: &str) -> bool {
    let unsigned = split_sign(text).1;
    (unsigned.strip_prefix('.').unwrap_or(unsigned)).starts_with(|c: char| c.is_ascii_digit())
}

/// Two numbers with only a comma between them, which may as well be one with a decimal comma.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Pair {
    /// Such as `1,5`.
    Either,
    /// Such as `0,25`: most coefficients start so.
    BelowOne,
    /// Such as `-0,5` or `1,05`: integers are not written so.
    Decimal,
}

impl Pair {
    pub fn of(whole: &str, fraction: &str) -> Option<Self> {
        let (sign, whole) = split_sign(whole);
        let (places, exponent) = fraction.split_once(['e', 'E']).unwrap_or((fraction, "0"));
        if !is_numerals(whole) || !is_numerals(places) || !is_numerals(split_sign(exponent).1) {
            None
        } else if (whole, sign) == ("0", Sign::Minus) || (places.len() > 1 && places < "1") {
            Some(Self::Decimal)
        } else if whole == "0" {
            Some(Self::BelowOne)
        } else {
            Some(Self::Either)
        }
    }
}

/// They look like comments, but stand where a spreadsheet has lost a value.
const ERROR_CELLS: [&str; 7] = [
    "#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!",
];

/// The spreadsheet's error with which the text starts.
pub fn error_cell(text: &str) -> Option<&'static str> {
    ERROR_CELLS.into_iter().find(|cell| text.starts_with(cell))
}

/// Whether the text is what programs and people write where a number is missing.
pub fn is_missing(text: &str) -> bool {
    const MARKS: [&str; 13] = [
        "nan", "inf", "infinity", "∞", "na", "n/a", "n.a.", "<na>", "null", "none", "nil",
        "missing", "?",
    ];
    let unsigned = split_sign(text).1;
    MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(unsigned)) || error_cell(text).is_some()
}

/// The names that a real number may have in it.
const NAMES_IN_NUMBERS: [&str; 11] = [
    "β", "beta", "b", "x", "φ", "ϕ", "phi", "varphi", "τ", "tau", "sqrt",
];

/// Whether the text is β by one of its names, and so may as well be the name of a column or an array.
pub fn is_name_of_beta(text: &str) -> bool {
    NAMES_IN_NUMBERS.contains(&text)
}

/// Whether the text computes with β or a root, as `beta/7` does, and is no name such as `b0`.
pub fn is_formula(text: &str) -> bool {
    let mut names = text.split(|c: char| !c.is_alphabetic() && c != '_');
    let has_operator = text.contains(['+', '-', '−', '*', '/', '^', '²', '³', '√']);
    (has_operator || text.starts_with("sqrt") || starts_as_number(text))
        && names.all(|name| name.is_empty() || is_name_of_beta(name))
}

/// White space, characters without width, and the end-of-file mark of DOS.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{1a}'
        )
}
