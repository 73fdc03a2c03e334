"""The stages between the logic and the transmitter."""

from keyercore.sim.part import HIGH, LOW, Part
from keyercore.sim.simulation import Simulation
from keyercore.units import US

DRIVER_DELAY = 10 * US


class KeyingTransistor(Part):
    """A keying stage. OUT is 1 while it conducts, which is while IN is at `active`.

    It is far slower than the logic, so pulses and gaps under 10 µs never get through.
    """

    kind = "keying stage"
    inputs = ("IN",)
    outputs = ("OUT",)

    def __init__(self, name: str, *, active: int = HIGH, **wiring: str) -> None:
        super().__init__(name, **wiring)
        self.active = active

    def react(self, sim: Simulation) -> None:
        level = HIGH if self.read(sim.levels)[0] else LOW
        sim.drive(self.out[0], int(level == self.active), DRIVER_DELAY)


class KeyPlug(Part):
    """The lead to the transmitter, which any of its inputs can ground."""

    kind = "key line"
    inputs: tuple[str, ...] = ("POS", "NEG")
    outputs = ("OUT",)

    def react(self, sim: Simulation) -> None:
        sim.drive(self.out[0], int(any(self.read(sim.levels))), 0)
