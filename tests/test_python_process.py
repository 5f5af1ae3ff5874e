"""The installed package in a process of its own: imports, threads, signals, forks, the command."""

import signal
import subprocess
import sys
import textwrap
from importlib import metadata
from pathlib import Path

import pytest

COMMAND = Path(sys.executable).with_name("hexfdp")
# Only a bound on a hang. Nothing here comes near it.
TIMEOUT = 120

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and POSIX signals")


def python(script: str) -> str:
    command = [sys.executable, "-W", "error", "-c", textwrap.dedent(script)]
    return subprocess.check_output(command, text=True, timeout=TIMEOUT).strip()


def test_the_wheel_is_abi3_typed_and_needs_only_numpy() -> None:
    package = metadata.distribution("hexfdp")
    assert "-abi3-" in (package.read_text("WHEEL") or "")
    assert package.requires == ["numpy>=1.23"]
    assert {"py.typed", "_native.pyi"} <= {file.name for file in package.files or []}


def test_other_libraries_are_not_imported() -> None:
    script = """
        import sys, hexfdp
        print("numpy" in sys.modules)
        hexfdp.layout([(0, 1)])
        print(sys.modules.keys() & {"networkx", "igraph", "scipy"})
    """
    assert python(script).split() == ["False", "set()"]


@posix
def test_python_threads_run_during_a_layout_and_ctrl_c_stops_it() -> None:
    # The layout would take days, and the signal comes only if the GIL is free meanwhile.
    script = """
        import os, signal, threading, time
        from hexfdp import layout

        def interrupt():
            start = time.process_time()
            while time.process_time() < start + 0.3:
                time.sleep(0.01)
            os.kill(os.getpid(), signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        path = [(v, v + 1) for v in range(3000)]
        threading.Thread(target=interrupt).start()
        try:
            layout(path, refine="sim", iterations=10**9, levels=1, init="random")
        except KeyboardInterrupt:
            print(layout(path[:3]).shape)
    """
    assert python(script) == "(4, 2)"


@posix
def test_a_forked_worker_agrees_with_a_parent_that_has_run_before() -> None:
    script = """
        import multiprocessing, warnings
        import numpy as np
        from hexfdp import layout

        warnings.simplefilter("ignore", DeprecationWarning)  # NumPy's BLAS has threads
        tree = np.array([(v // 3, v + 1) for v in range(20_000)])
        expected = layout(tree)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print([np.array_equal(found, expected) for found in pool.map(layout, [tree] * 2)])
    """
    assert python(script) == "[True, True]"


@pytest.mark.parametrize("command", [[str(COMMAND)], [sys.executable, "-m", "hexfdp"]])
def test_the_command_does_what_the_binary_does(command: list[str], hexfdp: Path) -> None:
    for graph, code in [("graph { a -- b -- é }", 0), ("graph { a -- }", 1)]:
        ours, binary = (
            subprocess.run([*program, "-Tplain"], input=graph.encode(), capture_output=True)
            for program in (command, [str(hexfdp)])
        )
        assert (ours.returncode, ours.stdout, ours.stderr) == (code, binary.stdout, binary.stderr)


@posix
def test_ctrl_c_ends_the_command_without_a_traceback() -> None:
    with subprocess.Popen(
        [COMMAND],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdin
        assert process.stderr
        # More than a pipe holds, so that the command is reading by the time this returns.
        process.stdin.write(b"a b\n" * 100_000)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert process.wait(TIMEOUT) in (-signal.SIGINT, 128 + signal.SIGINT)
        assert process.stderr.read() == b""
