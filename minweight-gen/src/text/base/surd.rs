//! The minimal polynomial of a number such as (1 + √5)/2.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::polynomial::bounded;
use crate::algebra::Polynomial;
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::expression::{Arithmetic, Operand, Operator};
use crate::text::integer::number_expression;
use crate::text::scanner::Scanner;

/// The most bits in a part of a surd: ample for any whose polynomial is within the limits.
const MAX_BITS: u64 = 4 * Polynomial::MAX_COEFFICIENT_BITS;

pub(super) fn read(mut scanner: Scanner<'_>) -> Result<Polynomial, ParseError> {
    // `β = 1 + √2` names the number.
    let mut named = scanner;
    named.eat_while(|c| c.is_alphabetic() || matches!(c, '\\' | '$' | ' '));
    if named.eat('=') {
        scanner = scanner.part(named.span());
    }
    let mut field = Surds::default();
    let Surd { a, b, c } = number_expression(scanner)?.value(&mut field)?;
    let multiple = if b.is_zero() {
        Polynomial::from_descending([c, -a])
    } else {
        Polynomial::from_descending([&c * &c, -2 * &a * &c, &a * &a - &b * &b * field.radicand])
    };
    let minimal = bounded(multiple.primitive(), 2).map_err(|message| scanner.error(message))?;
    if b.is_negative() {
        return Err(scanner.error(format!(
            "not a Pisot number: this is the smaller root of {minimal}, and a base is the larger"
        )));
    }
    Ok(minimal)
}

/// (a + b·√radicand)/c, in lowest terms and with c above 0.
#[derive(Clone)]
struct Surd {
    a: BigInt,
    b: BigInt,
    c: BigInt,
}

impl Surd {
    fn new(a: BigInt, b: BigInt, c: BigInt) -> Result<Self, String> {
        if c.is_zero() {
            return Err("the denominator is zero".into());
        }
        if [&a, &b, &c].iter().any(|part| part.bits() > MAX_BITS) {
            return Err(too_large());
        }
        let common = a.gcd(&b).gcd(&c) * c.signum();
        let [a, b, c] = [a, b, c].map(|part| part / &common);
        Ok(Self { a, b, c })
    }

    fn rational(above: &BigInt, below: &BigInt) -> Result<Self, String> {
        Self::new(above.clone(), BigInt::ZERO, below.clone())
    }
}

fn too_large() -> String {
    let limit = Polynomial::MAX_COEFFICIENT_BITS;
    format!("the number is too large: the limit is {limit} bits for its polynomial's coefficients")
}

/// The field of the first irrational root that occurs.
#[derive(Default)]
struct Surds {
    /// Not a square, or 0 while all numbers are rational.
    radicand: BigInt,
}

impl Surds {
    fn times(&self, x: &Surd, y: &Surd) -> Result<Surd, String> {
        let a = &x.a * &y.a + &x.b * &y.b * &self.radicand;
        Surd::new(a, &x.a * &y.b + &x.b * &y.a, &x.c * &y.c)
    }

    fn inverse(&self, Surd { a, b, c }: &Surd) -> Result<Surd, String> {
        Surd::new(a * c, -b * c, a * a - b * b * &self.radicand)
    }

    /// √(a/c) is √(ac)/c, and √m is √(m·radicand)/radicand times √radicand.
    fn square_root(&mut self, Surd { a, b, c }: &Surd) -> Result<Surd, String> {
        if !b.is_zero() || a.is_negative() {
            return Err("only square roots of positive rational numbers are read: \
                        give the base by its minimal polynomial"
                .into());
        }
        let exact_root = |square: BigInt| Some(square.sqrt()).filter(|root| root * root == square);
        if let Some(root) = exact_root(a * c) {
            return Surd::rational(&root, c);
        }
        if self.radicand.is_zero() {
            self.radicand = a * c;
        }
        let root = exact_root(a * c * &self.radicand).ok_or(
            "a quadratic surd has one square root: give this base by its minimal polynomial",
        )?;
        Surd::new(BigInt::ZERO, root, c * &self.radicand)
    }

    fn power(&mut self, mut value: Surd, exponent: &Surd) -> Result<Surd, String> {
        if !exponent.b.is_zero() || exponent.c > 2.into() {
            return Err(
                "only square roots are read: give this base by its minimal polynomial".into(),
            );
        }
        if !exponent.c.is_one() {
            value = self.square_root(&value)?;
        }
        if exponent.a.is_negative() {
            value = self.inverse(&value)?;
        }
        let count = exponent
            .a
            .magnitude()
            .to_u64()
            .filter(|&count| count <= MAX_BITS);
        let one = Surd::rational(&BigInt::one(), &BigInt::one())?;
        (0..count.ok_or_else(too_large)?).try_fold(one, |power, _| self.times(&power, &value))
    }
}

impl Arithmetic<'_> for Surds {
    type Value = Surd;

    fn operand(&mut self, operand: &Operand<'_>) -> Result<Surd, String> {
        match operand {
            Operand::Integer(value) => Surd::rational(value, &BigInt::one()),
            Operand::Fraction(above, below) => Surd::rational(above, below),
            Operand::Name(name) | Operand::Term(name, _) => Err(format!(
                "{} cannot stand beside a square root: give a number such as 1+sqrt(2), \
                 or a polynomial with integer coefficients",
                quote(name)
            )),
        }
    }

    fn apply(&mut self, x: Surd, operator: Operator, y: Surd) -> Result<Surd, String> {
        let sign = match operator {
            Operator::Plus => 1,
            Operator::Minus => -1,
            Operator::Times => return self.times(&x, &y),
            Operator::Over => return self.times(&x, &self.inverse(&y)?),
            Operator::Power => return self.power(x, &y),
        };
        let part = |left: &BigInt, right: &BigInt| left * &y.c + sign * right * &x.c;
        Surd::new(part(&x.a, &y.a), part(&x.b, &y.b), &x.c * &y.c)
    }
}
