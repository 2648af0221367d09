//! The atoms of the grammar: numbers, names, terms of a sequence, roots and what stands in brackets.

use super::{Parsed, Parser};
use crate::text::error::quote;
use crate::text::expression::{Dialect, Operand, Operator, Token};

impl<'a> Parser<'a> {
    pub(super) fn atom(&mut self) -> Parsed {
        let (start, is_number) = (self.start(), self.dialect == Dialect::Number);
        let operand = match self.token().clone() {
            Token::Integer(number) => Operand::Integer(number),
            Token::Decimal(above, below) if is_number => Operand::Fraction(above, below),
            Token::Name(name) if !is_number && self.tokens.is_applied(self.next) => {
                return self.term(name);
            }
            Token::Name(name) => Operand::Name(name),
            Token::Symbol('√') if is_number => return self.square_root(),
            Token::Fraction if is_number => {
                self.nested(|parser| parser.bracketed().and_then(|()| parser.bracketed()))?;
                self.apply(Operator::Over, start);
                return Ok(());
            }
            _ if self.closer().is_some() => return self.bracketed(),
            _ => return Err(self.expected("a number, a variable or `(`")),
        };
        self.next += 1;
        self.push(operand, start);
        Ok(())
    }

    fn bracketed(&mut self) -> Parsed {
        match self.closer() {
            Some(_) => self.maybe_bracketed(Self::sum),
            None => Err(self.expected("an opening bracket")),
        }
    }

    fn square_root(&mut self) -> Parsed {
        let start = self.start();
        self.nested(Self::atom)?;
        // TeX's `\sqrt[3]{2}` is not √3 · 2.
        if *self.token() == Token::Symbol('{') {
            return Err(self.here().error("only square roots are read"));
        }
        self.push(Operand::Fraction(1.into(), 2.into()), start);
        self.apply(Operator::Power, start);
        Ok(())
    }

    /// Reads the present token, a name, and its index.
    fn term(&mut self, name: &'a str) -> Parsed {
        if self.dialect != Dialect::Recurrence {
            return Err(self.here().error(format!(
                "{} is not a known function: give a polynomial, a square root such as 1+sqrt(2), \
                 or a recurrence such as a(n) = a(n-1) + a(n-2)",
                quote(name)
            )));
        }
        let start = self.start();
        let outer = std::mem::take(&mut self.expression);
        self.nested(|parser| {
            let Token::Subscript(letter, shift) = parser.token().clone() else {
                parser.eat('_');
                return parser.atom();
            };
            parser.next += 1;
            parser.push(Operand::Name(letter), start);
            parser.push(Operand::Integer(shift), start);
            parser.apply(Operator::Plus, start);
            Ok(())
        })?;
        let index = std::mem::replace(&mut self.expression, outer);
        self.push(Operand::Term(name, index), start);
        Ok(())
    }
}
