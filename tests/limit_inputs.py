"""Input of a given size: each function gives a command's arguments and its files by name."""

import io
import zipfile
from functools import cache

from xlsxwriter import Workbook

from mxrules.reviewing.loading import load_rules

HEAD = "format: 1\nname: T\nrevision: '1'\nas_of: 2024-12-31\n"
SYSTEM = "format: 1\nid: s\ncomponents: {A: {probability: 0.1}}\nedges: [[in, A, out]]\n"
VALUES_IN_SYSTEM = 17
SCHEME = "{share: 1, steps: [a]}"
LIVES = "time,note\n5,a\n9,b\n"
FLEET = "tail,in_service,hours,cycles\n"
LOOKS = "tail,task,date,hours,cycles,finding\n"
standard = cache(load_rules)


def each(template, count, separator=""):
    return separator.join(template.replace("#", str(i)) for i in range(count))


def single(command, name, content):
    return [command, name], {name: content}


def programme(text="", files=(), interval="1000 FH", tasks=None, command=("check", ".")):
    tasks = tasks or f"[{{id: T0, title: t, type: GVI, category: 6, interval: {interval}}}]"
    return list(command), {"program.yaml": f"{HEAD}tasks: {tasks}\n{text}", **dict(files)}


def overlay(text, times=1):
    return programme(f"rulesets: [standard{', r.yaml' * times}]", {"r.yaml": f"format: 1\n{text}"})


def grids(tables, rows):
    """Tables over a declared choice, with a row for each of its values."""
    fact = f"f: {{title: f, type: choice, choices: [other, {each('c#', rows, ', ')}]}}"
    cells = each("c#: 1", rows, ", ").replace("c0: 1", "'other, c0': 1")
    table = f"t#: {{title: t, type: number, down: own.f, rows: {{{cells}}}}}"
    return overlay(f"facts: {{{fact}}}\ntables: {{{each(table, tables, ', ')}}}")


def checklist(items):
    more = items - len(standard().checklist)
    own = each("i#: {requirement: r, met: 'yes'}", more, ", ")
    return overlay(f"checklist: {{items: {{{own}}}}}")


def caution(condition):
    return overlay(f"cautions: {{c: {{text: x, when: '{condition}'}}}}")


def asked_first(conditions, more=""):
    """A question for each condition, in a row, ahead of the standard interval decision."""
    names = [f"n{i}" for i in range(len(conditions))]
    then = [*names[1:], standard().logic.graphs["interval"].start.partition(".")[2]]
    nodes = "".join(
        f"      {name}: {{question: q, branches: [{{when: '{when} or yes', then: {to}}}]}}\n"
        for name, when, to in zip(names, conditions, then, strict=True)
    )
    amend = "    amend: yes\n    justification: x\n    start: n0\n"
    return overlay(f"{more}graphs:\n  interval:\n{amend}    nodes:\n{nodes}")


def facts(count):
    logic = standard().logic
    read = {name for node in logic.nodes.values() for name in node.facts}
    new = count - len(read.union(*(rule.when.facts for rule in logic.invariants)))
    questions = f"questions: {{{each('q#: why', new, ', ')}}}\n"
    return asked_first([f"answers.q{i}" for i in range(new)], questions)


def task_table(count, title="t", command=("check", ".")):
    rows = "id,title,type,category,interval\n" + each(f"T#,{title},GVI,6,1000 FH\n", count)
    return programme(files={"t.csv": rows}, tasks="t.csv", command=command)


def records(aircraft=1, files=2):
    tables = {f"i{i}.csv": LOOKS for i in range(files - 1)}
    text = f"records: {{aircraft: a.csv, inspections: [{', '.join(tables)}]}}"
    return programme(text, {"a.csv": FLEET + each("N#,2020-01-01,900,400\n", aircraft), **tables})


def workbook(unpacked=0, last_row=0):
    data = io.BytesIO()
    with Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["time", 5, 9])
        if last_row:
            sheet.write(last_row - 1, 499, "stray")
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "padding", bytes(max(unpacked - sum(e.file_size for e in archive.infolist()), 0))
        )
    return single("fit", "l.xlsx", data.getvalue())


def wide(columns, more=""):
    rows = each(f"1#{',' * (columns - 1)}\n", 2)
    return single("fit", "l.csv", f"time{each(',c#', columns - 1)}\n{rows}{more}")


def doubling(first, later):
    """Fifty anchors, each of which holds the one before it twice."""
    lines = (f"a{i + 1}: &a{i + 1} {later.replace('#', f'*a{i}')}\n" for i in range(50))
    return system(f"a0: &a0 {first}\n{''.join(lines)}")


def modes(count):
    rows = "item,mode,severity,occurrence,detection\n" + each("I#,fails,1,1,1\n", count)
    return programme("fmea: f.csv", {"f.csv": rows})


def system(text):
    return single("system", "s.yaml", text)


def gate(count, kind="or: ", name="c#"):
    parts = f"components: {{{each(name + ': {probability: 0.1}', count, ', ')}}}"
    return system(f"format: 1\nid: s\n{parts}\ngates: {{g: {{{kind}[{each(name, count, ', ')}]}}}}")


def mesh(width):
    """Three ranks of blocks, each joined to two of the next, so that nothing is in series."""
    names = [f"{rank}{i}" for rank in "abc" for i in range(width)]
    paths = [
        f"[in, a{i}, b{(i + j) % width}, c{(i + 2 * j) % width}, out]"
        for i in range(width)
        for j in (0, 1)
    ]
    parts = ", ".join(f"{name}: {{probability: 0.1}}" for name in names)
    return system(f"format: 1\nid: s\ncomponents: {{{parts}}}\nedges: [{', '.join(paths)}]")


def tree(size=0, depth=5):
    event = '<basic-event name="a"/>'
    formula = "<not>" * (depth - 4) + event + "</not>" * (depth - 4)
    text = (
        f'<opsa-mef><define-fault-tree name="t"><define-gate name="g">{formula}</define-gate>'
        '<define-basic-event name="a"><float value="0.1"/></define-basic-event>'
        "</define-fault-tree></opsa-mef>"
    )
    return single("system", "t.xml", text.ljust(size))


def visit(schemes=f"s: {SCHEME}", sweeps="", law="fixed"):
    head = f"format: 1\nid: v\nallot: 1 h\noperations: {{a: {{law: {law}, mean: 1 h}}}}\n"
    return single("downtime", "v.yaml", f"{head}schemes: {{{schemes}}}\nsweeps: {{{sweeps}}}")


def swept(count):
    return visit(each(f"s#: {SCHEME}", count, ", "), each("s#.share: [1]", count, ", "))


def template(times):
    files = {"own/html/dossier.js": f"{{{{ 'x' * {times} }}}}"}
    return programme("dossier: {templates: own}", files, command=("build", ".", "--out", "o"))
