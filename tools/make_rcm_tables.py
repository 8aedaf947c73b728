"""Simulates the tables of the example rcm-revision: `python -m tools.make_rcm_tables`."""

from pathlib import Path

import numpy as np

from mxrules.stats.weibull import Weibull

FOLDER = Path(__file__).parents[1] / "examples" / "rcm-revision" / "data"
UNITS = 30

PROCESSES = {
    "radio": (Weibull(0.55, 500), 600),
    "pump": (Weibull(2.6, 1500), 900),
    "generator": (Weibull(2.2, 1300), 1200),
}
"""Each item's true law, m(t) = (t/η)^β, and the hours to which its units were watched."""
FAIRING_MINOR, FAIRING_MAJOR, FAIRING_INTERVAL = Weibull(1.8, 5500), Weibull(2.5, 20000), 600


def recurrent_table(law: Weibull, watched: int, random: np.random.Generator) -> str:
    lines = ["unit,time,event"]
    for unit in range(1, UNITS + 1):
        end = round(watched * random.uniform(0.85, 1))
        ages = law.eta * np.cumsum(random.exponential(size=20)) ** (1 / law.beta)
        lines += [f"SIM-{unit:02},{np.ceil(age):.0f},1" for age in ages[ages < end - 1]]
        lines.append(f"SIM-{unit:02},{end},0")
    return "\n".join(lines) + "\n"


def life_table(law: Weibull, looks: int, random: np.random.Generator) -> str:
    """Each unit's first life, as its inspections saw it."""
    lines = ["lower,upper"]
    for age in law.eta * random.weibull(law.beta, UNITS):
        clean = min(int(age // FAIRING_INTERVAL), looks)
        found = (clean + 1) * FAIRING_INTERVAL if clean < looks else ""
        lines.append(f"{clean * FAIRING_INTERVAL},{found}")
    return "\n".join(lines) + "\n"


def tables() -> dict[str, str]:
    random = np.random.default_rng(4)
    made = {
        f"{name}-failures.csv": recurrent_table(*law, random) for name, law in PROCESSES.items()
    }
    made["fairing-minor.csv"] = life_table(FAIRING_MINOR, 4, random)
    made["fairing-major.csv"] = life_table(FAIRING_MAJOR, 4, random)
    return made


if __name__ == "__main__":
    for name, text in tables().items():
        (FOLDER / name).write_bytes(text.encode())
