//! What stands inside a list: elements, separators and brackets.
//!
//! Invariant: every word becomes one item, but for a type or `array` before a bracket. What would
//! make the words differ from the list's values, such as an operator or `...`, refuses the list.

use super::lexer::Token;
use super::literal::{Literal, rounded};
use super::statement::{is_integer_type, is_type, is_wrapper, signed_bits};
use super::{Item, List, Refusal, Step};
use crate::failure::quoted;
use crate::input::notation::{
    Kind, Pair, are_groups, is_missing, is_numerals, may_have_fraction, split_sign,
    starts_as_number,
};

const MAX_DEPTH: usize = 64;
const OPERATORS: [char; 12] = ['*', '×', '/', '<', '>', '^', '&', '|', ':', '~', '!', '\\'];
const SIGNS: [char; 3] = ['+', '-', '−'];

/// NumPy prints so many elements on either side of `...`.
const NUMPY_EDGE: u64 = 3;

/// The state of reading the elements.
#[derive(Default)]
pub struct Elements {
    /// The brackets that are open.
    pub brackets: Vec<char>,
    /// The calls around them, such as `np.array(`.
    pub calls: usize,
    pub count: u64,
    pub has_any_comma: bool,
    /// Whether the preprocessor has had a say since the first element.
    pub follows_directive: bool,
    /// The first element that a type of integers would round.
    fraction: Option<String>,
    /// What stands on this line since its last element, or `None` before its first.
    gap: Option<Gap>,
    /// The last token that was no line break, if it was a comma or an opening bracket.
    awaiting: Option<Token>,
    /// Whether commas part elements on a line.
    has_commas: bool,
    /// Whether only a space parts two that may be one, as in `3 -1` and `1 500`.
    has_doubtful_space: bool,
    /// How many elements stand before the last `...`.
    continued_after: Option<u64>,
}

#[derive(Clone, Copy, Default)]
struct Gap {
    separators: usize,
    has_bracket: bool,
}

impl<I: Iterator<Item = char>> List<I> {
    /// Reads the next token, as a part of the list.
    pub(super) fn inside(&mut self) -> Step {
        let line = self.tokens.line();
        if self.tokens.peek(0).word().is_some() {
            return self.word();
        }
        let token = self.tokens.take();
        let is_bracketed = !self.elements.brackets.is_empty();
        match token {
            Token::LineEnd => {
                self.elements.gap = None;
                return Ok(());
            }
            Token::Ellipsis => return self.ellipsis(line),
            Token::Semicolon if is_bracketed && self.is_declared(|it| it.is_rust) => {
                return Err(Refusal::new(line, REPEATED));
            }
            Token::Comma | Token::Semicolon => {
                (self.elements.gap.iter_mut()).for_each(|gap| gap.separators += 1);
            }
            Token::Open(_) if self.skip_cast() => return Ok(()),
            Token::Open(bracket) => self.open(bracket, line)?,
            Token::Close(bracket) => self.close(bracket, line)?,
            Token::End => return Err(Refusal::never_closed(self.first_line())),
            Token::Directive => return Err(Refusal::new(line, PREPROCESSED)),
            Token::Equals | Token::Word(_) => return Err(Refusal::new(line, ASSIGNED)),
        }
        self.elements.has_any_comma |= token == Token::Comma;
        self.elements.awaiting = matches!(token, Token::Comma | Token::Open(_)).then_some(token);
        Ok(())
    }

    /// Skips the rest of C's `(int16_t)`, if that is what the last bracket opened.
    fn skip_cast(&mut self) -> bool {
        let is_cast = *self.tokens.peek(1) == Token::Close(')');
        let cast = self.tokens.peek(0).word();
        let Some(name) = cast.filter(|name| is_cast && is_type(name)) else {
            return false;
        };
        self.context.is_integral |= is_integer_type(name);
        self.context.signed_bits = signed_bits(name).or(self.context.signed_bits);
        self.tokens.skip(2);
        true
    }

    pub(super) fn open(&mut self, bracket: char, line: u64) -> Step {
        if self.elements.brackets.len() == MAX_DEPTH {
            let message = format!("the brackets are nested too deeply: the limit is {MAX_DEPTH}");
            return Err(Refusal::new(line, message));
        }
        self.elements.brackets.push(bracket);
        self.elements.awaiting = Some(Token::Open(bracket));
        Ok(())
    }

    fn close(&mut self, bracket: char, line: u64) -> Step {
        let pair = (self.elements.brackets.pop(), bracket);
        if !matches!(pair, (Some('('), ')') | (Some('['), ']') | (Some('{'), '}')) {
            let message = format!("`{bracket}` closes no bracket of its kind");
            return Err(Refusal::new(line, message));
        }
        (self.elements.gap.iter_mut()).for_each(|gap| gap.has_bracket = true);
        if self.elements.brackets.is_empty() {
            self.after_brackets()?;
        }
        Ok(())
    }

    /// Reads the rest of the calls around the list, such as `, dtype=int16)`, and a transposition.
    fn after_brackets(&mut self) -> Step {
        let is_cut_like_numpy = self.elements.continued_after == Some(NUMPY_EDGE)
            && self.elements.count == 2 * NUMPY_EDGE
            && *self.tokens.peek(0) != Token::Semicolon;
        if is_cut_like_numpy {
            self.warn(self.first_line(), MAY_BE_CUT.to_owned());
        }
        let mut follows_bracket = true;
        loop {
            let line = self.tokens.line();
            let is_outside = self.elements.calls == 0;
            let is_attached = self.tokens.is_attached(0);
            match self.tokens.peek(0) {
                Token::Word(word) if matches!(&word[..], "'" | ".'") => {}
                // A slice, as in `[1, 2][::-1]`.
                Token::Open('[' | '(') if follows_bracket && is_attached => {
                    return Err(Refusal::computed(line));
                }
                Token::Word(_) if follows_bracket => return Err(Refusal::computed(line)),
                Token::Word(word)
                    if !is_outside && is_integer_type(word.trim_matches(['"', '\''])) =>
                {
                    if let Some(fraction) = &self.elements.fraction {
                        return Err(Refusal::new(line, rounded(fraction)));
                    }
                }
                Token::Ellipsis => {
                    self.tokens.skip(1);
                    if *self.tokens.peek(0) != Token::LineEnd {
                        return Err(Refusal::new(line, CUT));
                    }
                }
                _ if is_outside => return Ok(()),
                Token::End => return Err(Refusal::never_closed(self.first_line())),
                Token::Open('(') => self.elements.calls += 1,
                Token::Open(_) => return Err(Refusal::computed(line)),
                Token::Close(_) => {
                    self.elements.calls -= 1;
                    follows_bracket = true;
                }
                Token::Comma => follows_bracket = false,
                _ => {}
            }
            self.tokens.skip(1);
        }
    }

    /// MATLAB continues a line with `...`, in an assignment. Anywhere else, it stands for elements.
    fn ellipsis(&mut self, line: u64) -> Step {
        let is_assigned = self.is_declared(|it| !it.name.is_empty());
        let is_matlab = is_assigned && self.elements.brackets.first() == Some(&'[');
        let next = if self.tokens.take() == Token::LineEnd {
            self.tokens.peek(0)
        } else {
            &Token::End
        };
        if !is_matlab || matches!(next, Token::End | Token::Close(_)) {
            return Err(Refusal::new(line, CUT));
        }
        self.elements.continued_after = Some(self.elements.count);
        self.elements.gap = None;
        Ok(())
    }

    fn word(&mut self) -> Step {
        let line = self.tokens.line();
        if self.elements.follows_directive {
            return Err(Refusal::new(line, PREPROCESSED));
        }
        self.check_comma(line)?;
        let Token::Word(mut word) = self.tokens.take() else {
            return Ok(());
        };
        let awaiting = self.elements.awaiting.take();
        if matches!(self.tokens.peek(0), Token::Open(_)) {
            let is_wrapped = is_wrapper(&word) && !self.elements.brackets.is_empty();
            self.context.is_integral |= is_integer_type(&word);
            return is_wrapped.then_some(()).ok_or(Refusal::computed(line));
        }
        let is_sign = |word: &str| word.strip_prefix(SIGNS) == Some("");
        let is_digit = self.context.kind == Kind::Words && word.chars().all(is_csd_digit);
        let is_unary = is_sign(&word) && awaiting.is_some() && !self.elements.brackets.is_empty();
        if is_unary && !is_digit && self.tokens.peek(0).word().is_some_and(starts_as_number) {
            word += &self.tokens.take().to_string();
        }
        let is_operator = word.starts_with(OPERATORS) || word.ends_with(OPERATORS) || word == "as";
        // C needs a comma between elements, also at the end of a line.
        let is_in_c = self.context.is_typed && self.elements.brackets.last() == Some(&'{');
        let is_term = is_in_c && awaiting.is_none() && word.starts_with(SIGNS);
        if (is_operator && !is_missing(&word)) || (word.ends_with(SIGNS) && !is_digit) {
            return Err(Refusal::computed(line));
        } else if self.context.notation.is_decimal()
            && starts_as_number(&word)
            && word.ends_with(['i', 'j'])
        {
            let message = format!("{} is a complex number: list one part", quoted(&word));
            return Err(Refusal::new(line, message));
        } else if is_term {
            return Err(Refusal::new(line, MIXED));
        }
        self.check_gap(&word, awaiting == Some(Token::Comma), line)?;
        self.check_comment(&word, line)?;
        self.element(word, line);
        Ok(())
    }

    /// Looks at what parts a word from the one before it on its line.
    fn check_gap(&mut self, word: &str, follows_comma: bool, line: u64) -> Step {
        let next = self.tokens.peek(0).word();
        let is_grouped = self.context.has_decimals() && next.is_some_and(|it| are_groups(word, it));
        let elements = &mut self.elements;
        elements.has_doubtful_space |= is_grouped;
        let gap = elements.gap.replace(Gap::default());
        let Some(Gap { separators, .. }) = gap.filter(|gap| !gap.has_bracket) else {
            return Ok(());
        };
        let is_bracketed = !elements.brackets.is_empty();
        elements.has_commas |= separators > 0 && follows_comma;
        elements.has_doubtful_space |= separators == 0 && is_bracketed && word.starts_with(SIGNS);
        if elements.has_commas && elements.has_doubtful_space {
            return Err(Refusal::new(line, MIXED));
        } else if separators > 1 {
            let message = format!("an element is missing before {}", quoted(word));
            self.push(Item::refused(line, String::new(), message));
        }
        Ok(())
    }

    /// Looks at a comment after a word, which may be a division or a remainder.
    fn check_comment(&mut self, word: &str, line: u64) -> Step {
        let Some(comment) = self.tokens.operation() else {
            return Ok(());
        };
        let bracket = self.elements.brackets.last();
        let may_be_python = !self.context.is_typed
            && bracket != Some(&'{')
            && self.context.has_decimals()
            && is_numerals(split_sign(word).1);
        // As a comment, it would take the comma that the list needs.
        if bracket.is_some() && comment.ends_with(',') {
            return Err(Refusal::computed(line));
        } else if may_be_python && comment.starts_with("//") {
            let message = format!(
                "{} was read as a comment: if it divides {}, give the quotient",
                quoted(comment),
                quoted(word)
            );
            self.warn(line, message);
        }
        Ok(())
    }

    /// Looks at a comma between the next two words, where no other comma touches them.
    fn check_comma(&mut self, line: u64) -> Step {
        let (tokens, awaiting) = (&mut self.tokens, &self.elements.awaiting);
        let may_be_decimal = self.context.has_decimals() && *awaiting != Some(Token::Comma);
        let is_pair = may_be_decimal && *tokens.peek(1) == Token::Comma && tokens.is_attached(2);
        if !is_pair || !tokens.is_attached(1) {
            return Ok(());
        }
        let is_followed = tokens.is_attached(4) && tokens.peek(4).word().is_some();
        let is_bracketed = !self.elements.brackets.is_empty();
        let is_among_commas = match tokens.peek(3).clone() {
            Token::Comma if *tokens.peek(4) == Token::LineEnd => is_bracketed,
            Token::Comma => is_followed,
            Token::Semicolon => is_followed && is_bracketed,
            Token::Close(_) => awaiting.is_some(),
            _ => false,
        };
        let (whole, fraction) = (tokens.peek(0).to_string(), tokens.peek(2).to_string());
        let is_grouped = !is_bracketed && are_groups(&whole, &fraction);
        let pair = Pair::of(&whole, &fraction).or(is_grouped.then_some(Pair::Either));
        let Some(pair) = pair.filter(|_| !is_among_commas) else {
            return Ok(());
        };
        if self.elements.has_commas && pair != Pair::Decimal {
            return Ok(());
        }
        let or_thousands = match are_groups(&whole, &fraction) {
            true => ", or leave out a comma that groups thousands",
            false => "",
        };
        let message = format!(
            "{} has two readings: for one number add --decimal-comma{or_thousands}, and for two \
             put a space after the comma",
            quoted(&format!("{whole},{fraction}"))
        );
        match (pair, self.context.kind) {
            (Pair::Decimal, _) | (Pair::BelowOne, Kind::Numbers) => {
                return Err(Refusal::new(line, message));
            }
            (_, kind) if kind == Kind::Numbers || is_grouped => {
                self.warn(line, format!("{message}; it was read as two"));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn element(&mut self, written: String, line: u64) {
        self.elements.count += 1;
        match self.context.read(&written) {
            Ok(Literal { value, doubt }) => {
                doubt.into_iter().for_each(|doubt| self.warn(line, doubt));
                if self.elements.fraction.is_none() && may_have_fraction(&value) {
                    self.elements.fraction = Some(written.clone());
                }
                let is_scaled = self.context.scale.is_some();
                let written = if is_scaled { value.clone() } else { written };
                self.push(Item::element(line, written, value));
            }
            Err(message) => self.push(Item::refused(line, written, message)),
        }
    }
}

fn is_csd_digit(c: char) -> bool {
    SIGNS.contains(&c) || matches!(c, '0' | '.')
}

const CUT: &str = "the list was printed with `...` in place of some elements: print all of them, \
                   in NumPy with `h.tolist()`. As MATLAB's continuation, `...` is read only at \
                   the end of a line of `h = [`";
const MAY_BE_CUT: &str = "`...` was read as MATLAB's continuation, but NumPy cuts a long array so \
                          too: then print `h.tolist()`";
const REPEATED: &str = "in Rust, `;` repeats an element: write the elements out";
const PREPROCESSED: &str = "a preprocessor directive chooses the list's elements: write them out";
const ASSIGNED: &str = "`=` stands inside the list: give the elements alone, in their order";
const MIXED: &str = "only a space parts some elements, which may be a difference or one number with \
                     its thousands set apart: put commas between all";
