//! The runtime allocates nothing.

// An allocator cannot be written without it.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use minweight::{
    Error, GOLDEN, PLASTIC, PLASTIC_SYSTEM, Recoder, Scalar256, TRIBONACCI, Word, pisot_automaton,
    pisot_system, recoder,
};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce() -> Result<(), Error>) -> usize {
    let before = ALLOCATIONS.get();
    work().unwrap();
    ALLOCATIONS.get() - before
}

#[test]
fn the_counter_sees_big_integers() {
    assert!(allocations(|| PLASTIC_SYSTEM.encode_big(&1000.into()).map(drop)) > 0);
}

#[test]
fn words_need_no_allocation() {
    let mut rng = fastrand::Rng::with_seed(1);
    let random: [i8; 1001] = std::array::from_fn(|_| rng.i8(..));
    let threshold: [i8; 1001] = std::array::from_fn(|index| (index == 0 || index % 4 == 2).into());
    let count = allocations(|| {
        let buffer = &mut [0; 4000];
        for word in [&random, &threshold] {
            for automaton in [
                GOLDEN,
                TRIBONACCI,
                PLASTIC,
                pisot_automaton!(golden, layout = compact),
            ] {
                let form = automaton.normalize(word, buffer)?;
                let mut stream = automaton.stream();
                assert!(form.digits.iter().all(|&digit| stream.push(digit).is_ok()));
                assert!(automaton.is_minimal(form.digits) && automaton.check(&random).is_err());
                black_box(automaton.least_weight(word, buffer)?);
                black_box(automaton.add(word, Word::new(word, -3), buffer)?);
                black_box(automaton.sub(word, &random, buffer)?);
            }
            black_box(PLASTIC_SYSTEM.normalize(word, buffer)?);
        }
        Ok(())
    });
    assert_eq!(count, 0);
}

#[test]
fn integers_need_no_allocation() {
    static RECODERS: [Recoder; 4] = [
        recoder!(PLASTIC_SYSTEM, bits = 256),
        recoder!(PLASTIC_SYSTEM, bits = 256, layout = compact),
        recoder!(pisot_system!(supergolden), bits = 256),
        recoder!(pisot_system!(2), bits = 256),
    ];
    let count = allocations(|| {
        let (buffer, table) = (&mut [0; 2000], &mut [k256::Scalar::ZERO; 700]);
        for recoder in &RECODERS {
            let scalar = Scalar256::from_field(&-k256::Scalar::ONE)?;
            assert_eq!(recoder.decode(recoder.encode(scalar, buffer)?), Ok(scalar));
            assert_eq!(
                recoder.sparse(i64::MIN)?.count() as u64,
                recoder.weight(i64::MIN)?
            );
            let (one, zero) = (k256::Scalar::ONE, k256::Scalar::ZERO);
            let multiples = recoder.precompute(&one, &zero, table)?;
            assert_eq!(recoder.multiply(scalar, multiples, zero)?, -one);
        }
        Ok(())
    });
    assert_eq!(count, 0);
}
