//! Digit sets in base 2 against the w-NAF of `group`: recoding, filling the table, and products.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;
use group::ff::{Field, PrimeField};
use group::{Group, WnafBase, WnafScalar};
use k256::elliptic_curve::ops::MulVartime;
use minweight::{Recoder, Scalar256, pisot_system, recoder};

use crate::race::Race;
use crate::recode::random_scalars;

/// A recoder and its name.
type Entry = (&'static str, Recoder);

macro_rules! window {
    ($width:tt) => {
        (
            "w-NAF",
            recoder!(pisot_system!(2, window = $width), bits = 256),
        )
    };
}

macro_rules! set {
    ($($size:tt)*) => {(
        stringify!($($size)*),
        recoder!(pisot_system!(2, alphabet = [0, $($size, -$size),*], weight = hamming), bits = 256),
    )};
}

// For each window of `group`, those with as many stored points: a set of small digits, and the best.
static TWO_POINTS: [Entry; 3] = [window!(3), set!(1 13), set!(1 109)];
static FOUR_POINTS: [Entry; 3] = [window!(4), set!(1 23 27 29), set!(1 99 107 119)];
static EIGHT_POINTS: [Entry; 3] = [
    window!(5),
    set!(1 17 19 21 23 25 27 29),
    set!(1 73 83 89 101 111 117 125),
];

pub fn run() {
    recode::<3>(&TWO_POINTS);
    recode::<4>(&FOUR_POINTS);
    recode::<5>(&EIGHT_POINTS);
    on_curve::<k256::ProjectivePoint>("k256", |point, scalar| point.mul_vartime(scalar));
    on_curve::<bls12_381::G2Projective>("BLS12-381 G2", |point, scalar| point * scalar);
}

/// The fastest product of any point that a curve's own crate has.
type Own<G> = fn(G, &<G as Group>::Scalar) -> G;

fn on_curve<G: Group>(curve: &str, own: Own<G>) {
    multiply::<3, G>(curve, own, &TWO_POINTS);
    multiply::<4, G>(curve, own, &FOUR_POINTS);
    multiply::<5, G>(curve, own, &EIGHT_POINTS);
}

fn recode<const WINDOW: usize>(recoders: &[Entry]) {
    let scalars = random_scalars(1024);
    let convert = |scalar| Scalar256::from_field(scalar).expect("256 bits");
    let wide: &[Scalar256] = &scalars.iter().map(convert).collect::<Vec<_>>();
    let mut race = Race::new(format!("256 bits to digits, as for window {WINDOW}"));
    race.add("group: WnafScalar", scalars.len(), || {
        for scalar in &scalars {
            black_box(WnafScalar::<_, WINDOW>::new(scalar));
        }
    });
    // The last is so slow that a round of all scalars would not run undisturbed.
    for ((name, recoder), timed) in recoders.iter().zip([wide, wide, &wide[..32]]) {
        let mut buffer = vec![0; recoder.buffer_len()];
        let (mut digits, mut additions) = (0, 0);
        for &value in wide {
            let word = recoder.encode(value, &mut buffer).expect("256 bits");
            digits += word.len();
            additions += word.iter().filter(|&&digit| digit != 0).count();
        }
        let [digits, additions] = [digits, additions].map(|sum| sum as f64 / wide.len() as f64);
        let bytes = recoder.table_bytes();
        let name = format!("{name}: {additions:.1} of {digits:.1} digits, {bytes} bytes");
        race.add(name, timed.len(), move || {
            for &value in timed {
                black_box(recoder.encode(value, &mut buffer).expect("256 bits"));
            }
        });
    }
    race.finish();
}

/// Random integers of up to 255 bits, each as itself and as `group` wants it.
///
/// `group` reads a scalar's bytes as little-endian, which those of `k256` are not, and it loses a
/// carry out of the 256th bit.
fn scalar_pairs<F: PrimeField>(count: usize) -> Vec<(F, F)> {
    let mut rng = Rng::with_seed(5);
    let random = || {
        let mut bytes = F::Repr::default();
        rng.fill(bytes.as_mut());
        bytes.as_mut()[31] >>= 1;
        let append = |sum: F, &byte: &u8| sum * F::from(256) + F::from(byte.into());
        let integer = bytes.as_ref().iter().rev().fold(F::ZERO, append);
        Option::from(F::from_repr(bytes)).map(|read_by_group| (integer, read_by_group))
    };
    let pairs = std::iter::repeat_with(random).flatten();
    pairs.take(count).collect()
}

/// Enough scalars for their weights to average out.
const PRODUCTS: usize = 48;
const ROUNDS: usize = 12;

/// A way to fill a table and to multiply by the scalar with a given index, and the best times so far.
///
/// The methods differ by a few percent, and a round of all scalars is rarely undisturbed. So they
/// take turns at every product, and this keeps the best time of each, which a [`Race`] does not.
struct Method<'a, G> {
    name: &'a str,
    fill: Box<dyn FnMut() + 'a>,
    multiply: Box<dyn Fn(usize) -> G + 'a>,
    fill_time: f64,
    product_times: [f64; PRODUCTS],
}

impl<'a, G> Method<'a, G> {
    fn new(name: &'a str, fill: impl FnMut() + 'a, multiply: impl Fn(usize) -> G + 'a) -> Self {
        Self {
            name,
            fill: Box::new(fill),
            multiply: Box::new(multiply),
            fill_time: f64::MAX,
            product_times: [f64::MAX; PRODUCTS],
        }
    }

    fn run(&mut self, index: usize) -> G {
        let start = Instant::now();
        (self.fill)();
        let filled = Instant::now();
        let product = black_box((self.multiply)(index));
        let best = &mut self.product_times[index];
        *best = best.min(filled.elapsed().as_secs_f64() * 1e6);
        self.fill_time = self.fill_time.min((filled - start).as_secs_f64() * 1e6);
        product
    }

    fn product_time(&self) -> f64 {
        self.product_times.iter().sum::<f64>() / PRODUCTS as f64
    }

    /// The number of products of one point from which this stays the faster, with its table.
    fn pays_against(&self, other: &Self) -> String {
        match other.product_time() - self.product_time() {
            0.0 => String::new(),
            ..0.0 => "never".into(),
            saved => format!(
                "{}",
                ((self.fill_time - other.fill_time) / saved).ceil().max(1.0)
            ),
        }
    }
}

fn multiply<const WINDOW: usize, G: Group>(curve: &str, own: Own<G>, recoders: &[Entry]) {
    let pairs = &scalar_pairs::<G::Scalar>(PRODUCTS);
    let point = G::generator() * pairs[0].0.square();
    let base = WnafBase::<G, WINDOW>::new(point);
    let mut methods = vec![Method::new(
        "group: WnafBase * WnafScalar",
        || drop(black_box(WnafBase::<G, WINDOW>::new(black_box(point)))),
        |index| &base * &WnafScalar::new(&pairs[index].1),
    )];
    for (name, recoder) in recoders {
        let fill = move |table: &mut [G]| {
            let filled = recoder.precompute_multiples_group(black_box(&point), table);
            black_box(filled.expect("enough room"));
        };
        let mut table = vec![G::identity(); recoder.stored_points()];
        fill(&mut table);
        let mut spare = table.clone();
        let multiply = move |index: usize| {
            let product = recoder.multiply_by_doubling_group(&pairs[index].0, &table);
            product.expect("256 bits")
        };
        methods.push(Method::new(name, move || fill(&mut spare), multiply));
    }
    let own = move |index: usize| own(point, &pairs[index].0);
    methods.push(Method::new("the curve's own", || (), own));
    for index in (0..PRODUCTS).cycle().take(ROUNDS * PRODUCTS) {
        let mut expected = None;
        for method in &mut methods {
            let product = method.run(index);
            assert!(
                product == *expected.get_or_insert(product),
                "{}",
                method.name
            );
        }
    }
    println!("\n{curve}, as for window {WINDOW}: µs, and the products from which it pays");
    let row = |name: &str, [table, product, against_group, against_window]: [&str; 4]| {
        println!("  {name:<30} {table:>8} {product:>8} {against_group:>14} {against_window:>14}");
    };
    row("", ["table", "product", "against group", "against w-NAF"]);
    for method in &methods {
        let [table, product] =
            [method.fill_time, method.product_time()].map(|it| format!("{it:.1}"));
        let [group, window] = [0, 1].map(|other| method.pays_against(&methods[other]));
        row(method.name, [&table, &product, &group, &window]);
    }
}
