//! Writes the page `docs/open-question.md` to standard output.

use minweight_gen::algebra::Base;
use minweight_gen::{Budget, Config, Error};

/// Every root but β is inside the unit circle and β is below 3, so no coefficient of a polynomial of
/// degree 3 or less is above 2·3 + 1 in size.
const LARGEST_COEFFICIENT: i32 = 7;
/// An exact weight with more characters is left out.
const LONGEST_EXACT: usize = 40;
/// Five times the library's steps: the default of the command.
const BUDGET: Budget = Budget::new(1_000_000_000, 500_000);

/// A base, a family of words, and when they are minimal. The tests prove each row of the page.
const FAMILIES: [[&str; 3]; 8] = [
    ["x^3 - x^2 - 2x - 2", "(0000T1TT)^n (0)^(8m) T", "n ≤ 2m"],
    [
        "x^3 - 2x^2 - 2",
        "T (T010)^(2n) (000T00T)^m TT",
        "2n ≤ m + 1",
    ],
    ["x^3 - x^2 - 3x - 2", "TT (T1)^n (1000T)^(4m) T1", "n ≤ m"],
    ["x^3 - 3x^2 + 2x - 2", "11 (TTT00)^n (10000)^m T", "n ≤ m"],
    ["x^3 - 2x^2 - x - 2", "(TT1)^n (100)^m 01", "n ≤ m + 2"],
    [
        "x^3 - 4x^2 + 4x - 2",
        "TT (TTT0)^n (00T)^(3m) T",
        "2n ≤ 3m + 5",
    ],
    ["x^3 - 3x^2 + 1", "T (1)^n 01T (10)^m 1", "n ≤ m + 3"],
    ["x^3 - 3x^2 + x - 2", "(TTT1)^n (1000)^m T1", "n ≤ m"],
];

const HEAD: &str = "\
# The paper's open question

Frougny and Steiner, \"Minimal weight expansions in Pisot bases\" (2008), end by asking for the words that
are minimal among those over {−1, 0, 1} when (D_2) fails. There are 18 such Pisot bases below 3 of degree 2
or 3. In ten of them these words are a regular language, and in eight they are not. This command writes the page:

```sh
cargo run --release -p minweight-gen --example open_question > docs/open-question.md
```

| polynomial | β | states | weight per digit | as a decimal | with any digits |
| --- | ---: | ---: | --- | ---: | ---: |";

const THEOREM: &str = "
*States* are those of the proved minimal DFA, without its dead state. The mean weight needs a proved DFA of the
normal form too, so a cell is empty where there is none within the command's default budget. For an entry marked
long, run `minweight stats` with `--alphabet -1..=1`.

## The languages that are not regular

**Theorem.** Write T for −1. For all n, m ≥ 12, the word of each row is minimal over {−1, 0, 1} exactly under
the row's condition.

| polynomial | word | minimal exactly when |
| --- | --- | --- |";

const PROOF: &str = "
So none of these languages is regular. Each n is allowed with some m, and each m allows only finitely many n. An
automaton would enter a cycle on the first block, and accept infinitely many n with one m.

*Proof.* A *rival* is another word of the same value. Some rival saves weight on each copy of the first block, cannot
finish there, and pays for that on each copy of the second. That none does better is a finite computation over the carries:

1. At each carry, the least extra weight of a rival after the first block is a linear function of n. The least extra
   weight from each carry through the second block to the end is one of m. One step of each induction is checked.
2. So the least extra weight of the whole word is a minimum of finitely many linear functions of n and m.
3. None of them is negative where the condition holds, and one is negative wherever it fails. Finitely many
   points and three directions decide that.

`tests/digit_sets/not_regular` reads the table above and does this in exact integers, over the generator's zero
automaton. It also compares each family with a direct search, on both sides of its border. ∎";

fn main() -> Result<(), Error> {
    let mut page = vec![HEAD.to_owned()];
    for base in bases()? {
        page.push(format!("| {} |", row(base)?.join(" | ")));
    }
    page.push(THEOREM.to_owned());
    page.extend(FAMILIES.map(|[base, word, border]| format!("| `{base}` | {word} | {border} |")));
    println!("{}\n{PROOF}", page.join("\n"));
    Ok(())
}

/// The Pisot numbers below 3 of degree 2 or 3 for which (D_2) fails, ascending.
fn bases() -> Result<Vec<Base>, Error> {
    let range = || -LARGEST_COEFFICIENT..=LARGEST_COEFFICIENT;
    let quadratic = || range().flat_map(|a| range().map(move |b| vec![1, a, b]));
    let cubic = quadratic().flat_map(|lower| range().map(move |c| [&lower[..], &[c]].concat()));
    let mut bases = Vec::new();
    for coefficients in quadratic().chain(cubic) {
        let polynomial = minweight_gen::text::parse_base(&format!("{coefficients:?}"))?;
        let Some(base) = Base::new(polynomial).ok().filter(|it| it.beta().hi() < 3.0) else {
            continue;
        };
        if !config(&base).alphabet(-1..=1).resolve()?.is_complete() {
            bases.push(base);
        }
    }
    bases.sort_by(|first, second| first.beta().lo().total_cmp(&second.beta().lo()));
    Ok(bases)
}

fn config(base: &Base) -> Config {
    Config::new(base.clone()).budget(BUDGET)
}

fn row(base: Base) -> Result<[String; 6], Error> {
    let signs = config(&base).alphabet(-1..=1).resolve()?;
    let polynomial = base.polynomial().to_string();
    let (states, mean) = if FAMILIES.iter().any(|family| family[0] == polynomial) {
        ("not regular".to_owned(), None)
    } else {
        let states = signs.minimal_dfa()?.states();
        (states.to_string(), within_reach(signs.statistics())?)
    };
    let mean = mean.as_ref().map(|statistics| statistics.density());
    let exact = mean.map(|mean| match mean.to_string() {
        exact if exact.chars().count() <= LONGEST_EXACT => exact,
        _ => "long".to_owned(),
    });
    let any_digits = within_reach(config(&base).resolve()?.statistics())?;
    Ok([
        format!("`{polynomial}`"),
        base.beta_decimal(6),
        states,
        exact.unwrap_or_default(),
        mean.map(|mean| mean.to_decimal(6)).unwrap_or_default(),
        any_digits
            .map(|it| it.density().to_decimal(6))
            .unwrap_or_default(),
    ])
}

fn within_reach<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::OverBudget(_) | Error::Unproved(_)) => Ok(None),
        other => other.map(Some),
    }
}
