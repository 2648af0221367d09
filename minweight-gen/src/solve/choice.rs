//! The choice between tables, the pass through a sieve, and sweeps. It counts work, never seconds.
//!
//! Each of the three answers faster than the next, but costs more to build. So a way is built once
//! the slower one has cost about as much as building would, and one that refuses hands over.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::integers::Terms;
use super::searched::{STEPS_FACTOR, Searched, for_questions};
use super::sieved::{Sieved, for_sieve};
use super::tables::Tabled;
use crate::meter::Allowance;
use crate::{Budget, Error, Limit, Numeration};

/// Tables are built at once if this part of the budget is enough. It is also about what a sieve
/// costs, and so what sweeps may spend before one is built.
const TRIAL_SHARE: u64 = 10;

/// Up to so many digits or bits, sweeps are often quicker than the building of a dear sieve.
const SHORT: usize = 256;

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
    /// budget. Over a complete alphabet, long or many words go through the
    /// [sieve](Numeration::search_tables), in linear time. Only a normal form from
    /// [`Config::avoid`](crate::Config::avoid) still needs the automata, for its proof.
    Search,
    /// [`Search`](Self::Search) without the sieve, for the tests that compare the two.
    #[doc(hidden)]
    Sweeps,
}

#[derive(Debug)]
pub(super) struct Choice<'a> {
    numeration: &'a Numeration,
    pub(super) method: Method,
    /// What the limits of a search and of the trial of tables are scaled from.
    budget: Budget,
    tabled: Attempt<Tabled<'a>>,
    /// Whether a sieve may be built at all.
    may_sieve: bool,
    /// One sieve, tried within the budget and then with all that a sieve may cost.
    cheap_sieve: Attempt<Sieved>,
    dear_sieve: Attempt<Sieved>,
    pub(super) searched: Searched<'a>,
    /// Sweeps that give up where a sieve is worth building.
    brief: Searched<'a>,
    tables_are_cheap: OnceLock<bool>,
    /// The steps that sweeps were expected to take for the questions so far.
    expected: AtomicU64,
}

impl<'a> Choice<'a> {
    pub(super) fn new(numeration: &'a Numeration, method: Method, budget: Budget) -> Self {
        let searched = |budget| {
            let terms = numeration.sequence().cloned().map(Terms::new);
            Searched::new(
                (Cow::Borrowed(numeration.ring()), terms),
                (numeration.alphabet().clone(), numeration.is_complete()),
                numeration.allowance.with(budget),
            )
        };
        let mut brief = budget;
        brief.steps /= TRIAL_SHARE * STEPS_FACTOR;
        Self {
            numeration,
            method: match method {
                Method::Auto if !numeration.has_default_form() => Method::Tables,
                _ => method,
            },
            budget,
            tabled: Attempt::new(),
            may_sieve: method != Method::Sweeps && numeration.can_search(),
            cheap_sieve: Attempt::new(),
            dear_sieve: Attempt::new(),
            searched: searched(budget),
            brief: searched(brief),
            tables_are_cheap: OnceLock::new(),
            expected: AtomicU64::new(0),
        }
    }

    /// Answers a question about `length` digits in one of three ways.
    pub(super) fn answer<T>(
        &self,
        length: usize,
        by_tables: impl Fn(&Tabled<'a>) -> Result<T, Error>,
        by_sieve: impl Fn(&Sieved) -> Result<T, Error>,
        by_sweeps: impl Fn(&Searched<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if !self.may_sieve || self.dear_sieve.has_failed() {
            return self.answer_without_sieve(length, by_tables, by_sweeps);
        }
        let passed = self.built_sieve().map_or(0, Sieved::spent);
        let tables_are_due = passed > self.numeration.allowance.budget.steps();
        self.tables_or(tables_are_due, by_tables, || {
            self.sieve_or_sweeps(length, &by_sieve, &by_sweeps)
        })
    }

    /// Tries brief sweeps, a cheap sieve, full sweeps and a dear sieve. A long word skips the middle
    /// two, since sweeps rarely finish one where the sieve is dear.
    fn sieve_or_sweeps<T>(
        &self,
        length: usize,
        by_sieve: impl Fn(&Sieved) -> Result<T, Error>,
        by_sweeps: impl Fn(&Searched<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(sieved) = self.built_sieve() {
            let answer = Some(by_sieve(sieved)).filter(is_final);
            return answer.unwrap_or_else(|| by_sweeps(&self.searched));
        }
        let steps = (self.brief.spent()).saturating_add(self.brief.expected_steps(length));
        let brief = (steps <= self.budget.steps() / TRIAL_SHARE).then(|| by_sweeps(&self.brief));
        if let Some(answer) = brief.filter(is_final) {
            return answer;
        }
        let (whole, scaled) = (
            &self.numeration.allowance,
            self.numeration.allowance.with(self.budget),
        );
        let through = |attempt: &Attempt<Sieved>, building: Allowance| {
            let build = || Sieved::new(self.numeration, building, for_questions(&scaled));
            attempt.answer(build, &by_sieve)
        };
        let by_dear_sieve = || through(&self.dear_sieve, for_sieve(whole));
        if length > SHORT || self.searched.spent() > whole.budget.steps() {
            return by_dear_sieve().unwrap_or_else(|| by_sweeps(&self.searched));
        }
        through(&self.cheap_sieve, scaled.clone()).unwrap_or_else(|| {
            match by_sweeps(&self.searched) {
                answer if is_final(&answer) => answer,
                refusal => by_dear_sieve().unwrap_or(refusal),
            }
        })
    }

    fn built_sieve(&self) -> Option<&Sieved> {
        (self.cheap_sieve.built.get()).or(self.dear_sieve.built.get())
    }

    /// Answers a question about `length` digits that a sieve does not help with.
    pub(super) fn answer_without_sieve<T>(
        &self,
        length: usize,
        by_tables: impl Fn(&Tabled<'a>) -> Result<T, Error>,
        by_sweeps: impl Fn(&Searched<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let expected = self.searched.expected_steps(length);
        let expected = (self.expected.fetch_add(expected, Relaxed)).saturating_add(expected);
        let tables_are_due = expected.max(self.searched.spent()) > self.budget.steps();
        self.tables_or(tables_are_due, by_tables, || by_sweeps(&self.searched))
    }

    /// Answers by tables or by a search, as the method has it.
    fn tables_or<T>(
        &self,
        tables_are_due: bool,
        by_tables: impl Fn(&Tabled<'a>) -> Result<T, Error>,
        by_search: impl Fn() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let build = || Tabled::new(self.numeration, self.method);
        match self.method {
            Method::Tables => return by_tables(self.tabled.get(build)?),
            Method::Search | Method::Sweeps => return by_search(),
            Method::Auto => {}
        }
        // Tables may lack the normalizer, or their transducer may be over budget.
        let by_tables = || self.tabled.answer(build, &by_tables);
        if self.tabled.built.get().is_some() || tables_are_due || self.tables_are_cheap()? {
            return by_tables().unwrap_or_else(by_search);
        }
        match by_search() {
            answer if is_final(&answer) => answer,
            refusal => by_tables().unwrap_or(refusal),
        }
    }

    fn tables_are_cheap(&self) -> Result<bool, Error> {
        if let Some(&are_cheap) = self.tables_are_cheap.get() {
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

/// A way to answer that is built when it is first needed, and may be refused.
#[derive(Debug)]
struct Attempt<W> {
    built: OnceLock<W>,
    failed: AtomicBool,
}

impl<W> Attempt<W> {
    const fn new() -> Self {
        Self {
            built: OnceLock::new(),
            failed: AtomicBool::new(false),
        }
    }

    fn has_failed(&self) -> bool {
        self.failed.load(Relaxed)
    }

    fn get(&self, build: impl FnOnce() -> Result<W, Error>) -> Result<&W, Error> {
        match self.built.get() {
            Some(way) => Ok(way),
            None => build().map(|way| self.built.get_or_init(|| way)),
        }
    }

    /// The answer, or `None` if another way is to be tried. A refused `build` is not tried again.
    fn answer<T>(
        &self,
        build: impl FnOnce() -> Result<W, Error>,
        ask: impl FnOnce(&W) -> Result<T, Error>,
    ) -> Option<Result<T, Error>> {
        if self.has_failed() {
            return None;
        }
        match self.get(build) {
            Ok(way) => Some(ask(way)).filter(is_final),
            Err(Error::Cancelled) => Some(Err(Error::Cancelled)),
            Err(_) => {
                self.failed.store(true, Relaxed);
                None
            }
        }
    }
}

/// Whether no other way is to be tried: after an answer, a refusal of the value itself, or a
/// cancellation.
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
        let answer =
            choice.answer_without_sieve(1, |_| noted('T', tables()), |_| noted('S', search()));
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
