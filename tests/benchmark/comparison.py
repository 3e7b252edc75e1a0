"""Times as multiples of ping, on a machine whose speed drifts."""

from __future__ import annotations

import statistics
from collections import defaultdict


class Comparison:
    """Each run stands between two of ping, and is divided by their mean. ping and a work return their seconds."""

    def __init__(self, ping):
        self._ping = ping
        self._pings = [ping()]
        self._seconds = defaultdict(list)
        self._ratios = defaultdict(list)

    def measure(self, name, work):
        seconds = work()
        self._pings.append(self._ping())
        self._seconds[name].append(seconds)
        self._ratios[name].append(seconds / statistics.mean(self._pings[-2:]))

    def ratio(self, name):
        return statistics.median(self._ratios[name])

    def print_table(self, title):
        print(f"| {title} | Median seconds | Times `ping` | Middle half of the runs |\n| --- | --- | --- | --- |")
        print(f"| ping | {statistics.median(self._pings):.2f} | 1.00 | |")
        for name, ratios in self._ratios.items():
            low, _median, high = statistics.quantiles(ratios, method="inclusive") if ratios[1:] else ratios * 3
            seconds = statistics.median(self._seconds[name])
            print(f"| {name} | {seconds:.2f} | {self.ratio(name):.2f} | {low:.2f} to {high:.2f} |")
