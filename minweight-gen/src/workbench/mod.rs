//! Every answer of the command `minweight`, from one type: the [`Workbench`].
//!
//! ```
//! use minweight_gen::workbench::{Options, Task, Workbench};
//!
//! let golden = Workbench::new("x^2 - x - 1", Options::default())?;
//! let word = golden.read_word(Task::Normalize, "2")?.word;
//! assert_eq!(golden.normalize(&word)?.to_string(), "1 0 0 . -1");
//! assert_eq!(golden.count(&8.into())?.count, 153_u8.into());
//!
//! // As in the command, a question about integers implies the default system.
//! let seven = golden.encode(&7.into())?;
//! assert_eq!(
//!     serde_json::to_string(&seven)?,
//!     r#"{"digits":[1,0,0,0,-1],"exponent":0,"weight":2}"#,
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | command | methods |
//! | --- | --- |
//! | `info` | [`info`](Workbench::info), [`info_in_parts`](Workbench::info_in_parts) |
//! | `check` | [`check`](Workbench::check) |
//! | `normalize` | [`normalize`](Workbench::normalize), [`shortest`](Workbench::shortest) |
//! | `encode` | [`encode`](Workbench::encode), [`encode_shortest`](Workbench::encode_shortest) |
//! | `decode` | [`decode`](Workbench::decode) |
//! | `expansions` | [`expansions`](Workbench::expansions), an iterator that also counts |
//! | `count` | [`count`](Workbench::count) |
//! | `expand` | [`expand`](Workbench::expand), [`expand_exactly`](Workbench::expand_exactly) |
//! | `nearest` | [`nearest`](Workbench::nearest) |
//! | `branching` | [`branching`](Workbench::branching), [`branching_svg`](Workbench::branching_svg) |
//! | `stats` | [`stats`](Workbench::stats), [`stats_over`](Workbench::stats_over) |
//! | `compare` | [`parse_system`](Workbench::parse_system), [`compare`](Workbench::compare) |
//! | `best-sets` | [`best_sets`](Workbench::best_sets) |
//! | `emit` | [`emit`](Workbench::emit), [`custom_base`](Workbench::custom_base) |
//! | `verify` | none: the crate `minweight-check` does that without the generator |
//!
//! Each result serializes to the object that `--json` prints, without its key `input`. Each error
//! is a [`Refusal`], whose [`Message`] has its advice as data. [`Effort::on_progress`] watches long
//! work, and can end it.

mod branching;
mod compare;
mod emit;
mod factors;
mod info;
mod kept;
mod keys;
mod message;
mod named;
mod numbers;
mod options;
mod oracle;
mod questions;
mod refusal;
mod setting;
mod stats;
mod word;

pub use branching::{Intervals, Label, LabelledSpan};
pub use compare::{BestSet, Cost, SampledRanking};
pub use emit::{Automaton, Emit, FileFormat};
pub use info::{
    Avoidance, BaseFacts, CarryWeight, Conjugate, DigitFacts, Extras, Info, InfoPart, LighterFacts,
    Sizes,
};
pub use message::{Advice, Advised, Message};
pub use named::Named;
pub use numbers::{Count, Expanded, Nearest, PeriodicWord};
pub use options::{Effort, Input, MaxDigit, Options};
pub use questions::{Check, Decoded, Fault, Listed, Listing, Operand, Total, Value};
pub use refusal::{Refusal, RefusalKind};
pub use stats::{Chain, Estimate, Mean, State, Stats, Step, Sums};
pub use word::{Style, Sum, WeightedWord};

use self::kept::Kept;
use self::oracle::{Need, Oracle};
use self::refusal::parsed;
use self::setting::Setting;
use crate::Numeration;
use crate::algebra::{Base, Element};
use crate::text::{Reading, WordReader, parse_element};

/// A base or an integer system with the command's options, and a method for each command.
///
/// It builds what a question needs when that is first asked, and keeps it. It owns all that it
/// uses, and threads can share it. The [module](self) has an example.
#[derive(Debug)]
pub struct Workbench {
    /// The base or system that was asked for.
    own: Oracle,
    /// If that is a real base, its default system.
    implied: Option<Oracle>,
    /// Whether the base was spelled as an irrational number, which suggests its powers.
    names_a_number: bool,
    digit_facts: Kept<DigitFacts>,
    sizes: Kept<Sizes>,
    /// Without the list of carries, and with it.
    lighter_facts: [Kept<LighterFacts>; 2],
    intervals: Kept<Intervals>,
}

/// A kind of question that is asked many times, with the arguments that all of them share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// [`Workbench::check`].
    Check,
    /// [`Workbench::normalize`] and [`Workbench::shortest`].
    Normalize,
    /// [`Workbench::encode`] and [`Workbench::encode_shortest`].
    Encode,
    /// [`Workbench::decode`].
    Decode,
    /// [`Workbench::expansions`].
    Expansions,
    /// [`Workbench::count`].
    Count,
    /// [`Workbench::expand`].
    Expand {
        /// The digits of each number.
        digits: usize,
    },
    /// [`Workbench::expand_exactly`].
    ExpandExactly,
    /// [`Workbench::nearest`].
    Nearest {
        /// The greatest weight.
        max_weight: Option<u32>,
        /// The lowest place.
        lowest: Option<i64>,
    },
    /// [`Workbench::compare`], with this as one of the systems.
    Compare,
}

impl Workbench {
    /// Reads the base, in any [spelling](crate::text::parse_base), and the options. It builds
    /// nothing yet.
    ///
    /// # Errors
    ///
    /// If the base is not Pisot, if a text cannot be read, or if the options do not go together.
    /// What takes a search to find, such as too small an alphabet, is refused by the first question.
    pub fn new(base: &str, options: Options) -> Result<Self, Refusal> {
        const OF_NUMBERS: [&str; 7] = ["phi", "φ", "ϕ", "ratio", "sqrt", "√", "root"];
        let (setting, spelling) = (Setting::new(base, options)?, base.to_lowercase());
        Ok(Self {
            names_a_number: setting.base().degree() > 1
                && OF_NUMBERS.iter().any(|mark| spelling.contains(mark)),
            implied: (!setting.is_system()).then(|| Oracle::new(setting.with_integers())),
            own: Oracle::new(setting),
            digit_facts: Kept::default(),
            sizes: Kept::default(),
            lighter_facts: Default::default(),
            intervals: Kept::default(),
        })
    }

    /// The base β.
    #[must_use]
    pub const fn base(&self) -> &Base {
        self.own.setting.base()
    }

    /// The options as they were given.
    #[must_use]
    pub const fn options(&self) -> &Options {
        &self.own.setting.options
    }

    /// Whether the options ask for an integer system.
    #[must_use]
    pub const fn is_system(&self) -> bool {
        self.own.setting.is_system()
    }

    /// The base or system with its alphabet, which has the automata themselves.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let plastic = Workbench::new("plastic", Options::default())?;
    /// assert_eq!(plastic.numeration()?.minimal_dfa()?.states(), 43);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Config::resolve`](crate::Config::resolve), or if the factors define no normal form.
    pub fn numeration(&self) -> Result<&Numeration, Refusal> {
        self.own.numeration()
    }

    /// Builds what all questions of one kind share. Each question does that by itself, so this only
    /// serves to tell a fault of the options from a fault of an operand, and to report it once.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Task, Workbench};
    /// let mut options = Options::default();
    /// options.integers = true;
    /// let fibonacci = Workbench::new("golden", options)?;
    /// let down_to = |place| Task::Nearest { max_weight: None, lowest: Some(place) };
    /// assert!(fibonacci.prepare(down_to(2)).is_ok() && fibonacci.prepare(down_to(-2)).is_err());
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those that every such question would have.
    pub fn prepare(&self, task: Task) -> Result<(), Refusal> {
        match task {
            Task::Check | Task::Normalize | Task::Encode | Task::Expansions => {
                self.oracle(task).prepare(Need::Minimality)
            }
            Task::Decode => self.oracle(task).prepare(Need::Values),
            Task::Count => self.longest_count().map(drop),
            Task::Expand { digits } => {
                numbers::check_digits(digits)?;
                self.own.with_digit_map(|_| Ok(()))
            }
            Task::ExpandExactly => {
                numbers::check_endless(self.options().style)?;
                self.own.with_digit_map(|_| Ok(()))
            }
            Task::Nearest { max_weight, lowest } => {
                numbers::weight_limit(max_weight, lowest)?;
                // Only the lowest place can make this question fail.
                let zero = Element::integer(self.base(), 0);
                self.nearest(&zero, Some(0), lowest).map(drop)
            }
            Task::Compare => Self::compare(&[self]).map(drop),
        }
    }

    /// What someone who asks such questions should hear once, since they may mean something else.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Task, Workbench};
    /// let phi = Workbench::new("phi", Options::default())?;
    /// assert!(phi.warning(Task::Encode).is_some() && phi.warning(Task::Normalize).is_none());
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    #[must_use]
    pub fn warning(&self, task: Task) -> Option<Message> {
        if !self.names_a_number || self.is_system() {
            return None;
        }
        let for_powers = match task {
            Task::Encode => {
                let mut values = Advice::new("values", Advised::On);
                values.command = Some("normalize");
                Message::new("for those use `{}`", [values])
            }
            Task::Decode => "`normalize` reads words in those".into(),
            _ => return None,
        };
        let doubt = "the places of these words are the terms of an integer system, not the powers \
                     of the base; ";
        let integers = Advice::new("integers", Advised::On);
        let for_terms = Message::new(", and to mean the system add {}", [integers]);
        Some(Message::from(doubt).then(for_powers).then(for_terms))
    }

    /// Reads a word for a task, in any [spelling](crate::text::parse_word) and in the order of the
    /// [`Style`]. The alphabet decides whether `12` has two readings. It is only sought for that if
    /// the text has two readings in the alphabet that the base suggests.
    ///
    /// # Errors
    ///
    /// If the text is no word, or has two readings.
    pub fn read_word(&self, task: Task, text: &str) -> Result<Reading, Refusal> {
        let oracle = self.oracle(task);
        let need = match task {
            Task::Decode => Need::Values,
            _ => Need::Minimality,
        };
        oracle.prepare(need)?;
        let read = || parsed(text, |text| oracle.reader().read(text));
        read().or_else(|refusal| {
            // In the smallest alphabet no numerals join into one digit.
            if oracle.known().is_some() || WordReader::new(1).read(text).is_err() {
                return Err(refusal);
            }
            match oracle.numeration() {
                Ok(_) => read(),
                Err(ended) if ended.kind() == RefusalKind::Cancelled => Err(ended),
                Err(_) => Err(refusal),
            }
        })
    }

    /// Reads an integer, a decimal, a fraction or an element of Q(β) such as `(β+1)/5`, exactly.
    ///
    /// # Errors
    ///
    /// As [`parse_element`].
    pub fn read_number(&self, text: &str) -> Result<Element, Refusal> {
        parsed(text, |text| parse_element(text, self.base()))
    }

    /// The system that was asked for, or else the default one.
    fn system(&self) -> &Oracle {
        self.implied.as_ref().unwrap_or(&self.own)
    }

    fn oracle(&self, task: Task) -> &Oracle {
        match task {
            Task::Encode | Task::Decode => self.system(),
            _ => &self.own,
        }
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}
