//! Tables as one constant expression.
//!
//! Long tables are written as text and then lexed: in a macro the compiler's optimized lexer does
//! that, far faster than unoptimized code builds tokens.

use std::fmt::Write;

use minweight_runtime::format::{
    BlockTables, Cell, Edge, FormTables, Lookup, RecognizerTables, SystemTables, VERSION,
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::tables::Tables;

/// Longer byte tables are written as one byte string, which compiles far faster than a list.
const MAX_LISTED_BYTES: usize = 4096;

/// The type of [`expression`], below the runtime crate.
pub(super) fn type_name(tables: &Tables) -> TokenStream {
    match (&tables.form, &tables.system) {
        (None, _) => quote!(Recognizer),
        (Some(_), None) => quote!(Automaton),
        (Some(_), Some(_)) => quote!(System),
    }
}

/// A block that checks the format version and the tables, given the path of the runtime crate.
pub(super) fn expression(tables: &Tables, runtime: &TokenStream) -> TokenStream {
    let mut arguments = vec![recognizer(tables.recognizer.tables())];
    arguments.extend(tables.form.as_ref().map(|packed| form(packed.tables())));
    arguments.extend(tables.system.as_ref().map(|packed| system(packed.tables())));
    let (name, version) = (type_name(tables), Literal::u32_unsuffixed(VERSION));
    quote! {{
        use #runtime::format as f;
        #runtime::require_format!(#version);
        f::checked(#runtime::#name::new(#(#arguments),*))
    }}
}

/// A struct literal with the listed fields of `$value`, and then any others.
macro_rules! literal {
    ($name:ident from $value:ident { $($field:ident)* } $($rest:tt)*) => {{
        $(let $field = lex(&$value.$field);)*
        quote!(f::$name { $($field: #$field,)* $($rest)* })
    }};
}

fn recognizer(tables: RecognizerTables<'_>) -> TokenStream {
    let bytes = |table: &[u8]| match table.len() {
        0..=MAX_LISTED_BYTES => lex(&table),
        _ => Literal::byte_string(table).into_token_stream(),
    };
    let (accepting, next) = (bytes(tables.accepting), bytes(tables.next));
    literal!(RecognizerTables from tables { max_digit states stride jumps }
        accepting: #accepting, next: #next)
}

fn form(tables: FormTables<'_>) -> TokenStream {
    let blocks = optional(tables.blocks.map(blocks));
    literal!(FormTables from tables { recurrence lookahead unit left_margin right_margin edges }
        blocks: #blocks)
}

fn blocks(tables: BlockTables<'_>) -> TokenStream {
    let lookup = lookup(tables.lookup);
    literal!(BlockTables from tables { length run accepting scale growth shift lookahead ratio unit }
        lookup: #lookup)
}

fn lookup(tables: Lookup<'_>) -> TokenStream {
    literal!(Lookup from tables { buckets offsets cells })
}

fn system(tables: SystemTables<'_>) -> TokenStream {
    let low_lookup = optional(tables.low_lookup.map(lookup));
    literal!(SystemTables from tables { extra_terms terms tolerance headroom short_len endings turn }
        low_lookup: #low_lookup)
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn lex(value: &impl Source) -> TokenStream {
    let mut text = String::new();
    value.write(&mut text);
    text.parse().expect("tables are written as valid Rust")
}

/// A value that can be written as a constant expression.
trait Source {
    fn write(&self, text: &mut String);
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        impl Source for $type {
            fn write(&self, text: &mut String) {
                let start = text.len() + usize::from(i128::from(*self) < 0);
                write!(text, "{self}").expect("a string can always grow");
                // The underscores that `clippy::unreadable_literal` asks for.
                if text.len() > start + 5 {
                    for position in (start + 1..text.len() - 2).rev().step_by(3) {
                        text.insert(position, '_');
                    }
                }
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 i8 i16 i32 i64);

fn write_list<T: Source>(entries: &[T], text: &mut String) {
    text.push('[');
    for entry in entries {
        entry.write(text);
        text.push(',');
    }
    text.push(']');
}

impl<T: Source> Source for &[T] {
    fn write(&self, text: &mut String) {
        text.push('&');
        write_list(self, text);
    }
}

impl<T: Source, const N: usize> Source for [T; N] {
    fn write(&self, text: &mut String) {
        write_list(self, text);
    }
}

fn write_call(function: &str, arguments: &[&dyn Source], text: &mut String) {
    text.push_str(function);
    text.push('(');
    for argument in arguments {
        argument.write(text);
        text.push(',');
    }
    text.push(')');
}

impl Source for Edge {
    fn write(&self, text: &mut String) {
        let (digit, next, flags, low, high) = self.parts();
        write_call("f::Edge::new", &[&digit, &next, &flags, &low, &high], text);
    }
}

impl Source for Cell {
    fn write(&self, text: &mut String) {
        if *self == Self::UNUSED {
            return text.push_str("f::Cell::UNUSED");
        }
        let arguments: [&dyn Source; 4] = [
            &self.digits,
            &self.coordinates,
            &self.rejected,
            &self.target,
        ];
        write_call("f::Cell::new", &arguments, text);
    }
}
