"""Run with a system and a host, it writes a line of JSON for each frame of motion capture.

A line holds each body's pose by its name, or else the text of an error.
"""

import importlib
import json
import os
import sys
import time
from typing import Any, TextIO

# Seconds. One radio carries every drone's poses, so frames that come sooner are skipped.
LEAST_INTERVAL = 0.018


def pose(body: Any) -> list[float]:
    turn = body.rotation
    return [float(n) for n in (*body.position, turn.x, turn.y, turn.z, turn.w)]


def relay(system: str, host: str, out: TextIO) -> None:
    library = importlib.import_module("motioncapture")
    cameras = library.connect(system, {"hostname": host})
    written = 0.0
    while True:
        cameras.waitForNextFrame()
        if time.monotonic() - written >= LEAST_INTERVAL:
            written = time.monotonic()
            frame = {name: pose(body) for name, body in cameras.rigidBodies.items()}
            print(json.dumps(frame), file=out, flush=True)


def main() -> None:
    # The library's own messages must not get among the frames.
    out = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    try:
        relay(sys.argv[1], sys.argv[2], out)
    except Exception as error:  # noqa: BLE001 (whatever it is, the operator is told)
        print(json.dumps(str(error) or repr(error)), file=out, flush=True)


if __name__ == "__main__":
    main()
