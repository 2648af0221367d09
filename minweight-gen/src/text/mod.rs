//! Polynomials, words and numbers as people write them.
