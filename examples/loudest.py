"""A custom algorithm for dsp: the mediator with the most blocks tells all, and the others stay silent.

    dsp hunt --command "python3 examples/loudest.py"
"""
import json
import sys


def choose(instance):
    mediators = instance["mediators"]
    if not mediators:
        return None  # declines the instance
    loudest = max(mediators, key=lambda mediator: len(mediator["partition"]))
    silence = [instance["items"]]
    return [{"mediator": m["name"], "partition": m["partition"] if m is loudest else silence} for m in mediators]


for line in sys.stdin:
    # Without the flush the answer would stay in Python's buffer, and dsp would wait for it.
    print(json.dumps({"reports": choose(json.loads(line))}), flush=True)
