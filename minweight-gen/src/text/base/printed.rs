//! Polynomials and their roots as Maple, Mathematica, NumPy, PARI and SymPy print them.

use super::polynomial;
use super::selection::{self, Numbering};
use crate::algebra::Polynomial;
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::expression::MAX_BYTES;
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

/// The polynomial, if the text is a call of a known function.
pub(super) fn read(whole: Scanner<'_>) -> Result<Option<Polynomial>, ParseError> {
    let mut scanner = whole;
    let _ = scanner.eat_str("np.") || scanner.eat_str("numpy.");
    let is_maple = ["_Z", "index", ".."]
        .iter()
        .any(|mark| whole.rest().contains(mark));
    let function = match scanner.eat_while(|c| c.is_ascii_alphanumeric()) {
        "GoldenRatio" if scanner.is_done() => {
            return Ok(Some(Polynomial::from_descending([1, -1, -1])));
        }
        "Pol" | "Poly" | "PurePoly" | "array" | "poly1d" => Function::Polynomial,
        "Polrev" => Function::Ascending,
        "Mod" => Function::Residue,
        "Eq" => Function::Equation,
        "Root" => Function::Root(Numbering::Mathematica),
        "RootOf" if is_maple => Function::Root(Numbering::Maple),
        "RootOf" | "CRootOf" | "ComplexRootOf" | "rootof" => Function::Root(Numbering::SymPy),
        _ => return Ok(None),
    };
    scanner.skip_space();
    if scanner.unwrap_brackets()?.is_none() {
        return Ok(None);
    }
    let (first, others) = arguments(scanner);
    if let (Function::Equation, [right]) = (function, &others[..]) {
        // Reading each side alone would allow them different variables.
        let equation = format!("{} = {}", first.rest(), right.rest());
        let read = Scanner::new(&equation, "equation", MAX_BYTES).and_then(super::spelled_out);
        return read
            .map(Some)
            .map_err(|error| scanner.error(error.message()));
    }
    let polynomial = polynomial::read(without_ampersand(first))?;
    Ok(Some(match (function, &others[..]) {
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
            selection::check(&polynomial, numbering, *selector)?;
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
/// `p(x) =` where `p` does not occur again, MATLAB's `p =` before a list, and a last `;`.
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
            || (is_name(&label) && value.trim_start().starts_with('['))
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
pub(super) fn bare(argument: Scanner<'_>) -> String {
    argument
        .rest()
        .replace(|c| is_space(c) || matches!(c, '\'' | '"'), "")
}

fn is_variable_or_domain(argument: Scanner<'_>) -> bool {
    let bare = bare(argument);
    matches!(&bare[..], "domain=ZZ" | "domain=QQ")
        || bare.starts_with("dtype=")
        || bare.chars().all(|c| c.is_alphabetic() || c == '_')
}

pub(super) fn unknown(argument: Scanner<'_>) -> ParseError {
    argument.error(format!(
        "the argument {} is not understood: give a polynomial over the integers",
        quote(argument.rest())
    ))
}
