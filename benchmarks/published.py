"""Life data from the papers, lives that break other packages, and the right values for each.

The values were recomputed from the data. Where they differ from print, these are right.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.stats.lives import Lives
from mxrules.stats.ranks import Positions

CONFIDENCE = 0.95
SHAPE_RANGE = (0.5, 6.0)
"""What the supported ages below were computed with."""

LAI = "Lai, Cai and Assila, on tasks for failures with evident operational effects, table 3"
SHI = "Shi (2019), doi:10.21595/mme.2019.20517, table 2"
SANTOS = "Santos, Mangabeiro and Grubisic, a case study of aircraft system reliability"
CONSTRUCTED = "constructed"


@dataclass(frozen=True)
class Case:
    """Lives and their maximum-likelihood fit. `beta` and `eta` are None where none exists."""

    name: str
    credit: str
    lives: Lives
    beta: float | None
    eta: float | None
    loglik: float | None = None
    estimate: Mapping[float, float] = field(default_factory=dict)
    supported: Mapping[float, float] = field(default_factory=dict)
    plain: Mapping[float, float] = field(default_factory=dict)
    """Ages by probability: estimated, by the matched bound, by the plain likelihood ratio."""


@dataclass(frozen=True)
class RankCase:
    name: str
    credit: str
    lives: Lives
    positions: Positions
    beta: float
    eta: float
    r: float
    estimate: Mapping[float, float]


def _rows(*rows: tuple[float, float | None, int]) -> Lives:
    """From (lower, upper, count), with no upper for a life still running."""
    lower, upper, count = zip(*rows, strict=True)
    return Lives.of(lower, upper, count)


# fmt: off
LAI_MINOR = _rows(
    (9600, None, 3), (8000, 16000, 2), (14400, None, 8), (16000, None, 29), (14400, 19200, 2),
    (16000, 24000, 3), (19200, None, 20), (19200, 24000, 1), (24000, None, 22), (32000, None, 11),
)
LAI_MAJOR = _rows(
    (9600, None, 3), (11270, 11270, 1), (14400, None, 6), (16000, None, 24), (17620, 17620, 1),
    (19200, None, 15), (21200, 21200, 1), (23150, 23150, 1), (24000, None, 12), (32000, None, 14),
)
SHI_GEAR = Lives.of([
    3.2, 3.3, 4.2, 5.9, 6.2, 6.9, 11.5, 10.6, 13.8, 13.0, 21.7, 23.3, 26.5, 28.5, 36.0, 49.2,
    48.8, 74.0, 74.15, 79.4, 83.5, 91.7, 94.1, 97.6, 130.75, 135.2, 140.6, 149.2, 148.48, 151.0,
    154.1, 167.8, 190.32, 223.0, 241.2, 245.6, 257.0, 268.0, 271.0, 272.0, 276.1, 290.0, 290.7,
    290.5, 290.5, 306.5, 330.1, 349.7, 351.5, 381.0, 412.2, 448.0, 603.0, 649.5, 740.2, 857.7,
    895.4, 1040.5, 1142.4, 1250.5, 1594.5, 1740.0, 2012.5,
])
SANTOS_A = Lives.of([
    303, 304, 1891, 1404, 8819, 645, 524, 277, 2366, 22372, 314, 4172, 1593, 16511, 1552,
])
SANTOS_B = Lives.of([
    5566, 5663, 5389, 5347, 4519, 1271, 84, 665, 2032, 2965, 166, 6698, 9386, 3899, 1642,
    109, 2155, 2037, 627, 1614, 1057, 14, 12921, 2755, 1956,
])
SANTOS_C = Lives.of([
    1561, 662, 875, 2288, 6229, 2834, 55, 192, 3804, 20734, 2456, 4971, 15764, 1672, 3179,
    410, 4723, 4842, 5721, 3961, 1011, 2133, 11177, 447, 3455, 4227, 990, 35, 3860, 5060,
    8701, 3492, 3382, 3876, 8481, 483, 615, 4612, 1549, 6411,
])

PAPERS = (
    Case("aileron control, minor faults", LAI, LAI_MINOR, 3.07885, 49_124.1, -32.5442,
         estimate={0.5: 43_611}, supported={0.5: 33_624}),
    Case("aileron control, major faults", LAI, LAI_MAJOR, 2.83074, 63_550.1, -53.4498,
         estimate={0.2: 37_411, 0.1: 28_699}, supported={0.2: 27_716, 0.1: 20_945},
         plain={0.1: 21_979}),
    Case("landing gear", SHI, SHI_GEAR, 0.74263, 271.827),
    Case("flaps, 15 simulated lives", f"{SANTOS}, table 2", SANTOS_A, 0.69855, 3_177.5),
    Case("flaps, 25 simulated lives", f"{SANTOS}, table 3", SANTOS_B, 0.90472, 3_087.8),
    Case("flaps, 40 simulated lives", f"{SANTOS}, table 4", SANTOS_C, 0.97176, 3_974.0),
)

RANKED = (
    RankCase("landing gear, mean ranks", SHI, SHI_GEAR, Positions.MEAN,
             0.71052, 274.492, 0.98760, {0.8: 536.3}),
    RankCase("landing gear, Bénard's ranks", SHI, SHI_GEAR, Positions.BENARD,
             0.73349, 271.836, 0.98432, {0.8: 520.1}),
)

HARD = (
    Case("none failed", CONSTRUCTED, _rows((8000, None, 40), (16000, None, 25)),
         None, None, supported={0.2: 17_820}),
    Case("one failure, later suspensions", CONSTRUCTED,
         _rows((900, 900, 1), (400, None, 6), (1500, None, 12)),
         2.16569, 4_845.63, supported={0.1: 316.9}),
    Case("tied failures", CONSTRUCTED, _rows((300, 300, 4), (700, None, 9)), 1.34767, 1_409.87),
    Case("intervals over decades", CONSTRUCTED, _rows((2, 20, 1), (20, 200, 2), (200, 2000, 1)),
         0.79651, 126.434),
    Case("3 failures in 4,003", CONSTRUCTED,
         _rows((410, 410, 1), (980, 980, 1), (1530, 1530, 1), (2000, None, 4000)),
         1.16940, 940_593),
    Case("each item looked at once", CONSTRUCTED,
         _rows((0, 500, 2), (500, None, 38), (0, 1500, 9), (1500, None, 21), (0, 3000, 14),
               (3000, None, 6)),
         1.75972, 2_698.17),
    Case("the only failure is the oldest", CONSTRUCTED,
         _rows((700, None, 3), (1100, None, 2), (1400, 1400, 1)),
         None, None, supported={0.1: 528.9}),
    Case("all looked at at one age", CONSTRUCTED, _rows((0, 8000, 3), (8000, None, 57)),
         None, None, supported={0.1: 5_051}),
)
# fmt: on
