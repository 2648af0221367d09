//! The runtime's entry points, on the ready-made tables and on others, in both layouts.

#![no_main]

use libfuzzer_sys::fuzz_target;
use minweight::{
    Automaton, ByteOrder, Error, FIBONACCI_SYSTEM, GOLDEN, Integer, PLASTIC, PLASTIC_SYSTEM,
    Recoder, Recognizer, Scalar256, System, TRIBONACCI, TRIBONACCI_SYSTEM, Word, pisot_automaton,
    pisot_system, recoder,
};
use num_bigint::{BigInt, Sign};

/// The recurrence a₁, a₂, … of β, and the fast and the compact tables.
struct Base(&'static [i64], Automaton, Automaton);

/// The fast and the compact tables, and a recoder for each.
struct Integers([System; 2], [Recoder; 2]);

macro_rules! base {
    ($recurrence:expr, $($input:tt)*) => {
        Base(&$recurrence, pisot_automaton!($($input)*), pisot_automaton!($($input)*, layout = compact))
    };
}

macro_rules! integers {
    ($fast:expr, $compact:expr, $bits:expr) => {{
        const FAST: System = $fast;
        const COMPACT: System = $compact;
        let compact = recoder!(COMPACT, bits = $bits, layout = compact);
        Integers([FAST, COMPACT], [recoder!(FAST, bits = $bits), compact])
    }};
    ($bits:literal: $($input:tt)*) => {
        integers!(pisot_system!($($input)*), pisot_system!($($input)*, layout = compact), $bits)
    };
}

static BASES: [Base; 11] = [
    Base(&[1, 1], GOLDEN, pisot_automaton!(golden, layout = compact)),
    Base(
        &[1, 1, 1],
        TRIBONACCI,
        pisot_automaton!(tribonacci, layout = compact),
    ),
    Base(
        &[0, 1, 1],
        PLASTIC,
        pisot_automaton!(plastic, layout = compact),
    ),
    base!([2], 2),
    base!([10], 10),
    base!([1, 0, 1], supergolden),
    base!([2, 1], silver),
    base!([3, -1], "x^2 - 3x + 1"),
    base!([4, -2], "x^2 - 4x + 2"),
    base!([2, -1, 1], "x^3 - 2x^2 + x - 1"),
    base!([1, 1, 1, 1], tetranacci),
];

static SYSTEMS: [Integers; 18] = [
    integers!(
        FIBONACCI_SYSTEM,
        pisot_system!(golden, layout = compact),
        256
    ),
    integers!(
        TRIBONACCI_SYSTEM,
        pisot_system!(tribonacci, layout = compact),
        256
    ),
    integers!(
        PLASTIC_SYSTEM,
        pisot_system!(plastic, layout = compact),
        256
    ),
    integers!(256: 2),
    integers!(100: 10),
    integers!(64: golden),
    integers!(32: golden),
    integers!(64: silver),
    integers!(64: golden, start = [2, 1]),
    integers!(255: golden, start = [0, 1]),
    integers!(13: plastic, start = [3, 0, 2]),
    integers!(256: "x^2 - 3x + 1"),
    integers!(192: "x^2 - 4x + 2"),
    integers!(256: supergolden),
    integers!(64: supergolden),
    integers!(256: "x^2 - 4x + 1"),
    integers!(256: "x^4 - 2x^3 - 1"),
    integers!(128: "x^3 - 2x^2 - x + 1"),
];

fuzz_target!(|data: &[u8]| {
    let &[table, style, split, shift, ref bytes @ ..] = data else {
        return;
    };
    // Small and sparse digits reach the long minimal words that raw bytes miss.
    let digit = |&byte: &u8| match style % 4 {
        0 => byte as i8,
        1 => byte as i8 % 2,
        2 => byte as i8 % 6,
        _ => byte as i8 / 100,
    };
    // Repeating the digits keeps a search undecided, and makes it go back far.
    let repeats = if style >= 0xf0 {
        1200 / bytes.len().max(30)
    } else {
        1
    };
    let word = bytes.iter().map(digit).collect::<Vec<i8>>().repeat(repeats);
    let table = usize::from(table) % (BASES.len() + SYSTEMS.len());
    if let Some(base) = BASES.get(table) {
        let (a, b) = word.split_at(usize::from(split).min(word.len()));
        normalize(base, &word, style as i8);
        add_and_subtract(base, Word::from(a), Word::new(b, (shift as i8).into()));
    } else {
        let integers = &SYSTEMS[table - BASES.len()];
        normalize_integer(integers, &word, style as i8);
        let bytes = &bytes[..bytes.len().min(32)];
        let scalar = Scalar256::from_bytes(bytes, ByteOrder::LittleEndian).unwrap();
        let value = BigInt::from_bytes_le(Sign::Plus, bytes);
        recode(integers, scalar, &value);
        recode(integers, -scalar, &-value);
        let primitive = scalar.magnitude_le_limbs()[0] as i64;
        recode(integers, primitive, &primitive.into());
    }
});

/// The verdict on which slices, streams and both layouts agree.
fn recognize(fast: Recognizer, compact: Recognizer, word: &[i8]) -> bool {
    let mut stream = compact.stream();
    let pushed = word.iter().try_for_each(|&digit| stream.push(digit));
    let verdict = pushed.and(stream.finish());
    assert_eq!((fast.check(word), compact.check(word)), (verdict, verdict));
    assert_eq!(fast.is_minimal(word), verdict.is_ok());
    verdict.is_ok()
}

/// Whether the signed words sum to zero in Z[β], with coordinates modulo 2^64.
fn cancel(recurrence: &[i64], words: &[(i64, Word<'_>)]) -> bool {
    let mut places = std::collections::BTreeMap::new();
    for (sign, word) in words {
        for (place, &digit) in (word.exponent..).zip(word.digits.iter().rev()) {
            *places.entry(place).or_insert(0) += sign * i64::from(digit);
        }
    }
    let (Some(&low), Some(&high)) = (places.keys().next(), places.keys().next_back()) else {
        return true;
    };
    let mut sum = vec![0_i64; recurrence.len()];
    for place in (low..=high).rev() {
        let top = sum.remove(0);
        sum.push(places.get(&place).copied().unwrap_or(0));
        for (entry, factor) in sum.iter_mut().zip(recurrence) {
            *entry = entry.wrapping_add(top.wrapping_mul(*factor));
        }
    }
    sum.iter().all(|&entry| entry == 0)
}

fn normalize(Base(recurrence, fast, compact): &Base, word: &[i8], dirt: i8) {
    let is_minimal = |word| recognize(fast.recognizer(), compact.recognizer(), word);
    let [mut first, mut second] = [fast, compact].map(|it| vec![dirt; it.buffer_len(word.len())]);
    let needed = first.len();
    let short = fast.normalize(word, &mut first[1..]);
    assert_eq!(short, Err(Error::BufferTooShort { needed }));
    let form = fast.normalize(word, &mut first).unwrap();
    assert_eq!(compact.normalize(word, &mut second), Ok(form));
    assert!(cancel(recurrence, &[(1, word.into()), (-1, form)]));
    assert!(is_minimal(form.digits));
    assert!(form.digits.first() != Some(&0) && form.digits.last() != Some(&0));
    let fits = word
        .iter()
        .all(|digit| digit.unsigned_abs() <= fast.max_digit() as u8);
    assert_eq!(
        is_minimal(word),
        fits && form.weight() == Word::from(word).weight()
    );
    let mut third = vec![dirt; fast.buffer_len(form.digits.len())];
    assert_eq!(
        fast.normalize(form.digits, &mut third),
        Ok(Word::from(form.digits))
    );
}

fn add_and_subtract(Base(recurrence, fast, compact): &Base, a: Word<'_>, b: Word<'_>) {
    let places = a.digits.len().max(b.digits.len()) + b.exponent.unsigned_abs();
    let [mut first, mut second] = [fast, compact].map(|it| vec![1; it.buffer_len(places)]);
    let sum = fast.add(a, b, &mut first).unwrap();
    assert_eq!(compact.add(b, a, &mut second), Ok(sum));
    assert!(cancel(recurrence, &[(1, a), (1, b), (-1, sum)]) && fast.is_minimal(sum.digits));
    let difference = fast.sub(a, b, &mut first).unwrap();
    assert_eq!(compact.sub(a, b, &mut second), Ok(difference));
    assert!(cancel(recurrence, &[(1, a), (-1, b), (-1, difference)]));
}

fn normalize_integer(Integers([fast, compact], recoders): &Integers, word: &[i8], dirt: i8) {
    let is_minimal = |word| recognize(fast.recognizer(), compact.recognizer(), word);
    let value = fast.decode_big(word);
    let form = fast.encode_big(&value).unwrap();
    assert_eq!(fast.decode_big(&form), value);
    assert!(is_minimal(&form) && form.first() != Some(&0));
    for system in [fast, compact] {
        let mut buffer = vec![dirt; system.buffer_len(word.len())];
        assert_eq!(system.normalize(word, &mut buffer), Ok(&form[..]));
    }
    let fits = word
        .iter()
        .all(|digit| digit.unsigned_abs() <= fast.max_digit() as u8);
    let is_light = Word::from(word).weight() == Word::from(&form).weight();
    assert_eq!(is_minimal(word), fits && is_light);
    for recoder in recoders {
        let is_narrow = value.bits() <= recoder.bits().into();
        let expected = i128::try_from(&value).ok().filter(|_| is_narrow);
        assert_eq!(recoder.decode(word), expected.ok_or(Error::Overflow));
        assert_eq!(recoder.decode::<Scalar256>(word).is_ok(), is_narrow);
        if let Ok(scalar) = recoder.decode::<Scalar256>(word) {
            let mut buffer = vec![dirt; recoder.buffer_len()];
            assert_eq!(recoder.encode(scalar, &mut buffer), Ok(&form[..]));
            assert_eq!(recoder.encode_const(scalar, &mut buffer), Ok(&form[..]));
            assert_eq!(recoder.weight(scalar), Ok(Word::from(&form).weight()));
        }
    }
}

fn recode<I: Integer + PartialEq>(
    Integers([system, _], recoders): &Integers,
    n: I,
    value: &BigInt,
) {
    let form = system.encode_big(value).unwrap();
    let terms = form
        .iter()
        .copied()
        .rev()
        .enumerate()
        .filter(|&(_, digit)| digit != 0);
    for recoder in recoders {
        let (bits, mut buffer) = (recoder.bits(), vec![-1; recoder.buffer_len()]);
        if value.bits() > bits.into() {
            assert_eq!(recoder.encode(n, &mut buffer), Err(Error::TooWide { bits }));
            continue;
        }
        assert_eq!(recoder.encode(n, &mut buffer), Ok(&form[..]));
        assert!(form.len() <= recoder.max_digits());
        assert!(recoder.sparse(n).unwrap().rev().eq(terms.clone()));
        assert_eq!(recoder.weight(n), Ok(Word::from(&form).weight()));
        assert!(recoder.decode(&form) == Ok(n));
    }
}
