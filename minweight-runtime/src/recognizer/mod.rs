//! Decides whether a word has minimal weight.
