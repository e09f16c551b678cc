"""Solves random instances of growing size, and plots each algorithm's mean ratio. It needs matplotlib.

    python3 examples/plot_ratio.py ratio.png --items 6 9 12 15 --seeds 5
"""
import argparse
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from fractions import Fraction
from pathlib import Path

from matplotlib.figure import Figure

DSP = ["dsp"] if shutil.which("dsp") else ["npx", "--no", "dsp"]
MINE = shlex.join([sys.executable, str(Path(__file__).with_name("best_speaker.py"))])


def dsp(*arguments):
    """`check` also stops the script at exit status 3, so every ratio is against a certified optimum."""
    return subprocess.run([*DSP, *map(str, arguments)], check=True, stdout=subprocess.PIPE).stdout


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("picture")
parser.add_argument("--items", type=int, nargs="+", default=[6, 9, 12, 15])
parser.add_argument("--seeds", type=int, default=5)
options = parser.parse_args()

curves = defaultdict(list)
for items in options.items:
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, options.seeds + 1):
            dsp("generate", "general", "--items", items, "--seed", seed, "--out", Path(folder, f"{seed}.json"))
        for summary in json.loads(dsp("approx", folder, "--command", MINE, "--json"))["algorithms"]:
            print(items, summary["name"], summary["meanRatio"] or "unbounded")
            if summary["meanRatio"] and summary["rated"] == options.seeds:
                curves[summary["name"]].append((items, float(Fraction(summary["meanRatio"]))))

figure = Figure(layout="constrained")
axes = figure.subplots()
for name, points in curves.items():
    axes.plot(*zip(*points), marker="o", label=name)
axes.set(xlabel="items", ylabel=f"optimum / revenue, mean of {options.seeds} instances", xticks=options.items)
axes.legend()
figure.savefig(options.picture)
