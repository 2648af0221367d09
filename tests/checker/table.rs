//! An export that a test can change, and the confirmation of a verdict on it.

use std::collections::HashSet;
use std::ops::ControlFlow;

use minweight_check::{Budget, Error, Verdict, verify_with};
use minweight_gen::Config;
use minweight_gen::export::{Format, Machine, render};
use serde_json::{Value, from_value, json};

use crate::common::config;
use crate::common::real::RealBase;
use crate::common::words::{Placed, weight};

/// A tenth of the default, so that a checker that runs away fails a test within seconds.
const BUDGET: Budget = Budget {
    steps: 100_000_000,
    bytes: 100_000_000,
};

#[derive(Clone, Debug)]
pub struct Table {
    /// The coefficients, the leading one first.
    pub polynomial: Vec<i64>,
    pub max_digit: i8,
    pub initial: usize,
    pub accepting: Vec<bool>,
    pub rows: Vec<Vec<Option<usize>>>,
}

impl Table {
    pub fn of(polynomial: &[i64]) -> Self {
        Self::exported(polynomial, config(polynomial))
    }

    pub fn over(polynomial: &[i64], max_digit: u32) -> Self {
        Self::exported(polynomial, config(polynomial).max_digit(max_digit))
    }

    /// The recognizer, without the keys of a digit set.
    pub fn exported(polynomial: &[i64], config: Config) -> Self {
        let text = render(
            &config.resolve().unwrap(),
            Machine::Recognizer,
            Format::Json,
        );
        let mut export: Value = serde_json::from_str(&text.unwrap()).unwrap();
        let rows: Vec<_> = from_value(export["transitions"].take()).unwrap();
        let accepting: Vec<usize> = from_value(export["accepting"].take()).unwrap();
        Self {
            polynomial: polynomial.to_vec(),
            max_digit: from_value(export["max_digit"].take()).unwrap(),
            initial: 0,
            accepting: (0..rows.len()).map(|it| accepting.contains(&it)).collect(),
            rows,
        }
    }

    pub fn json(&self) -> Value {
        let polynomial = minweight_gen::text::parse_base(&format!("{:?}", self.polynomial));
        let accepting = (0..self.rows.len()).filter(|&state| self.accepting[state]);
        json!({
            "format_version": 1,
            "automaton": "recognizer",
            "polynomial": polynomial.unwrap().to_string(),
            "start": null,
            "max_digit": self.max_digit,
            "initial": self.initial,
            "accepting": accepting.collect::<Vec<_>>(),
            "transitions": self.rows,
        })
    }

    pub fn verify(&self) -> Result<Verdict, Error> {
        let text = self.json().to_string();
        verify_with(&text, BUDGET, |_| ControlFlow::Continue(()))
    }

    pub fn width(&self) -> usize {
        2 * self.max_digit as usize + 1
    }

    pub fn column(&self, digit: i8) -> usize {
        (i16::from(digit) + i16::from(self.max_digit)) as usize
    }

    /// Adds a state with the transitions of `model`, or with none.
    pub fn add_state(&mut self, model: Option<usize>, is_accepting: bool) -> usize {
        let row = model.map_or(vec![None; self.width()], |it| self.rows[it].clone());
        self.rows.push(row);
        self.accepting.push(is_accepting);
        self.rows.len() - 1
    }

    /// Gives each prefix of `word` a state that no other word reaches, and returns the last. If the word
    /// could not be read before, it is accepted now.
    pub fn isolate(&mut self, word: &[i8]) -> usize {
        self.initial = self.add_state(Some(self.initial), true);
        word.iter().fold(self.initial, |state, &digit| {
            let column = self.column(digit);
            let copy = self.add_state(self.rows[state][column], true);
            self.rows[state][column] = Some(copy);
            copy
        })
    }

    pub fn accepts(&self, word: &[i8]) -> bool {
        let step = |state: usize, &digit: &i8| self.rows[state][self.column(digit)];
        (word.iter().try_fold(self.initial, step)).is_some_and(|end| self.accepting[end])
    }

    pub fn has_language_of(&self, other: &Self) -> bool {
        let accepts =
            |table: &Self, state: Option<usize>| state.is_some_and(|it| table.accepting[it]);
        let mut pending = vec![(Some(self.initial), Some(other.initial))];
        let mut seen = HashSet::new();
        while let Some((mine, theirs)) = pending.pop() {
            if accepts(self, mine) != accepts(other, theirs) {
                return false;
            } else if seen.insert((mine, theirs)) {
                pending.extend((0..self.width()).map(|column| {
                    let next = |table: &Self, state: Option<usize>| table.rows[state?][column];
                    (next(self, mine), next(other, theirs))
                }));
            }
        }
        true
    }

    #[track_caller]
    pub fn assert_proved(&self) {
        let verdict = self.verify();
        assert!(
            matches!(verdict, Ok(Verdict::Proved(_))),
            "{verdict:?} on {}",
            self.json()
        );
    }

    /// The word that the checker says is judged wrongly, once the oracle has confirmed that.
    #[track_caller]
    pub fn mistake(&self) -> Vec<i8> {
        self.mistake_by(&mut RealBase::new(&self.polynomial))
    }

    #[track_caller]
    pub fn mistake_by(&self, oracle: &mut RealBase) -> Vec<i8> {
        match self.verify() {
            Ok(Verdict::AcceptsHeavy { word, lighter }) => {
                assert!(self.accepts(&word.digits), "{word}");
                assert!(weight(&lighter.digits) < weight(&word.digits), "{word}");
                assert!(oracle.is_minimal(&lighter.digits), "{lighter}");
                let [first, second] =
                    [&word, &lighter].map(|it| Placed::new(&it.digits, it.exponent));
                assert!(oracle.equal(&first, &second), "{word} and {lighter}");
                word.digits
            }
            Ok(Verdict::RejectsMinimal { word }) => {
                assert!(!self.accepts(&word.digits), "{word}");
                assert!(oracle.is_minimal(&word.digits), "{word}");
                word.digits
            }
            other => panic!("{other:?} on {}", self.json()),
        }
    }
}
