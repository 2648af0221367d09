//! The recognizer and the normalizer of many bases, in both layouts, against the oracle.

use std::collections::HashSet;

use fastrand::Rng;
use minweight::{AutomatonRef, Layout, Rejection};
use minweight_gen::Config;
use minweight_gen::automata::Dfa;

use crate::common::config;
use crate::common::paper::{self, factors};
use crate::common::real::RealBase;
use crate::common::words::*;

/// The oracle searches for rivals of normal forms up to this length.
const SEARCHED_LENGTH: usize = 48;

struct Subject<'a> {
    /// Fast and compact.
    layouts: [AutomatonRef<'a>; 2],
    forms: &'a Dfa,
    oracle: RealBase,
    /// The factors of the normal form, or none for the greatest.
    avoided: &'a [Vec<i8>],
    confirmed: HashSet<Vec<i8>>,
    rng: Rng,
}

/// Runs every check on the base with these options, whose form must avoid these factors.
pub fn examine(polynomial: &[i64], options: impl Fn(Config) -> Config, avoided: &str) {
    let numerations = [Layout::Fast, Layout::Compact].map(|layout| {
        options(config(polynomial))
            .layout(layout)
            .resolve()
            .unwrap()
    });
    let mut subject = Subject {
        layouts: (numerations.each_ref()).map(|it| it.tables().unwrap().automaton().unwrap()),
        forms: numerations[0].normal_form_dfa().unwrap(),
        oracle: RealBase::new(polynomial),
        avoided: &factors(avoided),
        confirmed: HashSet::new(),
        rng: Rng::with_seed(2008),
    };
    let witness = numerations[0].witness();
    let (least, word) = (subject.oracle.least_alphabet(), Placed::from(&witness.word));
    assert_eq!(witness.max_digit, least);
    assert!(subject.oracle.equal(&word, &Placed::new(&[least + 1], 0)));
    assert!(largest_digit(&word.digits) <= least && weight(&word.digits) <= least as u64 + 1);

    subject.short_words();
    subject.long_words();
    subject.margins();
    subject.thresholds();
    subject.sums();
}

impl Subject<'_> {
    /// The normal form on which both layouts agree, in dirty buffers of the exact size.
    fn normalize(&mut self, word: &[i8]) -> Placed {
        let [fast, compact] = self.layouts.map(|automaton| {
            let mut buffer = vec![self.rng.i8(..); automaton.buffer_len(word.len())];
            automaton.normalize(word, &mut buffer).map(Placed::from)
        });
        assert_eq!(fast, compact, "{word:?}");
        let form = fast.unwrap_or_else(|error| panic!("{word:?}: {error}"));
        let is_equal = self.oracle.equal(&form, &Placed::new(word, 0));
        assert!(is_equal, "{word:?} is not {form:?}");
        self.assert_normal(&form);
        form
    }

    fn assert_normal(&self, form: &Placed) {
        assert_eq!(*form, form.trimmed());
        assert!(self.forms.accepts(&form.digits), "{form:?}");
        assert!(avoids(&form.digits, self.avoided, &[]), "{form:?}");
        assert_eq!(self.verdict(&form.digits), Ok(()), "{form:?}");
    }

    /// The verdict on which slices, streams and both layouts agree.
    fn verdict(&self, word: &[i8]) -> Result<(), Rejection> {
        let verdict = self.layouts[0].check(word);
        for automaton in &self.layouts {
            let mut stream = automaton.stream();
            let pushed = word.iter().try_for_each(|&digit| stream.push(digit));
            assert_eq!(
                [pushed, stream.finish(), automaton.check(word)],
                [verdict; 3]
            );
            assert_eq!(automaton.is_minimal(word), verdict.is_ok());
        }
        verdict
    }

    /// Normalizes and recognizes `word`, and lets the oracle search for a better form.
    fn confirm(&mut self, word: &[i8]) -> Placed {
        let form = self.normalize(word);
        let digits = &form.digits;
        if digits.len() <= SEARCHED_LENGTH && self.confirmed.insert(digits.clone()) {
            let greatest = self.oracle.greatest(digits);
            assert_eq!(
                weight(&greatest.digits),
                weight(digits),
                "{digits:?} is heavy"
            );
            if self.avoided.is_empty() {
                assert_eq!(greatest, Placed::new(digits, 0));
            }
        }
        let max_digit = self.layouts[0].max_digit() as u8;
        let fits = word.iter().all(|digit| digit.unsigned_abs() <= max_digit);
        let is_minimal = fits && weight(word) == weight(digits);
        assert_eq!(self.verdict(word).is_ok(), is_minimal, "{word:?}");
        form
    }

    fn short_words(&mut self) {
        for word in short_words(self.layouts[0].max_digit(), 2500) {
            self.confirm(&word);
            if let Err(Rejection::Heavy { index }) = self.verdict(&word) {
                assert!(
                    self.verdict(&word[..index]).is_ok() && self.verdict(&word[..=index]).is_err()
                );
            }
        }
        for digit in i8::MIN..=i8::MAX {
            self.normalize(&[digit]);
        }
    }

    fn long_words(&mut self) {
        for length in (8..40).step_by(2).chain([100, 257, 1000]) {
            let mut minimal = unrejected_word(&self.layouts[0].recognizer(), &mut self.rng, length);
            self.confirm(&minimal);
            minimal[self.rng.usize(..length)] = self.rng.i8(-1..=1);
            self.confirm(&minimal);

            let word: Vec<i8> = random_word(&mut self.rng, length);
            let word: Vec<i8> = word.iter().map(|&digit| digit.max(-127)).collect();
            let form = self.confirm(&word);
            let opposite = Placed::new(&negated(&form.digits), form.exponent);
            assert_eq!(self.normalize(&negated(&word)), opposite);
            let zeros = vec![0; self.rng.usize(1..20)];
            let shifted = Placed::new(&form.digits, form.exponent + zeros.len() as i64);
            assert_eq!(
                self.normalize(&[&zeros[..], &word, &zeros].concat()),
                shifted.trimmed()
            );
            assert_eq!(self.normalize(&form.digits), Placed::new(&form.digits, 0));
            let mut scratch = vec![0; self.layouts[0].buffer_len(length)];
            let least = self.layouts[0].least_weight(&word, &mut scratch);
            assert_eq!(least, Ok(weight(&form.digits)));
        }
    }

    /// The words whose normal forms reach furthest to the left and to the right.
    fn margins(&mut self) {
        for angle in self.oracle.angles() {
            for phase in 0..24 {
                let length = self.rng.usize(1..80);
                let word = resonant_word(angle, f64::from(phase) * 0.27, length);
                self.normalize(&word);
                let opposite: Vec<i8> = word.iter().map(|digit| !digit).collect();
                let [word, opposite] = [word, opposite].map(|it| Placed::new(&it, 0));
                self.add_and_subtract(&word, &word);
                self.add_and_subtract(&word, &opposite);
            }
        }
    }

    /// Words whose first digits depend on their last.
    fn thresholds(&mut self) {
        for _ in 0..40 {
            let length = self.rng.usize(20..120);
            let near = threshold_word(self.forms, &mut self.rng, length);
            let period = Vec::from_iter((0..self.rng.u8(1..9)).map(|_| self.rng.i8(-1..=1)));
            for word in [near, period.repeat(length / period.len())] {
                for ending in [&[][..], &[1], &[-1], &[0, 2], &[0, -2], &[127], &[-128]] {
                    self.normalize(&[&word[..], ending].concat());
                }
            }
        }
    }

    fn sums(&mut self) {
        for _ in 0..100 {
            let [a, b] = [(); 2].map(|()| {
                let length = self.rng.usize(..30);
                Placed::new(&random_word(&mut self.rng, length), self.rng.i64(-40..40))
            });
            self.add_and_subtract(&a, &b);
            // Everything cancels but a digit far to the right.
            let form = self.normalize(&a.digits);
            let longer = [&form.digits[..], &[0; 20], &[1]].concat();
            self.add_and_subtract(&a, &Placed::new(&longer, form.exponent + a.exponent - 21));
        }
    }

    fn add_and_subtract(&mut self, a: &Placed, b: &Placed) {
        let places = (a.top().max(b.top()) - a.exponent.min(b.exponent)) as usize;
        for sign in [1, -1] {
            let [fast, compact] = self.layouts.map(|automaton| {
                let buffer = &mut vec![self.rng.i8(..); automaton.buffer_len(places)];
                match sign {
                    1 => automaton
                        .add(a.as_word(), b.as_word(), buffer)
                        .map(Placed::from),
                    _ => automaton
                        .sub(a.as_word(), b.as_word(), buffer)
                        .map(Placed::from),
                }
            });
            assert_eq!(fast, compact, "{a:?} + {sign} * {b:?}");
            let form = fast.unwrap_or_else(|error| panic!("{a:?} + {sign} * {b:?}: {error}"));
            let is_equal = self.oracle.cancel(&[(1, a), (sign, b), (-1, &form)]);
            assert!(is_equal, "{a:?} + {sign} * {b:?} is not {form:?}");
            self.assert_normal(&form);
        }
    }
}

macro_rules! bases {
    ($($name:ident: $polynomial:expr $(, max_digit $max_digit:literal)? => $avoided:expr;)*) => {$(
        #[test]
        fn $name() {
            examine(&$polynomial, |config| config$(.max_digit($max_digit))?, $avoided);
        }
    )*};
}

const GREATEST: &str = "";

bases! {
    golden: [1, -1, -1] => paper::GOLDEN.avoided;
    golden_up_to_2: [1, -1, -1], max_digit 2 => paper::GOLDEN.avoided;
    golden_up_to_9: [1, -1, -1], max_digit 9 => paper::GOLDEN.avoided;
    tribonacci: [1, -1, -1, -1] => paper::TRIBONACCI.avoided;
    tribonacci_up_to_5: [1, -1, -1, -1], max_digit 5 => paper::TRIBONACCI.avoided;
    plastic: [1, 0, -1, -1] => paper::PLASTIC.avoided;
    plastic_up_to_2: [1, 0, -1, -1], max_digit 2 => paper::PLASTIC.avoided;
    two_gives_the_non_adjacent_form: [1, -2] => "11 1T";
    three: [1, -3] => GREATEST;
    four: [1, -4] => GREATEST;
    ten: [1, -10] => GREATEST;
    ten_up_to_9: [1, -10], max_digit 9 => GREATEST;
    supergolden: [1, -1, 0, -1] => GREATEST;
    silver: [1, -2, -1] => GREATEST;
    silver_up_to_3: [1, -2, -1], max_digit 3 => GREATEST;
    golden_squared: [1, -3, 1] => GREATEST;
    non_unit_with_a_negative_conjugate: [1, -2, -2] => GREATEST;
    non_unit_with_a_positive_conjugate: [1, -4, 2] => GREATEST;
    larger_quadratic: [1, -7, -3] => GREATEST;
    plastic_squared: [1, -2, 1, -1] => GREATEST;
    plastic_cubed: [1, -3, 2, -1] => GREATEST;
    cubic_with_real_conjugates: [1, -2, -1, 1] => GREATEST;
    tetranacci: [1, -1, -1, -1, -1] => GREATEST;
}
