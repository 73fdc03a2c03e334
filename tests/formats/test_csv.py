import csv
import io
from itertools import groupby
from operator import itemgetter

import pytest

from keyercore.formats.exports import EXPORTS, Options
from keyercore.units import ms_text
from tests.support.running import every_keyer, hold, run


def table(result, nets, delimiter=","):
    text = b"".join(EXPORTS["csv"].write(result, Options(nets))).decode()
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


def test_a_dot():
    result = run("n9bq", hold("dot", 100, 110), "300 wpm 25", "end 400")
    assert [",".join(row) for row in table(result, ["KEY", "dot"])] == [
        "time_ms,dot,dash,KEY,move",
        "0,0,0,0,",
        "100,1,0,0,",
        "100.01039,1,0,1,",
        "110,0,0,1,",
        "160.01039,0,0,0,",
        "300,0,0,0,wpm 25",
        "400,0,0,0,end",
    ]


@every_keyer
def test_each_column_has_every_change_of_its_net(keyer):
    result = run(keyer.id, "1500 text PARIS PARIS")
    heading, *rows = table(result, keyer.timing_nets)
    for net in keyer.timing_nets:
        column = heading.index(net)
        found = [(next(same)[0], level) for level, same in groupby(rows, itemgetter(column))]
        history = result.sim.trace.history(net)
        assert found == [(ms_text(time), "01z"[level]) for time, level in history]


def test_text_with_commas_and_quotes_stays_one_cell():
    rows = table(run("n9bq", 'text =1+1, "E"'), ["KEY"])
    assert rows[2][-1] == 'text =1+1, "E"'
    assert {len(row) for row in rows} == {5}


@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_is_a_formula(delimiter):
    rows = table(run("n9bq", 'text =A1,=A2;=A3; +A4;"-A5;@A6'), ["KEY"], delimiter)
    cells = [cell.lstrip(' "') for row in rows for cell in row]
    assert any("@A6" in cell for cell in cells)
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
