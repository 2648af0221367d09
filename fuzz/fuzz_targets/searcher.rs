//! The pass through a sieve: against the tables where a base has some, and otherwise against the pass
//! through another sieve.

#![no_main]

use libfuzzer_sys::fuzz_target;
use minweight::{
    Automaton, Error, Recoder, Scalar256, Searcher, System, SystemSearcher, Word, pisot_automaton,
    pisot_system, recoder,
};

/// The least buffer is not proved to suffice, but one of this many times its length has to.
const MOST_ROOM: usize = 4;

/// What a searcher's words are compared with.
enum Peer<Tables: 'static, Search: 'static> {
    Tables(&'static Tables),
    Sieve(&'static Search),
}

struct Base(Searcher, Peer<Automaton, Searcher>);

struct Integers(SystemSearcher, Recoder, Peer<System, SystemSearcher>);

macro_rules! base {
    (easy $($input:tt)*) => {
        base!(Peer::Tables(&pisot_automaton!($($input)*, layout = compact)); $($input)*)
    };
    (hard $($input:tt)*) => {
        base!(Peer::Sieve(&pisot_automaton!($($input)*, method = search)); $($input)*)
    };
    ($peer:expr; $($input:tt)*) => {
        Base(pisot_automaton!($($input)*, method = search, layout = compact), $peer)
    };
}

macro_rules! integers {
    (easy $($input:tt)*) => {
        integers!(Peer::Tables(&pisot_system!($($input)*, layout = compact)); $($input)*)
    };
    (hard $($input:tt)*) => {
        integers!(Peer::Sieve(&pisot_system!($($input)*, method = search)); $($input)*)
    };
    ($peer:expr; $($input:tt)*) => {{
        const SYSTEM: SystemSearcher = pisot_system!($($input)*, method = search, layout = compact);
        Integers(SYSTEM, recoder!(SYSTEM, bits = 256), $peer)
    }};
}

static BASES: [Base; 8] = [
    base!(easy "10"),
    base!(easy "plastic"),
    base!(easy "supergolden"),
    base!(easy "x^2 - 4x + 2"),
    base!(easy "x^3 - 2x^2 + x - 1"),
    base!(hard "x^4 - x^3 - 1"),
    base!(hard "x^3 - 2x^2 - 2"),
    base!(hard "x^5 - x^4 - x^2 - 1"),
];

static SYSTEMS: [Integers; 7] = [
    integers!(easy "plastic"),
    integers!(easy "golden", start = [2, 1]),
    integers!(easy "plastic", start = [3, 0, 2]),
    integers!(easy "x^3 - 2x^2 + x - 1"),
    integers!(hard "x^4 - x^3 - 1"),
    integers!(hard "x^3 - 2x^2 - 2"),
    integers!(hard "x^5 - x^4 - x^3 + x^2 - 1"),
];

fuzz_target!(|data: &[u8]| {
    let &[table, style, shift, ref bytes @ ..] = data else {
        return;
    };
    let digit = |&byte: &u8| match style % 4 {
        0 => byte as i8,
        1 => byte as i8 % 2,
        2 => byte as i8 % 6,
        _ => byte as i8 / 100,
    };
    // Repeating the digits keeps several survivors apart, and makes the pass scout.
    let repeats = match style {
        0xe0.. => 600 / bytes.len().max(2),
        _ => 1,
    };
    let word = bytes.iter().map(digit).collect::<Vec<i8>>().repeat(repeats);
    let table = usize::from(table) % (BASES.len() + SYSTEMS.len());
    match table.checked_sub(BASES.len()) {
        None => check_base(&BASES[table], &word, shift as i8),
        Some(system) => check_system(&SYSTEMS[system], &word),
    }
});

/// What `call` gives in a dirty buffer of `len` entries, or else in a longer one.
fn with_room<T>(len: usize, call: impl Fn(&mut [i8]) -> Result<T, Error>) -> T {
    match call(&mut vec![0x55; len]) {
        Err(Error::BufferOutgrown) => call(&mut vec![0x55; MOST_ROOM * len]),
        answer => answer,
    }
    .unwrap()
}

fn owned(word: Word<'_>) -> (Vec<i8>, isize) {
    (word.digits.to_vec(), word.exponent)
}

fn check_base(Base(searcher, peer): &Base, word: &[i8], shift: i8) {
    let normalize = |searcher: &Searcher| {
        let len = searcher.buffer_len(word.len());
        with_room(len, |buffer| searcher.normalize(word, buffer).map(owned))
    };
    let (digits, exponent) = normalize(searcher);
    let expected = match peer {
        Peer::Sieve(other) => normalize(other),
        Peer::Tables(tables) => with_room(tables.buffer_len(word.len()), |buffer| {
            tables.normalize(word, buffer).map(owned)
        }),
    };
    assert_eq!((&digits, exponent), (&expected.0, expected.1));

    // A word less its normal form is 0, wherever the two stand.
    let word = Word::new(word, shift.into());
    let form = Word::new(&digits, exponent + word.exponent);
    let len = searcher.buffer_len(word.digits.len() + digits.len() + exponent.unsigned_abs());
    let difference = with_room(len, |buffer| searcher.sub(word, form, buffer).map(owned));
    assert_eq!(difference, (Vec::new(), 0));
}

fn check_system(Integers(searcher, recoder, peer): &Integers, word: &[i8]) {
    let normalize = |searcher: &SystemSearcher| {
        let len = searcher.buffer_len(word.len());
        with_room(len, |buffer| {
            searcher.normalize(word, buffer).map(<[i8]>::to_vec)
        })
    };
    let digits = normalize(searcher);
    let expected = match peer {
        Peer::Sieve(other) => normalize(other),
        Peer::Tables(tables) => with_room(tables.buffer_len(word.len()), |buffer| {
            tables.normalize(word, buffer).map(<[i8]>::to_vec)
        }),
    };
    assert_eq!(digits, expected);
    assert_eq!(searcher.decode_big(&digits), searcher.decode_big(word));

    if let Ok(value) = recoder.decode::<Scalar256>(word) {
        let encode = |buffer: &mut [i8]| recoder.encode(value, buffer).map(<[i8]>::to_vec);
        assert_eq!(with_room(recoder.buffer_len(), encode), digits);
        assert!(digits.len() <= recoder.max_digits());
    }
}
