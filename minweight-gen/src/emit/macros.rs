//! The body of `pisot_automaton!` and `pisot_system!`. Not a stable interface.

use num_bigint::BigInt;
use proc_macro2::TokenStream;
use quote::quote;

use super::arguments::{Arguments, Value};
use super::expression::{expression, type_name};
use super::options::Options;
use super::spelled::Spelled;
use crate::Config;
use crate::algebra::Base;
use crate::text::{BaseError, prove_base};

/// Ends the refusal of a base that is too hard for its automata.
const OR_SEARCH: &str = "; or say `method = search`, which finds the same normal forms without the \
                         automata";

/// Expands either macro. A refusal becomes a `compile_error!` at the tokens that caused it.
#[must_use]
pub fn expand(input: TokenStream, is_system: bool) -> TokenStream {
    try_expand(input, is_system).unwrap_or_else(syn::Error::into_compile_error)
}

fn try_expand(input: TokenStream, is_system: bool) -> syn::Result<TokenStream> {
    let Arguments {
        runtime,
        base,
        options,
    } = syn::parse2(input)?;
    let options = Options::new(options, is_system)?;
    let proved = prove(&base, options.start()?.as_deref())?;
    let config = options.apply(Config::new(proved))?;
    let blame = |error| options.culprit(&error).unwrap_or(&base).error(error);
    let numeration = config.resolve().map_err(blame)?;
    let tables = &numeration.chosen_tables().map_err(|error| {
        let has_way_out = options.might_search(&error) && numeration.can_search();
        let advice = if has_way_out { OR_SEARCH } else { "" };
        let culprit = options.culprit(&error).unwrap_or(&base);
        culprit.error(format_args!("{error}{advice}"))
    })?;
    let (kind, value) = (type_name(tables), expression(tables, &runtime, false));
    Ok(quote! {{
        const TABLES: #runtime::#kind = #value;
        TABLES
    }})
}

fn prove(base: &Value, start: Option<&[BigInt]>) -> syn::Result<Base> {
    if base.is_empty() {
        return Err(base.expected("a polynomial, such as x^3 - x - 1"));
    }
    let spelled = Spelled::new(base);
    prove_base(&spelled.text, start).map_err(|error| match error {
        BaseError::Parse(error) => spelled.error(&error),
        BaseError::NotPisot { .. } => base.error(error),
    })
}
