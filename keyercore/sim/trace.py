"""Everything that happened in a simulation, and why.

Changes and moves are each numbered from zero. A cause is the number of a change, or the
complement (`~n`) of the number of a move, or None for power-on. Causes are numbers, not
references, so that a trace can be dropped while later ones live on.
"""

from collections.abc import Iterator
from typing import NamedTuple

Cause = int | None
Change = tuple[int, str, int, Cause]  # time, net, level, cause; a bare tuple is the fastest made


class Move(NamedTuple):
    """A control is set to a value."""

    time: int
    control: str
    value: str


class Trace:
    def __init__(self, start: int, levels: dict[str, int], changes: int, moves: int) -> None:
        self.start = start
        self.start_levels = levels
        self.first_change = changes
        self.first_move = moves
        self.changes: list[Change] = []
        self.moves: list[Move] = []

    @property
    def change_count(self) -> int:
        """How many changes there have been since power-on, in earlier traces too."""
        return self.first_change + len(self.changes)

    @property
    def move_count(self) -> int:
        return self.first_move + len(self.moves)

    def since(self, count: int) -> list[Change]:
        """The changes made after `change_count` was `count`."""
        return self.changes[max(0, count - self.first_change) :]

    def history(self, net: str) -> list[tuple[int, int]]:
        """The net's starting level and every change of it, as (time, level)."""
        changes = [(change[0], change[2]) for change in self.changes if change[1] == net]
        return [(self.start, self.start_levels[net]), *changes]

    def chain(self, cause: Cause) -> Iterator[Change | Move]:
        """Follows causes back to a move, to power-on, or to the start of this trace."""
        while cause is not None and cause >= self.first_change:
            change = self.changes[cause - self.first_change]
            yield change
            cause = change[3]
        if cause is not None and cause < 0 and ~cause >= self.first_move:
            yield self.moves[~cause - self.first_move]
