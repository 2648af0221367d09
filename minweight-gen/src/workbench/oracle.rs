//! What answers the questions about one base or system, and keeps what was built for them.
//!
//! In a hard base, finding the alphabet can take more than the budget, and most questions do not
//! need it. So it is found at once only if that is quick, and otherwise when a question does.

use self_cell::self_cell;

use super::kept::{Kept, optional};
use super::setting::Setting;
use super::{Mean, Refusal};
use crate::analysis::{DigitMap, Growth};
use crate::solve::{Method, Solver, Unresolved};
use crate::text::WordReader;
use crate::{Budget, Config, Error, Numeration, StartFault};

/// What the alphabet may cost before the first question: a few hundredths of a second.
const QUICK: Budget = Budget::new(20_000_000, 50_000);

/// A question may spend this part of its budget before the alphabet is sought after all.
const BRIEF_SHARE: u64 = 10;

/// Whether a question asks what is minimal, or only for a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    Minimality,
    Values,
}

/// Which questions go ahead without the alphabet, after a quick try for it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Ahead {
    None,
    /// There is no alphabet to be had, which a value can do without.
    Values,
    All,
}

/// What borrows the numeration.
#[derive(Debug)]
struct Tools<'a> {
    reader: WordReader,
    solver: Solver<'a>,
    digit_map: Kept<DigitMap<'a>>,
}

self_cell! {
    struct Resolved {
        owner: Numeration,
        #[not_covariant]
        dependent: Tools,
    }
    impl {Debug}
}

#[derive(Debug)]
pub(super) struct Oracle {
    pub(super) setting: Setting,
    ahead: Kept<Ahead>,
    /// What answers until the numeration is known.
    unresolved: Kept<Unresolved>,
    /// The same with a small budget.
    brief: Kept<Unresolved>,
    resolved: Kept<Resolved>,
    pub(super) longest_count: Kept<usize>,
    pub(super) mean: Kept<Mean>,
    pub(super) growth: Kept<Option<Growth>>,
}

impl Oracle {
    pub(super) fn new(setting: Setting) -> Self {
        Self {
            setting,
            ahead: Kept::default(),
            unresolved: Kept::default(),
            brief: Kept::default(),
            resolved: Kept::default(),
            longest_count: Kept::default(),
            mean: Kept::default(),
            growth: Kept::default(),
        }
    }

    /// Builds what every question of this need takes.
    pub(super) fn prepare(&self, need: Need) -> Result<(), Refusal> {
        if self.unresolved(need)?.is_none() {
            let numeration = self.numeration()?;
            if self.setting.options.method == Method::Tables && need == Need::Minimality {
                numeration.tables()?;
            }
        }
        Ok(())
    }

    /// The numeration, if it has been found.
    pub(super) fn known(&self) -> Option<&Numeration> {
        self.resolved.known().map(Resolved::borrow_owner)
    }

    pub(super) fn numeration(&self) -> Result<&Numeration, Refusal> {
        self.resolved().map(Resolved::borrow_owner)
    }

    pub(super) fn solve<T>(
        &self,
        ask: impl FnOnce(&Solver<'_>) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let resolved = self.resolved()?;
        Ok(resolved.with_dependent(|_, tools| ask(&tools.solver))?)
    }

    pub(super) fn with_digit_map<T>(
        &self,
        ask: impl FnOnce(&DigitMap<'_>) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        self.resolved()?.with_dependent(|numeration, tools| {
            Ok(ask(tools.digit_map.get(|| Ok(numeration.digit_map()?))?)?)
        })
    }

    /// Answers without the alphabet if that is still unknown and not needed. The alphabet opens the
    /// way to a sieve, so it is sought once the answers without it have cost about as much.
    pub(super) fn answer<T>(
        &self,
        early: impl Fn(&Unresolved) -> Result<Option<T>, Error>,
        solved: impl FnOnce(&Solver<'_>) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let Some(patient) = self.unresolved(Need::Minimality)? else {
            return self.solve(solved);
        };
        let budget = self.setting.options.effort.for_searches();
        let brief = self.brief.get(|| {
            let budget = Budget::new(budget.steps() / BRIEF_SHARE, budget.states());
            Ok(Unresolved::new(
                &self.setting.config.clone().budget(budget),
            )?)
        })?;
        let answer = match (brief.spent() < budget.steps()).then(|| early(brief)) {
            Some(Err(Error::OverBudget(_))) | None => match optional(self.resolved())? {
                Some(_) => None,
                None => early(patient)?,
            },
            Some(answer) => answer?,
        };
        answer.map_or_else(|| self.solve(solved), Ok)
    }

    /// A reader for the alphabet, as far as that is known.
    pub(super) fn reader(&self) -> WordReader {
        match self.resolved.known() {
            Some(resolved) => resolved.with_dependent(|_, tools| tools.reader),
            None => self.setting.reader,
        }
    }

    /// Whether each factor of a minimal word is minimal, as far as that is known.
    pub(super) fn is_complete(&self) -> bool {
        let is_chosen = self.setting.options.alphabet.is_some() || self.setting.notation.is_hamming;
        self.known().map_or(!is_chosen, Numeration::is_complete)
    }

    /// What answers in place of the numeration, if questions of this need do not wait for that.
    pub(super) fn unresolved(&self, need: Need) -> Result<Option<&Unresolved>, Refusal> {
        let setting = &self.setting;
        // Without its alphabet, a system can only decode.
        let must_wait = setting.options.method == Method::Tables
            || setting.has_factors()
            || (setting.is_system() && need == Need::Minimality);
        if must_wait || self.resolved.known().is_some() {
            return Ok(None);
        }
        match (self.ahead.get(|| self.try_quickly())?, need) {
            (Ahead::None, _) | (Ahead::Values, Need::Minimality) => return Ok(None),
            (Ahead::All, _) | (Ahead::Values, Need::Values) => {}
        }
        let unresolved = self.unresolved.get(|| {
            let budget = setting.options.effort.for_searches();
            Ok(Unresolved::new(&setting.config.clone().budget(budget))?)
        });
        unresolved.map(Some)
    }

    fn try_quickly(&self) -> Result<Ahead, Refusal> {
        let config = &self.setting.config;
        match config.clone().budget(QUICK).resolve() {
            Ok(found) => {
                let numeration = found.with_allowance(config.allowance.clone());
                self.resolved.get(|| Ok(self.with_tools(numeration)))?;
                Ok(Ahead::None)
            }
            Err(Error::OverBudget(_)) => Ok(Ahead::All),
            Err(Error::Start(StartFault::NotMinimal { .. }) | Error::Limit(_)) => Ok(Ahead::Values),
            Err(error) => Err(error.into()),
        }
    }

    fn resolved(&self) -> Result<&Resolved, Refusal> {
        let resolve = || self.resolve(self.setting.config.clone());
        self.resolved.get(|| Ok(self.with_tools(resolve()?)))
    }

    /// Proves the user's factors at once: if they define no form, no answer is given.
    pub(super) fn resolve(&self, config: Config) -> Result<Numeration, Refusal> {
        let numeration = config.resolve()?;
        if self.setting.has_factors() {
            numeration.normal_form_dfa().map_err(|error| match error {
                Error::NormalForm(_) if self.setting.options.style.lsd => {
                    Refusal::from(error).hint("these words have the most significant digit first")
                }
                _ => error.into(),
            })?;
        }
        Ok(numeration)
    }

    fn with_tools(&self, numeration: Numeration) -> Resolved {
        let options = &self.setting.options;
        Resolved::new(numeration, |numeration| {
            let solver = numeration.solver_with(options.method);
            Tools {
                reader: WordReader::for_digits(numeration.alphabet().digits())
                    .lsd(options.style.lsd),
                solver: solver.search_budget(options.effort.for_searches()),
                digit_map: Kept::default(),
            }
        })
    }
}
