"""The figure and the tables of doc/validation.md."""

import csv
import math
import subprocess

from parts import ROOT, Part, Programs, Row, format_table

QUANTITIES = {
    "success_rate": "Share that succeeded",
    "attempts_per_registration": "Attempts",
    "sync_failures_per_registration": "Sync failures (#21)",
    "ksi_failures_per_registration": "ngKSI failures (#71)",
}

# For each kind of UE: its colour, its dashes, its marker, and how far its error bars stand aside.
STYLES = {
    "standard": ("#0072b2", 1, 7, -0.3),
    "ueransim": ("#d55e00", 2, 5, 0.3),
}

SETTING = "rules=open5gs ueRules=all ues=5000 registrationsPerUe=1 startWindow=600s runs=4"
BLIND_SETTING = (
    "rules=open5gs ueRules=ueransim radioDelay=1ms coreDelay=1ms crypto=fast "
    "ues=30000 registrationsPerUe=1 startWindow=600s"
)


def tabulate(real: list[Row], simulated: list[Row]) -> str:
    rows = []
    for measured in real:
        key = measured["ueRules"], measured["loss"]
        ours = next(row for row in simulated if (row["ueRules"], row["loss"]) == key)
        cells = [f"`{key[0]}`", f"{float(key[1]):.0%}"]
        for column in QUANTITIES:
            half = measured[f"{column}_ci95"]
            interval = "" if half == "0" else f" ± {half}"
            cells.append(f"{measured[column]}{interval} / {float(ours[column]):.3f}")
        rows.append(cells)
    return format_table(["UE", "Loss", *(f"{h}: real / module" for h in QUANTITIES.values())], rows)


def draw(real: list[Row], simulated: list[Row]) -> str:
    script = [
        "set terminal svg size 672,480 font 'DejaVu Sans,11' background 'white'",
        "set multiplot layout 2,2 title 'rules=open5gs, protocol=5g-aka, registrationsPerUe=1'",
        "set border 3; set tics nomirror out; set grid ytics lc rgb '#dddddd' dt 1",
        "set autoscale yfix",
        "set xlabel 'Radio loss (%)'; set xrange [0:36]; set offsets 0, 0, graph 0.04, graph 0.04",
    ]
    for column, heading in QUANTITIES.items():
        curves, data = [], []
        for ue, (colour, dashes, marker, aside) in STYLES.items():
            curves.append(f"'-' with lines lc '{colour}' dt {dashes} lw 2 title '{ue}, module'")
            curves.append(
                f"'-' using ($1+{aside}):2:3 with yerrorbars lc '{colour}' pt {marker} ps 0.6 "
                f"title '{ue}, real'"
            )
            for rows in (simulated, real):
                data += [
                    f"{100 * float(row['loss'])} {row[column]} {row[f'{column}_ci95']}"
                    for row in rows
                    if row["ueRules"] == ue
                ] + ["e"]
        script.append(
            "set key bottom left Left reverse" if column == "success_rate" else "unset key"
        )
        script += [f"set ylabel '{heading}'", "plot " + ", ".join(curves), *data]
    script.append("unset multiplot")
    return subprocess.check_output(["gnuplot"], input="\n".join(script), encoding="utf-8")


def compare(programs: Programs) -> dict[str, str]:
    with open(ROOT / "test" / "data" / "open5gs-loss.csv", encoding="utf-8") as file:
        real = list(csv.DictReader(file))
    simulated, _ = programs.sweep(f"{SETTING} loss=0:0.35:0.05 plot=false")
    return {
        "open5gs-loss": tabulate(real, simulated),
        "figures/open5gs-loss.svg": draw(real, simulated),
    }


def predict(programs: Programs, options: str) -> list[str]:
    """Gives the cells of one case of the blind test, as the module's rules have them now."""
    folder = programs.scratch / "blind"
    [run] = programs.read_rows("run", f"{BLIND_SETTING} {options}", f"--out={folder}")
    with open(folder / "registrations.csv", encoding="utf-8") as file:
        cells = [row["latency_ms"] for row in csv.DictReader(file)]
    times = sorted(float(cell) / 1000 for cell in cells if cell)
    counts = [run[name] for name in ("succeeded", "attempts", "sync_failures", "ksi_failures")]
    rates = [f"{int(count) / len(cells):.3f}".removesuffix(".000") for count in counts]
    quantiles = [times[math.ceil(share * len(times)) - 1] for share in (0.5, 0.9)]
    return rates + [f"{time:.1f}" if time > 1 else f"{time:.3f}" for time in quantiles]


def compare_blind(programs: Programs) -> dict[str, str]:
    rows = []
    with open(ROOT / "test" / "data" / "open5gs-blind.csv", encoding="utf-8") as file:
        for case in csv.DictReader(file):
            rows += [
                [case["case"], "Predicted", *case["predicted"].split("; ")],
                ["", f"Real, {int(case['ues']):,} UEs", *case["real"].split("; ")],
                ["", "Corrected", *predict(programs, case["options"])],
            ]
    header = ["Case", "", "Succeeded", "Attempts", "#21", "#71", "Median, s", "90th percentile, s"]
    return {"open5gs-blind": format_table(header, rows)}


PARTS = [Part("validation", compare), Part("blind-test", compare_blind)]
