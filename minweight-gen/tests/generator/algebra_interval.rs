//! Enclosures against exact integer arithmetic.

use minweight_gen::algebra::{Complex, Interval};
use num_bigint::BigInt;
use num_traits::FromPrimitive;

/// Whether the interval, whose ends are whole numbers, holds the integer.
fn holds(interval: Interval, value: &BigInt) -> bool {
    let exact = |end: f64| BigInt::from_f64(end).unwrap();
    exact(interval.lo()) <= *value && *value <= exact(interval.hi())
}

#[test]
fn operations_enclose_their_exact_results() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..5000 {
        let [a, b] = [(); 2].map(|()| BigInt::from(rng.i128(..) >> rng.u32(0..72)));
        let (x, y) = (Interval::from(&a), Interval::from(&b));
        assert!(holds(x, &a) && holds(-x, &-&a));
        assert!(holds(x + y, &(&a + &b)) && holds(x - y, &(&a - &b)));
        assert!(holds(x * y, &(&a * &b)) && holds(x.powi(5), &a.pow(5)));
        assert!(holds(Interval::from(&(&a * &b)) / y, &a));
        assert!(holds(
            Interval::from(&(&a * &a)).sqrt(),
            &a.magnitude().clone().into()
        ));
    }
}

#[test]
fn extremes_stay_sound() {
    let ends = [
        f64::NEG_INFINITY,
        f64::MIN,
        -3.0,
        -5e-324,
        0.0,
        5e-324,
        0.1,
        f64::MAX,
        f64::INFINITY,
    ];
    let intervals = || {
        ends.iter()
            .flat_map(|&lo| ends.map(|hi| Interval::new(lo, hi)))
    };
    for x in intervals() {
        for y in intervals() {
            let (a, b) = (x.mid(), y.mid());
            assert!(x.contains(a) && x.hull(y).contains(b) && x.abs().contains(a.abs()));
            assert!(
                (x + y).contains(a + b) && (x - y).contains(a - b),
                "{x:?} {y:?}"
            );
            assert!(
                (x * y).contains(a * b) && (b == 0.0 || (x / y).contains(a / b)),
                "{x:?} {y:?}"
            );
        }
    }
    let whole_line = Interval::new(f64::NEG_INFINITY, f64::INFINITY);
    assert_eq!(Interval::from(1) / Interval::new(0.0, 1.0), whole_line);
    assert_eq!(Interval::point(f64::NAN), whole_line);
    let huge = Interval::from(&(BigInt::from(1) << 5000));
    assert_eq!((huge.lo(), huge.hi()), (f64::MAX, f64::INFINITY));
}

#[test]
fn complex_division_and_modulus() {
    let complex = |re: i64, im: i64| Complex {
        re: re.into(),
        im: im.into(),
    };
    let quotient = (complex(-4, 10) - complex(1, 0)) / complex(3, 4);
    assert!(quotient.re.contains(1.0) && quotient.im.contains(2.0));
    assert!(complex(3, -4).abs().contains(5.0));
}
