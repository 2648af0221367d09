//! The normal form of a word in an integer system.
//!
//! Far from the end, the terms are so close to a multiple of β^n that the search runs as in the
//! real base. Once the carry has read the last digit that the recurrence covers, what remains is a
//! machine integer, and the search finishes on that.

use super::real::Reader;
use super::{DenseTrail, Gauge, Quotient, Remainder, search};
use crate::arithmetic::carry::coordinate;
use crate::arithmetic::input::Input;
use crate::format::{Edge, Form, SystemTables};

/// The normal form of `word`, in all of its [`places`](Form::places).
pub(super) fn normalize<'b>(
    form: &Form<'_>,
    word: &[i8],
    buffer: &'b mut [i8],
) -> Option<&'b [i8]> {
    let (places, system, form) = (form.places(word.len()), &form.system, &form.tables);
    let mut trail = DenseTrail::new(form.edges, places, buffer).ok()?;
    let mut remainder = TwoPhase {
        reader: Reader::new(form, word, form.lookahead.into()),
        system,
        word,
        unit: form.unit.first().copied().unwrap_or(1),
        switch: usize::from(form.lookahead) + usize::from(system.extra_terms),
        rest: 0,
    };
    if places > remainder.switch {
        remainder.reader.read_ahead(places);
    } else {
        remainder.rest = remainder.value_below(places);
    }
    search(form.edges, places, &mut remainder, &mut trail)?;
    Some(trail.into_digits(form.edges))
}

struct TwoPhase<'a> {
    reader: Reader<'a, &'a [i8]>,
    system: &'a SystemTables<'a>,
    word: &'a [i8],
    unit: i32,
    /// The lowest place that the carry decides.
    switch: usize,
    /// The remainder, below `switch`.
    rest: i64,
}

impl TwoPhase<'_> {
    fn times_term(&self, factor: i64, place: usize) -> i64 {
        let term = self.system.terms.get(place);
        term.map_or(0, |term| term.wrapping_mul(factor))
    }

    /// The value of the input's last `places` digits.
    fn value_below(&self, places: usize) -> i64 {
        (0..places)
            .map(|place| self.times_term(self.word.digit(place).into(), place))
            .fold(0, i64::wrapping_add)
    }

    /// The integer that the carry and the unread digits stand for.
    fn unwritten_value(&self) -> i64 {
        let (carry, extra) = (&self.reader.carry, usize::from(self.system.extra_terms));
        (0..carry.window().len())
            .map(|power| self.times_term(coordinate(carry, power), extra.wrapping_add(power)))
            .fold(self.value_below(extra), i64::wrapping_add)
    }
}

enum Either {
    Carry(i32),
    Integer(Quotient),
}

impl Gauge for Either {
    fn admits(&self, edge: &Edge) -> bool {
        match self {
            Self::Carry(gauge) => gauge.admits(edge),
            Self::Integer(gauge) => gauge.admits(edge),
        }
    }
}

impl Remainder for TwoPhase<'_> {
    type Gauge = Either;

    fn gauge(&mut self, place: usize) -> Either {
        if place >= self.switch {
            return Either::Carry(self.reader.gauge(place));
        }
        let term = self.times_term(1, place);
        let tolerance = self.system.tolerance;
        Either::Integer(Quotient::of(self.rest, term, tolerance, self.unit))
    }

    fn take(&mut self, digit: i8, place: usize) {
        if place > self.switch {
            self.reader.take(digit, place);
        } else if place == self.switch {
            self.reader.add(-i32::from(digit));
            self.rest = self.unwritten_value();
        } else {
            self.rest = self.rest.wrapping_sub(self.times_term(digit.into(), place));
        }
    }

    fn restore(&mut self, digit: i8, place: usize) {
        if place > self.switch {
            self.reader.restore(digit, place);
        } else if place == self.switch {
            self.reader.add(digit.into());
        } else {
            self.rest = self.rest.wrapping_add(self.times_term(digit.into(), place));
        }
    }

    fn is_settled(&self, left: usize) -> bool {
        left == 0 && self.rest == 0
    }
}
