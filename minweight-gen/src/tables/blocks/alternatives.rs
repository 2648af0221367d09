//! For each bucket, the blocks other than the guess that can be right there.
//!
//! The values that may follow a state are enclosed by a union of intervals, which starts as the hull
//! and is refined by one digit per round. A block is listed for every bucket that meets its own value
//! plus the union of any state in which it can end. If rounding lost a block here, the runtime would
//! give up and take the plain search, so plain floats will do.

use std::collections::BTreeMap;

use minweight_runtime::format::v2::NO_RECORD;

use super::super::form::Form;
use super::buckets::Buckets;
use super::list::BlockList;
use super::scale::Scale;
use crate::Error;
use crate::meter::Meter;

/// The unions are drawn on a grid of at most this many steps, and of two for each bucket if that is
/// fewer.
const MAX_GRID_STEPS: f64 = 1024.0;

/// Disjoint intervals in order, in units of the place before the first digit.
type Union = Vec<(f64, f64)>;

pub(super) struct Alternatives {
    /// For each bucket, where its list starts.
    pub(super) starts: Vec<u16>,
    /// Lists of the indices of blocks, each ended by [`NO_RECORD`]. The first is empty.
    pub(super) lists: Vec<u16>,
}

impl Alternatives {
    /// `None` if the lists do not start within 16 bits.
    pub(super) fn new(
        form: &Form<'_>,
        list: &BlockList,
        scale: &Scale,
        buckets: &Buckets,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let (all, unit) = (form.widest_hull(), scale.unit.mid());
        let bucket = (1_u64 << buckets.shift) as f64;
        let step = (bucket / 2.0 / unit).max((all.hi() - all.lo()) / MAX_GRID_STEPS);
        let grid = Grid {
            origin: all.lo(),
            step,
            words: ((all.hi() - all.lo()) / step) as usize / 64 + 1,
        };
        let drawn: Vec<Vec<u64>> = unions(form, step, meter)?
            .iter()
            .map(|it| grid.draw(it))
            .collect();
        let mut by_bucket = vec![Vec::new(); buckets.blocks.len()];
        let blur = scale.slack + scale.negligible_slack();
        for (index, block) in (0_u16..).zip(&list.blocks) {
            meter.spend(64 * grid.words + block.ends.len() * grid.words)?;
            let mut marks = vec![0; grid.words];
            for &state in &block.ends {
                let pairs = marks.iter_mut().zip(&drawn[state as usize]);
                pairs.for_each(|(marks, more)| *marks |= more);
            }
            let offset = scale.position(&block.digits).wrapping_sub(buckets.lowest) as f64;
            let bucket_of =
                |value: f64, blur: f64| ((offset + value * unit + blur) / bucket) as usize;
            for (low, high) in grid.runs(&marks) {
                let last = bucket_of(high, blur).min(by_bucket.len() - 1);
                let met = bucket_of(low, -blur).min(last + 1)..last + 1;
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

/// For each state, a union that holds whatever may follow it, without gaps narrower than `step`.
fn unions(form: &Form<'_>, step: f64, meter: &mut Meter<'_>) -> Result<Vec<Union>, Error> {
    let (dfa, beta, all) = (form.dfa, form.ring.beta.mid(), form.widest_hull());
    let mut unions: Vec<Union> = form
        .hulls
        .iter()
        .map(|hull| vec![(hull.lo(), hull.hi())])
        .collect();
    let mut width = all.hi() - all.lo();
    while width > step {
        width /= beta;
        for state in (0..dfa.states() as u32).rev() {
            let mut union = Vec::from_iter(dfa.is_accepting(state).then_some((0.0, 0.0)));
            for (digit, next) in dfa.edges(state) {
                let (digit, onward) = (f64::from(digit), &unions[next as usize]);
                meter.spend(20 + 10 * (onward.len() + union.len()))?;
                let moved =
                    |&(low, high): &(f64, f64)| ((digit + low) / beta, (digit + high) / beta);
                union = merged(&union, &onward.iter().map(moved).collect::<Union>(), step);
            }
            unions[state as usize] = union;
        }
    }
    Ok(unions)
}

/// The union of two unions, without gaps narrower than `step`.
fn merged(mut first: &[(f64, f64)], second: &[(f64, f64)], step: f64) -> Union {
    let (mut union, mut second): (Union, _) =
        (Vec::with_capacity(first.len() + second.len()), second);
    let mut open: Option<(f64, f64)> = None;
    loop {
        let next;
        match (first, second) {
            ([a, rest @ ..], [b, ..]) if a.0 <= b.0 => (next, first) = (*a, rest),
            ([a, rest @ ..], []) => (next, first) = (*a, rest),
            (_, [b, rest @ ..]) => (next, second) = (*b, rest),
            ([], []) => break,
        }
        match &mut open {
            Some(open) if next.0 < open.1 + step => open.1 = open.1.max(next.1),
            _ => union.extend(open.replace(next)),
        }
    }
    union.extend(open);
    union
}

/// Equal steps from `origin` on, with a bit for each.
struct Grid {
    origin: f64,
    step: f64,
    words: usize,
}

impl Grid {
    fn draw(&self, union: &Union) -> Vec<u64> {
        let mut marks = vec![0; self.words];
        let bit =
            |value: f64| (((value - self.origin) / self.step) as usize).min(64 * self.words - 1);
        for &(low, high) in union {
            let (first, last) = (bit(low), bit(high));
            for (word, marks) in (first / 64..=last / 64).zip(&mut marks[first / 64..]) {
                let from = u64::MAX << first.saturating_sub(64 * word);
                *marks |= from & u64::MAX >> (64 * word + 63).saturating_sub(last);
            }
        }
        marks
    }

    fn runs(&self, marks: &[u64]) -> Union {
        let value = |bit: usize| self.origin + bit as f64 * self.step;
        let (mut runs, mut start, mut bit) = (Vec::new(), None, 0);
        while bit <= 64 * marks.len() {
            let is_marked = bit < 64 * marks.len() && marks[bit / 64] >> (bit % 64) & 1 == 1;
            match start {
                None if is_marked => start = Some(bit),
                Some(first) if !is_marked => {
                    runs.push((value(first), value(bit)));
                    start = None;
                }
                _ => {}
            }
            bit += 1;
        }
        runs
    }
}
