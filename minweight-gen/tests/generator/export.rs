//! Reads every export back and compares its language with the automaton's and with arithmetic.

mod heavy;
#[cfg(feature = "workbench")]
mod integers;
#[cfg(feature = "workbench")]
mod lighter;
mod read;

use std::collections::{BTreeMap, BTreeSet};

use minweight_gen::algebra::Element;
use minweight_gen::export::{Format, Machine, render};
use minweight_gen::{Budget, Config, Error, Numeration, Weight};
use num_bigint::BigInt;
use read::{Read, between, carries, listed, read_all, read_dot, read_json, read_walnut};

const MACHINES: [Machine; 4] = [
    Machine::Recognizer,
    Machine::NormalForm,
    Machine::Zero,
    Machine::Transducer,
];

fn exported(numeration: &Numeration, machine: Machine) -> Read {
    read_walnut(&render(numeration, machine, Format::Walnut).unwrap())
}

fn base(text: &str) -> Config {
    Config::parse(text).unwrap()
}

fn cases() -> impl Iterator<Item = Numeration> {
    let configs = [
        base("golden"),
        base("golden").max_digit(2),
        base("tribonacci"),
        base("plastic"),
        base("x - 2"),
        base("x - 5"),
        base("x^2 - 2x - 1"),
        base("x^2 - 4x + 2"),
        base("golden").start([2, 1]),
        base("tribonacci").integers(),
        base("plastic").start([1, 2, 3, 4]),
        // Three start terms beyond the degree.
        base("x - 2").start([1, 2, 3, 5]),
        base("golden").alphabet([0, 1]),
        base("x^2 - 3x + 1").alphabet([-1, 0, 1]),
        base("x - 2").integers().window(3),
        base("x - 2")
            .integers()
            .alphabet([0, 1, 3])
            .weight(Weight::Hamming),
    ];
    configs.into_iter().map(|config| config.resolve().unwrap())
}

/// The words of each length from 0 up, while there are at most `most` of that length.
fn words(digits: &[i8], most: usize) -> Vec<Vec<Vec<i8>>> {
    let longer = |words: &Vec<Vec<i8>>| {
        let extend = |&digit| words.iter().map(move |word| [&word[..], &[digit]].concat());
        Some(digits.iter().flat_map(extend).collect())
    };
    let lengths = std::iter::successors(Some(vec![vec![]]), longer);
    lengths.take_while(|words| words.len() <= most).collect()
}

fn value(numeration: &Numeration, word: &[i8]) -> Element {
    let Some(system) = numeration.sequence() else {
        return Element::from_word(numeration.base(), word, 0);
    };
    let parts = word.iter().rev().zip(system.terms());
    let sum: BigInt = parts.map(|(&digit, term)| term * digit).sum();
    Element::integer(numeration.base(), sum)
}

#[test]
fn the_three_formats_hold_one_automaton() {
    for numeration in cases().chain([base("x - 23").resolve().unwrap()]) {
        for machine in MACHINES {
            read_all(|format| render(&numeration, machine, format).unwrap());
        }
    }
}

#[test]
fn recognizers_and_normal_forms_are_the_generators() {
    for numeration in cases() {
        for (machine, dfa) in [
            (Machine::Recognizer, numeration.minimal_dfa().unwrap()),
            (Machine::NormalForm, numeration.normal_form_dfa().unwrap()),
        ] {
            let mut expected = Read::default();
            for state in 0..dfa.states() as u32 {
                (expected.accepting).extend(dfa.is_accepting(state).then_some(i64::from(state)));
                for (digit, target) in dfa.edges(state) {
                    expected.add(state.into(), vec![digit.into()], target.into());
                }
            }
            assert_eq!(exported(&numeration, machine), expected);
        }
    }
}

#[test]
fn the_zero_automaton_accepts_the_words_of_value_zero() {
    for numeration in cases() {
        let zero = exported(&numeration, Machine::Zero);
        let digits = numeration.alphabet().digits();
        let is_difference = |it: &i8| digits.iter().any(|digit| digits.contains(&(digit + it)));
        let most = 2 * numeration.max_digit();
        for word in words(&Vec::from_iter(-most..=most), 7000).concat() {
            let is_zero = word.iter().all(is_difference) && value(&numeration, &word).is_zero();
            assert_eq!(zero.accepts(&[&word]), is_zero, "{word:?}");
        }
    }
}

#[test]
fn the_transducer_relates_minimal_words_to_their_normal_forms() {
    for numeration in cases() {
        let transducer = exported(&numeration, Machine::Transducer);
        let minimal = numeration.minimal_dfa().unwrap();
        let normal = numeration.normal_form_dfa().unwrap();
        for words in words(numeration.alphabet().digits(), 20_000) {
            let forms = words.iter().filter(|word| normal.accepts(word));
            let key = |word: &[i8]| value(&numeration, word).numerators().to_vec();
            let forms: BTreeMap<_, _> = forms.map(|form| (key(form), form)).collect();
            let pair = |word: &Vec<i8>| {
                let &form = forms.get(&key(word))?;
                Some(vec![word.clone(), form.clone()])
            };
            let inputs = words.iter().filter(|word| minimal.accepts(word));
            let expected: BTreeSet<_> = inputs.filter_map(pair).collect();
            assert_eq!(transducer.words(2, words[0].len()), expected);
        }
    }
}

#[test]
fn no_two_states_of_the_transducer_are_equivalent() {
    for numeration in cases() {
        let read = exported(&numeration, Machine::Transducer);
        let states = 0..read.states() as i64;
        let mut classes: Vec<usize> = vec![0; read.states()];
        for _ in states.clone() {
            let mut numbers = BTreeMap::new();
            let class = |state: i64| {
                let row = read
                    .row(state)
                    .map(|(letter, target)| (letter, classes[target as usize]));
                let key = (read.accepting.contains(&state), row.collect::<Vec<_>>());
                let fresh = numbers.len();
                *numbers.entry(key).or_insert(fresh)
            };
            classes = states.clone().map(class).collect();
        }
        assert_eq!(BTreeSet::from_iter(classes).len(), read.states());
    }
}

#[test]
fn each_step_multiplies_the_carry_by_beta_and_adds_the_digit() {
    for numeration in cases() {
        let text = render(&numeration, Machine::Zero, Format::Json).unwrap();
        let base = numeration.base();
        let carry = |coefficients: &Vec<i64>| {
            assert!([0, base.degree()].contains(&coefficients.len()));
            (!coefficients.is_empty()).then(|| Element::from_word(base, coefficients, 0))
        };
        let carries: Vec<_> = carries(&text).iter().map(carry).collect();
        let zero = read_json(&text);
        assert_eq!(carries.len(), zero.states());
        assert!(carries[0].as_ref().unwrap().is_zero());
        assert!(numeration.sequence().is_some() || carries.iter().all(Option::is_some));
        for ((source, letter), target) in zero.next {
            if let Some(after) = &carries[target as usize] {
                let before = carries[source as usize].as_ref().unwrap();
                let step = before * &Element::beta(base) + Element::integer(base, letter[0]);
                assert_eq!(&step, after);
            }
        }
    }
}

#[test]
fn a_caption_is_a_word_that_leads_to_its_state() {
    for numeration in cases() {
        let text = render(&numeration, Machine::Recognizer, Format::Dot).unwrap();
        let read = read_dot(&text);
        let nodes = text.lines().filter(|line| line.contains("peripheries"));
        for (state, line) in (0..).zip(nodes) {
            let mut word: Vec<i64> = Vec::new();
            for sign in between(line, "label=\"", "\"").chars() {
                match sign {
                    '\u{304}' => *word.last_mut().unwrap() *= -1,
                    _ => word.extend(sign.to_digit(10).map(i64::from)),
                }
            }
            assert_eq!(
                read.run(0, word.iter().map(|&digit| vec![digit])),
                Some(state)
            );
        }
    }
}

#[test]
fn a_digit_set_is_named_and_kept_to() {
    let config = base("x - 2").integers().alphabet([0, 1, 3]);
    let numeration = config.weight(Weight::Hamming).resolve().unwrap();
    for (machine, header) in [
        (Machine::Recognizer, "{0,1,3}"),
        (Machine::NormalForm, "{0,1,3}"),
        (Machine::Zero, "{-3,-2,-1,0,1,2,3}"),
        (Machine::Transducer, "{0,1,3} {0,1,3}"),
    ] {
        // The reader checks each transition against the header.
        let text = |format| render(&numeration, machine, format).unwrap();
        read_all(text);
        assert_eq!(text(Format::Walnut).lines().next(), Some(header));
        let json = text(Format::Json);
        assert_eq!(listed(&json, "alphabet"), [0, 1, 3]);
        assert!(json.contains(r#""weight":"hamming","max_digit":3,"#));
    }
}

/// Other programs are written against these bytes.
#[test]
fn the_json_is_frozen() {
    let binary = base("x - 2").start([1]).resolve().unwrap();
    let json = |machine| render(&binary, machine, Format::Json).unwrap();
    assert_eq!(
        json(Machine::NormalForm).trim_end(),
        r#"{"format_version":1,"automaton":"normal-form","polynomial":"x - 2","start":[1],"max_digit":1,"initial":0,"accepting":[0,1],"transitions":[[1,0,1],[null,0,null]]}"#
    );
    assert_eq!(
        json(Machine::Zero).trim_end(),
        r#"{"format_version":1,"automaton":"zero","polynomial":"x - 2","start":[1],"max_digit":2,"initial":0,"accepting":[0],"transitions":[[null,1,0,2,null],[null,null,null,1,0],[0,2,null,null,null]],"carries":[[0],[-1],[1]]}"#
    );
}

#[test]
fn an_export_over_budget_is_refused() {
    let config = base("plastic").budget(Budget::new(u64::MAX, 1000));
    let plastic = config.resolve().unwrap();
    for machine in [Machine::Recognizer, Machine::Zero, Machine::Transducer] {
        let refusal = render(&plastic, machine, Format::Json);
        assert!(matches!(refusal, Err(Error::OverBudget(_))));
    }
}
