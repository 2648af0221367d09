//! The question on a line, without what editors and spreadsheets put around it.
//!
//! Invariant: only the ends of a line are trimmed, so several fields never merge into one.

const QUOTES: [(&str, &str); 5] = [
    ("\"", "\""),
    ("'", "'"),
    ("“", "”"),
    ("‘", "’"),
    // A spreadsheet's way to keep leading zeros.
    ("=\"", "\""),
];

pub fn without_comment(text: &str) -> &str {
    text.split_once('#').map_or(text, |(before, _)| before)
}

/// The question, which is empty if the line has none.
pub fn of_line(line: &str) -> &str {
    let line = line.trim_start_matches(is_blank);
    let is_quoted_comment = line.starts_with("\"#");
    let is_separator_hint = line.starts_with("sep=") && line.len() == "sep=;".len();
    if is_quoted_comment || is_separator_hint {
        return "";
    }
    let text = without_comment(line).trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';'));
    let quoted = |(open, close): &(&str, &str)| text.strip_prefix(open)?.strip_suffix(close);
    // A lone apostrophe marks a spreadsheet's cell as text.
    let inside = (QUOTES.iter().find_map(quoted)).or_else(|| text.strip_prefix('\''));
    inside.unwrap_or(text).trim_matches(is_blank)
}

/// White space, characters without width, and the end-of-file mark of DOS.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{1a}'
        )
}
