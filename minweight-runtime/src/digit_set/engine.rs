//! The choice of an engine, and how each divides the caller's buffer.

use super::automaton::BitAutomaton;
use super::binary::{Bits, bit_length};
use super::buffer::{fill, set, significant, split};
use super::carries::Carries;
use super::lanes::Lanes;
use super::vectors::Vectors;
use super::{greatest, naf, window};
use crate::Error;
use crate::format::ensure;

/// Writes the greatest word over a digit set.
///
/// A *binary* engine, for the terms 1, 2, 4, …, reads integers and words itself. Any other is a
/// second pass over the system's ordinary normal form. A *size* is a number of bits for the first
/// kind, and the ordinary form's length for the second.
#[derive(Clone, Copy, Debug)]
pub struct Engine<'a>(Kind<'a>);

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    Naf,
    Window(u8),
    Binary(Carries<'a>, Shortcut<'a>),
    SecondPass(Carries<'a>),
}

/// What is tried in base 2 before the general engine.
#[derive(Clone, Copy, Debug)]
enum Shortcut<'a> {
    None,
    Vectors,
    Automaton(BitAutomaton<'a>),
}

/// The window of the NAF.
const NAF_WIDTH: u8 = 2;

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
        Self(Kind::Binary(carries, Shortcut::None))
    }

    /// As [`binary`](Self::binary), for speed, with the automaton of the set if it has a small one.
    #[must_use]
    pub const fn fast_binary(carries: Carries<'a>, automaton: Option<BitAutomaton<'a>>) -> Self {
        Self(match automaton {
            Some(automaton) => Kind::Binary(carries, Shortcut::Automaton(automaton)),
            None => Kind::Binary(carries, Shortcut::Vectors),
        })
    }

    /// Any set in another system. The graph holds the differences of a digit of the ordinary form
    /// and one of the set.
    #[must_use]
    pub const fn second_pass(carries: Carries<'a>) -> Self {
        Self(Kind::SecondPass(carries))
    }

    /// Checks the shape of the tables.
    ///
    /// # Errors
    ///
    /// What is wrong with them.
    pub const fn check(&self) -> Result<(), &'static str> {
        match &self.0 {
            Kind::Naf => Ok(()),
            Kind::Window(width) => {
                ensure!(matches!(width, NAF_WIDTH..=8), "bad window");
                Ok(())
            }
            Kind::Binary(carries, Shortcut::Automaton(automaton)) => {
                match automaton.check(Lanes::of(carries.digits.listed)) {
                    Ok(()) => carries.check(),
                    Err(reason) => Err(reason),
                }
            }
            Kind::Binary(carries, _) | Kind::SecondPass(carries) => carries.check(),
        }
    }

    /// The size of the tables.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        match &self.0 {
            Kind::Naf => naf::TABLE_BYTES,
            Kind::Window(_) => 0,
            Kind::Binary(carries, Shortcut::Automaton(automaton)) => {
                carries.table_bytes() + automaton.bytes()
            }
            Kind::Binary(carries, _) | Kind::SecondPass(carries) => carries.table_bytes(),
        }
    }

    /// Whether this engine has [`encode`](Self::encode) and [`normalize`](Self::normalize), and not
    /// [`rewrite`](Self::rewrite).
    #[inline(always)]
    #[must_use]
    pub const fn is_binary(&self) -> bool {
        !matches!(self.0, Kind::SecondPass(_))
    }

    /// Whether the digits are those of the NAF.
    #[inline(always)]
    #[must_use]
    pub const fn is_naf(&self) -> bool {
        matches!(self.0, Kind::Naf | Kind::Window(NAF_WIDTH))
    }

    /// The greatest length of a result, for inputs up to this size.
    #[inline(always)]
    #[must_use]
    pub const fn max_digits(&self, size: usize) -> usize {
        match &self.0 {
            Kind::Naf | Kind::Window(_) => size.saturating_add(1),
            Kind::Binary(carries, _) | Kind::SecondPass(carries) => carries.places(size),
        }
    }

    /// The buffer length for inputs up to this size.
    #[inline(always)]
    #[must_use]
    pub const fn buffer_len(&self, size: usize) -> usize {
        let places = self.places(size);
        let scratch = match &self.0 {
            Kind::Naf => {
                let windowed = places.saturating_add(Bits::len(size));
                return max(naf::buffer_len(size), windowed);
            }
            Kind::Window(_) => 0,
            Kind::Binary(carries, shortcut) => {
                let lanes = Lanes::of(carries.digits.listed);
                let tried = match shortcut {
                    Shortcut::None => 0,
                    Shortcut::Vectors => Vectors::scratch_len(lanes, places),
                    Shortcut::Automaton(_) => BitAutomaton::scratch_len(places),
                };
                max(tried, greatest::scratch_len(carries, places))
            }
            Kind::SecondPass(carries) => {
                return places.saturating_add(greatest::scratch_len(carries, places));
            }
        };
        (places.saturating_add(scratch)).saturating_add(Bits::len(size))
    }

    /// The places that are written.
    #[inline(always)]
    const fn places(&self, size: usize) -> usize {
        match &self.0 {
            Kind::Binary(_, Shortcut::Automaton(_)) => {
                self.max_digits(size).div_ceil(8).saturating_mul(8)
            }
            _ => self.max_digits(size),
        }
    }

    /// The word for a sign and a magnitude, whose limbs come least significant first.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if the set has none; [`Error::BufferTooShort`];
    /// [`Error::Unsupported`] unless the engine is binary.
    // Inlined, so that a constant engine links no other.
    #[inline(always)]
    pub const fn encode<'b>(
        &self,
        negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        if let Kind::Naf = self.0 {
            return naf::encode(negative, magnitude, buffer);
        }
        let bits = bit_length(magnitude);
        let needed = self.buffer_len(bits);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (bytes, buffer) = split(buffer, Bits::len(bits));
        self.write(Bits::from_limbs(negative, magnitude, bytes), buffer)
    }

    /// The word for the value of `word`, which may have any digits. Its size is its length plus 7.
    ///
    /// # Errors
    ///
    /// As [`encode`](Self::encode).
    #[inline(always)]
    pub const fn normalize<'b>(
        &self,
        word: &[i8],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let bits = Bits::of_word_len(word.len());
        let needed = self.buffer_len(bits);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (bytes, buffer) = split(buffer, Bits::len(bits));
        self.write(Bits::from_word(word, bytes), buffer)
    }

    #[inline(always)]
    const fn write<'b>(&self, integer: Bits<'_>, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let (word, scratch) = split(buffer, self.places(integer.bits));
        match &self.0 {
            Kind::Naf => Ok(window::encode(NAF_WIDTH, integer, word)),
            Kind::Window(width) => Ok(window::encode(*width, integer, word)),
            Kind::Binary(carries, shortcut) => {
                let digits = carries.digits;
                let is_done = match shortcut {
                    Shortcut::None => false,
                    Shortcut::Vectors => Vectors::encode(digits, integer, word, scratch),
                    Shortcut::Automaton(automaton) => {
                        automaton.encode(Lanes::of(digits.listed), integer, word, scratch)
                    }
                };
                if is_done {
                    return Ok(significant(word));
                }
                integer.spell(word);
                rewritten(carries, word, scratch)
            }
            Kind::SecondPass(_) => Err(Error::Unsupported),
        }
    }

    /// The word for the value of `ordinary`, which is in the system's ordinary normal form.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if the set has none; [`Error::BufferTooShort`];
    /// [`Error::Unsupported`] if the engine is binary.
    pub const fn rewrite<'b>(
        &self,
        ordinary: &[i8],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let Kind::SecondPass(carries) = &self.0 else {
            return Err(Error::Unsupported);
        };
        let needed = self.buffer_len(ordinary.len());
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (word, scratch) = split(buffer, self.places(ordinary.len()));
        fill(word, 0);
        let (padding, mut index) = (word.len().wrapping_sub(ordinary.len()), 0);
        while index < ordinary.len() {
            set(word, padding.wrapping_add(index), ordinary[index]);
            index += 1;
        }
        rewritten(carries, word, scratch)
    }
}

const fn rewritten<'b>(
    carries: &Carries<'_>,
    word: &'b mut [i8],
    scratch: &mut [i8],
) -> Result<&'b [i8], Error> {
    match greatest::rewrite(carries, word, scratch) {
        Ok(()) => Ok(significant(word)),
        Err(error) => Err(error),
    }
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
