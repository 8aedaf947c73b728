"""Times the full analysis of large block diagrams, from their YAML text.

The baseline is the time that PyYAML's C loader takes over the series' text. Times are
processor seconds.
"""

import math
import time
from collections.abc import Iterable
from functools import partial

import yaml

from mxrules.read.files import SourceFile
from mxrules.read.systems.load import read_system
from mxrules.systems.analysis import analyse


def _text(blocks: Iterable[str], probability: float, *lines: str) -> str:
    components = (f"  {block}: {{probability: {probability}}}" for block in blocks)
    return "\n".join(("format: 1", "id: large", "components:", *components, *lines))


def _pairs(key: str, pairs: Iterable[tuple[str, str]]) -> str:
    return "\n".join((f"{key}:", *(f"  - [{tail}, {head}]" for tail, head in pairs)))


def series(size: int) -> str:
    blocks = [f"b{number}" for number in range(size)]
    edges = zip(["in", *blocks], [*blocks, "out"], strict=True)
    return _text(blocks, 1e-5, _pairs("edges", edges))


def grid(side: int, *, two_way: bool, corners: bool) -> str:
    """From one corner to the opposite one, or from the left side to the right."""
    name = "r{}c{}".format
    cells = [(row, column) for row in range(side) for column in range(side)]
    inner = [(name(r, c), name(r, c + 1)) for r, c in cells if c + 1 < side]
    inner += [(name(r, c), name(r + 1, c)) for r, c in cells if r + 1 < side]
    ends = [("in", name(row, 0)) for row in range(1 if corners else side)]
    ends += [(name(side - 1 - row, side - 1), "out") for row in range(1 if corners else side)]
    layout = _pairs("links" if two_way else "edges", ends + inner)
    return _text((name(*cell) for cell in cells), 0.1, layout)


def vote(needed: int, size: int) -> str:
    blocks = [f"b{number}" for number in range(size)]
    return _text(blocks, 0.1, f"at_least: {needed}", f"of: [{', '.join(blocks)}]")


CASES = {
    "20,000 in series": partial(series, 20_000),
    "15 of 30": partial(vote, 15, 30),
    "10 × 10 one-way, corners": partial(grid, 10, two_way=False, corners=True),
    "10 × 10 one-way, sides": partial(grid, 10, two_way=False, corners=False),
    "10 × 10 two-way, corners": partial(grid, 10, two_way=True, corners=True),
    "10 × 10 two-way, sides": partial(grid, 10, two_way=True, corners=False),
}
KNOWN = {
    "20,000 in series": -math.expm1(20_000 * math.log1p(-1e-5)),
    "15 of 30": sum(math.comb(30, k) * 0.1**k * 0.9 ** (30 - k) for k in range(16, 31)),
}


def main() -> int:
    text = series(20_000)
    start = time.process_time()
    yaml.load(text, yaml.CSafeLoader)
    baseline = time.process_time() - start
    print(f"baseline {baseline:.2f} s")
    wrong = 0
    for name, make in CASES.items():
        file = SourceFile("large.yaml", make().encode())
        start = time.process_time()
        result = analyse(read_system(file))
        seconds = time.process_time() - start
        assert result.probability is not None
        wrong += name in KNOWN and not math.isclose(result.probability, KNOWN[name], rel_tol=1e-9)
        cuts = f"{result.cut_sets.count:,}" if result.cut_sets else "-"
        print(
            f"{name:26} {seconds:5.2f} s  {seconds / baseline:5.2f} × baseline"
            f"  probability {result.probability:.9e}  cut sets {cuts}"
            f"  not computed: {', '.join(result.not_computed) or 'nothing'}"
        )
    return 1 if wrong else 0


if __name__ == "__main__":
    raise SystemExit(main())
