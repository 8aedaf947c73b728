"""How much work an exact analysis may do. Work is counted in nodes, so no clock decides."""

from dataclasses import dataclass

from mxrules.wording.phrases import Phrase


@dataclass(frozen=True)
class Budget:
    nodes: int = 32_000_000
    """Decision-diagram nodes that may be made on the way to the probability."""
    set_nodes: int = 12_000_000
    """Nodes that may be made or visited for the cut sets, and again for the tie sets."""
    union_nodes: int = 3_000_000
    """Nodes that may be made or visited for the Fussell-Vesely measure."""


DEFAULT_BUDGET = Budget()


class TooLarge(Exception):
    """An exact answer needs more than the budget allows. No approximation is given instead."""

    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason)
        self.reason = reason


class Allowance:
    """What is left of one budget."""

    def __init__(self, nodes: int) -> None:
        self._granted = nodes
        self.left = nodes

    def spend(self, nodes: int) -> None:
        self.left -= nodes
        if self.left < 0:
            raise self.refusal()

    def refusal(self) -> TooLarge:
        return TooLarge(Phrase("systems.reasons.nodes", most=self._granted))
