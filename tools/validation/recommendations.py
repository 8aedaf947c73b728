"""The two published decisions, from the examples' files to the recommendation."""

from dataclasses import replace
from typing import Any

from mxrules import load, review
from mxrules.report.formats.results import task_result
from mxrules.reviewing.loading import load_rules
from mxrules.shipped import shipped
from tools.validation.comparison import Answer, Figure, Section, Table


def end_to_end() -> Section:
    standard, operator = _task("b737-aileron", overlay=False), _task("b737-aileron")
    referred, percentile = _task("cessna-landing-gear", overlay=False), _task("cessna-landing-gear")
    return Section(
        "Recommendations, end to end",
        [
            "Here the engine reads `examples/b737-aileron` (Lai, 8,000 FH today) and"
            " `examples/cessna-landing-gear` (Shi, 500 FH today), fits the lives and walks the"
            " rules, with and without each example's overlay.",
            Table(
                [
                    Answer("Lai, standard rules", "extend, 24,000 FH", _decision(standard)),
                    Answer(
                        "Lai, the operator's 10% limit",
                        "extend, 20,800 FH",
                        _decision(operator),
                        "extend, 16,000 FH",
                    ),
                    Figure("the limit that binds, FH", "20,945", _binding(operator), "16,683"),
                    Answer("Shi, equation 15", "keep, 500 FH", _decision(percentile), "500 FH"),
                    Figure("the limit that binds, FH", "536.3", _binding(percentile), "540"),
                ]
            ),
            "**Lai's decision stands, though its figures don't:** 16,000 FH is inside what the"
            " right fit supports. So is the 17,500 FH that the paper reports as approved for a"
            " sister task, on 189 aircraft. Under the standard rules, the cap of three times the"
            " current interval binds. With the operator's limit, the interval is rounded down to"
            " 26 A checks of 800 FH.",
            "**Shi's rule is reproduced, not endorsed.** It exists only as that example's overlay,"
            " which the dossier lists as a deviation. Under the standard rules the action for the"
            f" same task is `{referred['action']}`.",
        ],
    )


def _task(example: str, *, overlay: bool = True) -> dict[str, Any]:
    """The example's one task, as results.json has it."""
    program = load(shipped("examples") / example)
    reviewed = review(program if overlay else replace(program, rules=load_rules()))
    (task,) = reviewed.tasks
    return task_result(task, reviewed)


def _decision(task: dict[str, Any]) -> str:
    return f"{task['action']}, {task['recommended']['FH']:,} FH"


def _binding(task: dict[str, Any]) -> float:
    return float(next(limit["allows"]["FH"] for limit in task["limits"] if limit["binds"]))
