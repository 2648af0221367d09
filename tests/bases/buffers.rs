//! Buffers, exponents, degenerate words, streams and constant evaluation.

use minweight::{Automaton, Error, GOLDEN, PLASTIC, Rejection, TRIBONACCI, Word, pisot_automaton};

use crate::common::words::{Placed, random_word};

static COMPACT: Automaton = pisot_automaton!(plastic, layout = compact);
static AUTOMATA: [&Automaton; 4] = [&GOLDEN, &TRIBONACCI, &PLASTIC, &COMPACT];

#[test]
fn a_buffer_one_short_is_an_error_and_a_longer_one_keeps_its_end() {
    let mut rng = fastrand::Rng::with_seed(1);
    for automaton in AUTOMATA {
        for length in 0..40 {
            let (word, needed) = (random_word(&mut rng, length), automaton.buffer_len(length));
            let too_short = Error::BufferTooShort { needed };
            for short in [&mut vec![0; needed - 1], &mut Vec::new()] {
                assert_eq!(automaton.normalize(&word, short), Err(too_short));
                assert_eq!(automaton.least_weight(&word, short), Err(too_short));
                assert_eq!(automaton.add(&word, &word, short), Err(too_short));
                assert_eq!(automaton.sub(&word, &word, short), Err(too_short));
            }
            let (mut exact, mut long) = (vec![0; needed], vec![77; needed + 40]);
            let form = automaton.normalize(&word, &mut exact).unwrap();
            assert_eq!(automaton.normalize(&word, &mut long), Ok(form));
            assert_eq!(long[needed..], [77; 40]);
        }
        assert_eq!(automaton.buffer_len(usize::MAX), usize::MAX);
    }
}

#[test]
fn zero_has_no_digits_and_exponent_0() {
    for automaton in AUTOMATA {
        let (zero, buffer) = (Ok(Word::new(&[], 0)), &mut [1; 400]);
        for word in [&[][..], &[0], &[0; 50]] {
            assert!(automaton.is_minimal(word));
            assert_eq!(automaton.normalize(word, buffer), zero);
            assert_eq!(
                automaton.add(Word::new(word, 7), Word::new(word, -3), buffer),
                zero
            );
        }
        let word = Word::new(&[-128, 5, 127], 9);
        assert_eq!(automaton.sub(word, word, buffer), zero);
        assert_eq!(
            automaton.normalize(&[0, 0, 1], buffer),
            Ok(Word::new(&[1], 0))
        );
    }
    assert_eq!(
        GOLDEN.normalize(&[1, -1, -1], &mut [1; 400]),
        Ok(Word::default())
    );
}

#[test]
fn exponents_reach_the_ends_of_isize_and_no_further() {
    let one_at = |exponent| Word::new(&[1], exponent);
    for automaton in AUTOMATA {
        let buffer = &mut [0; 400];
        for end in [isize::MIN, isize::MAX] {
            assert_eq!(
                automaton.add(one_at(end), Word::new(&[], !end), buffer),
                Ok(one_at(end))
            );
            assert_eq!(
                automaton.add(Word::new(&[], !end), one_at(end), buffer),
                Ok(one_at(end))
            );
            assert_eq!(
                automaton.add(one_at(end), one_at(!end), buffer),
                Err(Error::Overflow)
            );
            let far_apart = automaton.add(one_at(end), one_at(0), buffer);
            assert!(matches!(far_apart, Err(Error::BufferTooShort { .. })));
        }
        let beyond = Word::new(&[1, 0], isize::MAX);
        assert_eq!(automaton.add(beyond, &[0; 0], buffer), Err(Error::Overflow));
        let lowest = one_at(isize::MIN);
        assert_eq!(automaton.add(lowest, lowest, buffer), Err(Error::Overflow));
    }
}

#[test]
fn long_words_normalize_without_recursion() {
    let word = [vec![1], [0, 1, 0, 0].repeat(50_000), vec![1]].concat();
    let mut buffer = vec![0; GOLDEN.buffer_len(word.len())];
    let form = Placed::from(GOLDEN.normalize(&word, &mut buffer).unwrap());
    assert!(GOLDEN.is_minimal(&form.digits) && form.top() == word.len() as i64 + 1);
    assert_eq!(
        GOLDEN.sub(&word, form.as_word(), &mut vec![0; 201_000]),
        Ok(Word::default())
    );
}

#[test]
fn a_stream_keeps_its_first_rejection() {
    let mut stream = GOLDEN.stream();
    assert!(stream.is_empty() && stream.is_minimal());
    assert_eq!([0, 1, 0].map(|digit| stream.push(digit)), [Ok(()); 3]);
    let mut fork = stream.clone();
    let heavy = Err(Rejection::Heavy { index: 3 });
    assert_eq!([-1, 0, 9].map(|digit| stream.push(digit)), [heavy; 3]);
    assert_eq!((stream.finish(), stream.len()), (heavy, 6));
    let (index, digit) = (3, i8::MIN);
    assert_eq!(
        fork.push(digit),
        Err(Rejection::OutsideAlphabet { index, digit })
    );
}

#[test]
fn constants_get_the_verdicts_of_run_time() {
    const WORDS: [&[i8]; 5] = [&[], &[1, 0, 0, 0, 0, 0, 0, -1], &[0, 1, 1], &[2], &[0; 300]];
    const VERDICTS: [[Result<(), Rejection>; 2]; 5] = {
        let (mut verdicts, mut index) = ([[Ok(()); 2]; 5], 0);
        while index < WORDS.len() {
            verdicts[index] = [PLASTIC.check(WORDS[index]), COMPACT.check(WORDS[index])];
            index += 1;
        }
        verdicts
    };
    assert_eq!(VERDICTS, WORDS.map(|word| [PLASTIC.check(word); 2]));
    assert_eq!(
        VERDICTS.map(|both| both[0].is_ok()),
        [true, true, false, false, true]
    );
    let mut buffer = [0; PLASTIC.buffer_len(2)];
    assert_eq!(
        PLASTIC.normalize(&[1, 1], &mut buffer),
        Ok(Word::new(&[1], 3))
    );
}
