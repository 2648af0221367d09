//! The part of table format 2 that describes a digit set's engine. Only generated code and the
//! generator need it, and what a constructor's arguments mean never changes.

pub use super::carries::{Carries, Fan};
use super::{Digits, Lanes, attempt, ensure};

/// The tables that write the *greatest* word over a digit set: among the words that have the value
/// and the least weight, the one whose digits are lexicographically greatest in absolute value.
#[derive(Clone, Copy, Debug)]
pub struct Engine<'a>(pub(super) Kind<'a>);

/// The constructor that made an [`Engine`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Kind<'a> {
    Naf,
    Window(u8),
    Binary(Carries<'a>),
    FastBinary(Carries<'a>, Option<BitAutomaton<'a>>),
    SecondPass(Carries<'a>),
}

/// The window of the NAF.
pub(crate) const NAF_WIDTH: u8 = 2;
/// The widest window whose digits fit an `i8`.
pub(crate) const MAX_WIDTH: u8 = i8::BITS as u8;

impl<'a> Engine<'a> {
    /// The NAF, for speed. `window(2)` has the same digits, less code and no table.
    pub const NAF: Self = Self(Kind::Naf);

    /// The w-NAF of a width from 2 to 8.
    #[must_use]
    pub const fn window(width: u8) -> Self {
        Self(Kind::Window(width))
    }

    /// Any set in base 2, for size. The graph holds the differences of −1, 0 or 1 and a digit of the
    /// set.
    #[must_use]
    pub const fn binary(carries: Carries<'a>) -> Self {
        Self(Kind::Binary(carries))
    }

    /// As [`binary`](Self::binary), for speed, with the automaton of the set if it has a small one.
    #[must_use]
    pub const fn fast_binary(carries: Carries<'a>, automaton: Option<BitAutomaton<'a>>) -> Self {
        Self(Kind::FastBinary(carries, automaton))
    }

    /// Any set in another system. The graph holds the differences of a digit of the ordinary form
    /// and one of the set.
    #[must_use]
    pub const fn second_pass(carries: Carries<'a>) -> Self {
        Self(Kind::SecondPass(carries))
    }

    /// Checks the shape of the tables, and that they are for the system's `digits`. Returns their size.
    pub(super) const fn checked_bytes(&self, digits: &Digits<'_>) -> Result<usize, &'static str> {
        let (carries, automaton_bytes) = match &self.0 {
            Kind::Naf => {
                ensure!(is_window(NAF_WIDTH, digits), "bad window");
                return Ok(size_of::<Spread>());
            }
            Kind::Window(width) => {
                ensure!(is_window(*width, digits), "bad window");
                return Ok(0);
            }
            Kind::FastBinary(carries, Some(automaton)) => {
                attempt!(automaton.check(Lanes::of(carries.digits.listed)));
                (carries, automaton.bytes())
            }
            Kind::Binary(carries) | Kind::FastBinary(carries, None) | Kind::SecondPass(carries) => {
                (carries, 0)
            }
        };
        attempt!(carries.check());
        ensure!(
            carries.digits.equals(digits),
            "the carries are for other digits"
        );
        Ok(carries.table_bytes() + automaton_bytes)
    }
}

/// Whether `digits` go with the w-NAF of this width.
const fn is_window(width: u8, digits: &Digits<'_>) -> bool {
    match (width, digits.listed) {
        // The NAF can also be the form that was asked for over a larger alphabet.
        (NAF_WIDTH, _) => !digits.lacks(1) && !digits.lacks(-1),
        (NAF_WIDTH..=MAX_WIDTH, [.., greatest]) => *greatest == i8::MAX >> (MAX_WIDTH - width),
        _ => false,
    }
}

/// The one table of the NAF, which the runtime holds itself: eight digits for each byte.
pub(crate) type Spread = [u64; 256];

/// The tables of the automaton that weighs the carries of base 2, which
/// `engines::lanes::automaton` explains.
#[derive(Clone, Copy, Debug)]
pub struct BitAutomaton<'a> {
    pub(crate) transitions: &'a [u32],
    pub(crate) pairs: &'a [u16],
    pub(crate) rows: &'a [u8],
}

impl<'a> BitAutomaton<'a> {
    /// An entry of a row is the lane below the place. If the opposite digit is tight too, it is the
    /// lane for the positive one plus this. There are fewer lanes than this.
    pub const EITHER: u8 = 128;
    /// The entry of a lane that no lightest word passes through.
    pub const UNUSED: u8 = u8::MAX;
    /// The low bits of a transition, which are twice the next state.
    pub const STATE_BITS: u32 = 14;

    /// State 0 is the initial one.
    ///
    /// - `transitions`: entry 2·state + bit has, above its [`STATE_BITS`](Self::STATE_BITS), where
    ///   its row starts.
    /// - `pairs`: entry 4·state + bit + 2·(next bit) is twice the state after both.
    /// - `rows`: a byte for each lane.
    #[must_use]
    pub const fn new(transitions: &'a [u32], pairs: &'a [u16], rows: &'a [u8]) -> Self {
        Self {
            transitions,
            pairs,
            rows,
        }
    }

    const fn check(&self, lanes: Lanes) -> Result<(), &'static str> {
        ensure!(
            !self.pairs.is_empty() && self.pairs.len() == 2 * self.transitions.len(),
            "bad number of transitions"
        );
        ensure!(
            lanes.count < Self::EITHER as usize && self.rows.len() % lanes.count == 0,
            "bad number of rows"
        );
        Ok(())
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.transitions) + size_of_val(self.pairs) + self.rows.len()
    }
}
