//! Questions at and past the limits on length and memory.

use minweight_gen::solve::Method;
use minweight_gen::{Budget, Config, Error, Limit};
use num_bigint::BigInt;

use super::{real, word};

#[test]
fn a_list_that_is_too_long_is_refused_without_a_search() {
    let golden = real("golden");
    // A search would be refused for its memory, and say so.
    let solver = golden
        .solver()
        .search_budget(Budget::default().with_bytes(0));
    let spanning = |places: usize| {
        let digits: Vec<i8> = (0..places).map(|place| i8::from(place % 9 == 0)).collect();
        solver.expansions(&word(&[&digits[..places - 9], &[0; 8], &[1]].concat(), 0))
    };
    assert_eq!(spanning(100_000).unwrap().total(), 1_u8.into());
    assert_eq!(
        spanning(100_001).unwrap_err().limit(),
        Some(Limit::ListedPlaces)
    );
}

#[test]
fn a_search_keeps_within_its_bytes() {
    const BYTES: u64 = 1 << 20;
    let normalize = |base: &str, length: usize| {
        let config = Config::parse(base).unwrap();
        let numeration = config.resolve().unwrap();
        let solver = numeration.solver_with(Method::Sweeps);
        let mut random = fastrand::Rng::with_seed(16);
        let digits: Vec<i8> = (0..length).map(|_| random.i8(-1..=1)).collect();
        solver
            .search_budget(Budget::default().with_bytes(BYTES))
            .normalize(&word(&digits, 0))
    };
    assert!(normalize("golden", 1000).is_ok());
    // Too many places, and too many remainders at a few.
    for refusal in [
        normalize("golden", 20_000),
        normalize("x^7 - x^6 - x^5 + x^2 - 1", 200),
    ] {
        assert!(
            matches!(refusal, Err(Error::OverBudget(it)) if it.bytes > BYTES),
            "{refusal:?}"
        );
    }
}

#[test]
fn a_search_holds_few_terms_at_a_time() {
    let numeration = Config::parse("golden")
        .unwrap()
        .integers()
        .resolve()
        .unwrap();
    // The terms up to this integer take 24 MB together.
    let (integer, budget) = (
        BigInt::from(3).pow(10_000),
        Budget::default().with_bytes(8 << 20),
    );
    let search = numeration.solver_with(Method::Sweeps).search_budget(budget);
    assert_eq!(
        search.encode(&integer).unwrap(),
        numeration.solver().encode(&integer).unwrap()
    );
}
