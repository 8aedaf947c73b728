"""Writes the validation page. Exits with status 1 if a value is outside its tolerance."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from tools.validation.comparison import Section
from tools.validation.page import FAULT_TREES, REFERENCE_SETS, own_sections, page

CHECKOUT = Path(__file__).parents[2]
PAGE = CHECKOUT / "docs/validation.md"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.validation", description=__doc__)
    parser.add_argument(
        "--reference",
        type=Path,
        default=CHECKOUT.parent / "shared/reference",
        metavar="FOLDER",
        help=f"holds {', '.join(REFERENCE_SETS)}, each with its data and an expected.json",
    )
    parser.add_argument("--skip-fault-trees", action="store_true", help="they take minutes")
    parser.add_argument("--page", type=Path, default=PAGE, help="the file to bring up to date")
    options = parser.parse_args(arguments)
    sections = [*own_sections(), *_public_sections(options.reference, options.skip_fault_trees)]
    old = options.page.read_text("utf-8") if options.page.is_file() else ""
    options.page.write_text(page(sections, old), "utf-8", newline="\n")
    rows = [(section.title, row) for section in sections for row in section.rows]
    wrong = [f"{title}: {' | '.join(row.cells)}" for title, row in rows if not row.agrees]
    for line in wrong:
        print(f"Outside tolerance: {line}", file=sys.stderr)
    print(f"{len(rows) - len(wrong)} of {len(rows)} rows agree.")
    return 1 if wrong else 0


def _public_sections(reference: Path, skip_fault_trees: bool) -> Iterator[Section]:
    for name, (title, compare) in REFERENCE_SETS.items():
        if name == FAULT_TREES and skip_fault_trees:
            print(f"Skipped, so “{title}” stays as it is.")
        elif not (reference / name / "expected.json").is_file():
            print(f"There is no data in {reference / name}, so “{title}” stays as it is.")
        else:
            yield Section(title, compare(reference / name))


if __name__ == "__main__":
    raise SystemExit(main())
