//! Recognizes minimal words without a DFA, by keeping what a state of the DFA stands for: for each
//! carry, the least cost of a rival, which is its weight less that of the word so far.

use crate::Rejection;
use crate::arithmetic::buffer::get;
use crate::format::digit_set::Carries;

/// The cost at a carry that no rival has.
const NO_RIVAL: i64 = i64::MAX;

/// The buffer length for [`check_in`]: the costs before a digit, and those after it.
pub(super) const fn buffer_len(carries: &Carries<'_>) -> usize {
    2 * carries.nodes()
}

/// [`check_in`] with a buffer on the stack.
#[inline(always)]
pub(super) const fn check(carries: &Carries<'_>, word: &[i8]) -> Result<(), Rejection> {
    // A frame for each size, so that a small graph takes little stack.
    #[inline(never)]
    const fn frame<const LEN: usize>(carries: &Carries<'_>, word: &[i8]) -> Result<(), Rejection> {
        check_in(carries, word, &mut [0; LEN])
    }

    const SMALL: usize = 128;
    const MEDIUM: usize = 1024;
    if carries.nodes() <= SMALL {
        frame::<{ 2 * SMALL }>(carries, word)
    } else if carries.nodes() <= MEDIUM {
        frame::<{ 2 * MEDIUM }>(carries, word)
    } else {
        frame::<{ 2 * Carries::MAX_NODES }>(carries, word)
    }
}

/// Whether no word over the set is lighter, in one pass from the left. The graph must hold the
/// differences of any two digits of the set, and the buffer has [`buffer_len`] entries or more.
///
/// # Errors
///
/// The first digit that is outside the set, or at which a lighter word has caught up. In an
/// integer base that is the DFA's verdict. Elsewhere the DFA may see sooner that a word is lost.
pub(super) const fn check_in(
    carries: &Carries<'_>,
    word: &[i8],
    buffer: &mut [i64],
) -> Result<(), Rejection> {
    debug_assert!(buffer.len() >= buffer_len(carries));
    let (mut costs, mut spare) = match buffer.split_at_mut_checked(carries.nodes()) {
        Some(halves) => halves,
        None => (&mut [] as &mut [i64], &mut [] as &mut [i64]),
    };
    clear(costs, carries.nodes());
    if carries.zero() < costs.len() {
        costs[carries.zero()] = 0;
    }
    let mut place = carries.places(word.len());
    while place > 0 {
        place -= 1;
        // Above the word the index wraps around, and the digit is 0.
        let index = word.len().wrapping_sub(place).wrapping_sub(1);
        let digit = get(word, index);
        if carries.digits.lacks(digit) {
            return Err(Rejection::OutsideAlphabet { index, digit });
        }
        advance(carries, costs, spare, digit, place);
        (costs, spare) = (spare, costs);
        // A rival at the carry 0 can copy whatever follows.
        if is_lighter(costs, carries.zero()) {
            return Err(Rejection::Heavy { index });
        }
    }
    let mut ends = carries.ends;
    while let [end, rest @ ..] = ends {
        if is_lighter(costs, *end as usize) {
            return Err(Rejection::HeavyEnding);
        }
        ends = rest;
    }
    Ok(())
}

/// Whether a rival at `node` is lighter than the word.
const fn is_lighter(costs: &[i64], node: usize) -> bool {
    node < costs.len() && costs[node] < 0
}

/// Leaves the first `nodes` carries without a rival.
const fn clear(costs: &mut [i64], nodes: usize) {
    let (len, mut node) = (costs.len(), 0);
    while node < nodes && node < len {
        costs[node] = NO_RIVAL;
        node += 1;
    }
}

/// The costs after the word's `digit` at `place`.
const fn advance(
    carries: &Carries<'_>,
    before: &[i64],
    after: &mut [i64],
    digit: i8,
    place: usize,
) {
    clear(after, carries.nodes());
    let (sources, targets) = (before.len(), after.len());
    let mut fans = carries.fans_at(place);
    while let [fan, other_fans @ ..] = fans {
        fans = other_fans;
        let source = fan.source as usize;
        if source >= sources || before[source] == NO_RIVAL {
            continue;
        }
        let cost = before[source].wrapping_sub(carries.digits.weight_of(digit) as i64);
        let mut digits = carries.digits.listed;
        while let [rival, rest @ ..] = digits {
            match fan.target(digit, *rival) {
                Some(target) if target < targets => {
                    let cost = cost.wrapping_add(carries.digits.weight_of(*rival) as i64);
                    let least = &mut after[target];
                    *least = if cost < *least { cost } else { *least };
                }
                _ => {}
            }
            digits = rest;
        }
    }
}
