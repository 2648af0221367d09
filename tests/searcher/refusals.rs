//! What the search does not serve.

use minweight_gen::{Budget, Config, Error, Limit, RustFile, TableMethod};

fn refusal(config: Config) -> Error {
    RustFile::new()
        .add("X", config.method(TableMethod::Search))
        .unwrap_err()
}

#[test]
fn each_refusal_names_its_cause() {
    let golden = || Config::parse("golden").unwrap();
    let factors: [&[i8]; 5] = [&[1, 1], &[1, 0, 1], &[1, -1], &[1, 0, -1], &[1, 0, 0, -1]];
    for (config, cause) in [
        (golden().alphabet([0, 1]), "complete alphabet"),
        (golden().avoid(factors), "default normal form"),
        (golden().recognizer_only(), "no recognizer alone"),
    ] {
        assert!(refusal(config).to_string().contains(cause), "{cause}");
    }
    let large = Config::parse("130").unwrap().integers();
    assert_eq!(refusal(large).limit(), Some(Limit::SearcherBase));
    let hard = Config::parse("x^4 - x^3 - 1")
        .unwrap()
        .budget(Budget::new(100_000, 100_000));
    assert!(matches!(refusal(hard), Error::OverBudget(it) if it.stage == "the sieve"));
}
