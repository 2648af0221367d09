//! The packer against the runtime's documentation of the recognizer's tables.

use minweight_gen::automata::Dfa;
use minweight_gen::tables::recognizer::PackedRecognizer;

#[test]
fn the_packer_writes_the_documented_format() {
    // The words in which every 1 is followed by a 0.
    let dfa = Dfa::new(1, vec![0, 0, 1, Dfa::DEAD, 0, Dfa::DEAD], vec![true, false]).unwrap();
    let packed = PackedRecognizer::new(&dfa, false);
    let tables = packed.tables();
    assert_eq!(tables.accepting, [1]);
    assert_eq!(tables.next, [0, 0, 1, 255, 0, 255]);
    assert_eq!((tables.stride, tables.jumps), (1, &[][..]));
}
