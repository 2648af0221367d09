//! Decides, in exact integers, which words of a [`Family`] are minimal, for all n and m from [`FIRST`] on.
//!
//! At each carry take the least extra weight δ of a rival that gets there over the head and n first
//! blocks. It is a line in n: [`lines`] checks the step of that induction. Likewise the least δ from each
//! carry to the end is a line in m. So the least δ of the whole word is a minimum of finitely many
//! planes, and the word is minimal exactly where none of them is negative.

use std::collections::BTreeSet;

use super::family::{Border, Family};
use crate::common::config;

/// The n and the m at which the inductions start.
pub const FIRST: i64 = 12;

/// Why a family is not proved.
#[derive(Debug, PartialEq)]
pub enum Flaw {
    /// A block does not move each carry one step along a line.
    NotLinear,
    /// This word within the border is heavy, or one further out from it is.
    Heavy { n: i64, m: i64 },
    /// This word beyond the border is minimal, or no one rival beats it and all further out.
    Minimal { n: i64, m: i64 },
}

/// A δ after [`FIRST`] repeats of a block, and what each further repeat adds to it.
type Line = (i64, i64);
/// For each carry, the lines of the rivals there, without those that another is nowhere above.
type Lines = Vec<Vec<Line>>;
/// The edges of the zero automaton: a carry, the word's digit minus the rival's, and the next carry.
type Edges = Vec<(usize, i64, usize)>;

/// The lines after `word`, by all rivals over {−1, 0, 1}.
fn after(edges: &Edges, lines: Lines, word: &[i8]) -> Lines {
    word.iter().fold(lines, |lines, &digit| {
        let (digit, mut next) = (i64::from(digit), vec![Vec::new(); lines.len()]);
        for &(from, difference, to) in edges {
            let size = (digit - difference).abs();
            if size <= 1 {
                let moved = |&(start, slope): &Line| (start + size - digit.abs(), slope);
                next[to].extend(lines[from].iter().map(moved));
            }
        }
        for lines in &mut next {
            lines.sort_unstable();
            lines.dedup_by(|later: &mut Line, kept| later.1 >= kept.1);
        }
        next
    })
}

/// The lines after any number of zeros, then `once`, and then `block` at least [`FIRST`] times.
fn lines(edges: &Edges, carries: usize, once: &[i8], block: &[i8]) -> Result<Lines, Flaw> {
    let mut padded: Lines = vec![Vec::new(); carries];
    padded[0].push((0, 0));
    loop {
        let longer = after(edges, padded.clone(), &[0]);
        if longer == padded {
            break;
        }
        padded = longer;
    }
    // All slopes are 0 so far, so each carry has at most one line. One more block shows its slope.
    let first = after(
        edges,
        padded,
        &[once, &block.repeat(FIRST as usize)].concat(),
    );
    let second = after(edges, first.clone(), block);
    let line = |(first, second): (&Line, &Line)| (first.0, second.0 - first.0);
    let of_carry =
        |(first, second): (&Vec<Line>, &Vec<Line>)| first.iter().zip(second).map(line).collect();
    let lines: Lines = first.iter().zip(&second).map(of_carry).collect();
    // The step: if the lines hold after some number of blocks, they hold after one more.
    let step = |lines: &Vec<Line>| lines.iter().map(|it| (it.0 + it.1, it.1)).collect();
    let stepped: Lines = lines.iter().map(step).collect();
    let starts = |lines: &Lines| -> Vec<_> { lines.iter().map(|it| Some(it.first()?.0)).collect() };
    match starts(&lines) == starts(&first) && after(edges, lines.clone(), block) == stepped {
        true => Ok(lines),
        false => Err(Flaw::NotLinear),
    }
}

/// A δ of the whole word, as a function of n and m.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Plane {
    /// At n = m = [`FIRST`].
    start: i64,
    per_n: i64,
    per_m: i64,
}

impl Plane {
    fn at(&self, n: i64, m: i64) -> i64 {
        self.start + self.along(n - FIRST, m - FIRST)
    }

    fn along(&self, n: i64, m: i64) -> i64 {
        self.per_n * n + self.per_m * m
    }
}

/// The planes whose minimum is the least δ of a family's words.
pub struct Rivals(BTreeSet<Plane>);

impl Rivals {
    pub fn of(family: &Family) -> Result<Self, Flaw> {
        let numeration = config(&family.polynomial)
            .alphabet(-1..=1)
            .resolve()
            .unwrap();
        let zero = numeration.zero_automaton().unwrap();
        let leaving = |from: usize| {
            let edges = zero.edges(from as u32).iter();
            edges.map(move |&(difference, to)| (from, difference, to as usize))
        };
        let forwards: Edges = (0..zero.states()).flat_map(leaving).collect();
        let backwards: Edges = forwards.iter().map(|it| (it.2, it.1, it.0)).collect();
        let reversed = |word: &[i8]| -> Vec<i8> { word.iter().rev().copied().collect() };

        let heads = lines(&forwards, zero.states(), &family.head, &family.first)?;
        let heads = after(&forwards, heads, &family.middle);
        let (tail, second) = (reversed(&family.tail), reversed(&family.second));
        let tails = lines(&backwards, zero.states(), &tail, &second)?;
        let mut planes = BTreeSet::new();
        for (heads, tails) in heads.iter().zip(&tails) {
            for &(head, per_n) in heads {
                planes.extend(tails.iter().map(|&(tail, per_m)| Plane {
                    start: head + tail,
                    per_n,
                    per_m,
                }));
            }
        }
        Ok(Self(planes))
    }

    /// Proves that the words are minimal exactly within the border.
    ///
    /// A step by (b, a) keeps a point on its side of the border. So does a step by (0, 1) within it, and
    /// one by (1, 0) beyond it. Going back by these steps ends at a point with n < FIRST + b or
    /// m < FIRST + a, whose other coordinate is FIRST or not far past the border. So a square of points
    /// and these directions decide all.
    pub fn prove(&self, Border { a, b, c }: Border) -> Result<(), Flaw> {
        let last = (a + b) * (FIRST + a + b) + c.abs();
        let points = (FIRST..=last).flat_map(|n| (FIRST..=last).map(move |m| (n, m)));
        for (n, m) in points {
            let loses = |it: &Plane| it.at(n, m) >= 0 && it.along(b, a) >= 0 && it.along(0, 1) >= 0;
            let wins = |it: &Plane| it.at(n, m) < 0 && it.along(b, a) <= 0 && it.along(1, 0) <= 0;
            let is_within = a * n <= b * m + c;
            if is_within && !self.0.iter().all(loses) {
                return Err(Flaw::Heavy { n, m });
            } else if !is_within && !self.0.iter().any(wins) {
                return Err(Flaw::Minimal { n, m });
            }
        }
        Ok(())
    }
}
