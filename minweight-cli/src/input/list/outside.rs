//! Finds the one list among the statements of a file.
//!
//! Invariant: a second list refuses the file. A statement that may have been meant as a part of the
//! list is named.

use super::lexer::{COE_RADIXES, Token};
use super::statement::{Declaration, Statement};
use super::{Content, Form, Found, Item, List, Refusal, Step, Verilog};
use crate::failure::quoted;
use crate::input::notation::{is_in_radix, is_numerals, magnitude};

/// The most statements above the list that can be named once its form is known.
const MAX_PASSED: usize = 1000;

/// A statement outside the list. Whether it deserves a word depends on the list's form.
pub struct Passed {
    line: u64,
    text: String,
    /// The name that it assigns to.
    target: Option<String>,
    numbers: usize,
}

impl<I: Iterator<Item = char>> List<I> {
    pub(super) fn outside(&mut self, line: u64) -> Step {
        if self.display_line(line)? {
            return Ok(());
        }
        let Some(statement) = self.tokens.statement(&self.context)? else {
            return self.row(line);
        };
        let (text, target) = match statement {
            Statement::Bracketed(declaration, calls) => {
                self.begin(Form::Bracketed, declaration, line)?;
                self.elements.calls = calls;
                return match self.tokens.take() {
                    Token::Open(bracket) => self.open(bracket, line),
                    _ => Err(Refusal::never_closed(line)),
                };
            }
            Statement::Heading(declaration) => {
                self.heading = Some(declaration);
                return Ok(());
            }
            Statement::Scalar(declaration) => return self.scalar(declaration, line),
            Statement::Computed(declaration, _) if declaration.is_indexed => {
                return Err(Refusal::computed(line));
            }
            Statement::Computed(declaration, text) => (text, Some(declaration.name)),
            Statement::Other(text) => (text, None),
        };
        let start = target.as_ref().map(|name| format!("{name} = "));
        self.pass(Passed {
            line,
            text: start.unwrap_or_default() + &text.start,
            target,
            numbers: text.numbers,
        })
    }

    /// Reads a line that MATLAB or Octave prints around an array's rows, if one comes next.
    fn display_line(&mut self, line: u64) -> Result<bool, Refusal> {
        let words: [String; 4] = std::array::from_fn(|index| {
            let is_on_line = (0..index).all(|before| self.tokens.peek(before).word().is_some());
            let word = self.tokens.peek(index).word().filter(|_| is_on_line);
            word.unwrap_or("").to_owned()
        });
        let length = words.iter().filter(|word| !word.is_empty()).count();
        match words.each_ref().map(String::as_str) {
            ["Column" | "Columns", first, ..] if is_numerals(first.trim_end_matches(':')) => {
                self.row_of_columns = Some(None);
            }
            [factor, "*", "", _] if self.found.is_none() => {
                let exponent = factor.split_once('e').filter(|(one, _)| {
                    one.trim_end_matches('0').trim_end_matches(['.', ',']) == "1"
                });
                let scale = exponent.and_then(|(_, exponent)| exponent.parse().ok());
                if !self.tokens.peek(2).ends_line() || self.context.scale.is_some() {
                    return Err(Refusal::computed(line));
                }
                self.context.scale = Some(scale.ok_or(Refusal::computed(line))?);
            }
            [_, _, "row" | "column", "vector"] | [_, _, "matrix", ""] if is_shape(&words[0]) => {}
            [">>" | ">>>", _, "", _] | [">>" | ">>>", "", ..]
                if self.tokens.peek(length).ends_line() && !self.context.is_element(&words[1]) => {}
            _ => return Ok(false),
        }
        self.tokens.skip(length);
        Ok(true)
    }

    /// Starts on elements without brackets.
    fn row(&mut self, line: u64) -> Step {
        let is_bare = self.found.as_ref().is_some_and(|it| it.form == Form::Bare);
        if !is_bare || self.heading.is_some() {
            let declaration = self.heading.take().unwrap_or_default();
            self.begin(Form::Bare, declaration, line)?;
        }
        let last_row = self.row_of_columns.as_mut().and_then(|it| it.replace(line));
        if last_row.is_some_and(|last| last != line) {
            let message = "a matrix was printed in blocks of columns, so its elements are out of \
                           order: print it with `mat2str`";
            return Err(Refusal::new(line, message));
        }
        self.is_in_row = true;
        Ok(())
    }

    /// Reads one assigned number: the radix of a .coe file, an element, or a declared constant.
    fn scalar(&mut self, declaration: Declaration, line: u64) -> Step {
        let word = self.tokens.take().to_string();
        let name = &declaration.name;
        if COE_RADIXES.contains(&&*name.to_lowercase()) && !declaration.is_typed {
            return self.set_radix(&word, line);
        }
        let is_member = self.is_of_assignments(name);
        let is_numbered =
            name.ends_with(|c: char| c.is_ascii_digit()) && Verilog::of(&word).is_some();
        if !(declaration.is_indexed || is_numbered || is_member) {
            return self.pass(Passed {
                line,
                text: format!("{name} = {word}"),
                target: Some(declaration.name),
                numbers: 1,
            });
        }
        self.context.signed_bits = declaration.signed_bits;
        self.check_order(&declaration, line);
        if !is_member {
            self.begin(Form::Assignments, declaration, line)?;
        }
        self.element(word, line);
        Ok(())
    }

    /// Names an assignment that is out of order, as `h[3]` is after `h[0]`.
    fn check_order(&mut self, declaration: &Declaration, line: u64) {
        let index = match declaration.is_indexed {
            true => declaration.index.clone(),
            false => (declaration.name.rsplit(|c: char| !c.is_ascii_digit()))
                .next()
                .and_then(|numerals| magnitude(numerals, 10)),
        };
        let last = std::mem::replace(&mut self.last_index, index.clone());
        if let Some((last, index)) = last.zip(index).filter(|(last, index)| last + 1u8 != *index) {
            let message = format!(
                "element {index} follows element {last}: the answers come in the order of the \
                 text, one for each assignment"
            );
            self.push(Item {
                line,
                written: String::new(),
                content: Content::Warning(message),
            });
        }
    }

    /// Whether the name is that of the assigned elements, as `c2` is after `c1 = 8'd5`.
    fn is_of_assignments(&self, name: &str) -> bool {
        fn stem(name: &str) -> &str {
            name.trim_end_matches(|c: char| c.is_ascii_digit())
        }
        (self.found.as_ref()).is_some_and(|it| {
            it.form == Form::Assignments && stem(&it.declaration.name) == stem(name)
        })
    }

    fn set_radix(&mut self, word: &str, line: u64) -> Step {
        let given = self.context.notation.radix;
        let message = match word.parse().ok().filter(|it| matches!(it, 2 | 8 | 10 | 16)) {
            None => format!("a .coe file has radix 2, 10 or 16, not {}", quoted(word)),
            Some(_) if self.found.is_some() => "the radix must come before the list".to_owned(),
            Some(radix) if given.is_some_and(|given| given != radix) => {
                format!("this radix {radix} contradicts --radix or an earlier line")
            }
            radix => {
                (self.context.notation.radix, self.context.is_coe) = (radix, true);
                return Ok(());
            }
        };
        Err(Refusal::new(line, message))
    }

    fn begin(&mut self, form: Form, declaration: Declaration, line: u64) -> Step {
        if let Some(first) = &self.found {
            let named = |it: &Declaration| match &it.name[..] {
                "" => String::new(),
                name => format!(" {}", quoted(name)),
            };
            let message = format!(
                "a second list{} starts here, after the list{} of line {}: --list reads one, so \
                 give each a file of its own",
                named(&declaration),
                named(&first.declaration),
                first.line
            );
            return Err(Refusal::new(line, message));
        } else if self.context.is_coe && form != Form::Bare {
            let message = "`radix` is set as in a .coe file, but the list is not written as in one";
            return Err(Refusal::new(line, message));
        }
        self.context.is_bracketed = form == Form::Bracketed;
        self.context.is_typed = self.context.is_bracketed && declaration.has_type;
        self.context.is_integral = declaration.is_integral;
        self.context.signed_bits = declaration.signed_bits;
        self.found = Some(Found {
            form,
            line,
            declaration,
        });
        let above = std::mem::take(&mut self.passed);
        above.into_iter().try_for_each(|passed| self.pass(passed))
    }

    /// Names a statement outside the list, if it may have been meant as a part of it.
    fn pass(&mut self, passed: Passed) -> Step {
        let Some(found) = &self.found else {
            if self.passed.len() == MAX_PASSED {
                let message = format!("no list starts within {MAX_PASSED} statements");
                return Err(Refusal::new(passed.line, message));
            }
            self.passed.push(passed);
            return Ok(());
        };
        let is_bare = found.form == Form::Bare;
        let is_above = self.elements.count == 0;
        let is_headed = !found.declaration.name.is_empty();
        let text = quoted(&passed.text);
        let skipped = Content::Warning(format!("{text} is no part of the list, and is skipped"));
        let lost = |advice| Content::Refused(format!("{text} is not a number{advice}"));
        let content = match &passed.target {
            Some(name) if self.is_of_assignments(name) => Content::Refused(format!(
                "{text} may be an element: write it as the others, with its width"
            )),
            Some(name) if *name == found.declaration.name && !is_above && is_headed => {
                return Err(Refusal::computed(passed.line));
            }
            Some(_) if is_bare && !is_headed && passed.numbers > 0 => skipped,
            Some(_) => return Ok(()),
            None if is_bare && is_in_radix(&passed.text, 16) => {
                lost(": for hexadecimal digits, add --radix 16")
            }
            None if is_bare && (!is_above || passed.numbers > 1) => lost(""),
            None if is_bare || passed.numbers > 0 => skipped,
            None => return Ok(()),
        };
        self.push(Item {
            line: passed.line,
            written: passed.text,
            content,
        });
        Ok(())
    }

    pub(super) fn finish(&mut self, line: u64) -> Step {
        self.is_done = true;
        if let Some((line, message)) = self.tokens.fault() {
            return Err(Refusal::new(line, message));
        } else if self.found.is_some() {
            return Ok(());
        }
        let likeliest = self.passed.iter().find(|passed| passed.numbers > 0);
        match likeliest.or(self.passed.first()) {
            Some(Passed { line, text, .. }) => {
                let message = format!("the input has no list, only such as {}", quoted(text));
                Err(Refusal::new(*line, message))
            }
            None if self.heading.is_some() => Err(Refusal::new(line, "no list follows `=`")),
            None => Ok(()),
        }
    }
}

/// Whether the word is a shape such as `1×5`.
fn is_shape(word: &str) -> bool {
    (word.split_once(['×', 'x']))
        .is_some_and(|(rows, columns)| is_numerals(rows) && is_numerals(columns))
}
