//! Answers by the runtime's pass through a sieve, for complete alphabets whose tables are out of reach.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use minweight_runtime::Error::{BufferOutgrown, BufferTooShort, Overflow};
use num_bigint::BigInt;

use super::question::{Question, by_bits, shifted};
use super::verdict::heavy_factor;
use crate::meter::{Allowance, Meter};
use crate::tables::SearchTables;
use crate::{Error, Expansion, Numeration};

/// The steps charged for each survivor at each place.
const STEPS_PER_SURVIVOR: usize = 16;

/// The steps of a sieve, for each step of the budget.
const SIEVE_FACTOR: u64 = 5;

const OF_SYSTEM: &str = "the tables are those of a system";
const TOO_LONG: Error = Error::NotApplicable("the pass takes at most 2^25 places");
const TOO_WIDE: Error =
    Error::NotApplicable("the pass cannot take digits this large over so wide an alphabet");

/// Hears the number of survivors after each place, and says whether to go on.
type Watch<'w> = &'w mut dyn FnMut(usize) -> bool;

/// What a sieve may cost where the code is optimized, scaled from `allowance`. Its inner loops gain
/// more from that than those of the automata, and the widest cubic needs it.
pub(crate) fn for_sieve(allowance: &Allowance) -> Allowance {
    let mut budget = allowance.budget;
    budget.steps = budget.steps.saturating_mul(SIEVE_FACTOR);
    allowance.with(budget)
}

#[derive(Debug)]
pub(crate) struct Sieved {
    tables: SearchTables,
    is_system: bool,
    allowance: Allowance,
    /// The steps of all passes so far.
    spent: AtomicU64,
}

impl Sieved {
    /// Builds the sieve within `building`. Each question then has `allowance`.
    pub(crate) fn new(
        numeration: &Numeration,
        building: Allowance,
        allowance: Allowance,
    ) -> Result<Self, Error> {
        let copy = numeration.with_allowance(building);
        Ok(Self {
            tables: copy.search_tables()?.clone(),
            is_system: numeration.sequence().is_some(),
            allowance,
            spent: AtomicU64::new(0),
        })
    }

    pub(crate) fn meter(&self) -> Meter<'_> {
        self.allowance.meter("the pass through the sieve")
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    /// Whether a word over the alphabet is minimal.
    pub(super) fn is_minimal(&self, digits: &[i8]) -> Result<bool, Error> {
        Ok(!self.is_heavy(digits, 0..digits.len(), &mut self.meter())?)
    }

    /// The first heavy factor of a word over the alphabet.
    pub(super) fn heavy_factor(&self, digits: &[i8]) -> Result<Option<Range<usize>>, Error> {
        let meter = &mut self.meter();
        heavy_factor(digits.len(), |factor| self.is_heavy(digits, factor, meter))
    }

    /// Whether a factor is heavy at its place, with zeros around it.
    fn is_heavy(
        &self,
        digits: &[i8],
        factor: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let mut word = Expansion::new(digits[factor.clone()].to_vec(), 0);
        if self.is_system {
            word.digits.resize(digits.len() - factor.start, 0);
        }
        Ok(self.normalize_narrow(&word.digits, meter)?.weight() < word.weight())
    }

    pub(super) fn normalize(&self, question: &Question<'_>) -> Result<Expansion, Error> {
        let meter = &mut self.meter();
        match question {
            Question::Narrow(digits) => self.normalize_narrow(digits, meter),
            Question::Wide(digits) => by_bits(digits, |a, b| self.add(a, b, meter)),
            Question::Integer(value) => self.encode(value, meter),
        }
    }

    pub(crate) fn normalize_narrow(
        &self,
        digits: &[i8],
        meter: &mut Meter<'_>,
    ) -> Result<Expansion, Error> {
        let Some(searcher) = self.tables.searcher() else {
            let searcher = self.tables.system_searcher().expect(OF_SYSTEM);
            return self.pass(meter, |buffer, watch| {
                let digits = searcher.__normalize_watched(digits, buffer, watch)?;
                Ok(Expansion::new(digits.to_vec(), 0))
            });
        };
        self.pass(meter, |buffer, watch| {
            Ok(searcher.__normalize_watched(digits, buffer, watch)?.into())
        })
    }

    fn encode(&self, value: &BigInt, meter: &mut Meter<'_>) -> Result<Expansion, Error> {
        let searcher = self.tables.system_searcher().expect(OF_SYSTEM);
        self.pass(meter, |buffer, watch| {
            let digits = searcher.__encode_watched(value, buffer, watch)?;
            Ok(Expansion::new(digits.to_vec(), 0))
        })
    }

    /// The normal form of a sum in a real base.
    fn add(&self, a: &Expansion, b: &Expansion, meter: &mut Meter<'_>) -> Result<Expansion, Error> {
        let (exponent, mut sum) = (a.exponent.min(b.exponent), Vec::<i8>::new());
        for word in [a, b] {
            let last = (word.exponent - exponent) as usize;
            sum.resize(sum.len().max(last + word.digits.len()), 0);
            for (total, &digit) in sum[last..].iter_mut().zip(word.digits.iter().rev()) {
                *total = total.checked_add(digit).ok_or(TOO_WIDE)?;
            }
        }
        sum.reverse();
        let form = self.normalize_narrow(&sum, meter)?;
        Ok(shifted(form, exponent))
    }

    /// Makes one `call` of the runtime, in a buffer that is lengthened until the survivors fit.
    fn pass(
        &self,
        meter: &mut Meter<'_>,
        call: impl Fn(&mut [i8], Watch<'_>) -> Result<Expansion, minweight_runtime::Error>,
    ) -> Result<Expansion, Error> {
        // An empty buffer is refused with the length that is needed.
        let (mut length, held) = (0, meter.held());
        loop {
            meter.hold(length)?;
            let (before, mut charged) = (meter.steps(), Ok(()));
            let answer = call(&mut vec![0; length], &mut |survivors| {
                charged = meter.spend(Meter::LOOKUP + STEPS_PER_SURVIVOR * survivors);
                charged.is_ok()
            });
            self.spent.fetch_add(meter.steps() - before, Relaxed);
            meter.release_to(held);
            charged?;
            length = match answer {
                Err(BufferTooShort { needed }) => needed,
                Err(BufferOutgrown) => length.saturating_mul(2),
                Err(Overflow) => return Err(TOO_LONG),
                answer => return Ok(answer.expect("a sieve accepts every normal form")),
            };
        }
    }
}
