"""Measures the programs of probes.py on Cortex-M0, and fails if one misses a limit.

`firmware/run` calls this with the folder that holds the linked programs.
"""

import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from call_graph import Program, Unbounded
from probes import CALLS, PLASTIC, PLASTIC_RECOGNIZER, ROWS, Row

# The board has 16 KiB of RAM. The probes' build script counts on 1 MiB.
QEMU = "qemu-system-arm -M microbit -global nrf51-soc.sram-size=0x100000 -display none -semihosting -kernel".split()
RUNTIME = Path(__file__).parent.parent / "minweight-runtime" / "src"


@dataclass
class Cost:
    """The bytes that a program takes beyond the empty one, and what is wrong with it."""

    flash: int
    stack: int
    misses: list[str]


def output(*command: str | Path) -> str:
    """What a command prints; QEMU passes a program's characters on as standard error."""
    return subprocess.check_output(command, text=True, stderr=subprocess.STDOUT, timeout=60)


def sizes(path: Path) -> tuple[int, int]:
    """The bytes of flash and of static RAM."""
    text, data, bss = map(int, output("llvm-size", path).splitlines()[1].split()[:3])
    return text + data, data + bss


def symbols(path: Path) -> str:
    return output("llvm-nm", "--demangle", "--format=just-symbols", path).replace("..", "::")


def inspect(path: Path, engines: str) -> tuple[int, list[str]]:
    """The bound on a program's stack, and its faults: panic code, formatting code, code of a foreign
    engine, or a stack without a bound."""
    names = symbols(path)
    foreign = set(re.findall(r"::engines::(\w+)::", names)) - {"engine", "stack", *engines.split()}
    faults = [f"links {name}" for name in sorted({*re.findall(r"core::(?:fmt|panicking)", names), *foreign})]
    try:
        return Program(path).stack("probe"), faults
    except Unbounded as reason:
        return 0, [*faults, str(reason)]


def measure(folder: Path, row: Row, program: str) -> Cost:
    path = folder / "examples" / row.name(program)
    stack, misses = inspect(path, row.subject.engines)
    flash, ram = (own - empty for own, empty in zip(sizes(path), sizes(folder / "empty")))
    try:
        if int(output(*QEMU, path), 16) > stack:
            misses.append("the run took more stack than the bound, so the bound is wrong")
    except subprocess.SubprocessError:
        misses.append("the run failed")
    checks = [
        (flash > row.flash, f"{flash} bytes of flash"),
        (stack > row.stack, f"{stack} bytes of stack"),
        (ram > 0, "static RAM"),
    ]
    misses += [miss for is_missed, miss in checks if is_missed]
    return Cost(flash, stack, [f"{path.name}: {miss}" for miss in misses])


def check_controls(folder: Path) -> None:
    """Exits unless the checks notice each fault that a program was given on purpose."""
    searches = next(row.name("agree") for row in ROWS if row.subject.engines == "search" and "agree" in row.programs)
    controls = [("formats", "links core::fmt"), ("recurses", "recursion"), (f"examples/{searches}", "links search")]
    for control, fault in controls:
        if not any(found.startswith(fault) for found in inspect(folder / control, "")[1]):
            sys.exit(f"error: the checks do not notice that `{control}` is at fault")
    if routines := re.findall(r"__aeabi\w*|compiler_builtins", symbols(folder / "empty")):
        sys.exit(f"error: the empty program hides the cost of {routines}")


def unprobed() -> list[str]:
    """The runtime's engines that no row names, and its calls on words or integers that no program makes.

    The calls of the features `bigint` and `group` need an allocator or a curve, and are left out, as are
    the hidden calls for the generator, whose names start with underscores.
    """
    named = {engine for row in ROWS if not row.subject.is_opaque for engine in row.subject.engines.split()}
    engines = {path.name for path in (RUNTIME / "engines").iterdir() if path.is_dir()}
    files = [path for path in (RUNTIME / "front").glob("*.rs") if path.stem != "group"]
    call = r"pub (?:const )?fn ([a-z]\w*)[^(]*\(\s*&self,\s*(?:word|value|scalar|a):"
    calls = {name for path in files for name in re.findall(call, path.read_text()) if "_big" not in name}
    made = {name for row in ROWS for program in row.programs for name in program.split("+")}
    if "encode" not in calls:
        sys.exit("error: the runtime's calls were not found")
    return [f"`{name}` has no probe" for name in sorted(engines - named | (calls | CALLS.keys()) - made)]


def main(folder: Path) -> None:
    check_controls(folder)
    misses, alone = unprobed(), {}
    print("| tables | calls | flash | limit | stack | limit |")
    print("| --- | --- |" + " ---: |" * 4)
    with ProcessPoolExecutor() as pool:
        pending = [pool.map(partial(measure, folder, row), row.programs) for row in ROWS]
        for row, results in zip(ROWS, pending):
            costs = list(results)
            flash, stack = max(cost.flash for cost in costs), max(cost.stack for cost in costs)
            cells = [row.subject.description, ", ".join(f"`{it}`" for it in row.programs), flash, row.flash, stack, row.stack]
            print("|", " | ".join(map(str, cells)), "|")
            misses += [miss for cost in costs for miss in cost.misses]
            if row.programs == ["is_minimal"]:
                alone[row.subject] = flash
    if alone[PLASTIC] != alone[PLASTIC_RECOGNIZER]:
        misses.append("an automaton that only recognizes costs more than a recognizer")
    if misses:
        sys.exit("\n".join(f"error: {miss}" for miss in misses))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
