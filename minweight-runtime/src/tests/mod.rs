//! Tests on tables that are written out from the format's documentation, without the generator.

mod damaged;
mod recognizer;
