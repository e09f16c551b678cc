"""A custom algorithm for dsp: the best of silence, and of each mediator telling all while the others stay silent.

    dsp approx instances/examples/visitors.json --command "python3 examples/best_speaker.py"
"""
import json
import sys
from collections import defaultdict
from fractions import Fraction


def revenue(instance, reports):
    """The exact revenue. A number in an instance is an integer or text such as "1/3", and Fraction reads both."""
    prior = [Fraction(weight) for weight in instance["prior"]]
    signals = [{item: n for n, signal in enumerate(report["partition"]) for item in signal} for report in reports]
    parts = defaultdict(list)
    for index, item in enumerate(instance["items"]):
        parts[tuple(signal_of[item] for signal_of in signals)].append(index)

    def second_bid(part):
        bids = sorted(sum(prior[j] * Fraction(row[j]) for j in part) for row in instance["values"])
        return bids[-2] if len(bids) > 1 else 0

    return sum(map(second_bid, parts.values())) / sum(prior)


def only(instance, speaker):
    silence = [instance["items"]]
    return [
        {"mediator": m["name"], "partition": m["partition"] if m is speaker else silence} for m in instance["mediators"]
    ]


def choose(instance):
    profiles = [only(instance, speaker) for speaker in [None, *instance["mediators"]]]
    return max(profiles, key=lambda reports: revenue(instance, reports))


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"reports": choose(json.loads(line))}), flush=True)
