//! The normal form of a word in a real base.

use super::{DenseTrail, Remainder, search};
use crate::arithmetic::carry::Carry;
use crate::arithmetic::input::Input;
use crate::format::FormTables;

/// The normal form of `input`, in all of its [`real_places`](FormTables::real_places).
pub(crate) fn normalize<'b>(
    form: &FormTables<'_>,
    input: impl Input,
    buffer: &'b mut [i8],
) -> Option<&'b [i8]> {
    let places = form.real_places(input.places());
    let mut trail = DenseTrail::new(form.edges, places, buffer).ok()?;
    let lag = usize::from(form.lookahead) + usize::from(form.right_margin);
    let mut reader = Reader::new(form, input, lag);
    reader.read_ahead(places);
    search(form.edges, places, &mut reader, &mut trail)?;
    Some(trail.into_digits(form.edges))
}

/// A carry that has read the input down to `lag` places below the place being written.
pub(super) struct Reader<'a, I> {
    form: &'a FormTables<'a>,
    input: I,
    lag: usize,
    pub(super) carry: Carry<'a>,
}

impl<'a, I: Input> Reader<'a, I> {
    pub(super) const fn new(form: &'a FormTables<'a>, input: I, lag: usize) -> Self {
        let carry = Carry::zero(form.recurrence);
        Self {
            form,
            input,
            lag,
            carry,
        }
    }

    /// Reads what must be known before the first of `places` digits is written.
    pub(super) fn read_ahead(&mut self, places: usize) {
        for left in (places..=self.input.places().wrapping_add(self.lag)).rev() {
            self.carry.read(self.incoming(left));
        }
    }

    /// The input digit that is read when `left` places are unwritten.
    fn incoming(&self, left: usize) -> i32 {
        self.input
            .digit(left.wrapping_sub(self.lag).wrapping_sub(1))
    }

    /// Adds `digit` at the place being written, and stays there.
    pub(super) fn add(&mut self, digit: i32) {
        self.carry.add(digit, self.form);
    }
}

impl<I: Input> Remainder for Reader<'_, I> {
    type Gauge = i32;

    fn gauge(&mut self, _: usize) -> i32 {
        self.carry.size()
    }

    fn take(&mut self, digit: i8, place: usize) {
        self.add(-i32::from(digit));
        self.carry.read(self.incoming(place));
    }

    fn restore(&mut self, digit: i8, place: usize) {
        self.carry.unread(self.incoming(place));
        self.add(digit.into());
    }

    fn is_settled(&self, left: usize) -> bool {
        left <= self.lag && self.carry.is_zero()
    }
}
