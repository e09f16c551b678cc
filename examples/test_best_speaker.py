"""Tests an algorithm against fixtures: instances with proved optima. To test your own, change the import.

    python3 -m pytest examples
    dsp fixtures --count 100 --out truth && FIXTURES=truth python3 -m pytest examples
"""
import json
import os
from fractions import Fraction
from pathlib import Path

import pytest

from best_speaker import choose, revenue

FOLDER = Path(os.environ.get("FIXTURES", Path(__file__).parent / "../instances/fixtures"))


def read(name):
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


@pytest.fixture(params=read("manifest.json")["fixtures"], ids=lambda fixture: fixture["name"])
def case(request):
    return read(request.param["files"]["instance"]), read(request.param["files"]["answer"])


def test_our_revenue_agrees_with_the_proved_optimum(case):
    instance, answer = case
    assert revenue(instance, answer["reports"]) == Fraction(answer["optimum"])


def test_each_report_only_merges_its_mediators_blocks(case):
    instance, _ = case
    signals = {report["mediator"]: report["partition"] for report in choose(instance)}
    for mediator in instance["mediators"]:
        own = signals[mediator["name"]]
        assert sorted(item for signal in own for item in signal) == sorted(instance["items"])
        assert all(any(set(block) <= set(signal) for signal in own) for block in mediator["partition"])


def test_the_guarantee_holds(case):
    """Optima may tie, so compare revenues and never reports. This guarantee is that of silence."""
    instance, answer = case
    guarantee = max(1, min(len(instance["items"]), len(instance["bidders"]) - 1))
    earned = revenue(instance, choose(instance))
    assert earned <= Fraction(answer["optimum"]) <= guarantee * earned
