//! Reads polynomials and names of bases, by recursive descent.
//!
//! ```text
//! whole   = list | sum ["=" sum]
//! sum     = product {sign product}
//! product = power {["*"] power}
//! power   = {sign} (number | variable | "(" sum ")") [exponent]
//! ```
//!
//! Invariant: every intermediate value is within the limits on degree and coefficients, so the work
//! per token is bounded.

use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::ParseError;
use super::error::quote;
use super::scanner::{Scanner, closing};
use super::tokens::{self, Token};
use crate::algebra::{NAMED_BASES, Polynomial};

const MAX_BYTES: usize = 4096;
const MAX_NESTING: usize = 64;

/// Reads a base: a polynomial, a name in any case, or an integer n, which stands for x - n.
///
/// The names are `golden` (also `fibonacci` and `phi`), `tribonacci`, `plastic`, `tetranacci`,
/// `pentanacci`, `supergolden`, `silver`, `binary` and `ternary`.
///
/// ```
/// use minweight_gen::text::parse_base;
///
/// for spelling in ["Plastic", "x³ − x − 1", r"\beta^{3} = \beta + 1", "[1, 0, -1, -1]"] {
///     assert_eq!(parse_base(spelling)?.to_string(), "x^3 - x - 1");
/// }
/// assert_eq!(parse_base("10")?.to_string(), "x - 10");
/// assert_eq!(parse_base("x^2 - y").unwrap_err().span(), 6..7);
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// An unknown name, or whatever [`Polynomial::from_str`] refuses.
pub fn parse_base(text: &str) -> Result<Polynomial, ParseError> {
    let mut scanner = Scanner::new(text, "base", MAX_BYTES)?;
    let (start, whole) = (scanner.position(), scanner.rest());
    if let Some((_, descending)) = NAMED_BASES.iter().find(|b| b.0.eq_ignore_ascii_case(whole)) {
        return Ok(Polynomial::from_descending(descending.iter().copied()));
    }

    scanner.eat_while(|c| c.is_alphabetic() || matches!(c, ' ' | '-' | '_'));
    if scanner.is_done() && whole.starts_with(char::is_alphabetic) {
        let names: Vec<&str> = NAMED_BASES.iter().map(|&(name, _)| name).collect();
        let message = format!(
            "unknown base {}: give a polynomial such as x^3 - x - 1, or one of {}",
            quote(whole),
            names.join(", ")
        );
        return Err(scanner.error_since(start, message));
    }

    let polynomial: Polynomial = text.parse()?;
    let unsigned = whole.trim_start_matches(['+', '-', '−', ' ']);
    if unsigned.chars().all(|c| c.is_ascii_digit() || c == '_') {
        return Ok(Polynomial::from_descending([1, 0]).plus(&polynomial.negated()));
    }
    Ok(polynomial)
}

/// Reads an expression or equation in any one variable, or a list of coefficients from the highest
/// degree down.
///
/// The limits are 4,096 bytes and 64 nested brackets, with [`Polynomial::MAX_DEGREE`] on degrees and
/// exponents and [`Polynomial::MAX_COEFFICIENT_BITS`] on coefficients, intermediate ones included.
impl FromStr for Polynomial {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let scanner = Scanner::new(text, "polynomial", MAX_BYTES)?;
        let is_list = text.contains([',', '[']) && !text.contains(char::is_alphabetic);
        let mut parser = Parser {
            scanner,
            token: Token::End,
            start: 0,
            end: 0,
            variable: None,
            depth: 0,
        };
        parser.advance()?;
        let polynomial = if is_list {
            parser.list()?
        } else {
            parser.equation()?
        };
        match parser.token {
            Token::End => Ok(polynomial),
            _ => Err(parser.expected(if is_list {
                "`,`"
            } else {
                "`+`, `-`, `*` or the end"
            })),
        }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    token: Token<'a>,
    /// Where `token` starts, and where the token before it ended.
    start: usize,
    end: usize,
    variable: Option<&'a str>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<(), ParseError> {
        self.end = self.scanner.position();
        (self.token, self.start) = tokens::next(&mut self.scanner)?;
        Ok(())
    }

    fn eat(&mut self, symbol: char) -> Result<bool, ParseError> {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn expected(&self, what: &str) -> ParseError {
        self.scanner.mismatch(self.start, what)
    }

    /// An error about the present token.
    fn error(&self, message: String) -> ParseError {
        self.scanner.error_since(self.start, message)
    }

    /// The bracket that would close the present token.
    fn closer(&self) -> Option<char> {
        if let Token::Symbol(open) = self.token {
            closing(open)
        } else {
            None
        }
    }

    /// Reads `inner`, in brackets if a bracket comes next.
    fn maybe_bracketed<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<T, ParseError>,
    ) -> Result<T, ParseError> {
        let Some(close) = self.closer() else {
            return inner(self);
        };
        if self.depth == MAX_NESTING {
            return Err(self.error(format!(
                "brackets nest too deeply: the limit is {MAX_NESTING}"
            )));
        }
        self.depth += 1;
        self.advance()?;
        let value = inner(self)?;
        self.depth -= 1;
        if self.eat(close)? {
            Ok(value)
        } else {
            Err(self.expected(&format!("`{close}`")))
        }
    }

    /// Checks the limits on the value of the tokens read since `start`.
    fn bounded(&self, value: Polynomial, start: usize) -> Result<Polynomial, ParseError> {
        let message = if value.degree() > Polynomial::MAX_DEGREE {
            format!(
                "the degree is too high: the limit is {}",
                Polynomial::MAX_DEGREE
            )
        } else if value.has_oversized_coefficient() {
            let limit = Polynomial::MAX_COEFFICIENT_BITS;
            format!("a coefficient is too large: the limit is {limit} bits")
        } else {
            return Ok(value);
        };
        Err(ParseError::new(message, start..self.end))
    }

    fn list(&mut self) -> Result<Polynomial, ParseError> {
        let start = self.start;
        let descending = self.maybe_bracketed(|parser| {
            let mut descending = Vec::new();
            loop {
                let negative = parser.signs()?;
                let Token::Number(number) = &parser.token else {
                    return Err(parser.expected("a coefficient"));
                };
                descending.push(if negative { -number } else { number.clone() });
                parser.advance()?;
                if matches!(parser.token, Token::Number(_) | Token::Symbol('+' | '-')) {
                    return Err(parser.expected("`,`"));
                }
                if !parser.eat(',')? || matches!(parser.token, Token::End | Token::Symbol(']')) {
                    return Ok(descending);
                }
            }
        })?;
        self.bounded(Polynomial::from_descending(descending), start)
    }

    fn equation(&mut self) -> Result<Polynomial, ParseError> {
        let start = self.start;
        let left = self.sum()?;
        if !self.eat('=')? {
            return Ok(left);
        }
        let right = self.sum()?;
        self.bounded(left.plus(&right.negated()), start)
    }

    fn sum(&mut self) -> Result<Polynomial, ParseError> {
        let start = self.start;
        let mut sum = self.product()?;
        // The sign is left for the next term to read.
        while matches!(self.token, Token::Symbol('+' | '-')) {
            let term = self.product()?;
            sum = self.bounded(sum.plus(&term), start)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Polynomial, ParseError> {
        let start = self.start;
        let mut product = Polynomial::from_descending([1]);
        loop {
            let negative = self.signs()?;
            let after_variable = matches!(self.token, Token::Variable(_));
            let factor = self.power()?;
            let factor = if negative { factor.negated() } else { factor };
            product = self.bounded(product.times(&factor), start)?;
            // `x^3 x` and `x2` are more likely slips than products.
            let implied = self.closer().is_some()
                || (matches!(self.token, Token::Variable(_)) && !after_variable);
            if !implied && !self.eat('*')? {
                return Ok(product);
            }
        }
    }

    /// Reads any number of signs, and says whether they negate.
    fn signs(&mut self) -> Result<bool, ParseError> {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.token {
            negative ^= sign == '-';
            self.advance()?;
        }
        Ok(negative)
    }

    fn power(&mut self) -> Result<Polynomial, ParseError> {
        let start = self.start;
        let base = self.atom()?;
        let exponent = if let Token::Superscript(exponent) = self.token.clone() {
            self.exponent(&exponent)?
        } else if self.eat('^')? {
            self.maybe_bracketed(|parser| match parser.token.clone() {
                Token::Number(exponent) => parser.exponent(&exponent),
                _ => Err(parser.expected("a non-negative integer as the exponent")),
            })?
        } else {
            1
        };
        let one = Polynomial::from_descending([1]);
        (0..exponent).try_fold(one, |power, _| self.bounded(base.times(&power), start))
    }

    /// Takes the present token, whose value is given, as an exponent.
    fn exponent(&mut self, value: &BigInt) -> Result<usize, ParseError> {
        let limit = Polynomial::MAX_DEGREE;
        let Some(exponent) = value.to_usize().filter(|&exponent| exponent <= limit) else {
            return Err(self.error(format!("the exponent is too large: the limit is {limit}")));
        };
        self.advance()?;
        Ok(exponent)
    }

    fn atom(&mut self) -> Result<Polynomial, ParseError> {
        let atom = match self.token.clone() {
            Token::Number(number) => Polynomial::from_descending([number]),
            Token::Variable(name) => {
                self.use_variable(name)?;
                Polynomial::from_descending([1, 0])
            }
            _ if self.closer().is_some() => return self.maybe_bracketed(Self::sum),
            _ => return Err(self.expected("a number, a variable or `(`")),
        };
        self.advance()?;
        Ok(atom)
    }

    fn use_variable(&mut self, name: &'a str) -> Result<(), ParseError> {
        // Read as a variable, `golden - 1` would quietly mean x - 1.
        let is_base = NAMED_BASES
            .iter()
            .any(|base| base.0.eq_ignore_ascii_case(name));
        if is_base && name != "phi" {
            let message = format!("{} names a base, and cannot be a variable", quote(name));
            return Err(self.error(message));
        }
        let first = *self.variable.get_or_insert(name);
        if first == name {
            return Ok(());
        }
        let (first, name) = (quote(first), quote(name));
        Err(self.error(format!(
            "a polynomial has one variable, but {name} follows {first}"
        )))
    }
}
