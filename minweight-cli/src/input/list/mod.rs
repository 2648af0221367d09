//! `--list`: the elements of the one list in a file of a program, a tool or a person.
//!
//! One grammar serves .coe files, NumPy, Python, MATLAB, Rust, C and Verilog. The list is what
//! stands in brackets, or a run of bare numbers, or a run of assignments of one element each.
//!
//! Invariant: a number outside comments and declarations becomes an item or is named in one, or the
//! whole list is refused. Time is linear in the input, and memory is bounded. The fuzz target `list`
//! compiles this module with `notation` alone.

mod elements;
mod lexer;
mod literal;
mod outside;
mod statement;
mod tokens;

use std::collections::VecDeque;

use num_bigint::BigInt;

use super::notation::{Kind, Notation};
use elements::Elements;
use lexer::Token;
pub use lexer::is_coe_keyword;
use literal::Context;
pub use literal::Verilog;
use outside::Passed;
use statement::Declaration;
use tokens::Tokens;

/// Items wait until they take this much memory, so a refused list of usual length gives none.
const HELD_BYTES: usize = 4 << 20;

pub struct Item {
    pub line: u64,
    /// The text that the item is about.
    pub written: String,
    pub content: Content,
}

pub enum Content {
    /// An element, in the spelling that needs no option.
    Element(String),
    Refused(String),
    Warning(String),
}

impl Item {
    fn element(line: u64, written: String, value: String) -> Self {
        let content = Content::Element(value);
        Self {
            line,
            written,
            content,
        }
    }

    fn refused(line: u64, written: String, message: String) -> Self {
        let content = Content::Refused(message);
        Self {
            line,
            written,
            content,
        }
    }
}

/// Why the whole list is refused.
pub struct Refusal {
    pub line: u64,
    pub message: String,
}

impl Refusal {
    fn new(line: u64, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { line, message }
    }

    fn computed(line: u64) -> Self {
        let message = "the list is computed here, by an operator or a call: give its values";
        Self::new(line, message)
    }

    fn never_closed(line: u64) -> Self {
        Self::new(line, "a bracket is never closed: the file may be cut short")
    }
}

type Step = Result<(), Refusal>;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Bracketed,
    Bare,
    Assignments,
}

struct Found {
    form: Form,
    line: u64,
    declaration: Declaration,
}

pub struct List<I> {
    tokens: Tokens<I>,
    context: Context,
    found: Option<Found>,
    elements: Elements,
    /// Whether the line so far has elements without brackets.
    is_in_row: bool,
    /// A declaration that waits for elements without brackets.
    heading: Option<Declaration>,
    /// The line of the last row under MATLAB's `Columns 1 through 7`, or `Some(None)` before it.
    row_of_columns: Option<Option<u64>>,
    /// The index of the last element that was assigned by itself.
    last_index: Option<BigInt>,
    passed: Vec<Passed>,
    has_warned: bool,
    items: VecDeque<Item>,
    held_bytes: usize,
    is_done: bool,
}

impl<I: Iterator<Item = char>> Iterator for List<I> {
    type Item = Result<Item, Refusal>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.items.is_empty() {
            self.held_bytes = 0;
            while !self.is_done && self.held_bytes < HELD_BYTES {
                if let Err(refusal) = self.step() {
                    self.is_done = true;
                    self.items.clear();
                    let fault = self.tokens.fault();
                    return Some(Err(fault.map_or(refusal, |it| Refusal::new(it.0, it.1))));
                }
            }
        }
        self.items.pop_front().map(Ok)
    }
}

impl<I: Iterator<Item = char>> List<I> {
    /// Every line of `characters` ends in LF, but perhaps the last.
    pub fn new(characters: I, kind: Kind, notation: Notation) -> Self {
        let context = Context {
            kind,
            notation,
            is_bracketed: false,
            is_typed: false,
            is_integral: false,
            is_coe: false,
            signed_bits: None,
            scale: None,
        };
        Self {
            tokens: Tokens::new(
                characters,
                notation.has_decimal_comma,
                context.has_decimals(),
            ),
            context,
            found: None,
            elements: Elements::default(),
            is_in_row: false,
            heading: None,
            row_of_columns: None,
            last_index: None,
            passed: Vec::new(),
            has_warned: false,
            items: VecDeque::new(),
            held_bytes: 0,
            is_done: false,
        }
    }

    /// Whether the list is a program's, or has commas, so that each element is one number.
    pub fn is_punctuated(&self) -> bool {
        let has_form = |found: &Found| found.form != Form::Bare;
        self.found.as_ref().is_some_and(has_form) || self.elements.has_any_comma
    }

    fn step(&mut self) -> Step {
        if !self.elements.brackets.is_empty() {
            return self.inside();
        }
        let line = self.tokens.line();
        match self.tokens.peek(0) {
            Token::End => self.finish(line),
            Token::LineEnd | Token::Semicolon => {
                self.is_in_row = false;
                self.inside()
            }
            Token::Comma | Token::Ellipsis => self.inside(),
            Token::Open(_) if self.is_in_row => Err(Refusal::computed(line)),
            _ if self.is_in_row => self.inside(),
            Token::Directive | Token::Close(_) => {
                let is_directive = self.tokens.take() == Token::Directive;
                self.elements.follows_directive |= is_directive && self.elements.count > 0;
                Ok(())
            }
            _ => self.outside(line),
        }
    }

    fn is_declared(&self, as_such: impl Fn(&Declaration) -> bool) -> bool {
        (self.found.as_ref()).is_some_and(|found| as_such(&found.declaration))
    }

    fn first_line(&self) -> u64 {
        self.found.as_ref().map_or(1, |found| found.line)
    }

    /// Warns of another reading, once for the list.
    fn warn(&mut self, line: u64, message: String) {
        if !std::mem::replace(&mut self.has_warned, true) {
            self.push(Item {
                line,
                written: String::new(),
                content: Content::Warning(message),
            });
        }
    }

    fn push(&mut self, item: Item) {
        let (Content::Element(text) | Content::Refused(text) | Content::Warning(text)) =
            &item.content;
        self.held_bytes += size_of::<Item>() + item.written.len() + text.len();
        self.items.push_back(item);
    }
}
