//! Hopcroft's minimization, for partial automata.
//!
//! States in different blocks have different languages. Every block serves once as a splitter, and
//! when a block splits, only the smaller part is queued anew, so each transition is read O(log n)
//! times. States that accept nothing count as the dead state: their block is the one splitter that
//! Hopcroft's argument may leave out, which is why missing transitions cost nothing.

use super::Dfa;
use super::partition::Partition;
use crate::graph::reachable;

impl Dfa {
    /// The smallest automaton with the same language and alphabet.
    ///
    /// States are numbered breadth first from the initial state, digits ascending, so equal
    /// languages over one alphabet give equal values. The empty language has one rejecting state
    /// without transitions. Takes O(m log n) time for m transitions and n states.
    ///
    /// ```
    /// use minweight_gen::automata::Dfa;
    ///
    /// let zeros = Dfa::new(0, vec![1, 2, 0], vec![true; 3])?;
    /// assert_eq!(zeros.minimized(), Dfa::new(0, vec![0], vec![true])?);
    /// # Ok::<(), minweight_gen::automata::DfaError>(())
    /// ```
    #[must_use]
    pub fn minimized(&self) -> Self {
        let incoming = Incoming::new(self);
        let accepting: Vec<u32> = (0..self.states() as u32)
            .filter(|&state| self.is_accepting(state))
            .collect();
        let live = incoming.ancestors(&accepting);
        if !live[0] {
            return Self::empty(self.max_digit());
        }
        let classes = self.classes(&incoming, &accepting, &live);
        self.quotient(&classes, &live)
    }

    /// Groups the states by language.
    fn classes(&self, incoming: &Incoming, accepting: &[u32], live: &[bool]) -> Partition {
        let mut classes = Partition::new(self.states() as u32);
        let dead: Vec<u32> = (0..self.states() as u32)
            .filter(|&state| !live[state as usize])
            .collect();
        classes.refine(&dead);
        classes.refine(accepting);

        let mut sources = vec![Vec::new(); self.width()];
        let sources = sources.as_mut_slice();
        let mut columns = Vec::new();
        // Taking the newest block first keeps the splitters small.
        let mut pending: Vec<usize> = (0..classes.blocks())
            .filter(|&block| live[classes.members(block)[0] as usize])
            .collect();
        while let Some(splitter) = pending.pop() {
            for &target in classes.members(splitter) {
                for edge in incoming.to(target) {
                    let bucket = &mut sources[edge.column as usize];
                    if bucket.is_empty() {
                        columns.push(edge.column as usize);
                    }
                    bucket.push(edge.source);
                }
            }
            let known = classes.blocks();
            while let Some(column) = columns.pop() {
                classes.refine(&sources[column]);
                sources[column].clear();
            }
            pending.extend(known..classes.blocks());
        }
        classes
    }

    /// The automaton of the live classes that the initial state reaches, in canonical order.
    fn quotient(&self, classes: &Partition, live: &[bool]) -> Self {
        let (rows, width) = (self.rows(), self.width());
        let mut numbers = vec![Self::DEAD; classes.blocks()];
        numbers[classes.block_of(0)] = 0;
        let mut representatives = vec![0];
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        while let Some(&state) = representatives.get(accepting.len()) {
            accepting.push(self.is_accepting(state));
            for &target in &rows[state as usize * width..][..width] {
                if target == Self::DEAD || !live[target as usize] {
                    next.push(Self::DEAD);
                    continue;
                }
                let number = &mut numbers[classes.block_of(target)];
                if *number == Self::DEAD {
                    *number = representatives.len() as u32;
                    representatives.push(target);
                }
                next.push(*number);
            }
        }
        Self::from_rows(self.max_digit(), next, accepting)
    }
}

#[derive(Clone, Copy, Default)]
struct Arrival {
    source: u32,
    column: u8,
}

/// The transitions, sorted by target.
struct Incoming {
    starts: Box<[u32]>,
    edges: Box<[Arrival]>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut starts = vec![0; dfa.states() + 1].into_boxed_slice();
        for &target in dfa.rows() {
            if target != Dfa::DEAD {
                starts[target as usize] += 1;
            }
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each entry is now the end of its range, and moves to the start as the range fills.
        let mut edges = vec![Arrival::default(); total as usize].into_boxed_slice();
        let (mut edge, last_column) = (Arrival::default(), (dfa.width() - 1) as u8);
        for &target in dfa.rows() {
            if target != Dfa::DEAD {
                starts[target as usize] -= 1;
                edges[starts[target as usize] as usize] = edge;
            }
            if edge.column == last_column {
                edge.source += 1;
                edge.column = 0;
            } else {
                edge.column += 1;
            }
        }
        Self { starts, edges }
    }

    fn to(&self, target: u32) -> &[Arrival] {
        let target = target as usize;
        &self.edges[self.starts[target] as usize..self.starts[target + 1] as usize]
    }

    /// For each state, whether some word leads from it into `goals`.
    fn ancestors(&self, goals: &[u32]) -> Vec<bool> {
        let sources = |target: u32| self.to(target).iter().map(|edge| edge.source);
        reachable(self.starts.len() - 1, goals.iter().copied(), sources)
    }
}
