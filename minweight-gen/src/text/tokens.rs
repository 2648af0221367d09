//! The tokens of a polynomial, whether typed, typeset, written in TeX or printed by Rust.
//!
//! Space only separates tokens, so `X * * 3` reads as `X**3` does.

use num_bigint::BigInt;

use super::ParseError;
use super::error::quote;
use super::scanner::{Scanner, is_minus};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(BigInt),
    Superscript(BigInt),
    Variable(&'a str),
    /// Any other character, with all signs for minus, times and power as `-`, `*` and `^`.
    Symbol(char),
    End,
}

/// Reads the next token, and returns it with the position of its first byte.
pub(super) fn next<'a>(scanner: &mut Scanner<'a>) -> Result<(Token<'a>, usize), ParseError> {
    let is_letter = |c: char| c.is_alphabetic() && !c.is_numeric();
    loop {
        scanner.skip_space();
        let start = scanner.position();
        let token = match scanner.eat_if(|_| true) {
            None => Token::End,
            Some('$') => continue,
            Some('0'..='9') => {
                scanner.eat_while(|c| c.is_ascii_digit() || c == '_');
                if scanner.eat('.') {
                    scanner.eat_while(|c| c.is_ascii_digit());
                    let message = format!(
                        "{} is not an integer: a base is given by its minimal polynomial, \
                         such as x^2 - x - 1",
                        quote(scanner.since(start))
                    );
                    return Err(scanner.error_since(start, message));
                }
                Token::Number(value(scanner.since(start), |c| c.to_digit(10)))
            }
            Some(c) if SUPERSCRIPTS.contains(&c) => {
                scanner.eat_while(|c| SUPERSCRIPTS.contains(&c));
                let digit = |c| SUPERSCRIPTS.iter().position(|&s| s == c).map(|d| d as u32);
                Token::Superscript(value(scanner.since(start), digit))
            }
            Some(c) if is_letter(c) => {
                scanner.eat_while(is_letter);
                Token::Variable(scanner.since(start))
            }
            Some('\\') => match scanner.eat_while(|c| c.is_ascii_alphabetic()) {
                "left" | "right" => continue,
                "cdot" | "times" => Token::Symbol('*'),
                "" if scanner
                    .eat_if(|c| matches!(c, ',' | ';' | '!' | ' '))
                    .is_some() =>
                {
                    continue;
                }
                "" => Token::Symbol('\\'),
                name => Token::Variable(name),
            },
            Some('*') => {
                let mut ahead = *scanner;
                ahead.skip_space();
                if ahead.eat('*') {
                    *scanner = ahead;
                    Token::Symbol('^')
                } else {
                    Token::Symbol('*')
                }
            }
            Some('=') => {
                scanner.eat('=');
                Token::Symbol('=')
            }
            Some('·' | '⋅' | '×') => Token::Symbol('*'),
            Some(c) => Token::Symbol(if is_minus(c) { '-' } else { c }),
        };
        return Ok((token, start));
    }
}

fn value(text: &str, digit: impl Fn(char) -> Option<u32>) -> BigInt {
    text.chars()
        .filter_map(digit)
        .fold(BigInt::ZERO, |sum, digit| sum * 10u8 + digit)
}
