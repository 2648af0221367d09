//! Questions about one constant: its shortest minimal word, and the nearest value of a given weight.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use num_bigint::BigInt;

use super::integers::{MAX_BITS, check_size};
use super::last_place::LastPlace;
use super::{Expansions, Solver};
use crate::algebra::Element;
use crate::search::{Goal, Link, Number, Paths, Search, Side, Vertex};
use crate::text::Word;
use crate::{Error, Expansion, Limit};

/// A value is worked out exactly, with a power of β for its lowest place.
const MAX_LOWEST: u64 = 100_000;

/// The answer of [`Solver::nearest`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nearest {
    /// A lightest word for the value, trimmed as a normal form is.
    pub word: Expansion,
    /// Its value.
    pub value: Element,
    /// The number minus the value.
    pub error: Element,
}

impl Solver<'_> {
    /// The shortest of the minimal expansions with the value of `word`. In a system its length runs
    /// from the first digit other than 0 to the place 0, and in a real base to the last such digit.
    ///
    /// If the normal form is as short as any, it is the answer. Otherwise the answer is the one
    /// whose digit is larger in absolute value at the highest place where the shortest ones differ.
    ///
    /// # Errors
    ///
    /// As [`expansions`](Self::expansions).
    pub fn shortest(&self, word: &Word) -> Result<Expansion, Error> {
        self.shortest_of(self.expansions(word)?)
    }

    /// The [`shortest`](Self::shortest) minimal expansion of an integer.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("binary")?.integers().resolve()?;
    /// let solver = binary.solver();
    /// assert_eq!(solver.encode(&11.into())?.digits, [1, 0, -1, 0, -1]);
    /// assert_eq!(solver.shortest_of_integer(&11.into())?.digits, [1, 1, 0, -1]);
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`expansions_of_integer`](Self::expansions_of_integer).
    pub fn shortest_of_integer(&self, value: &BigInt) -> Result<Expansion, Error> {
        self.shortest_of(self.expansions_of_integer(value)?)
    }

    fn shortest_of(&self, all: Expansions) -> Result<Expansion, Error> {
        let (paths, last_place) = (all.paths, self.last_place());
        let span = shortest_span(&paths, last_place);
        let form = self.rule()?.pick(paths.clone());
        let form = form.map(|form| last_place.unpadded(form));
        if let Some(form) = form.filter(|form| form.digits.len() == span.len()) {
            return Ok(form);
        }
        let within = paths.restricted(|layer, digit| digit == 0 || span.contains(&layer));
        let word = within.expect("the span is that of a word").greatest();
        Ok(last_place.unpadded(word))
    }

    /// The value nearest to `number` that a word over the alphabet of weight at most `max_weight`
    /// can write, with no digit below the place `lowest`. That is the power of β, or in a system the
    /// index of the term. Without it a real base has no lowest place, and a system has the place 0.
    ///
    /// Of two values that are equally near, the one with the lighter word wins, and then the one
    /// nearer to 0. Of the lightest words for it, the answer is the normal form if that keeps to
    /// the lowest place, and otherwise the greatest in absolute values.
    ///
    /// It is always a search. In one base and alphabet, its time is polynomial in `max_weight` and
    /// the bits of `number`.
    ///
    /// ```
    /// use minweight_gen::{Config, algebra::Element};
    ///
    /// let binary = Config::parse("binary")?.resolve()?;
    /// let third = Element::fraction(binary.base(), 1, 3).unwrap();
    /// let nearest = binary.solver().nearest(&third, 3, Some(-8))?;
    /// assert_eq!(nearest.value.to_string(), "21/64");
    /// assert_eq!(nearest.error.to_string(), "1/192");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget; a number of another base, or with a numerator or denominator beyond 131,072
    /// bits; a lowest place beyond ±100,000, or below 0 in a system; in a real base, more than
    /// 100,000 places to search.
    pub fn nearest(
        &self,
        number: &Element,
        max_weight: u32,
        lowest: Option<i64>,
    ) -> Result<Nearest, Error> {
        self.check_goal(number, lowest)?;
        let (numeration, meter) = (self.numeration, &mut self.choice.searched.meter());
        let last_place = self.last_place().exponent();
        let lowest = lowest.or(last_place);
        // Rewriting a heavy factor in a complete alphabet may take places below any given one.
        let search = match lowest == last_place || !numeration.is_complete() {
            true => &self.choice.searched.search,
            false => self.confined.get_or_init(|| {
                let ring = Cow::Borrowed(numeration.ring());
                Search::within(ring, numeration.alphabet().clone())
            }),
        };
        let mut found = vec![self.judged(number, Expansion::default())?];
        for side in [Side::Below, Side::Above] {
            let integer;
            let goal = Goal {
                number: match numeration.sequence() {
                    None => Number::Real(number),
                    Some(sequence) => {
                        integer = match side {
                            Side::Below => number.floor(),
                            Side::Above => -(-number).floor(),
                        };
                        check_size(&integer)?;
                        Number::Integer(sequence, &integer)
                    }
                },
                side,
                max_digit: numeration.max_digit(),
                max_weight,
                lowest,
            };
            for paths in search.nearest(goal, meter)? {
                found.push(self.judged(number, self.word_among(paths)?)?);
            }
            if found.iter().any(|one| one.error.is_zero()) {
                break;
            }
        }
        let rank = |one: &Nearest| {
            let sizes: Vec<i8> = one.word.digits.iter().map(|digit| digit.abs()).collect();
            let weight = numeration.alphabet().weigh(&one.word.digits);
            // A system can reach one value by two carries, and so have two candidates for it.
            let greatest = Reverse((sizes.len(), sizes));
            (one.error.abs(), weight, one.value.abs(), greatest)
        };
        let best = found.into_iter().min_by_key(rank);
        Ok(best.expect("the word for 0 is a candidate"))
    }

    fn check_goal(&self, number: &Element, lowest: Option<i64>) -> Result<(), Error> {
        let mut parts = number.numerators().iter().chain([number.denominator()]);
        match lowest {
            _ if number.base() != self.numeration.base() => {
                Err(Error::NotApplicable("this number belongs to another base"))
            }
            _ if parts.any(|part| part.bits() > MAX_BITS) => Err(Limit::FractionBits.error()),
            Some(..0) if self.last_place() == LastPlace::Zero => Err(Error::NotApplicable(
                "an integer system has no place below 0: use the real base for fractions",
            )),
            Some(place) if place.unsigned_abs() > MAX_LOWEST => Err(Limit::LowestPlace.error()),
            _ => Ok(()),
        }
    }

    /// The normal form if it is among `paths`, and otherwise the greatest word.
    fn word_among(&self, mut paths: Paths) -> Result<Expansion, Error> {
        if self.last_place() == LastPlace::Zero {
            let last = paths.layers.last().map(|layer| layer[0].target);
            let end = last.expect("a sweep has a place");
            let zero = Link {
                source: end,
                digit: 0,
                target: end,
            };
            let length = paths.layers.len() + std::mem::take(&mut paths.exponent) as usize;
            paths.layers.resize(length, vec![zero]);
        }
        let word = self.rule()?.pick(paths.clone());
        Ok(self
            .last_place()
            .unpadded(word.unwrap_or_else(|| paths.greatest())))
    }

    fn judged(&self, number: &Element, word: Expansion) -> Result<Nearest, Error> {
        let value = match self.terms() {
            Some(terms) => Element::integer(number.base(), terms.value(&word.digits)?),
            None => Element::from_word(number.base(), &word.digits, word.exponent),
        };
        Ok(Nearest {
            error: number - &value,
            word,
            value,
        })
    }
}

/// The layers that a shortest word takes. Of several such spans, it is the highest.
fn shortest_span(paths: &Paths, last_place: LastPlace) -> Range<usize> {
    // The vertex above each layer to which zeros alone lead, as far as they lead anywhere.
    let mut after_zeros = vec![Vertex::START];
    for layer in 0..paths.layers.len() {
        match paths
            .links(layer, after_zeros[layer])
            .find(|link| link.digit == 0)
        {
            Some(link) => after_zeros.push(link.target),
            None => break,
        }
    }
    if last_place == LastPlace::Zero {
        return after_zeros.len() - 1..paths.layers.len();
    }
    // For each vertex above a layer, the first layer from which a path from it has only zeros.
    let (mut ends, mut best) = (Vec::<(Vertex, usize)>::new(), 0..usize::MAX);
    for (layer, links) in paths.layers.iter().enumerate().rev() {
        let end_of = |ends: &[(Vertex, usize)], vertex| {
            ends[ends.partition_point(|entry| entry.0 < vertex)].1
        };
        let through = |link: &Link| {
            let is_last = layer + 1 == paths.layers.len();
            match if is_last {
                layer + 1
            } else {
                end_of(&ends, link.target)
            } {
                end if end == layer + 1 && link.digit == 0 => (link.source, layer),
                end => (link.source, end),
            }
        };
        // Sorted, the first entry for a vertex has its least end.
        ends = links.iter().map(through).collect();
        ends.sort_unstable();
        let span = after_zeros
            .get(layer)
            .map(|&start| layer..end_of(&ends, start));
        best = span.filter(|span| span.len() <= best.len()).unwrap_or(best);
    }
    best
}
