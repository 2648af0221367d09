//! What answers the questions about one base or system.
//!
//! In a hard base, finding the alphabet can take more than the budget, and most questions do not
//! need it. So it is found at once only if that is quick, and otherwise when a question does.

use std::cell::OnceCell;

use minweight_gen::solve::{self, Solver, Unresolved};
use minweight_gen::text::{Word, WordReader};
use minweight_gen::{Budget, Config, Error, Expansion, Numeration, StartFault};
use num_bigint::BigInt;

use crate::args::{Method, Setting};
use crate::failure::{Failure, Outcome};
use crate::output::joined;

/// What the alphabet may cost before the first question: a few hundredths of a second.
const QUICK: Budget = Budget::new(20_000_000, 50_000);

/// The numeration once it has been asked for, or why there is none.
pub type Slot = OnceCell<Result<Numeration, String>>;

/// Whether a command asks what is minimal, or only for values.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Minimality,
    Values,
}

pub struct Oracle<'a> {
    setting: &'a Setting,
    config: Config,
    method: solve::Method,
    /// What answers until the numeration is known.
    unresolved: Option<Unresolved>,
    numeration: &'a Slot,
    solver: OnceCell<Solver<'a>>,
}

impl<'a> Oracle<'a> {
    /// A fault of the options is reported here, once, and not for each question.
    pub fn new(setting: &'a Setting, method: Method, need: Need, slot: &'a Slot) -> Outcome<Self> {
        let config = setting.config(&setting.base()?)?;
        let may_wait = method != Method::Tables && !setting.has_factors();
        let waits = may_wait
            && match config.clone().budget(QUICK).resolve() {
                Err(Error::OverBudget(_)) => true,
                Err(Error::Start(StartFault::NotMinimal { .. }) | Error::Limit(_)) => {
                    need == Need::Values
                }
                _ => false,
            };
        // Without its alphabet, a system can only decode.
        let waits = waits && (need == Need::Values || !setting.is_system());
        let searching = || config.clone().budget(setting.effort.library_budget());
        let oracle = Self {
            setting,
            unresolved: (waits.then(|| Unresolved::new(&searching()))).transpose()?,
            config,
            method: match method {
                Method::Auto => solve::Method::Auto,
                Method::Tables => solve::Method::Tables,
                Method::Search => solve::Method::Search,
            },
            numeration: slot,
            solver: OnceCell::new(),
        };
        if !waits {
            let numeration = oracle.numeration()?;
            if method == Method::Tables && need == Need::Minimality {
                numeration.tables()?;
            }
        }
        Ok(oracle)
    }

    pub fn is_system(&self) -> bool {
        self.setting.is_system()
    }

    /// The numeration, if it has been found.
    pub fn known(&self) -> Option<&'a Numeration> {
        self.numeration.get()?.as_ref().ok()
    }

    /// The numeration, which is sought at most once.
    pub fn numeration(&self) -> Outcome<&'a Numeration> {
        let resolve = || self.setting.resolve_config(self.config.clone());
        let found = (self.numeration).get_or_init(|| resolve().map_err(|it| it.to_string()));
        found.as_ref().map_err(Failure::refused)
    }

    pub fn solver(&self) -> Outcome<&Solver<'a>> {
        let numeration = self.numeration()?;
        Ok(self.solver.get_or_init(|| {
            let solver = numeration.solver_with(self.method);
            solver.search_budget(self.setting.effort.library_budget())
        }))
    }

    /// Answers without the alphabet if that is still unknown and not needed.
    pub fn answer<T>(
        &self,
        early: impl FnOnce(&Unresolved) -> Result<Option<T>, Error>,
        solved: impl FnOnce(&Solver<'a>) -> Result<T, Error>,
    ) -> Outcome<T> {
        let unresolved = self.unresolved.as_ref().filter(|_| self.known().is_none());
        match unresolved.map(early).transpose()?.flatten() {
            Some(answer) => Ok(answer),
            None => Ok(solved(self.solver()?)?),
        }
    }

    /// Only the default start terms can make a word wait for the alphabet.
    pub fn decode(&self, word: &Word) -> Outcome<BigInt> {
        let unresolved = self.unresolved.as_ref().filter(|_| self.known().is_none());
        if let Some(value) = unresolved.map(|it| it.decode(word)).transpose()?.flatten() {
            return Ok(value);
        }
        let solver = match unresolved.and_then(Unresolved::likely_start) {
            Some(start) => self.solver().map_err(|failure| {
                Failure::refused(format!(
                    "this word reaches beyond the default terms that are known without the \
                     alphabet: give the start terms, such as `--start {}`",
                    joined(start, ",")
                ))
                .hint(&format!(
                    "the default ones need the alphabet, which was refused: {failure}"
                ))
            }),
            None => self.solver(),
        };
        Ok(solver?.decode(word)?)
    }

    /// A reader for the alphabet, as far as that is known.
    pub fn reader(&self) -> Outcome<WordReader> {
        let reader = match self.known() {
            Some(numeration) => WordReader::for_digits(numeration.alphabet().digits()),
            None => self.setting.reader(&self.setting.base()?)?,
        };
        Ok(reader.lsd(self.setting.is_lsd))
    }

    pub fn weigh(&self, word: &Expansion) -> u64 {
        match self.setting.digits.is_hamming() {
            true => word.digits.iter().filter(|&&digit| digit != 0).count() as u64,
            false => word.weight(),
        }
    }

    /// Whether each factor of a minimal word is minimal, as far as that is known.
    pub fn is_complete(&self) -> bool {
        (self.known()).map_or(!self.setting.digits.is_chosen(), Numeration::is_complete)
    }
}
