//! Integers of any size. No table of terms is kept: the recurrence is run up and down.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};

use crate::search::{DenseTrail, Quotient, Remainder, search};
use crate::word::without_leading_zeros;
use crate::{Error, SystemRef};

impl SystemRef<'_> {
    /// The digits of an integer of any size, as [`Recoder::encode`](crate::RecoderRef::encode)
    /// gives them. Time is quadratic and memory linear in its length.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if a digit set misses the value.
    pub fn encode_big(&self, value: &BigInt) -> Result<Vec<i8>, Error> {
        let Some(engine) = &self.engine else {
            return self.ordinary_big(value);
        };
        if engine.is_binary() {
            let (sign, limbs) = value.to_u64_digits();
            let mut buffer = vec![0; engine.buffer_len(64 * limbs.len())];
            return Ok(engine
                .encode(sign == Sign::Minus, &limbs, &mut buffer)?
                .to_vec());
        }
        let ordinary = self.ordinary_big(value)?;
        let mut buffer = vec![0; engine.buffer_len(ordinary.len())];
        Ok(engine.rewrite(&ordinary, &mut buffer)?.to_vec())
    }

    /// The normal form of the tables.
    fn ordinary_big(&self, value: &BigInt) -> Result<Vec<i8>, Error> {
        let mut terms = TermCursor::new(self);
        let mut above = 0;
        while terms.get(above).bits() <= value.bits() {
            above += 1;
        }
        let places = (above + usize::from(self.tables.headroom)).max(self.tables.short_len.into());
        let edges = self.form.edges;
        let mut buffer = vec![0; DenseTrail::len(edges, places)];
        let mut trail = DenseTrail::new(edges, places, &mut buffer)?;
        let rest = value.clone();
        search(edges, places, &mut BigRest { terms, rest }, &mut trail)
            .ok_or(self.digits().no_word())?;
        Ok(without_leading_zeros(trail.into_digits(edges)).to_vec())
    }

    /// The integer that a word with any digits stands for.
    #[must_use]
    pub fn decode_big(&self, word: &[i8]) -> BigInt {
        let mut terms = TermCursor::new(self);
        let places = without_leading_zeros(word).iter().rev().enumerate();
        places
            .filter(|&(_, &digit)| digit != 0)
            .map(|(place, &digit)| terms.get(place) * digit)
            .sum()
    }
}

/// d consecutive terms, which slide along the sequence.
struct TermCursor<'a> {
    system: &'a SystemRef<'a>,
    /// The index of the window's first term.
    first: usize,
    window: VecDeque<BigInt>,
}

impl<'a> TermCursor<'a> {
    fn new(system: &'a SystemRef<'a>) -> Self {
        let start = system
            .tables
            .terms
            .iter()
            .take(system.form.recurrence.len());
        Self {
            system,
            first: 0,
            window: start.map(|&term| term.into()).collect(),
        }
    }

    fn get(&mut self, index: usize) -> &BigInt {
        let (given, recurrence) = (self.system.tables.terms, self.system.form.recurrence);
        let degree = recurrence.len();
        while index >= self.first + degree {
            let next = match given.get(self.first + degree) {
                Some(&term) => term.into(),
                None => self.combination(),
            };
            self.window.pop_front();
            self.window.push_back(next);
            self.first += 1;
        }
        while index < self.first {
            self.first -= 1;
            let newest = self.window.pop_back().unwrap_or_default();
            let oldest = match given.get(self.first) {
                Some(&term) => term.into(),
                None => (newest - self.combination()) / recurrence[degree - 1],
            };
            self.window.push_front(oldest);
        }
        &self.window[index - self.first]
    }

    /// a₁ times the window's last term, plus a₂ times the one before, and so on.
    fn combination(&self) -> BigInt {
        let mut sum = BigInt::ZERO;
        for (term, &factor) in self.window.iter().rev().zip(self.system.form.recurrence) {
            add_multiple(&mut sum, term, factor);
        }
        sum
    }
}

fn add_multiple(sum: &mut BigInt, term: &BigInt, factor: i32) {
    match factor {
        0 => {}
        1 => *sum += term,
        -1 => *sum -= term,
        _ => *sum += term * factor,
    }
}

struct BigRest<'a> {
    terms: TermCursor<'a>,
    rest: BigInt,
}

impl Remainder for BigRest<'_> {
    type Gauge = Quotient;

    fn gauge(&mut self, place: usize) -> Quotient {
        let system = self.terms.system;
        let term = self.terms.get(place);
        let shift = Quotient::shift(term.bits().try_into().unwrap_or(u32::MAX));
        let cut = |value: &BigInt| (value >> shift).try_into().unwrap_or(i32::MAX);
        let (tolerance, unit) = (system.tables.tolerance, system.form.unit[0]);
        Quotient::new(cut(&self.rest), cut(term), shift, tolerance, unit)
    }

    fn take(&mut self, digit: i8, place: usize) {
        add_multiple(&mut self.rest, self.terms.get(place), -i32::from(digit));
    }

    fn restore(&mut self, digit: i8, place: usize) {
        if digit != 0 {
            add_multiple(&mut self.rest, self.terms.get(place), digit.into());
        }
    }

    fn is_settled(&self, left: usize) -> bool {
        left == 0 && self.rest.sign() == Sign::NoSign
    }
}
