"""Measures the programs in probes/ on Cortex-M0, and fails if one misses a target.

`firmware/run` calls this with the folder that holds the linked programs.
"""

import re
import subprocess
import sys
from pathlib import Path

from call_graph import Program, Unbounded

# Program, description, and the most bytes of flash and of stack that it may take.
CASES = [
    ("plastic_recognizer", "x^3 - x - 1, recognizer", 512, 256),
    ("plastic_unused_normalizer", "the same from a whole `Automaton`", 512, 256),
    ("plastic_normalizer", "x^3 - x - 1, recognizer and normalizer", 16384, 256),
    ("golden_normalizer", "golden, recognizer and normalizer", 2048, 256),
    ("fibonacci_u64", "Fibonacci, `encode` of a `u64`", 2048, 256),
    ("fibonacci_256", "Fibonacci, `encode` of 256 bits", None, None),
    ("window_4", "base 2, `encode` of 256 bits with `window = 4`", 2048, 256),
    ("weight_compact", "S, `weight` and `multiply` of 256 bits", None, 512),
    ("weight_fast", "the same in the fast layout", None, 512),
    ("every_call_compact", "golden and Fibonacci, every call", None, None),
    ("every_call_fast", "the same in the fast layout", None, None),
]
QEMU = "qemu-system-arm -M microbit -display none -semihosting -kernel".split()


def output(*command):
    """What a command prints; QEMU passes a program's characters on as standard error."""
    return subprocess.check_output(command, text=True, stderr=subprocess.STDOUT, timeout=60)


def sizes(path):
    """The bytes of flash and of static RAM."""
    text, data, bss = map(int, output("llvm-size", path).splitlines()[1].split()[:3])
    return text + data, data + bss


def symbols(path, pattern):
    names = output("llvm-nm", "--demangle", "--format=just-symbols", path).splitlines()
    return [name for name in names if re.search(pattern, name)]


def faults(path):
    """What no program may have: panic code, formatting code, or a stack without a bound."""
    found = [f"links {name}" for name in symbols(path, r"core(::|\.\.)(fmt|panicking)")]
    try:
        Program(path).stack("probe")
    except Unbounded as reason:
        found.append(str(reason))
    return found


def main(folder):
    for control, fault in [("formats", "links core::fmt"), ("recurses", "recursion")]:
        if not any(found.startswith(fault) for found in faults(folder / control)):
            sys.exit(f"error: the checks do not notice that `{control}` is at fault")
    if routines := symbols(folder / "empty", "__aeabi|compiler_builtins"):
        sys.exit(f"error: the empty program hides the cost of {routines}")

    empty_flash, empty_ram = sizes(folder / "empty")
    misses, flashes = [], {}
    print("| program | flash | limit | static RAM | stack, bound | stack, seen | limit |")
    print("| --- |" + " ---: |" * 6)
    for name, description, max_flash, max_stack in CASES:
        path = folder / name
        if found := faults(path):
            misses += [f"{name}: {fault}" for fault in found]
            continue
        flash, ram = sizes(path)
        flash, ram = flash - empty_flash, ram - empty_ram
        bound, seen = Program(path).stack("probe"), int(output(*QEMU, path), 16)
        row = [description, flash, max_flash or "", ram, bound, seen, max_stack or ""]
        print("|", " | ".join(map(str, row)), "|")
        flashes[name] = flash
        checks = [
            (max_flash and flash > max_flash, "too much flash"),
            (ram > 0, "static RAM"),
            (max_stack and bound > max_stack, "too much stack"),
            (seen > bound, "the run took more stack than the bound, so the bound is wrong"),
        ]
        misses += [f"{name}: {miss}" for is_missed, miss in checks if is_missed]
    if flashes.get("plastic_unused_normalizer") != flashes.get("plastic_recognizer"):
        misses.append("an automaton that only recognizes costs more than a recognizer")
    if misses:
        sys.exit("\n".join(f"error: {miss}" for miss in misses))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
