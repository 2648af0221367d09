//! The fixed limits: those that no budget lifts.
//!
//! [`Error::Limit`] holds the message alone, and programs match on that shape. So each limit keeps its
//! message in a `static` of its own, and [`Error::limit`] asks which of those the error refers to.
//! The wording decides nothing.

use std::{ptr, str};

use super::Error;

/// The part of a request that can be changed to stay within a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The polynomial.
    Base,
    /// The start terms.
    Start,
    /// The factors to avoid.
    Factors,
    /// What decides the normal form: the factors, the alphabet, or else the polynomial.
    Form,
    /// What decides the size of the tables' numbers: the start terms, the alphabet, or else the
    /// polynomial.
    Tables,
    /// The word, number or length in a single question.
    Question,
}

macro_rules! limits {
    ($($name:ident, $cause:ident, $message:literal;)*) => {
        /// A fixed limit that a request went past.
        ///
        /// ```
        /// use minweight_gen::{Config, Limit};
        ///
        /// let refusal = Config::parse("golden")?.start([1, 2_000_000]).resolve().unwrap_err();
        /// assert_eq!(refusal.limit(), Some(Limit::StartTerm));
        /// # Ok::<(), minweight_gen::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Limit {
            $(#[doc = concat!("Reported as: ", $message, ".")] $name,)*
        }

        impl Limit {
            const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) const fn cause(self) -> Cause {
                match self {
                    $(Self::$name => Cause::$cause,)*
                }
            }

            /// The bytes of the message. Unlike a literal's, a `static`'s have one address, which no
            /// other `static` shares.
            const fn message(self) -> &'static [u8] {
                match self {
                    $(Self::$name => {
                        static BYTES: [u8; $message.len()] =
                            *$message.as_bytes().first_chunk().unwrap();
                        &BYTES
                    })*
                }
            }
        }
    };
}

limits! {
    CarrySize, Base,
        "the carries of this base do not fit 64 bits";
    Conjugates, Base,
        "the conjugates of this base cannot be separated from the unit circle in double \
         precision";
    CloseRoots, Base,
        "the roots of this base are too close to each other for double precision";
    CarryCount, Base,
        "this base has too many carries to number";
    RivalCount, Base,
        "this base has too many rivals to number";
    NormalizerDegree, Base,
        "a normalizer's base has degree 12 at most";
    NormalizerPrecision, Tables,
        "the normalizer's 32-bit arithmetic is too coarse for this base; a recognizer alone may work";
    FormEdges, Form,
        "the normal form's automaton has more than 65,534 edges; a recognizer alone may work";
    FactorDigits, Factors,
        "the factors have more than 10,000 digits";
    SlowTerms, Start,
        "these terms take too long to start growing";
    EarlyTerms, Start,
        "the first terms of this system exceed 2^52";
    ExtraTerms, Start,
        "at most 16 start terms beyond the degree may break the recurrence";
    StartTerm, Start,
        "a start term is at most 1,000,000";
    SearchTerms, Start,
        "the first terms of this system are too large to search";
    IntegerBits, Question,
        "an integer to encode has 131,072 bits at most";
    DecodedBits, Question,
        "this word is too long to decode: its terms pass 131,072 bits";
    WordCarrySize, Question,
        "the carries of this word do not fit 64 bits";
    DigitBits, Question,
        "a digit in a real base has 4,096 bits at most, and the bits of the largest times \
         the length of the word are 2^27 at most";
    Exponent, Question,
        "an exponent is 2^62 at most in size";
    ListedPlaces, Question,
        "expansions are listed and counted up to 100,000 places";
    ExpandedDigits, Question,
        "an expansion has at most 100,000 digits";
    FractionBits, Question,
        "the numerator and the denominator have at most 131,072 bits each";
    ForbiddenLength, Question,
        "forbidden factors are listed up to a length of at most 1,000";
    ForbiddenDigits, Question,
        "the forbidden factors up to this length have more than ten million digits: \
         ask for shorter ones";
    CloseCosts, Question,
        "the costs of two of these systems are too close to tell which is the cheaper";
    SingularChain, Question,
        "the equations of the Markov chain are singular modulo every prime tried";
    TransducerSize, Question,
        "the transitions of the transducer outgrow 32 bits";
    RecodingCarries, Form,
        "recoding over a digit set without its automaton takes at most 8,192 carries, and no \
         automaton was found within the budget: use smaller digits";
    GreedyDigit, Start,
        "the greedy digits of an integer are 127 at most, so a term is at most 128 times the one \
         before";
    NearestPlaces, Question,
        "the nearest word is sought over 100,000 places at most: give a lowest place";
    LowestPlace, Question,
        "a lowest place is 100,000 at most in size";
    FollowedPlaces, Question,
        "the digits of a number are followed for 2^24 places at most, in search of a period or of \
         what decides between two digits";
    Memory, Base,
        "out of memory: this process cannot get as much as the budget allows";
    SearcherBase, Base,
        "the search in an integer system needs terms that come to grow by a factor below 126";
}

impl Limit {
    /// The refusal for going past this limit.
    pub(crate) const fn error(self) -> Error {
        match str::from_utf8(self.message()) {
            Ok(message) => Error::Limit(message),
            Err(_) => panic!("a message is the bytes of a string"),
        }
    }
}

impl Error {
    /// The fixed limit that was reached, if this is an [`Error::Limit`] from the generator.
    #[must_use]
    pub fn limit(&self) -> Option<Limit> {
        let Self::Limit(message) = self else {
            return None;
        };
        let mut limits = Limit::ALL.iter().copied();
        limits.find(|limit| ptr::eq(limit.message(), message.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_is_found_again_from_its_error() {
        for &limit in Limit::ALL {
            assert_eq!(limit.error().limit(), Some(limit));
        }
    }

    #[test]
    fn the_same_words_from_elsewhere_are_no_limit() {
        let copy = Limit::StartTerm.error().to_string().leak();
        assert_eq!(Error::Limit(copy).limit(), None);
    }
}
