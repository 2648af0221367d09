//! The one choice of an engine, a shortcut and a decoder.
//!
//! A new engine takes a folder in [`crate::engines`], a line in `engines!` and an arm in
//! [`Strategy::choose`].

use super::shortcut::Shortcut;
use crate::arithmetic::buffer::from;
use crate::arithmetic::chunks::{ChunkShape, Chunks};
use crate::arithmetic::min;
use crate::engines::blocks::{self, ByBlocks};
use crate::engines::carries::{Binary, SecondPass};
use crate::engines::lanes::{ByAutomaton, ByVectors};
use crate::engines::search::Search;
use crate::engines::survivors::BySieve;
use crate::engines::thresholds::{BothEnds, FromTheTop, Shape};
use crate::engines::window::{Naf, Window};
use crate::engines::{StackLens, Width};
use crate::format::digit_set::NAF_WIDTH;
use crate::format::v2::Blocks;
use crate::format::{Digits, Form, Method, Sequence, SystemParts, Thresholds};

/// Defines [`AnyEngine`], and `on_engine!(any, engine => expression)`, which has a copy of the
/// expression for each type of engine.
macro_rules! engines {
    ($($name:ident($type:ty),)*) => {
        /// One of the types that implement [`Engine`](crate::engines::Engine).
        #[derive(Clone, Copy, Debug)]
        pub(super) enum AnyEngine<'a> {
            $($name($type),)*
        }

        macro_rules! on_engine {
            ($any:expr, $engine:ident => $expression:expr) => {
                match &$any {
                    $(AnyEngine::$name($engine) => $expression,)*
                }
            };
        }
        pub(super) use on_engine;
    };
}

engines! {
    Search(Search<'a>),
    Naf(Naf),
    Window(Window),
    Binary(Binary<'a>),
    SecondPass(SecondPass<'a>),
    BySieve(BySieve<'a>),
}

/// The most stack that is spent on speed: half of what the main thread has on Windows and in
/// WebAssembly. A shortcut that needs more gives up, and its engine needs far less.
const MAX_SHORTCUT_STACK: usize = 512_usize.saturating_mul(1 << 10);

/// How a recoder finds the value of a word.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Decoder<'a> {
    /// By shifts, in base 2. The engines that go with it need no terms either.
    Binary,
    /// A digit at a time.
    Terms,
    /// Up to 32 digits at a time, and as [`Terms`](Self::Terms) where that gives up.
    Chunks(Chunks<'a>),
}

/// What serves the calls of one system or one recoder. It refers to no table that those do not read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy<'a> {
    pub(super) shortcut: Shortcut<'a>,
    pub(super) engine: AnyEngine<'a>,
    pub(crate) decoder: Decoder<'a>,
    /// The buffers that the shortcut and the engine take from the stack.
    pub(super) shortcut_stack: StackLens,
    pub(super) engine_stack: StackLens,
}

impl<'a> Strategy<'a> {
    /// The strategy for the integers of a recoder of this `width`, or without one, for words.
    pub(crate) const fn choose(parts: &SystemParts<'a>, width: Option<&Width<'a>>) -> Self {
        let for_words = Width::without_tables(0, true);
        let (is_for_words, width) = match width {
            Some(width) => (false, width),
            None => (true, &for_words),
        };
        let (engine, shortcut, decoder) = match parts.method {
            Method::Form(form, blocks, thresholds) => (
                AnyEngine::Search(Search::new(form, parts.digits, width)),
                if is_for_words {
                    shortcut_for_words(form, blocks)
                } else {
                    shortcut_for_integers(&parts.sequence, blocks, thresholds, width)
                },
                Decoder::Terms,
            ),
            Method::Sieve(form, sieve) => (
                AnyEngine::BySieve(BySieve::new(form, sieve, width)),
                Shortcut::None,
                Decoder::Terms,
            ),
            Method::Naf if width.is_fast => (AnyEngine::Naf(Naf), Shortcut::None, Decoder::Binary),
            Method::Naf => (
                AnyEngine::Window(Window::new(NAF_WIDTH)),
                Shortcut::None,
                Decoder::Binary,
            ),
            Method::Window(window) => (
                AnyEngine::Window(Window::new(window)),
                Shortcut::None,
                Decoder::Binary,
            ),
            Method::Binary(carries) => (
                AnyEngine::Binary(Binary(carries)),
                Shortcut::None,
                Decoder::Binary,
            ),
            Method::FastBinary(carries, automaton) => (
                AnyEngine::Binary(Binary(carries)),
                match automaton {
                    Some(automaton) => Shortcut::Automaton(ByAutomaton::new(&carries, automaton)),
                    None => Shortcut::Vectors(ByVectors::new(&carries)),
                },
                Decoder::Binary,
            ),
            Method::SecondPass(form, carries) => (
                AnyEngine::SecondPass(SecondPass {
                    search: Search::new(form, Digits::RANGE, width),
                    carries,
                }),
                Shortcut::None,
                Decoder::Terms,
            ),
        };
        if !width.is_fast {
            return Self::new(Shortcut::None, engine, decoder, width.bits);
        }
        let decoder = fast_decoder(decoder, &parts.sequence, width, shortcut.rows_len(width));
        Self::new(shortcut, engine, decoder, width.bits)
    }

    /// The same for `const_encode!`, where a buffer costs nothing and a step costs much. A shortcut
    /// that needs no tables then serves the compact layout too.
    pub(crate) const fn for_constants(mut self) -> Self {
        if let (Shortcut::None, AnyEngine::Binary(Binary(carries))) = (&self.shortcut, &self.engine)
        {
            self.shortcut = Shortcut::Vectors(ByVectors::new(carries));
        }
        self
    }

    /// The engine, if it is the pass.
    #[inline(always)]
    pub(crate) const fn by_sieve(&self) -> Option<&BySieve<'a>> {
        match &self.engine {
            AnyEngine::BySieve(engine) => Some(engine),
            _ => None,
        }
    }

    /// Whether the engine makes use of a buffer that is longer than it asks for.
    #[inline(always)]
    pub(crate) const fn takes_more_room(&self) -> bool {
        self.by_sieve().is_some()
    }

    const fn new(
        shortcut: Shortcut<'a>,
        engine: AnyEngine<'a>,
        decoder: Decoder<'a>,
        bits: u32,
    ) -> Self {
        let [mut shortcut_stack, mut engine_stack] = [StackLens([0; StackLens::SIZES]); 2];
        let mut size = 0;
        while size < StackLens::SIZES {
            let bits = StackLens::bits(size, bits);
            shortcut_stack.0[size] = min(shortcut.buffer_len(bits), MAX_SHORTCUT_STACK);
            engine_stack.0[size] = on_engine!(engine, it => it.buffer_len(bits));
            size += 1;
        }
        Self {
            shortcut,
            engine,
            decoder,
            shortcut_stack,
            engine_stack,
        }
    }
}

const fn shortcut_for_words<'a>(form: Form<'a>, blocks: Option<Blocks<'a>>) -> Shortcut<'a> {
    match blocks {
        Some(blocks) => Shortcut::WordsByBlocks(blocks::Words { form, blocks }),
        None => Shortcut::None,
    }
}

/// The fastest that the tables allow.
const fn shortcut_for_integers<'a>(
    sequence: &Sequence<'a>,
    blocks: Option<Blocks<'a>>,
    thresholds: Option<Thresholds<'a>>,
    width: &Width<'a>,
) -> Shortcut<'a> {
    match (thresholds, blocks) {
        _ if !width.is_fast => Shortcut::None,
        (Some(tables), _) => match Shape::new(sequence, &tables, width.bits) {
            Some(shape) => Shortcut::BothEnds(BothEnds::new(&tables, shape, width)),
            None => Shortcut::FromTheTop(FromTheTop::new(tables, sequence.recurrence.len(), width)),
        },
        (None, Some(blocks)) => Shortcut::ByBlocks(ByBlocks::new(blocks, width)),
        (None, None) => Shortcut::None,
    }
}

/// The decoder in the fast layout. Its rows come after the first `skipped`, which are the shortcut's.
const fn fast_decoder<'a>(
    plain: Decoder<'a>,
    sequence: &Sequence<'_>,
    width: &Width<'a>,
    skipped: usize,
) -> Decoder<'a> {
    let (degree, extra) = (sequence.recurrence.len(), sequence.extra_terms);
    match (
        plain,
        ChunkShape::new(
            width.chunk_length,
            degree,
            extra,
            width.bits,
            width.terms.len,
        ),
    ) {
        (Decoder::Terms, Some(shape)) => {
            Decoder::Chunks(Chunks::new(shape, from(width.rows, skipped)))
        }
        _ => plain,
    }
}
