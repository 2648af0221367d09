//! Numbers, lists and calls as the tokens of constant expressions.
//!
//! [`ToTokens`] would give each number the suffix of its type, and has no form for a list.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

/// Longer byte tables are written as one byte string, which compiles far faster than a list.
const MAX_LISTED_BYTES: usize = 4096;

/// A value that can be written as a constant expression.
pub(super) trait Constant {
    fn append_to(&self, tokens: &mut TokenStream);
}

/// A [`Constant`] for `quote!` to interpolate.
pub(super) struct Quoted<'a>(pub(super) &'a dyn Constant);

impl ToTokens for Quoted<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.append_to(tokens);
    }
}

/// The tokens of `call!(path(a, b))` or `call!(.method(a, b))`, with the values of the arguments.
macro_rules! call {
    (.$method:ident $arguments:tt) => {{
        let call = call!($method $arguments);
        quote::quote!(.#call)
    }};
    ($($path:ident)::+ ($($argument:expr),* $(,)?)) => {{
        let arguments: &[&dyn $crate::emit::constant::Constant] = &[$(&$argument),*];
        let arguments = arguments.iter().copied().map($crate::emit::constant::Quoted);
        quote::quote!($($path)::+(#(#arguments),*))
    }};
}

pub(super) use call;

macro_rules! numbers {
    ($literal:ident: $($type:ty)*) => {$(
        impl Constant for $type {
            fn append_to(&self, tokens: &mut TokenStream) {
                tokens.append(Literal::$literal((*self).into()));
            }
        }
    )*};
}

numbers!(u64_unsuffixed: u8 u16 u32 u64);
numbers!(i64_unsuffixed: i8 i16 i32 i64);

impl Constant for bool {
    fn append_to(&self, tokens: &mut TokenStream) {
        self.to_tokens(tokens);
    }
}

impl<T: Constant> Constant for Option<T> {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Some(value) => call!(Some(*value)),
            None => quote!(None),
        });
    }
}

impl<T: Constant + ?Sized> Constant for &T {
    fn append_to(&self, tokens: &mut TokenStream) {
        (**self).append_to(tokens);
    }
}

/// An expression that is tokens already.
impl Constant for TokenStream {
    fn append_to(&self, tokens: &mut TokenStream) {
        self.to_tokens(tokens);
    }
}

fn array<T: Constant>(entries: &[T]) -> TokenStream {
    let entries = entries.iter().map(|entry| Quoted(entry));
    quote!([#(#entries),*])
}

impl<T: Constant, const N: usize> Constant for [T; N] {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend(array(self));
    }
}

/// A slice is written as a reference to an array.
impl<T: Constant> Constant for [T] {
    fn append_to(&self, tokens: &mut TokenStream) {
        let array = array(self);
        tokens.extend(quote!(&#array));
    }
}

impl<T: Constant> Constant for Vec<T> {
    fn append_to(&self, tokens: &mut TokenStream) {
        self.as_slice().append_to(tokens);
    }
}

/// A table of bytes, as a list or a byte string.
pub(super) struct Bytes<'a>(pub(super) &'a [u8]);

impl Constant for Bytes<'_> {
    fn append_to(&self, tokens: &mut TokenStream) {
        match self.0.len() {
            0..=MAX_LISTED_BYTES => self.0.append_to(tokens),
            _ => tokens.append(Literal::byte_string(self.0)),
        }
    }
}
