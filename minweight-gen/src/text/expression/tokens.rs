//! The tokens of an expression, whether typed, typeset, written in TeX or printed by Rust.
//!
//! Space only separates tokens, so `X * * 3` reads as `X**3` does.

use std::ops::Range;

use num_bigint::BigInt;

use super::Dialect;
use crate::text::ParseError;
use crate::text::number::{decimal, digits, eat_radix, from_digits};
use crate::text::scanner::{Scanner, closing, is_minus};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SUBSCRIPT_LETTERS: [char; 5] = ['ₙ', 'ₖ', 'ₘ', 'ᵢ', 'ⱼ'];

#[derive(Clone, Debug, PartialEq)]
pub(in crate::text) enum Token<'a> {
    Integer(BigInt),
    /// A number with a point or a power of ten, as a numerator and a denominator.
    Decimal(BigInt, BigInt),
    Superscript(BigInt),
    /// The letter and the shift of an index such as `ₙ₋₁`.
    Subscript(&'a str, BigInt),
    Name(&'a str),
    /// TeX's `\frac`.
    Fraction,
    /// Any other character. All spellings of an operator are one of `-`, `*`, `/`, `^`, `≪` and `√`.
    Symbol(char),
    End,
}

/// All tokens of a text with their spans. The last, and only that, is [`Token::End`].
pub(in crate::text) struct Tokens<'a>(pub Vec<(Token<'a>, Range<usize>)>);

impl<'a> Tokens<'a> {
    pub fn new(mut scanner: Scanner<'a>, dialect: Dialect) -> Result<Self, ParseError> {
        let mut tokens = Vec::new();
        loop {
            scanner.skip_space();
            let start = scanner.position();
            if scanner.is_done() {
                tokens.push((Token::End, start..start));
                return Ok(Self(tokens));
            } else if let Some(token) = token(&mut scanner, dialect)? {
                tokens.push((token, start..scanner.position()));
            }
        }
    }

    pub fn any(&self, wanted: impl Fn(&Token<'a>) -> bool) -> bool {
        self.0.iter().any(|(token, _)| wanted(token))
    }

    /// Whether the token at `index` is a name with an index or an argument, as in `aₙ` or `a(n)`.
    /// The name does not recur in that argument, as it does in the product `x(x - 1)`.
    pub fn is_applied(&self, index: usize) -> bool {
        let [(name @ Token::Name(_), _), (next, _), rest @ ..] = &self.0[index..] else {
            return false;
        };
        match *next {
            Token::Subscript(..) | Token::Symbol('_') => true,
            Token::Symbol(open) => closing(open).is_some_and(|close| {
                let mut depth = 1;
                let mut inside = rest.iter().map(|(token, _)| token).take_while(|token| {
                    depth += usize::from(**token == Token::Symbol(open));
                    depth -= usize::from(**token == Token::Symbol(close));
                    depth > 0
                });
                !inside.any(|token| token == name)
            }),
            _ => false,
        }
    }
}

pub(in crate::text) fn is_superscript(c: char) -> bool {
    SUPERSCRIPTS.contains(c)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !c.is_numeric() && !SUBSCRIPT_LETTERS.contains(&c)
}

/// The next token, or `None` for markup without a meaning.
fn token<'a>(scanner: &mut Scanner<'a>, dialect: Dialect) -> Result<Option<Token<'a>>, ParseError> {
    if let [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] = scanner.rest().as_bytes() {
        return number(scanner, dialect).map(Some);
    }
    let start = scanner.position();
    let follows_letter = scanner.since(0).ends_with(is_letter);
    let Some(first) = scanner.eat_if(|_| true) else {
        return Ok(None);
    };
    Ok(Some(match first {
        '$' => return Ok(None),
        '\\' => return Ok(tex_command(scanner)),
        // Maple's variable `_Z`.
        '_' if !follows_letter && scanner.peek().is_some_and(is_letter) => return Ok(None),
        // Mathematica's variable `#1`, which is also written `#`.
        '#' => {
            eat_after_space(scanner, '1');
            Token::Name("#1")
        }
        '*' if eat_after_space(scanner, '*') => Token::Symbol('^'),
        '<' if scanner.eat('<') => Token::Symbol('≪'),
        '=' => {
            scanner.eat('=');
            Token::Symbol('=')
        }
        '·' | '⋅' | '×' => Token::Symbol('*'),
        '⁄' => Token::Symbol('/'),
        '⁻' if scanner.peek().is_some_and(is_superscript) => {
            Token::Superscript(-small_numerals(scanner, SUPERSCRIPTS))
        }
        _ if is_superscript(first) => {
            *scanner = scanner.part(start..scanner.span().end);
            Token::Superscript(small_numerals(scanner, SUPERSCRIPTS))
        }
        _ if SUBSCRIPT_LETTERS.contains(&first) => {
            let letter = scanner.since(start);
            let shift = match scanner.eat_if(|c| matches!(c, '₊' | '₋')) {
                None => BigInt::ZERO,
                Some(_) if !scanner.peek().is_some_and(|c| SUBSCRIPTS.contains(c)) => {
                    return Err(scanner.expected("a numeral in the subscript"));
                }
                Some('₋') => -small_numerals(scanner, SUBSCRIPTS),
                Some(_) => small_numerals(scanner, SUBSCRIPTS),
            };
            Token::Subscript(letter, shift)
        }
        _ if is_letter(first) => {
            scanner.eat_while(is_letter);
            name(scanner.since(start))
        }
        _ => Token::Symbol(if is_minus(first) { '-' } else { first }),
    }))
}

fn name(name: &str) -> Token<'_> {
    if name.eq_ignore_ascii_case("sqrt") {
        Token::Symbol('√')
    } else {
        Token::Name(name)
    }
}

fn tex_command<'a>(scanner: &mut Scanner<'a>) -> Option<Token<'a>> {
    Some(match scanner.eat_while(|c| c.is_ascii_alphabetic()) {
        "left" | "right" => return None,
        "cdot" | "times" => Token::Symbol('*'),
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        "" if scanner.eat_if(|c| ",;! ".contains(c)).is_some() => return None,
        "" => Token::Symbol('\\'),
        other => name(other),
    })
}

fn number(scanner: &mut Scanner<'_>, dialect: Dialect) -> Result<Token<'static>, ParseError> {
    // In a polynomial, `0x` without a digit after it is 0 times x.
    let mut ahead = *scanner;
    if let Some((radix, what)) = eat_radix(&mut ahead) {
        let digits = digits(&mut ahead, radix);
        if !digits.is_empty() {
            *scanner = ahead;
            return Ok(Token::Integer(from_digits(&digits, radix, false)));
        } else if dialect == Dialect::Number {
            return Err(ahead.expected(what));
        }
    }
    let mut ahead = *scanner;
    let whole = digits(&mut ahead, 10);
    // In a polynomial, `2e-1` is 2 times e, less 1.
    let has_exponent = dialect == Dialect::Number && matches!(ahead.peek(), Some('e' | 'E'));
    if has_exponent || ahead.peek() == Some('.') {
        let (numerator, denominator) = decimal(scanner)?;
        return Ok(Token::Decimal(numerator, denominator));
    }
    *scanner = ahead;
    Ok(Token::Integer(from_digits(&whole, 10, false)))
}

/// The value of the raised or lowered numerals that come next, given all ten in order.
fn small_numerals(scanner: &mut Scanner<'_>, numerals: &str) -> BigInt {
    let text = scanner.eat_while(|c| numerals.contains(c));
    let value = |c| numerals.chars().position(|numeral| numeral == c);
    (text.chars().filter_map(value)).fold(BigInt::ZERO, |sum, digit| sum * 10u8 + digit)
}

fn eat_after_space(scanner: &mut Scanner<'_>, wanted: char) -> bool {
    let mut ahead = *scanner;
    ahead.skip_space();
    let found = ahead.eat(wanted);
    if found {
        *scanner = ahead;
    }
    found
}
