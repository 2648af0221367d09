//! Lists the minimal expansions of a value, one at a time.

use std::iter::FusedIterator;

use num_bigint::BigUint;

use crate::search::{Edge, Paths};
use crate::{Error, Expansion, Limit};

/// All minimal expansions of one value, from [`Solver::expansions`](super::Solver::expansions).
///
/// They have no leading zeros and, in a real base, no trailing zeros. Of two expansions, the first
/// is the one whose digit is larger in absolute value, or else positive, at the highest place where
/// they differ. Each takes time linear in its length.
///
/// ```
/// let fibonacci = minweight_gen::Config::parse("golden")?.integers().resolve()?;
/// let all = fibonacci.solver().expansions_of_integer(&4.into())?;
/// assert_eq!(all.total(), 2_u8.into());
/// let words: Vec<Vec<i8>> = all.map(|word| word.digits).collect();
/// assert_eq!(words, [vec![1, 0, 0, -1], vec![1, 0, 1]]);
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expansions {
    paths: Paths,
    is_system: bool,
    /// The edge that the next word takes in each layer.
    next: Option<Vec<usize>>,
}

impl Expansions {
    pub(super) fn new(paths: Paths, is_system: bool) -> Result<Self, Error> {
        let is_used = |layer: &Vec<Edge>| layer.iter().any(|edge| edge.digit != 0);
        let first = paths.layers.iter().position(is_used);
        Self::check_length(first.map_or(0, |first| paths.layers.len() - first))?;
        let next = Some(completed(&paths, Vec::new(), 0));
        Ok(Self {
            paths,
            is_system,
            next,
        })
    }

    /// Counting takes quadratic time.
    pub(super) const fn check_length(places: usize) -> Result<(), Error> {
        match places {
            ..=100_000 => Ok(()),
            _ => Err(Limit::ListedPlaces.error()),
        }
    }

    /// How many there are, those already listed included. They are counted without being listed.
    #[must_use]
    pub fn total(&self) -> BigUint {
        self.paths.count()
    }

    /// The path after `taken`.
    fn successor(&self, mut taken: Vec<usize>) -> Option<Vec<usize>> {
        loop {
            let last = taken.pop()?;
            let layer = &self.paths.layers[taken.len()];
            let sibling = layer.get(last + 1);
            if let Some(edge) = sibling.filter(|edge| edge.source == layer[last].source) {
                taken.push(last + 1);
                return Some(completed(&self.paths, taken, edge.target));
            }
        }
    }
}

/// The first path that begins with `taken`, which leads to `node`.
fn completed(paths: &Paths, mut taken: Vec<usize>, mut node: u32) -> Vec<usize> {
    for layer in taken.len()..paths.layers.len() {
        let first = paths.first_edge(layer, node);
        node = paths.layers[layer][first].target;
        taken.push(first);
    }
    taken
}

impl Iterator for Expansions {
    type Item = Expansion;

    fn next(&mut self) -> Option<Expansion> {
        let taken = self.next.take()?;
        let digits = (self.paths.layers.iter().zip(&taken)).map(|(layer, &at)| layer[at].digit);
        let word = Expansion::new(digits.collect(), self.paths.exponent);
        self.next = self.successor(taken);
        Some(match self.is_system {
            true => word.without_leading_zeros(),
            false => word.trimmed(),
        })
    }
}

impl FusedIterator for Expansions {}
