//! One grammar for polynomials, recurrences, surds, integers and elements of Q(β).
//!
//! The [`Parser`] turns text into an [`Expression`], whose meaning an [`Arithmetic`] supplies.
//! Invariant: an arithmetic refuses every value beyond its limits, intermediate ones included, so the
//! work per token is bounded.

mod parser;
mod tokens;

use std::ops::Range;

use num_bigint::BigInt;

use super::ParseError;
pub(super) use parser::Parser;
pub(super) use tokens::{Token, Tokens, is_superscript};

/// The longest expression.
pub(super) const MAX_BYTES: usize = 4096;

/// Which parts of the grammar a text may use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// Integers and names, with `+`, `-`, `*` and small literal exponents.
    Polynomial,
    /// The same, but a name may have an index.
    Recurrence,
    /// Names without an index; also decimals, `/`, `<<`, square roots and any exponent.
    Number,
}

pub(super) enum Operand<'a> {
    Integer(BigInt),
    /// A numerator and a positive denominator.
    Fraction(BigInt, BigInt),
    Name(&'a str),
    /// A sequence's name, and an index.
    Term(&'a str, Expression<'a>),
}

/// `-a` is `0 - a`, `a << b` is `a * 2^b`, `√a` is `a^(1/2)`, and `a = b` is `a - b`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

enum Step<'a> {
    Push(Operand<'a>),
    Apply(Operator),
}

/// Steps in postfix order, each with the span of the text whose value it leaves.
#[derive(Default)]
pub(super) struct Expression<'a>(Vec<(Step<'a>, Range<usize>)>);

/// The values of expressions. An error is the message about the step that met it.
pub(super) trait Arithmetic<'a> {
    type Value;

    fn operand(&mut self, operand: &Operand<'a>) -> Result<Self::Value, String>;

    fn apply(
        &mut self,
        left: Self::Value,
        operator: Operator,
        right: Self::Value,
    ) -> Result<Self::Value, String>;
}

impl<'a> Expression<'a> {
    pub fn value<A: Arithmetic<'a>>(&self, arithmetic: &mut A) -> Result<A::Value, ParseError> {
        const BALANCED: &str = "the parser puts operands before their operator";
        let mut stack = Vec::new();
        for (step, span) in &self.0 {
            let value = match step {
                Step::Push(operand) => arithmetic.operand(operand),
                Step::Apply(operator) => {
                    let right = stack.pop().expect(BALANCED);
                    arithmetic.apply(stack.pop().expect(BALANCED), *operator, right)
                }
            };
            stack.push(value.map_err(|message| ParseError::new(message, span.clone()))?);
        }
        debug_assert_eq!(stack.len(), 1);
        Ok(stack.pop().expect(BALANCED))
    }
}
