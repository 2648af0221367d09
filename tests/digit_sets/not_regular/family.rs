//! A family of words with two repeated blocks, as the manual writes it.

use minweight_gen::text::parse_base;

use crate::common::words::spelled;

/// The condition a·n ≤ b·m + c, where a and b are positive.
#[derive(Clone, Copy, Debug)]
pub struct Border {
    pub a: i64,
    pub b: i64,
    pub c: i64,
}

/// The words `head` `first`ⁿ `middle` `second`ᵐ `tail`, said to be minimal exactly within the border.
#[derive(Debug)]
pub struct Family {
    /// The coefficients, the leading one first.
    pub polynomial: Vec<i64>,
    pub head: Vec<i8>,
    pub first: Vec<i8>,
    pub middle: Vec<i8>,
    pub second: Vec<i8>,
    pub tail: Vec<i8>,
    pub border: Border,
}

impl Family {
    /// Reads the rows like ``| `x^3 - 2x^2 - 2` | T (T010)^(2n) 0 (00T)^m TT | 2n ≤ m + 1 |``.
    pub fn all_on(page: &str) -> Vec<Self> {
        let family = |line: &str| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
            ["", base, word, border, ""] if border.contains('≤') => {
                Some(Self::read(base.trim_matches('`'), word, border))
            }
            _ => None,
        };
        page.lines().filter_map(family).collect()
    }

    fn read(base: &str, word: &str, border: &str) -> Self {
        // The head, the first block, the middle, the second block and the tail.
        let (mut parts, mut blocks) = ([const { Vec::new() }; 5], 0);
        for piece in word.split(' ') {
            let Some((block, power)) = piece.split_once('^') else {
                parts[2 * blocks].extend(spelled(piece));
                continue;
            };
            let [block, power] = [block, power].map(|it| it.trim_matches(['(', ')']));
            parts[2 * blocks + 1] =
                spelled(block).repeat(factor(power, ['n', 'm'][blocks]) as usize);
            blocks += 1;
        }
        let (a, b, c) = match border.split(' ').collect::<Vec<_>>()[..] {
            [a, "≤", b] => (a, b, 0),
            [a, "≤", b, "+", c] => (a, b, c.parse().unwrap()),
            _ => panic!("{border} is no border"),
        };
        let (a, b) = (factor(a, 'n'), factor(b, 'm'));
        let [head, first, middle, second, tail] = parts;
        let polynomial = parse_base(base).unwrap();
        let coefficients = polynomial.coefficients().iter().rev();
        Self {
            polynomial: coefficients.map(|it| it.try_into().unwrap()).collect(),
            head,
            first,
            middle,
            second,
            tail,
            border: Border { a, b, c },
        }
    }

    pub fn word(&self, n: i64, m: i64) -> Vec<i8> {
        let (first, second) = (
            self.first.repeat(n as usize),
            self.second.repeat(m as usize),
        );
        [&self.head[..], &first, &self.middle, &second, &self.tail].concat()
    }
}

/// The 3 of `3m`, or the 1 of `m`.
fn factor(term: &str, variable: char) -> i64 {
    match term.strip_suffix(variable).unwrap() {
        "" => 1,
        digits => digits.parse().unwrap(),
    }
}
