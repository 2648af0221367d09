//! The blocks of a normal form: all words of one length that its DFA reads from some state.

use std::collections::BTreeMap;

use minweight_runtime::format::BLOCK_DIGITS;

use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;

pub(super) struct Block {
    pub(super) digits: Vec<i8>,
    /// The states in which it can end.
    pub(super) ends: Vec<u32>,
}

/// The blocks of one length. The block of zeros is among them.
pub(super) struct BlockList {
    pub(super) blocks: Vec<Block>,
}

impl BlockList {
    /// The lists for the lengths 1, 2, … as long as they have at most `most` blocks.
    pub(super) fn all(dfa: &Dfa, most: usize, meter: &mut Meter<'_>) -> Result<Vec<Self>, Error> {
        let mut lists: Vec<Self> = Vec::new();
        let empty = [Block {
            digits: Vec::new(),
            ends: (0..dfa.states() as u32).collect(),
        }];
        while lists.len() < BLOCK_DIGITS {
            let mut blocks = Vec::new();
            for block in lists.last().map_or(&empty[..], |list| &list.blocks) {
                meter.spend(Meter::LOOKUP + 4 * block.ends.len() * dfa.width())?;
                for digit in dfa.digits() {
                    let mut ends: Vec<u32> = block
                        .ends
                        .iter()
                        .filter_map(|&it| dfa.next(it, digit))
                        .collect();
                    ends.sort_unstable();
                    ends.dedup();
                    if !ends.is_empty() {
                        let digits = [&block.digits[..], &[digit]].concat();
                        blocks.push(Block { digits, ends });
                    }
                }
                if blocks.len() > most {
                    return Ok(lists);
                }
            }
            lists.push(Self { blocks });
        }
        Ok(lists)
    }

    /// The digits of each block.
    pub(super) fn words(&self) -> impl Iterator<Item = &[i8]> {
        self.blocks.iter().map(|block| &block.digits[..])
    }

    pub(super) fn length(&self) -> usize {
        self.blocks[0].digits.len()
    }
}

/// The DFA's transitions on the two halves of each block. Whole blocks would take a column each, and
/// halves take about the square root of that.
pub(super) struct Halves {
    /// Columns with an entry for each state, and one for the dead state after them.
    pub(super) next: Vec<u16>,
    /// For each block, where the columns of its halves start.
    pub(super) columns: Vec<[u16; 2]>,
}

impl Halves {
    /// `None` if the columns do not start within 16 bits.
    pub(super) fn new(
        dfa: &Dfa,
        list: &BlockList,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let dead = dfa.states() as u32;
        let (mut next, mut columns) = (Vec::new(), Vec::new());
        let mut by_word: BTreeMap<&[i8], u16> = BTreeMap::new();
        let mut by_column: BTreeMap<Vec<u16>, u16> = BTreeMap::new();
        for block in list.words() {
            let (first, second) = block.split_at(block.len() / 2);
            for half in [first, second] {
                if by_word.contains_key(half) {
                    continue;
                }
                if next.len() + dead as usize >= u16::MAX.into() {
                    return Ok(None);
                }
                meter.spend(Meter::LOOKUP + 2 * dfa.states() * (1 + half.len()))?;
                let read = |state: u32| {
                    half.iter()
                        .try_fold(state, |it, &digit| dfa.next(it, digit))
                };
                let targets = (0..dead)
                    .map(|state| read(state).unwrap_or(dead))
                    .chain([dead]);
                let column = by_column.entry(targets.map(|it| it as u16).collect());
                let start = column.or_insert_with_key(|column| {
                    next.extend_from_slice(column);
                    (next.len() - column.len()) as u16
                });
                by_word.insert(half, *start);
            }
            columns.push([by_word[first], by_word[second]]);
        }
        Ok(Some(Self { next, columns }))
    }
}
