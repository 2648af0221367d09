//! The workbench as a binding uses it. The command's tests cover its answers and their JSON.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

use minweight_gen::Weight;
use minweight_gen::solve::Method;
use minweight_gen::workbench::{
    Advice, Advised, Automaton, Emit, Extras, FileFormat, Input, Listing, MaxDigit, Options,
    Refusal, RefusalKind, Task, Workbench,
};
use num_bigint::BigInt;
use serde_json::json;

fn open(base: &str, choose: impl FnOnce(&mut Options)) -> Result<Workbench, Refusal> {
    let mut options = Options::default();
    choose(&mut options);
    Workbench::new(base, options)
}

fn plain(base: &str) -> Workbench {
    open(base, |_| {}).unwrap()
}

fn as_keyword(advice: &Advice) -> String {
    let option = advice.option;
    match &advice.value {
        Advised::Integer(number) => format!("{option}={number}"),
        Advised::Integers(list) => format!("{option}={list:?}"),
        Advised::Name(name) => format!("{option}={name:?}"),
        Advised::On => format!("{option}=True"),
        _ => option.to_owned(),
    }
}

#[test]
fn threads_share_a_workbench_and_a_listing_outlives_it() {
    let fibonacci = Arc::new(open("golden", |it| it.integers = true).unwrap());
    let threads = [100, 17].map(|integer| {
        let fibonacci = Arc::clone(&fibonacci);
        thread::spawn(move || fibonacci.expansions(&BigInt::from(integer)).unwrap())
    });
    drop(fibonacci);
    let [_, listing]: [Listing; 2] = threads.map(|thread| thread.join().unwrap());
    let ends = Vec::from_iter(listing.map(|it| (it.index, it.last)));
    assert_eq!(ends, [(0, false), (1, false), (2, false), (3, true)]);
}

#[test]
fn a_listing_makes_only_the_words_that_are_taken() {
    let fibonacci = open("golden", |it| it.integers = true).unwrap();
    let listing = fibonacci
        .expansions(&((BigInt::from(1) << 256) - 1))
        .unwrap();
    assert_eq!(listing.total().count, 2_831_155_200_u64.into());
    assert!(listing.take(3).all(|it| !it.last));
}

#[test]
fn one_workbench_answers_in_its_base_and_in_the_implied_system() {
    let (golden, five) = (plain("golden"), BigInt::from(5));
    assert_eq!(golden.encode(&five).unwrap().to_string(), "1 0 0 0");
    let real = golden.normalize(&five).unwrap();
    assert!(real.expansion.exponent < 0 && golden.numeration().unwrap().sequence().is_none());
    let word = golden.read_word(Task::Decode, "1000").unwrap().word;
    let decoded = serde_json::to_value(golden.decode(&word).unwrap()).unwrap();
    assert_eq!(decoded, json!({ "value": "5" }));
}

#[test]
fn lists_and_texts_give_the_same_options() {
    let from_lists = open("golden", |it| {
        it.start = Some(Input::list([1, 2]));
        it.alphabet = Some(Input::list([0, 1]));
        (it.avoid, it.no_opposites) = (vec![Input::list([1_i8, 1])], true);
    });
    let from_texts = open("x^2 = x + 1", |it| {
        it.start = Some("1, 2".into());
        it.alphabet = Some("0..=1".into());
        (it.avoid, it.no_opposites) = (vec!["11".into()], true);
    });
    let [first, second] = [from_lists, from_texts].map(|it| it.unwrap().emit(&Emit::default()));
    assert_eq!(first.unwrap(), second.unwrap());
}

#[test]
fn advice_is_data() {
    let numeration = |bench: Result<Workbench, Refusal>| bench?.numeration().map(drop);
    let hard = plain("x^4-4x^3-2x^2+4");
    let word = hard.read_word(Task::Decode, "10100001").unwrap().word;
    let mut rust = Emit::default();
    rust.automaton = Some(Automaton::Zero);
    let refusals = [
        (hard.decode(&word).map(drop), "`start=[1, 5, 22, 97]`"),
        (
            hard.numeration().map(drop),
            "multiply the budget: `budget=10`",
        ),
        (numeration(open("lucas", |_| {})), "`golden start=[2, 1]`"),
        (
            numeration(open("10", |it| it.max_digit = Some(MaxDigit::UpTo(2)))),
            "list the digits: `alphabet`",
        ),
        (
            numeration(open("2", |it| it.start = Some("one".into()))),
            "start: ",
        ),
        (
            plain("2").emit(&rust).map(drop),
            "automaton needs `format=\"dot\"`",
        ),
        (plain("2").count(&u64::MAX.into()).map(drop), "the `budget`"),
    ];
    for (refusal, expected) in refusals {
        let refusal = refusal.unwrap_err();
        let worded = refusal.message().worded(as_keyword);
        assert!(refusal.to_string().contains("--"), "{refusal}");
        assert!(worded.contains(expected), "{worded}");
        assert!(
            !worded.contains("--") && !worded.contains("macro"),
            "{worded}"
        );
    }
}

#[test]
fn options_that_do_not_go_together_are_refused_by_name() {
    type Case<'a> = (fn(&mut Options), &'a [&'a str]);
    let cases: [Case<'_>; 6] = [
        (
            |it| (it.max_digit, it.window) = (Some(MaxDigit::Full), Some(3)),
            &["max_digit", "window"],
        ),
        (
            |it| (it.alphabet, it.window) = (Some("0,1".into()), Some(3)),
            &["alphabet", "window"],
        ),
        (|it| it.no_opposites = true, &["no_opposites", "avoid"]),
        (
            |it| it.allow_at_end.push("11".into()),
            &["allow_at_end", "avoid"],
        ),
        (|it| it.effort.budget = 0, &["budget"]),
        (|it| it.style.shifts = true, &["shifts"]),
    ];
    for (choose, expected) in cases {
        let refusal = open("3", choose).unwrap_err();
        let named = Vec::from_iter(refusal.message().advice().map(|it| it.option));
        assert_eq!(
            (refusal.kind(), &named[..]),
            (RefusalKind::Options, expected)
        );
    }
    let mut emit = Emit::default();
    (emit.format, emit.recognizer_only) = (Some(FileFormat::Dot), true);
    let kind = |refusal: Refusal| refusal.kind();
    assert_eq!(
        plain("2").emit(&emit).map_err(kind),
        Err(RefusalKind::Options)
    );
    assert_eq!(
        plain("2").custom_base(&emit).map_err(kind),
        Err(RefusalKind::Options)
    );
}

/// An observer that counts its calls, and breaks at one of them.
#[derive(Clone, Default)]
struct Watch {
    calls: Arc<AtomicU64>,
    breaks_at: u64,
}

impl Watch {
    fn over(&self, options: &mut Options) {
        let watch = self.clone();
        options.effort.on_progress(move |_| {
            match watch.calls.fetch_add(1, Relaxed) + 1 == watch.breaks_at {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
    }
}

#[test]
fn cancelled_work_ends_at_once_and_can_be_asked_for_again() {
    type Choice = fn(&mut Options);
    type Question = fn(&Workbench) -> Result<String, Refusal>;
    let encode: Question = |it| Ok(it.encode(&BigInt::from(3).pow(200))?.to_string());
    let sparse: Choice = |it| {
        (it.alphabet, it.weight) = (Some("0,±1,±23,±27".into()), Some(Weight::Hamming));
        it.method = Method::Tables;
    };
    let cases: [(&str, Choice, Question); 4] = [
        ("2", sparse, encode),
        ("x^4 - x^3 - 1", |_| {}, encode),
        (
            "golden",
            |_| {},
            |it| Ok(it.count(&20_000.into())?.count.to_string()),
        ),
        (
            "pentanacci",
            |_| {},
            |it| Ok(format!("{:?}", it.info(Extras::default())?)),
        ),
    ];
    for (base, choose, ask) in cases {
        let watched = |watch: &Watch| {
            let bench = open(base, |it| (choose(it), watch.over(it)).1);
            bench.unwrap()
        };
        let whole = Watch::default();
        let expected = ask(&watched(&whole)).unwrap();
        for breaks_at in [1, whole.calls.load(Relaxed)] {
            let calls = Arc::default();
            let watch = Watch { calls, breaks_at };
            let bench = watched(&watch);
            assert_eq!(ask(&bench).unwrap_err().kind(), RefusalKind::Cancelled);
            assert_eq!(watch.calls.load(Relaxed), breaks_at, "{base}");
            assert_eq!(ask(&bench).unwrap(), expected, "{base}");
        }
    }
    let mut options = Options::default();
    let calls = Arc::default();
    Watch {
        calls,
        breaks_at: 1,
    }
    .over(&mut options);
    let refusal = Workbench::best_sets(4, None, &options.effort).unwrap_err();
    assert_eq!(refusal.kind(), RefusalKind::Cancelled);
}

#[test]
fn a_cancelled_search_for_advice_is_no_refusal_of_the_start_terms() {
    let refusal = |watch: &Watch| {
        let bench = open("x^4 - x^3 - 1", |it| {
            (it.start, it.max_digit) = (Some("1,2,3,500".into()), Some(MaxDigit::UpTo(2)));
            watch.over(it);
        });
        bench.unwrap().encode(&5.into()).unwrap_err()
    };
    let whole = Watch::default();
    assert!(refusal(&whole).to_string().contains("the integer 1500"));
    let last = Watch {
        calls: Arc::default(),
        breaks_at: whole.calls.load(Relaxed),
    };
    assert_eq!(refusal(&last).kind(), RefusalKind::Cancelled);
}

#[test]
fn what_was_built_is_kept() {
    let watch = Watch::default();
    let bench = open("pentanacci", |it| watch.over(it)).unwrap();
    let ask = || {
        let answers = (
            bench.info(Extras::default()).unwrap(),
            bench.stats().unwrap(),
        );
        (answers, watch.calls.load(Relaxed))
    };
    let first = ask();
    assert!(first.1 > 0);
    assert_eq!(ask(), first);
}
