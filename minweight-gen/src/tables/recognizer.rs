//! Packs a DFA for the recognizer.
