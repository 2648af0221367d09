//! Answers from the tables, by the runtime's own code.

use std::ops::Range;
use std::sync::OnceLock;

use minweight_runtime::recognizer::Recognizer;
use minweight_runtime::{AutomatonRef, Rejection, SystemRef};
use num_bigint::BigInt;

use super::question::{Question, by_bits};
use super::verdict::first_heavy_factor;
use super::{Expansions, Method};
use crate::automata::Dfa;
use crate::language::Transducer;
use crate::meter::Meter;
use crate::search::{Link, Paths, Vertex};
use crate::{Error, Expansion, Numeration, Progress, Unproved};

const NO_NORMALIZER: Error = Error::NotApplicable(
    "these tables hold a recognizer only; leave out `recognizer_only` to normalize with them",
);
const TOO_WIDE: Error = Error::NotApplicable(
    "the tables of a digit set cannot take digits this large in this base; a search can",
);
const NO_AUTOMATA: Error =
    Error::NotApplicable("these tables have no automata to list expansions with; a search can");

/// The errors that take work to find, in a form that can be kept.
#[derive(Clone, Debug)]
enum Refusal {
    OverBudget(Progress),
    Unproved(Unproved),
    Limit(&'static str),
}

/// The runtime's views of the tables, checked once.
#[derive(Debug)]
pub(super) struct Tabled<'a> {
    numeration: &'a Numeration,
    method: Method,
    recognizer: Recognizer<'a>,
    automaton: Option<AutomatonRef<'a>>,
    system: Option<SystemRef<'a>>,
    #[cfg(feature = "workbench")]
    recoders: super::recoders::Recoders,
    /// N_β, and the most places by which its input starts before its output. A refusal is kept.
    transducer: OnceLock<Result<(Transducer, usize), Refusal>>,
}

impl<'a> Tabled<'a> {
    pub(super) fn new(numeration: &'a Numeration, method: Method) -> Result<Self, Error> {
        let tables = numeration.tables()?;
        Ok(Self {
            numeration,
            method,
            recognizer: tables.recognizer(),
            automaton: tables.automaton(),
            system: tables.system(),
            #[cfg(feature = "workbench")]
            recoders: Default::default(),
            transducer: OnceLock::new(),
        })
    }

    pub(super) fn is_minimal(&self, digits: &[i8]) -> bool {
        self.recognizer.is_minimal(digits)
    }

    /// The first heavy factor of a word over a complete alphabet.
    pub(super) fn heavy_factor(&self, digits: &[i8]) -> Result<Option<Range<usize>>, Error> {
        let known = match self.recognizer.check(digits) {
            Ok(()) => return Ok(None),
            Err(Rejection::Heavy { index }) => index + 1,
            Err(_) => digits.len(),
        };
        let dfa = self.numeration.minimal_dfa()?;
        let is_heavy = |factor: Range<usize>| {
            let zeros = digits.len() - factor.end;
            Ok(!accepts_before_zeros(dfa, &digits[factor], zeros))
        };
        first_heavy_factor(known, is_heavy).map(Some)
    }

    pub(super) fn normalize(&self, question: &Question<'_>) -> Result<Expansion, Error> {
        match question {
            Question::Narrow(digits) => self.normalize_narrow(digits),
            Question::Wide(digits) => self.normalize_wide(digits),
            Question::Integer(value) => self.encode(value),
        }
    }

    fn normalize_narrow(&self, digits: &[i8]) -> Result<Expansion, Error> {
        if let Some(system) = &self.system {
            let buffer = &mut self.buffer(system.buffer_len(digits.len()))?;
            let digits = system.normalize(digits, buffer).map_err(unwritable)?;
            return Ok(Expansion::new(digits.to_vec(), 0));
        }
        let automaton = self.automaton.as_ref().ok_or(NO_NORMALIZER)?;
        let buffer = &mut self.buffer(automaton.buffer_len(digits.len()))?;
        Ok(automaton
            .normalize(digits, buffer)
            .map_err(unwritable)?
            .into())
    }

    /// A digit set without automata takes room for each carry at each place.
    fn buffer(&self, length: usize) -> Result<Vec<i8>, Error> {
        self.make_room(length)?;
        Ok(vec![0; length])
    }

    fn make_room(&self, bytes: usize) -> Result<(), Error> {
        self.numeration
            .allowance
            .meter("the normalizer")
            .hold(bytes)
    }

    fn normalize_wide(&self, digits: &[i64]) -> Result<Expansion, Error> {
        let automaton = self.automaton.as_ref().ok_or(NO_NORMALIZER)?;
        if !self.numeration.is_complete() {
            return Err(TOO_WIDE);
        }
        by_bits(digits, |a, b| add(automaton, a, b))
    }

    fn encode(&self, value: &BigInt) -> Result<Expansion, Error> {
        let system = self.system.as_ref().ok_or(NO_NORMALIZER)?;
        #[cfg(feature = "workbench")]
        if let Some(digits) = self.recoders.encode(system, value) {
            return Ok(Expansion::new(digits.map_err(unwritable)?, 0));
        }
        // The cube of every Pisot number is above 2.
        let places_per_bit = if self.numeration.ring().beta.lo() < 2.0 {
            3
        } else {
            1
        };
        self.make_room(system.buffer_len(places_per_bit * value.bits() as usize))?;
        Ok(Expansion::new(
            system.encode_big(value).map_err(unwritable)?,
            0,
        ))
    }

    fn transducer(&self) -> Result<&(Transducer, usize), Error> {
        // These tables did without the automata, so trying for them is likely to be in vain.
        if self.recognizer.states() == 0 && self.method != Method::Tables {
            return Err(NO_AUTOMATA);
        }
        let kept = match self.transducer.get() {
            Some(kept) => kept,
            None => {
                let built = match self.numeration.transducer() {
                    Ok(transducer) => {
                        let head = longest_head(&transducer);
                        Ok((transducer, head))
                    }
                    Err(Error::OverBudget(progress)) => Err(Refusal::OverBudget(progress)),
                    Err(Error::Unproved(unproved)) => Err(Refusal::Unproved(unproved)),
                    Err(Error::Limit(limit)) => Err(Refusal::Limit(limit)),
                    Err(error) => return Err(error),
                };
                self.transducer.get_or_init(|| built)
            }
        };
        kept.as_ref().map_err(|refusal| match refusal.clone() {
            Refusal::OverBudget(progress) => Error::OverBudget(progress),
            Refusal::Unproved(unproved) => Error::Unproved(unproved),
            Refusal::Limit(limit) => Error::Limit(limit),
        })
    }

    /// The words that N_β maps to the normal form `form`.
    pub(super) fn paths(&self, form: &Expansion) -> Result<Paths, Error> {
        Expansions::check_length(form.digits.len())?;
        let (transducer, head) = self.transducer()?;
        let meter = &mut self.numeration.allowance.meter("the list of expansions");
        let mut outputs = std::iter::repeat_n(0, *head).chain(form.digits.iter().copied());
        let (mut layers, mut states, mut exponent) = (Vec::new(), vec![0], form.exponent);
        loop {
            let output = outputs.next();
            if output.is_none() {
                // An input that goes on after its normal form ends as soon as the carry is 0.
                let all_ended = states.iter().all(|&state| transducer.is_accepting(state));
                if self.system.is_some() || all_ended {
                    states.retain(|&state| transducer.is_accepting(state));
                    let ends = states.into_iter().map(Vertex).collect();
                    return Ok(Paths::new(layers, ends, exponent));
                }
                exponent -= 1;
            }
            let mut layer = Vec::new();
            for &source in &states {
                let has_ended = output.is_none() && transducer.is_accepting(source);
                let moves = transducer
                    .transitions(source)
                    .iter()
                    .filter(|it| it.output == output.unwrap_or(0) && !(has_ended && it.input != 0));
                layer.extend(moves.map(|it| Link {
                    source: Vertex(source),
                    digit: it.input,
                    target: Vertex(it.target),
                }));
            }
            meter.spend(Meter::LOOKUP + 8 * layer.len())?;
            meter.hold_vec::<Link>(layer.capacity())?;
            states = distinct(layer.iter().map(|link| link.target.0));
            layers.push(layer);
        }
    }
}

fn accepts_before_zeros(dfa: &Dfa, digits: &[i8], zeros: usize) -> bool {
    let read = |state: u32, &digit: &i8| dfa.next(state, digit);
    let mut state = digits.iter().try_fold(0, read);
    for _ in 0..zeros {
        let next = state.and_then(|state| dfa.next(state, 0));
        if next == std::mem::replace(&mut state, next) {
            break;
        }
    }
    state.is_some_and(|state| dfa.is_accepting(state))
}

fn add(
    automaton: &AutomatonRef<'_>,
    first: &Expansion,
    second: &Expansion,
) -> Result<Expansion, Error> {
    let [first, second] = [first, second]
        .map(|word| minweight_runtime::Word::new(&word.digits, word.exponent as isize));
    let top = |word: minweight_runtime::Word<'_>| word.exponent + word.digits.len() as isize;
    let places = top(first).max(top(second)) - first.exponent.min(second.exponent);
    let buffer = &mut vec![0; automaton.buffer_len(places as usize)];
    Ok(automaton
        .add(first, second, buffer)
        .map_err(unwritable)?
        .into())
}

/// The one way in which proved tables fail, given a buffer of the length that they ask for.
fn unwritable(error: minweight_runtime::Error) -> Error {
    assert_eq!(error, minweight_runtime::Error::Unwritable);
    Error::Unwritable
}

/// The longest path from the initial state that writes only zeros. No cycle lies on one, since it
/// would give one normal form to minimal words of all weights.
fn longest_head(transducer: &Transducer) -> usize {
    let onward = |states: &Vec<u32>| {
        let moves = (states.iter()).flat_map(|&state| transducer.transitions(state));
        let silent = moves.filter(|it| it.output == 0 && it.target != 0);
        Some(distinct(silent.map(|it| it.target))).filter(|states| !states.is_empty())
    };
    std::iter::successors(onward(&vec![0]), onward).count()
}

fn distinct(states: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut states: Vec<u32> = states.collect();
    states.sort_unstable();
    states.dedup();
    states
}
