"""The whole job in a real window under Xvfb, worked from outside by xdotool."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, ("Xvfb", "xdotool", "openbox"))), reason="needs Xvfb, xdotool and openbox"
)


@pytest.fixture
def screen():
    read, write = os.pipe()
    command = ["Xvfb", "-displayfd", str(write), "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, pass_fds=[write], stderr=subprocess.DEVNULL) as server, os.fdopen(read) as number:
        os.close(write)
        environment = os.environ | {
            "DISPLAY": f":{number.readline().strip()}",
            "QT_QPA_PLATFORM": "xcb",
            "LANG": "C.UTF-8",
        }
        with subprocess.Popen(["openbox"], env=environment, stderr=subprocess.DEVNULL) as manager:
            yield environment
            manager.terminate()
        server.terminate()


def test_from_new_to_report(screen, tmp_path):
    seen = tmp_path / "seen.json"

    def do(*words):
        subprocess.run(["xdotool", *map(str, words)], env=screen, check=True, timeout=30)

    def wait(condition):
        deadline, state = time.monotonic() + 60, None
        while time.monotonic() < deadline:
            if seen.exists() and condition(state := json.loads(seen.read_text())):
                return state
            time.sleep(0.05)
        pytest.fail(f"the window stayed at {state}")

    def carry(start, end):
        do("mousemove", *start, "mousedown", 1)
        for step in range(1, 11):
            do("mousemove", *(round(a + (b - a) * step / 10) for a, b in zip(start, end, strict=True)), "sleep", 0.03)

    def enter(place, text):
        do("mousemove", *place, "click", 1, "sleep", 0.2, "key", "ctrl+a", "type", text)
        do("key", "Return")

    def name_file(keys, path):
        do("key", keys)
        wait(lambda state: state["dialog"])
        do("key", "ctrl+a", "type", path)
        do("key", "Return")
        wait(lambda state: not state["dialog"] and state["active"] and path.exists())

    script = Path(__file__).with_name("watched_window.py")
    with subprocess.Popen([sys.executable, script, seen], env=screen | {"PYTHONPATH": str(Path.cwd())}) as window:
        try:
            do("mousemove", *wait(lambda state: state["active"])["new"], "click", 1)
            places = wait(lambda state: state["verdict"] and state["settled"])
            do("mousemove", *places["bar_place"], "click", 1)
            enter(wait(lambda state: "diameter" in state["fields"])["fields"]["diameter"], "2,5 cm")
            carry(places["point"], places["load_place"])
            do("mouseup", 1)
            enter(wait(lambda state: state["steps"] == 2 and "P" in state["fields"])["fields"]["P"], "8,5 tf")
            places = wait(lambda s: "Fails. Shear" in s["verdict"] and s["settled"])

            wait(lambda state: state["checker"])
            carry(places["u_wrap"], places["wrap_place"])
            assert wait(lambda state: "Passes" in state["verdict"])["steps"] == 3
            do("mouseup", 1)
            wait(lambda state: state["steps"] == 4)
            do("key", "ctrl+z")
            wait(lambda state: "Fails. Shear" in state["verdict"])
            do("key", "ctrl+y")
            verdict = wait(lambda state: "Passes" in state["verdict"])["verdict"]

            name_file("ctrl+s", tmp_path / "job.retrofit")
            do("key", "ctrl+n")
            wait(lambda state: state["verdict"] != verdict)
            name_file("ctrl+o", tmp_path / "job.retrofit")
            wait(lambda state: state["verdict"] == verdict)
            do("key", "ctrl+r")
            wait(lambda state: state["save_draft"])
            do("sleep", 0.5)
            do("mousemove", *wait(lambda state: state["save_draft"])["save_draft"], "click", 1)
            wait(lambda state: state["dialog"] and not state["save_draft"])
            do("key", "ctrl+a", "type", tmp_path / "job.pdf")
            do("key", "Return")
            wait(lambda state: state["save_draft"] and (tmp_path / "job.pdf").exists())
            do("key", "Escape")
            wait(lambda state: state["active"] and not state["dialog"])
            assert (tmp_path / "job.pdf").read_bytes().startswith(b"%PDF")
            do("key", "ctrl+q")
            assert window.wait(30) == 0
        finally:
            window.kill()
