//! A checked base or system, and the stages that lead from it to tables.

mod resolve;
mod search;
mod tables;

use std::sync::OnceLock;

use minweight_runtime::Layout;

use crate::algebra::Base;
use crate::alphabet::Alphabet;
use crate::automata::Dfa;
use crate::carries::{Graph, weight_bounds};
use crate::complete::{Completeness, Witness, useful_digits};
use crate::language::{
    Contest, NormalForm, Setting, TheoremD, Transducer, ZeroAutomaton, prove_normal_form,
    unbeaten_within,
};
use crate::meter::Allowance;
use crate::ring::{Places, Ring, Sequence};
use crate::tables::{SearchTables, Tables};
use crate::{Error, TableMethod};

/// A real base or an integer system with its alphabet and normal form, made by
/// [`Config::resolve`](crate::Config::resolve). Each automaton is built on first use, within the
/// budget, and then kept.
///
/// ```
/// use minweight_gen::Config;
///
/// let plastic = Config::parse("x^3 - x - 1")?.resolve()?;
/// assert_eq!(plastic.minimal_dfa()?.states(), 43);
///
/// let automaton = plastic.tables()?.automaton().unwrap();
/// let mut buffer = vec![0; automaton.buffer_len(2)];
/// let word = automaton.normalize(&[1, 1], &mut buffer).unwrap();
/// assert_eq!((word.digits, word.exponent), (&[1][..], 3));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Debug)]
pub struct Numeration {
    places: Places,
    alphabet: Alphabet,
    witness: Witness,
    /// `None` if words are minimal only among those over the alphabet.
    completeness: Option<Completeness>,
    normal_form: NormalForm,
    pub(crate) allowance: Allowance,
    pub(crate) layout: Layout,
    method: TableMethod,
    pub(crate) recognizer_only: bool,
    caches: Caches,
}

#[derive(Debug, Default)]
struct Caches {
    carries: OnceLock<Graph>,
    weights: OnceLock<Vec<i32>>,
    minimal_dfa: OnceLock<Dfa>,
    normal_form_dfa: OnceLock<Dfa>,
    tables: OnceLock<Tables>,
    search_tables: OnceLock<SearchTables>,
}

impl Numeration {
    /// The base β.
    #[must_use]
    pub const fn base(&self) -> &Base {
        &self.places.ring.base
    }

    /// The terms, if this is an integer system.
    #[must_use]
    pub const fn sequence(&self) -> Option<&Sequence> {
        self.places.sequence.as_ref()
    }

    /// The digits and their weight.
    #[must_use]
    pub const fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether a word that is minimal over the alphabet is minimal among words with any digits: the
    /// paper's condition (D_B). Then every value has a word, and every factor of a minimal word is
    /// minimal. Only [`Config::alphabet`](crate::Config::alphabet), a window or the Hamming weight
    /// can make it false.
    #[must_use]
    pub const fn is_complete(&self) -> bool {
        self.completeness.is_some()
    }

    /// The largest absolute value of a digit of the alphabet.
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.alphabet.max_digit()
    }

    /// The real base's least alphabet, and the word that shows (D_B) for it.
    #[must_use]
    pub const fn witness(&self) -> &Witness {
        &self.witness
    }

    /// The largest digit in any minimal expansion in the real base: the alphabet of the paper's
    /// main theorem.
    ///
    /// # Errors
    ///
    /// If it is beyond `i8`, or over budget.
    pub fn full_max_digit(&self) -> Result<i8, Error> {
        let meter = &mut self.allowance.meter("the search for the full alphabet");
        let most = i64::from(i8::MAX) + 1;
        let full = useful_digits(self.ring(), self.witness.max_digit, most, meter)?;
        i8::try_from(full).map_err(|_| Error::DigitsBeyondI8 { requested: None })
    }

    /// The rule of the normal form.
    #[must_use]
    pub const fn normal_form(&self) -> &NormalForm {
        &self.normal_form
    }

    /// The minimal DFA of the words of least weight, the paper's M_β, M_F, M_T or M_S.
    ///
    /// # Errors
    ///
    /// Over budget, or [`Error::Unproved`] for an alphabet that is not complete.
    pub fn minimal_dfa(&self) -> Result<&Dfa, Error> {
        cached(&self.caches.minimal_dfa, || {
            let stage = "the automaton of minimal words";
            let dfa = self.unbeaten(Contest::Weight, stage)?;
            Ok(dfa.over(self.max_digit(), |_| true))
        })
    }

    /// The minimal DFA of the normal forms, with any padding by zeros that keeps the value. Its
    /// alphabet is the one of the normal form.
    ///
    /// # Errors
    ///
    /// If the factors to avoid define no unique minimal form, or over budget.
    pub fn normal_form_dfa(&self) -> Result<&Dfa, Error> {
        cached(&self.caches.normal_form_dfa, || match &self.normal_form {
            NormalForm::Greatest => {
                let contest = match self.completeness.is_some_and(|it| it.holds_greatest) {
                    true => Contest::Greatest,
                    false => Contest::GreatestInAlphabet,
                };
                let stage = "the automaton of normal forms";
                self.unbeaten(contest, stage)
            }
            NormalForm::Avoiding(factors) => {
                let form = factors.language(&self.form_alphabet(), &self.places);
                let meter = &mut self.allowance.meter("the proof of the normal form");
                prove_normal_form(self.setting()?, self.minimal_dfa()?, &form, meter)?;
                Ok(form)
            }
        })
    }

    /// The transducer from minimal words to their normal forms, the paper's N_β.
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa).
    pub fn transducer(&self) -> Result<Transducer, Error> {
        let (minimal, form) = (self.minimal_dfa()?, self.normal_form_dfa()?);
        let meter = &mut self.allowance.meter("the normalizing transducer");
        Transducer::between(self.setting()?, minimal, form, meter)
    }

    /// The automaton of the words of value 0 over the differences of two digits, the paper's A_β.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn zero_automaton(&self) -> Result<ZeroAutomaton, Error> {
        let meter = &mut self.allowance.meter("the zero automaton");
        Ok(ZeroAutomaton {
            base: self.base().clone(),
            graph: Graph::within(&self.places, &self.alphabet, meter)?,
            max_digit: self.alphabet.span(),
        })
    }

    /// The runtime's tables for [`TableMethod::Automaton`], whichever method was asked for.
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa), or if they exceed a limit of their format.
    pub fn tables(&self) -> Result<&Tables, Error> {
        cached(&self.caches.tables, || self.build_tables(self.layout))
    }

    /// The size of the tables in either layout.
    ///
    /// # Errors
    ///
    /// As [`tables`](Self::tables).
    pub fn table_bytes(&self, layout: Layout) -> Result<usize, Error> {
        Ok(self.build_tables(layout)?.bytes())
    }

    /// The same base or system under another budget, with nothing built yet.
    pub(crate) fn with_allowance(&self, allowance: Allowance) -> Self {
        Self {
            places: self.places.clone(),
            alphabet: self.alphabet.clone(),
            witness: self.witness.clone(),
            normal_form: self.normal_form.clone(),
            allowance,
            caches: Caches::default(),
            ..*self
        }
    }

    pub(crate) const fn places(&self) -> &Places {
        &self.places
    }

    pub(crate) const fn ring(&self) -> &Ring {
        &self.places.ring
    }

    /// The digits that normal forms keep to.
    pub(crate) fn form_alphabet(&self) -> Alphabet {
        let Some(Completeness { least, .. }) = self.completeness else {
            return self.alphabet.clone();
        };
        let largest = match &self.normal_form {
            NormalForm::Avoiding(factors) => factors.largest_digit().max(least),
            NormalForm::Greatest => least,
        };
        Alphabet::up_to(largest, self.alphabet.weight())
    }

    /// Whether the normal form is one that is known to be right without its automaton.
    pub(crate) fn has_default_form(&self) -> bool {
        self.normal_form == resolve::default_form(&self.places, self.completeness)
    }

    /// The carries between a word and a rival or normal form.
    pub(crate) fn carries(&self) -> Result<&Graph, Error> {
        cached(&self.caches.carries, || {
            let meter = &mut self.allowance.meter("the carry automaton");
            match self.completeness {
                Some(Completeness { useful, .. }) => {
                    let span = i64::from(useful) + i64::from(self.form_alphabet().max_digit());
                    Graph::new(&self.places, span, meter)
                }
                None => Graph::within(&self.places, &self.alphabet, meter),
            }
        })
    }

    pub(crate) fn setting(&self) -> Result<Setting<'_>, Error> {
        Ok(Setting {
            places: &self.places,
            graph: self.carries()?,
        })
    }

    /// The words that win this contest, over the part of the alphabet that they can use.
    fn unbeaten(&self, contest: Contest, stage: &'static str) -> Result<Dfa, Error> {
        let (setting, meter) = (self.setting()?, &mut self.allowance.meter(stage));
        let Some(Completeness { least, useful, .. }) = self.completeness else {
            return unbeaten_within(setting, &self.alphabet, contest, meter);
        };
        let weights = cached(&self.caches.weights, || {
            let meter = &mut self.allowance.meter("the weights of the carries");
            weight_bounds(setting.graph, self.sequence(), meter)
        })?;
        let max_digit = if contest == Contest::Weight {
            useful
        } else {
            least
        };
        let theorem = TheoremD {
            contest,
            weights,
            max_digit,
            rival_digit: least,
        };
        theorem.unbeaten_words(setting, meter)
    }
}

fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => build().map(|value| cell.get_or_init(|| value)),
    }
}
