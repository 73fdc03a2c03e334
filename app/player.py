"""Paces a recording by the sidetone's clock. It touches no page, so it is tested without one.

The recording's present is the instant being heard. Sound is planned further on, from a forecast
that assumes no one moves a control; each move replaces what has not yet sounded. While the keyer
rests, time stands still and nothing is computed.
"""

from collections.abc import Callable, Sequence
from typing import Protocol

from keyercore.controls import DOWN, UP
from keyercore.keyer import KEY, UNIT
from keyercore.live.forecast import Forecast, Openings, Stretch
from keyercore.live.recording import Recording
from keyercore.sim.trace import Move
from keyercore.units import MS, SECOND

# In seconds of real time.
LOOKS = (0.015, 0.045, 0.15, 0.5)  # after a move: each is worked out while the last one sounds
AHEAD = 2.0
GAIN = 0.5  # how much further ahead the plan gets in each second with no move
AHEAD_HIDDEN = 3.0  # a hidden tab's timers may fire only once a second
STRIDE = 0.11  # after a stall, the nearest edges must not wait for the farthest
LONGEST_LEG = 0.12  # how far the views may fall behind, to save work
LONGEST_LAG = 1.0
RETRY_LEADS = (0, 0, 0.01, 0.04, 0.2, 1)
SLOW_TRY = 0.02  # after a try that took this long, the next leaves itself as much time
RESUME_LEAD = 0.03
SLIP_LEAD = 0.005

# In simulated time.
DOZE_AFTER = 2 * SECOND  # over a word space at the lowest speed
DOZE_AFTER_IDLING = 10 * SECOND  # a free-running clock is worth watching for a while
SHORTEST_PRESS = MS


class Speaker(Protocol):
    revisions: int  # how often a plan has changed the sound

    def now(self) -> float: ...
    def heard(self) -> float: ...
    def wake(self) -> None: ...
    def silence(self) -> None: ...
    def plan(
        self, start: float, sounding: bool, edges: list[tuple[float, bool]], until: float
    ) -> bool: ...


class Player:
    def __init__(self, speaker: Speaker, recording: Recording) -> None:
        self._speaker = speaker
        self.rate = 1.0
        self.paused = False
        self.hidden = False
        self.thrifty = False  # the present waits for whole legs, so each is simulated only once
        self.changed: set[str] = set()  # nets, since the views last looked
        self.jumps = 0  # counts the times that the present did anything but flow on
        self._held: set[str] = set()
        self._anchor = (0.0, 0)  # the same instant on the clock and in the simulation
        self._forecast: Forecast | None = None  # None while time stands still
        self._openings: Openings | None = None
        self._stopped_at = self._planned_from = 0.0
        self._busy_until = 0
        self._last_press = (0, 0.0)  # its simulated time and its event's stamp
        self.load(recording)

    @property
    def running(self) -> bool:
        return self._forecast is not None

    def load(self, recording: Recording) -> None:
        self.recording = recording
        self._held.clear()
        self.changed.clear()
        self._restart()

    def operate(self, control: str, value: str, stamp: float | None = None) -> None:
        """Moves a control now. `stamp` is when the hand moved, in seconds of wall time."""
        self._take_over([Move(0, control, value)], stamp)
        if value == DOWN:
            self._held.add(control)
        else:
            self._held.discard(control)

    def perform(self, moves: Sequence[Move]) -> None:
        """Plays moves that are timed from now, unless someone takes over first."""
        self._take_over(moves, None)

    def pause(self, paused: bool) -> None:
        self.paused = paused
        self._restart()

    def set_rate(self, rate: float) -> None:
        self.rate = rate
        self._restart()

    def travel(self, move: Callable[[Recording], object]) -> None:
        """Pauses, and lets `move` take the recording to another instant."""
        move(self.recording)
        self.pause(True)

    def follow(self) -> None:
        """Brings the present up to the instant being heard."""
        if self._forecast is None:
            return
        recording, legs, changes = self.recording, self._forecast.legs, []
        heard = min(self._sim_time(self._speaker.heard()), self._forecast.reach)
        while legs and legs[0].sim.now <= heard:
            changes += recording.advance_by(legs.popleft())
        until = min(heard, legs[0].trace.start) if legs else heard
        if until > recording.now or not legs:
            changes += recording.advance(until)
        self.changed.update([change[1] for change in changes])

    def tick(self) -> None:
        """Keeps the sound planned ahead. Call it several times a second while `running`."""
        if self._forecast is None:
            return
        now = self._speaker.now()
        # Just after a move another is likely, and a long plan would be work thrown away.
        ahead = min(AHEAD, LOOKS[-1] + GAIN * max(0, now - self._planned_from))
        goal = now + (AHEAD_HIDDEN if self.hidden else ahead)
        while (step := self._clock_time(self._forecast.reach) + STRIDE) < goal:
            self._plan_until(step)
        self._plan_until(goal)
        self._openings = self._openings or self._forecast.openings()
        self.follow()
        recording, sim = self.recording, self.recording.sim
        sounding = sim.levels[KEY] or sim.levels[recording.keyer.monitor]
        if self._held or sounding or not recording.rests or recording.now < recording.reached:
            self._busy_until = max(self._busy_until, recording.now)
        patience = DOZE_AFTER if sim.next_event is None else DOZE_AFTER_IDLING
        if recording.now - self._busy_until > patience:
            self._stop()

    def _sim_time(self, clock: float) -> int:
        return self._anchor[1] + round((clock - self._anchor[0]) * self.rate * SECOND)

    def _clock_time(self, time: int) -> float:
        return self._anchor[0] + (time - self._anchor[1]) / (self.rate * SECOND)

    def _stop(self) -> None:
        self._forecast, self._stopped_at = None, self._speaker.now()

    def _restart(self) -> None:
        self.jumps += 1
        self._speaker.silence()
        self._stop()
        self._openings = None
        self._busy_until = self.recording.now
        self._last_press = (0, float("inf"))
        if not self.paused:
            self._anchor = (self._speaker.now() + RESUME_LEAD, self.recording.now)
            self._start_plan(self.recording.now)

    def _wake(self) -> None:
        recording = self.recording
        if recording.sim.next_event is not None:
            # A free-running clock has gone on meanwhile, and is met at some other phase.
            slept = round((self._speaker.now() - self._stopped_at) * self.rate * SECOND)
            recording.advance(recording.now + slept % recording.sim.levels[UNIT])
            self.jumps += 1
        self._anchor = (self._speaker.now(), recording.now)

    def _take_over(self, moves: Sequence[Move], stamp: float | None) -> None:
        recording = self.recording
        if self.paused:
            self._record(moves, recording.now)
            recording.advance(recording.now)
            self.jumps += 1
            return
        self._speaker.wake()
        if not self.running:
            self._wake()
        # If the speaker passes the first new edge while it is being worked out, the element would
        # be clipped. So the move is made again, a little later.
        revisions, spent = self._speaker.revisions, 0.0
        for lead in RETRY_LEADS:
            last_try = lead == RETRY_LEADS[-1]
            time = self._time_of_move(moves[0], stamp, max(lead, spent))
            if not self._sound_opening(moves, time) and not last_try:
                continue
            count = self._record(moves, time)
            if self._start_plan(time, None if last_try else revisions):
                break
            moves = [
                move._replace(time=move.time - time) for move in recording.log.take_back(count)
            ]
            late = self._speaker.now() - self._planned_from
            if late > SLOW_TRY:
                spent += late
                changes = recording.advance(self._sim_time(self._speaker.heard()))
                self.changed.update([change[1] for change in changes])
        self._busy_until = time
        self._last_press = (time, self._last_press[1] if stamp is None else stamp)

    def _sound_opening(self, moves: Sequence[Move], time: int) -> bool:
        """Starts the tone at once, if it was simulated beforehand. False if that is too late."""
        (later, control, value), (since, tones) = moves[0], self._openings or (time, {})
        if moves[1:] or later or value != DOWN or time <= since or not tones.get(control):
            return True
        edges = [(time + delay, tone) for delay, tone in tones[control]]
        return self._tell_speaker(Stretch(time, False, edges, edges[-1][0]))

    def _time_of_move(self, move: Move, stamp: float | None, lead: float) -> int:
        """Now; but events that queued up while the page was busy keep their true spacing."""
        clock = self._speaker.now()
        now = max(self.recording.now, self._sim_time(clock + lead))
        last, last_stamp = self._last_press
        if move.value == UP:
            now = max(now, last + SHORTEST_PRESS)
        if stamp is None or stamp < last_stamp or not (self._held or last >= now):
            return max(now, last)
        spaced = last + round((stamp - last_stamp) * self.rate * SECOND)
        return max(now, last, min(spaced, self._sim_time(clock + LONGEST_LAG)))

    def _record(self, moves: Sequence[Move], time: int) -> int:
        """Returns how many moves were added."""
        self.jumps += self.recording.reached > self.recording.now
        dropped = self.recording.drop_future(time)
        # Whatever the dropped moves would have let go of must not stay down for ever.
        loose = sorted({control for _, control, value in dropped if value == UP} - self._held)
        moves = [*(Move(0, control, UP) for control in loose), *moves]
        self.recording.log.extend(move._replace(time=time + move.time) for move in moves)
        return len(moves)

    def _start_plan(self, start: int, give_up_at: int | None = None) -> bool:
        self._forecast, self._openings = Forecast(self.recording, start), None
        clock = self._planned_from = self._clock_time(start)
        looks = (*LOOKS, AHEAD_HIDDEN * self.hidden)
        return all(self._plan_until(clock + seconds, give_up_at) for seconds in looks)

    def _plan_until(self, clock: float, give_up_at: int | None = None) -> bool:
        """False if it is too late, and the speaker is still at the revision `give_up_at`."""
        if self._forecast and self._sim_time(clock) > self._forecast.reach:
            short = self._sim_time(clock - LONGEST_LEG) < self._forecast.reach
            stretch = self._forecast.extend(self._sim_time(clock), keep=self.thrifty and short)
            while not self._tell_speaker(stretch):
                if self._speaker.revisions == give_up_at:
                    return False
                # The page was away for longer than was planned. Let time slip, and clip nothing.
                self._anchor = (self._speaker.now() + SLIP_LEAD, stretch.start)
        return True

    def _tell_speaker(self, stretch: Stretch) -> bool:
        start, sounding, edges, end = stretch
        timed = [(self._clock_time(time), tone) for time, tone in edges]
        return self._speaker.plan(self._clock_time(start), sounding, timed, self._clock_time(end))
