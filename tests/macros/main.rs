//! The macros and the build-script API, as their users call them.

// One spelling has the variable β.
#![allow(mixed_script_confusables)]

#[path = "../common/mod.rs"]
mod common;

mod files;
mod options;
mod spellings;

/// After a deliberate change of a message, `TRYBUILD=overwrite` writes the `.stderr` files again.
#[test]
fn refusals_name_the_cause_at_the_offending_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
