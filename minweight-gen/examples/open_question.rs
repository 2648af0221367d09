//! Writes the page `docs/open-question.md` to standard output.

use minweight_gen::algebra::Base;
use minweight_gen::{Budget, Config, Error, Unproved};

/// Every root but β is inside the unit circle and β is below 3, so no coefficient of a polynomial of
/// degree 3 or less is above 2·3 + 1 in size.
const LARGEST_COEFFICIENT: i32 = 7;
/// An exact weight with more characters is left out.
const LONGEST_EXACT: usize = 40;
/// Five times the library's steps: the default of the command.
const BUDGET: Budget = Budget::new(1_000_000_000, 500_000);

const HEAD: &str = "\
# The paper's open question

Frougny and Steiner, \"Minimal weight expansions in Pisot bases\" (2008), end by asking for the words that
are minimal among those over {−1, 0, 1} when (D_2) fails. These are all such Pisot bases below 3 of degree
2 or 3, within the command's default budget. This command writes the page:

```sh
cargo run --release -p minweight-gen --example open_question > docs/open-question.md
```

| polynomial | β | states | weight per digit | as a decimal | with any digits |
| --- | ---: | --- | --- | ---: | ---: |";

const TAIL: &str = "
*States* are those of the proved minimal DFA, without its dead state. Where none was proved, the cell has
the states for each bound on the difference in weight, from 1 up; [Digit sets](digit-sets.md#automata) explains
that bound. The mean weight needs a proved DFA of the normal form too. For an entry marked long, run
`minweight stats` with `--alphabet -1..=1`.

## The answer is not always a regular language

**Theorem.** For x³ − 3x² + 1, the minimal words over {−1, 0, 1} are not a regular language.

*Proof.* Write T for −1, and take x(n, m) = T 1ⁿ 0 1 T (1 0)ᵐ 1. For m ≥ 12 this word is minimal if
n = m + 3, and heavy if n is larger. So no two of the prefixes T 1ⁿ with n ≥ 15 have the same
continuations, and an automaton would need a state for each.

A rival gains 1 on each digit of the run of ones, and loses 1 on each later block 1 0. That no other
rival does better is a finite computation over the carries. At each carry, the least extra weight of a
rival after T 1ⁿ is a linear function of n, and the least extra weight from there to the end of (1 0)ᵐ 1
is one of m; one step of each induction has to be checked. The least extra weight of the whole word is a
minimum of sums of two such functions. None of them is negative at n = m + 3, and one is m + 3 − n.
`tests/digit_sets/not_regular.rs` does this in exact integers. ∎

For any other row without an automaton, the question is open.";

fn main() -> Result<(), Error> {
    let mut page = vec![HEAD.to_owned()];
    for base in bases()? {
        page.push(format!("| {} |", row(base)?.join(" | ")));
    }
    println!("{}\n{TAIL}", page.join("\n"));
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
    let (states, mean) = match signs.minimal_dfa() {
        Ok(dfa) => (dfa.states().to_string(), within_reach(signs.statistics())?),
        Err(Error::Unproved(unproved)) => (growth(&unproved), None),
        Err(error) => return Err(error),
    };
    let mean = mean.as_ref().map(|statistics| statistics.density());
    let exact = mean.map(|mean| match mean.to_string() {
        exact if exact.chars().count() <= LONGEST_EXACT => exact,
        _ => "long".to_owned(),
    });
    let any_digits = within_reach(config(&base).resolve()?.statistics())?;
    Ok([
        format!("`{}`", base.polynomial()),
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

fn growth(unproved: &Unproved) -> String {
    let mut sizes: Vec<String> = unproved
        .rounds
        .iter()
        .map(|it| it.states.to_string())
        .collect();
    sizes.push(match unproved.over_budget {
        Some(progress) if sizes.is_empty() => {
            format!("over budget at {} sets of rivals", progress.states)
        }
        Some(_) => "over budget".to_owned(),
        None => "…".to_owned(),
    });
    format!("not proved: {}", sizes.join(", "))
}
