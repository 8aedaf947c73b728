import pytest

from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.systems.load import read_system

TWIN = """\
format: 1
id: twin
title: Two <channels> & a bus
simulated: yes
mission: 6 FH
flight: 2 FH
components:
  bus: {probability: 1%, task: 24-010}
  monitor: {rate: 1e-4/FC, found_by: 27-100}
subsystems:
  channel:
    components:
      pump: {weibull: {beta: 2, eta: 50, age: 10}}
      valve: {rate: 2e-2}
    series: [pump, valve, bus]
groups:
  left: {use: channel, title: Left channel}
  right: {use: channel}
  vote: {at_least: 2, of: [left, right, monitor]}
parallel: [left, right]
gates:
  unnoticed: {and: [monitor, {or: [left, {not: vote}]}]}
common_causes:
  pumps: {beta: 10%, members: [left.pump, right.pump]}
conditions:
  loss: {severity: hazardous}
  silent: {severity: Catastrophic, when: unnoticed}
"""


@pytest.fixture
def read():
    return lambda text, name="s.yaml": read_system(SourceFile(name, text.encode()))


@pytest.fixture
def twin(read):
    """A system that uses nearly everything that a file can say."""
    return read(TWIN)


@pytest.fixture
def problems(read):
    """The problems of a file, each as `line: message (hint)`."""

    def of(text, name="s.yaml"):
        with pytest.raises(InputError) as caught:
            read(text, name)
        return [f"{p.location.line}: {p.message} ({p.hint})" for p in caught.value.problems]

    return of
