//! Every way to encode and decode an integer gives the same digits, at any width, in both layouts.

use fastrand::Rng;
use minweight::{ByteOrder, Error, Recoder, Scalar, System, pisot_system, recoder};
use num_bigint::{BigInt, Sign};

use crate::common::terms::Terms;
use crate::common::words::*;

pub fn scalar<const LIMBS: usize>(n: &BigInt) -> Scalar<LIMBS> {
    let (sign, bytes) = n.to_bytes_le();
    let magnitude = Scalar::from_bytes(&bytes, ByteOrder::LittleEndian).unwrap();
    if sign == Sign::Minus {
        -magnitude
    } else {
        magnitude
    }
}

pub fn random_integer(rng: &mut Rng, bits: u32) -> BigInt {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
    BigInt::from_bytes_le(Sign::Plus, &bytes) >> (8 * bytes.len() as u32 - bits)
}

struct Subject {
    system: System,
    /// Fast and compact, of one width.
    recoders: [Recoder; 2],
    polynomial: &'static [i64],
    terms: Terms,
    rng: Rng,
}

impl Subject {
    fn examine<const LIMBS: usize>(&mut self) {
        let bits = self.recoders[0].bits();
        let end = BigInt::from(1) << bits;
        let mut integers = vec![
            &end - 1,
            &end - 2,
            &end / 2,
            &end / 3,
            end.clone(),
            &end + 1,
        ];
        integers.extend((0..1 << bits.min(8)).map(BigInt::from));
        // Each term and each midpoint between terms, or a sample that includes the highest.
        let places = self.recoders[0].max_digits();
        let sample = if bits > 600 { 3 } else { 16 };
        for place in (0..places).rev().step_by(places.div_ceil(sample)) {
            let term = self.terms.get(place).clone();
            for center in [(&term + self.terms.get(place + 1)) / 2, term] {
                integers.extend([&center - 1, &center + 1, center]);
            }
            let size = self.rng.u32(1..=bits);
            integers.extend([size, bits].map(|size| random_integer(&mut self.rng, size)));
            integers.push((BigInt::from(1) << size) - 1);
        }
        for n in integers {
            let n = if self.rng.bool() { n } else { -n };
            if n.bits() <= 64 * LIMBS as u64 {
                self.recode::<LIMBS>(&n);
            }
        }
        for _ in 0..sample {
            self.decode_words::<LIMBS>(&end);
        }
    }

    fn recode<const LIMBS: usize>(&mut self, n: &BigInt) {
        let digits = self.system.encode_big(n).unwrap();
        assert_eq!(&self.terms.value(&digits), n);
        assert!(
            self.system.is_minimal(&digits) && digits.first() != Some(&0),
            "{n}"
        );
        let placed = digits.iter().copied().rev().enumerate();
        let placed: Vec<(usize, i8)> = placed.filter(|&(_, digit)| digit != 0).collect();
        let value = scalar::<LIMBS>(n);
        for recoder in &self.recoders {
            let (bits, mut buffer) = (recoder.bits(), vec![self.rng.i8(..); recoder.buffer_len()]);
            if n.bits() > bits.into() {
                let too_wide = Some(Error::TooWide { bits });
                assert_eq!(recoder.encode(value, &mut buffer).err(), too_wide);
                assert_eq!(recoder.sparse(value).err(), too_wide);
                assert_eq!(recoder.weight(value).err(), too_wide);
                continue;
            }
            assert_eq!(
                recoder.encode(value, &mut buffer),
                Ok(&digits[..]),
                "{n} in {bits} bits"
            );
            assert!(digits.len() <= recoder.max_digits());
            let sparse = recoder
                .sparse(value)
                .unwrap_or_else(|error| panic!("{n}: {error}"));
            assert_eq!(sparse.len(), placed.len());
            assert_eq!(Vec::from_iter(sparse.rev()), placed, "{n} in {bits} bits");
            assert_eq!(recoder.weight(value), Ok(weight(&digits)));
            if let Ok(small) = i64::try_from(n) {
                assert_eq!(recoder.encode(small, &mut buffer), Ok(&digits[..]));
            }
        }
        self.decode::<LIMBS>(&digits, n);
    }

    /// Heavy words near the width, and words far beyond it whose high digits cancel.
    fn decode_words<const LIMBS: usize>(&mut self, end: &BigInt) {
        let places = self.recoders[0].max_digits();
        let length = self.rng.usize(places.saturating_sub(30)..places + 5);
        let heavy = random_word(&mut self.rng, length);
        let mut long = self.system.encode_big(&(end - self.rng.u8(0..2))).unwrap();
        long.splice(..0, [0; 200]);
        for index in 0..180 {
            let factor = self.rng.i64(-3..=3);
            for (digit, coefficient) in long[index..].iter_mut().zip(self.polynomial) {
                *digit += (factor * coefficient) as i8;
            }
        }
        let mut spoiled = long.clone();
        spoiled[self.rng.usize(..200)] += 1;
        for word in [heavy, long, spoiled] {
            let n = self.terms.value(&word);
            self.decode::<LIMBS>(&word, &n);
            let mut buffer = vec![self.rng.i8(..); self.system.buffer_len(word.len())];
            let form = self.system.normalize(&word, &mut buffer).unwrap();
            assert_eq!(form, self.system.encode_big(&n).unwrap());
        }
    }

    fn decode<const LIMBS: usize>(&self, word: &[i8], n: &BigInt) {
        assert_eq!(&self.system.decode_big(word), n);
        for recoder in &self.recoders {
            let bits = recoder.bits();
            let n = Some(n).filter(|n| n.bits() <= bits.into());
            let expected = n.map(scalar::<LIMBS>).ok_or(Error::Overflow);
            assert_eq!(recoder.decode(word), expected, "{word:?} in {bits} bits");
            let expected = n.and_then(|n| i64::try_from(n).ok()).ok_or(Error::Overflow);
            assert_eq!(recoder.decode(word), expected, "{word:?} in {bits} bits");
        }
    }
}

macro_rules! recoders {
    ($($name:ident: $polynomial:tt from $start:tt $(up to $max_digit:literal)?, bits $($bits:literal)*;)*) => {$(
        #[test]
        fn $name() {
            const SYSTEM: System = pisot_system!($polynomial, start = $start $(, max_digit = $max_digit)?);
            $(
                let mut subject = Subject {
                    system: SYSTEM,
                    recoders: [recoder!(SYSTEM, bits = $bits), recoder!(SYSTEM, bits = $bits, layout = compact)],
                    polynomial: &$polynomial,
                    terms: Terms::new(&$polynomial, &$start),
                    rng: Rng::with_seed($bits),
                };
                subject.examine::<{ usize::div_ceil($bits, 64) }>();
            )*
        }
    )*};
}

recoders! {
    fibonacci: [1, -1, -1] from [1, 2], bits 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 24 32 48 55 56 62 63 64 65 256 384;
    tribonacci: [1, -1, -1, -1] from [1, 2, 4], bits 1 2 7 16 64 128 256;
    plastic: [1, 0, -1, -1] from [1, 2, 3, 4], bits 1 2 3 8 16 31 64 256 521;
    binary: [1, -2] from [1], bits 1 8 32 64 256 2048;
    ternary: [1, -3] from [1], bits 1 64 256;
    decimal: [1, -10] from [1], bits 3 64 2048;
    lucas: [1, -1, -1] from [2, 1], bits 1 2 64 256;
    fibonacci_from_zero: [1, -1, -1] from [0, 1], bits 1 64 200;
    pell: [1, -2, -1] from [1, 2], bits 2 20 40 64 256;
    half_companion_pell: [1, -2, -1] from [1, 1], bits 1 64 256;
    perrin: [1, 0, -1, -1] from [3, 0, 2], bits 1 2 5 64 256;
    tetranacci: [1, -1, -1, -1, -1] from [1, 2, 4, 8], bits 4 64 256;
    golden_squared: [1, -3, 1] from [1, 3], bits 3 32 64 256;
    plastic_squared: [1, -2, 1, -1] from [1, 2, 4], bits 5 64 256;
    non_unit: [1, -4, 2] from [1, 4] up to 3, bits 2 64 256;
    extra_start_terms: [1, -1, -1] from [1, 2, 4, 5, 7], bits 1 3 64 128;
    large_term_first: [1, -2] from [33, 1], bits 1 4 5 6 64;
}

#[test]
fn compact_systems_make_recoders_too() {
    const COMPACT: System = pisot_system!(plastic, layout = compact);
    let mut subject = Subject {
        system: COMPACT,
        recoders: [
            recoder!(COMPACT, bits = 128),
            recoder!(COMPACT, bits = 128, layout = compact),
        ],
        polynomial: &[1, 0, -1, -1],
        terms: Terms::new(&[1, 0, -1, -1], &[1, 2, 3, 4]),
        rng: Rng::with_seed(1),
    };
    subject.examine::<2>();
}
