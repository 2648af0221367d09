//! The tables of a base or system without DFAs: a sieve, packed as a form's DFA is, and the room
//! that its survivors need.

use minweight_runtime::format::v2::{self, MAX_ERROR};
use minweight_runtime::{Layout, SearcherRef, SystemSearcherRef};

use super::CHECKED;
use super::ending::Ending;
use super::form::{Form, PackedForm, TOO_COARSE};
use super::margins::Onset;
use super::system::PackedSystem;
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Places, Ring, Sequence};
use crate::search::{Rules, Sieve};

/// The words that are judged for each unit of the largest digit. Wider alphabets have more short
/// words, and more survivors unless those are judged.
const FAST_EFFORT: usize = 1 << 10;
const COMPACT_EFFORT: usize = 1 << 8;

/// No more words are judged, so that the edges can be numbered.
const MAX_EFFORT: usize = 1 << 15;

/// In a system, the sieve speaks only of terms above about this part of [`MAX_ERROR`], since what
/// the places below are worth is an error of the estimate.
const UNSIEVED_SHARE: f64 = 1.0 / 16.0;

/// The room for survivors with which the samples are tried first.
const FIRST_ROOM: u32 = 16;

/// The samples take about this many survivors times places, but there is always one.
const SAMPLED_STEPS: usize = 1 << 18;
const MAX_SAMPLES: usize = 16;

/// The digits of a sample: as many as it takes the survivors to reach their usual number.
const SAMPLE_DIGITS: usize = 64;

/// The least buffer has room for this many times the survivors that the samples fit in.
const SAFETY_FACTOR: u32 = 2;

/// The steps charged for each survivor at each place.
const STEPS_PER_SURVIVOR: usize = 64;

/// The links for each survivor in a stretch of the trail. A system has room for many more survivors
/// than most places have, for the sake of its last places.
const REAL_LINKS: u8 = 16;
const SYSTEM_LINKS: u8 = 4;

/// What a sieve is made from.
pub(crate) enum Source<'a> {
    /// The factors that lose under these rules, whose overhang is still to be limited.
    Losing { max_digit: i8, greater_wins: bool },
    /// The DFA of a form that avoids factors. Its prefixes need not be the greatest, but the pass never
    /// has two of them to choose from. It takes a state without edges only at the last place. Zeros may
    /// follow any other, so two prefixes with one remainder would give one value two normal forms.
    Form(&'a Dfa),
}

/// The arguments of a [`v2::Sieve`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct PackedSieve {
    pub(crate) max_digits: [i8; 2],
    pub(crate) survivors: u32,
    pub(crate) links: u8,
    pub(crate) unsieved: u16,
    pub(crate) lowest_rough: u16,
    pub(crate) seal: u32,
}

impl PackedSieve {
    const fn tables(self) -> v2::Sieve {
        v2::Sieve::new(self.max_digits, self.survivors, self.links)
            .ending(self.unsieved, self.lowest_rough)
            .sealed(self.seal)
    }
}

/// The owned tables of a [`Searcher`](minweight_runtime::Searcher) or a
/// [`SystemSearcher`](minweight_runtime::SystemSearcher). They are the ones that generated code
/// holds, and the runtime's own code runs on them.
///
/// ```
/// use minweight_gen::Config;
///
/// let numeration = Config::parse("x^4 - x^3 - 1")?.resolve()?;
/// let searcher = numeration.search_tables()?.searcher().unwrap();
/// let mut buffer = vec![0; searcher.buffer_len(4)];
/// let word = searcher.normalize(&[1, 0, 0, 1], &mut buffer).unwrap();
/// assert_eq!((word.digits, word.exponent), (&[1][..], 4));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SearchTables {
    pub(crate) form: PackedForm,
    pub(crate) system: Option<PackedSystem>,
    pub(crate) sieve: PackedSieve,
    states: usize,
}

impl SearchTables {
    pub(crate) fn new(
        places: &Places,
        source: Source<'_>,
        max_digit: i8,
        layout: Layout,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (ring, sequence) = (&places.ring, places.sequence.as_ref());
        let rough = sequence.map_or(Ok(Ending::EXACT), Ending::of_rough_word)?;
        let sieve;
        let (dfa, ending) = match source {
            Source::Form(dfa) => (dfa, rough),
            Source::Losing {
                max_digit,
                greater_wins,
            } => {
                let rules = Rules {
                    max_digit,
                    greater_wins,
                    most_overhang: sequence.map_or(usize::MAX, |it| most_overhang(ring, it)),
                };
                sieve = Sieve::new(ring, rules, effort(max_digit, layout), meter)?;
                let ending =
                    sequence.map(|it| rough.with_unsieved(ring, it, rules, sieve.overhang, meter));
                (&sieve.dfa, ending.transpose()?.unwrap_or(rough))
            }
        };
        debug_assert!((0..dfa.states() as u32).all(|state| dfa.is_accepting(state)));
        let form = Form {
            ending,
            ..Form::new(ring, dfa, meter)?
        };
        let onset = Onset::new(&form, meter)?;
        // The pass finds the end of a word by itself.
        let packed = PackedForm::new(&form, sequence, &onset, || Ok(0))?;
        // The pass turns a carry into an integer at the lowest place that it decides.
        let carried = usize::from(packed.tables().lookahead) + ring.degree();
        let system = sequence.map(|it| PackedSystem::new(&form, it, &onset, carried));
        let system = system.transpose()?;
        let small = |place: usize| u16::try_from(place).map_err(|_| TOO_COARSE);
        let mut sieve = PackedSieve {
            max_digits: [dfa.max_digit(), max_digit],
            survivors: FIRST_ROOM,
            links: sequence.map_or(REAL_LINKS, |_| SYSTEM_LINKS),
            unsieved: small(ending.unsieved)?,
            lowest_rough: small(ending.lowest_rough)?,
            seal: 0,
        };
        let terms = system.as_ref().map(PackedSystem::tables);
        sieve.seal = sieve.tables().checksum(&packed.tables(), terms.as_ref());
        let mut tables = Self {
            form: packed,
            system,
            sieve,
            states: dfa.states(),
        };
        tables.make_room(meter)?;
        Ok(tables)
    }

    /// Widens the room for survivors until some random words fit, and then by the safety factor. No
    /// answer rests on it.
    fn make_room(&mut self, meter: &mut Meter<'_>) -> Result<(), Error> {
        let form = self.form.tables();
        let places = SAMPLE_DIGITS + usize::from(form.left_margin) + usize::from(form.lookahead);
        for seed in 0..MAX_SAMPLES {
            if seed * places * self.sieve.survivors as usize > SAMPLED_STEPS {
                break;
            }
            while !self.fits(&sample(seed), meter)? {
                self.sieve.survivors += self.sieve.survivors / 2;
            }
        }
        self.sieve.survivors *= SAFETY_FACTOR;
        Ok(())
    }

    /// Whether `word` is normalized in the least buffer.
    fn fits(&self, word: &[i8], meter: &mut Meter<'_>) -> Result<bool, Error> {
        let (len, held) = (self.buffer_len(word.len()), meter.held());
        meter.hold(len)?;
        let (buffer, mut spent) = (&mut vec![0; len], Ok(()));
        let watch = &mut |survivors| {
            spent = meter.spend(STEPS_PER_SURVIVOR * survivors);
            spent.is_ok()
        };
        let failure = match (self.searcher(), self.system_searcher()) {
            (Some(it), _) => it.__normalize_watched(word, buffer, watch).err(),
            (_, it) => it
                .expect(CHECKED)
                .__normalize_watched(word, buffer, watch)
                .err(),
        };
        spent?;
        meter.release_to(held);
        match failure {
            None => Ok(true),
            Some(minweight_runtime::Error::BufferOutgrown) => Ok(false),
            Some(error) => unreachable!("a sieve accepts every normal form: {error}"),
        }
    }

    /// The calls that `emit::expression` writes as code.
    fn parts(&self) -> v2::Tables<'_> {
        super::with_form(v2::Tables::EMPTY, Some(&self.form), self.system.as_ref())
    }

    /// The searcher of a real base. Each call checks the tables, so keep the result.
    #[must_use]
    pub fn searcher(&self) -> Option<SearcherRef<'_>> {
        let checked = || SearcherRef::from_sieve(self.parts(), self.sieve.tables());
        self.system.is_none().then(|| checked().expect(CHECKED))
    }

    /// The searcher of an integer system. Each call checks the tables, so keep the result.
    #[must_use]
    pub fn system_searcher(&self) -> Option<SystemSearcherRef<'_>> {
        let checked = || SystemSearcherRef::from_sieve(self.parts(), self.sieve.tables());
        self.system.is_some().then(|| checked().expect(CHECKED))
    }

    /// The states of the sieve.
    #[must_use]
    pub const fn states(&self) -> usize {
        self.states
    }

    /// The size of all tables.
    #[must_use]
    pub fn bytes(&self) -> usize {
        match (self.searcher(), self.system_searcher()) {
            (Some(it), _) => it.table_bytes(),
            (_, it) => it.expect(CHECKED).table_bytes(),
        }
    }

    /// The least buffer length for a word of so many `digits`.
    pub(crate) fn buffer_len(&self, digits: usize) -> usize {
        match (self.searcher(), self.system_searcher()) {
            (Some(it), _) => it.buffer_len(digits),
            (_, it) => it.expect(CHECKED).buffer_len(digits),
        }
    }
}

fn effort(max_digit: i8, layout: Layout) -> usize {
    let per_unit = match layout {
        Layout::Compact => COMPACT_EFFORT,
        _ => FAST_EFFORT,
    };
    (per_unit * max_digit as usize).min(MAX_EFFORT)
}

/// How far after a factor its winner may end in a system.
fn most_overhang(ring: &Ring, sequence: &Sequence) -> usize {
    let first = sequence
        .drift()
        .geometric(sequence.extra_terms())
        .hi()
        .max(1.0);
    let places = ring.places_below(UNSIEVED_SHARE * f64::from(MAX_ERROR) / first);
    places.saturating_sub(1)
}

/// Seeded digits from all of `i8`, by a linear congruential generator with Knuth's constants.
fn sample(seed: usize) -> Vec<i8> {
    let next = |state: &u64| {
        let product = state.wrapping_mul(6_364_136_223_846_793_005);
        Some(product.wrapping_add(1_442_695_040_888_963_407))
    };
    let states = std::iter::successors(Some(seed as u64), next).skip(2);
    let digits = states.map(|state| (state >> (u64::BITS - i8::BITS)) as i8);
    digits.take(SAMPLE_DIGITS).collect()
}
