"""The airline example through an escalation, a confirmed trial and an extension taken back."""

import csv
import json
from datetime import date, timedelta

import yaml

import mxrules as api
from mxrules.model.quantities import Clock
from tests.programmes import edit
from tests.revision.helpers import decide, results
from tests.watch.airline import watched

LUBRICATION, MOVED = "28-020-00", "21-150-00"


class Operator:
    """Flies the example's aircraft on at their own rates, to the task list that is in force."""

    def __init__(self, folder):
        self.folder, self.today = folder, date(2024, 12, 31)
        # Years with no fault on any task would be taken for a log that breaks off.
        edit(folder / "program.yaml", "\nrecords:\n", f"\nrecords:\n  events_to: {self.today}\n")
        self.fleet = self._rows("aircraft")
        self.flying = {row["tail"]: row for row in self.fleet if not row["retired"]}
        self.last = {
            (row["task"], row["tail"]): date.fromisoformat(row["date"])
            for row in self._rows("inspections")
        }

    def fly(self, days, trial=None, faults=()):
        """Each task is done at 95% of its interval. `faults` are a task, a tail and a day."""
        end, looks = self.today + timedelta(days), []
        for task in api.load(self.folder).tasks:
            for tail, row in self.flying.items():
                tried = trial and task.id == LUBRICATION and tail in trial.aircraft
                interval = trial.interval if tried else task.current
                every = timedelta(
                    int(0.95 * min(t.base / self._use(row)[t.unit.clock] for t in interval))
                )
                last = self.last.get((task.id, tail), date.fromisoformat(row["in_service"]))
                while (last := max(last + every, self.today + timedelta(1))) <= end:
                    looks.append(self._line(task.id, tail, last, "none"))
                    self.last[task.id, tail] = last
        self._append("inspections", looks)
        dated = ((task, tail, self.today + timedelta(day)) for task, tail, day in faults)
        self._append("events", [self._line(*fault, "major") for fault in dated])
        for row in self.flying.values():
            row["hours"], row["cycles"] = self._totals(row, end)
        with (self.folder / "records/aircraft.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(self.fleet[0]))
            writer.writeheader()
            writer.writerows(self.fleet)
        edit(self.folder / "program.yaml", f"as_of: {self.today}", f"as_of: {end}")
        edit(self.folder / "program.yaml", f"events_to: {self.today}", f"events_to: {end}")
        self.today = end

    def _use(self, row):
        days = (self.today - date.fromisoformat(row["in_service"])).days
        hours, cycles = float(row["hours"]) / days, float(row["cycles"]) / days
        return {Clock.HOURS: hours, Clock.CYCLES: cycles, Clock.DAYS: 1}

    def _totals(self, row, day):
        use, days = self._use(row), (day - date.fromisoformat(row["in_service"])).days
        return round(use[Clock.HOURS] * days, 1), round(use[Clock.CYCLES] * days)

    def _line(self, task, tail, day, grade):
        return [tail, task, day, *self._totals(self.flying[tail], day), grade]

    def _rows(self, table):
        with (self.folder / f"records/{table}.csv").open(newline="") as file:
            return list(csv.DictReader(file))

    def _append(self, table, rows):
        with (self.folder / f"records/{table}.csv").open("a", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


def test_an_escalation_a_trial_and_an_extension_taken_back(mxrules, example, publish, keys):
    folder = example("airline-fleet")
    operator = Operator(folder)

    def revise(formats="json"):
        """The committee leaves the tasks that are referred past a limit, and says why."""
        for each in api.review(api.load(folder)).signoff.undecided:
            decide(mxrules, folder, each.task.id, "--defer", "--justification", "Under study.")
        return publish(folder, formats)

    def states(status=0):
        found = watched(mxrules, folder, status)
        return ({each["id"]: each["state"] for each in found[k]} for k in ("extensions", "trials"))

    edit(folder / "program.yaml", "tasks: tasks.csv", "escalate: {A: 1000 FH}\ntasks: tasks.csv")
    (check,) = json.loads((revise() / "results.json").read_text())["checks"]
    assert {"id": MOVED, "outcome": "moves"}.items() <= next(
        task for task in check["tasks"] if task["id"] == MOVED
    ).items()
    program = api.load(folder)
    assert (str(program.file.checks["A"]), str(program.task_by_key[MOVED].current)) == (
        "1,000 FH",
        "4,000 FH",
    )
    assert next(states())[MOVED] == "too_early"

    operator.fly(30)
    decide(mxrules, folder, LUBRICATION, "--trial")
    assert results(revise())[LUBRICATION]["decided"]["route"] == "board"
    (trial,) = api.load(folder).history.revisions[-1].trials
    operator.fly(3 * 365, trial)
    extensions, trials = states()
    assert (extensions[MOVED], trials) == ("confirmed", {LUBRICATION: "confirmed"})

    before = api.load(folder).task_by_key[MOVED].current
    third = results(revise())
    assert third[LUBRICATION]["recommended"] == trial.interval.as_json()
    assert third[LUBRICATION]["evidence"]["missing"] == 0
    assert third[MOVED]["action"] == "extend"

    tails = list(operator.flying)
    operator.fly(300, faults=[(MOVED, tails[number], 150 + 7 * number) for number in range(20)])
    extensions, trials = states(status=1)
    assert ([name for name, state in extensions.items() if state == "alert"], trials) == (
        [MOVED],
        {},
    )
    last = revise("json,md")
    back = results(last)[MOVED]
    assert (back["action"], back["recommended"]) == ("shorten", before.as_json())
    past = [each["tail"] for each in back["watch"]["extension"]["past_earlier_interval"]]
    assert 0 < len(past) < len(tails)
    assert "How the earlier revisions have worked out" in (last / "index.md").read_text("utf-8")
    assert api.load(folder).task_by_key[MOVED].current == before
    assert "alert" not in next(states()).values()

    releases = yaml.safe_load((folder / "revisions.yaml").read_text())["revisions"]
    assert [len(each["approvals"]) for each in releases] == [2, 2, 2, 2]
    mxrules("check", folder, "--strict")
    mxrules("verify", last, "--signers", keys / "signers")
