//! One program with every kind of call, for either layout.

/// Defines a program that makes every kind of call on tables of the given layout.
#[macro_export]
macro_rules! every_call {
    ($layout:tt) => {
        use core::hint::black_box;
        use minweight::{Automaton, ByteOrder, Error, Recoder, Scalar256, System, Word};

        static BASE: Automaton = minweight::pisot_automaton!(golden, layout = $layout);
        static SYSTEM: System = minweight::pisot_system!(golden, layout = $layout);
        static RECODER: Recoder = minweight::recoder!(SYSTEM, bits = 256, layout = $layout);

        fn on_words(word: &[i8], buffer: &mut [i8]) -> Result<(), Error> {
            let mut stream = BASE.stream();
            black_box(word.iter().all(|&digit| stream.push(digit).is_ok()));
            black_box((BASE.is_minimal(word), BASE.check(word).is_ok()));
            black_box(BASE.normalize(word, buffer)?);
            black_box(BASE.least_weight(word, buffer)?);
            let shifted = black_box(Word::new(word, -3));
            black_box(BASE.add(word, shifted, buffer)?);
            black_box(BASE.sub(word, shifted, buffer)?);
            black_box(SYSTEM.normalize(word, buffer)?);
            black_box(RECODER.decode::<i64>(word)?);
            Ok(())
        }

        fn on_integers(buffer: &mut [i8]) -> Result<(), Error> {
            let (bytes, order) = black_box((&[0xa7; 32][..], ByteOrder::BigEndian));
            let scalar = Scalar256::from_bytes(bytes, order)?;
            let decoded: Scalar256 = RECODER.decode(RECODER.encode(scalar, buffer)?)?;
            black_box(decoded.to_bytes::<32>(order)?);
            for term in RECODER.sparse(scalar)? {
                black_box(term);
            }
            black_box(RECODER.encode(black_box(i64::MIN), buffer)?);
            black_box(RECODER.weight(black_box(u128::MAX))?);

            let mut table = [core::num::Wrapping(0_u32); RECODER.max_digits()];
            let (point, zero) = black_box((core::num::Wrapping(7), core::num::Wrapping(0)));
            let multiples = RECODER.precompute(&point, &zero, &mut table)?;
            black_box(RECODER.multiply(black_box(1000_u16), multiples, zero)?);
            Ok(())
        }

        $crate::program!(|word: &[i8] = $crate::WORD, buffer: 512| {
            on_words(word, buffer).is_ok() && on_integers(buffer).is_ok()
        });
    };
}
