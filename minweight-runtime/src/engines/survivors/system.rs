//! The pass through a sieve in an integer system.
//!
//! | places | a remainder is | digits are pruned by |
//! | --- | --- | --- |
//! | from k + L up | a carry, as in a real base | the sieve |
//! | below those | an integer | the sieve, with the tolerance of the terms |
//! | the last few | an integer | the weight that is left |
//!
//! A factor that the sieve forbids loses to a word that may end after it, so the sieve says nothing
//! of the last [`Sieve::unsieved`] places.

use super::layer::Survivor;
use super::pass::{NO_WORD, Pass, bytes_per_survivor};
use super::sieved::Sieved;
use super::{STOPPED, Watch, lanes, with_lanes};
use crate::Error;
use crate::arithmetic::buffer::split;
use crate::arithmetic::input::Sum;
use crate::arithmetic::max;
use crate::engines::search::Quotient;
use crate::format::{Form, Sieve, attempt};
use crate::word::without_leading_zeros;

/// [`greedy_weight`] gives up at this weight, which only irregular start terms reach.
const MAX_GREEDY_WEIGHT: u32 = 1 << 10;

/// The value to be written: that of a word, plus a small integer.
#[derive(Clone, Copy)]
pub(super) struct Given<'w> {
    pub(super) digits: &'w [i8],
    pub(super) left: i64,
}

impl<'w> Given<'w> {
    pub(super) const fn word(digits: &'w [i8]) -> Self {
        Self { digits, left: 0 }
    }
}

/// The tables of a system with a sieve.
#[derive(Clone, Copy, Debug)]
pub(super) struct SievedSystem<'a> {
    pub(super) form: Form<'a>,
    pub(super) sieve: Sieve,
}

impl SievedSystem<'_> {
    /// k + L: the lowest place at which remainders are carries.
    #[inline(always)]
    const fn lowest_carry(&self) -> usize {
        self.form.system.extra_terms as usize + self.form.tables.lookahead as usize
    }

    /// The buffer length for a normal form of at most so many `places`.
    pub(super) const fn buffer_len(&self, places: usize) -> usize {
        let share = bytes_per_survivor(lanes(&self.form.tables), self.sieve.links);
        let fixed = self.sieve.survivors().saturating_mul(share);
        max(places, self.lowest_carry()).saturating_add(fixed)
    }

    /// The normal form of a value, if both it and the word `given` have at most so many `places`. It
    /// uses the whole buffer.
    #[inline(always)]
    pub(super) const fn write<'b>(
        &self,
        given: Given<'_>,
        places: usize,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let (word, scratch) = attempt!(self.divide(places, buffer));
        attempt!(with_lanes!(
            &self.form.tables,
            fill(self, given, word, scratch)
        ));
        Ok(without_leading_zeros(word))
    }

    /// [`write`](Self::write) under a [`Watch`].
    pub(super) fn write_watched<'b>(
        &self,
        given: Given<'_>,
        places: usize,
        buffer: &'b mut [i8],
        watch: impl Watch,
    ) -> Result<&'b [i8], Error> {
        let (word, scratch) = self.divide(places, buffer)?;
        with_lanes!(
            &self.form.tables,
            fill_watched(self, given, word, scratch, watch)
        )?;
        Ok(without_leading_zeros(word))
    }

    /// The word and the scratch space.
    #[inline(always)]
    const fn divide<'b>(
        &self,
        places: usize,
        buffer: &'b mut [i8],
    ) -> Result<(&'b mut [i8], &'b mut [i8]), Error> {
        let needed = self.buffer_len(places);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        // The pass begins with a carry, even if it has no place for one.
        Ok(split(buffer, max(places, self.lowest_carry())))
    }

    /// U_`place`, or 0 beyond the table.
    #[inline(always)]
    const fn term(&self, place: usize) -> i64 {
        let terms = self.form.system.terms;
        if place < terms.len() { terms[place] } else { 0 }
    }

    /// The integer that `survivor` leaves to be written below `place` + 1.
    #[inline(always)]
    const fn rest<const LANES: usize>(
        &self,
        survivor: &Survivor<LANES>,
        place: usize,
        unread: i64,
    ) -> i64 {
        let remainder = &survivor.remainder;
        if place.wrapping_add(1) < self.lowest_carry() {
            return (remainder[1] as i64) << i32::BITS | remainder[0] as u32 as i64;
        }
        // The parts may wrap around, but their sum is within a few terms of this place.
        let (mut rest, mut lane) = (unread, 0);
        while lane < LANES {
            let term = self.term(self.lowest_carry().wrapping_add(lane));
            rest = rest.wrapping_add(term.wrapping_mul(remainder[lane] as i64));
            lane += 1;
        }
        rest
    }

    /// The part of the value that no carry takes in.
    const fn unread(&self, given: Given<'_>) -> i64 {
        let (input, mut sum, mut place) = (Sum::of(given.digits), given.left, 0);
        while place < self.lowest_carry() {
            sum = sum.wrapping_add(self.term(place).wrapping_mul(input.digit_at(place) as i64));
            place += 1;
        }
        sum
    }

    /// Offers the digits that the sieve allows at `place`, where remainders are integers.
    const fn advance_sieved<const LANES: usize>(
        &self,
        pass: &mut Pass<'_, LANES>,
        place: usize,
        unread: i64,
    ) -> Result<(), Error> {
        let (term, edges) = (self.term(place), self.form.tables.edges);
        let &[unit, ..] = self.form.tables.unit else {
            return Err(NO_WORD);
        };
        let (mut survivors, mut candidates) = pass.open();
        while let Some((index, survivor)) = survivors.next() {
            let rest = self.rest(&survivor, place, unread);
            let quotient = Quotient::of(rest, term, self.form.system.tolerance, unit);
            let mut at = survivor.state as usize;
            while at < edges.len() {
                let edge = &edges[at];
                if quotient.meets(edge) && (place == 0 || !edge.is_final()) {
                    let mut longer = survivor.followed_by(index, edge.digit, edge.weight());
                    let left = rest.wrapping_sub(term.wrapping_mul(edge.digit as i64));
                    (longer.remainder, longer.state) = (as_lanes(left), edge.next as u32);
                    candidates.offer(longer);
                }
                if edge.is_last() {
                    break;
                }
                at += 1;
            }
        }
        let offered = candidates.count;
        pass.close(offered)
    }

    /// Offers the digits at `place` after which the places below can still write the rest, with the
    /// weight that is left under the lightest word known.
    const fn advance_unsieved<const LANES: usize>(
        &self,
        pass: &mut Pass<'_, LANES>,
        place: usize,
        unread: i64,
    ) -> Result<(), Error> {
        let (mut survivors, mut limit) = (pass.survivors(), pass.limit());
        while let Some((_, survivor)) = survivors.next() {
            let rest = self.rest(&survivor, place, unread).unsigned_abs();
            let spare = limit.saturating_sub(survivor.weight);
            if let Some(weight) = self.greedy_weight(rest, place.wrapping_add(2), spare) {
                limit = survivor.weight.wrapping_add(weight);
            }
        }
        pass.lower_limit(limit);

        let (mut largest, mut sum, mut below) = (0_u64, 0_u64, 0);
        while below < place {
            let term = self.term(below) as u64;
            largest = if term > largest { term } else { largest };
            (sum, below) = (sum.saturating_add(term), below + 1);
        }
        let (term, max_digit) = (self.term(place), self.sieve.form_digit);
        let capacity = sum.saturating_mul(max_digit as u64);
        let (mut survivors, mut candidates) = pass.open();
        while let Some((index, survivor)) = survivors.next() {
            let rest = self.rest(&survivor, place, unread);
            let Some(spare) = limit.checked_sub(survivor.weight) else {
                continue;
            };
            let mut digit = if spare < max_digit as u32 {
                spare as i8
            } else {
                max_digit
            };
            loop {
                let left = rest.wrapping_sub(term.wrapping_mul(digit as i64));
                let weight = digit.unsigned_abs();
                let reach = largest.saturating_mul(spare.wrapping_sub(weight as u32) as u64);
                if left.unsigned_abs() <= reach && left.unsigned_abs() <= capacity {
                    let mut longer = survivor.followed_by(index, digit, weight);
                    longer.remainder = as_lanes(left);
                    candidates.offer(longer);
                }
                // …, 2, −2, 1, −1, 0.
                digit = match digit {
                    0 => break,
                    1.. => digit.wrapping_neg(),
                    _ => !digit,
                };
            }
        }
        let offered = candidates.count;
        pass.close(offered)
    }

    /// The weight of a word for `size` or its opposite in the lowest `places`, if taking the nearest
    /// term again and again finds one that is lighter than `spare`.
    ///
    /// Added to a survivor, that word bounds the least weight whatever digits the sum has, because
    /// the alphabet is complete.
    const fn greedy_weight(&self, mut size: u64, mut places: usize, spare: u32) -> Option<u32> {
        let mut weight = 0;
        while weight < spare && weight < MAX_GREEDY_WEIGHT {
            if size == 0 {
                return Some(weight);
            }
            let Some(place) = places.checked_sub(1) else {
                break;
            };
            let (term, next) = (
                self.term(place) as u64,
                self.term(place.wrapping_sub(1)) as u64,
            );
            if term > 0 && size > term.wrapping_add(next) / 2 {
                (size, weight) = (size.abs_diff(term), weight + 1);
            } else {
                places = place;
            }
        }
        None
    }
}

/// An integer as a remainder.
#[inline(always)]
const fn as_lanes<const LANES: usize>(integer: i64) -> [i32; LANES] {
    let mut lanes = [0; LANES];
    (lanes[0], lanes[1]) = (integer as i32, (integer >> i32::BITS) as i32);
    lanes
}

/// A pass that fills a word with the normal form.
struct Filling<'a, const LANES: usize> {
    tables: &'a SievedSystem<'a>,
    pass: Pass<'a, LANES>,
    sieved: Sieved<'a, LANES>,
    unread: i64,
}

impl<'a, const LANES: usize> Filling<'a, LANES> {
    #[inline(always)]
    const fn new(
        tables: &'a SievedSystem<'a>,
        given: Given<'a>,
        word: &'a mut [i8],
        scratch: &'a mut [i8],
    ) -> Result<Self, Error> {
        Ok(Self {
            tables,
            pass: attempt!(Pass::new(word, scratch, tables.sieve.links, [0; LANES])),
            sieved: Sieved::new(&tables.form.tables, Sum::of(given.digits)),
            unread: tables.unread(given),
        })
    }

    /// Takes one place. True once the word is written.
    const fn step(&mut self) -> Result<bool, Error> {
        let (tables, pass) = (self.tables, &mut self.pass);
        attempt!(match pass.places_left().checked_sub(1) {
            None => return pass.finish(pass.survivors().leaving(&[0; LANES])),
            Some(place) if place >= tables.lowest_carry() => self.sieved.advance(pass, place),
            Some(place) if place >= tables.sieve.unsieved as usize => {
                tables.advance_sieved(pass, place, self.unread)
            }
            Some(place) => tables.advance_unsieved(pass, place, self.unread),
        });
        Ok(false)
    }
}

const fn fill<const LANES: usize>(
    tables: &SievedSystem<'_>,
    given: Given<'_>,
    word: &mut [i8],
    scratch: &mut [i8],
) -> Result<(), Error> {
    let mut filling = attempt!(Filling::<LANES>::new(tables, given, word, scratch));
    while !attempt!(filling.step()) {}
    Ok(())
}

/// [`fill`], which as a `const fn` can call no closure.
fn fill_watched<const LANES: usize>(
    tables: &SievedSystem<'_>,
    given: Given<'_>,
    word: &mut [i8],
    scratch: &mut [i8],
    mut watch: impl Watch,
) -> Result<(), Error> {
    let mut filling = Filling::<LANES>::new(tables, given, word, scratch)?;
    while !filling.step()? {
        if !watch(filling.pass.width()) {
            return Err(STOPPED);
        }
    }
    Ok(())
}
