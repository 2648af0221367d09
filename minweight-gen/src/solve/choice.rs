//! The choice between tables and a search. It counts work, never seconds.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::searched::{Searched, needs_proof};
use super::tables::Tabled;
use crate::{Budget, Config, Error, Numeration};

/// Tables are built at once if this part of the budget is enough.
const TRIAL_SHARE: u64 = 10;
/// About the least that a search spends on a digit, and what it spends on a remainder.
const STEPS_PER_DIGIT: u64 = 2_000;
const STEPS_PER_REMAINDER: u64 = 100;

/// How a [`Solver`](super::Solver) finds its answers. They are the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Tables if a tenth of the budget builds them, and otherwise a search. Tables get one try with
    /// the whole budget when a search runs over its own, or when the searches together have cost
    /// more than that try would.
    #[default]
    Auto,
    /// Builds the tables at the first question. Then time is linear in the length of a word.
    Tables,
    /// An exact search for each question, with ten times the steps and four times the states of the
    /// budget. Only a normal form from [`Config::avoid`] still needs the automata, for its proof.
    Search,
}

#[derive(Debug)]
pub(super) struct Choice<'a> {
    numeration: &'a Numeration,
    pub(super) method: Method,
    /// What the limits of a search and of the first try at tables are scaled from.
    budget: Budget,
    tabled: OnceLock<Tabled<'a>>,
    searched: Searched<'a>,
    tables_are_cheap: OnceLock<bool>,
    tables_failed: AtomicBool,
    digits_asked: AtomicU64,
}

impl<'a> Choice<'a> {
    pub(super) fn new(numeration: &'a Numeration, method: Method, budget: Budget) -> Self {
        Self {
            numeration,
            method: match method {
                Method::Auto if needs_proof(numeration) => Method::Tables,
                _ => method,
            },
            budget,
            tabled: OnceLock::new(),
            searched: Searched::new(numeration, budget),
            tables_are_cheap: OnceLock::new(),
            tables_failed: AtomicBool::new(false),
            digits_asked: AtomicU64::new(0),
        }
    }

    /// Answers a question about `length` digits in one of two ways.
    pub(super) fn answer<T>(
        &self,
        length: usize,
        by_tables: impl Fn(&Tabled<'a>) -> Result<T, Error>,
        by_search: impl Fn(&Searched<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match self.method {
            Method::Tables => return by_tables(self.tabled()?),
            Method::Search => return by_search(&self.searched),
            Method::Auto => {}
        }
        if self.tabled.get().is_some() || self.tables_are_due(length) {
            // Tables may lack the normalizer, or their transducer may be over budget.
            let answer = self.try_tables().and_then(|tabled| by_tables(tabled).ok());
            return answer.map_or_else(|| by_search(&self.searched), Ok);
        }
        by_search(&self.searched).or_else(|refusal| {
            let answer = self.try_tables().and_then(|tabled| by_tables(tabled).ok());
            answer.ok_or(refusal)
        })
    }

    fn tabled(&self) -> Result<&Tabled<'a>, Error> {
        match self.tabled.get() {
            Some(tabled) => Ok(tabled),
            None => Tabled::new(self.numeration).map(|built| self.tabled.get_or_init(|| built)),
        }
    }

    /// The tables, unless they have been refused.
    fn try_tables(&self) -> Option<&Tabled<'a>> {
        if self.tables_failed.load(Relaxed) {
            return None;
        }
        let tabled = self.tabled().ok();
        self.tables_failed.store(tabled.is_none(), Relaxed);
        tabled
    }

    fn tables_are_due(&self, length: usize) -> bool {
        let digits = self.digits_asked.fetch_add(length as u64, Relaxed) + length as u64;
        let remainders = self.searched.search.remainders();
        let spent = digits * STEPS_PER_DIGIT + remainders * STEPS_PER_REMAINDER;
        spent > self.budget.steps() || *self.tables_are_cheap.get_or_init(|| self.trial().is_ok())
    }

    /// Builds the automata for a copy of the numeration with a small budget.
    fn trial(&self) -> Result<(), Error> {
        let (numeration, budget) = (self.numeration, self.budget);
        let share = Budget::new(budget.steps() / TRIAL_SHARE, budget.states() / TRIAL_SHARE);
        let mut config = Config::new(numeration.base().clone())
            .max_digit(numeration.max_digit() as u32)
            .budget(share);
        if let Some(sequence) = numeration.sequence() {
            config = config.start(sequence.start().iter().copied());
        }
        let copy = config.resolve()?;
        copy.minimal_dfa()?;
        if !numeration.recognizer_only {
            copy.normal_form_dfa()?;
        }
        Ok(())
    }
}
