//! The choice between tables and a search. It counts work, never seconds.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::integers::Terms;
use super::searched::Searched;
use super::tables::Tabled;
use crate::{Budget, Error, Limit, Numeration};

/// Tables are built at once if this part of the budget is enough.
const TRIAL_SHARE: u64 = 10;

/// How a [`Solver`](super::Solver) finds its answers. They are the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Tables if the alphabet is complete and a tenth of the budget builds them, and otherwise a
    /// search. Tables get one try with the whole budget when a search runs over its own, or when the
    /// searches together have cost more than that try would.
    #[default]
    Auto,
    /// Builds the tables at the first question. Then time is linear in the length of a word.
    Tables,
    /// An exact search for each question, with ten times the steps and four times the states of the
    /// budget. Only a normal form from [`Config::avoid`](crate::Config::avoid) still needs the
    /// automata, for its proof.
    Search,
}

#[derive(Debug)]
pub(super) struct Choice<'a> {
    numeration: &'a Numeration,
    pub(super) method: Method,
    /// What the limits of a search and of the trial of tables are scaled from.
    budget: Budget,
    tabled: OnceLock<Tabled<'a>>,
    pub(super) searched: Searched<'a>,
    tables_are_cheap: OnceLock<bool>,
    tables_failed: AtomicBool,
    /// The steps that searches were expected to take for the questions so far.
    expected: AtomicU64,
}

impl<'a> Choice<'a> {
    pub(super) fn new(numeration: &'a Numeration, method: Method, budget: Budget) -> Self {
        let terms = numeration.sequence().cloned().map(Terms::new);
        Self {
            numeration,
            method: match method {
                Method::Auto if !numeration.has_default_form() => Method::Tables,
                _ => method,
            },
            budget,
            tabled: OnceLock::new(),
            searched: Searched::new(
                (Cow::Borrowed(numeration.ring()), terms),
                (numeration.alphabet().clone(), numeration.is_complete()),
                numeration.allowance.with(budget),
            ),
            tables_are_cheap: OnceLock::new(),
            tables_failed: AtomicBool::new(false),
            expected: AtomicU64::new(0),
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
        // Tables may lack the normalizer, or their transducer may be over budget.
        let by_tables = || {
            let tabled = self.try_tables().transpose()?;
            Some(tabled.and_then(&by_tables)).filter(is_final)
        };
        if self.tabled.get().is_some() || self.tables_are_due(length)? {
            return by_tables().unwrap_or_else(|| by_search(&self.searched));
        }
        match by_search(&self.searched) {
            answer if is_final(&answer) => answer,
            refusal => by_tables().unwrap_or(refusal),
        }
    }

    fn tabled(&self) -> Result<&Tabled<'a>, Error> {
        match self.tabled.get() {
            Some(tabled) => Ok(tabled),
            None => {
                let built = Tabled::new(self.numeration, self.method)?;
                Ok(self.tabled.get_or_init(|| built))
            }
        }
    }

    /// The tables, unless they have been refused.
    fn try_tables(&self) -> Result<Option<&Tabled<'a>>, Error> {
        if self.tables_failed.load(Relaxed) {
            return Ok(None);
        }
        let tabled = Error::unless_cancelled(self.tabled())?.ok();
        self.tables_failed.store(tabled.is_none(), Relaxed);
        Ok(tabled)
    }

    fn tables_are_due(&self, length: usize) -> Result<bool, Error> {
        let expected = self.searched.expected_steps(length);
        let expected = self
            .expected
            .fetch_add(expected, Relaxed)
            .saturating_add(expected);
        if expected.max(self.searched.spent()) > self.budget.steps() {
            return Ok(true);
        } else if let Some(&are_cheap) = self.tables_are_cheap.get() {
            return Ok(are_cheap);
        }
        // A digit set's automata are proved in rounds, so even a trial costs more than most searches.
        let are_cheap =
            self.numeration.is_complete() && Error::unless_cancelled(self.trial())?.is_ok();
        Ok(*self.tables_are_cheap.get_or_init(|| are_cheap))
    }

    /// Builds the automata for a copy of the numeration with a small budget.
    fn trial(&self) -> Result<(), Error> {
        let (steps, states) = (self.budget.steps(), self.budget.states());
        let budget = Budget::new(steps / TRIAL_SHARE, states / TRIAL_SHARE);
        let budget = budget.with_bytes(self.budget.bytes() / TRIAL_SHARE);
        let copy = (self.numeration).with_allowance(self.numeration.allowance.with(budget));
        copy.minimal_dfa()?;
        if !copy.recognizer_only {
            copy.normal_form_dfa()?;
        }
        Ok(())
    }
}

/// Whether the other method is not to be tried: after an answer, a refusal of the value itself, or
/// a cancellation.
fn is_final<T>(result: &Result<T, Error>) -> bool {
    match result {
        Ok(_) | Err(Error::Unwritable | Error::Cancelled) => true,
        Err(error) => error.limit() == Some(Limit::ListedPlaces),
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::Config;

    /// The answer when the two methods give these, and the order in which they were asked.
    fn asked(
        choice: &Choice<'_>,
        tables: fn() -> Result<u8, Error>,
        search: fn() -> Result<u8, Error>,
    ) -> (Result<u8, String>, String) {
        let order = RefCell::new(String::new());
        let noted = |method, answer| {
            order.borrow_mut().push(method);
            answer
        };
        let answer = choice.answer(1, |_| noted('T', tables()), |_| noted('S', search()));
        (answer.map_err(|error| error.to_string()), order.take())
    }

    #[test]
    fn each_method_takes_over_unless_the_value_is_at_fault() {
        let golden = Config::parse("golden").unwrap().resolve().unwrap();
        // Too few states for the trial, so the search comes first until the tables are built.
        let choice = || Choice::new(&golden, Method::Auto, Budget::new(1_000_000, 1));
        let refusal = || Err(Error::NotApplicable("a refusal"));
        let too_long = || Err(Limit::ListedPlaces.error());
        let failure = |error: Error, order: &str| (Err(error.to_string()), order.to_owned());

        let once = &choice();
        assert_eq!(asked(once, || Ok(1), || Ok(2)), (Ok(2), "S".into()));
        let unwritable = asked(once, || Ok(1), || Err(Error::Unwritable));
        assert_eq!(unwritable, failure(Error::Unwritable, "S"));
        assert_eq!(asked(once, || Ok(1), refusal), (Ok(1), "ST".into()));
        assert_eq!(asked(once, || Ok(1), || Ok(2)), (Ok(1), "T".into()));
        assert_eq!(asked(once, refusal, || Ok(2)), (Ok(2), "TS".into()));

        let limit = || Limit::ListedPlaces.error();
        assert_eq!(asked(once, too_long, || Ok(2)), failure(limit(), "T"));
        assert_eq!(asked(&choice(), too_long, refusal), failure(limit(), "ST"));
    }
}
