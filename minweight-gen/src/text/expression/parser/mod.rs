//! Reads expressions by recursive descent.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product ({sign product} | "<<" factor)
//! product  = factor {["*" | "/"] factor}
//! factor   = {sign} atom [superscript | "^" {sign} atom]
//! atom     = number | name [index] | "(" sum ")" | "√" atom | "\frac" atom atom
//! ```
//!
//! What languages group differently needs brackets: `2^3^2`, `1<<8-1` and `1/2x`.

mod atom;

use num_bigint::BigInt;

use super::{Dialect, Expression, Operand, Operator, Step, Token, Tokens};
use crate::algebra::Polynomial;
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::scanner::{Scanner, closing};

const MAX_NESTING: usize = 64;
const EXPONENT: &str = "a non-negative integer as the exponent";

type Parsed<T = ()> = Result<T, ParseError>;

pub(in crate::text) struct Parser<'a> {
    scanner: Scanner<'a>,
    dialect: Dialect,
    tokens: Tokens<'a>,
    /// The index of the present token.
    next: usize,
    depth: usize,
    expression: Expression<'a>,
}

impl<'a> Parser<'a> {
    pub fn new(scanner: Scanner<'a>, dialect: Dialect) -> Parsed<Self> {
        Ok(Self {
            scanner,
            dialect,
            tokens: Tokens::new(scanner, dialect)?,
            next: 0,
            depth: 0,
            expression: Expression::default(),
        })
    }

    /// Reads the whole text as a sum.
    pub fn whole_sum(mut self) -> Parsed<Expression<'a>> {
        self.sum()?;
        self.finish()
    }

    /// Reads the whole text as an equation, and gives its left side less its right.
    pub fn whole_equation(mut self) -> Parsed<Expression<'a>> {
        let start = self.start();
        self.sum()?;
        if self.eat('=') {
            self.sum()?;
            self.apply(Operator::Minus, start);
        }
        self.finish()
    }

    /// Reads the whole text as integers, optionally in brackets. Commas part all of them or none,
    /// and they may be whole floats such as `-1.`.
    pub fn whole_list(mut self) -> Parsed<Vec<BigInt>> {
        let list = self.maybe_bracketed(|parser| {
            let is_separator = |token: &Token<'_>| matches!(token, Token::Symbol(',' | ';'));
            let is_spaced = !parser.tokens.any(is_separator);
            let mut list = Vec::new();
            loop {
                let negative = parser.signs();
                let number = match parser.token() {
                    Token::Integer(number) => number.clone(),
                    Token::Decimal(above, below) if above % below == BigInt::ZERO => above / below,
                    _ => return Err(parser.expected("a coefficient")),
                };
                list.push(if negative { -number } else { number });
                parser.next += 1;
                if matches!(
                    parser.token(),
                    Token::Integer(_) | Token::Decimal(..) | Token::Symbol('+' | '-')
                ) {
                    if is_spaced {
                        continue;
                    }
                    return Err(parser.expected("`,`"));
                }
                let closes = |token: &Token<'_>| {
                    matches!(token, Token::End | Token::Symbol(']' | ')' | '}'))
                };
                if !(parser.eat(',') || parser.eat(';')) || closes(parser.token()) {
                    return Ok(list);
                }
            }
        })?;
        match self.token() {
            Token::End => Ok(list),
            _ => Err(self.expected("`,`")),
        }
    }

    fn finish(self) -> Parsed<Expression<'a>> {
        match self.token() {
            Token::End => Ok(self.expression),
            _ => Err(self.expected("`+`, `-`, `*` or the end")),
        }
    }

    fn token(&self) -> &Token<'a> {
        &self.tokens.0[self.next].0
    }

    /// Where the present token starts.
    fn start(&self) -> usize {
        self.tokens.0[self.next].1.start
    }

    /// A scanner for the text of the present token.
    fn here(&self) -> Scanner<'a> {
        self.scanner.part(self.tokens.0[self.next].1.clone())
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = *self.token() == Token::Symbol(symbol);
        self.next += usize::from(found);
        found
    }

    /// Like [`eat`](Self::eat), for an operator that only numbers have.
    fn eat_in_number(&mut self, symbol: char) -> bool {
        self.dialect == Dialect::Number && self.eat(symbol)
    }

    fn expected(&self, what: &str) -> ParseError {
        let mut token = self.here();
        token.eat_while(|_| true);
        match self.token() {
            // A polynomial's only decimals are attempts to give β by its value.
            Token::Decimal(..) if self.dialect != Dialect::Number => self.here().error(format!(
                "{} is not an integer: a base is given by its minimal polynomial, such as x^2 - x - 1",
                quote(self.here().rest())
            )),
            _ => token.mismatch(self.start(), what),
        }
    }

    /// Adds a step that leaves the value of the tokens read since `start`.
    fn step(&mut self, step: Step<'a>, start: usize) {
        let end = self.tokens.0[self.next - 1].1.end;
        self.expression.0.push((step, start..end));
    }

    fn push(&mut self, operand: Operand<'a>, start: usize) {
        self.step(Step::Push(operand), start);
    }

    fn apply(&mut self, operator: Operator, start: usize) {
        self.step(Step::Apply(operator), start);
    }

    /// The bracket that would close the present token.
    fn closer(&self) -> Option<char> {
        match *self.token() {
            Token::Symbol(open) => closing(open),
            _ => None,
        }
    }

    /// Reads the present token, and then `inner` one level deeper.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            let message = format!("brackets nest too deeply: the limit is {MAX_NESTING}");
            return Err(self.here().error(message));
        }
        self.depth += 1;
        self.next += 1;
        let value = inner(self)?;
        self.depth -= 1;
        Ok(value)
    }

    /// Reads `inner`, in brackets if a bracket comes next.
    fn maybe_bracketed<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let Some(close) = self.closer() else {
            return inner(self);
        };
        let value = self.nested(inner)?;
        if self.eat(close) {
            Ok(value)
        } else {
            Err(self.expected(&format!("`{close}`")))
        }
    }

    fn sum(&mut self) -> Parsed {
        let start = self.start();
        self.product()?;
        let is_shift = self.eat_in_number('≪');
        if is_shift {
            self.push(Operand::Integer(2.into()), start);
            self.signed(Self::power)?;
            self.apply(Operator::Power, start);
            self.apply(Operator::Times, start);
        }
        // The sign is left for the next term to read.
        while !is_shift && matches!(self.token(), Token::Symbol('+' | '-')) {
            self.product()?;
            self.apply(Operator::Plus, start);
        }
        if self.dialect == Dialect::Number && matches!(self.token(), Token::Symbol('+' | '-' | '≪'))
        {
            let message = "a shift beside a sum has two readings: add brackets, as in `(1<<8)-1`";
            return Err(self.here().error(message));
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        let start = self.start();
        let mut operator = None;
        loop {
            let is_name = self.signed(|parser| {
                let is_name = matches!(parser.token(), Token::Name(_));
                parser.power().map(|()| is_name)
            })?;
            if let Some(operator) = operator {
                self.apply(operator, start);
            }
            // `x^3 x` and `x2` are more likely slips than products.
            let is_implied = match self.token() {
                Token::Name(_) => !is_name,
                token => *token == Token::Symbol('√') || self.closer().is_some(),
            };
            if is_implied && operator == Some(Operator::Over) {
                let message = "a product after `/` has two readings: add `*` or brackets, \
                               as in `1/2*β` or `1/(2β)`";
                return Err(self.here().error(message));
            }
            operator = if is_implied || self.eat('*') {
                Some(Operator::Times)
            } else if self.eat_in_number('/') {
                Some(Operator::Over)
            } else {
                return Ok(());
            };
        }
    }

    /// Reads any number of signs, and says whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = *self.token() {
            negative ^= sign == '-';
            self.next += 1;
        }
        negative
    }

    /// Reads any number of signs, and then `inner`.
    fn signed<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let start = self.start();
        if !self.signs() {
            return inner(self);
        }
        self.push(Operand::Integer(BigInt::ZERO), start);
        let value = inner(self)?;
        self.apply(Operator::Minus, start);
        Ok(value)
    }

    fn power(&mut self) -> Parsed {
        let start = self.start();
        self.atom()?;
        if let Token::Superscript(exponent) = self.token().clone() {
            self.literal_exponent(exponent)?;
        } else if self.eat_in_number('^') {
            self.signed(Self::atom)?;
        } else if self.eat('^') {
            self.maybe_bracketed(|parser| match parser.token().clone() {
                Token::Integer(exponent) => parser.literal_exponent(exponent),
                _ => Err(parser.expected(EXPONENT)),
            })?;
        } else {
            return Ok(());
        }
        self.apply(Operator::Power, start);
        if *self.token() == Token::Symbol('^') {
            return Err(self.expected("brackets in a power of a power, as in `2^(2^5)`"));
        }
        Ok(())
    }

    /// Takes the present token, whose value is given, as an exponent.
    fn literal_exponent(&mut self, exponent: BigInt) -> Parsed {
        let (start, limit) = (self.start(), Polynomial::MAX_DEGREE);
        if self.dialect != Dialect::Number {
            if exponent < BigInt::ZERO {
                return Err(self.expected(EXPONENT));
            } else if exponent > limit.into() {
                let message = format!("the exponent is too large: the limit is {limit}");
                return Err(self.here().error(message));
            }
        }
        self.next += 1;
        self.push(Operand::Integer(exponent), start);
        Ok(())
    }
}
