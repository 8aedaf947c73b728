"""A small fleet that flies on, day by day, with just the faults that a test gives it."""

import json
import re
from datetime import date, timedelta

import mxrules
from tests.programmes import write

START = date(2020, 1, 1)
HOURS_A_DAY = 10
TASK = {"id": "T1", "title": "A task", "type": "GVI", "category": 6, "interval": "1000 FH"}


class Airline:
    """Every aircraft enters service on day 0, and flies ten hours and five cycles a day."""

    def __init__(self, aircraft=20):
        self.tails, self.today = [f"A{n:02}" for n in range(aircraft)], 0
        self.looks, self.events, self._last = {}, [], {}

    def fly(self, days, every=None, on_trial=None):
        """`every` gives each task's days between looks; `on_trial`, by task and tail, others."""
        end = self.today + days
        for task, usual in (every or {"T1": 100}).items():
            for tail in self.tails:
                gap = (on_trial or {}).get((task, tail), usual)
                due = max(self._last.get((task, tail), 0) + gap, self.today + 1)
                for day in range(due, end + 1, gap):
                    self.looks[tail, task, day], self._last[task, tail] = "none", day
        self.today = end
        return self

    def faults(self, days, task="T1", severity="major", tails=None, **words):
        """One on each day, on the aircraft in turn."""
        for number, day in enumerate(days):
            tail = (tails or self.tails)[number % len(tails or self.tails)]
            self.events.append(
                {"tail": tail, "task": task, "day": day, "severity": severity} | words
            )
        return self

    def files(self):
        def at(day):
            return f"{on(day)},{day * HOURS_A_DAY},{day * HOURS_A_DAY // 2}"

        words = ("ata", "report", "text", "impact")
        tables = {
            "aircraft": [
                "tail,in_service,hours,cycles",
                *(f"{tail},{START},{at(self.today).partition(',')[2]}" for tail in self.tails),
            ],
            "inspections": [
                "tail,task,date,hours,cycles,finding",
                *(f"{tail},{task},{at(d)},{what}" for (tail, task, d), what in self.looks.items()),
            ],
            "events": [
                f"tail,task,date,hours,cycles,severity,{','.join(words)}",
                *(
                    f"{e['tail']},{e['task']},{at(e['day'])},{e['severity']},"
                    + ",".join(e.get(name, "") for name in words)
                    for e in self.events
                    if e["day"] <= self.today
                ),
            ],
        }
        return {f"{name}.csv": "\n".join([*lines, ""]) for name, lines in tables.items()}

    def write(self, folder, tasks=(TASK,), events=True, **program):
        files = {n: text for n, text in self.files().items() if events or n != "events.csv"}
        records = {name.removesuffix(".csv"): name for name in files} | program.pop("records", {})
        return write(folder, tasks, files=files, records=records, as_of=on(self.today), **program)

    def update(self, folder):
        """New exports for a programme that is in use."""
        for name, text in self.files().items():
            (folder / name).write_text(text, encoding="utf-8")
        program = folder / "program.yaml"
        text = re.sub(r"(?m)^as_of: .*", f"as_of: {on(self.today)}", program.read_text("utf-8"))
        program.write_text(text, encoding="utf-8")


def on(day):
    return START + timedelta(days=day)


def extended(day, before="1000 FH", interval="2000 FH", **keys):
    return TASK | {"interval": interval, "previous_interval": before, "since": on(day)} | keys


def watched(run, folder, status=0):
    return json.loads(run("watch", folder, "--json", status=status).stdout)


def decided(folder, task="T1"):
    return mxrules.review(mxrules.load(folder)).task(task)
