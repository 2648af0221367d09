//! The tables that recode over a digit set without the DFA of its normal forms.
//!
//! Each type here owns the tables of its namesake in the runtime's `digit_set::format`.

mod automaton;
mod carries;
#[cfg(test)]
mod tests;

use minweight_runtime::digit_set::format::Engine;

pub(crate) use self::automaton::PackedAutomaton;
pub(crate) use self::carries::PackedCarries;
use crate::Error;
use crate::alphabet::Alphabet;
use crate::meter::Meter;
use crate::ring::Places;

/// The owned [`Engine`].
#[derive(Clone, Debug)]
pub(crate) enum PackedEngine {
    Naf,
    Window(u8),
    Binary(PackedCarries),
    FastBinary(PackedCarries, Option<PackedAutomaton>),
    SecondPass(PackedCarries),
}

/// Whether the places are worth 1, 2, 4, …. The engine then needs no ordinary normal form.
pub(crate) fn is_binary(places: &Places) -> bool {
    let start = places.sequence.as_ref().map(|sequence| sequence.start());
    places.ring.recurrence == [2] && start == Some(&[1])
}

impl PackedEngine {
    /// The engine for the greatest form of an integer system over `alphabet`. Unless the system
    /// [`is_binary`], it will be given words with digits up to `ordinary_max_digit` in size.
    pub(crate) fn new(
        places: &Places,
        alphabet: &Alphabet,
        ordinary_max_digit: i8,
        fast: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut carries = |given: i8| {
            let span = i64::from(given) + i64::from(alphabet.max_digit());
            PackedCarries::new(places, alphabet, span, meter)
        };
        if !is_binary(places) {
            return Ok(Self::SecondPass(carries(ordinary_max_digit)?));
        }
        Ok(match window_width(alphabet) {
            Some(2) if fast => Self::Naf,
            Some(width) => Self::Window(width),
            None if fast => Self::FastBinary(carries(1)?, PackedAutomaton::new(alphabet)),
            None => Self::Binary(carries(1)?),
        })
    }

    pub(crate) fn tables(&self) -> Engine<'_> {
        match self {
            Self::Naf => Engine::NAF,
            Self::Window(width) => Engine::window(*width),
            Self::Binary(carries) => Engine::binary(carries.tables()),
            Self::FastBinary(carries, automaton) => Engine::fast_binary(
                carries.tables(),
                automaton.as_ref().map(PackedAutomaton::tables),
            ),
            Self::SecondPass(carries) => Engine::second_pass(carries.tables()),
        }
    }
}

/// The width of the w-NAF that has these digits and this weight. For the NAF both weights agree.
fn window_width(alphabet: &Alphabet) -> Option<u8> {
    let largest = alphabet.max_digit();
    let width = largest.ilog2() + 2;
    let is_window = Alphabet::window(width).is_ok_and(|it| it.digits() == alphabet.digits());
    (is_window && alphabet.digit_weight(largest) == 1).then_some(width as u8)
}
