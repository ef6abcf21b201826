"""A single-pixel camera as a Resolvent device. It runs as it is, on a made-up scene:

    resolvent capture --program "python3 photodiode-bench.py" --size 16x16 --scan 2 -o first

Put your own hardware at the four marks. Print your own messages to sys.stderr.
"""
import json, math, random, sys

width, height, rows, dx, dy = 0, 0, [], 0, 0


def measure(mirrors, subject):
    # MICROMIRROR: show `mirrors`, a 0 or 1 for each cell, row by row from the top.
    # PHOTODIODE: wait for it to settle, and return the reading in any unit.
    def light(cell):
        x, y = (cell % width + dx) / width, (cell // width + dy) / height
        return {"dark": 0, "flat": 1}.get(subject, 0.5 + 0.5 * math.cos(25 * math.hypot(x - 0.5, y - 0.5)))

    return sum(light(cell) for cell, on in enumerate(mirrors) if on) + random.gauss(0, 0.01)


def coefficient(row, subject):
    # A Walsh pattern is +1 or -1, and a mirror is on or off: measure both halves and subtract.
    minus = [bin(row & cell).count("1") % 2 for cell in range(width * height)]
    return measure([1 - on for on in minus], subject) - measure(minus, subject)


for line in sys.stdin:  # One request a line, until Resolvent has finished.
    request, reply = json.loads(line), {}
    if request["call"] == "open" and request["basis"] != "walsh":
        reply = {"error": "this bench shows Walsh patterns only"}
    elif request["call"] == "open":
        (width, height), rows = request["size"], request["patterns"]
        # SHUTTER: list only the calibrations that the bench can set up by itself.
        reply = {"name": "Example bench", "subjects": ["dark", "flat"]}
    elif request["call"] == "move":
        dx, dy = request["dx"], request["dy"]  # STAGE: go there, in cells, and say where it stopped.
        reply = {"dx": dx, "dy": dy}
    elif request["call"] == "read":
        reply = {"values": [coefficient(row, request["subject"]) for row in rows]}
    print(json.dumps(reply), flush=True)
