//! Reads bases: it tells which kind of spelling a text is, and has a module for each.

mod advice;
mod polynomial;
mod printed;
mod recurrence;
mod selection;
mod surd;

use super::ParseError;
use super::error::quote;
use super::expression::{Dialect, MAX_BYTES, Token, Tokens};
use super::scanner::Scanner;
use crate::algebra::{NAMED_BASES, NAMED_SEQUENCES, Polynomial};
pub use advice::{BaseError, prove_base};

/// Reads a base, and gives its polynomial.
///
/// | spelling | examples |
/// | --- | --- |
/// | a polynomial, an equation or a list | `x^3 - x - 1`, `β³ = β + 1`, `p(x) = x^3 - x - 1`, `[1, 0, -1, -1]`, `[1 0 -1 -1]` |
/// | an integer n, for x - n | `10`, `2^4` |
/// | a quadratic surd | `1+sqrt(2)`, `(1+√5)/2` |
/// | a recurrence | `a(n) = a(n-2) + a(n-3)`, `F_{n+2} = F_{n+1} + F_n`, `aₙ = 2aₙ₋₁ + aₙ₋₂` |
/// | Maple | `_Z^3-_Z-1`, `RootOf(_Z^3-_Z-1, index = 1)`, `RootOf(_Z^3-_Z-1, 1.3 .. 1.4)` |
/// | NumPy | `[ 1.  0. -1. -1.]`, `array([1, 0, -1, -1])` |
/// | Mathematica | `Root[-1 - #1 + #1^3 &, 1]` |
/// | PARI | `Pol([1,0,-1,-1])`, `Polrev([-1,-1,0,1])`, `Mod(x, x^3 - x - 1)` |
/// | SymPy | `Poly(x**3 - x - 1, x, domain='ZZ')`, `CRootOf(x**3 - x - 1, 0)`, `Eq(x**3, x + 1)`, `Eq(a(n), a(n - 1) + a(n - 2))` |
/// | a name, in any case | `golden` (also `fibonacci`, `phi`), `tribonacci`, `plastic`, `tetranacci`, `pentanacci`, `supergolden`, `silver`, `binary` (also `naf`, `csd`), `ternary` |
///
/// ```
/// use minweight_gen::text::parse_base;
///
/// for spelling in ["Plastic", "x³ − x − 1", r"\beta^{3} = \beta + 1", "a(n) = a(n-2) + a(n-3)"] {
///     assert_eq!(parse_base(spelling)?.to_string(), "x^3 - x - 1");
/// }
/// assert_eq!(parse_base("10")?.to_string(), "x - 10");
/// assert_eq!(parse_base("1 + sqrt(2)")?.to_string(), "x^2 - 2x - 1");
/// assert_eq!(parse_base("x^2 - y").unwrap_err().span(), 6..7);
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Anything else; a row such as `1 -1 -1`, which may be a sum; a surd or an index that selects a root other than the largest; and what is beyond
/// the limits of [`Polynomial::from_str`](std::str::FromStr::from_str).
pub fn parse_base(text: &str) -> Result<Polynomial, ParseError> {
    let scanner = printed::without_label(Scanner::new(text, "base", MAX_BYTES)?);
    if let Some(printed) = printed::read(scanner)? {
        return Ok(printed);
    } else if let Some(named) = named(scanner)? {
        return Ok(named);
    }
    spelled_out(scanner)
}

/// The polynomial of a surd, a recurrence, an integer, a list, or of itself.
fn spelled_out(scanner: Scanner<'_>) -> Result<Polynomial, ParseError> {
    let tokens = Tokens::new(scanner, Dialect::Polynomial)?;
    let has_name = tokens.any(|token| matches!(token, Token::Name(_)));
    let has_power = tokens.any(|token| matches!(token, Token::Symbol('^') | Token::Superscript(_)));
    let terms = (0..tokens.0.len()).filter(|&index| tokens.is_applied(index));
    if tokens.any(|token| *token == Token::Symbol('√')) || has_power && !has_name {
        return surd::read(scanner);
    } else if terms.count() > 1 {
        return recurrence::read(scanner);
    }
    let polynomial = polynomial::read(printed::without_ampersand(scanner))?;
    if polynomial.degree() == 0 {
        polynomial::refuse_sum(scanner, &polynomial)?;
    }
    let mut unsigned = tokens
        .0
        .iter()
        .map(|it| &it.0)
        .skip_while(|it| matches!(it, Token::Symbol('+' | '-')));
    Ok(match (unsigned.next(), unsigned.next()) {
        (Some(Token::Integer(_)), Some(Token::End)) => {
            Polynomial::from_descending([1, 0]).plus(&polynomial.negated())
        }
        _ => polynomial,
    })
}

/// The polynomial, if the text is a name.
fn named(scanner: Scanner<'_>) -> Result<Option<Polynomial>, ParseError> {
    let text = scanner.rest();
    if let Some((_, descending)) = NAMED_BASES
        .iter()
        .find(|it| it.0.eq_ignore_ascii_case(text))
    {
        return Ok(Some(Polynomial::from_descending(
            descending.iter().copied(),
        )));
    }
    let sequence = (NAMED_SEQUENCES.iter()).find(|it| it.0.eq_ignore_ascii_case(text));
    if let Some((_, base, start)) = sequence {
        return Err(scanner.error(format!(
            "{} names a sequence, not a base: give the base `{base}` and the start terms, as in \
             `{base} --start {start}` or `start = [{start}]`",
            quote(text)
        )));
    }
    let is_in_name = |c: char| c.is_alphabetic() || matches!(c, ' ' | '-' | '_');
    if !text.starts_with(char::is_alphabetic) || !text.chars().all(is_in_name) {
        return Ok(None);
    }
    let names: Vec<&str> = NAMED_BASES.iter().map(|&(name, _)| name).collect();
    Err(scanner.error(format!(
        "unknown base {}: give a polynomial such as x^3 - x - 1, or one of {}",
        quote(text),
        names.join(", ")
    )))
}
