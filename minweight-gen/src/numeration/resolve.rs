//! From what was asked for to a checked base or system.

use super::{Caches, Numeration};
use crate::alphabet::Alphabet;
use crate::complete::{Completeness, Witness, default_sequence, least_alphabet, useful_digits};
use crate::config::{Digits, Start};
use crate::language::{Factors, NormalForm};
use crate::meter::Meter;
use crate::ring::{Places, Ring, Sequence};
use crate::{AlphabetFault, Config, Error, StartFault, Weight};

/// Digits up to 127 leave gaps in any larger base.
const GREATEST_BASE: f64 = 256.0;

impl Config {
    /// Finds the alphabet and checks the options. Automata are built when they are asked for.
    ///
    /// # Errors
    ///
    /// If the alphabet is too small or beyond `i8`, if the start terms or the factors are unusable,
    /// or if finding out exceeds the budget.
    pub fn resolve(self) -> Result<Numeration, Error> {
        let ring = self.ring()?;
        let given = self.given_alphabet(&ring)?;
        let meter = &mut self.allowance.meter("the search for the alphabet");
        let witness = least_alphabet(&ring, meter)?;
        let weight = self.weight.unwrap_or_default();
        let alphabet = match given {
            Some(alphabet) => alphabet,
            None => Alphabet::up_to(self.largest_digit(&ring, &witness, meter)?, weight),
        };
        let sequence = match &self.start {
            Start::None => None,
            Start::Default => Some(default_sequence(&ring, &witness, meter)?),
            Start::Terms(terms) => Some(Sequence::new(&ring, terms)?),
        };
        let places = Places { ring, sequence };
        let completeness = self.completeness(&places, &alphabet, &witness, meter)?;
        let normal_form = match &self.factors {
            Some(factors) => {
                let factors = Factors {
                    without_opposites: !self.opposites,
                    ..factors.clone()
                };
                factors.check(&alphabet, &places)?;
                NormalForm::Avoiding(factors)
            }
            None => default_form(&places, completeness),
        };
        Ok(Numeration {
            allowance: self.allowance.clone(),
            layout: self.layout,
            method: self.method,
            recognizer_only: self.recognizer_only,
            places,
            alphabet,
            witness,
            completeness,
            normal_form,
            caches: Caches::default(),
        })
    }

    /// The arithmetic of the base, which takes no search.
    pub(crate) fn ring(&self) -> Result<Ring, Error> {
        match self.base.beta().lo() > GREATEST_BASE {
            true => Err(Error::DigitsBeyondI8 { requested: None }),
            false => Ring::new(&self.base),
        }
    }

    /// The alphabet, if it was given as a list or a window.
    fn given_alphabet(&self, ring: &Ring) -> Result<Option<Alphabet>, AlphabetFault> {
        match self.digits {
            Digits::Listed => {
                Alphabet::new(&self.listed, self.weight.unwrap_or_default()).map(Some)
            }
            Digits::Window(_) if ring.recurrence != [2] => Err(AlphabetFault::WindowBase),
            Digits::Window(_) if self.weight == Some(Weight::Absolute) => {
                Err(AlphabetFault::WindowWeight)
            }
            Digits::Window(width) => Alphabet::window(width).map(Some),
            Digits::Least | Digits::UpTo(_) | Digits::Full => Ok(None),
        }
    }

    /// The largest digit of an alphabet that was asked for by its size.
    fn largest_digit(
        &self,
        ring: &Ring,
        witness: &Witness,
        meter: &mut Meter<'_>,
    ) -> Result<i8, Error> {
        let (least, beyond) = (witness.max_digit, i64::from(i8::MAX) + 1);
        let requested = match self.digits {
            Digits::UpTo(requested) => requested,
            Digits::Full => useful_digits(ring, least, beyond, meter)? as u32,
            _ => least as u32,
        };
        i8::try_from(requested).map_err(|_| Error::DigitsBeyondI8 {
            requested: Some(requested),
        })
    }

    /// The evidence that words minimal over the alphabet are minimal among all words, if they are.
    /// An alphabet that was asked for by its size must reach every least absolute weight.
    fn completeness(
        &self,
        places: &Places,
        alphabet: &Alphabet,
        witness: &Witness,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Completeness>, Error> {
        let is_given = matches!(self.digits, Digits::Listed | Digits::Window(_));
        if is_given && !alphabet.may_be_complete() {
            return Ok(None);
        }
        match Completeness::prove(places, witness, alphabet.max_digit(), meter) {
            Ok(completeness) => Ok(alphabet.may_be_complete().then_some(completeness)),
            Err(Error::AlphabetTooSmall { .. } | Error::Start(StartFault::NotMinimal { .. }))
                if is_given =>
            {
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }
}

/// The paper's forms belong to complete alphabets.
pub(super) fn default_form(places: &Places, completeness: Option<Completeness>) -> NormalForm {
    match completeness {
        Some(_) => NormalForm::default_for(places),
        None => NormalForm::Greatest,
    }
}
