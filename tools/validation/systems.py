"""The four-engine aircraft of Santos, Mangabeiro and Grubisic, and systems with known answers."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mxrules import System, analyse_system, load, load_system, review
from mxrules.shipped import shipped
from mxrules.systems.analysis import by_blocks
from mxrules.systems.latent import ConditionRisk
from mxrules.systems.lives import Exponential, Fixed
from mxrules.systems.system import BlockDiagram, Component, Condition, Gate, GateKind, Severity
from tools.validation.comparison import Answer, Figure, Section, Table

_EXAMPLE = shipped("examples") / "four-engine"
# Table 1's reliabilities over 6 hours.
_PRINTED = {
    "motor": 0.99997436,
    "fuel": 0.99994005,
    "cooling": 0.99997182,
    "propeller": 0.99997219,
    "directional": 0.9999956,
    "longitudinal": 0.9999716,
    "lateral": 0.9999998,
    "flaps": 0.9979040,
    "trim": 0.9884144,
    "hydraulics": 0.9993927,
    "landing gear": 0.9966088,
    "steering": 0.9999780,
    "wing 1": 0.9999208,
    "wing 2": 0.9999208,
}
_TOTALS = ("one engine", "controls", "aircraft", "Birnbaum, an engine", "Birnbaum, controls")


def four_engines() -> Section:
    aircraft = load_system(_EXAMPLE / "systems/aircraft.yaml")
    as_printed = _with_reliabilities(aircraft, _PRINTED)
    wing = analyse_system(aircraft, top="wing 1").reliability
    mended = _with_reliabilities(
        aircraft, _PRINTED | dict.fromkeys(("wing 1", "wing 2"), wing or 0)
    )
    printed = ("0.9998584", "0.9821912", "0.9821912", "1.390627649e-4", "0.999999959")
    from_printed = ("0.99985843", "0.98219119", "0.98219116", "1.390516e-4", "0.99999996")
    from_lives = ("0.99985841", "0.98233118", "0.98233114", "1.390859e-4", "0.99999996")
    return Section(
        "Systems: Santos",
        [
            "Four engines, (A or C) and (B or D), are in series with ten control items, E. These"
            " are reliabilities over 6 hours, first from those that table 1 prints for each item:",
            Table(list(map(Figure, _TOTALS, from_printed, _totals(as_printed), printed))),
            "And from table 1's β and η, as `examples/four-engine` has them:",
            Table(
                [
                    *map(Figure, _TOTALS, from_lives, _totals(aircraft)),
                    Figure("one wing", "0.99999209", wing, "0.9999208"),
                    *_rankings(aircraft),
                ]
            ),
            "- **The wing's reliability is printed with one 9 too few.** That slip is the gap"
            " between the two tables. With only the wings mended, the printed reliabilities give"
            f" {analyse_system(mended).reliability:.7f} for the aircraft.",
            "- **No engine matters more than another.** Table 6 ranks C and D above A and B. Each"
            " engine has one alternative and lies on two of the four tie sets, and the paper's own"
            " Birnbaum measure is the same for all four.",
            "- **The landing gear is passed over.** The paper's FMEA goes from the trim to the"
            " flaps. The gear is less reliable than the flaps, so it is the second most critical.",
        ],
    )


def known_answers() -> Section:
    inner = ((pair[0], pair[1]) for pair in ("AC", "BD", "AE", "BE", "EC", "ED"))
    bridge = BlockDiagram((("in", "A"), ("in", "B"), *inner, ("C", "out"), ("D", "out")))
    rows = [Figure("a bridge of five 0.9 blocks works", "0.97848", 1 - _failure(bridge, 0.1))]
    for needed, right in ((2, "5.99992e-10"), (3, "3.99997e-15"), (4, "1.00000e-20")):
        ours = _failure(Gate(GateKind.AT_LEAST, tuple("ABCD"), needed), 1e-5)
        rows.append(Figure(f"at least {needed} of 4 events of 1e-5 occur", right, ours))
    rows.append(Figure("longest check interval for the latent failure, FH", "198", _latent()))
    return Section(
        "Systems: known answers",
        [
            "Each of these can be worked by hand. In the last, a latent failure of 1e-6/FH and an"
            " active one of 1e-5/FH must together stay under 1e-9 a flight hour, on flights of 2"
            " hours, by the [averaging convention](methods/systems.md) that the dossier prints.",
            Table(rows),
        ],
    )


def _with_reliabilities(system: System, by_item: Mapping[str, float]) -> System:
    fixed = {n: Component(Fixed(1 - by_item[n.rpartition(".")[2]])) for n in system.components}
    return replace(system, components=fixed)


def _totals(system: System) -> list[float | None]:
    importance = analyse_system(by_blocks(system)).importance
    reliabilities = (analyse_system(system, top=top).reliability for top in ("A", "E", None))
    return [*reliabilities, importance["A"].birnbaum, importance["E"].birnbaum]


def _rankings(aircraft: System) -> Iterator[Figure | Answer]:
    blocks, items = analyse_system(by_blocks(aircraft)), analyse_system(aircraft).importance
    for name, right, printed in (
        ("landing gear", "0.9966", _PRINTED["landing gear"]),
        ("flaps", "0.9979", _PRINTED["flaps"]),
    ):
        yield Figure(name, right, 1 - items[name].probability, f"{printed:.7f}")
    ties = blocks.tie_sets.listed if blocks.tie_sets else ()
    found = ", ".join(sorted("".join(sorted(tie.events)) for tie in ties))
    yield Answer("tie sets", "ABE, ADE, BCE, CDE", found, "ABE, ADE, CBE, CDE")
    measures = {name: f"{blocks.importance[name].birnbaum:.9e}" for name in "ABCD"}
    first = (name for name in measures if measures[name] == max(measures.values(), key=float))
    yield Answer("most important engines", "A, B, C, D", ", ".join(first), "C, D")
    critical = ", ".join(list(items)[:3])
    yield Answer("most critical items", "trim, landing gear, flaps", critical, "trim, flaps")
    fmea = review(load(_EXAMPLE)).fmea
    assert fmea
    top = max(fmea.modes, key=lambda each: each.stated_rpn or 0)
    leader = f"{top.mode.entry.item.lower()}, {top.stated_rpn}"
    yield Answer("highest RPN, on the paper's ratings", "trim, 72", leader, "trim, 72")


def _failure(top: Gate | BlockDiagram, each: float) -> float:
    components = {name: Component(Fixed(each)) for name in top.inputs}
    return analyse_system(System("case", "top", components, {"top": top})).probability or 0.0


def _latent() -> float | None:
    components = {
        "latent": Component(Exponential(1e-6), found_by="check"),
        "active": Component(Exponential(1e-5)),
    }
    both = {"top": Gate(GateKind.AND, tuple(components))}
    conditions = {"loss": Condition("top", Severity.CATASTROPHIC)}
    system = System("case", "top", components, both, conditions=conditions, flight=2)
    return ConditionRisk(system, "loss").longest_interval("check", {}, 1e-9, ceiling=1e6)
