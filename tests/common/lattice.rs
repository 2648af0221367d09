//! All the lightest paths through a search that writes one digit per layer.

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

    pub fn add_edge(&mut self, from: usize, digit: i8, to: usize) {
        let weight = self.weights[from] + digit.unsigned_abs() as u64;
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
