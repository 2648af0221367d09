//! The exact least and greatest value 0.x₁x₂… of the paths from each state of an automaton.
//!
//! The greatest values are the only solution of β·high(s) = max (digit + high(next)). One chosen transition
//! per state gives eventually periodic paths, whose values lie in Q(β); the choice is improved until
//! no transition does better, which is that equation.

use std::fmt;

use super::transitions::{Rows, Transition};
use super::{reciprocal, steps_for};
use crate::Error;
use crate::algebra::{Base, Element};
use crate::meter::Meter;

/// A closed interval with exact ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The lower end.
    pub low: Element,
    /// The upper end.
    pub high: Element,
}

impl Span {
    /// Whether `value` lies in the interval or at one of its ends.
    #[must_use]
    pub fn contains(&self, value: &Element) -> bool {
        self.low <= *value && *value <= self.high
    }

    /// The values 0.`digit`x₁x₂… for 0.x₁x₂… in this interval.
    pub(super) fn after(&self, digit: i8) -> Self {
        let base = self.low.base();
        let (digit, shrink) = (
            Element::integer(base, digit),
            Element::power_of_beta(base, -1),
        );
        Self {
            low: (&self.low + &digit) * &shrink,
            high: (&self.high + digit) * shrink,
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("[{}, {}]", self.low, self.high))
    }
}

/// The closed hull of the values of the endless paths from each state.
pub(super) fn spans(base: &Base, rows: &Rows, meter: &mut Meter<'_>) -> Result<Vec<Span>, Error> {
    let opposite =
        |row: &Vec<Transition>| row.iter().map(|&(digit, next)| (-digit, next)).collect();
    let lows = greatest(base, &rows.iter().map(opposite).collect(), meter)?;
    let ends = lows.into_iter().zip(greatest(base, rows, meter)?);
    Ok(ends.map(|(low, high)| Span { low: -low, high }).collect())
}

fn greatest(base: &Base, rows: &Rows, meter: &mut Meter<'_>) -> Result<Vec<Element>, Error> {
    let mut choice = estimate(base, rows, meter)?;
    loop {
        let values = evaluate(base, &choice, meter)?;
        let worth = |(digit, next): Transition| Element::integer(base, digit) + &values[next];
        let mut improved = false;
        for (chosen, row) in choice.iter_mut().zip(rows) {
            for &transition in row {
                meter.spend(steps_for(&values[transition.1]))?;
                if transition != *chosen && worth(transition) > worth(*chosen) {
                    (*chosen, improved) = (transition, true);
                }
            }
        }
        if !improved {
            return Ok(values);
        }
    }
}

/// The transitions that look best in floating point.
fn estimate(base: &Base, rows: &Rows, meter: &mut Meter<'_>) -> Result<Vec<Transition>, Error> {
    let beta = base.beta().mid();
    let mut choice: Vec<Transition> = rows.iter().map(|row| row[0]).collect();
    let (mut values, mut doubt) = (vec![0.0; rows.len()], 1.0);
    while doubt > 1e-12 {
        for (state, row) in rows.iter().enumerate().rev() {
            meter.spend(row.len())?;
            let worth = |(digit, next): Transition| f64::from(digit) + values[next];
            for &transition in row {
                if worth(transition) > worth(choice[state]) {
                    choice[state] = transition;
                }
            }
            values[state] = worth(choice[state]) / beta;
        }
        doubt /= beta;
    }
    Ok(choice)
}

/// The value of the path from each state along the chosen transitions.
fn evaluate(
    base: &Base,
    choice: &[Transition],
    meter: &mut Meter<'_>,
) -> Result<Vec<Element>, Error> {
    let shrink = Element::power_of_beta(base, -1);
    let mut values = vec![Element::integer(base, 0); choice.len()];
    let mut seen = vec![false; choice.len()];
    for start in 0..choice.len() {
        let (mut path, mut state) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[state], true) {
            path.push(state);
            state = choice[state].1;
        }
        if let Some(entry) = path.iter().position(|&earlier| earlier == state) {
            let period: Vec<i8> = path[entry..].iter().map(|&state| choice[state].0).collect();
            let growth = Element::power_of_beta(base, period.len() as i64);
            values[state] = Element::from_word(base, &period, 0)
                * reciprocal(&(growth - Element::integer(base, 1)));
        }
        for &state in path.iter().rev() {
            let (digit, next) = choice[state];
            meter.spend(2 * steps_for(&values[next]))?;
            values[state] = (Element::integer(base, digit) + &values[next]) * &shrink;
        }
    }
    Ok(values)
}
