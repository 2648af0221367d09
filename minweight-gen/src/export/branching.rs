//! The graph of the branching map τ: z ↦ βz − x₁, as SVG.
//!
//! Floats only place the ink: which ends there are, their order and their labels are exact.

use std::collections::BTreeSet;
use std::fmt;

use super::colour;
use crate::algebra::Element;
use crate::analysis::{Branching, Span};
use crate::{Error, Numeration};

/// The least distance between two labels on the axis.
const LABEL_WIDTH: f64 = 42.0;
const LINE_HEIGHT: f64 = 24.0;
/// A generous mean over the characters of a formula.
const CHARACTER_WIDTH: f64 = 8.8;
const MARGIN: f64 = 60.0;
const SOLID: &str = r#"stroke-width="3""#;
const DASHED: &str = r#"stroke-width="1.5" stroke-dasharray="5 3""#;
const GUIDE: &str = r##"stroke="#999999" stroke-width="0.7""##;

/// A picture of the branching map z ↦ βz − digit, with the exact ends of its branches.
///
/// A branch is solid on the digit's [`gapless`](Branching::gapless) interval, and dashed on the
/// rest of its [hull](Branching::digits). The picture's look may change between versions.
///
/// ```
/// let golden = minweight_gen::Config::parse("golden")?.resolve()?;
/// let svg = minweight_gen::export::branching_svg(&golden)?;
/// assert!(svg.contains("(4β − 2)/5")); // the paper's 2β/(β² + 1)
/// # Ok::<(), minweight_gen::Error>(())
/// ```
///
/// # Errors
///
/// As [`Numeration::branching`].
pub fn branching_svg(numeration: &Numeration) -> Result<String, Error> {
    Ok(Picture::new(numeration, numeration.branching()?).to_string())
}

/// The origin is at the middle of a square plot.
struct Picture<'a> {
    numeration: &'a Numeration,
    branching: Branching,
    /// The sizes of the ends of all intervals, ascending and without 0.
    ends: Vec<Element>,
    half_side: f64,
    /// The value at the plot's edge.
    extent: f64,
}

impl<'a> Picture<'a> {
    fn new(numeration: &'a Numeration, branching: Branching) -> Self {
        let (mut ends, mut extent) = (BTreeSet::new(), 0.0);
        for (digit, span) in branching.digits.iter().chain(&branching.gapless) {
            for end in [&span.low, &span.high] {
                let (z, image) = graph_point(*digit, end);
                extent = z.abs().max(image.abs()).max(extent);
                ends.extend((!end.is_zero()).then(|| end.abs()));
            }
        }
        Self {
            numeration,
            branching,
            half_side: (LABEL_WIDTH * (ends.len() + 1) as f64).max(210.0),
            ends: ends.into_iter().collect(),
            extent,
        }
    }

    /// The sides of the axis, with their signs, on which an interval has an end of this size. Only a
    /// digit set that is not symmetric lacks one.
    fn sides(&self, size: &Element) -> impl Iterator<Item = (f64, &'static str)> {
        let spans = self.branching.digits.iter().chain(&self.branching.gapless);
        let is_end =
            move |end: Element| spans.clone().any(|(_, it)| it.low == end || it.high == end);
        let positive = is_end(size.clone()).then_some((1.0, ""));
        positive
            .into_iter()
            .chain(is_end(-size).then_some((-1.0, "−")))
    }

    fn across(&self, value: &Element) -> f64 {
        value.interval().mid() / self.extent * self.half_side
    }

    fn point(&self, digit: i8, value: &Element) -> (f64, f64) {
        let image = graph_point(digit, value).1;
        (self.across(value), -image / self.extent * self.half_side)
    }

    /// Where two solid branches lie above one another.
    fn choices(&self) -> impl Iterator<Item = (&Element, &Element)> {
        let pairs = self.branching.gapless.windows(2);
        let overlaps = pairs.map(|pair| {
            let (first, second) = (&pair[0].1, &pair[1].1);
            (
                (&first.low).max(&second.low),
                (&first.high).min(&second.high),
            )
        });
        overlaps.filter(|(low, high)| low < high)
    }

    fn frame(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let half = self.half_side;
        for (low, high) in self.choices() {
            let (left, right) = (self.across(low), self.across(high));
            rectangle(f, (left, -half), (right, half), r##"fill="#ececec""##)?;
        }
        line(f, (-half, 0.0), (half, 0.0), GUIDE)?;
        line(f, (0.0, -half), (0.0, half), GUIDE)?;
        let outline = r#"fill="none" stroke="black""#;
        rectangle(f, (-half, -half), (half, half), outline)?;
        text(f, (0.0, half + 31.0), "middle", "0")?;
        text(f, (-half - 8.0, 5.0), "end", "0")?;
        let last = self.ends.len();
        if let Some(top) = self.ends.last().map(|end| self.across(end)) {
            text(f, (-half - 8.0, 5.0 - top), "end", &name("", last))?;
            text(f, (-half - 8.0, 5.0 + top), "end", &name("−", last))?;
        }
        Ok(())
    }

    /// Labels of ends that lie close are pushed apart, and tied to their places by a line.
    fn ticks(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (half, mut previous) = (self.half_side, 0.0);
        for (number, end) in (1..).zip(&self.ends) {
            let (x, to_come) = (self.across(end), (self.ends.len() - number) as f64);
            let label = (x.max(previous + LABEL_WIDTH)).min(half - to_come * LABEL_WIDTH);
            for (side, sign) in self.sides(end) {
                let dotted = format!(r#"{GUIDE} stroke-dasharray="2 3""#);
                line(f, (side * x, -half), (side * x, half), &dotted)?;
                line(f, (side * x, half), (side * label, half + 15.0), GUIDE)?;
                text(
                    f,
                    (side * label, half + 31.0),
                    "middle",
                    &name(sign, number),
                )?;
            }
            previous = label;
        }
        Ok(())
    }

    fn branches(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Branching {
            digits, gapless, ..
        } = &self.branching;
        let segment =
            |digit: i8, span: &Span| [&span.low, &span.high].map(|z| self.point(digit, z));
        for (spans, stroke) in [(digits, DASHED), (gapless, SOLID)] {
            for (digit, span) in spans {
                let [from, to] = segment(*digit, span);
                let ink = colour((*digit).into());
                line(f, from, to, &format!(r#"stroke="{ink}" {stroke}"#))?;
            }
        }
        for (digit, span) in digits {
            // Left of the branch and above the axis, or the other way round for a negative digit.
            let [from, to] = segment(*digit, span);
            let (near, far, shift, anchor) = match digit {
                ..0 => (from, to, 9.0, "start"),
                0.. => (to, from, -9.0, "end"),
            };
            let along = |near: f64, far: f64| 0.75 * near + 0.25 * far;
            let at = (along(near.0, far.0) + shift, along(near.1, far.1) + 5.0);
            let ink = colour((*digit).into());
            let label = format!(r#"<tspan fill="{ink}">{}</tspan>"#, typeset(digit));
            text(f, at, anchor, &label)?;
        }
        Ok(())
    }

    /// The lines beside the plot.
    fn key(&self) -> Vec<String> {
        let polynomial = self.numeration.base().polynomial().to_string();
        let mut lines = vec![
            "z ↦ βz − digit".to_owned(),
            typeset(format!("{} = 0", polynomial.replace('x', "β"))),
            String::new(),
        ];
        for (number, end) in (1..).zip(&self.ends) {
            let value = end.to_decimal(4);
            lines.push(typeset(format!("{} = {end} ≈ {value}", name("", number))));
        }
        lines.push(String::new());
        if self.choices().next().is_some() {
            lines.push("Shaded: a choice of digits.".to_owned());
        }
        if self.branching.digits != self.branching.gapless {
            lines.push("Dashed: some values may have".to_owned());
            lines.push("no minimal word with this digit.".to_owned());
        }
        lines
    }
}

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (half, key) = (self.half_side, self.key());
        let longest = key.iter().map(|line| line.chars().count() + 1).max();
        let key_width = CHARACTER_WIDTH * longest.unwrap_or(0) as f64;
        let (left, top) = (-half - MARGIN, -half - LINE_HEIGHT);
        let width = (2.0 * half + 1.5 * MARGIN + key_width).ceil();
        let height = 2.0 * half + LINE_HEIGHT + MARGIN;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" font-family="Times, serif" font-size="16">"#
        )?;
        let polynomial = self.numeration.base().polynomial();
        writeln!(f, "<title>The branching map of {polynomial}</title>")?;
        rectangle(
            f,
            (left, top),
            (left + width, top + height),
            r#"fill="white""#,
        )?;
        self.frame(f)?;
        self.ticks(f)?;
        self.branches(f)?;
        for (row, line) in (0..).zip(&key) {
            let at = (
                half + MARGIN / 2.0,
                14.0 - half + LINE_HEIGHT * f64::from(row),
            );
            text(f, at, "start", line)?;
        }
        writeln!(f, "</svg>")
    }
}

/// z and βz − `digit`.
fn graph_point(digit: i8, z: &Element) -> (f64, f64) {
    let image = z * &Element::beta(z.base()) - Element::integer(z.base(), digit);
    (z.interval().mid(), image.interval().mid())
}

fn name(sign: &str, number: usize) -> String {
    let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    let digits: String = number.to_string().bytes().filter_map(subscript).collect();
    format!("{sign}z{digits}")
}

/// With true minus signs and raised exponents.
fn typeset(formula: impl ToString) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let (mut text, mut in_exponent) = (String::new(), false);
    for sign in formula.to_string().chars() {
        in_exponent = sign == '^' || in_exponent && sign.is_ascii_digit();
        match sign {
            '^' => {}
            '-' => text.push('−'),
            _ if in_exponent => text.push(RAISED[sign as usize - '0' as usize]),
            _ => text.push(sign),
        }
    }
    text
}

type Point = (f64, f64);

fn line(f: &mut fmt::Formatter<'_>, (x1, y1): Point, (x2, y2): Point, look: &str) -> fmt::Result {
    writeln!(f, r#"<path d="M{x1:.1} {y1:.1} L{x2:.1} {y2:.1}" {look}/>"#)
}

fn rectangle(f: &mut fmt::Formatter<'_>, from: Point, to: Point, look: &str) -> fmt::Result {
    let ((x1, y1), (x2, y2)) = (from, to);
    writeln!(
        f,
        r#"<path d="M{x1:.1} {y1:.1} H{x2:.1} V{y2:.1} H{x1:.1} Z" {look}/>"#
    )
}

fn text(f: &mut fmt::Formatter<'_>, (x, y): Point, anchor: &str, text: &str) -> fmt::Result {
    writeln!(
        f,
        r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
    )
}
