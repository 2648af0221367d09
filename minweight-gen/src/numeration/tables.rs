//! Which automata the runtime's tables are made from.
//!
//! As a rule those are the DFAs of the minimal words and of the normal forms. A system over a digit
//! set can do without either, by following carries at run time. It gives the same answers, so the
//! choice is one of speed and size.

use minweight_runtime::Layout;
use minweight_runtime::format::MAX_DEGREE;

use super::{Numeration, resolve};
use crate::alphabet::{Alphabet, Weight};
use crate::automata::Dfa;
use crate::complete::Completeness;
use crate::language::NormalForm;
use crate::meter::Allowance;
use crate::tables::digit_set::{PackedCarries, is_binary};
use crate::tables::{Ordinary, Sources, Tables};
use crate::{Budget, Error, Limit};

/// Automata that are optional get this many steps for each state of the budget: by default a
/// twentieth of the steps, which an unoptimized macro spends in well under a second. The command
/// and the macros allow equally many states, so they make the same tables.
const TRIAL_STEPS_PER_STATE: u64 = 20;

const STAGE: &str = "the normalizer's tables";

impl Numeration {
    pub(super) fn build_tables(&self, layout: Layout) -> Result<Tables, Error> {
        // No budget lifts this limit, so none is spent on the automata first.
        if !self.recognizer_only && self.ring().degree() > MAX_DEGREE {
            return Err(Limit::NormalizerDegree.error());
        }
        let needs_automata = self.is_complete()
            || self.places.go_on_for_ever()
            || self.normal_form != NormalForm::Greatest;
        if needs_automata {
            return self.tables_of_automata(layout);
        }
        if self.recognizer_only {
            let by_automata = Error::unless_cancelled(self.tables_of_automata(layout))?;
            return by_automata.or_else(|of_automata| {
                let by_carries = self.tables_of_carries(None, layout);
                by_carries.map_err(|of_carries| self.actionable(None, of_carries, of_automata))
            });
        }
        let trial = self.with_allowance(self.trial_allowance());
        let minimal = Error::unless_cancelled(trial.minimal_dfa())?.ok();
        // In base 2 the carries are the faster, and elsewhere the automata.
        if minimal.is_some() && !is_binary(&self.places) {
            let by_automata = trial.pack_automata(layout, &self.allowance);
            if let Ok(tables) = Error::unless_cancelled(by_automata)? {
                return Ok(tables);
            }
        }
        Error::unless_cancelled(self.tables_of_carries(minimal, layout))?.or_else(|of_carries| {
            let by_automata = self.tables_of_automata(layout);
            by_automata.map_err(|of_automata| self.actionable(minimal, of_carries, of_automata))
        })
    }

    /// The refusal to report when neither the automata nor the carries, with this `minimal`, gave tables.
    ///
    /// The carries are finitely many, while the automata may not exist at all. So a limit or a budget
    /// that stopped the carries is what stands in the way. Their other refusals are about the complete
    /// alphabet under the engine, which nobody asked for.
    fn actionable(&self, minimal: Option<&Dfa>, of_carries: Error, of_automata: Error) -> Error {
        // An engine reads a digit against one of at least 1, and the rivals read two of the alphabet.
        let least_span = match minimal {
            Some(_) => i64::from(self.max_digit()) + 1,
            None => self.alphabet.span(),
        };
        match of_carries {
            _ if matches!(of_automata, Error::Cancelled) => of_automata,
            Error::Limit(_) | Error::Cancelled => of_carries,
            // A larger budget is no advice if it only leads to the limit.
            Error::OverBudget(_) => {
                match PackedCarries::are_too_many(&self.places, least_span, &self.allowance) {
                    Ok(true) => Limit::RecodingCarries.error(),
                    Ok(false) => of_carries,
                    Err(error) => error,
                }
            }
            _ => of_automata,
        }
    }

    fn trial_allowance(&self) -> Allowance {
        let budget = self.allowance.budget;
        let steps = budget.states().saturating_mul(TRIAL_STEPS_PER_STATE);
        let trial = Budget::new(steps.min(budget.steps()), budget.states());
        self.allowance.with(trial.with_bytes(budget.bytes()))
    }

    fn tables_of_automata(&self, layout: Layout) -> Result<Tables, Error> {
        self.pack_automata(layout, &self.allowance)
    }

    /// Builds the automata within the numeration's own budget, and packs them within `allowance`.
    fn pack_automata(&self, layout: Layout, allowance: &Allowance) -> Result<Tables, Error> {
        let minimal = self.minimal_dfa()?;
        let form = (!self.recognizer_only).then(|| self.normal_form_dfa());
        let sources = Sources {
            places: &self.places,
            digit_set: (!self.is_complete()).then_some(&self.alphabet),
            minimal,
            form: form.transpose()?,
        };
        Tables::new(&sources, layout, &mut allowance.meter(STAGE))
    }

    fn tables_of_carries(&self, minimal: Option<&Dfa>, layout: Layout) -> Result<Tables, Error> {
        let complete;
        let ordinary = if self.recognizer_only {
            Ordinary::RecognizerOnly
        } else if is_binary(&self.places) {
            Ordinary::Binary
        } else {
            complete = self.over_least_alphabet()?;
            Ordinary::Form(complete.normal_form_dfa()?)
        };
        let meter = &mut self.allowance.meter(STAGE);
        Tables::of_digit_set(
            &self.places,
            &self.alphabet,
            minimal,
            ordinary,
            layout,
            meter,
        )
    }

    /// The same places with their least complete alphabet and its default form.
    fn over_least_alphabet(&self) -> Result<Self, Error> {
        let meter = &mut self.allowance.meter("the search for the alphabet");
        let found = Completeness::prove(&self.places, &self.witness, i8::MAX, meter)?;
        let completeness = Some(Completeness {
            useful: found.least,
            ..found
        });
        Ok(Self {
            alphabet: Alphabet::up_to(found.least, Weight::Absolute),
            normal_form: resolve::default_form(&self.places, completeness),
            completeness,
            ..self.with_allowance(self.allowance.clone())
        })
    }
}
