"""The tables about the core with five network functions."""

import os
from concurrent.futures import ThreadPoolExecutor

import recovery
from parts import Part, Programs, format_table
from studies import MEAN, SUCCESS, THREE

SBI = "core=sbi cpu=measured crypto=fast"

# The median and the 95th percentile of latency at Open5GS 2.7.7 in seconds, over three runs.
REAL_BURSTS = {
    50: "0.42 to 0.61; 0.43 to 0.63",
    200: "1.2 to 1.7; 1.3 to 1.7",
    1000: "5.5 to 6.8; 5.9 to 6.9",
}
BURST = "rules=open5gs registrationsPerUe=1 startWindow=0s radioDelay=0s coreDelay=0s crypto=fast"
BURST += " radioRate=none"

# A label, the options, and the shares of registrations that have a resync.
WORK: list[tuple[str, str, list[float]]] = [
    ("`3gpp`", "rules=3gpp", [0, 0.25]),
    ("`open5gs`", "rules=open5gs", [0, 0.25]),
    ("*`open5gs`, `securityMode=always`*", "rules=open5gs securityMode=always", [0]),
    ("*`3gpp`, `udrTime=0.1ms`*", "rules=3gpp udrTime=0.1ms", [0]),
    ("*`3gpp`, `udrTime=3ms`*", "rules=3gpp udrTime=3ms", [0]),
]

# For each study, a label and the options of one point.
STUDIES = [
    ("capacity", "255 a second", "arrivalRate=255 rules=3gpp ues=200000"),
    ("capacity", "255 a second, `open5gs`", "arrivalRate=255 rules=open5gs ues=200000"),
    ("ue-count", "4,000 UEs", "ues=4000 rules=3gpp"),
    ("ue-count", "10,000 UEs", "ues=10000 rules=3gpp"),
    ("storm", "10,000 UEs, a restore", "hnOutage=75s rules=3gpp ues=10000 hnRollback=135s"),
    ("flood", "1,200 a second", "floodRate=1200 rules=3gpp duration=5min"),
    ("flood", "1,200 a second, `open5gs`", "floodRate=1200 rules=open5gs duration=5min"),
    ("core-delay", "10 ms", "coreDelay=10ms rules=3gpp loss=0"),
]


def tabulate_bursts(programs: Programs) -> dict[str, str]:
    def measure(options: str) -> str:
        [run] = programs.read_rows("run", f"{BURST} {options}")
        return "; ".join(f"{float(run[f'latency_p{p}_ms']) / 1000:.2f}" for p in (50, 95))

    rows = [
        [f"{ues:,}", real, measure(f"ues={ues} {SBI}"), measure(f"ues={ues} hnRequestTime=2.5ms")]
        for ues, real in REAL_BURSTS.items()
    ]
    header = ["UEs at once", "Open5GS", "`core=sbi`", "`core=simple hnRequestTime=2.5ms`"]
    return {"bursts": format_table(header, rows)}


def tabulate_work(programs: Programs) -> dict[str, str]:
    def measure(options: str) -> tuple[float, float]:
        """Gives the milliseconds for a registration in all functions, and in the busiest."""
        [run] = programs.read_rows("run", f"{SBI} ues=200 registrationsPerUe=1 {options}")
        each = [float(run[f"{name}_busy_ms"]) / 200 for name in ("amf", "ausf", "udm", "udr")]
        return each[0] + float(run["hn_busy_ms"]) / 200, max(each)

    rows = []
    for label, options, shares in WORK:
        stateless = [measure(f"{options} protocol={name}") for name in THREE[1:]]
        for share in shares:
            total, most = measure(f"{options} desync={share}")
            rows.append(
                [label, f"{share:.0%}", f"{total:.1f} ms", f"{1000 / most:.0f} a second"]
                + [" / ".join(f"{1 - other / total:.1%}" for other, _ in stateless)]
                + [" / ".join(f"{most / other - 1:+.1%}" for _, other in stateless)]
            )
    header = ["Rules", "Registrations with a resync", "5G-AKA's work", "Its highest rate"]
    return {"core-work": format_table([*header, "Work saved: I / II", "Rate: I / II"], rows)}


def tabulate_studies(programs: Programs) -> dict[str, str]:
    rows = []
    for study, label, options in STUDIES:
        fixed = f"protocol={','.join(THREE)} plot=false runs=1"
        points, _ = programs.sweep(f"{SBI} {fixed} {options}", study)
        cells = [
            " / ".join(q.format(float(p[q.column])) if p[q.column] else "–" for p in points)
            for q in (SUCCESS, MEAN)
        ]
        rows.append([f"`{study}`", label, *cells])
    header = ["Study", "", "Success: 5G-AKA / I / II", "Mean latency of successes"]
    return {"core-studies": format_table(header, rows)}


def tabulate_recovery(programs: Programs) -> dict[str, str]:
    fixed = f"{recovery.read_fixed_options()} {SBI} hnRequestTime=0s"
    labels = ("No defence", "Barring", "The SN's limit")
    points = [f"{recovery.DRAWN[label]} protocol={name}" for label in labels for name in THREE]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        runs = pool.map(lambda point: programs.read_rows("run", f"{fixed} {point}")[0], points)
        rows = [[label, *recovery.format_cells([next(runs) for _ in THREE])] for label in labels]
    return {"core-recovery": format_table(recovery.HEADER, rows)}


PARTS = [
    Part("bursts", tabulate_bursts),
    Part("core-work", tabulate_work),
    Part("core-studies", tabulate_studies, is_slow=True),
    Part("core-recovery", tabulate_recovery, is_slow=True),
]
