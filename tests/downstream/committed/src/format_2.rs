//! Uses committed files of table format 2. Like those of format 1, they are never generated again.

use minweight_runtime::{Error, Recoder, recoder};

use crate::{FIBONACCI_RECODER, encodings, normal_forms, numbers, value};

include!("../format-2/binary.rs");
include!("../format-2/compact_plastic.rs");
include!("../format-2/fast_binary.rs");
include!("../format-2/fibonacci.rs");
include!("../format-2/naf.rs");
include!("../format-2/recognizer.rs");
include!("../format-2/rivals.rs");
include!("../format-2/sealed_set.rs");
include!("../format-2/sealed_system.rs");
include!("../format-2/searcher.rs");
include!("../format-2/second_pass.rs");
include!("../format-2/set.rs");
include!("../format-2/system_searcher.rs");
include!("../format-2/window.rs");
include!("../format-2/zeckendorf.rs");

static F: Recoder = recoder!(FIBONACCI, bits = 64);
static OVER_SET: Recoder = recoder!(SET, bits = 64);
static OVER_WINDOW: Recoder = recoder!(WINDOW, bits = 64);
static GREEDY: Recoder = recoder!(ZECKENDORF, bits = 64, layout = compact);

pub fn check() -> Result<(), Error> {
    assert_eq!(
        normal_forms(&COMPACT_PLASTIC)?,
        normal_forms(&crate::COMPACT_PLASTIC)?
    );
    let (mut buffer, mut other) = (vec![0; OVER_SET.buffer_len() + 512], [0; 512]);
    assert_eq!(OVER_SET.encode(105, &mut buffer)?, [13, 0, 0, 1]);
    assert_eq!(GREEDY.encode(-1, &mut buffer), Err(Error::Unwritable));
    for number in numbers() {
        let digits = FIBONACCI_RECODER.encode(number, &mut other)?;
        assert_eq!(F.encode(number, &mut buffer)?, digits);
        assert_eq!(FIBONACCI.normalize(digits, &mut buffer)?, digits);

        for (system, recoder) in [(&SET, &OVER_SET), (&WINDOW, &OVER_WINDOW)] {
            let digits = recoder.encode(number, &mut buffer)?;
            assert_eq!(value(digits, [1, 2], |[_, b]| [b, 2 * b]), number.into());
            assert!(system.is_minimal(digits));
        }

        let digits = GREEDY.encode(number, &mut buffer)?;
        assert_eq!(value(digits, [1, 2], |[a, b]| [b, a + b]), number.into());
        assert!(digits.windows(2).all(|pair| pair != [1, 1]));
    }
    engines()?;
    sealed()?;
    searchers()?;
    recognizers()
}

/// The digests are of what `minweight encode` printed when it wrote these files.
fn engines() -> Result<(), Error> {
    let digests = [
        (both_layouts!(NAF), 0xd305_af58_08e1_00e4),
        (both_layouts!(BINARY), 0x8f01_d2be_2810_34cf),
        (both_layouts!(FAST_BINARY), 0x46bd_4672_63d4_a7be),
        (both_layouts!(SECOND_PASS), 0x4409_f1f7_af7f_5c87),
    ];
    for (layouts, digest) in digests {
        for (system, recoder) in layouts {
            assert_eq!(encodings(system, recoder)?, digest);
        }
    }
    Ok(())
}

/// These compile only while the runtime's checksum is the one that they hold.
fn sealed() -> Result<(), Error> {
    let [(sealed, recoder), _] = both_layouts!(SEALED_S);
    let unsealed = const { &recoder!(crate::COMPACT_S, bits = 64) };
    assert_eq!(
        encodings(sealed, recoder)?,
        encodings(&crate::COMPACT_S, unsealed)?
    );
    for (_, recoder) in both_layouts!(SEALED_SET) {
        let mut buffer = vec![0; recoder.buffer_len()];
        assert_eq!(recoder.encode(75, &mut buffer)?, [5, 0, 0, 0, -5]);
    }
    Ok(())
}

/// The expected terms are those of the generator's search, which reads no tables.
fn searchers() -> Result<(), Error> {
    static RECODER: Recoder = recoder!(SYSTEM_SEARCHER, bits = 64);
    let mut buffer = vec![0; RECODER.buffer_len()];
    let terms = [
        (63, 1),
        (54, 1),
        (45, 1),
        (43, -1),
        (23, 1),
        (20, -1),
        (0, -1),
    ];
    assert!(RECODER.sparse_in(1_000_000_007, &mut buffer)?.eq(terms));

    let mut buffer = vec![0; SEARCHER.buffer_len(3)];
    let word = SEARCHER.normalize(&[127, -128, 5], &mut buffer)?;
    assert_eq!(
        (word.digits.len(), word.exponent, word.weight()),
        (78, -63, 11)
    );
    assert_eq!(word.digits[..12], [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, -1]);
    Ok(())
}

fn recognizers() -> Result<(), Error> {
    for word in words(&[-1, 0, 1], 7) {
        assert_eq!(RECOGNIZER.check(&word), crate::FIBONACCI.check(&word));
    }
    let mut scratch = vec![0; FAST_BINARY.buffer_len(4)];
    for word in words(&[-19, -1, 0, 1, 19], 4) {
        let weight = word.iter().filter(|&&digit| digit != 0).count() as u64;
        let is_minimal = weight == FAST_BINARY.least_weight(&word, &mut scratch)?;
        assert_eq!(RIVALS.is_minimal(&word), is_minimal);
        assert_eq!(FAST_BINARY.is_minimal(&word), is_minimal);
    }
    Ok(())
}

/// Every word of this length over `digits`.
fn words(digits: &[i8], length: u32) -> impl Iterator<Item = Vec<i8>> {
    let radix = digits.len();
    (0..radix.pow(length)).map(move |number| {
        let digit = |place| digits[number / radix.pow(place) % radix];
        (0..length).map(digit).collect()
    })
}
