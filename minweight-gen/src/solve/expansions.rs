//! Lists the minimal expansions of a value, one at a time.

use std::iter::FusedIterator;

use num_bigint::BigUint;

use super::last_place::LastPlace;
use crate::search::{Paths, Vertex};
use crate::{Error, Expansion, Limit};

/// Counting takes quadratic time.
const MAX_PLACES: usize = 100_000;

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
    pub(super) paths: Paths,
    last_place: LastPlace,
    /// The link that the next word takes in each layer.
    next: Option<Vec<usize>>,
}

impl Expansions {
    pub(super) fn new(paths: Paths, last_place: LastPlace) -> Result<Self, Error> {
        let (lowest, highest) = (paths.used_places().next(), paths.used_places().last());
        let lowest = last_place.exponent().or(lowest).unwrap_or(0);
        Self::check_length(highest.map_or(0, |highest| (highest + 1 - lowest) as usize))?;
        let next = Some(completed(&paths, Vec::new(), Vertex::START));
        Ok(Self {
            paths,
            last_place,
            next,
        })
    }

    pub(super) const fn check_length(places: usize) -> Result<(), Error> {
        match places {
            ..=MAX_PLACES => Ok(()),
            _ => Err(Limit::ListedPlaces.error()),
        }
    }

    /// How many there are, those already listed included. They are counted without being listed.
    #[must_use]
    pub fn total(&self) -> BigUint {
        self.paths.count()
    }

    /// Whether all have been listed.
    #[cfg(feature = "workbench")]
    pub(crate) const fn is_done(&self) -> bool {
        self.next.is_none()
    }

    /// The path after `taken`.
    fn successor(&self, mut taken: Vec<usize>) -> Option<Vec<usize>> {
        loop {
            let last = taken.pop()?;
            let layer = &self.paths.layers[taken.len()];
            let sibling = layer.get(last + 1);
            if let Some(link) = sibling.filter(|link| link.source == layer[last].source) {
                taken.push(last + 1);
                return Some(completed(&self.paths, taken, link.target));
            }
        }
    }
}

/// The first path that begins with `taken`, which leads to `vertex`.
fn completed(paths: &Paths, mut taken: Vec<usize>, mut vertex: Vertex) -> Vec<usize> {
    for layer in taken.len()..paths.layers.len() {
        let first = paths.first_link(layer, vertex);
        vertex = paths.layers[layer][first].target;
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
        Some(self.last_place.unpadded(word))
    }
}

impl FusedIterator for Expansions {}
