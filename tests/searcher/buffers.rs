//! A buffer that is too short is an error, a longer one helps, and damaged tables are refused.

use fastrand::Rng;
use minweight::format::FormTables;
use minweight::format::v2::{Edge, Sieve, Tables};
use minweight::{Error, SearcherRef};

use crate::common::real::RealBase;
use crate::common::words::Placed;
use crate::macros::{HARD, RECODER, SYSTEM};
use crate::words::seeded;

/// The golden base with a sieve that forbids nothing: one state, whose hull is ±β. Each interval is
/// that of the digit ±1.7 units, which leaves 0.08 units for the errors of the estimate.
const UNIT: [i32; 2] = [102_334_155, 63_245_986];
const LOOKAHEAD: u16 = 39;
const MARGINS: [u16; 2] = [30, 0];

fn edges() -> [Edge; 3] {
    [-1_i8, 1, 0].map(|digit| {
        let flags = Edge::ACCEPTING | if digit == 0 { Edge::LAST } else { 0 };
        let (middle, reach) = (i32::from(digit) * UNIT[0], UNIT[0] / 10 * 17);
        Edge::new(digit, 0, flags, middle - reach, middle + reach)
    })
}

fn seal(edges: &[Edge]) -> u32 {
    let form = FormTables {
        recurrence: &[1, 1],
        lookahead: LOOKAHEAD,
        unit: &UNIT,
        left_margin: MARGINS[0],
        right_margin: MARGINS[1],
        edges,
        blocks: None,
    };
    Sieve::new([1, 1], 1, 2).checksum(&form, None)
}

fn unsieved(edges: &[Edge], survivors: u32, seal: u32) -> Result<SearcherRef<'_>, &'static str> {
    let parts = Tables::EMPTY.form(&[1, 1], LOOKAHEAD, &UNIT, MARGINS, edges);
    SearcherRef::from_sieve(parts, Sieve::new([1, 1], survivors, 2).sealed(seal))
}

/// With two links for each survivor, the pass scouts at nearly every place.
#[test]
fn a_longer_buffer_gives_the_word_and_a_shorter_one_never_another() {
    let edges = edges();
    let searcher = unsieved(&edges, 1, seal(&edges)).unwrap();
    let oracle = &mut RealBase::new(&[1, -1, -1]);
    for word in seeded(&mut Rng::with_seed(6), 1, 60) {
        let (least, expected) = (searcher.buffer_len(word.len()), oracle.greatest(&word));
        let answers: Vec<Result<Placed, Error>> = (0..40)
            .map(|more| {
                let buffer = &mut vec![0x55; least + 100 * more];
                searcher.normalize(&word, buffer).map(Placed::from)
            })
            .collect();
        let outgrown = answers.partition_point(|it| *it == Err(Error::BufferOutgrown));
        assert!(0 < outgrown && outgrown < answers.len(), "{word:?}");
        assert!(
            answers[outgrown..]
                .iter()
                .all(|it| it.as_ref() == Ok(&expected)),
            "{word:?}"
        );
    }
}

#[test]
fn a_changed_edge_is_refused() {
    let intact = edges();
    for index in 0..intact.len() {
        let (digit, next, flags, low, high) = intact[index].parts();
        for edge in [
            Edge::new(digit, next, flags, low + 1, high),
            Edge::new(digit, next, flags, low, high / 2),
            Edge::new(digit, Edge::LEAF, flags, low, high),
            Edge::new(digit + 2, next, flags, low, high),
        ] {
            let mut damaged = intact;
            damaged[index] = edge;
            assert!(
                unsieved(&damaged, 64, seal(&intact))
                    .unwrap_err()
                    .contains("checksum")
            );
        }
    }
    assert!(
        unsieved(&intact, 0, seal(&intact))
            .unwrap_err()
            .contains("room")
    );
}

#[test]
fn a_buffer_below_the_least_is_refused() {
    let short = |needed| (vec![0; needed - 1], Error::BufferTooShort { needed });
    let (mut buffer, error) = short(HARD.buffer_len(2));
    assert_eq!(HARD.normalize(&[1, 1], &mut buffer), Err(error));
    assert_eq!(HARD.is_minimal(&[1, 1], &mut buffer), Err(error));
    let (mut buffer, error) = short(SYSTEM.buffer_len(2));
    assert_eq!(SYSTEM.normalize(&[1, 1], &mut buffer), Err(error));
    let (mut buffer, error) = short(RECODER.buffer_len());
    assert_eq!(RECODER.encode(1, &mut buffer), Err(error));
}

#[test]
fn the_buffer_grows_by_one_entry_for_each_digit() {
    assert_eq!(HARD.buffer_len(1 << 20) - HARD.buffer_len(0), 1 << 20);
    assert_eq!(HARD.buffer_len(usize::MAX), usize::MAX);
    assert_eq!(SYSTEM.buffer_len(usize::MAX), usize::MAX);
}
