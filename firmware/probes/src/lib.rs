//! The frame around the Cortex-M programs that are measured, one in each file of `src/bin`.
//!
//! A program's work is in the function `probe`, which takes its input and its buffer from the caller,
//! so the stack below that call is the library's. The frame is the same in all programs and uses no
//! library routine, so what a program adds to `empty` is what its calls cost.

#![no_std]

mod every_call;
mod weight_and_product;

use core::arch::asm;
use core::panic::PanicInfo;

pub use cortex_m_rt::entry;
use semihosting::sys::arm_compat::sys_writec;

/// A heavy word with large digits and runs of zeros.
pub const WORD: &[i8] = &[1, 1, 0, -1, 127, 0, 0, 0, -128, 2, 1, 0, 1, 0, 0, 1];

/// The bytes below the stack pointer that are painted.
const PAINTED: usize = 12_288;
const PAINT: u32 = 0xc0de_57ac;

/// Defines a program from `|input: Type = value, buffer: LENGTH| succeeded`.
#[macro_export]
macro_rules! program {
    (|$input:ident: $type:ty = $value:expr, $buffer:ident: $length:tt| $succeeded:expr) => {
        #[inline(never)]
        #[unsafe(no_mangle)]
        fn probe($input: $type, $buffer: &mut [i8]) -> bool {
            $succeeded
        }

        #[$crate::entry]
        fn main() -> ! {
            use core::hint::black_box;
            let mut buffer = [0; $length];
            let (input, buffer) = black_box(($value, &mut buffer[..]));
            $crate::measure(|| black_box(probe(input, buffer)))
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
    for shift in [12, 8, 4, 0] {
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
