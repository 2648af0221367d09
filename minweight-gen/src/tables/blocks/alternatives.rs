//! For each bucket, the blocks other than the guess that can be right there.
//!
//! A block is listed for every bucket that meets its own position plus the map of any state in which
//! it can end.

use std::collections::BTreeMap;

use minweight_runtime::format::v2::NO_RECORD;

use super::buckets::Buckets;
use super::list::BlockList;
use super::maps::Maps;
use super::scale::Scale;
use crate::Error;
use crate::meter::Meter;

pub(super) struct Alternatives {
    /// For each bucket, where its list starts.
    pub(super) starts: Vec<u16>,
    /// Lists of the indices of blocks, each ended by [`NO_RECORD`]. The first is empty.
    pub(super) lists: Vec<u16>,
}

impl Alternatives {
    /// `None` if the lists do not start within 16 bits.
    pub(super) fn new(
        list: &BlockList,
        scale: &Scale,
        maps: &Maps,
        buckets: &Buckets,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let mut by_bucket = vec![Vec::new(); buckets.blocks.len()];
        for (index, block) in (0_u16..).zip(&list.blocks) {
            meter.spend((64 + block.ends.len()) * maps.words)?;
            let position = scale.position(&block.digits);
            let bucket_of = |rest: i64| {
                let above = (position + rest).saturating_sub(buckets.lowest).max(0);
                (above >> buckets.shift) as usize
            };
            for [low, high] in maps.runs(&block.ends) {
                let end = by_bucket.len().min(bucket_of(high) + 1);
                let met = bucket_of(low).min(end)..end;
                for (listed, &guess) in by_bucket[met.clone()].iter_mut().zip(&buckets.blocks[met])
                {
                    if guess != index && listed.last() != Some(&index) {
                        listed.push(index);
                    }
                }
            }
        }
        meter.spend(Meter::LOOKUP * by_bucket.len() / 4)?;
        Ok(Self::share(&by_bucket))
    }

    /// Stores each distinct list once.
    fn share(by_bucket: &[Vec<u16>]) -> Option<Self> {
        let (mut starts, mut lists) = (Vec::with_capacity(by_bucket.len()), vec![NO_RECORD]);
        let mut known: BTreeMap<&[u16], u16> = BTreeMap::new();
        for blocks in by_bucket {
            let start = match known.get(&blocks[..]) {
                _ if blocks.is_empty() => 0,
                Some(&start) => start,
                None => {
                    let start = u16::try_from(lists.len()).ok()?;
                    lists.extend(blocks);
                    lists.push(NO_RECORD);
                    known.insert(blocks, start);
                    start
                }
            };
            starts.push(start);
        }
        u16::try_from(lists.len())
            .is_ok()
            .then_some(Self { starts, lists })
    }
}
