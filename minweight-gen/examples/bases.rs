//! Writes the page `docs/bases.md` to standard output.

use minweight_gen::algebra::Interval;
use minweight_gen::best_sets::MeanWeight;
use minweight_gen::{Budget, Config, Error};

/// By increasing β.
const BASES: &[&str] = &[
    "x^3 - x - 1",
    "x^3 - x^2 - 1",
    "x^2 - x - 1",
    "x^3 - 2x^2 + x - 1",
    "x^3 - x^2 - x - 1",
    "x^4 - x^3 - x^2 - x - 1",
    "x^5 - x^4 - x^3 - x^2 - x - 1",
    "x - 2",
    "x^4 - 2x^3 - 1",
    "x^3 - x^2 - 2x - 1",
    "x^3 - 2x^2 - 1",
    "x^3 - 2x^2 - x + 1",
    "x^3 - 3x^2 + 2x - 1",
    "x^2 - 2x - 1",
    "x^3 - 2x^2 - x - 1",
    "x^2 - 3x + 1",
    "x^2 - 2x - 2",
    "x^3 - 3x^2 + 1",
    "x - 3",
    "x^3 - 3x^2 - 1",
    "x^2 - 3x - 1",
    "x^2 - 4x + 2",
    "x^2 - 3x - 2",
    "x^2 - 4x + 1",
    "x - 4",
    "x^2 - 4x - 1",
    "x - 10",
];

/// Bases whose automata are out of reach, by increasing β.
const HARD_BASES: &[&str] = &[
    "x^4 - x^3 - 1",
    "x^5 - x^4 - x^3 + x^2 - 1",
    "x^6 - x^5 - x^4 + x^2 - 1",
    "x^5 - x^3 - x^2 - x - 1",
    "x^5 - x^4 - x^2 - 1",
    "x^3 - x^2 - 2x - 2",
    "x^3 - 2x^2 - 2",
    "x^3 - 3x^2 - 3",
    "x^3 - 4x^2 + 2x - 3",
];

/// An exact weight with more characters is left out.
const LONGEST_EXACT: usize = 36;

const HEAD: &str = "\
# Computed bases

This command writes the page:

```sh
cargo run --release -p minweight-gen --features workbench --example bases > docs/bases.md
```

## Bases with automata

Every row but Pentanacci fits the default budget of a macro.

| polynomial | β | B | full alphabet | states | form states | τ | weight per digit | as a decimal | per bit | start terms | growth |
| --- | ---: | ---: | ---: | ---: | ---: | --- | --- | ---: | ---: | --- | ---: |";

const HARD_HEAD: &str = "
## Hard bases

These are too hard for the automata of a macro, and work with [`method = search`](hard-bases.md). Their
means are [sampled](research.md#sampled-means), and each stands with its standard error. `x^4 - x^3 - 1`
needs fewer additions per bit than the plastic base, and fewer terms.

| β | polynomial | B | weight per digit | per bit | digits sampled |
| ---: | --- | ---: | ---: | ---: | ---: |";

const COLUMNS: &str = "
## Columns

| column | meaning |
| --- | --- |
| B | The least B for which the condition (D_B) holds: the one-digit word B has the value of a word of smaller digits whose weight is at most B. Larger digits then never save weight, so the default alphabet has those from 1 − B to B − 1. |
| full alphabet | The digits that occur in any expansion of minimal weight. |
| states | The minimal DFA of the minimal words over the default alphabet, without its dead state. |
| form states | The same for the default normal form. |
| τ | Whether a map τ writes that form from the left, as in the paper: multiply what is left of a number by β, and compare it with fixed thresholds to find the next digit. Otherwise `expand` looks ahead. |
| weight per digit | The mean of the least weight, for a uniform real number. For an exact entry marked long, run `minweight stats`. |
| per bit | That mean divided by log₂ β: the additions per bit of a scalar, once the multiples of the point are known. |
| start terms | The first terms of the default integer system; the polynomial's recurrence gives the rest. |
| growth | The factor by which the number of minimal words grows with each digit. |

The exact weights come from the stationary distribution of the normal form's Markov chain, which is solved
exactly in Q(β). Decimals are correctly rounded. Frougny and Steiner, \"Minimal weight expansions in
Pisot bases\" (2008), give those of the golden, Tribonacci and plastic bases as 1/5, β³/(β⁵ + 1) and
1/(7 + 2β²).";

fn main() -> Result<(), Error> {
    let mut page = vec![HEAD.to_owned()];
    for base in BASES {
        page.push(format!("| {} |", row(base)?.join(" | ")));
    }
    page.push(HARD_HEAD.to_owned());
    for base in HARD_BASES {
        page.push(format!("| {} |", hard_row(base)?.join(" | ")));
    }
    println!("{}\n{COLUMNS}", page.join("\n"));
    Ok(())
}

fn row(polynomial: &str) -> Result<[String; 12], Error> {
    let config = config(polynomial)?;
    let real = config.clone().resolve()?;
    let states = real.minimal_dfa()?.states();
    let statistics = real.statistics()?;
    let exact = statistics.density().to_string();
    let thresholds = match real.digit_map()?.has_thresholds()? {
        true => "yes",
        false => "no",
    };
    let start = match config.integers().resolve() {
        Ok(system) => {
            let terms = system
                .sequence()
                .into_iter()
                .flat_map(|terms| terms.start());
            terms.map(i64::to_string).collect::<Vec<_>>().join(", ")
        }
        Err(Error::Start(_)) => "none".to_owned(),
        Err(error) => return Err(error),
    };
    Ok([
        match real.base().name() {
            Some(name) => format!("`{polynomial}` ({name})"),
            None => format!("`{polynomial}`"),
        },
        real.base().beta_decimal(6),
        (i32::from(real.max_digit()) + 1).to_string(),
        format!("±{}", real.full_max_digit()?),
        states.to_string(),
        real.normal_form_dfa()?.states().to_string(),
        thresholds.to_owned(),
        match exact.chars().count() <= LONGEST_EXACT {
            true => exact,
            false => "long".to_owned(),
        },
        statistics.density().to_decimal(6),
        rounded(statistics.per_bit())?,
        start,
        rounded(real.growth()?.rate)?,
    ])
}

fn hard_row(polynomial: &str) -> Result<[String; 6], Error> {
    let real = config(polynomial)?.resolve()?;
    let MeanWeight::Sampled {
        mean,
        standard_error,
        digits,
        ..
    } = real.sampled_weight()?
    else {
        unreachable!("a sample is not exact")
    };
    let per = |unit: f64| format!("{:.5} ± {:.5}", mean / unit, standard_error / unit);
    Ok([
        real.base().beta_decimal(6),
        format!("`{polynomial}`"),
        (i32::from(real.max_digit()) + 1).to_string(),
        per(1.0),
        per(real.base().beta().mid().log2()),
        digits.to_string(),
    ])
}

/// With the steps of the command's budget.
fn config(polynomial: &str) -> Result<Config, Error> {
    Ok(Config::parse(polynomial)?.budget(Budget::default().times(5)))
}

/// Six places, if both ends give the same.
fn rounded(enclosure: Interval) -> Result<String, Error> {
    let [low, high] = [enclosure.lo(), enclosure.hi()].map(|end| format!("{end:.6}"));
    let too_close = Error::NotApplicable("a figure is too close to round");
    (low == high).then_some(low).ok_or(too_close)
}
