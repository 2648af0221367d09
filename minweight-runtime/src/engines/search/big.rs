//! The search for the digits of an integer of any size.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};

use super::{DenseTrail, Quotient, Remainder, search};
use crate::Error;
use crate::arithmetic::big_terms::{TermCursor, add_multiple};
use crate::format::{Digits, Form};
use crate::word::without_leading_zeros;

pub(super) fn encode(
    form: &Form<'_>,
    digits: &Digits<'_>,
    value: &BigInt,
) -> Result<Vec<i8>, Error> {
    let sequence = form.sequence();
    let mut terms = TermCursor::new(sequence);
    let above = terms.above(value.bits());
    let (edges, places) = (
        form.tables.edges,
        (above + sequence.headroom).max(sequence.short_len),
    );
    let mut buffer = vec![0; DenseTrail::len(edges, places)];
    let mut trail = DenseTrail::new(edges, places, &mut buffer)?;
    let rest = value.clone();
    search(
        edges,
        places,
        &mut BigRest { form, terms, rest },
        &mut trail,
    )
    .ok_or(digits.no_word())?;
    Ok(without_leading_zeros(trail.into_digits(edges)).to_vec())
}

struct BigRest<'a> {
    form: &'a Form<'a>,
    terms: TermCursor<'a>,
    rest: BigInt,
}

impl Remainder for BigRest<'_> {
    type Gauge = Quotient;

    fn gauge(&mut self, place: usize) -> Quotient {
        let term = self.terms.get(place);
        let shift = Quotient::shift(term.bits().try_into().unwrap_or(u32::MAX));
        let cut = |value: &BigInt| (value >> shift).try_into().unwrap_or(i32::MAX);
        let (tolerance, unit) = (self.form.system.tolerance, self.form.tables.unit[0]);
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
