//! The frame around the Cortex-M programs that are measured: the controls in `src/bin`, and the
//! probes that `probes.py` writes.
//!
//! A program's work is in the function `probe`, which takes its inputs and its buffers from the caller,
//! so the stack below that call is the library's. The frame is the same in all programs and uses no
//! library routine, so what a program adds to `empty` is what its calls cost.

#![no_std]

pub mod calls;
pub mod tables;

use core::arch::asm;
use core::panic::PanicInfo;

pub use cortex_m_rt::entry;
use semihosting::sys::arm_compat::sys_writec;

/// The bytes below the stack pointer that are painted.
const PAINTED: usize = 256 << 10;
const PAINT: u32 = 0xc0de_57ac;

/// What the caller of a probe provides beside its value.
pub struct Inputs<'a> {
    /// A heavy word.
    pub word: &'a [i8],
    /// A buffer of digits.
    pub buffer: &'a mut [i8],
    /// A table of multiples.
    pub table: &'a [i8],
    /// A buffer for recognizing.
    pub weights: &'a mut [i64],
}

/// Defines a program from `|word, value: Type = VALUE, buffer: LEN, table: LEN, weights: LEN| succeeded`,
/// or from `|value: Type = VALUE| succeeded`.
#[macro_export]
macro_rules! program {
    (|$value:ident: $type:ty = $given:tt| $succeeded:expr) => {
        $crate::program!(|_word, $value: $type = $given, _buffer: (0), _table: (0), _weights: (0)| $succeeded);
    };
    (
        |$word:ident, $value:ident: $type:ty = $given:expr,
        $buffer:ident: $buffer_len:tt, $table:ident: $table_len:tt, $weights:ident: $weights_len:tt|
        $succeeded:expr
    ) => {
        #[inline(never)]
        #[unsafe(no_mangle)]
        fn probe($value: $type, inputs: &mut $crate::Inputs<'_>) -> bool {
            let ($word, $table) = (inputs.word, inputs.table);
            let ($buffer, $weights) = (&mut *inputs.buffer, &mut *inputs.weights);
            $succeeded
        }

        #[$crate::entry]
        fn main() -> ! {
            use core::hint::black_box;
            let mut inputs = $crate::Inputs {
                word: $crate::calls::WORD,
                buffer: &mut [0; $buffer_len],
                table: &mut [0; $table_len],
                weights: &mut [0; $weights_len],
            };
            let (value, inputs) = black_box(($given, &mut inputs));
            $crate::measure(|| black_box(probe(value, inputs)))
        }
    };
}

/// Runs `call`, prints in hexadecimal how many bytes of stack it wrote, and exits with its verdict.
#[inline(always)]
pub fn measure(call: impl FnOnce() -> bool) -> ! {
    let top: *mut u32;
    // SAFETY: reads a register.
    unsafe { asm!("mov {}, sp", out(reg) top) };
    let word = |depth: usize| top.wrapping_byte_sub(depth);
    let mut depth = 0;
    while depth < PAINTED {
        depth += 4;
        // SAFETY: nothing lives below the stack pointer, since no interrupt is enabled.
        unsafe { word(depth).write_volatile(PAINT) };
    }
    let succeeded = call();
    // SAFETY: as above.
    while depth > 0 && unsafe { word(depth).read_volatile() } == PAINT {
        depth = depth.wrapping_sub(4);
    }
    report(depth, succeeded)
}

#[inline(never)]
fn report(depth: usize, succeeded: bool) -> ! {
    for shift in [20, 16, 12, 8, 4, 0] {
        sys_writec(b"0123456789abcdef"[depth.wrapping_shr(shift) & 15]);
    }
    semihosting::process::exit(if succeeded { 0 } else { 1 })
}

/// Calls a function that does not exist, so a program links only if it cannot panic.
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn this_program_can_panic() -> !;
    }
    this_program_can_panic()
}
