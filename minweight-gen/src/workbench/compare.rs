//! Questions about many systems: `compare` and `best-sets`.

use serde::{Serialize, Serializer};

use super::refusal::parsed;
use super::{Effort, Input, Mean, Named, Options, Refusal, RefusalKind, Workbench, joined, keys};
use crate::algebra::{Element, Interval, Polynomial};
use crate::analysis::{Multiples, Row, compare_means};
use crate::best_sets::{BestSets, MeanWeight};
use crate::text::{parse_integers, quote};
use crate::{Alphabet, Error, Numeration, Weight};

/// A row of [`Workbench::compare`]. [`Row`](crate::analysis::Row) explains its figures.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cost {
    /// The system's index in the list.
    #[serde(skip)]
    pub system: usize,
    /// The system as [`Workbench::parse_system`] reads it, in one spelling.
    #[serde(skip)]
    pub name: String,
    /// The minimal polynomial of its base.
    #[serde(serialize_with = "keys::text")]
    pub polynomial: Polynomial,
    /// Its start terms, unless it is a real base.
    pub start: Option<Vec<i64>>,
    /// Its digits and their weight.
    #[serde(flatten, serialize_with = "keys::alphabet")]
    pub alphabet: Alphabet,
    /// Whether the row is for expansions of minimal weight, and not for greedy ones.
    pub signed: bool,
    /// The mean weight per digit: exact, or sampled where the automaton is out of reach.
    #[serde(flatten, serialize_with = "density")]
    pub density: MeanWeight,
    /// The additions per bit of each multiple, if the mean is just that.
    #[serde(serialize_with = "keys::enclosed")]
    pub per_bit: Interval,
    /// The terms of the table per bit.
    #[serde(serialize_with = "keys::enclosed")]
    pub digits_per_bit: Interval,
    /// The additions that fill the table for one term.
    pub additions_per_term: u64,
    /// The additions per bit that prepare the point.
    #[serde(serialize_with = "keys::enclosed")]
    pub table_per_bit: Interval,
    /// The numbers of multiples for which no row is cheaper.
    #[serde(serialize_with = "multiples")]
    pub cheapest: Option<Multiples>,
    /// Present in every row if any mean is sampled, since `cheapest` then rests on the samples.
    #[serde(flatten)]
    pub sampled_ranking: Option<SampledRanking>,
}

/// What is left of a ranking if the sampled means are off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SampledRanking {
    /// The numbers of multiples for which no row is cheaper, even if each sampled mean is
    /// [`STANDARD_ERRORS`](Self::STANDARD_ERRORS) off to this row's harm.
    #[serde(serialize_with = "multiples")]
    pub cheapest_despite_error: Option<Multiples>,
}

impl SampledRanking {
    /// How far off a sampled mean is taken to be.
    pub const STANDARD_ERRORS: u8 = 3;
}

/// Only a sampled mean has the key `standard_error`.
fn density<S: Serializer>(mean: &MeanWeight, to: S) -> Result<S::Ok, S::Error> {
    match mean {
        MeanWeight::Exact(mean) => keys::density(mean, to),
        sampled => keys::mean_weight(sampled, to),
    }
}

fn multiples<S: Serializer>(range: &Option<Multiples>, to: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Keys {
        from: u64,
        to: Option<u64>,
    }
    (range.map(|Multiples { from, to }| Keys { from, to })).serialize(to)
}

/// One of the sets that [`Workbench::best_sets`] found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BestSet {
    /// Its digits, ascending.
    pub alphabet: Vec<i8>,
    /// How many of them are positive.
    pub points: u32,
    /// Its mean number of non-zero digits per bit.
    #[serde(flatten, serialize_with = "keys::mean_weight")]
    pub density: MeanWeight,
}

impl Workbench {
    /// The bases of the paper's closing table.
    pub const PAPER: [&str; 4] = ["binary", "golden", "tribonacci", "plastic"];
    /// The most systems of one comparison. Each keeps its automata until the table is made.
    const MAX_SYSTEMS: usize = 256;

    /// Reads an operand of `compare`: a base, then any of `:TERMS`, `:alphabet=LIST`, `:weight=KIND`
    /// and `:window=W`. It has the `shared` options where it says nothing.
    ///
    /// # Errors
    ///
    /// For another part or a repeated one, and as [`new`](Self::new).
    pub fn parse_system(text: &str, shared: &Options) -> Result<Self, Refusal> {
        let mut parts = text.split(':');
        let (base, mut own) = (parts.next().unwrap_or_default(), Options::default());
        for part in parts {
            match part.split_once('=') {
                Some((option, value)) => set(&mut own, option.trim(), value.trim())?,
                None if own.start.is_some() => {
                    return Err(Refusal::of_options("a system has one list of terms", []));
                }
                None => own.start = Some(Input::List(parsed(part, parse_integers)?)),
            }
        }
        let mut options = shared.clone();
        options.start = own.start.or(options.start);
        // A window brings its own weight.
        options.weight = (own.weight).or(shared.weight.filter(|_| own.window.is_none()));
        if own.alphabet.is_some() || own.window.is_some() {
            (options.max_digit, options.alphabet) = (None, own.alphabet);
            options.window = own.window;
        }
        Self::new(base, options)
    }

    /// Two rows for each system, as [`compare`](crate::analysis::compare) has them.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let read = |text| Workbench::parse_system(text, &Options::default());
    /// let rows = Workbench::compare(&[&read("2")?, &read("2:window=3")?])?;
    /// assert_eq!((&rows[3].name[..], rows[3].cheapest.unwrap().from), ("binary:window=3", 12));
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For too many systems, for one whose mean is out of reach, or for costs that are too
    /// close to rank.
    pub fn compare(systems: &[&Self]) -> Result<Vec<Cost>, Refusal> {
        Self::check_number_of_systems(systems.len())?;
        let mut means = Vec::new();
        for system in systems {
            means.push((system.numeration()?, Mean::of(&system.own)?.density()?));
        }
        let mut rankings = sampled_rankings(&means)?.into_iter();
        let rows = ranked(&means, |_| 0.0)?.into_iter().map(|row| {
            let (numeration, mean) = &means[row.system];
            Cost {
                system: row.system,
                name: systems[row.system].name(numeration),
                polynomial: numeration.base().polynomial().clone(),
                start: numeration.sequence().map(|terms| terms.start().to_vec()),
                alphabet: numeration.alphabet().clone(),
                signed: row.signed,
                density: match row.signed {
                    true => mean.clone(),
                    false => MeanWeight::Exact(row.density),
                },
                per_bit: row.per_bit,
                digits_per_bit: row.digits_per_bit,
                additions_per_term: row.additions_per_term,
                table_per_bit: row.table_per_bit,
                cheapest: row.cheapest,
                sampled_ranking: rankings.next(),
            }
        });
        Ok(rows.collect())
    }

    /// Whether [`compare`](Self::compare) takes so many systems, for a caller that is yet to build them.
    ///
    /// # Errors
    ///
    /// Beyond 256.
    #[doc(hidden)]
    pub fn check_number_of_systems(systems: usize) -> Result<(), Refusal> {
        if systems > Self::MAX_SYSTEMS {
            let message = format!("too many systems: the limit is {}", Self::MAX_SYSTEMS);
            return Err(Refusal::new(RefusalKind::Limit, message));
        }
        Ok(())
    }

    /// The best digit sets that [`BestSets`] finds in base 2, the best first.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Effort, Workbench};
    /// let best = Workbench::best_sets(2, Some(5), &Effort::default())?;
    /// assert_eq!(best[0].alphabet, [-5, -1, 0, 1, 5]);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`BestSets::find`].
    pub fn best_sets(
        points: u32,
        max_digit: Option<u32>,
        effort: &Effort,
    ) -> Result<Vec<BestSet>, Refusal> {
        let question = BestSets::new(points);
        let question = max_digit.map_or(question, |digit| question.max_digit(digit));
        let found = question.find_within(&effort.allowance()?)?;
        let sets = found.into_iter().map(|set| BestSet {
            alphabet: set.alphabet.digits().to_vec(),
            points,
            density: set.mean,
        });
        Ok(sets.collect())
    }

    fn name(&self, numeration: &Numeration) -> String {
        let base = self.base();
        let mut name = (base.name()).map_or_else(|| base.polynomial().to_string(), String::from);
        if let Some(sequence) = numeration.sequence() {
            name += &format!(":{}", joined(sequence.start(), ","));
        }
        for (option, value) in self.own.setting.digit_set(numeration.alphabet()) {
            name += &format!(":{option}={value}");
        }
        name
    }
}

/// The rows, with each sampled mean moved by the standard errors that `shift` gives for its index.
fn ranked(
    means: &[(&Numeration, MeanWeight)],
    shift: impl Fn(usize) -> f64,
) -> Result<Vec<Row>, Error> {
    /// A sampled mean enters as a fraction with this denominator.
    const SCALE: u64 = 1 << 48;
    let exact = means.iter().enumerate().map(|(index, (numeration, mean))| {
        let mean = match *mean {
            MeanWeight::Exact(ref mean) => mean.clone(),
            MeanWeight::Sampled {
                mean,
                standard_error,
                ..
            } => {
                let scaled = (mean + shift(index) * standard_error) * SCALE as f64;
                let fraction = Element::fraction(numeration.base(), scaled as i64, SCALE);
                fraction.expect("a positive denominator")
            }
        };
        (*numeration, mean)
    });
    compare_means(&Vec::from_iter(exact))
}

/// For each row, what is left of its rank. It is empty if all means are exact.
fn sampled_rankings(means: &[(&Numeration, MeanWeight)]) -> Result<Vec<SampledRanking>, Error> {
    let is_sampled = |system: usize| matches!(means[system].1, MeanWeight::Sampled { .. });
    if !(0..means.len()).any(is_sampled) {
        return Ok(Vec::new());
    }
    let error = f64::from(SampledRanking::STANDARD_ERRORS);
    let ranking = |(index, row): (usize, Row)| {
        let harm = |system| if system == row.system { error } else { -error };
        let cheapest_despite_error = match row.signed && is_sampled(row.system) {
            true => ranked(means, harm)?[index].cheapest,
            false => row.cheapest,
        };
        Ok(SampledRanking {
            cheapest_despite_error,
        })
    };
    let with_light_samples = ranked(means, |_| -error)?;
    with_light_samples
        .into_iter()
        .enumerate()
        .map(ranking)
        .collect()
}

/// Takes one `option=value` of a system.
fn set(options: &mut Options, option: &str, value: &str) -> Result<(), Refusal> {
    let refused = |message: String| Refusal::new(RefusalKind::Options, message);
    let has_digits = options.alphabet.is_some() || options.window.is_some();
    match option {
        "alphabet" if !has_digits => options.alphabet = Some(value.into()),
        "window" if !has_digits => {
            let fault = |_| refused(format!("window: expected a width, found {}", quote(value)));
            options.window = Some(value.parse().map_err(fault)?);
        }
        "weight" if options.weight.is_none() => {
            let weight = Weight::from_name(value).map_err(|it| it.after("weight: ".into()));
            options.weight = Some(weight?);
        }
        _ => {
            return Err(refused(format!(
                "unexpected {}: a system takes one `alphabet` or `window`, and one `weight`",
                quote(option)
            )));
        }
    }
    Ok(())
}
