//! Minimal-weight expansions in Pisot bases.

#![no_std]
