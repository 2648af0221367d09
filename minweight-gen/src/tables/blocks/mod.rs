//! The tables of the runtime's search by blocks, for any normal form.
//!
//! | module | decides |
//! | --- | --- |
//! | [`list`] | the blocks, and the DFA's transitions on their halves |
//! | [`scale`] | the arithmetic of positions, with the bound that a result's exactness rests on |
//! | [`maps`] | the positions that may follow each state |
//! | [`buckets`] | the first guess for each position, which affects the speed alone |
//! | [`alternatives`] | the blocks to try after it |

mod alternatives;
mod buckets;
mod list;
mod maps;
mod scale;

use minweight_runtime::format::BLOCK_DIGITS;
use minweight_runtime::format::v2::{Blocks, NO_RECORD, record_len};

use self::alternatives::Alternatives;
use self::buckets::Buckets;
use self::list::{BlockList, Halves};
use self::maps::Maps;
use self::scale::Scale;
use super::form::Form;
use crate::Error;
use crate::meter::Meter;
use crate::ring::Sequence;

/// The most bytes of records. Longer blocks take fewer steps, but the records should mostly stay in
/// a first-level cache.
const MAX_RECORD_BYTES: usize = 32 << 10;

/// The most bytes of all these tables. With the recognizer's and a recoder's, they stay within 256 KiB.
const MAX_BYTES: usize = 240 << 10;

/// The most integers that the last block of a system can stand for.
const MAX_ENDINGS: i64 = 8192;

/// The owned [`Blocks`], whose fields these are.
#[derive(Clone, Debug)]
pub(crate) struct PackedBlocks {
    pub(crate) length: u8,
    pub(crate) lag: u8,
    pub(crate) factors: Vec<i64>,
    pub(crate) powers: Vec<i64>,
    pub(crate) records: Vec<i64>,
    pub(crate) next: Vec<u16>,
    pub(crate) hulls: Vec<[i64; 2]>,
    pub(crate) widest: [i64; 2],
    pub(crate) accepting: Vec<bool>,
    pub(crate) map_shift: u32,
    pub(crate) map_words: u16,
    pub(crate) maps: Vec<u64>,
    pub(crate) lowest: i64,
    pub(crate) shift: u32,
    pub(crate) buckets: Vec<u32>,
    pub(crate) lists: Vec<u16>,
    pub(crate) integers: Option<Integers>,
}

/// The arguments of [`Blocks::integers`].
#[derive(Clone, Debug)]
pub(crate) struct Integers {
    pub(crate) max_rough: i64,
    pub(crate) steps: Vec<i64>,
    pub(crate) levels: Vec<i64>,
    pub(crate) lowest_ending: i64,
    pub(crate) endings: Vec<u16>,
}

impl PackedBlocks {
    /// The tables with the longest blocks that fit beside `other_bytes` of tables. `None` if no length
    /// does, which takes extreme digits or start terms.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: Option<&Sequence>,
        other_bytes: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let stride = record_len(scale::window_size(form.ring));
        let lists = BlockList::all(form.dfa, MAX_RECORD_BYTES / (8 * stride), meter)?;
        let room = MAX_BYTES.saturating_sub(other_bytes).max(MAX_BYTES / 2);
        for list in lists.into_iter().rev() {
            let Some(scale) = Scale::new(form, sequence, list.length())? else {
                continue;
            };
            if let Some(packed) = Self::pack(form, sequence, list, &scale, room, meter)? {
                return Ok(Some(packed));
            }
        }
        Ok(None)
    }

    fn pack(
        form: &Form<'_>,
        sequence: Option<&Sequence>,
        mut list: BlockList,
        scale: &Scale,
        room: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let (dfa, stride) = (form.dfa, record_len(scale.factors.len()));
        list.blocks
            .sort_by_cached_key(|block| scale.position(&block.digits));
        let Some(halves) = Halves::new(dfa, &list, meter)? else {
            return Ok(None);
        };
        let mut twins = vec![NO_RECORD; list.blocks.len()];
        let integers = match sequence {
            Some(sequence) => match integers(sequence, &list, scale, stride, &mut twins) {
                None => return Ok(None),
                integers => integers,
            },
            None => None,
        };
        let mut records = Vec::with_capacity(stride * list.blocks.len());
        for ((block, columns), twin) in list.words().zip(&halves.columns).zip(twins) {
            let Some(coordinates) = coordinates(form, block) else {
                return Ok(None);
            };
            let end = records.len() + stride;
            let mut digits = [0; BLOCK_DIGITS];
            digits[..block.len()].copy_from_slice(block);
            let bytes = u128::from_le_bytes(digits.map(|digit| digit as u8));
            records.extend([bytes as i64, (bytes >> 64) as i64]);
            records.push(fields(&[columns[0], columns[1], twin]));
            records.extend(scale.window(block));
            records.extend(coordinates.chunks(4).map(fields));
            records.resize(end, 0);
        }
        let (mut hulls, widest) = scale.hulls(form);
        let mut accepting: Vec<bool> = (0..dfa.states() as u32)
            .map(|it| dfa.is_accepting(it))
            .collect();
        // The dead state admits no position.
        hulls.push([i64::MIN, 0]);
        accepting.push(false);
        let maps = Maps::new(form, scale, widest, meter)?;
        let used = size_of_val(&maps.bits[..])
            + size_of_val(&records[..])
            + size_of_val(&halves.next[..])
            + size_of_val(&hulls[..]);
        let room = room.saturating_sub(used);
        let Some(buckets) = Buckets::new(form, &list, scale, room, meter)? else {
            return Ok(None);
        };
        let Some(alternatives) = Alternatives::new(&list, scale, &maps, &buckets, meter)? else {
            return Ok(None);
        };
        let offset = |&block: &u16| {
            if block == NO_RECORD {
                block
            } else {
                block * stride as u16
            }
        };
        let entry = |(block, list): (&u16, u16)| u32::from(list) << 16 | u32::from(offset(block));
        Ok(Some(Self {
            length: list.length() as u8,
            lag: scale.lag as u8,
            factors: scale.factors.clone(),
            powers: scale.input_powers(),
            records,
            next: halves.next,
            hulls,
            widest,
            accepting,
            map_shift: maps.shift,
            map_words: maps.words as u16,
            maps: maps.by_word(),
            lowest: buckets.lowest,
            shift: buckets.shift,
            buckets: buckets
                .blocks
                .iter()
                .zip(alternatives.starts)
                .map(entry)
                .collect(),
            lists: alternatives.lists.iter().map(offset).collect(),
            integers,
        }))
    }

    pub(super) fn tables(&self) -> Blocks<'_> {
        let blocks = Blocks::new(
            self.length,
            self.lag,
            &self.factors,
            &self.powers,
            &self.records,
        )
        .states(&self.next, &self.hulls, self.widest, &self.accepting)
        .maps(self.map_shift, self.map_words, &self.maps)
        .buckets(self.lowest, self.shift, &self.buckets, &self.lists);
        match &self.integers {
            Some(it) => blocks.integers(
                it.max_rough,
                &it.steps,
                &it.levels,
                it.lowest_ending,
                &it.endings,
            ),
            None => blocks,
        }
    }
}

/// Up to four 16-bit fields in one entry, the first lowest.
fn fields(fields: &[u16]) -> i64 {
    let join = |entry: u64, &field: &u16| entry << 16 | u64::from(field);
    fields.iter().rev().fold(0, join) as i64
}

/// The coordinates of a block in the basis 1, β, …, if each fits 16 bits.
fn coordinates(form: &Form<'_>, block: &[i8]) -> Option<Vec<u16>> {
    let field = |&coordinate: &i64| Some(i16::try_from(coordinate).ok()? as u16);
    form.value_of(block)?.iter().map(field).collect()
}

/// The end of a system. Links each block in `twins` to the next that has its value as a last block.
fn integers(
    sequence: &Sequence,
    list: &BlockList,
    scale: &Scale,
    stride: usize,
    twins: &mut [u16],
) -> Option<Integers> {
    let terms = sequence.small_terms(list.length()).ok()?;
    let value = |block: &[i8]| {
        let products = block.iter().rev().zip(&terms);
        let sum: i128 = products
            .map(|(&digit, &term)| i128::from(digit) * i128::from(term))
            .sum();
        i32::try_from(sum).ok().map(i64::from)
    };
    let values: Vec<i64> = list.words().map(value).collect::<Option<_>>()?;
    let (&lowest, &highest) = values.iter().min().zip(values.iter().max())?;
    if highest - lowest >= MAX_ENDINGS {
        return None;
    }
    let mut endings = vec![NO_RECORD; (highest - lowest + 1) as usize];
    for (index, value) in values.iter().enumerate().rev() {
        let first = &mut endings[(value - lowest) as usize];
        twins[index] = std::mem::replace(first, (index * stride) as u16);
    }
    Some(Integers {
        max_rough: scale.max_rough,
        steps: scale.steps(),
        levels: scale.low_levels(),
        lowest_ending: lowest,
        endings,
    })
}
