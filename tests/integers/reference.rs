//! Figures from a separate direct search, and sequences from the OEIS (oeis.org).

use minweight::{FIBONACCI_SYSTEM, Recoder, pisot_system, recoder};
use num_bigint::BigInt;

use crate::common::config;
use crate::common::terms::Terms;
use crate::common::words::weight;
use crate::recoders::scalar;

struct Figures {
    polynomial: &'static [i64],
    start: &'static [i64],
    /// The minimal words of 1, 2, 3, 4, 8 and 12 digits, leading zeros included.
    words: [u32; 6],
    /// An integer, its least weight, and its number of minimal expansions over {-1, 0, 1}.
    integers: &'static [(&'static str, u64, u128)],
}

#[rustfmt::skip]
const FIGURES: [Figures; 5] = [
    Figures {
        polynomial: &[1, -1, -1],
        start: &[1, 2],
        words: [3, 5, 9, 17, 153, 1393],
        integers: &[
            ("9223372036854775807", 20, 80),
            ("-9223372036854775808", 19, 80),
            ("18446744073709551615", 22, 1296),
            ("170141183460469231731687303715884105728", 35, 13824),
            ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 78, 2831155200),
            ("32951280100", 2, 1),
            ("-200", 3, 2),
            ("3942", 4, 2),
            ("263093", 6, 6),
            ("179112101", 8, 2),
            ("-10598253378431437700", 21, 768),
            ("6043008648220601953", 18, 192),
            ("-80695532788190970929187004481826524168981902420140345338495655241668804915218", 74, 59719680),
        ],
    },
    Figures {
        polynomial: &[1, -1, -1, -1],
        start: &[1, 2, 4],
        words: [3, 7, 15, 33, 767, 17749],
        integers: &[
            ("9223372036854775807", 23, 480240),
            ("-9223372036854775808", 22, 96048),
            ("18446744073709551615", 21, 14112),
            ("170141183460469231731687303715884105728", 42, 635562000),
            ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 84, 8245221507072000),
            ("19426970897101", 2, 1),
            ("132", 3, 4),
            ("-2954", 5, 14),
            ("738179", 5, 4),
            ("633260267", 10, 39),
            ("14043084817100177056", 20, 400),
            ("7738097145128452936", 22, 8160),
            ("57247101380661986979947762256732004124791190648856924339465768831056829647734", 85, 84089765871820800),
        ],
    },
    Figures {
        polynomial: &[1, 0, -1, -1],
        start: &[1, 2, 3, 4],
        words: [3, 5, 7, 11, 59, 193],
        integers: &[
            ("9223372036854775807", 15, 66),
            ("-9223372036854775808", 16, 286),
            ("18446744073709551615", 16, 588),
            ("170141183460469231731687303715884105728", 29, 5376),
            ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 60, 24998658048000),
            ("2143649", 2, 1),
            ("223", 3, 6),
            ("2382", 4, 9),
            ("-583203", 6, 5),
            ("457707797", 8, 24),
            ("1336721295218410036", 18, 428076),
            ("10779185413696470740", 16, 88),
            ("-8885793163655759893117723874991982064807127812826746130727889478767602295663", 60, 350853120),
        ],
    },
    Figures {
        polynomial: &[1, -1, 0, -1],
        start: &[1, 2, 3],
        words: [3, 5, 9, 15, 89, 571],
        integers: &[
            ("9223372036854775807", 17, 15),
            ("-9223372036854775808", 16, 15),
            ("18446744073709551615", 20, 1224),
            ("170141183460469231731687303715884105728", 34, 251680),
            ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 67, 208981721088),
            ("262271569", 2, 1),
            ("-206", 3, 2),
            ("-976", 4, 12),
            ("-418615", 5, 3),
            ("-1482171652", 9, 21),
            ("-638915093763808292", 17, 14000),
            ("-10120155911450943940", 16, 36),
            ("17069941716930664182864967627408832166503190450246761478128841067783920606742", 65, 4435200),
        ],
    },
    Figures {
        polynomial: &[1, -2],
        start: &[1],
        words: [3, 7, 15, 33, 729, 16153],
        integers: &[
            ("9223372036854775807", 2, 1),
            ("-9223372036854775808", 1, 1),
            ("18446744073709551615", 2, 1),
            ("170141183460469231731687303715884105728", 1, 1),
            ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 2, 1),
            ("1125899906842625", 2, 1),
            ("-162", 3, 1),
            ("3905", 4, 2),
            ("-36262", 7, 5),
            ("-2049682982", 12, 12),
            ("-12631431433596245302", 23, 120),
            ("-14322796651023844032", 24, 180),
            ("7330858570356856769395411236791399367415099358937761578029417891418095557439", 85, 14254080),
        ],
    },
];

static FIBONACCI: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 256);
static BINARY: Recoder = recoder!(pisot_system!(x - 2), bits = 256);

#[test]
fn numbers_of_minimal_words() {
    for figures in FIGURES {
        let system = config(figures.polynomial).start(figures.start.to_vec());
        let system = system.resolve().unwrap();
        let counts = [1, 2, 3, 4, 8, 12].map(|length| system.minimal_dfa().unwrap().count(length));
        assert_eq!(counts, figures.words.map(Into::into));
    }
}

#[test]
fn least_weights() {
    static RECODERS: [Recoder; 5] = [
        FIBONACCI,
        recoder!(minweight::TRIBONACCI_SYSTEM, bits = 256),
        recoder!(minweight::PLASTIC_SYSTEM, bits = 256),
        recoder!(
            pisot_system!("x^3 - x^2 - 1", start = [1, 2, 3]),
            bits = 256
        ),
        BINARY,
    ];
    for (figures, recoder) in FIGURES.iter().zip(&RECODERS) {
        let mut terms = Terms::new(figures.polynomial, figures.start);
        let mut buffer = vec![0; recoder.buffer_len()];
        for &(n, least, _) in figures.integers {
            let n: BigInt = n.parse().unwrap();
            let digits = recoder.encode(scalar::<4>(&n), &mut buffer).unwrap();
            assert_eq!((terms.value(digits), weight(digits)), (n, least));
        }
    }
}

#[test]
fn the_oracle_finds_the_same_weights_and_counts() {
    for figures in FIGURES {
        let mut terms = Terms::new(figures.polynomial, figures.start);
        for &(n, least, count) in figures.integers.iter().filter(|row| row.0.len() <= 20) {
            let lightest = terms.search(n.parse().unwrap(), 1, least + 1).unwrap();
            assert_eq!((lightest.weight, lightest.count), (least, count), "{n}");
        }
    }
}

fn assert_weights(recoder: &Recoder, first: u32, expected: &[u64]) {
    let weights = (first..).map(|n| recoder.weight(n).unwrap());
    assert_eq!(Vec::from_iter(weights.take(expected.len())), expected);
}

#[test]
fn a058978_signed_fibonacci_weights() {
    assert_weights(
        &FIBONACCI,
        1,
        &[
            1, 1, 1, 2, 1, 2, 2, 1, 2, 2, 2, 2, 1, 2, 2, 2, 3, 2, 2, 2, 1, 2, 2, 2, 3, 2, 3, 3, 2,
            3, 2, 2,
        ],
    );
}

#[test]
fn a007302_weights_of_the_non_adjacent_form() {
    assert_weights(
        &BINARY,
        0,
        &[
            0, 1, 1, 2, 1, 2, 2, 2, 1, 2, 2, 3, 2, 3, 2, 2, 1, 2, 2, 3, 2, 3, 3, 3, 2, 3, 3, 3, 2,
            3, 2, 2,
        ],
    );
}

#[test]
fn a005812_balanced_ternary_weights() {
    let ternary = recoder!(pisot_system!(x - 3), bits = 8);
    assert_weights(
        &ternary,
        0,
        &[
            0, 1, 2, 1, 2, 3, 2, 3, 2, 1, 2, 3, 2, 3, 4, 3, 4, 3, 2, 3, 4, 3, 4, 3, 2, 3, 2, 1, 2,
            3, 2, 3,
        ],
    );
}

#[test]
fn a184615_and_a184616_parts_of_the_non_adjacent_form() {
    let positive = [
        0, 1, 2, 4, 4, 5, 8, 8, 8, 9, 10, 16, 16, 17, 16, 16, 16, 17, 18, 20, 20, 21, 32, 32,
    ];
    let negative = [
        0, 0, 0, 1, 0, 0, 2, 1, 0, 0, 0, 5, 4, 4, 2, 1, 0, 0, 0, 1, 0, 0, 10, 9,
    ];
    for (n, parts) in positive.into_iter().zip(negative).enumerate() {
        let part = |sign: i8| -> u32 {
            let terms = BINARY
                .sparse(n)
                .unwrap()
                .filter(|&(_, digit)| digit == sign);
            terms.map(|(index, _)| 1 << index).sum()
        };
        assert_eq!((part(1), part(-1)), parts, "{n}");
    }
}

#[test]
fn a001076_first_integers_of_each_signed_fibonacci_weight() {
    let firsts: [u64; 16] = [
        0, 1, 4, 17, 72, 305, 1292, 5473, 23184, 98209, 416020, 1762289, 7465176, 31622993,
        133957148, 567451585,
    ];
    for (least, first) in (0..).zip(firsts) {
        assert_eq!(FIBONACCI.weight(first), Ok(least));
        let mut below = first.saturating_sub(6000)..first;
        assert!(below.all(|n| FIBONACCI.weight(n).unwrap() < least));
    }
}
