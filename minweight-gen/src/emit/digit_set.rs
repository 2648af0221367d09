//! The tables of a digit set as constant expressions. `d` is the runtime's `digit_set::format`.

use minweight_runtime::digit_set::format::Fan;
use proc_macro2::TokenStream;
use quote::quote;

use super::constant::{Bytes, Constant, Quoted, call};
use crate::tables::digit_set::{PackedAutomaton, PackedCarries, PackedEngine};

impl Constant for PackedEngine {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Naf => quote!(d::Engine::NAF),
            Self::Window(width) => call!(d::Engine::window(width)),
            Self::Binary(carries) => call!(d::Engine::binary(carries)),
            Self::FastBinary(carries, automaton) => {
                call!(d::Engine::fast_binary(carries, automaton))
            }
            Self::SecondPass(carries) => call!(d::Engine::second_pass(carries)),
        });
    }
}

impl Constant for PackedCarries {
    fn append_to(&self, tokens: &mut TokenStream) {
        let in_const_block = |fans: &[Fan]| {
            let fans = Quoted(&fans);
            quote!(const { #fans })
        };
        tokens.extend([
            call!(d::Carries::new(
                self.digits,
                self.is_hamming,
                self.nodes,
                self.zero,
                self.headroom,
                in_const_block(&self.fans),
            )),
            call!(.ending(self.extra_terms, in_const_block(&self.ending_fans), self.ends)),
        ]);
    }
}

impl Constant for Fan {
    fn append_to(&self, tokens: &mut TokenStream) {
        let (source, target, difference, len) = self.parts();
        tokens.extend(call!(d::Fan::new(source, target, difference, len)));
    }
}

impl Constant for PackedAutomaton {
    fn append_to(&self, tokens: &mut TokenStream) {
        let (transitions, pairs, rows) = (&self.transitions, &self.pairs, Bytes(&self.rows));
        tokens.extend(call!(d::BitAutomaton::new(transitions, pairs, rows)));
    }
}
