//! `info`: the facts about a base or system.

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use super::kept::optional;
use super::word::Notation;
use super::{Refusal, WeightedWord, Workbench, keys};
use crate::algebra::{Base, Complex, Polynomial};
use crate::export::Lighter;
use crate::language::{NormalForm, ZeroState};
use crate::{Alphabet, Layout, Numeration};

/// The decimal places of [`BaseFacts::beta_decimal`].
const BETA_PLACES: usize = 30;

/// What [`Workbench::info`] adds on request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extras {
    /// The minimal forbidden factors with up to so many digits.
    pub forbidden: Option<usize>,
    /// The carries, each with its weight.
    pub carries: bool,
}

/// The answer of [`Workbench::info`]. A size that is `None` is out of reach. Factors are in the
/// order of the [`Style`](super::Style).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// β and its conjugates.
    #[serde(flatten)]
    pub base: BaseFacts,
    /// The alphabet, the terms and the normal form.
    #[serde(flatten)]
    pub digits: DigitFacts,
    /// The states of the recognizer, without the dead one.
    pub states: usize,
    /// The sizes of the other automata, and of the tables.
    #[serde(flatten)]
    pub sizes: Sizes,
    /// The paper's S_β.
    #[serde(flatten)]
    pub lighter: LighterFacts,
    /// The forbidden factors, shortest first, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forbidden: Option<Vec<Vec<i8>>>,
}

/// A field of an [`Info`], as [`Workbench::info_in_parts`] shows it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum InfoPart<'a> {
    /// [`Info::base`].
    Base(&'a BaseFacts),
    /// [`Info::digits`].
    Digits(&'a DigitFacts),
    /// [`Info::states`].
    States(usize),
    /// [`Info::sizes`].
    Sizes(&'a Sizes),
    /// [`Info::lighter`].
    Lighter(&'a LighterFacts),
    /// [`Info::forbidden`].
    Forbidden(&'a [Vec<i8>]),
}

/// The facts about β, which take no search.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BaseFacts {
    /// Its minimal polynomial.
    #[serde(serialize_with = "keys::text")]
    pub polynomial: Polynomial,
    /// The coefficients of that, highest degree first.
    #[serde(serialize_with = "keys::texts")]
    pub coefficients: Vec<BigInt>,
    /// Its name, such as `golden`.
    pub name: Option<&'static str>,
    /// The nearest float.
    pub beta: f64,
    /// Its decimal, to 30 places.
    pub beta_decimal: String,
    /// The other roots, unless they are too close together to tell apart.
    pub conjugates: Option<Vec<Conjugate>>,
}

/// A root of the polynomial other than β.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Conjugate {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
    /// The absolute value.
    pub modulus: f64,
}

/// The facts about the words, which take the alphabet but no automaton.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DigitFacts {
    /// The largest absolute value of a digit.
    pub max_digit: i8,
    /// The digits and their weight.
    #[serde(flatten, serialize_with = "keys::alphabet")]
    pub alphabet: Alphabet,
    /// [`Numeration::is_complete`].
    pub complete: bool,
    /// The least D for which the real base has (D_B) with B = D + 1.
    pub least_max_digit: i8,
    /// The word for that B.
    pub witness: WeightedWord,
    /// [`Numeration::full_max_digit`], unless it is out of reach.
    pub full_max_digit: Option<i8>,
    /// The start terms of a system.
    pub start: Option<Vec<i64>>,
    /// The rule of the normal form, in words.
    pub normal_form: String,
    /// The factors that define it, if any do.
    #[serde(flatten)]
    pub factors: Option<Avoidance>,
}

/// The factors that define a normal form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Avoidance {
    /// Those that it avoids.
    pub avoid: Vec<Vec<i8>>,
    /// Those of them that may end an integer.
    pub allow_at_end: Vec<Vec<i8>>,
    /// Whether the same holds for their opposites.
    pub opposites: bool,
}

/// The sizes that [`Workbench::info`] can do without.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sizes {
    /// The states of the automaton of the normal form.
    pub normal_form_states: Option<usize>,
    /// Those of the zero automaton.
    pub zero_states: Option<usize>,
    /// Those of the normalizing transducer.
    pub transducer_states: Option<usize>,
    /// The bytes of the fast tables.
    pub fast_bytes: Option<usize>,
    /// Those of the compact ones.
    pub compact_bytes: Option<usize>,
}

/// The figures of [`Lighter`]. An alphabet that is not complete has none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LighterFacts {
    /// Its states, as the paper counts them.
    pub lighter_states: Option<usize>,
    /// The paper's W.
    pub max_carry_weight: Option<u32>,
    /// The carries, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carry_weights: Option<Vec<CarryWeight>>,
}

/// A state s of the zero automaton, with the paper's w_s.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CarryWeight {
    /// The carry, or the integer among a system's last places.
    #[serde(flatten, serialize_with = "zero_state")]
    pub state: ZeroState,
    /// Its weight.
    pub weight: u32,
}

fn zero_state<S: Serializer>(state: &ZeroState, to: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Ending {
        left: usize,
        #[serde(serialize_with = "keys::text")]
        value: i64,
    }
    match *state {
        ZeroState::Carry(ref carry) => keys::carry(carry, to),
        ZeroState::Ending { left, value } => Ending { left, value }.serialize(to),
    }
}

impl Workbench {
    /// The facts about the base or system: its conjugates, alphabet, normal form and automata.
    ///
    /// ```
    /// use minweight_gen::workbench::{Extras, Options, Workbench};
    ///
    /// let info = Workbench::new("golden", Options::default())?.info(Extras::default())?;
    /// assert_eq!((info.base.name, info.digits.max_digit, info.states), (Some("golden"), 1, 9));
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the recognizer, or an extra that was asked for, is refused.
    pub fn info(&self, extras: Extras) -> Result<Info, Refusal> {
        self.info_in_parts(extras, |_| Ok(()))
    }

    /// As [`info`](Self::info), but shows each part as soon as it is known. So a base that is out of
    /// reach still gives the first ones.
    ///
    /// # Errors
    ///
    /// The same, and those of `show`.
    pub fn info_in_parts<E: From<Refusal>>(
        &self,
        extras: Extras,
        mut show: impl FnMut(InfoPart<'_>) -> Result<(), E>,
    ) -> Result<Info, E> {
        let (base, notation) = (BaseFacts::new(self.base()), self.own.setting.notation);
        show(InfoPart::Base(&base))?;
        let numeration = self.numeration()?;
        let digits = self
            .digit_facts
            .get(|| DigitFacts::new(numeration, notation))?;
        show(InfoPart::Digits(digits))?;
        let states = numeration.minimal_dfa().map_err(Refusal::from)?.states();
        show(InfoPart::States(states))?;
        let forbidden = (extras.forbidden).map(|length| numeration.forbidden_factors(length));
        let forbidden = forbidden.transpose().map_err(Refusal::from)?;
        let forbidden = forbidden.map(|factors| notation.ordered(factors));
        let sizes = self.sizes.get(|| Sizes::new(numeration))?;
        show(InfoPart::Sizes(sizes))?;
        let lighter = &self.lighter_facts[usize::from(extras.carries)];
        let lighter = lighter.get(|| LighterFacts::new(numeration, extras.carries))?;
        show(InfoPart::Lighter(lighter))?;
        if let Some(factors) = &forbidden {
            show(InfoPart::Forbidden(factors))?;
        }
        Ok(Info {
            base,
            digits: digits.clone(),
            states,
            sizes: *sizes,
            lighter: lighter.clone(),
            forbidden,
        })
    }
}

impl BaseFacts {
    fn new(base: &Base) -> Self {
        let (polynomial, beta_decimal) = (base.polynomial(), base.beta_decimal(BETA_PLACES));
        let conjugate = |z: &Complex| Conjugate {
            re: z.re.mid(),
            im: z.im.mid(),
            modulus: z.abs().mid(),
        };
        Self {
            polynomial: polynomial.clone(),
            coefficients: polynomial.coefficients().iter().rev().cloned().collect(),
            name: base.name(),
            beta: beta_decimal.parse().expect("a decimal"),
            beta_decimal,
            conjugates: (base.conjugates()).map(|all| all.iter().map(conjugate).collect()),
        }
    }
}

impl DigitFacts {
    fn new(numeration: &Numeration, notation: Notation) -> Result<Self, Refusal> {
        let witness = numeration.witness();
        let factors = match numeration.normal_form() {
            NormalForm::Avoiding(factors) => Some(Avoidance {
                avoid: notation.ordered(factors.avoided().to_vec()),
                allow_at_end: notation.ordered(factors.allowed_at_end().to_vec()),
                opposites: factors.with_opposites(),
            }),
            NormalForm::Greatest => None,
        };
        // The condition (D_B) is about the absolute weight.
        let mut absolute = notation;
        absolute.is_hamming = false;
        Ok(Self {
            max_digit: numeration.max_digit(),
            alphabet: numeration.alphabet().clone(),
            complete: numeration.is_complete(),
            least_max_digit: witness.max_digit,
            witness: absolute.weighted(witness.word.clone()),
            full_max_digit: optional(numeration.full_max_digit())?,
            start: numeration.sequence().map(|terms| terms.start().to_vec()),
            normal_form: numeration.normal_form().to_string(),
            factors,
        })
    }
}

impl Sizes {
    fn new(numeration: &Numeration) -> Result<Self, Refusal> {
        let mut sizes = Self {
            normal_form_states: optional(numeration.normal_form_dfa())?.map(|it| it.states()),
            zero_states: optional(numeration.zero_automaton())?.map(|it| it.states()),
            ..Self::default()
        };
        // The rest needs the normal form, and would only spend the budget on it again.
        if sizes.normal_form_states.is_some() {
            sizes.transducer_states = optional(numeration.transducer())?.map(|it| it.states());
            sizes.fast_bytes = optional(numeration.table_bytes(Layout::Fast))?;
            sizes.compact_bytes = optional(numeration.table_bytes(Layout::Compact))?;
        }
        Ok(sizes)
    }
}

impl LighterFacts {
    fn new(numeration: &Numeration, lists_carries: bool) -> Result<Self, Refusal> {
        let lighter = match (lists_carries, numeration.is_complete()) {
            (true, _) => Some(Lighter::new(numeration)?),
            (false, true) => optional(Lighter::new(numeration))?,
            (false, false) => None,
        };
        let listed = lighter.as_ref().filter(|_| lists_carries);
        let carry = |(state, weight)| CarryWeight { state, weight };
        Ok(Self {
            lighter_states: lighter.as_ref().map(Lighter::states),
            max_carry_weight: lighter.as_ref().map(Lighter::max_weight),
            carry_weights: listed.map(|lighter| lighter.weights().map(carry).collect()),
        })
    }
}
