//! Polynomials, numbers and digit sets in a macro are not Rust: [`text`](crate::text) reads them, as
//! it does for the command. This module gives it their text, and leads its errors back to the tokens.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::LitStr;

use super::arguments::Value;
use crate::text::ParseError;

/// A value's tokens, or the inside of its string literal, as text.
#[derive(Default)]
pub(super) struct Spelled {
    pub(super) text: String,
    /// The byte of `text` at which each token starts.
    starts: Vec<(usize, Span)>,
}

impl Spelled {
    pub(super) fn new(value: &Value) -> Self {
        let mut spelled = Self::default();
        match value.parse::<LitStr>() {
            Some(string) => spelled.push(&string.value(), string.span()),
            None => spelled.push_tokens(value.tokens()),
        }
        spelled
    }

    /// The reader's error, at the tokens that it is about.
    pub(super) fn error(&self, error: &ParseError) -> syn::Error {
        let marker_at = |offset: usize| {
            let token = self.starts.iter().rfind(|&&(start, _)| start <= offset);
            quote_spanned!(token.map_or_else(Span::call_site, |&(_, span)| span)=> _)
        };
        let bytes = error.span();
        let last = bytes.clone().next_back().unwrap_or(bytes.start);
        let markers: TokenStream = [bytes.start, last].into_iter().map(marker_at).collect();
        syn::Error::new_spanned(markers, error)
    }

    fn push(&mut self, text: &str, span: Span) {
        self.starts.push((self.text.len(), span));
        self.text += text;
    }

    fn push_tokens(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                let neighbours = [tokens[..index].last(), tokens.get(index + 1)];
                let stands_alone = neighbours.into_iter().flatten().all(is_separator);
                self.push_group(group, stands_alone);
            } else {
                self.push(&token.to_string(), token.span());
            }
            // A sign stays with its number, and `..` with its `=`.
            let is_joined = matches!(token, TokenTree::Punct(punct)
                if punct.spacing() == Spacing::Joint || matches!(punct.as_char(), '+' | '-'));
            if !is_joined {
                self.text.push(' ');
            }
        }
    }

    /// An invisible group, which `macro_rules!` puts around a forwarded fragment, acts as parentheses.
    /// They are written only where they can matter, since a list or range of digits takes none.
    fn push_group(&mut self, group: &Group, stands_alone: bool) {
        let (open, close) = match group.delimiter() {
            Delimiter::None if stands_alone || is_one_token(group) => ("", ""),
            Delimiter::None | Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
        };
        self.push(open, group.span_open());
        self.push_tokens(group.stream());
        self.push(close, group.span_close());
    }
}

/// Whether the token binds more loosely than any arithmetic: a comma, `=`, or a dot of a range.
fn is_separator(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), ',' | '=' | '.'))
}

fn is_one_token(group: &Group) -> bool {
    match &Vec::from_iter(group.stream())[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => is_one_token(inner),
        tokens => tokens.len() == 1,
    }
}
