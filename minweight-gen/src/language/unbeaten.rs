//! Chooses between the two constructions. They give the same canonical DFA, so the choice shows
//! only in the work.

use super::learning::learn;
use super::subsets::determinize;
use super::{Contest, Rivals, Setting};
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;

/// With more carries than this, the sets of rivals are too large to be worth starting on.
const MOST_CARRIES: usize = 50_000;

/// The minimal DFA of the words that no rival beats.
pub(crate) fn unbeaten_words(
    setting: Setting<'_>,
    rivals: Rivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    // About where learning becomes the quicker. Ties multiply the sets, but not the states.
    let most_sets = match rivals.contest {
        _ if !setting.places.go_on_for_ever() => usize::MAX,
        _ if rivals.ceiling.len() > MOST_CARRIES => 0,
        Contest::Weight => 250_000,
        Contest::Greatest | Contest::GreatestInAlphabet => 30_000,
    };
    match determinize(&rivals, most_sets, meter)? {
        Some(dfa) => Ok(dfa),
        None => learn(&setting.places.ring, rivals, meter),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Config;
    use crate::carries::weight_bounds;

    #[test]
    fn learning_gives_the_automaton_of_the_subset_construction() {
        let bases = [
            ("2", 1),
            ("10", 5),
            ("golden", 1),
            ("golden", 2),
            ("tribonacci", 5),
            ("plastic", 1),
            ("plastic", 2),
            ("supergolden", 1),
            ("silver", 1),
            ("x^2 - 2x - 2", 2),
            ("x^2 - 4x + 2", 3),
            ("x^3 - 2x^2 + x - 1", 2),
            ("x^3 - 3x^2 + 2x - 1", 2),
            ("x^4 - 2x^3 - 1", 1),
            ("tetranacci", 1),
        ];
        for (base, max_digit) in bases {
            let config = Config::parse(base).unwrap().max_digit(max_digit as u32);
            let numeration = config.resolve().unwrap();
            let (setting, least) = (
                numeration.setting().unwrap(),
                numeration.witness().max_digit,
            );
            for (contest, digit) in [(Contest::Weight, max_digit), (Contest::Greatest, least)] {
                let meter = &mut numeration.allowance.meter("the test");
                let weights = weight_bounds(setting.graph, None, meter).unwrap();
                let mut rivals =
                    || Rivals::new(setting.graph, &weights, contest, (digit, least), meter);
                let (first, second) = (rivals().unwrap(), rivals().unwrap());
                let plain = determinize(&first, usize::MAX, meter).unwrap();
                let learned = learn(&setting.places.ring, second, meter).unwrap();
                assert!(Some(learned) == plain, "{base}, {contest:?}");
            }
        }
    }
}
