#!/usr/bin/env python3
"""Runs a SEM campaign on aka-run: two protocols at two loss rates, twice each.

Usage: sem-campaign.py NS3_FOLDER NEW_CAMPAIGN_FOLDER

The ns-3 tree must hold this module in contrib/aka, and be built with its examples.
"""

import csv
import sys
from typing import Any

import sem

COLUMNS = ["protocol", "loss", "RngRun", "succeeded", "resyncs", "latency_mean_ms"]


def parse(result: dict[str, Any]) -> dict[str, str]:
    """Gives the row that aka-run printed, by column name."""
    return next(csv.DictReader(result["output"]["stdout"].splitlines()))


def main(ns3_folder: str, campaign_folder: str) -> None:
    campaign = sem.CampaignManager.new(
        ns3_folder,
        "aka-run",
        campaign_folder,
        runner_type="ParallelRunner",
        check_repo=False,
        optimized=False,
        skip_configuration=True,
    )
    campaign.run_missing_simulations(
        {"protocol": ["5g-aka", "protocol-2"], "loss": [0.1, 0.2], "format": "csv"}, runs=2
    )
    rows = [parse(result) for result in campaign.db.get_complete_results()]
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(sorted([row[name] for name in COLUMNS] for row in rows))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
