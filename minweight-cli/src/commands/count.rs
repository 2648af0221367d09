//! `count`: the number of minimal words of a length.

use minweight_gen::automata::Dfa;
use num_bigint::Sign;

use crate::args::Setting;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Questions};
use crate::output::{Output, Row};

/// The bits that one count may add up, which takes a few seconds.
const MAX_BITS: u128 = 1 << 40;

pub fn run(setting: &Setting, questions: Questions, output: &mut Output) -> Outcome {
    let numeration = setting.resolve()?;
    let dfa = numeration.minimal_dfa()?;
    let longest = longest(dfa, setting.effort.budget);
    questions.answer(output, |text, output| {
        let length = input::integer(text)?;
        if length.sign() == Sign::Minus {
            return Err(Failure::refused("a length is 0 or more"));
        }
        let Some(length) = usize::try_from(length).ok().filter(|&n| n <= longest) else {
            return Err(Failure::refused(format!(
                "the length is too large: the limit for this automaton is {longest}, and it \
                 doubles with four times the `--budget`"
            )));
        };
        let count = dfa.count(length).to_string();
        let row = || Row::new().with("length", length).with("count", &*count);
        output.result(row, || &count)
    })
}

/// Counting adds once per transition and digit, and the numbers grow by some bits with each digit.
fn longest(dfa: &Dfa, budget: u32) -> usize {
    let transitions = (0..dfa.states() as u32).flat_map(|state| dfa.edges(state));
    let bits_per_digit = dfa.digits().len().ilog2() + 1;
    let cost = transitions.count() as u128 * u128::from(bits_per_digit);
    let longest = (MAX_BITS * u128::from(budget) / cost.max(1)).isqrt();
    usize::try_from(longest).unwrap_or(usize::MAX)
}
