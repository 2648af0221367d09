//! Polynomials, Pisot numbers and their arithmetic.
