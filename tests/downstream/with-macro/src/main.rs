//! Uses the macro, with the default features.

use minweight::{Automaton, Error, Word, pisot_automaton};

static PLASTIC: Automaton = pisot_automaton!(x ^ 3 - x - 1);

fn main() -> Result<(), Error> {
    for base in [&PLASTIC, &minweight::PLASTIC] {
        assert!(base.is_minimal(&[1, 0, 0, 0, 0, 0, 0, -1]));
        assert!(!base.is_minimal(&[1, 1]));
        let mut buffer = vec![0; base.buffer_len(2)];
        assert_eq!(base.normalize(&[1, 1], &mut buffer)?, Word::new(&[1], 3));
    }
    Ok(())
}
