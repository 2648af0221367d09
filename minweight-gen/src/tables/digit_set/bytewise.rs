//! The least weights and the greatest words of all blocks of eight digits in base 2.
//!
//! Each part of a greatest word is the greatest of its own value and length. So the best words of
//! one length give those of the next, and a block is stored as its two halves.

use minweight_runtime::digit_set::format::ByteTables;
use proc_macro2::Literal;

use crate::alphabet::Alphabet;

/// The weight that the runtime's tables stop at.
const HEAVY: u8 = u8::MAX;

/// The digits of half a block.
const HALF: usize = 4;

/// The owned [`ByteTables`].
#[derive(Clone, Debug)]
pub(super) struct PackedBytes {
    bounds: (i8, i8),
    matrix: Vec<u8>,
    weights: Vec<u8>,
    splits: Vec<u8>,
    halves: Vec<u8>,
}

/// The greatest word of one value and length. Its first digit is in the highest of its bytes.
#[derive(Clone, Copy, Default)]
struct Best {
    weight: u32,
    /// The absolute values of the digits.
    sizes: u64,
    digits: u64,
    /// The index of its last [`HALF`] digits, if it has more.
    lower: usize,
}

/// For each value from that of the least word on, its best word, if it has one.
type Words = Vec<Option<Best>>;

impl PackedBytes {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let digits = alphabet.digits();
        let (low, high) = (digits[0], digits[digits.len() - 1]);
        let lengthen = |words: Words, len: usize| lengthened(&words, len, alphabet);
        let halves = (0..HALF).fold(vec![Some(Best::default())], lengthen);
        let blocks = (HALF..2 * HALF).fold(halves.clone(), lengthen);

        let lanes = usize::from(high.abs_diff(low)) + 1;
        let row_len = ByteTables::row_len(lanes);
        let weight = |best: &Option<Best>| best.map_or(HEAVY, |best| best.weight.min(255) as u8);
        let mut weights = vec![HEAVY; lanes - 1];
        weights.extend(blocks.iter().map(weight));
        weights.resize(256 * lanes + row_len, HEAVY);
        let mut matrix = vec![HEAVY; (255 + lanes) * row_len];
        for (sum, row) in matrix.chunks_mut(row_len).enumerate() {
            for (above, entry) in row[..lanes].iter_mut().enumerate() {
                *entry = weights[256 * (lanes - 1 - above) + sum];
            }
        }
        let split = |best: &Option<Best>| best.map_or(0, |best| (best.lower / 16) as u8);
        let half = |best: &Option<Best>| best.map_or(0, |best| best.digits as u32).to_be_bytes();
        Self {
            bounds: (low, high),
            matrix,
            weights,
            splits: blocks.iter().map(split).collect(),
            halves: halves.iter().flat_map(half).collect(),
        }
    }

    pub(super) fn tables(&self) -> ByteTables<'_> {
        ByteTables::new(
            self.bounds,
            &self.matrix,
            &self.weights,
            &self.splits,
            &self.halves,
        )
    }

    pub(super) fn source(&self) -> String {
        let tables = [&self.matrix, &self.weights, &self.splits, &self.halves];
        let tables = tables.map(|table| Literal::byte_string(table).to_string());
        format!(
            "d::ByteTables::new({:?}, {})",
            self.bounds,
            tables.join(", ")
        )
    }
}

/// The best words of `len` + 1 digits, from those of `len`.
fn lengthened(words: &Words, len: usize, alphabet: &Alphabet) -> Words {
    let digits = alphabet.digits();
    let offset = |digit: i8| usize::from(digit.abs_diff(digits[0])) << len;
    let mut longer: Words = vec![None; words.len() + offset(digits[digits.len() - 1])];
    for &digit in digits {
        let (slots, first) = (&mut longer[offset(digit)..], alphabet.digit_weight(digit));
        let size = u64::from(digit.unsigned_abs()) << (8 * len);
        for (index, rest) in words.iter().enumerate() {
            let Some(rest) = rest else { continue };
            let (weight, sizes) = (first + rest.weight, size | rest.sizes);
            let is_better = match &slots[index] {
                Some(best) => weight < best.weight || weight == best.weight && sizes > best.sizes,
                None => true,
            };
            if is_better {
                slots[index] = Some(Best {
                    weight,
                    sizes,
                    digits: u64::from(digit as u8) << (8 * len) | rest.digits,
                    lower: if len == HALF { index } else { rest.lower },
                });
            }
        }
    }
    longer
}
