//! The procedural macros behind `minweight::pisot_automaton!` and `minweight::pisot_system!`.
//!
//! Use them through the `minweight` crate, which documents them and tells them its own name.

use proc_macro::TokenStream;

/// The implementation of `minweight::pisot_automaton!`.
#[proc_macro]
pub fn automaton(input: TokenStream) -> TokenStream {
    minweight_gen::macros::expand(input.into(), false).into()
}

/// The implementation of `minweight::pisot_system!`.
#[proc_macro]
pub fn system(input: TokenStream) -> TokenStream {
    minweight_gen::macros::expand(input.into(), true).into()
}
