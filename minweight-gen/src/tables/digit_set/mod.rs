//! The tables that recode over a digit set without the DFA of its normal forms.
//!
//! Each type here owns the tables of its namesake in the runtime's `digit_set::format`, which its
//! `source` calls `d`.

mod automaton;
mod carries;
#[cfg(test)]
mod tests;

use minweight_runtime::digit_set::format::Engine;

use self::automaton::PackedAutomaton;
pub(crate) use self::carries::PackedCarries;
use crate::Error;
use crate::alphabet::Alphabet;
use crate::meter::Meter;
use crate::ring::Places;

/// The owned [`Engine`].
#[derive(Clone, Debug)]
pub(crate) struct PackedEngine(Kind);

#[derive(Clone, Debug)]
enum Kind {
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
            return Ok(Self(Kind::SecondPass(carries(ordinary_max_digit)?)));
        }
        Ok(Self(match window_width(alphabet) {
            Some(2) if fast => Kind::Naf,
            Some(width) => Kind::Window(width),
            None if fast => Kind::FastBinary(carries(1)?, PackedAutomaton::new(alphabet)),
            None => Kind::Binary(carries(1)?),
        }))
    }

    pub(crate) fn tables(&self) -> Engine<'_> {
        match &self.0 {
            Kind::Naf => Engine::NAF,
            Kind::Window(width) => Engine::window(*width),
            Kind::Binary(carries) => Engine::binary(carries.tables()),
            Kind::FastBinary(carries, automaton) => Engine::fast_binary(
                carries.tables(),
                automaton.as_ref().map(PackedAutomaton::tables),
            ),
            Kind::SecondPass(carries) => Engine::second_pass(carries.tables()),
        }
    }

    /// [`tables`](Self::tables) as a constant expression.
    pub(crate) fn source(&self) -> String {
        match &self.0 {
            Kind::Naf => "d::Engine::NAF".into(),
            Kind::Window(width) => format!("d::Engine::window({width})"),
            Kind::Binary(carries) => format!("d::Engine::binary({})", carries.source()),
            Kind::FastBinary(carries, automaton) => {
                let some = |automaton: &PackedAutomaton| format!("Some({})", automaton.source());
                let automaton = automaton.as_ref().map_or_else(|| "None".into(), some);
                format!("d::Engine::fast_binary({}, {automaton})", carries.source())
            }
            Kind::SecondPass(carries) => format!("d::Engine::second_pass({})", carries.source()),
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
