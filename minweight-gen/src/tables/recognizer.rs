//! Packs a DFA for the recognizer.
//!
//! States keep their numbers, and `jumps` is the transition table composed with itself.
//! [`RecognizerTables`] defines the format.

use minweight_runtime::recognizer::RecognizerTables;

use crate::automata::Dfa;

/// The fast layout's limit on digits: a column must leave the high bit of its byte free.
const MAX_FAST_DIGIT: i8 = 63;

/// The owned tables of a [`Recognizer`](minweight_runtime::recognizer::Recognizer).
///
/// ```
/// use minweight_gen::{automata::Dfa, tables::recognizer::PackedRecognizer};
/// use minweight_runtime::recognizer::Recognizer;
///
/// let packed = PackedRecognizer::new(&Dfa::avoiding(1, &[vec![1, 1]], &[]), true);
/// let recognizer = Recognizer::new(packed.tables())?;
/// assert!(recognizer.is_minimal(&[1, 0, 1]));
/// assert!(!recognizer.is_minimal(&[0, 1, 1]));
/// # Ok::<(), &str>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedRecognizer {
    max_digit: i8,
    states: u32,
    accepting: Vec<u8>,
    next: Vec<u8>,
    stride: u8,
    jumps: Vec<u16>,
}

impl PackedRecognizer {
    /// Packs `dfa` in the fast or the compact layout.
    ///
    /// The fast layout reads four digits per step if that takes less than 128 KiB, or else two;
    /// if that is too large as well, the result is compact. A rejection names the earliest digit
    /// only if every state can reach acceptance, as in a [minimized](Dfa::minimized) automaton.
    #[must_use]
    pub fn new(dfa: &Dfa, fast: bool) -> Self {
        let stride = if fast { longest_stride(dfa) } else { 1 };
        Self {
            max_digit: dfa.max_digit(),
            states: dfa.states() as u32,
            accepting: pack_accepting(dfa),
            next: pack_next(dfa),
            stride,
            jumps: pack_jumps(dfa, stride),
        }
    }

    /// The tables, which `Recognizer::new` always accepts.
    #[must_use]
    pub fn tables(&self) -> RecognizerTables<'_> {
        RecognizerTables {
            max_digit: self.max_digit,
            states: self.states,
            accepting: &self.accepting,
            next: &self.next,
            stride: self.stride,
            jumps: &self.jumps,
        }
    }
}

fn longest_stride(dfa: &Dfa) -> u8 {
    let fits = |&stride: &u8| {
        let row = (dfa.width() as u64).pow(stride.into());
        dfa.max_digit() <= MAX_FAST_DIGIT && row * dfa.states() as u64 <= u16::MAX.into()
    };
    [4, 2].into_iter().find(fits).unwrap_or(1)
}

fn pack_accepting(dfa: &Dfa) -> Vec<u8> {
    let mut bits = vec![0; dfa.states().div_ceil(8)];
    for state in 0..dfa.states() {
        bits[state / 8] |= u8::from(dfa.is_accepting(state as u32)) << (state % 8);
    }
    bits
}

fn pack_next(dfa: &Dfa) -> Vec<u8> {
    let size = match dfa.states() {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    };
    let mut next = Vec::with_capacity(dfa.rows().len() * size);
    for target in dfa.rows() {
        // `Dfa::DEAD` is all ones at every size.
        next.extend_from_slice(&target.to_le_bytes()[..size]);
    }
    next
}

fn pack_jumps(dfa: &Dfa, stride: u8) -> Vec<u16> {
    if stride == 1 {
        return Vec::new();
    }
    let width = dfa.width();
    let mut targets = dfa.rows().to_vec();
    for _ in 1..stride {
        // Each entry becomes one entry for every further digit.
        let mut longer = Vec::with_capacity(targets.len() * width);
        for target in targets {
            match target {
                Dfa::DEAD => longer.resize(longer.len() + width, Dfa::DEAD),
                _ => longer.extend_from_slice(&dfa.rows()[target as usize * width..][..width]),
            }
        }
        targets = longer;
    }
    let row = (width as u32).pow(stride.into());
    let offset = |target| match target {
        Dfa::DEAD => u16::MAX,
        _ => (target * row) as u16,
    };
    targets.into_iter().map(offset).collect()
}
