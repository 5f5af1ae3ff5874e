"""Ctrl-C in the midst of reading, finding communities and writing."""

import os
import signal
import sys
import threading

import numpy as np
import pytest
from hexfdp import _progress, communities, draw, layout

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs pipes and POSIX signals")

# Large enough for the interpreter to look in several times during each step.
VERTICES = 100_000
EDGES = np.random.default_rng(1).integers(VERTICES, size=(1_000_000, 2))


@pytest.fixture
def press_ctrl_c_in(monkeypatch):
    """Sends SIGINT once the progress line would show the given activity."""

    def arm(activity):
        def update(_, state):
            if state and state[0] == activity:
                signal.raise_signal(signal.SIGINT)

        monkeypatch.setattr(_progress._Line, "update", update)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield arm
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("function", [layout, draw, communities])
def test_reading_stops_before_the_end_of_the_input(function, press_ctrl_c_in, tmp_path):
    os.mkfifo(pipe := tmp_path / "edges.txt")
    was_cut_off = threading.Event()

    def feed():
        try:
            with pipe.open("wb", buffering=0) as out:
                for _ in range(1000):
                    out.write(b"a b\n" * 250_000)
        except BrokenPipeError:
            was_cut_off.set()

    feeder = threading.Thread(target=feed, daemon=True)
    feeder.start()
    press_ctrl_c_in("read")
    with pytest.raises(KeyboardInterrupt):
        function(pipe, progress=True)
    feeder.join()
    assert was_cut_off.is_set()


def test_finding_communities_is_shown_and_stops(press_ctrl_c_in):
    press_ctrl_c_in("communities")
    with pytest.raises(KeyboardInterrupt):
        communities(EDGES, progress=True)


def test_saving_stops_and_leaves_the_old_file(press_ctrl_c_in, tmp_path):
    pos = np.random.default_rng(2).random((VERTICES, 2))
    picture = draw(EDGES, pos=pos, vertex_count=VERTICES, progress=True)
    (target := tmp_path / "graph.graphml").write_text("old")
    press_ctrl_c_in("write")
    with pytest.raises(KeyboardInterrupt):
        picture.save(target)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
    press_ctrl_c_in("nothing")
    picture.save(target, "tsv")
    assert len(target.read_text().splitlines()) == 1 + VERTICES
