//! The parser of bases, and the decision whether its result is a Pisot base.

#![no_main]

use libfuzzer_sys::fuzz_target;
use minweight_gen::algebra::{Base, NotPisot, Polynomial};
use minweight_gen::text::{BaseError, parse_base, prove_base};
use num_bigint::{BigInt, Sign};

fuzz_target!(|data: &[u8]| {
    // Few texts are polynomials, so the bytes also serve as small coefficients.
    if let [0, coefficients @ ..] = data {
        let small = coefficients.iter().take(12).map(|&byte| byte as i8 % 8);
        decide(Polynomial::from_descending([1].into_iter().chain(small)));
    } else if let Ok(text) = std::str::from_utf8(data) {
        match parse_base(text) {
            Ok(polynomial) => {
                advise(text, &polynomial);
                decide(polynomial);
            }
            Err(error) => assert!(text.get(error.span()).is_some() && !error.message().is_empty()),
        }
    }
});

/// A refusal shows what was read, and what it offers in its place is a base.
fn advise(text: &str, polynomial: &Polynomial) {
    let start: Vec<BigInt> = text.bytes().take(4).map(|byte| (byte % 4).into()).collect();
    match prove_base(text, Some(&start)) {
        Ok(base) => assert_eq!(Base::new(polynomial.clone()), Ok(base)),
        Err(BaseError::NotPisot { message, .. }) => {
            assert!(message.contains(&polynomial.to_string()));
            for words in [
                "it is the base ",
                "or the base ",
                "use the factor ",
                "is the recurrence ",
            ] {
                if let Some((_, rest)) = message.split_once(words) {
                    prove_base(rest.split([',', ';']).next().unwrap(), None).unwrap();
                }
            }
        }
        Err(error) => panic!("{error}"),
    }
}

fn decide(polynomial: Polynomial) {
    if polynomial.degree() > 0 {
        assert_eq!(
            polynomial.to_string().parse::<Polynomial>().unwrap(),
            polynomial
        );
    }
    match Base::new(polynomial.clone()) {
        Ok(base) => {
            assert_eq!(base.degree(), polynomial.degree());
            assert!(divides(base.polynomial(), &polynomial));
            check_base(&base);
        }
        Err(NotPisot::Multiple { factor }) => {
            let is_scaled = polynomial.coefficients().last().unwrap().bits() > 1;
            assert!(is_scaled || factor.degree() < polynomial.degree());
            assert!(divides(&factor, &polynomial));
            check_base(&Base::new(factor).unwrap());
        }
        Err(NotPisot::NotMonic { leading }) => {
            assert!(leading.bits() > 1);
            assert_eq!(polynomial.coefficients().last(), Some(&leading));
        }
        Err(NotPisot::NoRootAboveOne) => {
            let at_one: BigInt = polynomial.coefficients().iter().sum();
            let leading = polynomial.coefficients().last().unwrap();
            assert_ne!(at_one.sign() * leading.sign(), Sign::Minus);
        }
        Err(other) => assert!(!other.to_string().is_empty()),
    }
}

/// Whether the monic `factor` leaves no remainder.
fn divides(factor: &Polynomial, multiple: &Polynomial) -> bool {
    let mut rest = multiple.coefficients().to_vec();
    for shift in (0..=multiple.degree() - factor.degree()).rev() {
        let quotient = rest[shift + factor.degree()].clone();
        for (entry, coefficient) in rest[shift..].iter_mut().zip(factor.coefficients()) {
            *entry -= &quotient * coefficient;
        }
    }
    rest.iter().all(|entry| entry.sign() == Sign::NoSign)
}

fn check_base(base: &Base) {
    let (beta, coefficients) = (base.beta(), base.polynomial().coefficients());
    assert!(1.0 < beta.lo() && beta.lo() <= beta.hi());
    if beta.hi() > 1e9 {
        return;
    }
    // A float of at least 1 is a multiple of 2^-52, so these signs are exact.
    let sign_at = |point: f64| {
        let point = BigInt::from((point * (1_u64 << 52) as f64) as i128);
        let terms = coefficients.iter().rev().enumerate();
        let horner =
            |sum: BigInt, (index, term): (usize, &BigInt)| sum * &point + (term << (52 * index));
        terms.fold(BigInt::ZERO, horner).sign()
    };
    assert!(sign_at(beta.lo()) != Sign::Plus && sign_at(beta.hi()) != Sign::Minus);

    // Newton's identities give the traces, to which each other root adds less than 1.
    let degree = base.degree();
    let mut traces = vec![BigInt::from(degree)];
    for power in (1..).take_while(|&power| beta.hi().powi(power as i32) < 1e9) {
        let term = |age: usize| match age == power {
            true => &coefficients[degree - age] * age,
            false => &coefficients[degree - age] * &traces[power - age],
        };
        let trace = -(1..=degree.min(power)).map(term).sum::<BigInt>();
        let distance = i64::try_from(&trace).unwrap() as f64 - beta.lo().powi(power as i32);
        assert!(distance.abs() < degree as f64 - 0.99);
        traces.push(trace);
    }
}
