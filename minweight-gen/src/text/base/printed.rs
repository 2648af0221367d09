//! Polynomials and their roots as Maple, Mathematica, PARI and SymPy print them.
//!
//! Where the text selects a root, it must select β: another root is another number.

use super::polynomial;
use crate::algebra::{Base, Polynomial};
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::scanner::{Scanner, closing, is_space};

#[derive(Clone, Copy, PartialEq)]
enum Function {
    /// A polynomial or its coefficients, then perhaps a variable and a domain.
    Polynomial,
    /// The same, with the coefficients from the lowest degree up.
    Ascending,
    /// The two sides of an equation.
    Equation,
    /// A variable, and the polynomial that it is a root of.
    Residue,
    /// A polynomial, then perhaps which of its roots is meant.
    Root(Numbering),
}

/// Each system lists the real roots first, in increasing order, so β is the last of them.
#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    /// From 1, and the positive roots before all others.
    Maple,
    /// From 1.
    Mathematica,
    /// From 0, or backwards from -1.
    SymPy,
}

/// The polynomial, if the text is a call of a known function.
pub(super) fn read(whole: Scanner<'_>) -> Result<Option<Polynomial>, ParseError> {
    let mut scanner = whole;
    let function = match scanner.eat_while(|c| c.is_ascii_alphabetic()) {
        "GoldenRatio" if scanner.is_done() => {
            return Ok(Some(Polynomial::from_descending([1, -1, -1])));
        }
        "Pol" | "Poly" | "PurePoly" => Function::Polynomial,
        "Polrev" => Function::Ascending,
        "Mod" => Function::Residue,
        "Eq" => Function::Equation,
        "Root" => Function::Root(Numbering::Mathematica),
        "RootOf" if whole.rest().contains("_Z") || whole.rest().contains("index") => {
            Function::Root(Numbering::Maple)
        }
        "RootOf" | "CRootOf" | "ComplexRootOf" | "rootof" => Function::Root(Numbering::SymPy),
        _ => return Ok(None),
    };
    scanner.skip_space();
    if scanner.unwrap_brackets()?.is_none() {
        return Ok(None);
    }
    let (first, others) = arguments(scanner);
    let polynomial = polynomial::read(without_ampersand(first))?;
    Ok(Some(match (function, &others[..]) {
        (Function::Equation, [right]) => {
            // Reading each side alone would allow them different variables.
            let (left, right) = (first.rest(), right.rest());
            let equation = format!("{left} = {right}").parse();
            equation.map_err(|error: ParseError| scanner.error(error.message()))?
        }
        (Function::Equation, _) => {
            return Err(scanner.error("expected the two sides of an equation"));
        }
        (Function::Residue, [modulus])
            if polynomial == Polynomial::from_descending([1, 0])
                && modulus.rest().contains(first.rest()) =>
        {
            polynomial::read(*modulus)?
        }
        (Function::Residue, _) => {
            return Err(
                scanner.error("expected a variable and its polynomial, as in Mod(x, x^2 - x - 1)")
            );
        }
        (Function::Root(numbering), [selector, rest @ ..]) => {
            // Mathematica adds how it isolates the roots.
            if let Some(extra) = rest.iter().find(|extra| !matches!(extra.rest(), "0" | "1")) {
                return Err(unknown(*extra));
            }
            check_root(&polynomial, numbering, *selector)?;
            polynomial
        }
        _ => {
            if let Some(extra) = others.iter().find(|extra| !is_variable_or_domain(**extra)) {
                return Err(unknown(*extra));
            }
            match polynomial::list(first)? {
                Some(list) if function == Function::Ascending => Polynomial::from_ascending(list),
                _ => polynomial,
            }
        }
    }))
}

/// The text without what only names a result or ends a statement: PARI's `%1 =`, Maple's `p :=`,
/// `p(x) =` where `p` does not occur again, and a last `;`.
pub(super) fn without_label(whole: Scanner<'_>) -> Scanner<'_> {
    let (start, text) = (whole.position(), whole.rest().trim_end_matches(';'));
    let is_name = |name: &str| !name.is_empty() && name.chars().all(char::is_alphabetic);
    let label = text.split_once('=').filter(|(label, value)| {
        let label = label.replace(is_space, "");
        let call = label
            .strip_suffix(')')
            .and_then(|call| call.split_once('('));
        (label.strip_prefix('%')).is_some_and(|number| number.parse::<u32>().is_ok())
            || label.strip_suffix(':').is_some_and(is_name)
            || call.is_some_and(|(name, variable)| {
                // With `n`, this would be the formula of a sequence.
                let is_variable = ["x", "y", "z", "t", "X", "β"].contains(&variable);
                is_name(name) && is_variable && !value.contains(name) && value.contains(variable)
            })
    });
    whole.part(start + label.map_or(0, |(label, _)| label.len() + 1)..start + text.len())
}

/// The text without the `&` that ends a function in Mathematica.
pub(super) fn without_ampersand(scanner: Scanner<'_>) -> Scanner<'_> {
    let span = scanner.span();
    scanner.part(span.start..span.end - usize::from(scanner.rest().ends_with('&')))
}

/// The first argument and the others.
fn arguments(inside: Scanner<'_>) -> (Scanner<'_>, Vec<Scanner<'_>>) {
    let (mut arguments, mut start, mut depth) = (Vec::new(), inside.position(), 0);
    for (offset, c) in inside.rest().char_indices() {
        depth += i32::from(closing(c).is_some()) - i32::from(matches!(c, ')' | ']' | '}'));
        if c == ',' && depth == 0 {
            arguments.push(inside.part(start..inside.position() + offset));
            start = inside.position() + offset + 1;
        }
    }
    arguments.push(inside.part(start..inside.span().end));
    (arguments.remove(0), arguments)
}

/// The argument without spaces and quotes.
fn bare(argument: Scanner<'_>) -> String {
    argument
        .rest()
        .replace(|c| is_space(c) || matches!(c, '\'' | '"'), "")
}

fn is_variable_or_domain(argument: Scanner<'_>) -> bool {
    let bare = bare(argument);
    matches!(&bare[..], "domain=ZZ" | "domain=QQ")
        || bare.chars().all(|c| c.is_alphabetic() || c == '_')
}

fn unknown(argument: Scanner<'_>) -> ParseError {
    argument.error(format!(
        "the argument {} is not understood: give a polynomial over the integers",
        quote(argument.rest())
    ))
}

fn check_root(
    polynomial: &Polynomial,
    numbering: Numbering,
    selector: Scanner<'_>,
) -> Result<(), ParseError> {
    // Without a Pisot root there is nothing to select, and the polynomial is refused for that.
    let Ok(base) = Base::new(polynomial.clone()) else {
        return Ok(());
    };
    let (real, positive) = base.real_and_positive_roots();
    let wanted = match numbering {
        Numbering::Maple => format!("index={positive}"),
        Numbering::Mathematica => real.to_string(),
        Numbering::SymPy => (real - 1).to_string(),
    };
    let given = bare(selector);
    let is_beta = given == wanted
        || match numbering {
            // β is above 1.32 and the others below 1 in size, so within 0.1 of β it is the nearest.
            Numbering::Maple => {
                (given.parse::<f64>()).is_ok_and(|near| (near - base.beta().lo()).abs() < 0.1)
            }
            Numbering::Mathematica => false,
            Numbering::SymPy => given == format!("-{}", base.degree() - real + 1),
        };
    if is_beta {
        return Ok(());
    }
    Err(selector.error(format!(
        "{} does not select the Pisot root of {}: that root is `{wanted}`",
        quote(selector.rest()),
        base.polynomial()
    )))
}
