//! The fast layout against the compact one, in each base of the manual and over some digit sets.

use fastrand::Rng;
use minweight::{Error, Layout, RecoderRef, Scalar256, SystemRef, TermTables, Word};
use minweight_gen::automata::Dfa;
use minweight_gen::{Budget, Config, Numeration};

use crate::common::words::threshold_word;

const MAX_TABLE_BYTES: usize = 256 << 10;

/// Its integer system is beyond the budget of the command too.
const PENTANACCI: &str = "x^5 - x^4 - x^3 - x^2 - x - 1";

/// Enough for any recoder here.
type Room = TermTables<4000, 12_000>;

/// The polynomials of the manual's table.
fn bases() -> Vec<&'static str> {
    let rows = include_str!("../../docs/bases.md").lines();
    let mut bases: Vec<_> = rows
        .filter_map(|row| row.strip_prefix("| `")?.split('`').next())
        .collect();
    bases.retain(|base| base.starts_with('x'));
    bases.sort_unstable();
    bases.dedup();
    assert!(bases.len() >= 27 && bases.contains(&PENTANACCI));
    bases
}

fn in_both_layouts(config: Config) -> [Numeration; 2] {
    let config = config.budget(Budget::new(2_000_000_000, 1_000_000));
    [Layout::Fast, Layout::Compact].map(|layout| config.clone().layout(layout).resolve().unwrap())
}

/// Random words, and words that keep a search undecided until their last digit.
fn words(form: &Dfa, rng: &mut Rng, longest: usize) -> Vec<Vec<i8>> {
    let mut words = Vec::new();
    for length in (0..40).chain([100, longest / 2, longest]) {
        words.push((0..length).map(|_| rng.i8(-1..=1)).collect());
        words.push((0..length).map(|_| rng.i8(..)).collect());
        words.push(vec![[i8::MIN, i8::MAX, 1][length % 3]; length]);
    }
    for length in (0..60).map(|trial| trial * longest / 60) {
        let period: Vec<i8> = (0..rng.usize(1..8)).map(|_| rng.i8(-1..=1)).collect();
        let periodic = period.into_iter().cycle().take(length).collect();
        for mut word in [threshold_word(form, rng, length), periodic] {
            word.push(rng.i8(-2..=2));
            words.push(word);
        }
    }
    words
}

fn compare_real(name: &str, config: Config) {
    let numerations = in_both_layouts(config);
    let [fast, compact] = numerations
        .each_ref()
        .map(|it| it.tables().unwrap().automaton().unwrap());
    assert!(fast.table_bytes() <= MAX_TABLE_BYTES, "{name}");
    let words = words(
        numerations[0].normal_form_dfa().unwrap(),
        &mut Rng::with_seed(1),
        1500,
    );
    for pair in words.windows(2) {
        let (word, other) = (&pair[0], Word::new(&pair[1], -3));
        let buffers = |places| [fast, compact].map(|it| vec![1; it.buffer_len(places)]);
        let [mut first, mut second] = buffers(word.len());
        let expected = compact.normalize(word, &mut second);
        assert_ne!(expected, Err(Error::DamagedTables), "{name}: {word:?}");
        assert_eq!(
            fast.normalize(word, &mut first),
            expected,
            "{name}: {word:?}"
        );
        let [mut first, mut second] = buffers(other.digits.len().max(word.len() + 3));
        let expected = compact.sub(word, other, &mut second);
        assert_eq!(
            fast.sub(word, other, &mut first),
            expected,
            "{name}: {pair:?}"
        );
    }
}

fn compare_integers(name: &str, config: Config) {
    let numerations = in_both_layouts(config);
    let [fast, compact] = numerations
        .each_ref()
        .map(|it| it.tables().unwrap().system().unwrap());
    let (form, mut rng) = (numerations[0].normal_form_dfa().unwrap(), Rng::with_seed(2));
    for word in words(form, &mut rng, 600) {
        let [mut first, mut second] = [fast, compact].map(|it| vec![1; it.buffer_len(word.len())]);
        let expected = compact.normalize(&word, &mut second);
        assert_ne!(expected, Err(Error::DamagedTables), "{name}: {word:?}");
        assert_eq!(
            fast.normalize(&word, &mut first),
            expected,
            "{name}: {word:?}"
        );
    }
    for bits in [64, 256] {
        compare_recoders(name, [fast, compact], bits, form, &mut rng);
    }
}

fn compare_recoders(name: &str, systems: [SystemRef<'_>; 2], bits: u32, form: &Dfa, rng: &mut Rng) {
    let terms = [
        Room::new(&systems[0], bits, Layout::Fast),
        Room::new(&systems[1], bits, Layout::Compact),
    ];
    let [fast, compact] = [0, 1].map(|layout| RecoderRef::new(&systems[layout], &terms[layout]));
    assert!(fast.table_bytes() <= MAX_TABLE_BYTES, "{name}");
    let mut values = Vec::new();
    for word in words(form, rng, fast.max_digits() + 8) {
        let value = compact.decode::<Scalar256>(&word);
        assert_eq!(fast.decode(&word), value, "{name}: {word:?}");
        assert_eq!(
            fast.decode::<i64>(&word),
            compact.decode(&word),
            "{name}: {word:?}"
        );
        values.extend(value);
    }
    for width in (0..=bits).step_by(bits as usize / 32) {
        let ones = |limb: u32| {
            u64::MAX
                .checked_shr((64 * limb + 64).saturating_sub(width))
                .unwrap_or(0)
        };
        let limbs = [0, 1, 2, 3].map(ones);
        let random = Scalar256::from_le_limbs(limbs.map(|limb| limb & rng.u64(..)));
        values.extend([Scalar256::from_le_limbs(limbs), random, -random]);
    }
    let [mut first, mut second] = [fast, compact].map(|it| vec![1; it.buffer_len()]);
    for (index, value) in values.into_iter().enumerate() {
        let expected = compact.encode(value, &mut second);
        assert_eq!(
            fast.encode(value, &mut first),
            expected,
            "{name}: {value:?}"
        );
        if index % 8 == 0 {
            assert_eq!(
                fast.encode_const(value, &mut first),
                expected,
                "{name}: {value:?}"
            );
        }
        let Ok(digits) = expected else {
            assert_eq!(expected, Err(Error::Unwritable), "{name}: {value:?}");
            assert_eq!(
                [fast.weight(value), compact.weight(value)],
                [Err(Error::Unwritable); 2]
            );
            continue;
        };
        assert_eq!(fast.decode(digits), Ok(value), "{name}");
        let terms = digits
            .iter()
            .copied()
            .rev()
            .enumerate()
            .filter(|&(_, digit)| digit != 0);
        assert!(
            fast.sparse(value).unwrap().rev().eq(terms),
            "{name}: {value:?}"
        );
        let weight = Ok(Word::from(digits).weight());
        assert_eq!(
            [fast.weight(value), compact.weight(value)],
            [weight; 2],
            "{name}: {value:?}"
        );
    }
}

#[test]
fn words_in_every_base() {
    for base in bases() {
        compare_real(base, Config::parse(base).unwrap());
    }
}

#[test]
fn integers_in_every_base() {
    for base in bases().into_iter().filter(|&base| base != PENTANACCI) {
        compare_integers(base, Config::parse(base).unwrap().integers());
    }
}

#[test]
fn other_start_terms() {
    for (base, start) in [
        ("golden", &[0, 1][..]),
        ("golden", &[2, 1]),
        ("plastic", &[3, 0, 2]),
    ] {
        compare_integers(
            base,
            Config::parse(base).unwrap().start(start.iter().copied()),
        );
    }
}

#[test]
fn sparse_one_sided_and_asymmetric_sets() {
    let sets: [(&str, &[i8]); 5] = [
        ("golden", &[0, 1]),
        ("golden", &[-1, 0, 2]),
        ("tribonacci", &[-1, 0]),
        ("3", &[-1, 0, 4]),
        ("x^2 - 3x + 1", &[-1, 0, 1]),
    ];
    for (base, digits) in sets {
        let config = Config::parse(base)
            .unwrap()
            .alphabet(digits.iter().copied());
        let name = &format!("{base} on {digits:?}");
        compare_real(name, config.clone());
        compare_integers(name, config.integers());
    }
}
