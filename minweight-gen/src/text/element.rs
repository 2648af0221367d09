//! Reads elements of the field Q(β).

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::quote;
use super::expression::{Arithmetic, Operand, Operator};
use super::integer::{is_computed, number_expression};
use super::number::MAX_INTEGER_BYTES;
use super::scanner::Scanner;
use super::{ParseError, parse_integer, parse_real};
use crate::algebra::{Base, Element};

/// The most bits in all coordinates of a computed element. Reducing one takes quadratic time.
const MAX_BITS: u64 = 1 << 16;

const NAMES_OF_BETA: [&str; 4] = ["β", "beta", "b", "x"];
const NAMES_OF_GOLDEN: [&str; 6] = ["φ", "ϕ", "phi", "varphi", "τ", "tau"];

/// Reads an element of Q(β) exactly: what [`parse_real`] or [`parse_integer`] reads, or an expression
/// in `β` (also `beta`, `b` or `x`) with `+`, `-`, `*`, `/`, integer powers and brackets.
///
/// A base of degree 2 also takes the square roots that its field has, and the golden base `φ`.
///
/// ```
/// use minweight_gen::algebra::Base;
/// use minweight_gen::text::parse_element;
///
/// let golden = Base::new("x^2 - x - 1".parse()?)?;
/// assert_eq!(parse_element("0.2β^2", &golden)?.to_string(), "(β + 1)/5");
/// assert_eq!(parse_element("1/sqrt(5)", &golden)?.to_string(), "(2β - 1)/5");
/// assert!(parse_element("sqrt(2)", &golden).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Anything else; a division by zero; a sum of bare numbers, since `10-1` may be a word; an expression
/// of more than 4,096 bytes, or with a value whose coordinates have more than 2^16 bits in all.
pub fn parse_element(text: &str, base: &Base) -> Result<Element, ParseError> {
    let refusal = match parse_real(text) {
        Ok((above, below)) => return Ok(Field(base).fraction(above, below)),
        Err(refusal) => refusal,
    };
    if let Ok(integer) = parse_integer(text) {
        return Ok(Element::integer(base, integer));
    }
    let is_name = |c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E') || c == '√';
    if !(is_computed(text) || text.contains(is_name) || text.contains('/')) {
        return Err(refusal);
    }
    let scanner = Scanner::new(text, "number", MAX_INTEGER_BYTES)?;
    number_expression(scanner)?.value(&mut Field(base))
}

struct Field<'b>(&'b Base);

/// The element as a numerator and a denominator, if it is rational.
fn rational(element: &Element) -> Option<(&BigInt, &BigInt)> {
    let (constant, rest) = element.numerators().split_first()?;
    (rest.iter().all(Zero::is_zero)).then_some((constant, element.denominator()))
}

/// The element, unless `growth` times its size is beyond the limit.
fn bounded(element: Element, growth: usize) -> Result<Element, String> {
    let numbers = element.numerators().iter().chain([element.denominator()]);
    if numbers.map(BigInt::bits).sum::<u64>() * growth as u64 > MAX_BITS {
        return Err(format!(
            "the number is too large: the limit is {MAX_BITS} bits in all"
        ));
    }
    Ok(element)
}

impl Field<'_> {
    fn fraction(&self, above: BigInt, below: BigInt) -> Element {
        Element::fraction(self.0, above, below).expect("the denominator is not zero")
    }

    fn inverse(&self, element: Element) -> Result<Element, String> {
        if element.is_zero() {
            return Err("the denominator is zero".into());
        }
        if let Some((above, below)) = rational(&element) {
            return Ok(self.fraction(below.clone(), above.clone()));
        }
        // The inverse's denominator is the norm, a product of as many conjugates as the degree.
        let inverse = bounded(element, self.0.degree())?.inverse();
        bounded(inverse.expect("the element is not zero"), 1)
    }

    /// With β² = tβ + n, the number 2β − t is the positive root of the discriminant t² + 4n. So the
    /// field has √m exactly if m, or m times the discriminant, is a square.
    fn square_root(&self, element: &Element) -> Option<Element> {
        let exact_root = |square: BigInt| Some(square.sqrt()).filter(|root| root * root == square);
        let (above, below) = rational(element).filter(|(above, _)| !above.is_negative())?;
        if let Some(root) = exact_root(above * below) {
            return Some(self.fraction(root, below.clone()));
        }
        let [constant, linear, _] = self.0.polynomial().coefficients() else {
            return None;
        };
        let discriminant = linear * linear - constant * 4u8;
        let scale = self.fraction(
            exact_root(above * below * &discriminant)?,
            below * discriminant,
        );
        Some(scale * Element::from_coefficients(self.0, &[linear.clone(), 2.into()]))
    }

    fn power(&self, mut value: Element, exponent: &Element) -> Result<Element, String> {
        let exponent =
            rational(exponent).filter(|(_, below)| below.bits() <= 2 && **below != 3.into());
        let (above, below) = exponent.ok_or("an exponent is an integer, or half of one")?;
        if !below.is_one() {
            value = self.square_root(&value).ok_or(
                "this root is not read: only square roots of rational numbers are, \
                 where they lie in Q(β) and β has degree at most 2",
            )?;
        }
        if above.is_negative() {
            value = self.inverse(value)?;
        }
        let count = above
            .magnitude()
            .to_u32()
            .ok_or("the exponent is too large")?;
        let mut power = Element::integer(self.0, 1);
        for bit in (0..u32::BITS - count.leading_zeros()).rev() {
            power = bounded(&power * &power, 1)?;
            if count >> bit & 1 == 1 {
                power = bounded(power * &value, 1)?;
            }
        }
        Ok(power)
    }
}

impl Arithmetic<'_> for Field<'_> {
    type Value = Element;

    fn operand(&mut self, operand: &Operand<'_>) -> Result<Element, String> {
        let is_golden = self.0.name() == Some("golden");
        match operand {
            Operand::Integer(value) => Ok(Element::integer(self.0, value.clone())),
            Operand::Fraction(above, below) => Ok(self.fraction(above.clone(), below.clone())),
            Operand::Name(name)
                if NAMES_OF_BETA.contains(name) || is_golden && NAMES_OF_GOLDEN.contains(name) =>
            {
                Ok(Element::beta(self.0))
            }
            Operand::Name(name) | Operand::Term(name, _) => Err(format!(
                "expected a decimal, a fraction or an expression in β such as (β+1)/5, found {}",
                quote(name)
            )),
        }
    }

    fn apply(
        &mut self,
        left: Element,
        operator: Operator,
        right: Element,
    ) -> Result<Element, String> {
        let value = match operator {
            Operator::Plus => left + right,
            Operator::Minus => left - right,
            Operator::Times => left * right,
            Operator::Over => left * self.inverse(right)?,
            Operator::Power => self.power(left, &right)?,
        };
        bounded(value, 1)
    }
}
