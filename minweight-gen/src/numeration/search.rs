//! Which sieve a searcher's tables are made from.

use minweight_runtime::format::MAX_DEGREE;

use super::{Numeration, cached};
use crate::language::NormalForm;
use crate::tables::{AnyTables, SearchTables, Source};
use crate::{Error, Limit, TableMethod};

impl Numeration {
    /// The tables of [`TableMethod::Search`]. They need no DFA, and so reach far harder bases than
    /// [`tables`](Self::tables), with the same normal forms.
    ///
    /// # Errors
    ///
    /// [`Error::NotApplicable`] unless the alphabet is complete and the normal form is the default
    /// one; over budget; or if they exceed a limit of their format.
    pub fn search_tables(&self) -> Result<&SearchTables, Error> {
        cached(&self.caches.search_tables, || {
            let source = self.sieve_source()?;
            let meter = &mut self.allowance.meter("the sieve");
            SearchTables::new(&self.places, source, self.max_digit(), self.layout, meter)
        })
    }

    /// The tables of the method that was asked for.
    pub(crate) fn chosen_tables(&self) -> Result<AnyTables, Error> {
        match self.method {
            TableMethod::Automaton => Ok(AnyTables::Automata(Box::new(self.tables()?.clone()))),
            TableMethod::Search if self.recognizer_only => Err(Error::NotApplicable(
                "the search recognizes a word by normalizing it, so it has no recognizer alone",
            )),
            TableMethod::Search => Ok(AnyTables::Search(Box::new(self.search_tables()?.clone()))),
        }
    }

    /// Whether [`search_tables`](Self::search_tables) applies, which takes no construction to tell.
    pub(crate) fn can_search(&self) -> bool {
        self.is_complete() && self.has_default_form() && self.ring().degree() <= MAX_DEGREE
    }

    fn sieve_source(&self) -> Result<Source<'_>, Error> {
        let Some(completeness) = self.completeness else {
            return Err(Error::NotApplicable(
                "the search needs a complete alphabet with the absolute weight; a system over a \
                 digit set does without automata by itself, where its carries are few",
            ));
        };
        if !self.has_default_form() {
            return Err(Error::NotApplicable(
                "the search writes the default normal form: factors to avoid need their proof, \
                 and so the automata",
            ));
        }
        if self.ring().degree() > MAX_DEGREE {
            return Err(Limit::NormalizerDegree.error());
        }
        Ok(match self.normal_form {
            // The paper's forms have small DFAs.
            NormalForm::Avoiding(_) => Source::Form(self.normal_form_dfa()?),
            NormalForm::Greatest => Source::Losing {
                max_digit: completeness.least,
                greater_wins: completeness.holds_greatest,
            },
        })
    }
}
