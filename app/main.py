"""Puts the page together."""

from app import crash, notices
from app.address import read_address
from app.bench.bench import Bench
from app.chrome import Chrome
from app.classroom.classroom import Classroom
from app.classroom.lesson_view import LessonView
from app.dom import root, window
from app.inputs.contacts import Contacts
from app.inputs.gamepads import Gamepads
from app.inputs.keyboard import Keyboard
from app.inputs.midi import Midi
from app.inputs.monitor import InputMonitor
from app.inputs.pointers import Pointers
from app.lab import Lab
from app.local_storage import LocalStorage
from app.saved import Saved
from app.sharing.embed import Embed
from app.sharing.share import Share
from app.views.desk import Desk
from app.views.highlights import Highlights
from app.views.in_words import InWords
from app.views.inside import Inside
from app.views.pan_zoom import PanZoom
from app.views.panel import Panel
from app.views.schematic import Schematic
from app.views.states import States
from app.views.timing import Timing


def start() -> None:
    notices.install()
    address = read_address(window.location.search, root.dataset.keyer)
    for problem in address.problems:
        notices.tell(problem)
    # An embed shows what its author set up, and leaves the reader's own keyers alone.
    saved = Saved(None if root.hasAttribute("data-embed") else LocalStorage(), notices.tell)
    lab = Lab(saved, address)
    crash.install(lab)

    contacts = Contacts(lab.operate)
    lab.on_leaving.append(contacts.release_all)
    Keyboard(lab, contacts)
    Pointers(lab, contacts)
    Midi(contacts, lab)
    Gamepads(contacts, lab)
    InputMonitor(contacts)

    chrome = Chrome(lab)
    for view in (Desk, Schematic, States, Panel, Inside):
        view(lab)
    timing, pan_zoom = Timing(lab), PanZoom(lab)
    chrome.on_tab.append(pan_zoom.settle)
    InWords(lab, timing)
    Highlights(lab)
    bench = Bench(lab, chrome, timing, pan_zoom)
    share = Share(lab, timing)
    Embed(lab)
    lesson_view = LessonView(lab, chrome, bench, timing, pan_zoom)
    contacts.before_press = lab.before_move = lesson_view.take_turn
    classroom = Classroom(lesson_view)

    lab.show()
    if address.moves:
        lab.perform(address.moves)
    share.follow_link()
    if address.lesson:
        classroom.open(address.lesson)
    elif not window.location.hash:
        classroom.offer()
    window.keyerlab.ready()
