//! The checksum that a generated file holds over all of its tables.
//!
//! Some damage shows in no answer: a lost edge lets a heavier word win, and a changed transition
//! gives another verdict. Only the generator can tell, so it leaves a *seal* for the compiler to check.
//!
//! Compile-time evaluation is slow at calls, so the loops here are macros. Each struct is taken apart
//! in full, so that a new field does not compile until it has a place in the checksum. Stored seals
//! must keep matching, so a part that is added later may enter the hash only where it is present.

use super::digit_set::{BitAutomaton, Carries, Engine, Fan, Kind};
use super::v2::{Blocks, Tables};
use super::{Cell, Digits, FormTables, Lookup, RecognizerTables, SystemTables, Thresholds, ensure};

/// 2⁶⁴ over the golden ratio, which is odd.
const MULTIPLIER: u128 = 0x9e37_79b9_7f4a_7c15;

/// Takes numbers into a hash. A step is a bijection both of the hash and of the number, so a change to
/// any single number changes the result.
macro_rules! mix {
    ($hash:ident; $($number:expr),*) => {$(
        $hash = (($hash ^ $number as u64) as u128 * MULTIPLIER) as u64;
        $hash ^= $hash >> 32;
    )*};
}

/// [`mix!`] for the length and the entries of each list.
macro_rules! mix_lists {
    ($hash:ident; $($list:expr),*) => {$(
        let mut unread: &[_] = $list;
        mix!($hash; unread.len());
        while let [entry, rest @ ..] = unread {
            mix!($hash; *entry);
            unread = rest;
        }
    )*};
}

impl Tables<'_> {
    /// Adds the [`checksum`](Self::checksum), which the constructors then check.
    pub const fn sealed(mut self, seal: u64) -> Self {
        self.seal = Some(seal);
        self
    }

    /// A hash of every number in these parts, and in the `engine` and the `rivals` that go with them.
    /// Files hold it, so it never changes for the same arguments.
    #[must_use]
    pub const fn checksum(&self, engine: Option<Engine<'_>>, rivals: Option<Carries<'_>>) -> u64 {
        let Self {
            recognizer,
            digits,
            form,
            system,
            blocks,
            thresholds,
            seal: _,
        } = self;
        let mut hash = with_digits(1, digits);
        macro_rules! optional {
            ($($with:ident($part:expr)),*) => {$(
                mix!(hash; $part.is_some());
                if let Some(part) = $part {
                    hash = $with(hash, part);
                }
            )*};
        }
        optional!(with_recognizer(recognizer), with_form(form));
        optional!(with_system(system), with_blocks(blocks));
        optional!(with_thresholds(thresholds));
        optional!(with_engine(&engine), with_carries(&rivals));
        hash
    }

    /// These parts without their seal, if they have none or match it.
    pub(crate) const fn unsealed(
        mut self,
        engine: Option<Engine<'_>>,
        rivals: Option<Carries<'_>>,
    ) -> Result<Self, &'static str> {
        if let Some(seal) = self.seal.take() {
            ensure!(
                seal == self.checksum(engine, rivals),
                "the tables do not match their checksum"
            );
        }
        Ok(self)
    }
}

/// [`mix_lists!`] for bytes, eight at a time.
const fn with_bytes(mut hash: u64, mut bytes: &[u8]) -> u64 {
    mix!(hash; bytes.len());
    while let [a, b, c, d, e, f, g, h, rest @ ..] = bytes {
        mix!(hash; u64::from_le_bytes([*a, *b, *c, *d, *e, *f, *g, *h]));
        bytes = rest;
    }
    mix_lists!(hash; bytes);
    hash
}

const fn with_digits(mut hash: u64, digits: &Digits<'_>) -> u64 {
    let Digits { listed, is_hamming } = *digits;
    mix!(hash; is_hamming);
    mix_lists!(hash; listed);
    hash
}

const fn with_recognizer(mut hash: u64, tables: &RecognizerTables<'_>) -> u64 {
    let RecognizerTables {
        max_digit,
        states,
        accepting,
        next,
        stride,
        jumps,
    } = *tables;
    mix!(hash; max_digit, states, stride);
    mix_lists!(hash; jumps);
    with_bytes(with_bytes(hash, accepting), next)
}

const fn with_form(mut hash: u64, tables: &FormTables<'_>) -> u64 {
    let FormTables {
        recurrence,
        lookahead,
        unit,
        left_margin,
        right_margin,
        mut edges,
        // Only format 1 has these.
        blocks: _,
    } = *tables;
    mix!(hash; lookahead, left_margin, right_margin, edges.len());
    mix_lists!(hash; recurrence, unit);
    while let [edge, rest @ ..] = edges {
        let (digit, next, flags, low, high) = edge.parts();
        mix!(hash; digit, next, flags, low, high);
        edges = rest;
    }
    hash
}

const fn with_system(mut hash: u64, tables: &SystemTables<'_>) -> u64 {
    let SystemTables {
        extra_terms,
        terms,
        tolerance,
        headroom,
        short_len,
        // Only format 1 has these.
        endings: _,
        low_lookup: _,
        turn: _,
    } = *tables;
    mix!(hash; extra_terms, tolerance, headroom, short_len);
    mix_lists!(hash; terms);
    hash
}

const fn with_blocks(mut hash: u64, tables: &Blocks<'_>) -> u64 {
    let Blocks {
        length,
        lag,
        factors,
        powers,
        records,
        next,
        mut hulls,
        widest,
        maps,
        map_shift,
        map_words,
        accepting,
        lowest,
        shift,
        buckets,
        lists,
        max_rough,
        steps,
        levels,
        endings,
        lowest_ending,
    } = *tables;
    mix!(hash; length, lag, map_shift, map_words, lowest, shift, max_rough, lowest_ending);
    mix_lists!(hash; factors, powers, records, next);
    mix!(hash; 2 * hulls.len());
    while let [[least, width], rest @ ..] = hulls {
        mix!(hash; *least, *width);
        hulls = rest;
    }
    mix_lists!(hash; &widest, maps);
    mix_lists!(hash; accepting, buckets, lists, steps, levels, endings);
    hash
}

const fn with_thresholds(mut hash: u64, tables: &Thresholds<'_>) -> u64 {
    let Thresholds {
        length,
        run,
        accepting,
        scale,
        growth,
        shift,
        lookup,
        endings,
        low_lookup,
        turn,
    } = *tables;
    mix!(hash; length, run, accepting, scale, low_lookup.is_some());
    mix_lists!(hash; &growth, shift, &turn);
    if let Some(lookup) = low_lookup {
        hash = with_lookup(hash, lookup);
    }
    with_cells(with_lookup(hash, lookup), endings)
}

const fn with_lookup(mut hash: u64, lookup: Lookup<'_>) -> u64 {
    let Lookup {
        buckets,
        offsets,
        cells,
    } = lookup;
    mix_lists!(hash; buckets, offsets);
    with_cells(hash, cells)
}

const fn with_cells(mut hash: u64, mut cells: &[Cell]) -> u64 {
    mix!(hash; cells.len());
    while let [cell, rest @ ..] = cells {
        let Cell {
            digits,
            coordinates,
            rejected,
            target,
        } = cell;
        mix!(hash; *rejected, *target);
        mix_lists!(hash; digits, coordinates);
        cells = rest;
    }
    hash
}

const fn with_engine(mut hash: u64, engine: &Engine<'_>) -> u64 {
    let (kind, width, carries, automaton) = match engine.0 {
        Kind::Naf => (0, 0, None, None),
        Kind::Window(width) => (1, width, None, None),
        Kind::Binary(carries) => (2, 0, Some(carries), None),
        Kind::FastBinary(carries, automaton) => (3, 0, Some(carries), automaton),
        Kind::SecondPass(carries) => (4, 0, Some(carries), None),
    };
    mix!(hash; kind, width);
    if let Some(carries) = &carries {
        hash = with_carries(hash, carries);
    }
    if let Some(BitAutomaton {
        transitions,
        pairs,
        rows,
    }) = automaton
    {
        mix_lists!(hash; transitions, pairs);
        hash = with_bytes(hash, rows);
    }
    hash
}

const fn with_carries(mut hash: u64, carries: &Carries<'_>) -> u64 {
    let Carries {
        digits,
        nodes,
        zero,
        headroom,
        fans,
        extra_terms,
        ending_fans,
        ends,
    } = *carries;
    mix!(hash; nodes, zero, headroom, extra_terms);
    mix_lists!(hash; ends);
    with_fans(with_fans(with_digits(hash, &digits), fans), ending_fans)
}

const fn with_fans(mut hash: u64, mut fans: &[Fan]) -> u64 {
    mix!(hash; fans.len());
    while let [fan, rest @ ..] = fans {
        let (source, first_target, first_difference, len) = fan.parts();
        mix!(hash; source, first_target, first_difference, len);
        fans = rest;
    }
    hash
}
