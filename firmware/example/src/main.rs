//! Firmware without an allocator that recognizes, normalizes and recodes, and checks its results.
//!
//! `black_box` keeps the compiler from doing the work that the processor is meant to do.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cfg(target_arch = "arm")]
use cortex_m_rt::entry;
use minweight::{
    Automaton, ByteOrder, Error, Recoder, Rejection, Scalar256, Word, pisot_automaton, recoder,
};
#[cfg(target_arch = "riscv32")]
use riscv_rt::entry;
use semihosting::{println, process};

// From the build script: `FIBONACCI` and `FAST_FIBONACCI`.
include!(concat!(env!("OUT_DIR"), "/tables.rs"));

static PLASTIC: Automaton = pisot_automaton!(x ^ 3 - x - 1, layout = compact);
static FAST_GOLDEN: Automaton = pisot_automaton!(x ^ 2 - x - 1);
static RECODER: Recoder = recoder!(FIBONACCI, bits = 256, layout = compact);
static FAST_RECODER: Recoder = recoder!(FAST_FIBONACCI, bits = 256);

/// The order of the curve secp256k1, in two halves.
const SCALAR: [u128; 2] = [
    0xffff_ffff_ffff_ffff_ffff_ffff_ffff_fffe,
    0xbaae_dce6_af48_a03b_bfd2_5e8c_d036_4141,
];

#[entry]
fn main() -> ! {
    recognize();
    normalize().expect("the buffer is long enough");
    recode().expect("the scalar has 256 bits");
    // Of the three boards, only this one has the RAM.
    #[cfg(all(target_arch = "arm", target_has_atomic = "32"))]
    search().expect("the survivors fit the buffer");
    process::exit(0)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    println!("{info}");
    process::exit(101)
}

fn recognize() {
    assert!(PLASTIC.is_minimal(black_box(&[1, 0, 0, 0, 0, 0, 0, -1])));
    assert_eq!(
        PLASTIC.check(black_box(&[0, 1, 1])),
        Err(Rejection::Heavy { index: 2 })
    );

    let mut long: [i8; 200] = core::array::from_fn(|index| (index % 5 == 0).into());
    assert!(FAST_GOLDEN.is_minimal(black_box(&long)));
    long[101] = 1;
    assert!(!FAST_GOLDEN.is_minimal(black_box(&long)));
    println!("recognized");
}

fn normalize() -> Result<(), Error> {
    // β + 1 = β³, and β⁴ + 1 = β⁵.
    let mut buffer = [0; PLASTIC.buffer_len(5)];
    let word = PLASTIC.normalize(black_box(&[1, 1]), &mut buffer)?;
    assert_eq!(word, Word::new(&[1], 3));
    let sum = PLASTIC.add(black_box(Word::new(&[1], 4)), &[1], &mut buffer)?;
    assert_eq!(sum, Word::new(&[1], 5));

    // 2 = β² − 1/β in the golden base.
    let mut buffer = [0; FAST_GOLDEN.buffer_len(1)];
    let two = FAST_GOLDEN.normalize(black_box(&[2]), &mut buffer)?;
    assert_eq!(two, Word::new(&[1, 0, 0, -1], -1));
    println!("normalized");
    Ok(())
}

fn recode() -> Result<(), Error> {
    let bytes = black_box(SCALAR.map(u128::to_be_bytes));
    let scalar = Scalar256::from_bytes(bytes.as_flattened(), ByteOrder::BigEndian)?;

    let mut buffer = [0; RECODER.buffer_len()];
    let digits = RECODER.encode(scalar, &mut buffer)?;
    assert_eq!(fibonacci_value(digits), SCALAR);
    assert!(FIBONACCI.is_minimal(digits));
    assert_eq!(RECODER.decode(digits), Ok(scalar));

    let mut buffer = [0; FAST_RECODER.buffer_len()];
    assert_eq!(FAST_RECODER.encode(scalar, &mut buffer)?, digits);
    let places = (0..digits.len()).rev().zip(digits.iter().copied());
    assert!(
        RECODER
            .sparse(scalar)?
            .eq(places.filter(|&(_, digit)| digit != 0))
    );

    let weight = Word::from(digits).weight();
    println!("recoded 256 bits: {} digits, weight {weight}", digits.len());
    Ok(())
}

/// A base without a DFA.
#[cfg(all(target_arch = "arm", target_has_atomic = "32"))]
fn search() -> Result<(), Error> {
    use minweight::{Searcher, pisot_system};

    static HARD: Searcher = pisot_automaton!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact);
    static SYSTEM: Recoder = recoder!(
        pisot_system!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact),
        bits = 256,
        layout = compact
    );
    const { assert!(HARD.table_bytes() <= 32 << 10 && SYSTEM.table_bytes() <= 32 << 10) };
    const { assert!(HARD.buffer_len(4) <= SYSTEM.buffer_len()) };

    // β³ + 1 = β⁴.
    let (heavy, mut buffer) = (black_box([1, 0, 0, 1]), [0; SYSTEM.buffer_len()]);
    assert_eq!(HARD.normalize(&heavy, &mut buffer)?, Word::new(&[1], 4));
    assert!(!HARD.is_minimal(&heavy, &mut buffer)?);

    let bytes = black_box(SCALAR.map(u128::to_be_bytes));
    let scalar = Scalar256::from_bytes(bytes.as_flattened(), ByteOrder::BigEndian)?;
    let digits = SYSTEM.encode(scalar, &mut buffer)?;
    assert_eq!(SYSTEM.decode(digits), Ok(scalar));
    println!("searched 256 bits: weight {}", Word::from(digits).weight());
    Ok(())
}

/// The value modulo 2²⁵⁶ of the digits -1, 0 and 1 over 1, 2, 3, 5, …, without the library.
fn fibonacci_value(digits: &[i8]) -> [u128; 2] {
    let add = |[a_high, a_low]: [u128; 2], [b_high, b_low]: [u128; 2]| {
        let (low, carry) = a_low.overflowing_add(b_low);
        [a_high.wrapping_add(b_high).wrapping_add(carry.into()), low]
    };
    let (mut value, mut previous, mut term) = ([0, 0], [0, 1], [0, 1]);
    for digit in digits.iter().rev() {
        value = match digit {
            0 => value,
            1 => add(value, term),
            -1 => add(value, add(term.map(|half| !half), [0, 1])),
            _ => panic!("a digit is outside the alphabet"),
        };
        (previous, term) = (term, add(previous, term));
    }
    value
}
