"""A hash of what the records say about one task."""

import hashlib
import json

import numpy as np

from mxrules.evidence.airframes import AXIS, METERS, Airframes
from mxrules.evidence.chains import Chains
from mxrules.evidence.summary import Quality
from mxrules.model.task import match_key

_STEPS_A_UNIT = 1000


def hash_fleet(airframes: Airframes) -> bytes:
    tails = [match_key(tail) for tail in airframes.tails]
    facts: list[object] = [tails, airframes.in_service.tolist(), airframes.active.tolist()]
    facts += sorted(members.tolist() for members in airframes.groups.values())
    return hashlib.sha256(json.dumps(facts).encode()).digest()


def hash_task(chains: Chains, task: int, quality: Quality, fleet_hash: bytes) -> str:
    """Over whole numbers in a fixed byte order, so that no library's own hashing takes part."""
    own = chains.links_of(task)
    estimated = chains.estimated[:, own]
    ages = np.rint(chains.age[:, own] * _STEPS_A_UNIT).astype("<i8")
    for meter in METERS:
        # An estimate follows other tasks' rows, so it counts only on a clock that is in use.
        if meter not in chains.requests[task].clocks:
            ages[AXIS[meter], estimated[AXIS[meter]]] = 0
    counts = (
        len(quality.bad_rows),
        quality.excluded_rows,
        quality.excluded_faults,
        quality.majors_known,
    )
    digest = hashlib.sha256(fleet_hash)
    if quality.undecided or quality.outside_aircraft:
        digest.update(json.dumps([quality.undecided, chains.fits[task].tolist()]).encode())
    for part in (np.array(counts, "<i8"), chains.kind[own], chains.fault[own], estimated, ages):
        digest.update(part.tobytes())
    return digest.hexdigest()
