//! Why a text is no base, and what may have been meant.
//!
//! Invariant: every base that is suggested has been proved to be one.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{parse_base, polynomial};
use crate::algebra::{Base, NotPisot, Polynomial};
use crate::text::ParseError;
use crate::text::expression::MAX_BYTES;
use crate::text::scanner::Scanner;

/// Why [`prove_base`] refused.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum BaseError {
    /// The text spells no polynomial.
    Parse(ParseError),
    /// It spells one that is not the minimal polynomial of a Pisot number.
    #[non_exhaustive]
    NotPisot {
        /// What is wrong with the polynomial.
        cause: NotPisot,
        /// The polynomial as it was read, the cause and any advice, as `Display` prints them.
        message: String,
    },
}

impl fmt::Display for BaseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::NotPisot { message, .. } => f.write_str(message),
        }
    }
}

impl std::error::Error for BaseError {}

/// [`parse_base`] and then [`Base::new`], with a refusal that shows the polynomial as it was read and
/// says what may have been meant. `start` has the first terms if the base is for an integer system.
///
/// ```
/// use minweight_gen::text::prove_base;
///
/// let refusal = |text, start| prove_base(text, start).unwrap_err().to_string();
/// assert!(refusal("[-1, -1, 0, 1]", None).contains("x^3 - x - 1"));
/// assert!(refusal("[0, 1, 1]", None).contains("a(n) = a(n-2) + a(n-3)"));
///
/// // 1, 2, 4, 8 obeys the factor x - 2, and 1, 3, 5, 11 does not.
/// let (powers, jacobsthal) = ([1.into(), 2.into()], [1.into(), 3.into()]);
/// assert!(refusal("x^2 - x - 2", Some(&powers)).contains("use the factor x - 2"));
/// assert!(refusal("x^2 - x - 2", Some(&jacobsthal)).contains("not supported"));
/// ```
///
/// # Errors
///
/// Whatever those two refuse.
pub fn prove_base(text: &str, start: Option<&[BigInt]>) -> Result<Base, BaseError> {
    let read = parse_base(text).map_err(BaseError::Parse)?;
    Base::new(read.clone()).map_err(|cause| {
        let mut message = match (&cause, start) {
            (NotPisot::Multiple { factor }, Some(start)) => judge_terms(&read, factor, start),
            _ => cause.to_string(),
        };
        message = format!("the base was read as {read}: {message}");
        for suggestion in suggestions(text, &read) {
            message += "; ";
            message += &suggestion;
        }
        BaseError::NotPisot { cause, message }
    })
}

/// Whether the sequence of `whole` from these terms is also that of its Pisot `factor`.
///
/// Continue the terms by the factor's recurrence. From the deg(`whole`)-th new term on, they obey every
/// multiple of the factor of that degree. So the sequences are equal exactly if the first
/// deg(`whole`) new terms obey `whole`.
fn judge_terms(whole: &Polynomial, factor: &Polynomial, start: &[BigInt]) -> String {
    let defect = |polynomial: &Polynomial, terms: &[BigInt]| -> BigInt {
        let pairs = polynomial
            .coefficients()
            .iter()
            .rev()
            .zip(terms.iter().rev());
        pairs.map(|(coefficient, term)| coefficient * term).sum()
    };
    let needed = whole.degree();
    let obeys = if start.len() < needed {
        let mut stretches = start.windows(factor.degree() + 1);
        if start.len() < factor.degree() || !stretches.all(|terms| defect(factor, terms).is_zero())
        {
            return format!(
                "its recurrence needs {needed} start terms, and is supported only for terms that \
                 obey its Pisot factor {factor}"
            );
        }
        true
    } else {
        let mut terms = start[start.len() - needed..].to_vec();
        (0..needed).all(|_| {
            terms.push(BigInt::ZERO);
            let last = terms.len() - 1;
            terms[last] = -defect(factor, &terms);
            defect(whole, &terms).is_zero()
        })
    };
    if obeys {
        format!(
            "the polynomial is a multiple of the minimal polynomial of a Pisot number, and the start \
             terms obey that one too; use the factor {factor}"
        )
    } else {
        format!(
            "this sequence is not supported: a system needs the minimal polynomial of a Pisot number, \
             but this one is reducible, and the terms do not obey its Pisot factor {factor}"
        )
    }
}

/// Other readings of the same coefficients that are bases.
fn suggestions(text: &str, read: &Polynomial) -> Vec<String> {
    let scanner = Scanner::new(text, "base", MAX_BYTES).ok();
    let list = scanner.and_then(|scanner| polynomial::list(scanner).ok()?);
    let mut suggestions = Vec::new();
    if let Ok(base) = Base::new(read.reversed()) {
        let reversed = base.polynomial();
        let descending: Vec<String> = reversed
            .coefficients()
            .iter()
            .rev()
            .map(BigInt::to_string)
            .collect();
        suggestions.push(format!(
            "with the coefficients reversed it is the base {reversed}, or [{}]",
            descending.join(", ")
        ));
    }
    if let Some(signature) = list {
        let negated = signature.iter().map(|coefficient| -coefficient);
        if let Ok(base) = Base::new(Polynomial::from_descending(
            [1.into()].into_iter().chain(negated),
        )) {
            suggestions.push(format!(
                "if the list is the recurrence {}, give that or the base {}",
                spell_recurrence(&signature),
                base.polynomial()
            ));
        }
    }
    suggestions
}

/// `a(n) = …`, from the factors of a(n-1), a(n-2) and so on.
fn spell_recurrence(signature: &[BigInt]) -> String {
    let parts = (1..).zip(signature).filter(|(_, factor)| !factor.is_zero());
    let parts: Vec<String> = parts
        .map(|(age, factor)| match &factor.to_string()[..] {
            "1" => format!("a(n-{age})"),
            "-1" => format!("-a(n-{age})"),
            factor => format!("{factor}*a(n-{age})"),
        })
        .collect();
    format!("a(n) = {}", parts.join(" + ").replace("+ -", "- "))
}
