//! Automata as Graphviz, JSON and Walnut files.
