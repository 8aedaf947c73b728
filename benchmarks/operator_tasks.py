"""The tasks of the operator-exports example: each row of its list, and the truth behind the row.

All of it is invented. The Z320 and Z321 are no real aircraft, and the laws are in flight hours.
"""

from dataclasses import dataclass

from benchmarks.simulated_specs import Law, TaskSpec, Worsening
from mxrules.model.task import TaskType

SYSTEMS, ZONAL, STRUCTURES = "Systems", "Zonal", "Structures"
MODIFICATION = "2817"


@dataclass(frozen=True)
class Fault:
    """A kind of fault at a steady rate, and what the mechanic or the crew writes of it."""

    mean_hours: float
    text: str


@dataclass(frozen=True)
class ListedTask:
    id: str
    zone: str
    description: str
    type: str
    interval: str
    source: str
    man_hours: float
    minor: Fault | None = None
    major: Fault | None = None
    threshold: str = ""
    applicability: str = "ALL"
    coastal_factor: float = 1.0
    """How many times as often the major fault comes at the coastal base."""

    def spec(self) -> TaskSpec:
        minor, major = (Law(1, f.mean_hours) if f else None for f in (self.minor, self.major))
        return TaskSpec(
            self.id,
            TaskType(self.type),
            0,
            self.interval.removesuffix("\nNOTE").replace("\n", " "),
            minor,
            major,
            hidden=self.source not in ("MRB 5", "MRB 6", "MRB 7"),
            threshold=self.threshold,
            worsening=Worsening(self.coastal_factor, group="coastal"),
        )


# fmt: off
TASKS = {
    SYSTEMS: [
        ListedTask("212100-01-1", "150", "Discard the cabin recirculation filters", "DIS",
                   "6000 FH", "MRB 9", 1.0),
        ListedTask("215200-01-1", "190", "Inspect the pack outlet ducts and bellows", "GVI",
                   "3000 FH", "MRB 6", 0.8,
                   Fault(60_000, "Pack outlet duct insulation torn. Repaired"),
                   Fault(400_000, "Pack outlet bellows split, low cabin airflow. Replaced")),
        ListedTask("242400-01-1", "120", "Check the emergency generator", "OPC",
                   "6000 FH", "MRB 8\nCMR*", 0.7),
        ListedTask("256200-01-1", "220", "Check the door slide bottle pressure gauges", "VCK",
                   "6 MO\nNOTE", "MRB 8", 0.3),
        ListedTask("262300-01-1", "130", "Check the cargo fire bottle firing circuits", "OPC",
                   "6000 FH", "MRB 8", 1.2),
        ListedTask("271400-01-1", "580", "Measure the aileron free play", "FNC",
                   "6000 FH\nOR\n24 MO", "MRB 6", 2.0,
                   Fault(90_000, "Aileron free play near the limit. Rod end replaced")),
        ListedTask("275400-01-1", "570", "Lubricate the flap track rollers", "LUB",
                   "3000 FH", "MRB 6", 3.0),
        ListedTask("282800-01-1", "150", "Check the auxiliary tank transfer valve", "OPC",
                   "3000 FH", "MRB 9", 0.5,
                   major=Fault(150_000, "Auxiliary tank transfer valve did not open. Replaced"),
                   applicability=f"Z321\nPOST {MODIFICATION}"),
        ListedTask("291100-01-1", "140", "Inspect the hydraulic pipes in the main gear bay", "DET",
                   "3000 FH", "MRB 6", 2.5,
                   Fault(90_000, "Surface corrosion under a pipe clamp. Cleaned, protected"),
                   Fault(700_000, "Fluid loss from a pitted pipe in the main gear bay. Replaced"),
                   coastal_factor=30),
        ListedTask("301100-01-1", "520", "Inspect the wing anti-ice telescopic ducts", "DET",
                   "4500 FH", "MRB 6", 1.5,
                   Fault(70_000, "Telescopic duct seal worn, within limits. Replaced"),
                   Fault(250_000, "Wing anti-ice low pressure. Telescopic duct seal blown")),
        ListedTask("321100-01-1", "730", "Overhaul the main gear", "RST",
                   "20000 FC\nOR\n10 YE", "MRB 5\nALI", 160),
        ListedTask("324400-01-1", "140", "Measure the brake accumulator precharge", "FNC",
                   "3000 FH", "MRB 9", 0.4,
                   Fault(50_000, "Accumulator precharge at the lower limit. Charged"),
                   Fault(120_000, "Accumulator does not hold its precharge. Replaced")),
        ListedTask("361100-01-1", "410", "Inspect the bleed valve sense lines", "DET",
                   "6000 FH", "MRB 6", 1.2,
                   Fault(12_000, "Bleed sense line chafed at its clamp. Clamp moved"),
                   Fault(15_000, "Engine bleed fault in climb. Sense line cracked, replaced")),
        ListedTask("383100-01-1", "160", "Inspect the waste tank drain valve and seals", "GVI",
                   "3000 FH", "MRB 7", 0.5,
                   Fault(9_000, "Stain at the waste drain valve. Seal replaced"),
                   Fault(300_000, "Waste drain valve leaks at the service panel. Replaced")),
        ListedTask("523100-01-1", "820", "Inspect the cargo door seals", "GVI",
                   "4500 FH", "MRB 7", 0.6,
                   Fault(45_000, "Cargo door seal nicked, within limits. Repaired")),
        ListedTask("783100-01-1", "450", "Inspect the thrust reverser blocker door links", "DET",
                   "3000 FH", "MRB 6", 1.8,
                   Fault(70_000, "Blocker door link bush worn. Replaced"),
                   applicability="EX25"),
    ],
    ZONAL: [
        ListedTask("ZL-120-01-1", "120", "Inspect the avionics compartment", "GVI",
                   "24 MO", "ZIP", 2.0, Fault(80_000, "Dust and lint on a rack. Cleaned")),
        ListedTask("ZL-140-01-1", "140", "Inspect the main gear bay", "GVI",
                   "12 MO", "ZIP", 1.5, Fault(30_000, "Bonding lead frayed. Replaced")),
        ListedTask("ZL-310-01-1", "310", "Inspect the stabiliser compartment", "GVI",
                   "24 MO", "ZIP", 1.5, Fault(90_000, "Drain hole blocked. Cleared")),
    ],
    STRUCTURES: [
        ListedTask("532100-01-1", "220", "Inspect the floor beams under the forward galley",
                   "DET", "24 MO", "MRB", 12,
                   Fault(110_000, "Level 1 corrosion on a floor beam. Blended, protected")),
        ListedTask("534100-01-1", "310", "Inspect the aft pressure bulkhead by eddy current",
                   "SDI", "4000 FC", "ALI", 16, threshold="8000 FC"),
        ListedTask("575300-01-1", "570", "Inspect the flap track attachment fittings", "DET",
                   "3000 FC", "MRB", 6, threshold="6000 FC",
                   minor=Fault(120_000, "Sealant cracked at a fitting, no damage. Resealed")),
    ],
}

OTHER_DEFECTS = [
    ("21-52", "190", Fault(200_000, "Pack temperature sensor reads high. Replaced")),
    ("29-11", "410", Fault(200_000, "Engine pump pressure switch fault. Replaced")),
    ("30-11", "210", Fault(200_000, "Wing anti-ice pushbutton lamp out. Replaced")),
    ("32-42", "730", Fault(130_000, "Brake temperature reads zero. Sensor replaced")),
    ("33-42", "520", Fault(12_000, "Landing light out. Lamp replaced")),
    ("34-41", "110", Fault(30_000, "Weather radar fails in flight. Transceiver replaced")),
    ("52-31", "820", Fault(200_000, "Cargo door warning with the door locked. Sensor adjusted")),
]
"""The ATA code, zone and fault of the defects that bear on no task."""
# fmt: on
