//! The values of polynomials and of lists of coefficients.

use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::{NAMED_BASES, Polynomial};
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::expression::{Arithmetic, Dialect, MAX_BYTES, Operand, Operator, Parser};
use crate::text::scanner::{Scanner, is_space};

/// Reads an expression or equation in any one variable, or a list of coefficients from the highest
/// degree down.
///
/// The limits are 4,096 bytes and 64 nested brackets, with [`Polynomial::MAX_DEGREE`] on degrees and
/// exponents and [`Polynomial::MAX_COEFFICIENT_BITS`] on coefficients, intermediate ones included.
impl FromStr for Polynomial {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        read(Scanner::new(text, "polynomial", MAX_BYTES)?)
    }
}

pub(super) fn read(scanner: Scanner<'_>) -> Result<Polynomial, ParseError> {
    let polynomial = match list(scanner)? {
        Some(descending) => Polynomial::from_descending(descending),
        None => {
            let equation = Parser::new(scanner, Dialect::Polynomial)?.whole_equation()?;
            equation.value(&mut Polynomials::default())?
        }
    };
    bounded(polynomial, Polynomial::MAX_DEGREE).map_err(|message| scanner.error(message))
}

/// The entries, if the text is a list.
pub(super) fn list(scanner: Scanner<'_>) -> Result<Option<Vec<BigInt>>, ParseError> {
    let text = scanner.rest();
    // No sum has two numbers with only space between them.
    let cells = || text.split(is_space).filter(|cell| !cell.is_empty());
    let is_row = cells().zip(cells().skip(1)).any(|(left, right)| {
        left.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            && right.starts_with(|c: char| c.is_ascii_digit())
    });
    if !(is_row || text.contains([',', '[']))
        || text.contains(|c: char| c.is_alphabetic() || c == '#')
    {
        return Ok(None);
    }
    Parser::new(scanner, Dialect::Polynomial)?
        .whole_list()
        .map(Some)
}

/// Refuses a text such as `1 -1 -1`, which was read as this `sum`, if it is a list too.
pub(super) fn refuse_sum(scanner: Scanner<'_>, sum: &Polynomial) -> Result<(), ParseError> {
    let Ok(list) = Parser::new(scanner, Dialect::Polynomial)?.whole_list() else {
        return Ok(());
    };
    if list.len() < 2 || self::list(scanner)?.is_some() {
        return Ok(());
    }
    let entries: Vec<String> = list.iter().map(BigInt::to_string).collect();
    Err(scanner.error(format!(
        "{} has two readings: write `[{}]` for the coefficients of {}, or `{sum}` for the constant \
         that is its sum",
        quote(scanner.rest()),
        entries.join(", "),
        Polynomial::from_descending(list)
    )))
}

pub(super) fn bounded(value: Polynomial, max_degree: usize) -> Result<Polynomial, String> {
    if value.degree() > max_degree {
        Err(format!(
            "the degree is too high: the limit is {}",
            Polynomial::MAX_DEGREE
        ))
    } else if value.has_oversized_coefficient() {
        let limit = Polynomial::MAX_COEFFICIENT_BITS;
        Err(format!(
            "a coefficient is too large: the limit is {limit} bits"
        ))
    } else {
        Ok(value)
    }
}

/// Applies an operator of the polynomial dialect.
pub(super) fn apply(
    left: &Polynomial,
    operator: Operator,
    right: &Polynomial,
    max_degree: usize,
) -> Result<Polynomial, String> {
    let value = match operator {
        Operator::Plus => left.plus(right),
        Operator::Minus => left.plus(&right.negated()),
        Operator::Times => left.times(right),
        Operator::Power => {
            let exponent = right
                .leading()
                .to_usize()
                .expect("the parser bounds exponents");
            let times_left = |power: Polynomial, _| bounded(left.times(&power), max_degree);
            (0..exponent).try_fold(Polynomial::from_descending([1]), times_left)?
        }
        Operator::Over => unreachable!("only numbers are divided"),
    };
    bounded(value, max_degree)
}

/// Polynomials in the first variable that occurs.
#[derive(Default)]
pub(super) struct Polynomials<'a> {
    variable: Option<&'a str>,
}

impl<'a> Arithmetic<'a> for Polynomials<'a> {
    type Value = Polynomial;

    fn operand(&mut self, operand: &Operand<'a>) -> Result<Polynomial, String> {
        let name = match *operand {
            Operand::Integer(ref value) => {
                return bounded(Polynomial::from_descending([value.clone()]), 0);
            }
            Operand::Name(name) => name,
            _ => return Err("expected an integer or a variable".into()),
        };
        // Read as a variable, `golden - 1` would quietly mean x - 1.
        let is_base = NAMED_BASES
            .iter()
            .any(|base| base.0.eq_ignore_ascii_case(name));
        if is_base && name != "phi" {
            return Err(format!(
                "{} names a base, and cannot be a variable",
                quote(name)
            ));
        }
        match *self.variable.get_or_insert(name) {
            first if first == name => Ok(Polynomial::from_descending([1, 0])),
            first => Err(format!(
                "a polynomial has one variable, but {} follows {}",
                quote(name),
                quote(first)
            )),
        }
    }

    fn apply(
        &mut self,
        left: Polynomial,
        operator: Operator,
        right: Polynomial,
    ) -> Result<Polynomial, String> {
        apply(&left, operator, &right, Polynomial::MAX_DEGREE)
    }
}
