"""The NAF of random integers, one call for each, beside csdigit in the same run."""

import random
import time
from collections.abc import Callable

from csdigit.csd import to_csd_i

from minweight import Numeration

INTEGERS = 2000
ROUNDS = 15


def microseconds(recode: Callable[[int], object], values: list[int]) -> float:
    """The processor time of one call, on average."""
    start = time.process_time()
    for value in values:
        recode(value)
    return (time.process_time() - start) / len(values) * 1e6


def main() -> None:
    """Print the least processor time of each recoder. Their rounds alternate."""
    naf, generator = Numeration("naf"), random.Random(1)
    recoders: dict[str, Callable[[int], object]] = {
        "to_csd_i(n)": to_csd_i,
        "encode(n)": naf.encode,
        "encode(n).csd": lambda n: naf.encode(n).csd,
        "encode(n).digits": lambda n: naf.encode(n).digits,
    }
    for bits in (63, 256):
        values = [generator.getrandbits(bits) | 1 << (bits - 1) for _ in range(INTEGERS)]
        assert all(naf.encode(n).csd == to_csd_i(n) for n in values)
        rounds = [[microseconds(it, values) for it in recoders.values()] for _ in range(ROUNDS)]
        least = [min(times) for times in zip(*rounds, strict=True)]
        for name, taken in zip(recoders, least, strict=True):
            print(f"{bits:3} bits  {name:17}{taken:6.2f} µs  {taken / least[0]:.3f} of csdigit's")


if __name__ == "__main__":
    main()
