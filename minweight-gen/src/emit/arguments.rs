//! The syntax of a macro call: `[runtime] base, name = value, name, …`.
//!
//! syn looks through the invisible groups that `macro_rules!` puts around forwarded fragments, so
//! any argument, and any part of one, may be forwarded.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, bracketed, token};

/// Everything between a macro's parentheses.
pub(super) struct Arguments {
    /// The path of the runtime crate, which the facade's wrapper supplies.
    pub(super) runtime: TokenStream,
    pub(super) base: Value,
    pub(super) options: Vec<Named>,
}

/// An option as it was written.
pub(super) struct Named {
    pub(super) name: Ident,
    /// `None` after a bare name.
    pub(super) value: Option<Value>,
}

/// The tokens up to the next comma. They need not be a Rust expression, as `2x` and `+-1` are not.
#[derive(Default)]
pub(super) struct Value(TokenStream);

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if !input.peek(token::Bracket) {
            let advice = "use this macro through the `minweight` crate";
            return Err(syn::Error::new(Span::call_site(), advice));
        }
        let runtime;
        bracketed!(runtime in input);
        let mut values = Value::separated(input)?.into_iter();
        Ok(Self {
            runtime: runtime.parse()?,
            base: values.next().unwrap_or_default(),
            options: values.map(Value::into_option).collect::<Result<_, _>>()?,
        })
    }
}

impl Parse for Named {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = input.call(Ident::parse_any)?;
        if input.is_empty() {
            return Ok(Self { name, value: None });
        }
        input.parse::<Token![=]>()?;
        if input.is_empty() {
            return Err(input.error("expected a value"));
        }
        let value = Some(input.parse()?);
        Ok(Self { name, value })
    }
}

impl Parse for Value {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut tokens = Vec::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            tokens.push(input.parse::<TokenTree>()?);
        }
        Ok(Self(tokens.into_iter().collect()))
    }
}

impl Value {
    fn separated(input: ParseStream<'_>) -> syn::Result<Vec<Self>> {
        let values = Punctuated::<Self, Token![,]>::parse_terminated(input)?;
        Ok(values.into_iter().collect())
    }

    fn into_option(self) -> syn::Result<Named> {
        self.parse()
            .ok_or_else(|| self.expected("an option, such as `max_digit = 2`"))
    }

    pub(super) fn of(tokens: impl ToTokens) -> Self {
        Self(tokens.into_token_stream())
    }

    pub(super) fn tokens(&self) -> TokenStream {
        self.0.clone()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value as a `T`, if that is all there is.
    pub(super) fn parse<T: Parse>(&self) -> Option<T> {
        syn::parse2(self.tokens()).ok()
    }

    /// The entries of a list in brackets. `of` says what they are, for the refusal of anything else.
    pub(super) fn entries(&self, of: &str) -> syn::Result<Vec<Self>> {
        let list = |input: ParseStream<'_>| {
            let entries;
            bracketed!(entries in input);
            Self::separated(&entries)
        };
        list.parse2(self.tokens())
            .map_err(|_| self.expected(format_args!("a list of {of} in brackets")))
    }

    /// An error that underlines the whole value, or the whole macro if the value is empty.
    pub(super) fn error(&self, message: impl Display) -> syn::Error {
        syn::Error::new_spanned(&self.0, message)
    }

    pub(super) fn expected(&self, what: impl Display) -> syn::Error {
        self.error(format_args!("expected {what}"))
    }
}
