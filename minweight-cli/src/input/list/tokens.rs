//! The lexer's tokens, with a look ahead.
//!
//! Invariant: a bounded number of tokens is held, however long a line is.

use std::collections::VecDeque;

use super::lexer::{Lexer, MAX_AHEAD, Placed, Token};

pub struct Tokens<I> {
    lexer: Lexer<I>,
    ahead: VecDeque<Placed>,
}

impl<I: Iterator<Item = char>> Tokens<I> {
    /// Every line of `characters` ends in LF, but perhaps the last. If numbers `may_be_grouped`,
    /// `1 000` is one word.
    pub fn new(characters: I, has_decimal_comma: bool, may_be_grouped: bool) -> Self {
        Self {
            lexer: Lexer::new(characters, has_decimal_comma, may_be_grouped),
            ahead: VecDeque::new(),
        }
    }

    fn placed(&mut self, index: usize) -> &Placed {
        while self.ahead.len() <= index {
            self.ahead.push_back(self.lexer.next());
        }
        &self.ahead[index]
    }

    /// The token so many places ahead. Beyond [`MAX_AHEAD`], the input seems to end.
    pub fn peek(&mut self, index: usize) -> &Token {
        if index > MAX_AHEAD {
            return &Token::End;
        }
        &self.placed(index).token
    }

    pub fn is_attached(&mut self, index: usize) -> bool {
        index <= MAX_AHEAD && self.placed(index).is_attached
    }

    /// The comment before the next token, if it may as well be an operator and its operand.
    pub fn operation(&mut self) -> Option<&str> {
        self.placed(0).operation.as_deref()
    }

    /// The line of the next token.
    pub fn line(&mut self) -> u64 {
        self.placed(0).line
    }

    pub fn take(&mut self) -> Token {
        let next = self.ahead.pop_front();
        next.unwrap_or_else(|| self.lexer.next()).token
    }

    pub fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| drop(self.take()));
    }

    /// The line and the cause, if the tokens ended before the characters did.
    pub fn fault(&mut self) -> Option<(u64, String)> {
        self.lexer.fault.take()
    }
}
