//! The body of `pisot_automaton!` and `pisot_system!`. Not a stable interface.
//!
//! The input is the path of the runtime in brackets, the base, and options after commas.

use num_bigint::BigInt;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::expression::{expression, type_name};
use super::options::Options;
use super::tokens::{Refusal, Spelled, split_at_commas};
use crate::Config;
use crate::algebra::Base;
use crate::text::{BaseError, prove_base};

/// Expands either macro. A refusal becomes a `compile_error!` at the tokens that caused it.
#[must_use]
pub fn expand(input: TokenStream, is_system: bool) -> TokenStream {
    try_expand(input, is_system).unwrap_or_else(Refusal::into_compile_error)
}

fn try_expand(input: TokenStream, is_system: bool) -> Result<TokenStream, Refusal> {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return Err(Refusal::at(
            &[],
            "use this macro through the `minweight` crate",
        ));
    };
    let mut arguments = split_at_commas(input.collect()).into_iter();
    let polynomial = arguments.next().unwrap_or_default();
    let options = Options::new(arguments, is_system)?;
    let config = options.apply(Config::new(base(&polynomial, options.start()?.as_deref())?))?;
    let blame = |error| Refusal::at(options.culprit(&error).unwrap_or(&polynomial), error);
    let numeration = config.resolve().map_err(blame)?;
    let tables = numeration.tables().map_err(blame)?;
    let runtime = runtime.stream();
    let (kind, value) = (type_name(tables), expression(tables, &runtime));
    Ok(quote! {{
        const TABLES: #runtime::#kind = #value;
        TABLES
    }})
}

fn base(tokens: &[TokenTree], start: Option<&[BigInt]>) -> Result<Base, Refusal> {
    if tokens.is_empty() {
        return Err(Refusal::at(
            tokens,
            "expected a polynomial, such as x^3 - x - 1",
        ));
    }
    let spelled = Spelled::new(tokens);
    prove_base(&spelled.text, start).map_err(|error| match error {
        BaseError::Parse(error) => spelled.refusal(&error),
        BaseError::NotPisot { .. } => Refusal::at(tokens, error),
    })
}
