//! Questions about single words and integers, answered with tables or without.
