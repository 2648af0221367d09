//! What stands outside a list: declarations, assignments and other text.
//!
//! Invariant: numbers are passed over in silence only left of `=` and as sizes in square brackets.
//! Text that computes with a list is refused, since the list's numbers would not be its values.

use num_bigint::BigInt;

use super::Refusal;
use super::lexer::{COE_VECTORS, MAX_AHEAD, Token};
use super::literal::{Context, Verilog};
use super::tokens::Tokens;
use crate::input::notation::{is_numerals, magnitude, starts_as_number};

/// What may stand before a list or an element and leaves its values alone, besides a type.
const WRAPPERS: [&str; 8] = [
    "array", "asarray", "tensor", "matrix", "list", "vec!", "&", "'",
];

/// A line's text is kept up to this length, for a message.
const MAX_KEPT_BYTES: usize = 200;

/// What stands left of `=`.
#[derive(Clone, Default)]
pub struct Declaration {
    pub name: String,
    /// Whether one element is assigned, as in `h[0] = 5` or in Verilog's case `2'd0: h = 5`.
    pub is_indexed: bool,
    /// The index of such an element, if it has just one.
    pub index: Option<BigInt>,
    /// Whether more than the name stands there.
    pub is_typed: bool,
    /// Whether a type of C or a keyword of Rust stands there.
    pub has_type: bool,
    /// Whether the type is one of integers, or a call such as `int16(` converts to one.
    pub is_integral: bool,
    /// Whether `[0; 4]` is four zeros.
    pub is_rust: bool,
    pub signed_bits: Option<u32>,
}

pub enum Statement {
    /// A list in brackets comes next, as the argument of so many calls.
    Bracketed(Declaration, usize),
    /// A list without brackets may come next.
    Heading(Declaration),
    /// One number is assigned, which comes next.
    Scalar(Declaration),
    /// An expression is assigned, which was passed over.
    Computed(Declaration, Text),
    Other(Text),
}

/// Text that was passed over.
pub struct Text {
    pub start: String,
    /// How many numbers it has outside square brackets.
    pub numbers: usize,
}

impl<I: Iterator<Item = char>> Tokens<I> {
    /// Reads what the next token starts, or gives `None` if that is an element without brackets.
    pub fn statement(&mut self, context: &Context) -> Result<Option<Statement>, Refusal> {
        let equals = self.equals_sign();
        let is_label = |token: &Token| token.word().is_some_and(|word| word.contains(':'));
        let has_label = is_label(self.peek(0)) || is_label(self.peek(1));
        if let Some(word) = self.peek(0).word().filter(|word| context.is_element(word)) {
            // `b` may be a hexadecimal digit, and `4'd0:` is a case of a Verilog table.
            if equals.is_none() || (starts_as_number(word) && !has_label) {
                return Ok(None);
            }
        }
        let statement = if let Some(calls) = self.opening(0, Some(context)) {
            self.bracketed(Declaration::default(), calls)
        } else if let Some(equals) = equals {
            let operator = self.peek(equals.saturating_sub(1)).word();
            let is_update = operator.is_some_and(|it| it.ends_with(['+', '-', '*', '/']));
            let declaration = self.declaration(equals);
            if is_update && declaration.is_indexed {
                return Err(Refusal::computed(self.line()));
            }
            self.take();
            self.assignment(declaration, context)?
        } else if let Some((label, calls)) = self.labelled_list(context) {
            let declaration = self.declaration(label);
            self.bracketed(declaration, calls)
        } else {
            Statement::Other(self.pass_over(context)?)
        };
        Ok(Some(statement))
    }

    /// Where the statement has its `=`, outside brackets.
    fn equals_sign(&mut self) -> Option<usize> {
        let mut depth = 0;
        for index in 0..MAX_AHEAD {
            match self.peek(index) {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                Token::Equals if depth <= 0 => return Some(index),
                Token::Semicolon if depth <= 0 => break,
                Token::LineEnd | Token::End => break,
                _ => {}
            }
        }
        None
    }

    /// Where a list starts without `=`, and inside how many calls: after JSON's `"h":` or a
    /// notebook's `Out[1]:`, after `return`, or as C++'s `int h[]{1, 2}`.
    fn labelled_list(&mut self, context: &Context) -> Option<(usize, usize)> {
        for index in 1..MAX_AHEAD {
            let before = self.peek(index - 1);
            if before.ends_line() || *before == Token::Semicolon {
                break;
            }
            let is_label = before
                .word()
                .is_some_and(|it| it.ends_with(':') || it == "return");
            if is_label || *self.peek(index) == Token::Open('{') {
                if let Some(calls) = self.opening(index, Some(context)) {
                    return Some((index, calls));
                }
            }
        }
        None
    }

    /// The index of the first token from `index` on that is no line break.
    fn past_breaks(&mut self, mut index: usize) -> usize {
        while matches!(self.peek(index), Token::LineEnd | Token::Ellipsis) {
            index += 1;
        }
        index
    }

    /// Whether the brackets at `index` start with an element, or are empty square ones.
    fn holds_elements(&mut self, mut index: usize, context: &Context) -> bool {
        loop {
            match self.peek(index) {
                Token::Open(_) | Token::LineEnd | Token::Ellipsis => index += 1,
                Token::Word(word) if is_wrapper(word) => index += 1,
                Token::Word(word) => return context.is_element(word) && !word.contains(':'),
                token => return *token == Token::Close(']'),
            }
        }
    }

    /// If a list opens at `index`, inside how many calls such as `np.array(`. Where nothing is
    /// assigned, brackets may as well be a block, so `context` has to know their first element.
    fn opening(&mut self, mut index: usize, context: Option<&Context>) -> Option<usize> {
        let mut calls = 0;
        while self.peek(index).word().is_some_and(is_wrapper) {
            index += 1;
            if *self.peek(index) == Token::Open('(') && !self.is_tuple(index) {
                calls += 1;
                index = self.past_breaks(index + 1);
            }
        }
        let is_list = match self.peek(index) {
            Token::Open('(') => self.is_tuple(index),
            token => matches!(token, Token::Open(_)),
        };
        (is_list && context.is_none_or(|it| self.holds_elements(index, it))).then_some(calls)
    }

    /// Whether the round bracket at `index` has a number first, and then a comma or another number.
    fn is_tuple(&mut self, index: usize) -> bool {
        let mut first = self.past_breaks(index + 1);
        while *self.peek(first) == Token::Open('(') {
            first += 1;
        }
        let is_number = |token: &Token| token.word().is_some_and(starts_as_number);
        is_number(self.peek(first))
            && (*self.peek(first + 1) == Token::Comma || is_number(self.peek(first + 1)))
    }

    fn bracketed(&mut self, mut declaration: Declaration, calls: usize) -> Statement {
        let mut open = 0;
        while open < calls || !matches!(self.peek(0), Token::Open(_) | Token::End) {
            match self.take() {
                Token::Open(_) | Token::End => open += 1,
                token => {
                    declaration.is_rust |= token.word() == Some("vec!");
                    declaration.is_integral |= token.word().is_some_and(is_integer_type);
                }
            }
        }
        Statement::Bracketed(declaration, calls)
    }

    /// Reads so many tokens as a declaration.
    fn declaration(&mut self, length: usize) -> Declaration {
        let mut declaration = Declaration {
            is_typed: length > 1,
            ..Declaration::default()
        };
        let (mut depth, mut is_named, mut is_signed) = (0, false, false);
        let (mut may_be_rust, mut is_wider) = (false, false);
        let mut indices = Vec::new();
        let is_case = self.peek(0).word().is_some_and(starts_as_number);
        for _ in 0..length {
            let token = self.take();
            match &token {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                _ => {}
            }
            let Some(word) = token.word() else {
                declaration.is_indexed = matches!(token, Token::Close(_));
                continue;
            };
            let name = word.trim_end_matches([':', '<', '+', '-', '*', '/']);
            let index = Verilog::of(name).map_or_else(|| magnitude(name, 10), |it| it.pattern());
            indices.extend(index);
            if depth <= 0 && !is_named && name.contains(char::is_alphabetic) {
                (declaration.name, declaration.is_indexed) = (name.to_owned(), false);
                // In Rust and Python, the type follows the name and a colon.
                is_named = word.ends_with(':') && !starts_as_number(word);
            }
            declaration.has_type |=
                depth <= 0 && (is_type(word) || matches!(word, "const" | "let"));
            // The last of `long double` counts, and none that is the name, as in `short = [0.5]`.
            if depth <= 0 && is_type(word) && declaration.is_typed {
                declaration.is_integral = is_integer_type(word);
            }
            may_be_rust |= matches!(word, "const" | "static");
            declaration.is_rust |= word == "let" || (may_be_rust && word.ends_with(':'));
            declaration.is_indexed &= !is_named;
            // Verilog gives the width after `signed`, as in `[15:0]`.
            let top = word.strip_suffix(":0").and_then(|top| top.parse().ok());
            let width = top.filter(|_| is_signed).map(|top: u16| u32::from(top) + 1);
            let of_type = match word {
                "char" if is_signed => Some(8),
                "int" if depth <= 0 && !is_named => Some(32),
                _ => signed_bits(word),
            };
            let of_type = of_type.filter(|_| !is_wider);
            declaration.signed_bits = declaration.signed_bits.or(width).or(of_type);
            is_wider |= matches!(word, "unsigned" | "long");
            is_signed = word == "signed";
        }
        // In `int h[4] = H`, the brackets hold a size.
        declaration.is_indexed = is_case || (declaration.is_indexed && !declaration.has_type);
        declaration.index = indices.pop().filter(|_| indices.is_empty());
        declaration
    }

    /// Reads what follows `=`.
    fn assignment(&mut self, target: Declaration, context: &Context) -> Result<Statement, Refusal> {
        let start = self.past_breaks(0);
        if let Some(calls) = self.opening(start, None) {
            return Ok(self.bracketed(target, calls));
        }
        let is_element = |token: &Token| token.word().is_some_and(|it| context.is_element(it));
        if start > 0 || COE_VECTORS.contains(&&*target.name.to_lowercase()) {
            self.skip(start);
            return Ok(Statement::Heading(target));
        } else if is_element(self.peek(0)) {
            let has_comma = *self.peek(1) == Token::Comma;
            let second = if has_comma { self.past_breaks(2) } else { 1 };
            if is_element(self.peek(second)) && *self.peek(second + 1) != Token::Equals {
                return Ok(Statement::Heading(target));
            } else if !matches!(self.peek(1), Token::Word(_) | Token::Open(_)) {
                return Ok(Statement::Scalar(target));
            }
        }
        Ok(Statement::Computed(target, self.pass_over(context)?))
    }

    /// Passes over a statement: to the end of its line, or of a call that it opens.
    fn pass_over(&mut self, context: &Context) -> Result<Text, Refusal> {
        let line = self.line();
        let (mut start, mut numbers) = (String::new(), 0);
        let (mut rounds, mut squares, mut follows_name) = (0usize, 0usize, false);
        loop {
            let is_index = follows_name && self.is_attached(0);
            if !is_index && self.opens_several(context) {
                return Err(Refusal::computed(self.line()));
            }
            let is_open = rounds > 0 || squares > 0;
            match self.peek(0) {
                Token::End if is_open => return Err(Refusal::never_closed(line)),
                Token::LineEnd | Token::Semicolon | Token::End if !is_open => {
                    return Ok(Text { start, numbers });
                }
                Token::Open('(') => rounds += 1,
                Token::Open('[') => squares += 1,
                Token::Close(')') => rounds = rounds.saturating_sub(1),
                Token::Close(']') => squares = squares.saturating_sub(1),
                Token::Word(word) if squares == 0 => {
                    numbers += usize::from(starts_as_number(word) || Verilog::of(word).is_some());
                }
                _ => {}
            }
            let is_spaced = !self.is_attached(0) && !start.is_empty();
            let token = self.take();
            follows_name = match &token {
                Token::Word(word) => word.ends_with(|c: char| c.is_alphanumeric() || c == '_'),
                other => matches!(other, Token::Close(_)),
            };
            if start.len() < MAX_KEPT_BYTES {
                start += &format!("{}{token}", if is_spaced { " " } else { "" });
            }
        }
    }

    /// Whether a list of two elements or more opens here, and not a size such as `[8]` or `[7:0]`.
    fn opens_several(&mut self, context: &Context) -> bool {
        if !matches!(self.peek(0), Token::Open('[' | '{')) {
            return false;
        }
        let first = self.past_breaks(1);
        let is_element = |token: &Token| token.word().is_some_and(|it| context.is_element(it));
        let second = self.past_breaks(first + 1);
        is_element(self.peek(first))
            && (matches!(self.peek(second), Token::Comma | Token::Semicolon)
                || is_element(self.peek(second)))
    }
}

/// Whether the word is a type of numbers, or makes an array of the numbers that follow it.
pub fn is_wrapper(word: &str) -> bool {
    WRAPPERS.contains(&last_name(word)) || is_type(word)
}

/// `int16` for `np.int16` and `std::int16`.
fn last_name(word: &str) -> &str {
    word.rsplit(['.', ':']).next().unwrap_or(word)
}

/// `int` for `np.int16` and `int16_t`.
fn type_stem(word: &str) -> &str {
    let name = last_name(word).trim_end_matches("_t");
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

pub fn is_type(word: &str) -> bool {
    is_integer_type(word) || matches!(type_stem(word), "float" | "single" | "double")
}

pub fn is_integer_type(word: &str) -> bool {
    matches!(type_stem(word), "int" | "uint" | "short" | "long") || signed_bits(word).is_some()
}

/// The width of a signed type of C, or of a type such as `q15_t`.
pub fn signed_bits(word: &str) -> Option<u32> {
    let word = if word == "short" { "int16_t" } else { word };
    let name = last_name(word).strip_suffix("_t")?;
    let (width, sign_bit) = match name.strip_prefix('q') {
        Some(places) => (places, 1),
        None => (name.strip_prefix("int")?, 0),
    };
    let width: u8 = width.parse().ok().filter(|_| is_numerals(width))?;
    Some(u32::from(width) + sign_bit)
}
