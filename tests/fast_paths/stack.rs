//! What a shortcut may take from the stack.

use std::thread;

use minweight::{Recoder, Scalar, pisot_system, recoder};

/// That of the main thread on Windows and in WebAssembly.
const SMALLEST_USUAL_STACK: usize = 1 << 20;

#[test]
fn the_widest_integer_over_the_widest_set_fits_a_usual_stack() {
    static WIDEST: Recoder = recoder!(
        pisot_system!(2, alphabet = [0, 1, -1, 127, -127], weight = hamming),
        bits = 2048
    );
    let value = Scalar::<32>::from_le_limbs([u64::MAX / 11; 32]);
    let expected = WIDEST.weight_in(value, &mut vec![0; WIDEST.buffer_len()]);
    let small = thread::Builder::new().stack_size(SMALLEST_USUAL_STACK);
    let weight = small.spawn(move || WIDEST.weight(value)).unwrap().join();
    assert_eq!(weight.unwrap(), Ok(expected.unwrap()));
}
