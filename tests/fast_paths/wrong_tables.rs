//! Tables that were made for another system.

use k256::{ProjectivePoint as Point, Scalar};
use minweight::{
    Error, FIBONACCI_SYSTEM, Layout, PLASTIC_SYSTEM, Recoder, RecoderRef, System,
    TRIBONACCI_SYSTEM, TermTables, pisot_system, recoder,
};

static LUCAS: System = pisot_system!(golden, start = [2, 1], layout = compact);

#[test]
fn a_recoder_refuses_the_terms_of_another_system() {
    let systems = [FIBONACCI_SYSTEM, TRIBONACCI_SYSTEM, PLASTIC_SYSTEM, LUCAS];
    for (source, bits) in (0..systems.len()).flat_map(|source| [(source, 64), (source, 128)]) {
        let terms = TermTables::<1000, 12_000>::new(&systems[source], bits, Layout::Fast);
        for (index, system) in systems.iter().enumerate() {
            let recoder = RecoderRef::new(system, &terms);
            let expected = (index != source).then_some(Error::WrongTable);
            assert_eq!(recoder.encode(u64::MAX, &mut [0; 400]).err(), expected);
            assert_eq!(recoder.decode::<i64>(&[1, 0, 0]).err(), expected);
            assert_eq!(recoder.weight(1000).err(), expected);
            assert_eq!(
                recoder.precompute(&1, &0, &mut [0_i128; 400][..0]).err()
                    == Some(Error::WrongTable),
                index != source
            );
        }
    }
}

#[test]
fn the_terms_of_the_other_layout_serve() {
    let compact = pisot_system!(golden, layout = compact);
    for (source, system) in [(FIBONACCI_SYSTEM, compact), (compact, FIBONACCI_SYSTEM)] {
        let terms = TermTables::<1000, 12_000>::new(&source, 64, Layout::Fast);
        let recoder = RecoderRef::new(&system, &terms);
        assert_eq!(recoder.encode(7, &mut [0; 200]), Ok(&[1, 0, 0, 0, -1][..]));
    }
}

#[test]
fn a_product_refuses_the_multiples_of_another_system() {
    static RECODERS: [Recoder; 5] = [
        recoder!(FIBONACCI_SYSTEM, bits = 64, layout = compact),
        recoder!(TRIBONACCI_SYSTEM, bits = 64, layout = compact),
        recoder!(PLASTIC_SYSTEM, bits = 64, layout = compact),
        recoder!(LUCAS, bits = 64, layout = compact),
        recoder!(pisot_system!(2), bits = 64),
    ];
    let scalar = Scalar::from(123_456_789_u64);
    for (source, filler) in RECODERS.iter().enumerate() {
        let mut table = vec![Point::IDENTITY; 200];
        filler
            .precompute_group(&Point::GENERATOR, &mut table)
            .unwrap();
        for (index, recoder) in RECODERS.iter().enumerate() {
            let expected = match index == source {
                true => Ok(Point::GENERATOR * scalar),
                false => Err(Error::WrongTable),
            };
            assert_eq!(
                recoder.multiply_group(&scalar, &table),
                expected,
                "{source} for {index}"
            );
        }
    }
}
