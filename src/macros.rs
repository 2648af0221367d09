//! The macros. Each passes `$crate` on, so that it works under any name of this crate.

/// Builds the [`Automaton`](crate::Automaton) of a real Pisot base at compile time.
///
/// The result is an expression for a `const` or `static`. The base is a polynomial in any one
/// variable, an equation, a list of coefficients, a recurrence, a quadratic surd or a name, bare or
/// in a string.
///
/// ```
/// use minweight::{Automaton, Rejection, Word, pisot_automaton};
///
/// static GOLDEN: Automaton = pisot_automaton!(x^2 = x + 1);
///
/// // Recognize: a slice, in a constant, or digit by digit.
/// const _: () = assert!(GOLDEN.is_minimal(&[1, 0, 0, 1]));
/// assert_eq!(GOLDEN.check(&[1, 0, 0, 1, 1]), Err(Rejection::Heavy { index: 4 }));
/// let mut stream = GOLDEN.stream();
/// assert!(stream.push(1).is_ok());
/// assert!(stream.push(-1).is_err());
///
/// // Normalize any digits: 2 = β² − 1/β.
/// let mut buffer = [0; GOLDEN.buffer_len(4)];
/// assert_eq!(GOLDEN.normalize(&[2], &mut buffer)?, Word::new(&[1, 0, 0, -1], -1));
/// assert_eq!(GOLDEN.least_weight(&[1, 1, 1], &mut buffer)?, 2);
///
/// // Add and subtract: 1 + 0.1 = 10.
/// let tenth = Word::new(&[1], -1);
/// assert_eq!(GOLDEN.add(&[1], tenth, &mut buffer)?, Word::new(&[1], 1));
/// assert_eq!(GOLDEN.sub(&[1], tenth, &mut buffer)?, Word::new(&[1], -2));
/// # Ok::<(), minweight::Error>(())
/// ```
///
/// # Options
///
/// | option | meaning |
/// | --- | --- |
/// | `max_digit = 2` | Recognize words over `-2..=2`. The default is the least alphabet that works; `full` is every digit that occurs in a minimal expansion. |
/// | `alphabet = [-1, 0, 1, 3]` | Any set of digits with 0, also as `-2..=2` or `"0,±1,±13"`. Minimal then means minimal among the words over this set. |
/// | `weight = hamming` | Count the non-zero digits. The default, `absolute`, sums their absolute values. |
/// | `window = 4` | In base 2: the odd digits below 2³, the Hamming weight and the w-NAF. |
/// | `avoid = ["11", [1, -1]]` | The normal form avoids these factors and their opposites. The generator proves that this gives one minimal word per value. |
/// | `opposites = false` | Avoid only the factors themselves. |
/// | `layout = compact` | The smallest tables and code, in place of `fast`. |
/// | `method = search` | Give a [`Searcher`](crate::Searcher), which has the same normal forms and needs no automata. |
/// | `budget = 10` | Allow ten times the default work. |
/// | `recognizer_only` | Give a [`Recognizer`](crate::Recognizer), without the normalizer's tables. |
///
/// ```
/// use minweight::{Automaton, Recognizer, pisot_automaton};
///
/// const SMALL: Recognizer = pisot_automaton!(golden, max_digit = full, layout = compact, recognizer_only);
/// assert!(SMALL.is_minimal(&[2]));
///
/// static OTHER: Automaton = pisot_automaton!("x² − x − 1", avoid = ["11", "101", "1-1", "10-1", "100-1"]);
/// let mut buffer = [0; OTHER.buffer_len(4)];
/// assert_eq!(OTHER.normalize(&[1, 0, 0, -1], &mut buffer)?.digits, [1, 0, 0, 1]);
/// # Ok::<(), minweight::Error>(())
/// ```
///
/// The automata of most bases are over budget. A searcher does without them:
///
/// ```
/// use minweight::{Searcher, Word, pisot_automaton};
///
/// static HARD: Searcher = pisot_automaton!(x^4 - x^3 - 1, method = search);
/// let mut buffer = [0; HARD.buffer_len(4)];
/// assert_eq!(HARD.add(&[1, 0, 0, 0], &[1], &mut buffer)?, Word::new(&[1], 4));
/// assert!(HARD.is_minimal(&[2], &mut buffer)?);
/// # Ok::<(), minweight::Error>(())
/// ```
#[macro_export]
macro_rules! pisot_automaton {
    ($($input:tt)*) => {
        $crate::__macros::automaton!([$crate] $($input)*)
    };
}

/// Builds the [`System`](crate::System) of a Pisot recurrence at compile time.
///
/// It takes the options of [`pisot_automaton!`], and two more:
///
/// | option | meaning |
/// | --- | --- |
/// | `start = [2, 1]` | The first terms. The default gives the paper's F, T and S, and for other bases the start of their greedy system. |
/// | `allow_at_end = ["101"]` | Those of the factors to `avoid` that may be the last digits. |
///
/// A system works on words. [`recoder!`](crate::recoder) adds its terms up to a width, for integers.
/// With `method = search` it is a [`SystemSearcher`](crate::SystemSearcher), which `recoder!` takes too.
///
/// ```
/// use minweight::{ByteOrder, Error, Recoder, Scalar256, System, pisot_system, recoder};
///
/// static LUCAS: System = pisot_system!(x^2 - x - 1, start = [2, 1]); // 2, 1, 3, 4, 7, 11, 18, …
/// static RECODER: Recoder = recoder!(LUCAS, bits = 256);
///
/// let mut buffer = [0; RECODER.buffer_len()];
/// assert_eq!(RECODER.encode(17, &mut buffer)?, [1, 0, 0, 0, 0, -1, 0]);
/// assert!(RECODER.sparse(17)?.eq([(6, 1), (1, -1)]));
/// assert_eq!(RECODER.weight(17)?, 2);
/// assert_eq!(LUCAS.normalize(&[1, 1, 0], &mut buffer)?, [1, 0, 0, 0]);
///
/// let scalar = Scalar256::from_bytes(&[0xff; 32], ByteOrder::BigEndian)?;
/// let digits = RECODER.encode(scalar, &mut buffer)?;
/// assert_eq!(RECODER.decode(digits), Ok(scalar));
/// assert_eq!(RECODER.decode::<u128>(digits), Err(Error::Overflow));
///
/// // Multiply in any group; here, the integers.
/// static NARROW: Recoder = recoder!(LUCAS, bits = 16, layout = compact);
/// let mut table = [0_i64; NARROW.max_digits()];
/// let multiples = NARROW.precompute(&7, &0, &mut table)?;
/// assert_eq!(NARROW.multiply(1000_u16, multiples, 0_i64)?, 7000);
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! pisot_system {
    ($($input:tt)*) => {
        $crate::__macros::system!([$crate] $($input)*)
    };
}
