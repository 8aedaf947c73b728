"""The interval formulas of Cui, Ding and Zhu."""

from mxrules.stats.intervals import hard_time_interval, operational_check_interval, tests_needed
from tools.validation.comparison import Answer, Figure, Section, Table


def cui() -> Section:
    none, one = (hard_time_interval(1e-7, 2, 0.001, n) for n in (0, 1))
    strict, lax = (operational_check_interval(1e-5, wanted) for wanted in (0.99, 0.95))
    return Section(
        "Interval formulas: Cui",
        [
            "These are worked cases of the paper's [formulas](methods/repairable-items.md), on"
            " inputs of our choosing. The hard-time task has λ = 1e-7, β = 2 and a chance of 0.001"
            " of more than n failures. The functional test may miss a fault with a chance of 0.001."
            " The operational check has a failure rate of 1e-5.",
            Table(
                [
                    Figure("hard time, n = 0", "100.0", none.cautious),
                    Figure("hard time, n = 0, exact", "100.025", none.exact),
                    Figure("hard time, n = 1", "668.74", one.cautious),
                    Figure("hard time, n = 1, exact", "673.81", one.exact),
                    Answer("tests needed, each finding 90%", "3", str(tests_needed(0.001, 0.9))),
                    Answer("tests needed, each finding 80%", "5", str(tests_needed(0.001, 0.8))),
                    Figure("operational check, availability 0.99", "2,013.45", strict.exact),
                    Figure("the same, by the linear form", "2,000", strict.linear),
                    Figure("operational check, availability 0.95", "10,347.9", lax.exact),
                ]
            ),
            "The paper's hard-time formula is an approximation of the Poisson tail that errs"
            " towards a shorter interval. The engine decides on it, and shows the exact one too.",
        ],
    )
