//! Recoding over digit sets that the input chooses: the engines against each other and the search.

#![no_main]

use libfuzzer_sys::fuzz_target;
use minweight::{Error, Layout, SystemRef};
use minweight_gen::solve::Method;
use minweight_gen::{Budget, Config, Numeration, Weight};

/// Each base with its start terms, and the largest digit that keeps its carries few.
const SYSTEMS: [(&str, &[u8], i8); 6] = [
    ("2", &[1], 127),
    ("2", &[1], 15),
    ("3", &[1], 20),
    ("2", &[2, 0, 5, 3], 7),
    ("golden", &[1, 2], 3),
    ("golden", &[1, 3, 2, 4], 2),
];

/// So few states that the generator soon gives up on automata.
const BUDGET: Budget = Budget::new(20_000_000, 1500);

fuzz_target!(|data: &[u8]| {
    let Some((&[system, options, ref listed @ ..], words)) = data.split_first_chunk::<6>() else {
        return;
    };
    let (base, start, largest) = SYSTEMS[usize::from(system) % SYSTEMS.len()];
    let small = |&byte: &u8| (i16::from(byte as i8) % (i16::from(largest) + 1)) as i8;
    let mut digits: Vec<i8> = listed.iter().map(small).chain([0]).collect();
    if options & 1 == 1 {
        digits.extend(digits.clone().iter().map(|digit| -digit));
    }
    let weight = [Weight::Hamming, Weight::Absolute][usize::from(options >> 1 & 1)];
    let config = Config::parse(base).unwrap().start(start.iter().copied());
    let config = config.alphabet(digits).weight(weight).budget(BUDGET);
    let layouts = [Layout::Fast, Layout::Compact].map(|it| config.clone().layout(it).resolve());
    let [Ok(fast), Ok(compact)] = &layouts else {
        return;
    };
    let (Ok(fast_tables), Ok(compact_tables)) = (fast.tables(), compact.tables()) else {
        return;
    };
    let systems = [fast_tables, compact_tables].map(|tables| tables.system().unwrap());
    // The search has no tables, and is what the command answers with beyond its budget.
    let searched = config.resolve().unwrap();
    for bytes in words.chunks(1 + usize::from(options >> 2)) {
        let any: Vec<i8> = bytes.iter().map(|&byte| byte as i8).collect();
        check(&searched, &systems, &any);
        let set = searched.alphabet().digits();
        let member = |&byte: &u8| set[usize::from(byte) % set.len()] * i8::from(byte < 128);
        check(
            &searched,
            &systems,
            &bytes.iter().map(member).collect::<Vec<_>>(),
        );
    }
});

fn normalize(system: &SystemRef<'_>, word: &[i8]) -> Result<Vec<i8>, Error> {
    let mut buffer = vec![-1; system.buffer_len(word.len())];
    system.normalize(word, &mut buffer).map(<[i8]>::to_vec)
}

fn check(numeration: &Numeration, [fast, compact]: &[SystemRef<'_>; 2], word: &[i8]) {
    let (alphabet, value) = (numeration.alphabet(), fast.decode_big(word));
    let normal = normalize(fast, word);
    assert_eq!(normalize(compact, word), normal);
    assert_eq!(fast.encode_big(&value), normal);
    match numeration.solver_with(Method::Search).encode(&value) {
        Ok(searched) => assert_eq!(Ok(searched.digits), normal),
        Err(minweight_gen::Error::Unwritable) => assert_eq!(Err(Error::Unwritable), normal),
        Err(_) => {}
    }
    let is_over_set = |word: &[i8]| word.iter().all(|&digit| alphabet.contains(digit));
    let Ok(normal) = normal else {
        assert!(normal == Err(Error::Unwritable) && !is_over_set(word));
        return;
    };
    assert!(is_over_set(&normal) && fast.is_minimal(&normal));
    assert_eq!(fast.decode_big(&normal), value);
    let is_minimal = is_over_set(word) && alphabet.weigh(word) == alphabet.weigh(&normal);
    assert_eq!(fast.is_minimal(word), is_minimal);
}
