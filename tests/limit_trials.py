"""A trial for each stated limit. Run as a module, it tries them all and prints JSON."""

import json
import os
import pkgutil
import sys
from collections.abc import Callable
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from click.testing import CliRunner

import mxrules
from mxrules.cli.main import main
from mxrules.systems.budget import DEFAULT_BUDGET
from tests.limit_inputs import (
    LIVES,
    SCHEME,
    SYSTEM,
    VALUES_IN_SYSTEM,
    asked_first,
    caution,
    checklist,
    doubling,
    each,
    facts,
    gate,
    grids,
    mesh,
    modes,
    overlay,
    programme,
    records,
    single,
    standard,
    swept,
    system,
    task_table,
    template,
    tree,
    visit,
    wide,
    workbook,
)

MEMORY_BYTES, PROCESSOR_SECONDS = 6 * 2**30, 120
"""For all trials together. Most of the memory is reserved by oxidd and never touched."""


@dataclass(frozen=True)
class Limit:
    what: str
    """Its row on the page."""
    constant: str
    make: Callable
    """The command's arguments and its files, for a size."""
    words: str
    """In the output past the limit."""
    lowered: int | None = None
    """What the constant is set to, where the real size would be slow."""
    sizes: Callable = lambda most: (most, most + 1)
    """One that works, or None where that is not tried, and one that is past the limit."""
    status: int = 2
    starts: str | None = None
    """How the refusal starts, if not with the name of one of the files."""


def only_past(most):
    return None, most + 1


def real_value(constant):
    module, name = constant.split(":")
    holder = DEFAULT_BUDGET if module == "budget" else import_module(f"mxrules.{module}")
    return getattr(holder, name)


UNPROVED = partial(Limit, words="not proved", status=1)
# fmt: off
LIMITS = (
    # A whole number as a file's content stands for a sparse file of that size.
    Limit("any file", "read.files:MAX_FILE_BYTES", partial(single, "fit", "l.csv"),
          "larger than", sizes=only_past),
    Limit("a YAML file, also with its aliases expanded", "read.yaml_tree:MAX_YAML_BYTES",
          lambda n: system(SYSTEM.ljust(n, "#")), "at most 16 MiB"),
    Limit("values in a YAML file, with its aliases expanded", "read.yaml_tree:MAX_YAML_VALUES",
          lambda n: system(f"{SYSTEM}<<: [{'{},' * (n - VALUES_IN_SYSTEM - 2)}]"),
          "values, counting aliases", lowered=10_000),
    Limit("levels of nesting in YAML", "read.yaml_tree:MAX_YAML_DEPTH",
          lambda n: system(f"{SYSTEM}<<: {'{<<: ' * (n - 2)}{{}}{'}' * (n - 2)}"), "nested more"),
    Limit("problems, before the checking of YAML stops", "problems:MAX_PROBLEMS",
          lambda n: system(SYSTEM + each("key#: 1\n", n)), "checking stopped", sizes=only_past),
    Limit("a number in YAML", "model.scalars:MAX_NUMBER",
          lambda n: programme(interval=f"1000 FH, cost: {n}"), "too large",
          sizes=lambda most: (most, most * 1.01)),
    Limit("characters in an interval", "model.quantities:MAX_QUANTITY_LENGTH",
          lambda n: programme(interval="1000".ljust(n - 2) + "FH"), "longer than"),
    Limit("the longest interval, in its unit", "model.quantities:MAX_AMOUNT",
          lambda n: programme(interval=f"{n} FH"), "no usable length"),
    Limit("the shortest interval, in its unit", "model.quantities:MIN_AMOUNT",
          lambda n: programme(interval=f"{n} FH"), "no usable length",
          sizes=lambda least: (least, 0.0009)),

    Limit("rulesets over `standard`", "read.rules.rulesets:MAX_OVERLAYS",
          partial(overlay, ""), "rulesets over"),
    Limit("characters in a condition", "logic.parser:MAX_CONDITION_LENGTH",
          lambda n: caution("task.category == 6.".ljust(n, "0")), "characters long"),
    Limit("levels of `and`, `or` and `not` in a condition", "logic.parser:MAX_CONDITION_DEPTH",
          lambda n: caution("not " * n + "task.protected"), "nested too deeply"),
    Limit("questions in all graphs", "read.rules.graphs:MAX_GRAPH_NODES",
          lambda n: asked_first(["no"] * (n - len(standard().logic.nodes))), "questions in all"),
    Limit("decision tables", "read.rules.tables:MAX_TABLES",
          lambda n: grids(n, 1), "tables", lowered=3),
    Limit("cells in one decision table", "read.rules.tables:MAX_TABLE_CELLS",
          lambda n: grids(1, n), "cells", lowered=5),
    Limit("items in the compliance checklist", "read.rules.checklist:MAX_ITEMS",
          checklist, "items", lowered=20),
    UNPROVED("facts that the graphs and invariants read",
             "logic.fact_space:MAX_PROOF_FACTS", facts),
    UNPROVED("values of one number that the proof tells apart",
             "logic.fact_space:MAX_VALUES_A_FACT",
             lambda n: asked_first([f"evidence.accomplishments in [{each('#', n // 2, ',')}]"]),
             sizes=lambda most: (most - 10, most + 2)),
    UNPROVED("decision-diagram nodes in the proof", "logic.fact_space:MAX_PROOF_NODES",
             lambda _: overlay(""), lowered=500, sizes=only_past, starts="standard/"),

    Limit("lines in a text file", "read.tables.cells.grid:MAX_ROWS",
          lambda n: single("fit", "l.csv", "time\n" + each("1#\n", n - 1)), "rows", lowered=1000),
    Limit("bytes in a line", "read.tables.cells.delimited:MAX_LINE_BYTES",
          lambda n: wide(50, f"7{each(',' + 'x' * 20_400, 48)},".ljust(n, "x")),
          "bytes in this line"),
    Limit("lines in one row", "read.tables.cells.delimited:MAX_LINES_IN_A_ROW",
          lambda n: single("fit", "l.csv", LIVES + '7,"' + each("x", n, "\n") + '"\n'),
          "a quote opens"),
    Limit("rows above the header", "read.tables.cells.grid:MAX_TITLE_ROWS",
          lambda n: single("fit", "l.csv", "A title\n" * n + LIVES), "column"),
    Limit("columns", "read.tables.cells.grid:MAX_COLUMNS",
          wide, "columns"),
    Limit("characters in a cell that is read", "read.tables.cells.grid:MAX_CELL_LENGTH",
          lambda n: task_table(1, "x" * n), "characters in this cell"),
    Limit("a workbook when unpacked", "read.tables.cells.workbook:MAX_UNPACKED_BYTES",
          workbook, "when unpacked", lowered=2**20),
    Limit("a sheet's rows × columns, up to the last cell in use",
          "read.tables.cells.workbook:MAX_SHEET_CELLS",
          lambda n: workbook(last_row=n // 500), "cells up to",
          sizes=lambda most: (None, most + 500)),
    Limit("tasks in a table", "read.tables.tasks.recognition:MAX_TASKS",
          task_table, "20 tasks", lowered=20),
    Limit("aircraft", "read.tables.records.files:MAX_AIRCRAFT",
          records, "20 aircraft", lowered=20),
    Limit("files of records", "read.tables.records.files:MAX_FILES",
          lambda n: records(files=n), "files of records", lowered=4),
    Limit("rows in an FMEA worksheet", "read.tables.fmea_sheet:MAX_MODES",
          modes, "failure modes", lowered=20),

    Limit("components, groups and gates, with subsystems copied", "read.systems.assemble:MAX_ITEMS",
          lambda n: gate(n - 1), "components, groups and gates", lowered=100),
    Limit("connections", "read.systems.assemble:MAX_CONNECTIONS", gate, "connections", lowered=100),
    Limit("characters in a name, with its subsystems' names",
          "read.systems.assemble:MAX_NAME_LENGTH",
          lambda n: gate(2, name="#".rjust(n, "c")), "characters"),
    Limit("an XML file", "read.systems.xml_tree:MAX_XML_BYTES",
          tree, "may hold at most", lowered=2**20),
    Limit("levels of nesting in XML", "read.systems.xml_tree:MAX_XML_DEPTH",
          lambda n: tree(depth=n), "nested more"),
    Limit("events that depend on one another", "systems.native:MAX_VARIABLES",
          mesh, "depend on one another", lowered=11, sizes=lambda _: (3, 4), status=0),
    Limit("blocks across a mesh", "systems.mesh:MAX_FRONTIER",
          mesh, "blocks wide", lowered=3, sizes=lambda _: (None, 8)),
    Limit("decision-diagram nodes for the probability", "budget:nodes",
          mesh, "too large to solve", lowered=20, sizes=lambda _: (None, 8)),
    Limit("of those, nodes in any one diagram", "systems.native:MAX_NODES",
          mesh, "more than 20 decision", lowered=20, sizes=lambda _: (None, 4), status=0),

    Limit("schemes in a visit", "model.visit:MAX_SCHEMES",
          lambda n: visit(each(f"s#: {SCHEME}", n, ", ")), "schemes here"),
    Limit("operations in a scheme", "model.visit:MAX_OPERATIONS",
          lambda n: visit(f"s: {{share: 1, steps: [{'a,' * n}]}}"), "operations here"),
    Limit("sweeps in a visit", "model.visit:MAX_SWEEPS", swept, "sweeps here"),
    Limit("values in a sweep", "model.visit:MAX_SWEEP_VALUES",
          lambda n: visit(sweeps=f"a.mean: [{each('1#', n, ',')}]"), "values"),

    Limit("length of a repetition in a programme's own template", "wording.sandbox:_MOST_REPEATS",
          template, "repetition"),

    Limit("nodes for the cut sets, and again for the tie sets", "budget:set_nodes",
          mesh, "more than 5 decision", lowered=5, sizes=lambda _: (None, 4), status=0),
    Limit("nodes for the Fussell-Vesely measure", "budget:union_nodes",
          mesh, "Fussell", lowered=5, sizes=lambda _: (None, 4), status=0),
    Limit("runs of a simulation", "stats.downtime:MAX_RUNS",
          lambda _: visit(law="exponential"),
          "stopped at its cap", lowered=1000, sizes=only_past, status=0),
)
# fmt: on

BOMBS = {
    "aliases": (doubling("[x]", "[#, #]"), "values, counting aliases"),
    "merges": (doubling("{x: 1}", "{<<: [#, #]}"), "values, counting aliases"),
    "aliased text": (doubling("x" * 10**6, "[#, #]"), "MiB, counting aliases"),
    "open brackets": (system("a: " + "[" * 10**6), "flatten it"),
    "one key, over and over": (system("a: 1\n" * 10**6), "checking stopped"),
    "a long wrong value": (programme(interval=f"1 FH, cost: {'x' * 10**6}"), "is not a number"),
    "a missing file, over and over": (programme(tasks=f"[{'t.yaml, ' * 20_000}]"), "stopped"),
    "links to no task": (
        programme(tasks=f"[{each('{id: T-#, replaced_by: U-#}', 2000, ', ')}]"),
        "there is no task",
    ),
}
"""Input, and words of its refusal."""


@contextmanager
def lowering(constant, value):
    """Set a constant where it is defined, and in each module that has imported it."""
    (module, name), real = constant.split(":"), real_value(constant)
    with ExitStack() as stack:
        if module == "budget":
            stack.enter_context(patch.dict(vars(DEFAULT_BUDGET), {name: value}))
        for title, loaded in list(sys.modules.items()):
            if title.startswith("mxrules.") and vars(loaded).get(name) is real:
                stack.enter_context(patch.object(loaded, name, value))
        yield


def run(label, arguments, files):
    with TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            with Path(name).open("wb") as file:
                if isinstance(content, int):
                    file.truncate(content)
                else:
                    file.write(content.encode() if isinstance(content, str) else content)
        result = CliRunner().invoke(main, arguments)
        os.chdir(Path(folder).parent)
    crash = None if isinstance(result.exception, SystemExit | None) else repr(result.exception)
    found = {
        "status": result.exit_code,
        "output": result.output,
        "errors": result.stderr,
        "crash": crash,
    }
    print(json.dumps([label, found | {"files": list(files)}]), flush=True)


def try_all():
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
    # A module first imported while a constant is lowered would keep the low value.
    for module in pkgutil.walk_packages(mxrules.__path__, "mxrules."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
    for limit in LIMITS:
        most = limit.lowered or real_value(limit.constant)
        with lowering(limit.constant, most):
            for side, size in zip(("within", "past"), limit.sizes(most), strict=True):
                if size is not None:
                    run(f"{side}: {limit.what}", *limit.make(size))
    for name, (trial, _) in BOMBS.items():
        run(name, *trial)


if __name__ == "__main__":
    try_all()
