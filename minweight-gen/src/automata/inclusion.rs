//! Decides whether one language lies within another.
//!
//! The product automaton is searched breadth first, digits ascending, so each pair of states is
//! first met by the least of the shortest words that lead to it.

use rustc_hash::FxHashSet;

use super::Dfa;

struct Visit {
    ours: u32,
    theirs: u32,
    /// The visit that this one extends, and by which digit.
    parent: Option<(usize, i8)>,
}

impl Dfa {
    /// A shortest word that `self` accepts and `other` does not; `None` proves inclusion.
    ///
    /// Of several, it gives the lexicographically least. The alphabets may differ.
    ///
    /// ```
    /// use minweight_gen::automata::Dfa;
    ///
    /// let loose = Dfa::avoiding(1, &[vec![1, 1, 1]], &[]);
    /// let strict = Dfa::avoiding(1, &[vec![1, 1]], &[]);
    /// assert_eq!(loose.word_outside(&strict), Some(vec![1, 1]));
    /// assert_eq!(strict.word_outside(&loose), None);
    /// ```
    #[must_use]
    pub fn word_outside(&self, other: &Self) -> Option<Vec<i8>> {
        let mut seen = FxHashSet::from_iter([(0, 0)]);
        let mut visits = vec![Visit {
            ours: 0,
            theirs: 0,
            parent: None,
        }];
        let mut index = 0;
        while let Some(&Visit { ours, theirs, .. }) = visits.get(index) {
            if self.is_accepting(ours) && !other.is_accepting(theirs) {
                return Some(word_to(&visits, index));
            }
            for (digit, ours) in self.edges(ours) {
                let theirs = other.next(theirs, digit).unwrap_or(Self::DEAD);
                if seen.insert((ours, theirs)) {
                    visits.push(Visit {
                        ours,
                        theirs,
                        parent: Some((index, digit)),
                    });
                }
            }
            index += 1;
        }
        None
    }
}

fn word_to(visits: &[Visit], mut index: usize) -> Vec<i8> {
    let mut word = Vec::new();
    while let Some((parent, digit)) = visits[index].parent {
        word.push(digit);
        index = parent;
    }
    word.reverse();
    word
}
