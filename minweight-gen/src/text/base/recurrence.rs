//! The characteristic polynomial of a linear recurrence.
//!
//! A value is a polynomial in which x^(`PRESENT` + k) stands for the term a(n + k). No term is x^0,
//! so the constant coefficient holds the numbers that stand alone.

use num_traits::{One, ToPrimitive, Zero};

use super::polynomial::{self, Polynomials, bounded};
use crate::algebra::Polynomial;
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::expression::{Arithmetic, Dialect, Operand, Operator, Parser};
use crate::text::scanner::Scanner;

const PRESENT: usize = Polynomial::MAX_DEGREE + 1;
const LATEST: usize = PRESENT + Polynomial::MAX_DEGREE;

pub(super) fn read(scanner: Scanner<'_>) -> Result<Polynomial, ParseError> {
    let scanner = without_condition(scanner)?;
    let equation = Parser::new(scanner, Dialect::Recurrence)?.whole_equation()?;
    let sum = equation.value(&mut Terms::default())?;
    if sum
        .coefficients()
        .first()
        .is_some_and(|constant| !constant.is_zero())
    {
        return Err(scanner.error(
            "the recurrence has a constant term, but only multiples of earlier terms are supported; \
             a longer subscript needs brackets, as in a_{n-1}",
        ));
    }
    // Reversing twice drops the roots at zero.
    let characteristic = sum.reversed().reversed();
    let characteristic = if characteristic.leading() < 0.into() {
        characteristic.negated()
    } else {
        characteristic
    };
    bounded(characteristic, Polynomial::MAX_DEGREE).map_err(|message| scanner.error(message))
}

/// The recurrence without a last period, and without a condition such as `for n > 1`. That says where
/// the recurrence begins, which is no part of a base.
fn without_condition(whole: Scanner<'_>) -> Result<Scanner<'_>, ParseError> {
    let (start, text) = (whole.position(), whole.rest().trim_end_matches('.'));
    let remarks =
        [",", ";", " for ", " with ", " where "].map(|word| Some((text.find(word)?, word)));
    let Some((end, word)) = remarks.into_iter().flatten().min() else {
        return Ok(whole.part(start..start + text.len()));
    };
    let mut remark = whole.part(start + end + word.len()..start + text.len());
    remark.eat_while(|c| c.is_alphabetic() || c == ' ');
    let is_condition = [">=", ">", "≥", r"\geq", r"\ge"]
        .iter()
        .any(|sign| remark.eat_str(sign));
    if is_condition && remark.rest().trim_start().parse::<u32>().is_ok() {
        return Ok(whole.part(start..start + end));
    }
    Err(whole.part(start + end..start + text.len()).error(
        "give the recurrence alone: its first terms are the start terms of a system, \
         as in `--start 1,2` or `start = [1, 2]`",
    ))
}

/// Sums of multiples of the terms of the first sequence that occurs.
#[derive(Default)]
struct Terms<'a> {
    sequence: Option<&'a str>,
    indices: Polynomials<'a>,
}

impl<'a> Arithmetic<'a> for Terms<'a> {
    type Value = Polynomial;

    fn operand(&mut self, operand: &Operand<'a>) -> Result<Polynomial, String> {
        let (name, index) = match operand {
            Operand::Term(name, index) => (*name, index),
            Operand::Name(name) => {
                return Err(format!(
                    "a recurrence has constant coefficients, but found {}",
                    quote(name)
                ));
            }
            _ => return self.indices.operand(operand),
        };
        let first = *self.sequence.get_or_insert(name);
        if first != name {
            let (first, name) = (quote(first), quote(name));
            return Err(format!(
                "a recurrence has one sequence, but {name} follows {first}"
            ));
        }
        let index = index.value(&mut self.indices).ok();
        let power = match index.as_ref().map(Polynomial::coefficients) {
            Some([shift, slope]) if slope.is_one() => (shift + PRESENT).to_usize(),
            _ => {
                return Err(
                    "expected an index such as n, n-1 or n+2, with one letter throughout".into(),
                );
            }
        };
        let Some(power @ 1..=LATEST) = power else {
            let limit = Polynomial::MAX_DEGREE;
            return Err(format!(
                "the index is shifted too far: the limit is {limit}"
            ));
        };
        Ok(Polynomial::from_descending(
            (0..=power).map(|drop| u8::from(drop == 0)),
        ))
    }

    fn apply(
        &mut self,
        left: Polynomial,
        operator: Operator,
        right: Polynomial,
    ) -> Result<Polynomial, String> {
        let is_product =
            operator == Operator::Power || operator == Operator::Times && right.degree() > 0;
        if is_product && left.degree() > 0 {
            return Err("the recurrence is not linear: it multiplies terms".into());
        }
        polynomial::apply(&left, operator, &right, LATEST)
    }
}
