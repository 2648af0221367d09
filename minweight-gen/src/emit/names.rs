//! The names and paths that a generated file may use.
//!
//! Invariant: what passes here compiles in editions 2021 and 2024, and holds nothing but identifiers
//! and `::`.

use syn::Ident;

/// A keyword from edition 2024 on. syn takes it for an identifier.
const NEWEST_KEYWORD: &str = "gen";

/// The prelude's values. A `static` of such a name would break every pattern in its module.
const VARIANTS: [&str; 4] = ["None", "Some", "Ok", "Err"];

/// Whether the text is one identifier, and neither raw nor a keyword.
fn is_plain(text: &str) -> bool {
    // Beside the `#` of a raw name, this keeps out brackets, on whose depth syn would recurse.
    let has_symbol = text.contains(|c: char| c.is_ascii_punctuation() && c != '_');
    let is_whole = |name: Ident| name == text;
    !has_symbol && text != NEWEST_KEYWORD && syn::parse_str(text).is_ok_and(is_whole)
}

pub(super) fn is_item_name(name: &str) -> bool {
    is_plain(name) && !VARIANTS.contains(&name)
}

/// The path by which generated code names the runtime, if `path` is plain. A crate may be named as
/// Cargo names it, with hyphens.
pub(super) fn runtime_path(path: &str) -> Option<String> {
    if path.starts_with('-') {
        return None;
    }
    let relative = path.strip_prefix("::").unwrap_or(path).replace('-', "_");
    let segments: Vec<&str> = relative.split("::").collect();
    let (root, names) = match &segments[..] {
        ["crate", names @ ..] => ("", names),
        ["self" | "super", rest @ ..] => {
            let parents = rest.iter().take_while(|&&segment| segment == "super");
            ("", &rest[parents.count()..])
        }
        names => ("::", names),
    };
    let is_usable = names.iter().all(|name| is_plain(name));
    is_usable.then(|| format!("{root}{relative}"))
}
