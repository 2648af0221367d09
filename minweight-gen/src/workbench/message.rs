//! Messages whose advice is data, so that each front end can spell it in its own way.
//!
//! Invariant: the spans of the advice are ascending and apart.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;

use super::joined;

/// An option that a [`Message`] names. It prints as the command spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// The command, or the method, to give it to, if that is not the one that was used.
    pub command: Option<&'static str>,
    /// Its name as a field or an argument, such as `max_digit`.
    pub option: &'static str,
    /// What to set it to.
    pub value: Advised,
}

/// The value in an [`Advice`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advised {
    /// None in particular: the option is only named.
    Any,
    /// The option is a flag, and is to be set.
    On,
    /// A number, such as a factor for the budget.
    Integer(u64),
    /// A list, such as start terms.
    Integers(Vec<BigInt>),
    /// One of the option's [names](super::Named).
    Name(&'static str),
}

impl Advice {
    pub(super) const fn new(option: &'static str, value: Advised) -> Self {
        Self {
            command: None,
            option,
            value,
        }
    }

    pub(super) const fn any(option: &'static str) -> Self {
        Self::new(option, Advised::Any)
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(command) = self.command {
            write!(f, "{command} ")?;
        }
        write!(f, "--{}", self.option.replace('_', "-"))?;
        match &self.value {
            Advised::Any | Advised::On => Ok(()),
            Advised::Integer(number) => write!(f, " {number}"),
            Advised::Integers(list) => write!(f, " {}", joined(list, ",")),
            Advised::Name(name) => write!(f, " {name}"),
        }
    }
}

/// A refusal or a warning in words. It prints as the command prints it.
///
/// ```
/// use minweight_gen::workbench::{Advised, Options, Workbench};
///
/// let csd = Workbench::new("csd", Options::default())?;
/// let refusal = csd.nearest(&csd.read_number("0.3")?, None, None).unwrap_err();
/// let message = refusal.message();
/// assert_eq!(message.to_string(), "give --max-weight, --lowest or both");
/// assert_eq!(message.worded(|it| it.option.to_owned()), "give max_weight, lowest or both");
/// assert!(message.advice().all(|it| it.value == Advised::Any));
/// # Ok::<(), minweight_gen::workbench::Refusal>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Each advice, with the part of the text that spells it.
    advice: Vec<(Range<usize>, Advice)>,
}

impl Message {
    /// The options that it names, in their order.
    pub fn advice(&self) -> impl Iterator<Item = &Advice> {
        self.advice.iter().map(|(_, advice)| advice)
    }

    /// The text with each option as `spell` has it.
    pub fn worded(&self, mut spell: impl FnMut(&Advice) -> String) -> String {
        let (mut worded, mut done) = (String::new(), 0);
        for (span, advice) in &self.advice {
            let is_quoted = self.text[span.clone()].starts_with('`');
            let quote = if is_quoted { "`" } else { "" };
            let before = &self.text[done..span.start];
            worded += &format!("{before}{quote}{}{quote}", spell(advice));
            done = span.end;
        }
        worded + &self.text[done..]
    }

    /// The `template` with one advice in place of each `{}`.
    pub(super) fn new(template: &str, advice: impl IntoIterator<Item = Advice>) -> Self {
        let mut pieces = template.split("{}");
        let mut message = Self::from(pieces.next().unwrap_or_default());
        for (advice, piece) in advice.into_iter().zip(pieces) {
            let start = message.text.len();
            message.text += &advice.to_string();
            message.advice.push((start..message.text.len(), advice));
            message.text += piece;
        }
        message
    }

    /// A text of a lower layer, whose `span` spells `advice` for the macro and the command alike.
    pub(super) fn spelling(text: String, span: Range<usize>, advice: Advice) -> Self {
        let advice = vec![(span, advice)];
        Self { text, advice }
    }

    pub(super) fn then(mut self, more: impl Into<Self>) -> Self {
        let (more, shift) = (more.into(), self.text.len());
        let shifted = |(span, it): (Range<usize>, _)| (span.start + shift..span.end + shift, it);
        self.advice.extend(more.advice.into_iter().map(shifted));
        self.text += &more.text;
        self
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        let advice = Vec::new();
        Self { text, advice }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
