//! The names and paths that a generated file may use.
//!
//! Invariant: what passes here compiles in editions 2021 and 2024, and holds nothing but identifiers
//! and `::`.

use proc_macro2::{TokenStream, TokenTree};

/// Rust's strict and reserved keywords, up to edition 2024.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
                        enum extern false final fn for gen if impl in let loop macro match mod move \
                        mut override priv pub ref return self Self static struct super trait true \
                        try type typeof unsafe unsized use virtual where while yield";

/// The prelude's values. A `static` of such a name would break every pattern in its module.
const VARIANTS: [&str; 4] = ["None", "Some", "Ok", "Err"];

/// Whether the text is one identifier, and neither raw nor a keyword.
fn is_plain(text: &str) -> bool {
    let first = text
        .parse::<TokenStream>()
        .ok()
        .and_then(|tokens| tokens.into_iter().next());
    matches!(first, Some(TokenTree::Ident(ident)) if ident == text)
        && !text.contains('#')
        && !KEYWORDS.split(' ').any(|keyword| keyword == text)
}

pub(super) fn is_item_name(name: &str) -> bool {
    is_plain(name) && !VARIANTS.contains(&name)
}

/// The path by which generated code names the runtime, if `path` is plain.
pub(super) fn runtime_path(path: &str) -> Option<String> {
    let plain = path.strip_prefix("::").unwrap_or(path).replace('-', "_");
    let segments: Vec<&str> = plain.split("::").collect();
    let keywords = match segments[0] {
        "crate" => 1,
        "self" | "super" => {
            1 + segments[1..]
                .iter()
                .take_while(|&&it| it == "super")
                .count()
        }
        _ => 0,
    };
    let is_usable = !path.starts_with('-') && segments[keywords..].iter().all(|it| is_plain(it));
    is_usable.then(|| {
        if keywords > 0 {
            plain.clone()
        } else {
            format!("::{plain}")
        }
    })
}
