"""The array code against the method's table, written out as a loop over one aircraft's records."""

import random
from dataclasses import replace
from math import inf

import numpy as np
import pytest

from mxrules.evidence import chains
from mxrules.evidence.fleet import gather
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from tests.evidence.hand_built import (
    MAJOR,
    MINOR,
    NONE,
    RULES,
    TASKS,
    event,
    look,
    plane,
    records,
    request,
    rows_of,
)

INTERVAL = 1000


class Follower:
    """One clock on one aircraft."""

    def __init__(self, renews):
        self.renews, self.lives = renews, []
        self.restart(0)

    def restart(self, now):
        self.origin = self.entry = self.sound = now

    def age_is_known(self):
        return not self.renews or self.entry == self.origin

    def add(self, *ages):
        self.lives.append(ages if ages[0] else ages[1:])

    def censor(self):
        if self.sound > self.entry and self.age_is_known():
            self.add(self.entry - self.origin, self.sound - self.origin, inf)

    def fail(self, now, watched):
        if self.renews and not (watched and self.age_is_known()):
            longest = max(INTERVAL, now - self.entry if watched else 0)
            self.add(0, 0, min(now - self.origin, longest) or 1)
        else:
            self.add(self.entry - self.origin, self.sound - self.origin, now - self.origin or 1)
        self.restart(now)

    def resume(self, now):
        self.censor()
        self.entry = self.sound = now


def with_replacements(steps, begin):
    """A fault in a stretch that ran late is where the item was replaced."""
    last, waiting = 0, []
    for now, what, fault in steps:
        if what == "event":
            waiting.append((now, fault))
            continue
        late = what != "begin" and now >= begin and (now - last) / INTERVAL > 1.02
        yield from ((at, "replaced" if late else "event", kind) for at, kind in waiting)
        yield now, what, fault
        last, waiting = now, []


def on_cards(steps, renews):
    """A card takes its day's minor events, and one major unless it is a renewal far from due."""
    steps, last = [list(step) for step in steps], 0
    for card in [step for step in steps if step[1] != "event"]:
        now, what, _ = card
        if what == "look":
            own = [step for step in steps if step[:2] == [now, "event"]]
            early = renews and now - last < RULES.at_interval_share * INTERVAL
            majors = [step for step in own if step[2] == MAJOR and not early][:1]
            for step in [*majors, *(step for step in own if step[2] == MINOR)]:
                if not any(other[:2] == card[:2] for other in steps[: steps.index(card)]):
                    card[2] = max(card[2], step[2])
                    steps.remove(step)
        last = now
    return [tuple(step) for step in steps]


def steps_of(aircraft, task, renews):
    """(hours, what, fault, watched) for each record, the records' beginning and their end."""
    rows = [row for row in aircraft.rows if row.task == task]
    steps = [(r.hours, "look" if r.scheduled else "event", r.fault) for r in rows]
    begin = (aircraft.records_from or 0) * 10
    steps += [(begin, "begin", NONE)] if begin else []
    steps.sort(key=lambda step: (step[0], step[1], -step[2]))
    steps = on_cards(steps, renews)
    steps.append((aircraft.hours, "end", NONE))
    last, waiting = 0, []
    for step in with_replacements(steps, begin) if renews else steps:
        waiting.append(step)
        now, what, _ = step
        if what != "event":
            allowed = 1.02 if renews and what == "end" else RULES.gap_factor
            watched = what != "begin" and now >= begin and (now - last) / INTERVAL <= allowed
            yield from ((*held, watched) for held in waiting)
            last, waiting = now, []


def lives_of(aircraft, asked, severity):
    clock = Follower(asked.renews)
    evident = severity is Severity.MAJOR and not asked.hidden
    for now, what, fault, watched in steps_of(aircraft, asked.key, asked.renews):
        failed = fault >= (MINOR if severity is Severity.MINOR else MAJOR)
        noticed = what in ("end", "replaced") or (what == "event" and failed)
        if watched and ((what == "look" and not failed) or (evident and noticed)):
            clock.sound = now
        if failed:
            clock.fail(now, watched)
        elif what == "end":
            clock.censor()
        elif what == "replaced" or (what == "look" and asked.renews):
            clock.censor()
            clock.restart(now)
        elif what != "event" and not watched:
            clock.resume(now)
    return clock.lives


def random_plane(draw):
    """Hours lie on a coarse grid, so that records often coincide."""
    total, rows = draw.randrange(0, 9000, 100), []
    for task in TASKS:
        now = 0
        while (now := now + draw.choice([0, 700, 900, 1000, 1000, 1400, 2000, 3100])) <= total:
            rows.append(look(now, draw.choice([NONE] * 4 + [MINOR, MAJOR]), task=task))
        for _ in range(draw.randrange(4)):
            at = draw.randrange(0, total + 1, 100)
            rows.append(event(at, draw.choice([MINOR, MAJOR]), task=task))
    draw.shuffle(rows)
    records_from = draw.choice([None, draw.randrange(0, total + 1, 100) // 10])
    return plane(total, *rows, records_from=records_from, retired_for=draw.choice([None, 400]))


def with_some_dates_only(aircraft, draw):
    blank = {"hours": None, "cycles": None}
    rows = [row._replace(**blank) if draw.random() < 0.3 else row for row in aircraft.rows]
    return aircraft._replace(rows=rows)


@pytest.mark.parametrize("renews", [False, True])
@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize("batch_links", [1, 10**6])
def test_random_histories_give_the_loops_lives(renews, hidden, batch_links, monkeypatch):
    monkeypatch.setattr(chains, "BATCH_LINKS", batch_links)
    draw = random.Random(f"{renews} {hidden} {batch_links}")
    true = [random_plane(draw) for _ in range(400)]
    as_recorded = [with_some_dates_only(aircraft, draw) for aircraft in true]
    first = request(key="OTHER", renews=renews, hidden=hidden, clocks=tuple(Clock))
    requests = [first, replace(first, key="T", renews=not renews, clocks=(Clock.HOURS,))]
    fleet = gather(records(*as_recorded), requests, RULES)
    for asked in requests:
        found = fleet.of(asked.key)
        for severity in Severity:
            expected = [life for p in true for life in lives_of(p, asked, severity)]
            assert rows_of(found, severity) == expected


@pytest.mark.parametrize("renews", [False, True])
def test_every_recorded_fault_ends_exactly_one_valid_life_on_every_clock(renews):
    draw = random.Random(7)
    true = [random_plane(draw) for _ in range(300)]
    planes = [with_some_dates_only(aircraft, draw) for aircraft in true]
    fleet = gather(records(*planes), [request(renews=renews, clocks=tuple(Clock))], RULES)
    found = fleet.of("T")
    faults = np.array([step[2] for p in true for step in steps_of(p, "T", renews)])
    assert {fleet.histories("T", clock).failures for clock in Clock} == {(faults == MAJOR).sum()}
    for (severity, _), sample in found.samples.items():
        lives = sample.lives
        checked = lives.of(lives.lower, lives.upper, lives.count, lives.entry)
        assert checked.total == lives.total
        assert lives.failures == (faults >= (MINOR if severity is Severity.MINOR else MAJOR)).sum()
