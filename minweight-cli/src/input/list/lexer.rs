//! Characters to tokens, without the comments of any language that lists are written in.
//!
//! Invariant: one word and a bounded number of characters ahead are held, however long
//! a line is.

use std::collections::VecDeque;
use std::fmt;
use std::iter::Fuse;

use crate::input::notation::{
    MAX_NUMERAL_BYTES, are_groups, error_cell, is_blank, is_numerals, starts_as_number, too_long,
};

/// How far a decision may look ahead, in characters or in tokens.
pub const MAX_AHEAD: usize = 256;

/// What a .coe file assigns its radix to, and its data, in lower case.
pub const COE_RADIXES: [&str; 2] = ["radix", "memory_initialization_radix"];
pub const COE_VECTORS: [&str; 2] = ["coefdata", "memory_initialization_vector"];

/// With these, the preprocessor of C decides which numbers a list has.
const DIRECTIVES: [&str; 7] = ["ifdef", "ifndef", "elif", "endif", "if", "else", "include"];
/// So many of the first are no English words, and so start no comment such as `# if needed`.
const SURE_DIRECTIVES: usize = 4;

const DEFINE: &str = "define";

/// The spaces with which typography and spreadsheets set thousands apart.
const GROUP_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A number, a name or an operator: whatever stands between spaces and the other tokens.
    Word(String),
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Equals,
    Ellipsis,
    Directive,
    LineEnd,
    End,
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        match self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn ends_line(&self) -> bool {
        matches!(self, Self::LineEnd | Self::End)
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => f.write_str(word),
            Self::Open(bracket) | Self::Close(bracket) => write!(f, "{bracket}"),
            Self::Comma => f.write_str(","),
            Self::Semicolon => f.write_str(";"),
            Self::Equals => f.write_str("="),
            Self::Ellipsis => f.write_str("..."),
            Self::Directive => f.write_str("#"),
            Self::LineEnd | Self::End => Ok(()),
        }
    }
}

pub struct Placed {
    pub token: Token,
    pub line: u64,
    /// Whether nothing stands between it and the token before.
    pub is_attached: bool,
    /// A comment between them that may as well go on with a number, as in Python's `7 // 2`.
    pub operation: Option<String>,
}

pub struct Lexer<I> {
    characters: Fuse<I>,
    ahead: VecDeque<char>,
    has_decimal_comma: bool,
    may_be_grouped: bool,
    line: u64,
    /// How many brackets are open.
    depth: usize,
    is_coe: bool,
    /// The last character of the last token.
    last: char,
    pub fault: Option<(u64, String)>,
}

impl<I: Iterator<Item = char>> Lexer<I> {
    /// As [`Tokens::new`](super::tokens::Tokens::new).
    pub fn new(characters: I, has_decimal_comma: bool, may_be_grouped: bool) -> Self {
        Self {
            characters: characters.fuse(),
            ahead: VecDeque::new(),
            has_decimal_comma,
            may_be_grouped,
            line: 1,
            depth: 0,
            is_coe: false,
            last: '\n',
            fault: None,
        }
    }

    fn peek(&mut self, index: usize) -> Option<char> {
        while self.ahead.len() <= index {
            self.ahead.push_back(self.characters.next()?);
        }
        Some(self.ahead[index])
    }

    fn take(&mut self) -> Option<char> {
        let next = self.ahead.pop_front().or_else(|| self.characters.next());
        self.line += u64::from(next == Some('\n'));
        next
    }

    fn sees(&mut self, text: &str) -> bool {
        (text.chars().enumerate()).all(|(index, c)| self.peek(index) == Some(c))
    }

    fn sees_digit(&mut self, index: usize) -> bool {
        self.peek(index).is_some_and(|c| c.is_ascii_digit())
    }

    /// The start of what is left of the line.
    fn rest_of_line(&mut self) -> String {
        let characters = (0..MAX_AHEAD).map_while(|index| self.peek(index));
        characters.take_while(|&c| c != '\n').collect()
    }

    fn skip_line(&mut self) {
        while self.peek(0).is_some_and(|c| c != '\n') {
            self.take();
        }
    }

    fn skip_block(&mut self, open: &str, close: &str) {
        let line = self.line;
        self.ahead.drain(..open.len());
        while !self.sees(close) {
            if self.take().is_none() {
                let message = format!("the comment that `{open}` opens is never closed");
                self.fault = Some((line, message));
                return;
            }
        }
        self.ahead.drain(..close.len());
    }

    pub fn next(&mut self) -> Placed {
        let (mut is_attached, mut operation) = (true, None);
        while self.fault.is_none() {
            operation = operation.or_else(|| self.operation());
            if !self.skip_gap() {
                break;
            }
            is_attached = false;
        }
        let line = self.line;
        let token = self.token();
        Placed {
            token,
            line,
            is_attached,
            operation,
        }
    }

    /// The rest of the line, if `//` or `%` stands between two numbers, with no words after them.
    fn operation(&mut self) -> Option<String> {
        if !self.last.is_ascii_digit() || !(self.sees("//") || self.sees("%")) {
            return None;
        }
        let rest = self.rest_of_line();
        let operand = rest.trim_start_matches(['/', '%', ' ']);
        let is_operand = starts_as_number(operand) && !operand.contains(char::is_alphabetic);
        is_operand.then(|| rest.trim_end().to_owned())
    }

    /// Skips one space or comment, if there is one. A spreadsheet's quotes count as space.
    fn skip_gap(&mut self) -> bool {
        let (Some(first), starts_line) = (self.peek(0), self.last == '\n') else {
            return false;
        };
        match first {
            '\n' => return false,
            '"' if self.sees("\"\"\"") && !self.sees_digit(3) && !self.sees_digit(4) => {
                self.skip_block("\"\"\"", "\"\"\"");
            }
            '"' if self.starts_string() => return false,
            '"' | '“' | '”' => _ = self.take(),
            // A spreadsheet's way to keep leading zeros.
            '=' if self.sees("=\"") && matches!(self.last, '\n' | ',' | ';') => _ = self.take(),
            '\\' if self.sees("\\\n") => {
                self.take();
                self.take();
            }
            '/' if self.sees("/*") => self.skip_block("/*", "*/"),
            '/' if self.sees("//") => self.skip_line(),
            '%' if starts_line && self.rest_of_line().trim_end() == "%{" => {
                self.skip_block("%{", "%}");
            }
            '%' => self.skip_line(),
            '`' if self.sees("```") => self.skip_line(),
            '#' if self.sees_definition() => return false,
            '#' if !self.sees_directive() && error_cell(&self.rest_of_line()).is_none() => {
                self.skip_line();
            }
            ';' if self.sees_coe_comment() => self.skip_line(),
            _ if is_blank(first) => _ = self.take(),
            _ => return false,
        }
        true
    }

    /// Whether a quote opens a string of a program, in which `%` and `#` start no comment.
    fn starts_string(&self) -> bool {
        matches!(self.last, '(' | '=')
    }

    fn sees_directive(&mut self) -> bool {
        let rest = self.rest_of_line();
        let (text, is_spaced) = after_hash(&rest);
        let name = text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next();
        let known = if is_spaced {
            &DIRECTIVES[..SURE_DIRECTIVES]
        } else {
            &DIRECTIVES
        };
        self.last == '\n' && name.is_some_and(|name| known.contains(&name))
    }

    /// Whether C's `#define NAME VALUE` comes next, which is read as `NAME = VALUE`.
    fn sees_definition(&mut self) -> bool {
        let rest = self.rest_of_line();
        let (text, is_spaced) = after_hash(&rest);
        let [DEFINE, name, value] = Vec::from_iter(text.split_whitespace().take(3))[..] else {
            return false;
        };
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        // `# define the 3 taps` is a comment.
        let is_macro = name == name.to_uppercase() && (value == "\\" || starts_as_number(value));
        let is_meant = !is_spaced || is_macro || value.starts_with('{');
        self.last == '\n' && is_name && is_meant && !is_coe_keyword(name)
    }

    /// In a .coe file a semicolon starts a comment, and comments stand above the first keyword too.
    /// Numbers or a keyword after it are no comment, but in a line that it starts.
    fn sees_coe_comment(&mut self) -> bool {
        let starts_line = self.last == '\n';
        if self.depth > 0 || !(self.is_coe || starts_line) {
            return false;
        }
        let rest = self.rest_of_line().split_off(1);
        let is_numbers = rest.contains(|c: char| c.is_ascii_digit())
            && (rest.chars()).all(|c| c.is_ascii_hexdigit() || is_blank(c) || "+-.,;".contains(c));
        if starts_line {
            return self.is_coe || !is_numbers || rest.starts_with(is_blank);
        }
        let statements = rest.split(';').filter_map(|it| it.split_once('='));
        let mut names = statements.map(|(name, _)| name.trim());
        !is_numbers && !names.any(is_coe_keyword)
    }

    fn token(&mut self) -> Token {
        let Some(first) = self.peek(0).filter(|_| self.fault.is_none()) else {
            return Token::End;
        };
        let token = match first {
            '\n' => Token::LineEnd,
            '(' | '[' | '{' => Token::Open(first),
            ')' | ']' | '}' => Token::Close(first),
            ',' => Token::Comma,
            ';' => Token::Semicolon,
            '=' => Token::Equals,
            '…' | '⋮' | '⋯' => Token::Ellipsis,
            '.' if self.sees("...") => {
                self.ahead.drain(..2);
                Token::Ellipsis
            }
            '#' if self.sees_definition() => {
                for before_name in ["#", DEFINE] {
                    self.ahead.drain(..before_name.len());
                    while self.peek(0).is_some_and(char::is_whitespace) {
                        self.take();
                    }
                }
                let name = self.word();
                self.ahead.push_front('=');
                return name;
            }
            '#' if self.sees_directive() => {
                self.skip_line();
                return Token::Directive;
            }
            _ => return self.word(),
        };
        match token {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.take();
        self.last = first;
        token
    }

    fn word(&mut self) -> Token {
        let mut word = String::from_iter(self.take());
        let mut is_in_string = word == "\"";
        while let Some(next) = self.peek(0).filter(|&c| c != '\n') {
            if word.len() > MAX_NUMERAL_BYTES {
                self.fault = Some((self.line, too_long()));
                return Token::End;
            } else if next == ' ' && !is_in_string && self.is_inside_verilog(&word) {
                self.take();
            } else if is_in_string || self.continues(&word, next) {
                is_in_string &= next != '"';
                word.extend(self.take());
            } else {
                break;
            }
        }
        self.is_coe |= self.last == '\n' && is_coe_keyword(&word);
        self.last = word.chars().next_back().unwrap_or(' ');
        Token::Word(word)
    }

    fn continues(&mut self, word: &str, next: char) -> bool {
        match next {
            '(' | '[' | '{' | ')' | ']' | '}' | ';' | '"' | '“' | '”' | '#' | '…' => false,
            // The range `1..=5` is one word.
            '=' => word.ends_with(".."),
            ',' => {
                let follows_digit = word.ends_with(|c: char| c.is_ascii_digit());
                self.has_decimal_comma && follows_digit && self.sees_digit(1)
            }
            '.' => !self.sees("..."),
            '/' => !self.sees("//") && !self.sees("/*"),
            _ => !is_blank(next) || self.sees_group(word, next),
        }
    }

    /// Whether this `space` may set thousands apart, and is unlikely to part two elements. Those of
    /// `[12 500]` are too common to doubt.
    fn sees_group(&mut self, word: &str, space: char) -> bool {
        if !self.may_be_grouped || self.is_coe || !self.sees_digit(1) {
            return false;
        }
        let rest = String::from_iter((1..=4).map_while(|index| self.peek(index)));
        let is_doubtful = GROUP_SPACES.contains(&space) || (space == ' ' && rest.starts_with('0'));
        match word.split_once(space) {
            Some((first, _)) => are_groups(first, &rest),
            None => is_doubtful && are_groups(word, &rest),
        }
    }

    /// Verilog allows a space on either side of the radix, as in `16 'h FFDC`.
    fn is_inside_verilog(&mut self, word: &str) -> bool {
        let is_radix = |c: char| "sSbBoOdDhH".contains(c);
        let (size, radix) = word.split_once('\'').unwrap_or((word, ""));
        let is_after_radix = match radix.trim_start_matches(['s', 'S']).as_bytes() {
            &[letter] => is_radix(letter.into()),
            _ => false,
        };
        let is_before_radix = self.sees(" '") && self.peek(2).is_some_and(is_radix);
        is_numerals(size.trim_start_matches('-'))
            && (is_after_radix || (radix.is_empty() && is_before_radix))
    }
}

/// The text after a `#`, and whether space stands between them.
fn after_hash(line: &str) -> (&str, bool) {
    let text = line.strip_prefix('#').unwrap_or(line);
    (text.trim_start(), text.starts_with(char::is_whitespace))
}

/// Whether a .coe file assigns to this name.
pub fn is_coe_keyword(word: &str) -> bool {
    let mut keywords = COE_RADIXES.iter().chain(&COE_VECTORS);
    keywords.any(|keyword| keyword.eq_ignore_ascii_case(word))
}
