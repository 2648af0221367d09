//! Chores of any directed graph. Vertices are numbers from 0, and nothing here knows what they
//! stand for.

mod index;
mod paths;
mod reachable;
mod subsets;

pub(crate) use index::Index;
pub(crate) use paths::{NO_PATH, lower_distances, shortest_path};
pub(crate) use reachable::{coaccessible, reachable};
pub(crate) use subsets::subsets;
