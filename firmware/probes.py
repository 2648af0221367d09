"""The one table of probes: which calls are measured on which tables, and what each may take.

Run as a program, this writes the source of each probe into the folder that it is given.
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

# Each call, as an expression that is true if it went well. `T` is the tables and `R` their recoder.
CALLS = {
    "is_minimal": "!T.is_minimal(word)",
    "search_minimal": "T.is_minimal(word, buffer) == Ok(false)",
    "check": "!succeeded(&T.check(word))",
    "stream": "{ let mut stream = T.stream(); !word.iter().all(|&digit| stream.push(digit).is_ok()) }",
    "is_minimal_in": "T.is_minimal_in(word, weights) == Ok(false)",
    "check_in": "succeeded(&T.check_in(word, weights))",
    "normalize": "succeeded(&T.normalize(word, buffer))",
    "least_weight": "succeeded(&T.least_weight(word, buffer))",
    "add": "succeeded(&T.add(word, black_box(Word::new(word, -3)), buffer))",
    "sub": "succeeded(&T.sub(word, black_box(Word::new(word, -3)), buffer))",
    "encode": "succeeded(&R.encode(*value, buffer))",
    "encode_const": "succeeded(&R.encode_const(*value, buffer))",
    "decode": "succeeded(&R.decode::<Value>(word))",
    "weight": "black_box(R.weight(*value).is_ok_and(|weight| weight > 0))",
    "weight_in": "succeeded(&R.weight_in(*value, buffer))",
    "sparse": "succeeded(&R.sparse(*value))",
    "sparse_in": "R.sparse_in(*value, buffer).is_ok_and(|terms| terms.map(black_box).count() > 0)",
    "multiply": "R.multiply(*value, table, Sum(0)).is_ok_and(|sum| sum == Sum(0))",
    "multiply_in": "succeeded(&R.multiply_in(*value, table, Sum(0), buffer))",
    "multiply_by_doubling": "succeeded(&R.multiply_by_doubling(*value, table, Sum(0), Sum::double))",
    "multiply_by_doubling_in": "succeeded(&R.multiply_by_doubling_in(*value, table, Sum(0), Sum::double, buffer))",
    "agree": "probes::agree!(R, value, buffer)",
}

# A program makes one call, or several that are joined by `+`.
RECOGNIZE = ["is_minimal+check+stream"]
RECOGNIZE_IN = ["is_minimal_in+check_in"]
NORMALIZE = ["normalize+least_weight"]
REAL = ["normalize+least_weight+add+sub+is_minimal+check+stream"]
BUFFERED = ["encode", "weight_in+sparse_in+multiply_in", "encode_const+decode"]
UNBUFFERED = ["weight", "multiply"]
# Doubling applies to the powers of an integer.
BUFFERED_POWERS = ["encode", "weight_in+sparse_in+multiply_in+multiply_by_doubling_in", "encode_const+decode"]
UNBUFFERED_POWERS = ["weight", "multiply", "multiply_by_doubling"]

KIB = 1024
# The result of `sparse` for 256 bits. Except for a window, the call builds it aside and then moves it.
SPARSE = 1288


@dataclass(frozen=True)
class Subject:
    """A static of probes/src/tables.rs, with a recoder if it is a system."""

    static: str
    description: str
    # The folders of the runtime's engines whose code its programs may link.
    engines: str
    type: str = "System"
    layout: str = "compact"
    bits: int = 256
    # Whether the calls go through a reference that the compiler cannot see through.
    is_opaque: bool = False


@dataclass(frozen=True)
class Row:
    """Programs on one subject, and the most bytes of flash and of stack that each may take."""

    subject: Subject
    programs: list[str]
    flash: int
    stack: int

    def name(self, program: str) -> str:
        """The name of the program's file."""
        it = self.subject
        opaque = "_opaque" if it.is_opaque else ""
        return f"{it.static}_{it.layout}_{it.bits}{opaque}-{program}".lower().replace("+", "-")


PLASTIC_RECOGNIZER = Subject("PLASTIC_RECOGNIZER", "x^3 - x - 1, `recognizer_only`", "", "Recognizer")
PLASTIC = Subject("PLASTIC", "x^3 - x - 1", "search", "Automaton")
GOLDEN = Subject("GOLDEN", "golden", "search", "Automaton")
FAST_GOLDEN = Subject("FAST_GOLDEN", "golden, fast", "search blocks", "Automaton")
F_64 = Subject("F", "F, 64 bits", "search", bits=64)
F = Subject("F", "F", "search")
S = Subject("FAST_S", "S", "search")
DECIMAL = Subject("DECIMAL", "base 10", "search")
FAST_F_64 = Subject("FAST_F", "F, 64 bits, fast", "search thresholds", layout="fast", bits=64)
FAST_F = Subject("FAST_F", "F, fast", "search thresholds blocks", layout="fast")
FAST_S = Subject("FAST_S", "S, fast", "search thresholds", layout="fast")
FAST_SUPERGOLDEN = Subject("FAST_SUPERGOLDEN", "x^3 - x^2 - 1, fast", "search blocks", layout="fast")
NAF = Subject("NAF", "NAF", "window")
FAST_NAF = Subject("NAF", "NAF, fast", "window", layout="fast")
WINDOW_4 = Subject("WINDOW_4", "window 4", "window")
SET_13 = Subject("SET_13", "{0,±1,±13}", "carries")
FAST_SET_13 = Subject("SET_13", "{0,±1,±13}, fast", "carries lanes", layout="fast")
SET_27 = Subject("SET_27", "{0,±1,±27}", "carries")
FAST_SET_27 = Subject("SET_27", "{0,±1,±27}, fast", "carries lanes", layout="fast")
TERNARY_14 = Subject("TERNARY_14", "base 3, {0,±1,±14}", "search carries")
F_4 = Subject("F_4", "F, {0,±1,±4}", "search carries")
HARD = Subject("HARD", "x^4 - x^3 - 1, `method = search`", "survivors", "Searcher")
HARD_SYSTEM = Subject("HARD_SYSTEM", "its system", "survivors search", "SystemSearcher")
# No panic path here means none with any tables, of any base and over any set.
ANY = Subject("WINDOW_4", "any tables", "search blocks thresholds window carries lanes survivors", is_opaque=True)

ROWS = [
    Row(PLASTIC_RECOGNIZER, ["is_minimal"], 512, 256),
    Row(PLASTIC, ["is_minimal"], 512, 256),
    Row(PLASTIC, ["normalize+is_minimal"], 16 * KIB, 256),
    Row(GOLDEN, ["normalize+is_minimal"], 2 * KIB, 256),
    Row(GOLDEN, REAL, 5 * KIB, 512),
    Row(FAST_GOLDEN, REAL, 56 * KIB, 1280),
    Row(F_64, ["encode"], 2 * KIB, 256),
    Row(F, RECOGNIZE + NORMALIZE, 5 * KIB, 512),
    Row(F, BUFFERED, 12 * KIB, 768),
    Row(F, ["agree"], 20 * KIB, 6 * KIB),
    Row(S, ["weight+multiply"], 17 * KIB, 512),
    Row(S, ["sparse"], 17 * KIB, 2 * SPARSE + 512),
    Row(DECIMAL, BUFFERED_POWERS, 7 * KIB, 768),
    Row(DECIMAL, UNBUFFERED_POWERS, 7 * KIB, 640),
    Row(FAST_F_64, ["encode"], 58 * KIB, 512),
    Row(FAST_F, RECOGNIZE + NORMALIZE, 90 * KIB, 1280),
    Row(FAST_F, BUFFERED, 56 * KIB, 1280),
    Row(FAST_F, ["agree"], 68 * KIB, 6 * KIB),
    Row(FAST_S, ["weight+multiply"], 54 * KIB, 512),
    Row(FAST_SUPERGOLDEN, BUFFERED + UNBUFFERED, 152 * KIB, 1536),
    Row(NAF, UNBUFFERED_POWERS, 4 * KIB, 512),
    Row(NAF, ["sparse"], 4 * KIB, SPARSE + 512),
    Row(FAST_NAF, BUFFERED_POWERS + NORMALIZE, 6 * KIB, 512),
    Row(FAST_NAF, UNBUFFERED_POWERS, 5 * KIB, 512),
    Row(FAST_NAF, ["agree"], 12 * KIB, 6 * KIB),
    Row(WINDOW_4, ["encode"], 2 * KIB, 256),
    Row(WINDOW_4, BUFFERED_POWERS[1:] + NORMALIZE, 5 * KIB, 512),
    Row(WINDOW_4, UNBUFFERED_POWERS, 4 * KIB, 512),
    Row(WINDOW_4, ["sparse"], 4 * KIB, SPARSE + 512),
    Row(WINDOW_4, ["agree"], 12 * KIB, 6 * KIB),
    Row(SET_13, BUFFERED_POWERS, 8 * KIB, KIB),
    Row(SET_13, UNBUFFERED_POWERS, 8 * KIB, 5 * KIB),
    Row(SET_13, ["sparse"], 8 * KIB, 2 * SPARSE + 5 * KIB),
    Row(FAST_SET_13, BUFFERED_POWERS + NORMALIZE, 48 * KIB, KIB),
    Row(FAST_SET_13, ["agree"], 56 * KIB, 12 * KIB),
    Row(SET_27, BUFFERED_POWERS + RECOGNIZE_IN, 8 * KIB, KIB),
    Row(SET_27, RECOGNIZE, 2 * KIB, 2560),
    Row(SET_27, UNBUFFERED_POWERS, 8 * KIB, 9 * KIB),
    Row(FAST_SET_27, BUFFERED_POWERS + NORMALIZE, 12 * KIB, 1536),
    Row(FAST_SET_27, ["agree"], 18 * KIB, 14 * KIB),
    Row(TERNARY_14, BUFFERED_POWERS, 12 * KIB, 1280),
    Row(TERNARY_14, ["agree"], 20 * KIB, 8 * KIB),
    Row(F_4, BUFFERED + NORMALIZE + RECOGNIZE_IN, 18 * KIB, 1280),
    Row(F_4, UNBUFFERED + ["sparse"] + RECOGNIZE, 18 * KIB, 2 * SPARSE + 34 * KIB),
    Row(HARD, ["normalize+least_weight+add+sub+search_minimal"], 32 * KIB, 2 * KIB),
    Row(HARD_SYSTEM, BUFFERED + ["normalize+least_weight+search_minimal"], 56 * KIB, 3 * KIB),
    Row(HARD_SYSTEM, ["agree"], 64 * KIB, 40 * KIB),
    Row(ANY, ["encode+encode_const+decode", "weight+sparse", "normalize+check+stream+check_in"], 112 * KIB, 1036 * KIB),
]


def source(subject: Subject, program: str) -> str:
    """The Rust of one program. Its tables are statics of its own, as a user's are."""
    calls = " & ".join(f"({CALLS[call]})" for call in program.split("+"))
    items = [f"static T: {subject.type} = probes::tables::{subject.static};"]
    lengths = {"buffer": ["0"], "table": ["0"], "weights": ["0"]}
    if re.search(r"T\.\w+\(word.*buffer", calls):
        lengths["buffer"].append("T.buffer_len(WORD.len() + 3)")
    if "weights" in calls:
        lengths["weights"].append("T.check_buffer_len()")
    if re.search(r"\bR\b", calls):
        items.append(f"static R: Recoder = recoder!(T, bits = {subject.bits}, layout = {subject.layout});")
        lengths["buffer"] += ["R.buffer_len()"] * ("buffer" in calls)
        lengths["table"] += ["R.max_digits()"] * ("table" in calls)
    value = "u64 = 0xfedc_ba98_7654_3210" if subject.bits == 64 else "Scalar256 = SCALAR"
    if subject.is_opaque:
        calls = re.sub(r"\b([TR])\.", r"black_box(&\1).", calls)
    arguments = ", ".join(f"{name}: ({' + '.join(parts)})" for name, parts in lengths.items())
    return "\n".join([
        "#![no_std]",
        "#![no_main]",
        "#![allow(unused)]",
        "use {core::hint::black_box, minweight::*, probes::calls::*};",
        *items,
        f"type Value = {value.split()[0]};",
        f"static VALUE: {value};",
        f"probes::program!(|word, value: &Value = &VALUE, {arguments}| {calls});\n",
    ])


if __name__ == "__main__":
    for row in ROWS:
        for program in row.programs:
            (Path(sys.argv[1]) / f"{row.name(program)}.rs").write_text(source(row.subject, program))
