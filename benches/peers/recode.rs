//! Integer recoding against `fibonacci_codec`, the w-NAF of `group` and the NAF by bit operations.

use std::hint::black_box;

use fastrand::Rng;
use fibonacci_codec::EncodeOne;
use group::WnafScalar;
use group::ff::PrimeField;
use minweight::{FIBONACCI_SYSTEM, PLASTIC_SYSTEM, Recoder, Scalar256, pisot_system, recoder};

use crate::naf;
use crate::race::Race;

/// Too many for a branch predictor to learn.
const COUNT: usize = 4096;

static F64: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 64);
static F64_COMPACT: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 64, layout = compact);
pub static F256: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 256);
pub static S256: Recoder = recoder!(PLASTIC_SYSTEM, bits = 256);
static S256_COMPACT: Recoder = recoder!(PLASTIC_SYSTEM, bits = 256, layout = compact);
static NAF256: Recoder = recoder!(pisot_system!(2), bits = 256);

pub fn random_scalars(count: usize) -> Vec<k256::Scalar> {
    let mut rng = Rng::with_seed(3);
    let random = || {
        let mut bytes = [0; 32];
        rng.fill(&mut bytes);
        Option::from(k256::Scalar::from_repr(bytes.into()))
    };
    std::iter::repeat_with(random)
        .flatten()
        .take(count)
        .collect()
}

/// Enters `$recoder` as a constant, as a user's code would name it.
macro_rules! enter {
    ($race:ident, $name:expr, $recoder:ident, $values:expr) => {
        $race.add($name, $values.len(), || {
            let mut buffer = [0; $recoder.buffer_len()];
            for &value in &$values {
                black_box($recoder.encode(value, &mut buffer).expect("wide enough"));
            }
        })
    };
}

/// Enters G, the peer of every job on 256 bits.
pub fn enter_group<'a>(race: &mut Race<'a>, scalars: &'a [k256::Scalar]) {
    race.add(
        "G: group's WnafScalar, window 2",
        scalars.len(),
        move || {
            for scalar in scalars {
                black_box(WnafScalar::<_, 2>::new(scalar));
            }
        },
    );
}

pub fn run() {
    let mut rng = Rng::with_seed(4);
    let integers: Vec<u64> = (0..COUNT).map(|_| rng.u64(1..)).collect();
    let mut bits = 1_u64.fib_encode().expect("1 is positive");
    let mut race = Race::new("u64 to Fibonacci digits, per integer");
    race.add(
        "fibonacci_codec (unsigned), into a reused vector",
        COUNT,
        || {
            for &value in &integers {
                bits.truncate(0);
                value.fib_encode_mut(&mut bits).expect("it is positive");
                black_box(&bits);
            }
        },
    );
    enter!(race, "encode", F64, integers);
    enter!(race, "encode, compact layout", F64_COMPACT, integers);
    race.finish();

    let scalars = random_scalars(COUNT / 4);
    let convert = |scalar| Scalar256::from_field(scalar).expect("256 bits");
    let wide: Vec<Scalar256> = scalars.iter().map(convert).collect();
    let mut word = vec![0; 600];
    (word[0], word[599]) = (1, 1);
    let light: [Scalar256; 256] = [S256.decode(&word).expect("256 bits"); 256];
    let (mut digits, mut buffer) = ([0; 257], [0; NAF256.buffer_len()]);
    for value in &wide {
        naf::by_bit_operations(value.magnitude_le_limbs(), &mut digits);
        let ours = NAF256.encode(*value, &mut buffer).expect("256 bits");
        assert!(digits.ends_with(ours), "the peer writes the same digits");
    }
    let mut race = Race::new("256 bits to digits, per scalar");
    enter_group(&mut race, &scalars);
    race.add("the NAF by bit operations", wide.len(), || {
        for value in &wide {
            naf::by_bit_operations(value.magnitude_le_limbs(), &mut digits);
            black_box(&digits);
        }
    });
    enter!(race, "encode in base 2, the NAF", NAF256, wide);
    enter!(race, "encode in F", F256, wide);
    enter!(race, "encode in S", S256, wide);
    enter!(
        race,
        "encode in S, compact layout",
        S256_COMPACT,
        wide[..64]
    );
    for (name, values) in [("random", &wide[..]), ("of weight 2", &light[..])] {
        race.add(format!("sparse in S, {name}"), values.len(), move || {
            for &value in values {
                black_box(&S256.sparse(black_box(value)));
            }
        });
    }
    race.finish();
}
