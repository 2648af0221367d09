//! Step 2: the automaton accepts the empty word, and each prefix of a word that it accepts.

use crate::Error;
use crate::budget::Meter;
use crate::export::Export;
use crate::graph::{Digit, Graph};

/// The states that accepted words pass through, as nodes that hold their numbers in the file.
pub(crate) type Automaton = Graph<usize>;

/// The empty word if it is rejected, or else an accepted word that is rejected without its last digit.
/// If there is neither, every state that does not accept is a dead end.
pub(crate) fn misshapen(
    export: &Export,
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<Digit>>, Error> {
    if !export.accepts(&[]) {
        return Ok(Some(Vec::new()));
    }
    let all = Graph::explore(export.initial, meter, |&it, _| Ok(export.row(it).collect()))?;
    Ok(all.nodes.iter().enumerate().find_map(|(node, &state)| {
        let (digit, _) = export.row(state).find(|it| export.is_accepting[it.1])?;
        (!export.is_accepting[state]).then(|| [all.word_to(node), vec![digit]].concat())
    }))
}

/// The automaton without its dead ends: it accepts exactly the words that it can read.
pub(crate) fn trimmed(export: &Export, meter: &mut Meter<'_>) -> Result<Automaton, Error> {
    Graph::explore(export.initial, meter, |&state, _| {
        let row = export.row(state);
        Ok(row.filter(|it| export.is_accepting[it.1]).collect())
    })
}
