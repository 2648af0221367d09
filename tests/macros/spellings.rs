//! Every way to write a base, and every place where the macro may stand.

use minweight::{Automaton, PLASTIC, Recognizer, System, Word, pisot_automaton, pisot_system};

use crate::common::words::all_words;

fn assert_plastic(recognizer: Recognizer, spelling: &str) {
    assert_eq!(recognizer.states(), 43, "{spelling}");
    let agrees = |word: Vec<i8>| recognizer.check(&word) == PLASTIC.check(&word);
    assert!(all_words(1, 7).all(agrees), "{spelling}");
}

#[test]
#[rustfmt::skip]
fn every_spelling_gives_the_same_automaton() {
    macro_rules! each {
        ($({ $($spelling:tt)* })*) => {$(
            let recognizer = pisot_automaton!($($spelling)*, recognizer_only, layout = compact);
            assert_plastic(recognizer, stringify!($($spelling)*));
        )*};
    }
    each! {
        { x^3 - x - 1 }
        { x^3 = x + 1 }
        { X**3-X-1 }
        { β^3 = β + 1 }
        { beta^3 - beta - 1 = 0 }
        { x^3 + x - 2x - 1 }
        { x^3 + x - 2*x - 1 }
        { -1 - t + t^3 }
        { -x^3 + x + 1 }
        { -(x^3 - x - 1) }
        { x*(x - 1)*(x + 1) - 1 }
        { [1, 0, -1, -1] }
        { plastic }
        { a(n) = a(n-2) + a(n-3) }
        { S_{n+3} = S_{n+1} + S_n }
        { _Z^3-_Z-1 }
        { Root[-1 - #1 + #1^3 &, 1] }
        { Pol([1,0,-1,-1]) }
        { "Poly(x**3 - x - 1, x, domain=\'ZZ\')" }
        { "\u{3b2}^3\t\x2d \u{3_b2} \
           - 1" }
        { r#"Poly(x**3 - x - 1, x, domain="ZZ")"# }
        { "x³ − x − 1" }
        { "[1, 0, -1, -1]" }
        { r"\beta^3 = \beta + 1" }
    }
}

#[test]
#[rustfmt::skip]
fn a_surd_is_its_minimal_polynomial() {
    let surd = pisot_automaton!((1 + sqrt(5))/2);
    assert!(format!("{surd:?}") == format!("{:?}", minweight::GOLDEN));
}

#[test]
#[rustfmt::skip]
fn the_macro_is_a_constant_expression() {
    const CONSTANT: Automaton = pisot_automaton!(x^2 - x - 1);
    static STATIC: Automaton = pisot_automaton!(x^2 - x - 1,);
    static REFERENCE: &Automaton = &pisot_automaton!(x^2 - x - 1);
    struct Holder;
    impl Holder {
        const ASSOCIATED: Automaton = pisot_automaton!(x^2 - x - 1);
    }
    const { assert!(CONSTANT.is_minimal(&[1, 0, 0, 1]) && !STATIC.is_minimal(&[1, 1])) };
    let local = pisot_automaton!(x^2 - x - 1);
    for golden in [CONSTANT, STATIC, *REFERENCE, Holder::ASSOCIATED, local] {
        let mut buffer = [0; CONSTANT.buffer_len(2)];
        assert_eq!(golden.normalize(&[1, 1], &mut buffer), Ok(Word::new(&[1], 2)));
    }
}

#[test]
#[rustfmt::skip]
fn fragments_of_a_users_macro_are_forwarded() {
    macro_rules! real {
        ($base:expr, $digit:literal, $layout:ident, $option:meta) => {
            pisot_automaton!($base, max_digit = $digit, layout = $layout, $option)
        };
    }
    assert_plastic(real!(x^3 - x - 1, 1, compact, recognizer_only), "an expression");
    assert_plastic(real!("x^3 = x + 1", 1, fast, recognizer_only = true), "a string");
    assert_plastic(real!([1, 0, -1, -1], 1, fast, recognizer_only), "a list");

    macro_rules! system {
        ($x:ident, $a:literal, $b:expr, [$($term:expr),*]) => {
            pisot_system!($x^2 = $a * $x + $b, start = [$($term),*])
        };
    }
    const SYSTEM: System = system!(y, 3, -1, [1, 3]);
    assert_eq!(SYSTEM.decode_big(&[1, 0, 0, 0]), 21.into());
}

#[test]
#[rustfmt::skip]
fn a_forwarded_expression_keeps_its_grouping() {
    macro_rules! minus {
        ($lower:expr) => {
            pisot_automaton!(x^2 - $lower)
        };
    }
    // Without the grouping this would be x^2 - 3x - 1, which is a base too.
    let squared = minus!(3 * x - 1);
    assert_eq!((squared.max_digit(), squared.states()), (2, 15));
}

#[test]
#[rustfmt::skip]
fn grouping_survives_a_second_macro() {
    macro_rules! minus {
        ($lower:expr) => { pisot_automaton!(x^2 - $lower, recognizer_only) };
    }
    macro_rules! again {
        ($lower:expr) => { minus!($lower) };
    }
    assert_eq!(again!(3 * x - 1).states(), 15);
}

#[test]
#[rustfmt::skip]
fn every_kind_of_value_is_forwarded() {
    macro_rules! range {
        ($low:literal, $high:expr, $weight:expr, $alone:expr) => {
            pisot_automaton!(golden, alphabet = $low..=$high, weight = $weight, recognizer_only = $alone)
        };
    }
    assert_eq!(range!(-2, 2, hamming, true).states(), 52);

    macro_rules! listed {
        ($($digit:expr),*; $($option:meta),*) => {
            pisot_system!(2, alphabet = [$($digit),*], $($option),*)
        };
    }
    assert_eq!(listed!(-3, -1, 0, 1, 3; weight = hamming, recognizer_only).states(), 22);

    macro_rules! form {
        ($name:ident = $list:expr) => { pisot_automaton!(tribonacci, $name = $list, layout = compact) };
    }
    macro_rules! factors {
        ($string:literal, $list:expr, $digit:expr) => { form!(avoid = [$string, $list, [1, 0, $digit]]) };
    }
    let nearest = factors!("11", [1, -1], -1);
    let mut buffer = vec![0; nearest.buffer_len(3)];
    assert_eq!(nearest.normalize(&[1, 0, 1], &mut buffer).unwrap().digits, [1, 0, 1]);
}
