"""One instant of a recording: the circuit, and what had been read from it by then."""

from copy import copy
from typing import NamedTuple

from keyercore.copying import Copyist
from keyercore.keyer import Keyer
from keyercore.live.move_log import MoveLog
from keyercore.sim.simulation import Simulation
from keyercore.sim.trace import Trace
from keyercore.states import StateReader

TEXT_KEPT = 1000


class Leg(NamedTuple):
    """A stretch that has been simulated already: its trace, and how things stood at its end."""

    trace: Trace
    sim: Simulation
    played: int


class Moment:
    def __init__(self, keyer: Keyer, sim: Simulation) -> None:
        self.sim = sim
        self.played = 0
        self.text = ""
        self.copyist = Copyist(sim.now, sim.levels)
        self.readers = [StateReader(diagram, sim.now, sim.levels) for diagram in keyer.diagrams]

    def snapshot(self) -> "Moment":
        twin = copy(self)
        twin.sim, twin.copyist = self.sim.snapshot(), self.copyist.snapshot()
        twin.readers = [reader.snapshot() for reader in self.readers]
        return twin

    def run_until(self, time: int, log: MoveLog) -> Trace:
        """Runs on, and hands over the trace of what happened on the way."""
        self.played = log.play(self.sim, self.played, time)
        return self._read(self.sim.take_trace())

    def take_over(self, leg: Leg) -> Trace:
        """The same as running to the end of a leg that begins now."""
        self.sim, self.played = leg.sim, leg.played
        return self._read(leg.trace)

    def _read(self, trace: Trace) -> Trace:
        if copied := self.copyist.read(trace.changes, self.sim.now):
            self.text = (self.text + copied)[-TEXT_KEPT:]
        for reader in self.readers:
            reader.read(trace.changes, self.sim.now)
        return trace
