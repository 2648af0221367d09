//! The first guess for each range of positions.
//!
//! Where a form has no thresholds, the values that start with one block are scattered, and those of
//! several blocks are interleaved. But most of a narrow range belongs to one block. Long normal words
//! are drawn at random, and each of their places votes for its block in the bucket of its position.
//!
//! Nothing here needs to be exact. The floats use only the operations that IEEE 754 defines exactly,
//! and the random numbers are fixed, so every host gets the same table.

use std::collections::BTreeMap;

use super::super::form::Form;
use super::list::BlockList;
use super::scale::Scale;
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;

/// The first try has up to this many buckets. They are doubled until the guesses are good enough, or the room is used up.
const LEAST_BUCKETS: usize = 4096;
const MOST_BUCKETS: usize = 40 << 10;

/// A block is not worth its length if it leaves room for fewer buckets than this.
const NEEDED_BUCKETS: usize = 16 << 10;

/// Good enough: a miss costs as much as several blocks do.
const TOLERATED_MISSES: f64 = 0.06;

/// A guess, the start of a list of alternatives, and a share of those lists.
const BYTES_PER_BUCKET: usize = 5;

const VOTES_PER_BUCKET: usize = 6;

/// Where the room allows only few buckets, each gets more votes.
const FINEST_VOTES: usize = 128 << 10;

/// The digits of a random word, and how many at its end do not vote because their tail is too short.
const WORD_LEN: usize = 1024;
const TAIL_LEN: usize = 48;

pub(super) struct Buckets {
    /// The first position of the first bucket.
    pub(super) lowest: i64,
    /// A bucket holds 2^`shift` positions.
    pub(super) shift: u32,
    /// For each bucket, the index of its block.
    pub(super) blocks: Vec<u16>,
}

/// A position, and the index of the block that was right there.
type Vote = (i64, u16);

impl Buckets {
    /// The buckets for `list`, which is in the order of positions, within `room` bytes. `None` if
    /// that is so little that shorter blocks, with smaller tables, will do better.
    pub(super) fn new(
        form: &Form<'_>,
        list: &BlockList,
        scale: &Scale,
        room: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        if room < BYTES_PER_BUCKET * NEEDED_BUCKETS && list.length() > 1 {
            return Ok(None);
        }
        let positions = form.widest_hull() * scale.unit * scale.growth;
        // A margin keeps the ends of the range, such as 0 for a one-sided set, inside the table.
        let margin = scale.unit.hi();
        let (lowest, highest) = (
            (positions.lo() - margin) as i64,
            (positions.hi() + margin) as i64,
        );
        let count = |shift: u32| (highest.abs_diff(lowest) >> shift) as usize + 1;
        let mut shift = (0..64)
            .find(|&shift| highest.abs_diff(lowest) >> shift < LEAST_BUCKETS as u64)
            .unwrap_or(63);
        let mut sampler = Sampler::new(form, list, scale, meter)?;
        let mut votes = Vec::new();
        loop {
            let is_finest =
                shift == 0 || count(shift - 1) > MOST_BUCKETS.min(room / BYTES_PER_BUCKET);
            let wanted =
                (VOTES_PER_BUCKET * count(shift)).max(if is_finest { FINEST_VOTES } else { 0 });
            for _ in votes.len() / WORD_LEN..=wanted / WORD_LEN {
                meter.spend(20 * WORD_LEN)?;
                sampler.vote(&mut votes);
            }
            let mut buckets = Self {
                lowest,
                shift,
                blocks: vec![0; count(shift)],
            };
            meter.spend(10 * votes.len())?;
            let misses = buckets.elect(&votes);
            if is_finest || misses < TOLERATED_MISSES {
                return Ok(Some(buckets));
            }
            shift -= 1;
        }
    }

    /// Gives each bucket the block with a majority there, or else the block of the bucket before it.
    /// Returns the share of votes that contradicted those before them, which estimates the misses.
    fn elect(&mut self, votes: &[Vote]) -> f64 {
        // Boyer and Moore's count: a vote for another block cancels one for the leader.
        let mut margins = vec![0_u32; self.blocks.len()];
        let mut has_votes = vec![false; self.blocks.len()];
        let mut cancelled = 0_u32;
        for &(position, block) in votes {
            let bucket = (position.wrapping_sub(self.lowest) as u64 >> self.shift) as usize;
            if bucket >= margins.len() {
                continue;
            }
            if margins[bucket] == 0 || self.blocks[bucket] == block {
                (self.blocks[bucket], has_votes[bucket]) = (block, true);
                margins[bucket] += 1;
            } else {
                margins[bucket] -= 1;
                cancelled += 1;
            }
        }
        let mut before = 0;
        for (block, has_votes) in self.blocks.iter_mut().zip(has_votes) {
            if !has_votes {
                *block = before;
            }
            before = *block;
        }
        f64::from(cancelled) / votes.len().max(1) as f64
    }
}

/// The edges of a state: the share of words that take this one or an earlier, the digit and the target.
type Out = Vec<(f64, i8, usize)>;

/// Draws normal words, each about as likely as any other of its length. Since they have different
/// values, that is how the words of random integers are distributed.
struct Sampler {
    edges: Vec<Out>,
    /// At block · width + column: the block that drops its first digit and takes that of the column.
    slide: Vec<u16>,
    max_digit: i8,
    width: usize,
    length: usize,
    zeros: usize,
    beta: f64,
    /// The position of the place before a block.
    full_scale: f64,
    seed: u64,
}

impl Sampler {
    fn new(
        form: &Form<'_>,
        list: &BlockList,
        scale: &Scale,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let dfa = form.dfa;
        meter.spend(Meter::LOOKUP * list.blocks.len() * dfa.width())?;
        let indices: BTreeMap<&[i8], u16> = list.words().zip(0..).collect();
        let mut slide = Vec::new();
        for block in list.words() {
            let mut next = block.to_vec();
            next.rotate_left(1);
            for digit in dfa.digits() {
                next[block.len() - 1] = digit;
                slide.push(indices.get(&next[..]).copied().unwrap_or(0));
            }
        }
        Ok(Self {
            edges: likely_edges(dfa, meter)?,
            slide,
            max_digit: dfa.max_digit(),
            width: dfa.width(),
            length: list.length(),
            zeros: indices
                .get(&vec![0; list.length()][..])
                .map_or(0, |&it| it.into()),
            beta: form.ring.beta.mid(),
            full_scale: (scale.unit * scale.growth).mid(),
            seed: 0,
        })
    }

    /// Adds the votes of one word.
    fn vote(&mut self, votes: &mut Vec<Vote>) {
        // Each digit, and the block that ends with it.
        let mut word = Vec::with_capacity(WORD_LEN + TAIL_LEN);
        let (mut state, mut block) = (0, self.zeros);
        while word.len() < WORD_LEN + TAIL_LEN {
            // Knuth's linear congruential generator; its high bits are good enough here.
            self.seed = self
                .seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            let draw = (self.seed >> 32) as f64 / (1_u64 << 32) as f64;
            let (edges, mut index) = (&self.edges[state][..], 0);
            while index + 1 < edges.len() && edges[index].0 <= draw {
                index += 1;
            }
            let Some(&(_, digit, target)) = edges.get(index) else {
                break;
            };
            let column = (i32::from(digit) + i32::from(self.max_digit)) as usize;
            (state, block) = (target, self.slide[block * self.width + column].into());
            word.push((digit, block as u16));
        }
        let (mut value, mut index, word) = (0.0, word.len(), &word[..]);
        while index > 0 {
            index -= 1;
            value = (value + word[index].0 as f64) / self.beta;
            if index + TAIL_LEN < word.len() {
                votes.push((
                    (value * self.full_scale) as i64,
                    word[index + self.length - 1].1,
                ));
            }
        }
    }
}

/// The edges of each state, in proportion to the number of long words that follow them.
fn likely_edges(dfa: &Dfa, meter: &mut Meter<'_>) -> Result<Vec<Out>, Error> {
    let out = |state: u32| {
        dfa.edges(state)
            .map(|(digit, target)| (0.0, digit, target as usize))
    };
    let mut edges: Vec<Vec<_>> = (0..dfa.states() as u32)
        .map(|state| out(state).collect())
        .collect();
    let mut words = vec![1.0_f64; edges.len()];
    // There are at most 255^TAIL_LEN words, far below the greatest float after this scaling.
    for _ in 0..TAIL_LEN {
        meter.spend(4 * dfa.rows().len())?;
        let longer = |out: &Out| out.iter().map(|edge| words[edge.2]).sum::<f64>() / 2.0;
        words = edges.iter().map(longer).collect();
    }
    for out in &mut edges {
        let all: f64 = out.iter().map(|edge| words[edge.2]).sum();
        let mut so_far = 0.0;
        for edge in out {
            so_far += words[edge.2];
            edge.0 = so_far / all.max(f64::MIN_POSITIVE);
        }
    }
    Ok(edges)
}
