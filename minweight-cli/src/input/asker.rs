//! Puts operands to the command, and reports what cannot be put.

use std::io::Read;

use minweight_gen::text::IntegerRange;

use super::cells::Format;
use super::digits::Digits;
use super::event::Event;
use super::field::unread;
use super::lines::{Line, Lines};
use super::list::{Content, List};
use super::notation::Kind;
use super::{field, lines, numbers, readings, unreadable};
use crate::failure::{Cause, Failure, Outcome, quoted};
use crate::output::{Output, Place, Warning};

pub struct Asker<'a> {
    pub format: Format,
    pub has_column: bool,
    /// Whether the start of a list ends the command. A coprocess goes on.
    pub may_stop: bool,
    /// Whether a refusal has advised another way to read the lines.
    pub has_advised: bool,
    pub output: &'a mut Output,
    pub answer: &'a mut dyn FnMut(&str, &mut Output) -> Outcome,
}

impl Asker<'_> {
    pub fn operand(&mut self, place: Place, operand: &str) -> Outcome {
        let written = field::without_comment(operand).trim();
        self.output.begin_question(place, written);
        let text = self.format.notation.with_point(written).map_err(unread);
        let outcome = text.and_then(|text| self.ask(place, &text));
        self.output.report(outcome)
    }

    /// Hands each line to `reader`, with its number.
    pub fn read(
        &mut self,
        mut lines: Lines<impl Read>,
        mut reader: impl FnMut(u64, &str, &mut Self) -> Outcome,
    ) -> Outcome {
        let mut number = 0u64;
        loop {
            match lines.next() {
                Line::End => return Ok(()),
                Line::NeedsInput => {
                    self.output.flush()?;
                    (lines.read()).map_err(|error| unreadable(self.output, &error))?;
                    continue;
                }
                Line::TooLong => {
                    let limit = lines::MAX_BYTES >> 20;
                    let message = format!("the line is too long: the limit is {limit} MiB");
                    self.take(number + 1, Event::Refused("", Failure::refused(message)))?;
                }
                Line::Text(line) => reader(number + 1, line, self)?,
            }
            number += 1;
        }
    }

    pub fn take(&mut self, number: u64, event: Event<'_>) -> Outcome {
        let place = Place::Line(number);
        let outcome = match event {
            Event::Cell(cell) => match field::of_line(cell, self.format.notation) {
                Ok(text) => {
                    self.output.begin_question(place, &text);
                    (self.ask(place, &text)).map_err(|it| self.explained(number, cell, &text, it))
                }
                Err(failure) => return self.take(number, Event::Refused(cell.trim(), failure)),
            },
            Event::Refused(text, failure) => {
                self.output.begin_question(place, text);
                Err(failure)
            }
            Event::Skipped(message) => {
                return self.take(number, Event::Warning(Warning::Title, message));
            }
            Event::NoOperand => {
                self.output.begin_question(place, "");
                self.output.note_no_operand()
            }
            Event::Warning(warning, message) => {
                self.output.begin_question(place, "");
                self.output.warn(warning, &message)
            }
        };
        self.output.report(outcome)
    }

    /// Asks about each element of a list, or about the one word that has them as its digits.
    pub fn list(&mut self, lines: Lines<impl Read>) -> Outcome {
        let Format { kind, notation } = self.format;
        let (characters, fault) = lines.characters();
        let mut list = List::new(characters, kind, notation);
        let (mut digits, mut has_answers) = (Digits::default(), false);
        loop {
            let item = list.next();
            if let Some(error) = fault.take() {
                return Err(unreadable(self.output, &error));
            }
            let item = match item {
                None => break,
                Some(Ok(item)) => item,
                Some(Err(refusal)) => {
                    let mut failure = Failure::refused(refusal.message);
                    if has_answers {
                        failure = failure.hint("the whole list is refused: discard its answers");
                    }
                    return self.take(refusal.line, Event::Refused("", failure));
                }
            };
            match item.content {
                Content::Element(digit) if kind == Kind::Words => digits.push(item.line, &digit)?,
                Content::Element(value) => {
                    has_answers = true;
                    let place = Place::Line(item.line);
                    self.output.begin_question(place, &item.written);
                    let value = field::of_element(&value);
                    let outcome = match numbers::range(&value) {
                        Ok(Some(range)) => self.ask_each(place, range),
                        Ok(None) => (self.answer)(&value, self.output),
                        Err(failure) => Err(failure),
                    };
                    self.output.report(outcome)?;
                }
                Content::Refused(message) => {
                    digits.spoil();
                    self.take(item.line, Event::Refused(&item.written, unread(message)))?;
                }
                Content::Warning(message) => self.take(item.line, Event::Skipped(message))?,
            }
        }
        let Some((line, word)) = digits
            .into_word(list.is_punctuated())
            .filter(|_| kind == Kind::Words)
        else {
            return Ok(());
        };
        self.output.begin_question(Place::Line(line), &word);
        let outcome = (self.answer)(&word, self.output);
        self.output.report(outcome)
    }

    /// Asks about a text in the notation of the options.
    fn ask(&mut self, place: Place, text: &str) -> Outcome {
        let Format { kind, notation } = self.format;
        if matches!(kind, Kind::Words | Kind::Systems) {
            return (self.answer)(text, self.output);
        } else if let Some(range) = numbers::range_in(text, notation)? {
            return self.ask_each(place, range);
        } else if let Some(doubt) = notation.doubt(text) {
            self.output.warn(Warning::Radix, &doubt)?;
        }
        (self.answer)(&notation.plain(text).map_err(unread)?, self.output)
    }

    fn ask_each(&mut self, place: Place, range: IntegerRange) -> Outcome {
        for integer in range {
            let value = self.format.notation.signed(integer);
            let text = value.map_err(Failure::refused)?.to_string();
            self.output.begin_question(place, &text);
            match (self.answer)(&text, self.output) {
                Err(failure) if failure.cause() == Cause::Question => {
                    return Err(
                        failure.hint(&format!("the range stops here, at {}", quoted(&text)))
                    );
                }
                Err(failure) if failure.cause() == Cause::Value => {
                    self.output.report(Err(failure.at(quoted(&text))))?;
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Adds the likely cause to the refusal of a line, which has this `text` in its `cell`.
    fn explained(&mut self, number: u64, cell: &str, text: &str, failure: Failure) -> Failure {
        if failure.cause() != Cause::Text {
            return failure;
        } else if self.may_stop && readings::starts_list(cell) {
            return readings::as_list(number, cell);
        }
        match readings::advice(text, self.format, self.has_column) {
            Some(advice) if !std::mem::replace(&mut self.has_advised, true) => failure.hint(advice),
            _ => field::explained(text, failure),
        }
    }
}
