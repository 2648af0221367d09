//! What the pass through a sieve needs beside a [`FormTables`], whose edges are then the sieve's.

use super::{FormTables, SystemTables, ensure};

/// The part of table format 2 that marks its DFA as a sieve: one that accepts every normal form, and
/// other words too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sieve {
    pub(crate) form_digit: i8,
    pub(crate) max_digit: i8,
    survivors: u32,
    pub(crate) links: u8,
    pub(crate) unsieved: u16,
    pub(crate) lowest_rough: u16,
    seal: u32,
}

impl Sieve {
    /// The fewest links for each survivor: a place has one for each, and one more number.
    const MIN_LINKS: u8 = 2;

    /// The greatest ratio of two terms from [`ending`](Self::ending)'s `lowest_rough` on. An integer
    /// enters the pass as a word whose digits are up to that ratio and a fraction.
    pub const MAX_RATIO: i8 = i8::MAX - 1;

    /// A sieve over the digits up to `form_digit`, for the alphabet up to `max_digit`. The least
    /// buffer has room for so many `survivors`, and for so many `links` to each of them in each stretch of the trail.
    #[must_use]
    pub const fn new([form_digit, max_digit]: [i8; 2], survivors: u32, links: u8) -> Self {
        Self {
            form_digit,
            max_digit,
            survivors,
            links,
            unsieved: 0,
            lowest_rough: 0,
            seal: 0,
        }
    }

    /// For an integer system. The sieve says nothing of the last `unsieved` places. From the place
    /// `lowest_rough` on, each term is above all earlier ones, and at most
    /// [`MAX_RATIO`](Self::MAX_RATIO) times the one before it.
    #[must_use]
    pub const fn ending(mut self, unsieved: u16, lowest_rough: u16) -> Self {
        (self.unsieved, self.lowest_rough) = (unsieved, lowest_rough);
        self
    }

    /// Adds the [`checksum`](Self::checksum) of the tables.
    #[must_use]
    pub const fn sealed(mut self, seal: u32) -> Self {
        self.seal = seal;
        self
    }

    /// A hash of every number that an answer depends on.
    ///
    /// The plain search checks its word against a DFA that has only one for each value. A sieve that
    /// has lost an edge would instead let a heavier word win, and nothing at run time could tell.
    /// Each step of the hash is a bijection, so it changes whenever a single 32-bit word does.
    #[must_use]
    pub const fn checksum(&self, form: &FormTables<'_>, system: Option<&SystemTables<'_>>) -> u32 {
        let mut hash = Hash(0)
            .with(self.form_digit as i32)
            .with(self.max_digit as i32);
        hash = hash
            .with(self.unsieved as i32)
            .with(self.lowest_rough as i32);
        hash = hash
            .with(form.lookahead as i32)
            .with(form.left_margin as i32);
        hash = hash.with_all(form.recurrence).with_all(form.unit);
        let mut edges = form.edges;
        while let [edge, rest @ ..] = edges {
            let (digit, next, flags, low, high) = edge.parts();
            let [next_low, next_high] = next.to_le_bytes();
            let label = i32::from_le_bytes([digit as u8, flags, next_low, next_high]);
            (hash, edges) = (hash.with(label).with(low).with(high), rest);
        }
        if let Some(system) = system {
            hash = hash.with(system.extra_terms as i32).with(system.tolerance);
            hash = hash
                .with(system.headroom as i32)
                .with(system.short_len as i32);
            let mut terms = system.terms;
            while let [term, rest @ ..] = terms {
                (hash, terms) = (
                    hash.with(*term as i32).with((*term >> i32::BITS) as i32),
                    rest,
                );
            }
        }
        hash.0
    }

    pub(crate) const fn check(
        &self,
        form: &FormTables<'_>,
        system: Option<&SystemTables<'_>>,
    ) -> Result<(), &'static str> {
        ensure!(
            self.survivors > 0 && self.links >= Self::MIN_LINKS,
            "bad room for survivors"
        );
        ensure!(
            self.seal == self.checksum(form, system),
            "the sieve does not match its checksum"
        );
        Ok(())
    }

    /// The survivors that the least buffer has room for.
    pub(crate) const fn survivors(&self) -> usize {
        match self.survivors as u64 > usize::MAX as u64 {
            true => usize::MAX,
            false => self.survivors as usize,
        }
    }
}

/// The hash of Fowler, Noll and Vo, over words in place of bytes.
#[derive(Clone, Copy)]
struct Hash(u32);

impl Hash {
    const PRIME: u32 = 0x0100_0193;

    const fn with(self, word: i32) -> Self {
        // The rotation lets high bits reach the low ones.
        Self((self.0.rotate_left(13) ^ word as u32).wrapping_mul(Self::PRIME))
    }

    const fn with_all(mut self, mut words: &[i32]) -> Self {
        while let [word, rest @ ..] = words {
            (self, words) = (self.with(*word), rest);
        }
        self
    }
}
