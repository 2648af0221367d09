//! All the lightest paths through a search that writes one digit per layer.

/// The digits that a search may write, and how it weighs them.
#[derive(Clone, Debug)]
pub struct DigitSet {
    /// `None` allows every digit up to the size that the search is given.
    digits: Option<Vec<i8>>,
    is_hamming: bool,
}

impl DigitSet {
    pub const ANY: Self = Self {
        digits: None,
        is_hamming: false,
    };

    pub fn new(digits: &[i8], is_hamming: bool) -> Self {
        Self {
            digits: Some(digits.to_vec()),
            is_hamming,
        }
    }

    pub fn allows(&self, digit: i8) -> bool {
        self.digits.as_ref().is_none_or(|it| it.contains(&digit))
    }

    pub fn largest(&self) -> i8 {
        let sizes = self.digits.iter().flatten().map(|digit| digit.abs());
        sizes.max().unwrap_or(i8::MAX)
    }

    pub fn weight(&self, digit: i8) -> u64 {
        match self.is_hamming {
            true => u64::from(digit != 0),
            false => digit.unsigned_abs().into(),
        }
    }

    pub fn weigh(&self, word: &[i8]) -> u64 {
        word.iter().map(|&digit| self.weight(digit)).sum()
    }

    /// The greatest sum of the sizes of digits that weigh `weight` together.
    pub fn buys(&self, weight: u64) -> u64 {
        weight
            * if self.is_hamming {
                self.largest() as u64
            } else {
                1
            }
    }
}

/// Node 0 is the start. An edge is kept only if it ends a lightest path to its target.
pub struct Lattice {
    weights: Vec<u64>,
    /// For each node, the earlier nodes and the digits that lead to it.
    sources: Vec<Vec<(usize, i8)>>,
}

impl Lattice {
    pub fn new() -> Self {
        Self {
            weights: vec![0],
            sources: vec![Vec::new()],
        }
    }

    pub fn add_node(&mut self) -> usize {
        self.weights.push(u64::MAX);
        self.sources.push(Vec::new());
        self.weights.len() - 1
    }

    pub fn weight(&self, node: usize) -> u64 {
        self.weights[node]
    }

    pub fn add_edge(&mut self, from: usize, (digit, weight): (i8, u64), to: usize) {
        let weight = self.weights[from] + weight;
        if weight < self.weights[to] {
            self.weights[to] = weight;
            self.sources[to].clear();
        }
        if weight == self.weights[to] {
            self.sources[to].push((from, digit));
        }
    }

    /// The lightest words that lead to `end`.
    pub fn lightest(&self, end: usize) -> Lightest {
        let mut edges = vec![Vec::new(); end + 1];
        let mut counts = vec![0_u128; end + 1];
        counts[end] = 1;
        for node in (0..=end).rev() {
            if counts[node] > 0 {
                for &(from, digit) in &self.sources[node] {
                    counts[from] = counts[from].saturating_add(counts[node]);
                    edges[from].push((digit, node));
                }
            }
        }
        Lightest {
            weight: self.weights[end],
            count: counts[0],
            edges,
        }
    }
}

/// The words of least weight for one value, all padded with zeros to one length.
pub struct Lightest {
    pub weight: u64,
    pub count: u128,
    edges: Vec<Vec<(i8, usize)>>,
}

impl Lightest {
    pub fn all(&self) -> Vec<Vec<i8>> {
        self.follow(|_, _| true)
    }

    /// The one that is lexicographically greatest by absolute value.
    pub fn greatest(&self) -> Vec<i8> {
        let mut words = self.follow(|size, largest| size == largest);
        assert_eq!(words.len(), 1, "a tie: {words:?}");
        words.remove(0)
    }

    /// `keep` sees the size of a digit, and the largest that any word still followed has there.
    fn follow(&self, keep: impl Fn(i8, i8) -> bool) -> Vec<Vec<i8>> {
        let mut words = vec![(Vec::new(), 0_usize)];
        loop {
            let digits = words.iter().flat_map(|&(_, node)| &self.edges[node]);
            let Some(largest) = digits.map(|(digit, _)| digit.abs()).max() else {
                return words.into_iter().map(|(word, _)| word).collect();
            };
            for (word, node) in std::mem::take(&mut words) {
                for &(digit, next) in &self.edges[node] {
                    if keep(digit.abs(), largest) {
                        words.push(([&word[..], &[digit]].concat(), next));
                    }
                }
            }
        }
    }
}
