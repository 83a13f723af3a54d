#!/usr/bin/env python3
"""Shows where the tests' expected values come from, with nothing but Python.

It checks test/data/protocols.csv against reference.py, and prints the tables of
test/aka-loss-test.cc from model.py and of test/aka-access-test.cc from access.py. Expect those to
differ in the third decimal, by sampling.
"""
import csv
import inspect
import random
import statistics
from pathlib import Path

import access
import core
import model
import reference

COLUMNS = ["succeeded", "attempts", "sync_failures", "resyncs", "ksi_failures"]


def check_exchanges():
    inputs = inspect.signature(reference.exchange).parameters
    with open(Path(__file__).parent.parent / "data" / "protocols.csv") as file:
        rows = list(csv.DictReader(file))
    for number, row in enumerate(rows, 1):
        stored = {name: cell for name, cell in row.items() if cell and name not in inputs}
        if reference.exchange(**{name: row[name] for name in inputs}) != stored:
            raise SystemExit(f"row {number} of protocols.csv is not what reference.py gives")
    print(f"All {len(rows)} rows of protocols.csv agree with reference.py.")


def print_row(protocol, rules, loss, registrations, ueransim=False):
    ues = 300_000 // registrations
    total = model.simulate(protocol, rules, loss, ues, registrations, ueransim=ueransim)
    rates = [f"{total[name] / total['registrations']:.3f}" for name in COLUMNS]
    ue_rules = "ueransim" if ueransim else "standard"
    print(protocol, rules, ue_rules, loss, registrations, *rates, sep=",")


def print_access(ues):
    rng = random.Random(1)
    starts = ([rng.uniform(0, 1000) for _ in range(ues)] for _ in range(40))
    shares = [access.share_through(each, rng) for each in starts]
    print(ues, f"{statistics.mean(shares):.4f}", f"{statistics.stdev(shares):.4f}", sep=",")


if __name__ == "__main__":
    check_exchanges()
    print("protocol", "rules", "ueRules", "loss", "registrationsPerUe", *COLUMNS, sep=",")
    for protocol in ("5g-aka", "protocol-1"):
        for rules in model.RULES:
            for loss in (0.1, 0.3):
                print_row(protocol, rules, loss, 5)
    for ueransim in (False, True):
        for loss in (0.1, 0.3):
            print_row("5g-aka", "open5gs", loss, 1, ueransim)
    print_row("protocol-2", "open5gs", 0.3, 1, ueransim=True)
    print("ues", "share_through", "deviation", sep=",")
    for ues in (3000, 4000, 5000):
        print_access(ues)
    print("ues", "times", "workers", "median_ms", "p95_ms", sep=",")
    other = {"amf": 0.5, "ausf": 0.1, "udm": 0.15, "udr": 0.4, "pcf": 2}
    for name, times, workers in (("open5gs", core.OPEN5GS, 1), ("other", other, 3)):
        for ues in (50, 200, 1000):
            got = core.latencies([0.0] * ues, times, workers)
            ranks = (got[(ues - 1) // 2], got[-1 - ues // 20])
            print(ues, name, workers, *(f"{rank:.1f}" for rank in ranks), sep=",")
