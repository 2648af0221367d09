//! Lays the emitter's tokens out as lines of Rust.
//!
//! It knows what tables are made of: blocks, calls, method chains, struct literals and arrays.
//! Invariant: only white space and trailing commas are chosen here. Tables hold no tuple of one entry,
//! so neither changes a meaning.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

const WIDTH: usize = 100;
const INDENT: &str = "    ";
/// Entries up to this long, such as numbers, share their lines.
const SHORT_ENTRY: usize = 24;

/// Tokens between two commas or semicolons.
#[derive(Default)]
struct Entry {
    parts: Vec<Part>,
    /// The bytes that it takes on one line.
    length: usize,
    is_statement: bool,
}

enum Part {
    Text(String),
    /// The start of a method call, where a line may end.
    Link,
    Group(Group),
}

struct Group {
    open: &'static str,
    close: &'static str,
    entries: Vec<Entry>,
    /// Whether there is a comma, so that a trailing one changes nothing.
    is_list: bool,
    length: usize,
}

/// The expression as text that goes on after `line`, the start of its first line.
pub(super) fn lay_out(line: &str, expression: TokenStream) -> String {
    let mut text = line.to_owned();
    for entry in &Group::new(Delimiter::None, expression).entries {
        entry.write(0, &mut text);
    }
    text
}

/// The bytes left on the last line.
fn room(text: &str) -> usize {
    WIDTH.saturating_sub(text.len() - text.rfind('\n').map_or(0, |end| end + 1))
}

fn new_line(depth: usize, text: &mut String) {
    text.push('\n');
    (0..depth).for_each(|_| text.push_str(INDENT));
}

impl Entry {
    fn push_text(&mut self, piece: &str) {
        self.length += piece.len();
        match self.parts.last_mut() {
            Some(Part::Text(text)) => text.push_str(piece),
            _ => self.parts.push(Part::Text(piece.to_owned())),
        }
    }

    fn text_so_far(&self) -> &str {
        match self.parts.last() {
            Some(Part::Text(text)) => text,
            _ => "",
        }
    }

    fn push(&mut self, token: TokenTree) {
        let before = self.text_so_far();
        let after_word = before.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '"'));
        match token {
            TokenTree::Group(group) => {
                if after_word && group.delimiter() == Delimiter::Brace {
                    self.push_text(" ");
                }
                let group = Group::new(group.delimiter(), group.stream());
                self.length += group.length;
                self.parts.push(Part::Group(group));
            }
            TokenTree::Punct(punct) => match (punct.as_char(), punct.spacing()) {
                ('.', Spacing::Alone) if !before.ends_with('.') => {
                    self.parts.push(Part::Link);
                    self.push_text(".");
                }
                (':', Spacing::Alone) if !before.ends_with(':') => self.push_text(": "),
                (':', _) if before == "use" => self.push_text(" :"),
                ('=', Spacing::Alone) if after_word => self.push_text(" = "),
                (symbol, _) => self.push_text(symbol.encode_utf8(&mut [0; 4])),
            },
            word => {
                if after_word {
                    self.push_text(" ");
                }
                self.push_text(&word.to_string());
            }
        }
    }

    fn write(&self, depth: usize, text: &mut String) {
        let fits = self.length < room(text);
        let mut inner = depth;
        for part in &self.parts {
            match part {
                Part::Text(piece) => text.push_str(piece),
                Part::Link if fits => {}
                Part::Link => {
                    inner = depth + 1;
                    new_line(inner, text);
                }
                Part::Group(group) => group.write(inner, text),
            }
        }
    }
}

impl Group {
    fn new(delimiter: Delimiter, tokens: TokenStream) -> Self {
        let (open, close) = match delimiter {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::None => ("", ""),
        };
        let (mut entries, mut entry, mut is_list) = (Vec::new(), Entry::default(), false);
        for token in tokens {
            match &token {
                TokenTree::Punct(end) if matches!(end.as_char(), ',' | ';') => {
                    entry.is_statement = end.as_char() == ';';
                    is_list |= !entry.is_statement;
                    entries.push(std::mem::take(&mut entry));
                }
                _ => entry.push(token),
            }
        }
        entries.extend(Some(entry).filter(|entry| !entry.parts.is_empty()));
        let length = entries
            .iter()
            .map(|entry| entry.length + ", ".len())
            .sum::<usize>();
        Self {
            open,
            close,
            entries,
            is_list,
            // Braces always take several lines.
            length: if delimiter == Delimiter::Brace {
                length + WIDTH
            } else {
                length.max(2)
            },
        }
    }

    fn write(&self, depth: usize, text: &mut String) {
        let fits = self.length < room(text);
        let is_filled =
            self.open == "[" && self.entries.iter().all(|entry| entry.length <= SHORT_ENTRY);
        text.push_str(self.open);
        for (index, entry) in self.entries.iter().enumerate() {
            let shares_line = index > 0 && (fits || is_filled && entry.length + 1 < room(text));
            if shares_line {
                text.push(' ');
            } else if !fits {
                new_line(depth + 1, text);
            }
            entry.write(depth + 1, text);
            if entry.is_statement {
                text.push(';');
            } else if self.is_list && (!fits || index + 1 < self.entries.len()) {
                text.push(',');
            }
        }
        if !fits && !self.entries.is_empty() {
            new_line(depth, text);
        }
        text.push_str(self.close);
    }
}
