//! The reader of `--list`, which is private to the command and so is compiled in here.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../minweight-cli/src/input"]
mod input {
    pub mod list;
    pub mod notation;
}

/// The one thing that those modules take from the rest of the command.
mod failure {
    pub fn quoted(text: &str) -> String {
        text.chars().take(40).collect()
    }
}

use input::list::{Content, List};
use input::notation::{Kind, Notation};
use libfuzzer_sys::fuzz_target;

/// What stands before the elements, between them and after them, and how one is spelled.
type Format = (&'static str, &'static str, &'static str, fn(i8) -> String);

const FORMATS: [Format; 8] = [
    ("", "\n", "\n", |tap| tap.to_string()),
    ("Radix = 16;\nCoefData =", ",\n", ";", |tap| {
        format!("{tap:02X}")
    }),
    ("array([", ", ", "], dtype=int8)", |tap| tap.to_string()),
    ("[", " ", "]", |tap| format!("{tap}.")),
    ("h = [", " ...\n", "]';", |tap| tap.to_string()),
    ("const H: [i8; 9] = [", ",", "];", |tap| format!("{tap}i8")),
    ("int8_t h[9] = {", ", // 7\n", "};", |tap| {
        format!("{tap:#x}")
    }),
    ("h[0] = ", ";\nh[1] = ", ";", |tap| format!("8'b{tap:b}")),
];

fuzz_target!(|data: &[u8]| {
    let [options, rest @ ..] = data else { return };
    if options & 0x80 != 0 {
        return reads_back(FORMATS[usize::from(options % 8)], rest);
    }
    let kind = [Kind::Numbers, Kind::Integers, Kind::Words, Kind::Numbers];
    let kind = kind[usize::from(options & 3)];
    let notation = Notation {
        radix: [None, None, Some(2), Some(16)][usize::from(options >> 2 & 3)],
        bits: (options & 0x10 != 0).then_some(8),
        has_decimal_comma: options & 0x20 != 0,
    };
    let text = String::from_utf8_lossy(rest);
    let lines = text.split('\n').count() as u64;
    let elements = |text: &str| -> Option<Vec<String>> {
        let mut elements = Vec::new();
        for item in List::new(text.chars(), kind, notation) {
            let item = item.inspect_err(|it| assert!(it.line <= lines + 1)).ok()?;
            assert!((1..=lines + 1).contains(&item.line));
            if let Content::Element(value) = item.content {
                assert!(notation.bits.is_none() || value.parse::<i8>().is_ok());
                elements.push(value);
            }
        }
        Some(elements)
    };
    // A number in a comment is no element.
    assert_eq!(elements(&text), elements(&format!("// 7, [8\n{text}")));
});

fn reads_back((before, between, after, spell): Format, bytes: &[u8]) {
    let taps: Vec<i8> = [1].iter().chain(bytes).map(|&byte| byte as i8).collect();
    let spelled: Vec<String> = taps.iter().map(|&tap| spell(tap)).collect();
    let text = format!("{before}{}{after}", spelled.join(between));
    let notation = Notation {
        bits: Some(8),
        ..Notation::default()
    };
    let read = List::new(text.chars(), Kind::Integers, notation).filter_map(|item| {
        match item.unwrap_or_else(|it| panic!("{}", it.message)).content {
            Content::Element(value) => Some(value.parse::<i8>().unwrap()),
            Content::Refused(message) => panic!("{message}"),
            Content::Warning(_) => None,
        }
    });
    assert_eq!(read.collect::<Vec<_>>(), taps, "{text}");
}
