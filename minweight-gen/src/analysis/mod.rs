//! Exact constants of a base: intervals, expansions of real numbers and average weights.
