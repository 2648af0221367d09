//! How the normal form is picked from the minimal expansions of its value.

use crate::automata::Dfa;
use crate::language::NormalForm;
use crate::search::Paths;
use crate::{Error, Expansion, Numeration};

#[derive(Debug)]
pub(super) enum Rule {
    /// The greatest of those with digits up to this.
    Greatest(i8),
    Accepted(Dfa),
}

impl Rule {
    /// A user's factors are proved first, which takes the automata.
    pub(super) fn new(numeration: &Numeration) -> Result<Self, Error> {
        let alphabet = numeration.form_alphabet();
        Ok(match numeration.normal_form() {
            NormalForm::Greatest => Self::Greatest(alphabet.max_digit()),
            NormalForm::Avoiding(factors) if numeration.has_default_form() => {
                Self::Accepted(factors.language(&alphabet, numeration.places()))
            }
            NormalForm::Avoiding(_) => Self::Accepted(numeration.normal_form_dfa()?.clone()),
        })
    }

    /// The largest digit of a normal form.
    pub(super) fn max_digit(&self) -> i8 {
        match self {
            Self::Greatest(max_digit) => *max_digit,
            Self::Accepted(dfa) => dfa.max_digit(),
        }
    }

    /// The normal form with its padding, if it is among `paths`.
    pub(super) fn pick(&self, paths: Paths) -> Option<Expansion> {
        match self {
            Self::Greatest(most) => {
                let within = paths.restricted(|_, digit| digit.abs() <= *most);
                within.map(|paths| paths.greatest())
            }
            Self::Accepted(dfa) => paths.accepted_by(dfa),
        }
    }
}
