//! One element of a list, without what its language adds to a number.
//!
//! Invariant: a literal that has different values in different languages is refused.

use num_bigint::{BigInt, Sign};

use crate::failure::quoted;
use crate::input::notation::{
    Kind, Notation, error_cell, is_blank, is_formula, is_in_radix, is_missing, is_name_of_beta,
    is_numerals, magnitude, may_have_fraction, prefix, split_sign, starts_as_number,
    twos_complement, with_sign,
};

/// Longer ones come first, and none of them is a hexadecimal digit.
const INTEGER_SUFFIXES: [&str; 19] = [
    "usize", "isize", "u128", "i128", "u64", "i64", "u32", "i32", "u16", "i16", "ull", "llu", "u8",
    "i8", "ul", "lu", "ll", "u", "l",
];
const FLOAT_SUFFIXES: [&str; 3] = ["f64", "f32", "f"];

/// What the text around an element says about it.
#[derive(Clone, Copy)]
pub struct Context {
    pub kind: Kind,
    pub notation: Notation,
    pub is_bracketed: bool,
    /// Whether the list is declared with a type, as in C and Rust.
    pub is_typed: bool,
    /// Whether its type, or a cast in it, is one of integers.
    pub is_integral: bool,
    /// Whether the radix is the file's own, as in a .coe file.
    pub is_coe: bool,
    /// The width of a signed type that the list is declared to have.
    pub signed_bits: Option<u32>,
    /// The power of ten that MATLAB printed above the elements.
    pub scale: Option<i32>,
}

pub struct Literal {
    /// The element in the spelling that needs no option.
    pub value: String,
    /// A warning about another reading.
    pub doubt: Option<String>,
}

impl Context {
    /// Whether the elements are numbers in no given radix, in which a comma or a space may stand.
    pub fn has_decimals(&self) -> bool {
        self.kind != Kind::Words && self.notation.radix.is_none()
    }

    /// Whether the word stands for an element, good or bad, and is no name.
    pub fn is_element(&self, word: &str) -> bool {
        let word = word.trim_matches('\'');
        let unsigned = split_sign(word).1;
        let is_in_notation = |radix| is_in_radix(unsigned, radix);
        let is_digits = |c: char| !c.is_alphabetic() || c == 'T';
        starts_as_number(word)
            || is_missing(word)
            || self.notation.radix.is_some_and(is_in_notation)
            || match self.kind {
                Kind::Words => {
                    word.starts_with(['T', '+', '-', '−', '.']) && word.chars().all(is_digits)
                }
                _ => word == "β" || (is_formula(word) && word.contains(char::is_alphanumeric)),
            }
    }

    pub fn read(&self, word: &str) -> Result<Literal, String> {
        if let Some(literal) = self.verilog(word) {
            return literal;
        }
        // Apostrophes quote a number, or group its digits in C++.
        let word = word.replace('\'', "");
        if let Some(cell) = error_cell(&word) {
            return Err(format!("`{cell}` is a spreadsheet's error, not a value"));
        } else if word.contains(is_blank) && starts_as_number(&word) {
            return Err(format!(
                "{} has two readings: for one number leave out the space, and for several add \
                 --radix 10",
                quoted(&word)
            ));
        } else if is_missing(&word) || !self.is_element(&word) {
            let advice = match (is_name_of_beta(&word), is_in_radix(&word, 16)) {
                (true, _) => ": in a list, write β or 1*beta for the base",
                (false, true) => ": for hexadecimal digits, add --radix 16",
                (false, false) => "",
            };
            return Err(format!("{} is not a number{advice}", quoted(&word)));
        }
        let number = self.notation.with_point(self.without_suffix(&word))?;
        self.refuse_octal(&number)?;
        if self.is_typed && number.contains(['/', '^']) && !number.contains('.') {
            return Err(format!(
                "{} is another number in C and Rust, where `/` rounds and `^` is no power: give \
                 its value",
                quoted(&number)
            ));
        } else if self.is_integral && may_have_fraction(&number) {
            return Err(rounded(&number));
        }
        let value = match self.scale {
            Some(scale) => self.scaled(&number, scale)?,
            None => self.notation.plain(&number)?.into_owned(),
        };
        let doubt = self.doubt(&number)?;
        Ok(Literal { value, doubt })
    }

    fn without_suffix<'a>(&self, word: &'a str) -> &'a str {
        let numerals = split_sign(word).1;
        if !starts_as_number(word) || is_in_radix(numerals, self.notation.radix.unwrap_or(10)) {
            return word;
        }
        // Outside a program, `1f` is likelier to be hexadecimal.
        let may_be_float = prefix(numerals).is_none() && (self.is_bracketed || word.contains('.'));
        let floats = FLOAT_SUFFIXES.iter().filter(|_| may_be_float);
        let without = |suffix: &&str| {
            let (number, end) = word.split_at_checked(word.len().checked_sub(suffix.len())?)?;
            (end.eq_ignore_ascii_case(suffix)).then(|| number.trim_end_matches('_'))
        };
        let mut suffixes = INTEGER_SUFFIXES.iter().chain(floats);
        suffixes.find_map(without).unwrap_or(word)
    }

    /// `010` is 8 in C, and 10 in Rust and MATLAB.
    fn refuse_octal(&self, number: &str) -> Result<(), String> {
        let numerals = split_sign(number).1;
        let is_octal = numerals.starts_with('0') && is_in_radix(numerals, 8);
        let differs = numerals.trim_start_matches('0').len() > 1;
        if is_octal && differs && self.is_bracketed && self.notation.radix.is_none() {
            return Err(format!(
                "{} has two readings: for C's octal write `0o` before it, and for a decimal add \
                 --radix 10",
                quoted(number)
            ));
        }
        Ok(())
    }

    fn scaled(&self, number: &str, scale: i32) -> Result<String, String> {
        let unsigned = split_sign(number).1;
        let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
        let is_plain = self.notation.is_decimal() && self.notation.bits.is_none();
        if !is_numerals(whole) || !is_numerals(places) || !is_plain {
            let found = quoted(number);
            return Err(format!("expected a decimal under a factor, found {found}"));
        }
        let is_rounded = unsigned != "0" && i64::from(scale) > places.len() as i64;
        if is_rounded && self.kind != Kind::Numbers {
            return Err(format!(
                "{} times 10^{scale} has lost its last digits: print it with `format long`",
                quoted(number)
            ));
        }
        Ok(format!("{number}e{scale}"))
    }

    /// Looks at a pattern with its top bit set, where no option says what that means.
    fn doubt(&self, number: &str) -> Result<Option<String>, String> {
        let notation = self.notation;
        if notation.bits.is_none() && (self.is_coe || self.signed_bits.is_some()) {
            let pattern = notation.integer(number).unwrap_or_default();
            let has_top_bit = |bits: &u32| is_negative_pattern(&pattern, *bits);
            let is_beyond =
                |bits: &u32| twos_complement(&pattern, *bits).as_ref() != Some(&pattern);
            if let Some(bits) = self.signed_bits.filter(is_beyond) {
                return Err(beyond_signed(number, bits));
            }
            let radix = notation.radix.filter(|it| it.is_power_of_two());
            let written_bits = radix.map(|radix| radix.ilog2() * number.len() as u32);
            if let Some(bits) = written_bits
                .filter(|_| number.len() > 1)
                .filter(has_top_bit)
            {
                return Ok(Some(read_as_unsigned(number, bits)));
            }
        }
        Ok(notation.doubt(number).filter(|_| !self.is_coe))
    }

    /// A literal such as `16'hFFDC` or `-16'sd5`, or `None` if the word is not meant as one.
    fn verilog(&self, word: &str) -> Option<Result<Literal, String>> {
        let literal = Verilog::of(word)?;
        let Verilog {
            sign,
            size,
            is_signed,
            radix,
            ..
        } = literal;
        let Some(pattern) = literal.pattern() else {
            let word = quoted(word);
            return Some(Err(format!("{word} has a digit outside its radix {radix}")));
        };
        let bits = size.parse().unwrap_or(UNSIZED_BITS);
        let Some(negative) = twos_complement(&pattern, bits).filter(|_| bits > 0) else {
            let word = quoted(word);
            return Some(Err(format!("{word} does not fit its {bits} bits")));
        };
        let has_top_bit = negative != pattern;
        // `-16'sd32768` is the least value of its width, and its own negative in that width.
        let is_least = -&negative == pattern;
        if has_top_bit && sign == Sign::Minus && !is_signed && !is_least {
            return Some(Err(format!(
                "{} has two readings, {} in its {bits} bits and -{pattern} in more: write one",
                quoted(word),
                -negative
            )));
        }
        let is_wrapped = is_signed && !(sign == Sign::Minus && is_least);
        let value = with_sign(sign, if is_wrapped { negative } else { pattern });
        let is_open =
            has_top_bit && !is_signed && sign == Sign::Plus && self.notation.bits.is_none();
        if is_open && self.signed_bits == Some(bits) {
            return Some(Err(beyond_signed(word, bits)));
        }
        Some(self.notation.signed(value).map(|value| Literal {
            value: value.to_string(),
            doubt: (is_open && radix != 10).then(|| read_as_unsigned(word, bits)),
        }))
    }
}

/// The width of a Verilog literal that states none.
const UNSIZED_BITS: u32 = 32;

pub struct Verilog<'a> {
    sign: Sign,
    size: &'a str,
    is_signed: bool,
    radix: u32,
    numerals: &'a str,
}

impl<'a> Verilog<'a> {
    pub fn of(word: &'a str) -> Option<Self> {
        let (sign, unsigned) = split_sign(word);
        let (size, rest) = unsigned.split_once('\'')?;
        let unmarked = rest.strip_prefix(['s', 'S']);
        let (letter, numerals) = unmarked.unwrap_or(rest).split_at_checked(1)?;
        let radix = match letter {
            "b" | "B" => 2,
            "o" | "O" => 8,
            "d" | "D" => 10,
            "h" | "H" => 16,
            _ => return None,
        };
        let is_size = size.is_empty() || (is_numerals(size) && size.parse::<u32>().is_ok());
        (is_size && !numerals.contains('\'')).then_some(Self {
            sign,
            size,
            is_signed: unmarked.is_some(),
            radix,
            numerals,
        })
    }

    /// The value of the digits, if all are of the radix.
    pub fn pattern(&self) -> Option<BigInt> {
        magnitude(self.numerals, self.radix)
    }
}

fn is_negative_pattern(pattern: &BigInt, bits: u32) -> bool {
    pattern.sign() == Sign::Plus && pattern.bits() == u64::from(bits)
}

pub fn rounded(number: &str) -> String {
    format!(
        "{} would be rounded by the list's type of integers: give the integer, or leave out the type",
        quoted(number)
    )
}

fn beyond_signed(word: &str, bits: u32) -> String {
    format!(
        "{} is too large for the list's signed type: if it is a bit pattern, add \
         --twos-complement {bits}",
        quoted(word)
    )
}

fn read_as_unsigned(word: &str, bits: u32) -> String {
    format!(
        "{} has its top bit set, and was read as positive: if it is negative, add \
         --twos-complement {bits}",
        quoted(word)
    )
}
