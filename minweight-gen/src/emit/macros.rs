//! The body of `pisot_automaton!` and `pisot_system!`. Not a stable interface.
//!
//! The input is the path of the runtime in brackets, the polynomial, and options after commas.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::expression::{expression, type_name};
use super::options::Options;
use crate::algebra::Base;
use crate::{Config, text};

/// Expands either macro. A refusal becomes a `compile_error!` at the tokens that caused it.
#[must_use]
pub fn expand(input: TokenStream, is_system: bool) -> TokenStream {
    try_expand(input, is_system).unwrap_or_else(syn::Error::into_compile_error)
}

fn try_expand(input: TokenStream, is_system: bool) -> syn::Result<TokenStream> {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        let message = "use this macro through the `minweight` crate";
        return Err(syn::Error::new(Span::call_site(), message));
    };
    let mut arguments = split_at_commas(input.collect()).into_iter();
    let polynomial = arguments.next().unwrap_or_default();
    let mut config = Config::new(base(&polynomial)?);
    if is_system {
        config = config.integers();
    }
    let mut options = Options::new(polynomial, is_system);
    for argument in arguments {
        config = options.apply(config, &argument)?;
    }
    let numeration = config.resolve().map_err(|error| options.blame(&error))?;
    let tables = numeration.tables().map_err(|error| options.blame(&error))?;
    let runtime = runtime.stream();
    let (kind, value) = (type_name(tables), expression(tables, &runtime));
    Ok(quote! {{
        const TABLES: #runtime::#kind = #value;
        TABLES
    }})
}

fn is_comma(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',')
}

/// The tokens between the commas.
pub(super) fn split_at_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut pieces: Vec<Vec<TokenTree>> = tokens.split(is_comma).map(opened).collect();
    if pieces.last().is_some_and(Vec::is_empty) {
        pieces.pop();
    }
    pieces
}

/// The tokens, without any invisible group that `macro_rules!` put around all of them. One around a
/// part stays, since it acts as parentheses.
pub(super) fn opened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            opened(&group.stream().into_iter().collect::<Vec<TokenTree>>())
        }
        _ => tokens.to_vec(),
    }
}

/// An error that underlines all of `tokens`.
pub(super) fn error_at(tokens: &[TokenTree], message: impl std::fmt::Display) -> syn::Error {
    syn::Error::new_spanned(tokens.iter().cloned().collect::<TokenStream>(), message)
}

/// The text of a string literal, if that is all there is.
pub(super) fn string_literal(tokens: &[TokenTree]) -> Option<String> {
    let [token] = tokens else { return None };
    let literal: syn::LitStr = syn::parse2(token.to_token_stream()).ok()?;
    Some(literal.value())
}

fn base(tokens: &[TokenTree]) -> syn::Result<Base> {
    if tokens.is_empty() {
        return Err(error_at(
            tokens,
            "expected a polynomial, such as x^3 - x - 1",
        ));
    }
    let mut source = Spelled::default();
    match string_literal(tokens) {
        Some(text) => source.push(&text, tokens[0].span()),
        None => source.push_tokens(tokens.to_vec()),
    }
    let polynomial = text::parse_base(&source.text)
        .map_err(|error| syn::Error::new(source.span_at(error.span().start), error.message()))?;
    Base::new(polynomial).map_err(|error| error_at(tokens, error))
}

/// Tokens as text, and where each starts in it.
#[derive(Default)]
struct Spelled {
    text: String,
    starts: Vec<(usize, Span)>,
}

impl Spelled {
    fn push(&mut self, text: &str, span: Span) {
        self.starts.push((self.text.len(), span));
        self.text += text;
    }

    fn push_tokens(&mut self, tokens: Vec<TokenTree>) {
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.push_group(group),
                _ => self.push(&token.to_string(), token.span()),
            }
            if !matches!(&token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint) {
                self.text.push(' ');
            }
        }
    }

    fn push_group(&mut self, group: &Group) {
        let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
        let (open, close) = match group.delimiter() {
            Delimiter::None if tokens.len() == 1 => ("", ""),
            Delimiter::None | Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
        };
        self.push(open, group.span_open());
        for entry in tokens.split_inclusive(is_comma) {
            let (value, comma) =
                entry.split_at(entry.len() - usize::from(entry.last().is_some_and(is_comma)));
            self.push_tokens(opened(value));
            self.push_tokens(comma.to_vec());
        }
        self.push(close, group.span_close());
    }

    fn span_at(&self, offset: usize) -> Span {
        let token = self.starts.iter().rfind(|&&(start, _)| start <= offset);
        token.map_or_else(Span::call_site, |&(_, span)| span)
    }
}
