"""The call graph of a Cortex-M0 program, and from it a bound on the stack.

A function's frame is the sum of everything that it pushes or reserves, on any path. Its callees are
the functions that it branches to, and those whose addresses it holds as constants: the compiler
calls through a register to save bytes. Anything else that moves the stack pointer is refused.
"""

import bisect
import re
import subprocess
from dataclasses import dataclass, field

# What the linker puts between functions. It reads as a conditional branch.
PADDING = re.compile(r": +d4 ?d4 ")


class Unbounded(Exception):
    """The stack has no bound that the disassembly shows."""


@dataclass
class Function:
    name: str
    instructions: list = field(default_factory=list)  # (mnemonic, operands)
    constants: dict = field(default_factory=dict)  # address -> word


class Program:
    def __init__(self, path):
        command = ["llvm-objdump", "--disassemble", "--demangle", "--triple=thumbv6m", path]
        self.functions = {}
        for line in subprocess.check_output(command, text=True).splitlines():
            if label := re.fullmatch(r"([0-9a-f]+) <(.*)>:", line):
                # `$t` and `$d` mark code and data within a function.
                if not re.fullmatch(r"\$[td](\.\d+)?", label[2]):
                    function = self.functions[int(label[1], 16)] = Function(label[2])
            elif row := re.fullmatch(r" *([0-9a-f]+):\s+[0-9a-f ]+\t(\S+)\s*(.*)", line):
                if row[2] == ".word":
                    function.constants[int(row[1], 16)] = int(row[3], 16)
                elif not (PADDING.search(line) and ends_flow(function)):
                    function.instructions.append((row[2], row[3]))
        self.starts = sorted(self.functions)

    def stack(self, name):
        """The most stack that a call of `name` can take."""
        [start] = [start for start, function in self.functions.items() if function.name == name]
        return self._depth(start, (), {})

    def _depth(self, start, callers, known):
        function = self.functions[start]
        if start in callers:
            raise Unbounded(f"recursion in {function.name}")
        if start not in known:
            depths = [self._depth(to, (*callers, start), known) for to in self._callees(start)]
            known[start] = frame(function) + max(depths, default=0)
        return known[start]

    def _callees(self, start):
        function = self.functions[start]
        held = {word - 1 for word in function.constants.values()} & self.functions.keys()
        callees = set()
        for mnemonic, operands in function.instructions:
            if mnemonic in ("blx", "bx") and operands != "lr":
                if not held:
                    raise Unbounded(f"an indirect call in {function.name}")
                callees |= held
            elif mnemonic.startswith("b") and (target := re.match(r"0x([0-9a-f]+) <", operands)):
                address = int(target[1], 16)
                owner = self.starts[bisect.bisect(self.starts, address) - 1]
                # Within a long function, `bl` also serves as a jump.
                if owner != start or (mnemonic, address) == ("bl", start):
                    callees.add(owner)
        return callees


def ends_flow(function):
    """Whether the last instruction read so far returns or jumps, or is a call."""
    mnemonic, operands = function.instructions[-1]
    return mnemonic in ("b", "bx", "bl", "trap", "udf") or mnemonic == "pop" and "pc" in operands


def frame(function):
    """The bytes that `function` itself takes from the stack."""
    size, loaded = 0, {}
    for mnemonic, operands in function.instructions:
        first, _, rest = operands.partition(", ")
        if mnemonic == "push":
            size += 4 * len(operands.split(","))
        elif mnemonic == "ldr" and (literal := re.search(r"@ 0x([0-9a-f]+)", rest)):
            loaded[first] = function.constants[int(literal[1], 16)]
        elif first != "sp":
            loaded.pop(first, None)
        elif mnemonic in ("add", "sub") and rest.startswith("#"):
            size += int(rest[1:], 0) if mnemonic == "sub" else 0
        elif mnemonic == "add" and rest in loaded:
            size += 2**32 - loaded[rest] if loaded[rest] >= 2**31 else 0
        elif not (mnemonic == "mov" and restores_frame_pointer(function, rest)):
            raise Unbounded(f"`{mnemonic} {operands}` in {function.name}")
    return size


def restores_frame_pointer(function, register):
    """Whether `register` is set from the frame pointer r7, as a large frame's exit does."""
    return any(
        mnemonic == "subs" and operands.startswith(f"{register}, r7, #")
        for mnemonic, operands in function.instructions
    )
