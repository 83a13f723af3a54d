"""The figure and the table of the study `recovery`, which both come from single runs."""

import os
from concurrent.futures import ThreadPoolExecutor

from parts import ROOT, Part, Programs, Row, format_table

PROTOCOLS = ["5g-aka", "protocol-1", "protocol-2"]
SHORT_T3346 = "t3346Default=ns3::UniformRandomVariable[Min=60|Max=120]"

HEADER = ["5G-AKA / I / II", "Availability", "Minutes until 50% are back", "Until 99% are"]
HEADER += ["Resyncs: 5G-AKA"]

DEFENCES = {
    "No defence": "snLimit=none barringFactor=1",
    "Barring": "snLimit=none barringFactor=0.3",
    "The SN's limit": "snLimit=2000 barringFactor=1",
    "Both": "snLimit=2000 barringFactor=0.3",
}
DRAWN = {
    label + ending: f"{options} hnRollback={rollback}"
    for label, options in DEFENCES.items()
    for ending, rollback in ((", no restore", "none"), ("", "25min"))
}
UNDEFENDED = DRAWN["No defence"]
OVERTURNING = {
    "*No defence, `interval=5min`*": f"{UNDEFENDED} interval=5min",
    "*No defence, `hnWorkers=8`*": f"{UNDEFENDED} hnWorkers=8",
    "*The limit, `t3346Default` of 60 to 120 s*": f"{UNDEFENDED} snLimit=2000 {SHORT_T3346}",
}
TABULATED = ["No defence, no restore", *DEFENCES, *OVERTURNING]


def read_fixed_options() -> str:
    """Gives the options of the study that have one value."""
    lines = (ROOT / "examples" / "studies" / "recovery.ini").read_text("utf-8").splitlines()
    pairs = [line.split(" = ", 1) for line in lines if line and "," not in line]
    return " ".join(f"{name}={value}" for name, value in pairs if name not in ("title", "runs"))


def format_cells(runs: list[Row]) -> list[str]:
    def minutes(cell: str) -> str:
        return f"{float(cell) / 60:.1f}" if cell else "never"

    return [
        " / ".join(f"{float(run['availability']):.1%}" for run in runs),
        " / ".join(minutes(run["recovery_p50_s"]) for run in runs),
        " / ".join(minutes(run["recovery_p99_s"]) for run in runs),
        f"{int(runs[0]['resyncs']):,}",
    ]


def make(programs: Programs) -> dict[str, str]:
    rows = DRAWN | OVERTURNING
    fixed = read_fixed_options()
    points = [f"{options} protocol={name}" for options in rows.values() for name in PROTOCOLS]
    folders = [str(programs.scratch / str(number)) for number in range(len(points))]

    def run(point: str, folder: str) -> Row:
        return programs.read_rows("run", f"{fixed} {point} timeSeries=20s", f"--out={folder}")[0]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        runs = pool.map(run, points, folders)
        cells = {label: format_cells([next(runs) for _ in PROTOCOLS]) for label in rows}
    programs.run("plot", *folders[: len(DRAWN) * len(PROTOCOLS)], "--y=registered")
    figure = programs.scratch / "0" / "figures" / "registered-by-time.svg"
    return {
        "recovery": format_table(HEADER, [[label, *cells[label]] for label in TABULATED]),
        "figures/recovery-registered.svg": figure.read_text("utf-8"),
    }


PARTS = [Part("recovery", make, is_slow=True)]
