//! `best-sets`: the digit sets in base 2 that need the fewest additions for their stored points.

use minweight_gen::best_sets::{BestSets, FoundSet};

use super::stats::with_mean_weight;
use crate::args::Effort;
use crate::failure::Outcome;
use crate::output::{Output, Row, joined, table};

pub fn run(points: u32, max_digit: Option<u32>, effort: &Effort, output: &mut Output) -> Outcome {
    let mut question = BestSets::new(points).budget(effort.budget());
    if let Some(max_digit) = max_digit {
        question = question.max_digit(max_digit);
    }
    let found = question.find()?;
    if !output.is_for_people() {
        return found.iter().try_for_each(|set| {
            let row = (Row::new().with("alphabet", set.alphabet.digits())).with("points", points);
            output.row(with_mean_weight(row, &set.mean))
        });
    }
    let mut rows = vec![["alphabet", "non-zero digits per bit"].map(String::from)];
    rows.extend(found.iter().map(|set| [spelled(set), set.mean.to_string()]));
    output.line(table("<<", &rows))
}

/// The set as `--alphabet` takes it.
fn spelled(set: &FoundSet) -> String {
    let positive = set.alphabet.digits().iter().filter(|&&digit| digit > 0);
    format!("0,±{}", joined(positive, ",±"))
}
