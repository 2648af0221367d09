//! A checked base or system, and the stages that lead from it to tables.

use std::sync::OnceLock;

use minweight_runtime::Layout;

use crate::algebra::Base;
use crate::automata::Dfa;
use crate::budget::Allowance;
use crate::carries::{Graph, Ring, Witness, least_alphabet, useful_digits, weight_bounds};
use crate::config::{Alphabet, Start};
use crate::language::{
    Contest, NormalForm, Rivals, Setting, Transducer, ZeroAutomaton, prove_normal_form,
    unbeaten_words,
};
use crate::system::{Fit, Sequence, default_sequence, fit_alphabet};
use crate::tables::Tables;
use crate::{Config, Error};

/// A real base or an integer system with its alphabet and normal form, made by
/// [`Config::resolve`]. Each automaton is built on first use, within the budget, and then kept.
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
    pub(crate) ring: Ring,
    pub(crate) allowance: Allowance,
    pub(crate) layout: Layout,
    pub(crate) recognizer_only: bool,
    witness: Witness,
    sequence: Option<Sequence>,
    /// The least alphabet of the base or system.
    fit: Fit,
    max_digit: i8,
    /// No larger digit of the alphabet occurs in a minimal word.
    useful_digit: i8,
    /// The largest digit of a normal form.
    form_digit: i8,
    normal_form: NormalForm,
    carries: OnceLock<(Graph, Vec<i32>)>,
    minimal_dfa: OnceLock<Dfa>,
    normal_form_dfa: OnceLock<Dfa>,
    tables: OnceLock<Tables>,
}

impl Numeration {
    pub(crate) fn new(config: Config) -> Result<Self, Error> {
        // Digits up to 127 leave gaps in a base above 255.
        if config.base.beta().lo() > 256.0 {
            return Err(Error::DigitsBeyondI8 { requested: None });
        }
        let ring = Ring::new(&config.base)?;
        let meter = &mut config.allowance.meter("the search for the alphabet");
        let witness = least_alphabet(&ring, meter)?;
        let least = witness.max_digit;
        let requested = match config.alphabet {
            Alphabet::Least => least as u32,
            Alphabet::UpTo(requested) => requested,
            Alphabet::Full => useful_digits(&ring, least, i64::from(i8::MAX) + 1, meter)? as u32,
        };
        let max_digit = i8::try_from(requested).map_err(|_| Error::DigitsBeyondI8 {
            requested: Some(requested),
        })?;
        let sequence = match &config.start {
            Start::None => None,
            Start::Default => Some(default_sequence(&ring, &witness, meter)?),
            Start::Terms(terms) => Some(Sequence::new(&ring, terms)?),
        };
        let (fit, useful_digit) = match &sequence {
            Some(sequence) => (
                fit_alphabet(&ring, sequence, &witness, requested, meter)?,
                max_digit,
            ),
            None if max_digit < least => return Err(Error::AlphabetTooSmall { requested, least }),
            None => (
                Fit {
                    max_digit: least,
                    holds_greatest: true,
                },
                useful_digits(&ring, least, max_digit.into(), meter)? as i8,
            ),
        };
        let (normal_form, form_digit) = match config.factors {
            Some(factors) => {
                let largest = factors.largest_digit(max_digit, sequence.is_some())?;
                (NormalForm::Avoiding(factors), largest.max(fit.max_digit))
            }
            None => (
                NormalForm::default_for(&ring, sequence.as_ref()),
                fit.max_digit,
            ),
        };
        Ok(Self {
            ring,
            allowance: config.allowance,
            layout: config.layout,
            recognizer_only: config.recognizer_only,
            witness,
            sequence,
            fit,
            max_digit,
            useful_digit,
            form_digit,
            normal_form,
            carries: OnceLock::new(),
            minimal_dfa: OnceLock::new(),
            normal_form_dfa: OnceLock::new(),
            tables: OnceLock::new(),
        })
    }

    /// The base β.
    #[must_use]
    pub const fn base(&self) -> &Base {
        &self.ring.base
    }

    /// The terms, if this is an integer system.
    #[must_use]
    pub const fn sequence(&self) -> Option<&Sequence> {
        self.sequence.as_ref()
    }

    /// The alphabet is `-max_digit..=max_digit`.
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.max_digit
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
        let full = useful_digits(&self.ring, self.witness.max_digit, most, meter)?;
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
    /// Over budget.
    pub fn minimal_dfa(&self) -> Result<&Dfa, Error> {
        cached(&self.minimal_dfa, || {
            let stage = "the automaton of minimal words";
            let dfa = self.unbeaten(Contest::Weight, self.useful_digit, stage)?;
            Ok(widened(&dfa, self.max_digit))
        })
    }

    /// The minimal DFA of the normal forms, with any padding by zeros that keeps the value. Its
    /// alphabet is the one of the normal form.
    ///
    /// # Errors
    ///
    /// If the factors to avoid define no unique minimal form, or over budget.
    pub fn normal_form_dfa(&self) -> Result<&Dfa, Error> {
        cached(&self.normal_form_dfa, || match &self.normal_form {
            NormalForm::Greatest => {
                let contest = match self.fit.holds_greatest {
                    true => Contest::Greatest,
                    false => Contest::GreatestInAlphabet,
                };
                let stage = "the automaton of normal forms";
                self.unbeaten(contest, self.form_digit, stage)
            }
            NormalForm::Avoiding(factors) => {
                let form = factors.language(self.form_digit, self.sequence.is_some());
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

    /// The automaton of the words with value 0 and digits up to twice the largest, the paper's A_β.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn zero_automaton(&self) -> Result<ZeroAutomaton, Error> {
        let max_digit = 2 * i64::from(self.max_digit);
        let meter = &mut self.allowance.meter("the zero automaton");
        Ok(ZeroAutomaton {
            base: self.base().clone(),
            graph: Graph::new(&self.ring, self.sequence(), max_digit, meter)?,
            max_digit,
        })
    }

    /// The runtime's tables.
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa), or if they exceed a limit of their format.
    pub fn tables(&self) -> Result<&Tables, Error> {
        cached(&self.tables, || Tables::new(self, self.layout))
    }

    /// The size of the tables in either layout.
    ///
    /// # Errors
    ///
    /// As [`tables`](Self::tables).
    pub fn table_bytes(&self, layout: Layout) -> Result<usize, Error> {
        Ok(Tables::new(self, layout)?.bytes())
    }

    /// The carries between a word and a rival or normal form, and their weight bounds.
    fn carries(&self) -> Result<&(Graph, Vec<i32>), Error> {
        cached(&self.carries, || {
            let span = i64::from(self.useful_digit) + i64::from(self.form_digit);
            let meter = &mut self.allowance.meter("the carry automaton");
            let graph = Graph::new(&self.ring, self.sequence(), span, meter)?;
            let weights = weight_bounds(&graph, self.sequence(), meter)?;
            Ok((graph, weights))
        })
    }

    pub(crate) fn setting(&self) -> Result<Setting<'_>, Error> {
        Ok(Setting {
            ring: &self.ring,
            graph: &self.carries()?.0,
            is_system: self.sequence.is_some(),
        })
    }

    fn unbeaten(&self, contest: Contest, max_digit: i8, stage: &'static str) -> Result<Dfa, Error> {
        let (graph, weights) = self.carries()?;
        let meter = &mut self.allowance.meter(stage);
        let digits = (max_digit, self.fit.max_digit);
        let rivals = Rivals::new(graph, weights, contest, digits, meter)?;
        unbeaten_words(self.setting()?, rivals, meter)
    }
}

fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => build().map(|value| cell.get_or_init(|| value)),
    }
}

/// The same language over a larger alphabet.
fn widened(dfa: &Dfa, max_digit: i8) -> Dfa {
    let states = || 0..dfa.states() as u32;
    let row = |state: u32| {
        (-max_digit..=max_digit).map(move |digit| dfa.next(state, digit).unwrap_or(Dfa::DEAD))
    };
    let accepting = states().map(|state| dfa.is_accepting(state)).collect();
    Dfa::from_rows(max_digit, states().flat_map(row).collect(), accepting)
}
