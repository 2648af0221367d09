//! What the macros need of Rust's tokens: lists, string literals, their text, and errors at them.
//!
//! A full parser of Rust would take longer to compile than the rest of the generator's dependencies.

use std::fmt::Display;

use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::text::ParseError;

/// A message about the tokens from `first` to `last`.
pub(super) struct Refusal {
    first: Span,
    last: Span,
    message: String,
}

impl Refusal {
    /// A refusal that underlines all of `tokens`, or the whole macro if there are none.
    pub fn at(tokens: &[TokenTree], message: impl Display) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self {
            first: span(tokens.first()),
            last: span(tokens.last()),
            message: message.to_string(),
        }
    }

    /// Spans cannot be joined on stable Rust, but the compiler underlines a whole macro call. So the
    /// call's name gets the first span and its argument the last.
    pub fn into_compile_error(self) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.last);
        let argument = quote_spanned!(self.last=> { #message });
        quote_spanned!(self.first=> ::core::compile_error! #argument)
    }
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

/// The text of a string literal, if that is all there is. The compiler has checked its escapes.
pub(super) fn string_literal(tokens: &[TokenTree]) -> Option<String> {
    let [TokenTree::Literal(literal)] = tokens else {
        return None;
    };
    let source = literal.to_string();
    let (prefix, rest) = source.split_once('"')?;
    let mut rest = rest.rsplit_once('"')?.0;
    if !prefix.is_empty() {
        return prefix.starts_with('r').then(|| rest.to_owned());
    }
    let code = |hex: &str| char::from_u32(u32::from_str_radix(&hex.replace('_', ""), 16).ok()?);
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (kind, after) = escape.split_at_checked(1)?;
        let (c, after) = match kind {
            "x" => after
                .split_at_checked(2)
                .map(|(hex, after)| (code(hex), after))?,
            "u" => after
                .get(1..)?
                .split_once('}')
                .map(|(hex, after)| (code(hex), after))?,
            "\n" | "\r" => (None, after.trim_ascii_start()),
            "n" => (Some('\n'), after),
            "r" => (Some('\r'), after),
            "t" => (Some('\t'), after),
            "0" => (Some('\0'), after),
            _ => (kind.chars().next(), after),
        };
        text.extend(plain.chars().chain(c));
        rest = after;
    }
    Some(text + rest)
}

/// Tokens, or the inside of a string literal, as text for a parser; and where each token starts in it.
#[derive(Default)]
pub(super) struct Spelled {
    pub text: String,
    starts: Vec<(usize, Span)>,
}

impl Spelled {
    pub fn new(tokens: &[TokenTree]) -> Self {
        let mut spelled = Self::default();
        match string_literal(tokens) {
            Some(text) => spelled.push(&text, tokens[0].span()),
            None => spelled.push_tokens(tokens.to_vec()),
        }
        spelled
    }

    /// The parser's error, at the tokens that it is about.
    pub fn refusal(&self, error: &ParseError) -> Refusal {
        let span_at = |offset: usize| {
            let token = self.starts.iter().rfind(|&&(start, _)| start <= offset);
            token.map_or_else(Span::call_site, |&(_, span)| span)
        };
        let bytes = error.span();
        Refusal {
            first: span_at(bytes.start),
            last: span_at(bytes.clone().next_back().unwrap_or(bytes.start)),
            message: error.to_string(),
        }
    }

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
            // A sign stays with its number, and `..` with its `=`.
            let is_joined = matches!(&token, TokenTree::Punct(punct)
                if punct.spacing() == Spacing::Joint || matches!(punct.as_char(), '+' | '-'));
            if !is_joined {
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
}
