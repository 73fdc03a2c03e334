"""The operator's desk: the keying lamp, the text that was sent, and the box that sends more."""

from __future__ import annotations

from typing import TYPE_CHECKING

from app.dom import Js, listen, on_click, one, window
from app.views.view import View
from keyercore.errors import InputError
from keyercore.ideal_operator import STOP, TEXT, is_sending
from keyercore.keyer import KEY

if TYPE_CHECKING:
    from app.lab import Lab

_SIGNS = str.maketrans(".-", "\N{MIDDLE DOT}\N{EN DASH}")


class Desk(View):
    def __init__(self, lab: Lab) -> None:
        super().__init__(lab)
        self._lamp, self._sent, self._box = one("#lamp"), one("#sent"), one("#text")
        self._forming, self._code = one("#forming"), ""
        self._prompt, self._stop = one("#sound-prompt"), one("#stop-text")
        self._level, self._text, self._unannounced = -1, "", ""
        # A first touch is not yet a gesture, and would be lost: so ask at once on a touch screen.
        self._wants_sound = bool(window.matchMedia("(pointer: coarse)").matches)
        listen("#send", "submit", self._send)
        listen(self._box, "input", lambda event: self._box.setCustomValidity(""))
        on_click("#stop-text", lambda: lab.operate(STOP, TEXT))
        listen(window, "pointerup keyup click", lambda event: self._offer_sound())

    def draw(self, changed: set[str]) -> None:
        present = self.lab.recording.present
        self._wants_sound |= self.lab.keyer.monitor in changed
        if present.sim.levels[KEY] != self._level:
            self._level = present.sim.levels[KEY]
            self._lamp.setAttribute("data-level", str(self._level))
        if present.text != self._text:
            grown = present.text.startswith(self._text)
            self._unannounced = (
                self._unannounced[-200:] + present.text[len(self._text) :] if grown else ""
            )
            self._text = self._sent.textContent = present.text
        if (code := present.copyist.decoder.code) != self._code:
            self._code, self._forming.textContent = code, code.translate(_SIGNS)

    def tick(self) -> None:
        lab = self.lab
        self._prompt.hidden = not (self._wants_sound and lab.sidetone.held_back)
        self._stop.hidden = not is_sending(lab.recording.sim)
        # Speech would drown the sidetone, so a screen reader waits until the keyer has rested.
        if self._unannounced and not lab.player.running:
            one("#announcer").textContent = f"Sent: {self._unannounced.strip()}"
            self._unannounced = ""

    def _offer_sound(self) -> None:
        if self.lab.sidetone.held_back:
            self.lab.sidetone.wake()
            self.lab.stir()

    def _send(self, event: Js) -> None:
        event.preventDefault()
        try:
            words = self.lab.keyer.parse(TEXT, self._box.value)
        except InputError as error:
            refuse(self._box, error)
            return
        self.lab.operate(TEXT, words)
        self._box.value = ""


def refuse(field: Js, error: InputError) -> None:
    """Says what is wrong beside a text field, and leaves what was typed."""
    field.setCustomValidity(str(error))
    field.reportValidity()
