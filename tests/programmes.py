"""Small programmes for tests, written to disk as a user would write them."""

from datetime import date, timedelta

import yaml

import mxrules

AS_OF = date(2024, 12, 31)
HOURS_A_DAY = 10
TASK = {"id": "T1", "title": "A task", "type": "GVI", "category": 6, "interval": "1000 FH"}
CLEAN = "lower,upper,count\n20000,,400\n"
"""A life table that supports far more than any step."""


def write(folder, tasks=(TASK,), overlay=None, files=None, **program):
    """`overlay` is a ruleset's text, `files` other files' texts by name."""
    files = dict(files or {})
    content = {"format": 1, "name": "Test", "revision": "1", "as_of": AS_OF, "tasks": list(tasks)}
    if overlay:
        files["rules.yaml"] = overlay
        content["rulesets"] = ["standard", "rules.yaml"]
    files["program.yaml"] = yaml.safe_dump(content | program, sort_keys=False)
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def reviewed(folder, *args, **kwargs):
    return mxrules.review(mxrules.load(write(folder, *args, **kwargs)))


def with_tables(task=TASK, **declared):
    tables = {"minor": "minor.csv", "major": "major.csv", "aircraft": 40, "accomplishments": 400}
    return task | {"evidence": tables | declared}


def on_tables(folder, minor=CLEAN, major=CLEAN, task=TASK, declared=None, **kwargs):
    """The recommendation for one task with ready-made life tables."""
    files = {"minor.csv": minor, "major.csv": major} | kwargs.pop("files", {})
    task = with_tables(task, **(declared or {}))
    return reviewed(folder, [task], files=files, **kwargs).task(task["id"])


class Fleet:
    """Records of task T1 on aircraft that fly ten hours and five cycles a day."""

    def __init__(self, aircraft=30, hours=10_000, every=1000):
        self.totals = {f"A{n:02}": hours for n in range(aircraft)}
        self.looks = {
            (tail, at): "none" for tail in self.totals for at in range(every, hours + 1, every)
        }
        self.events = {}

    def program(self, events=True):
        """The keywords for `write`."""

        def day(tail, at):
            return AS_OF - timedelta(days=(self.totals[tail] - at) // HOURS_A_DAY)

        def table(last, rows):
            lines = (f"{t},T1,{day(t, at)},{at},{at // 2},{what}" for (t, at), what in rows.items())
            return "\n".join([f"tail,task,date,hours,cycles,{last}", *lines, ""])

        fleet = (f"{tail},{day(tail, 0)},{h},{h // 2}" for tail, h in self.totals.items())
        files = {
            "aircraft.csv": "\n".join(["tail,in_service,hours,cycles", *fleet, ""]),
            "inspections.csv": table("finding", self.looks),
            **({"events.csv": table("severity", self.events)} if events else {}),
        }
        return {"files": files, "records": {name.removesuffix(".csv"): name for name in files}}

    def decide(self, folder, task=TASK, events=True, **kwargs):
        return reviewed(folder, [task], **self.program(events), **kwargs).task("T1")


def last_question(recommendation):
    """The node at which the first decision was reached."""
    return recommendation.traces[0].steps[-1].node.id


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
