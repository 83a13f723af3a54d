"""The figures and tables of doc/studies.md."""

from collections.abc import Callable
from dataclasses import dataclass

from parts import EVERY_PROTOCOL, PROTOCOLS, Part, Programs, Row, format_table


@dataclass(frozen=True)
class Quantity:
    heading: str
    column: str
    format: Callable[[float], str]


def format_latency(milliseconds: float) -> str:
    return f"{milliseconds:,.0f} ms" if milliseconds < 2000 else f"{milliseconds / 1000:.1f} s"


def format_precise_latency(milliseconds: float) -> str:
    return f"{milliseconds:,.0f} ms"


SUCCESS = Quantity("Success", "success_rate", lambda share: f"{share:.1%}")
ATTEMPTS = Quantity("Attempts", "attempts_per_registration", lambda count: f"{count:.2f}")
MEAN = Quantity("Mean latency of successes", "latency_mean_ms", format_latency)
MEDIAN = Quantity("Median latency of successes", "latency_p50_ms", format_latency)
WAIT = Quantity("Wait at the HN", "hn_wait_mean_ms", format_latency)
BYTES = Quantity("Radio bytes", "radio_bytes_per_registration", lambda count: f"{count:.0f}")
HN_TIME = Quantity(
    "HN time",
    "hn_busy_ms_per_registration",
    lambda ms: f"{ms:.1f} ms" if ms >= 1 else f"{1000 * ms:.0f} µs",
)


@dataclass(frozen=True)
class Study:
    name: str
    figures: dict[str, str]  # The name in the manual, and in the study's report
    quantities: list[Quantity]
    protocols: list[str]
    rows: dict[str, str]  # A label, and the options that pick or change one point of the study
    drawn: str = ""  # Options that narrow the study for the manual's figures
    tabulated: str = ""  # Options for every row of the table, unless the row changes them
    shows_resyncs: bool = True  # Whether the table ends with a column of 5G-AKA's resyncs

    def draw(self, programs: Programs) -> dict[str, str]:
        _, folder = programs.sweep(self.drawn, self.name)
        return {
            f"figures/{name}.svg": (folder / "figures" / f"{source}.svg").read_text("utf-8")
            for name, source in self.figures.items()
        }

    def run_row(self, programs: Programs, options: str) -> list[Row]:
        """Gives one point for each protocol, in their order."""
        fixed = f"protocol={','.join(self.protocols)} plot=false {self.tabulated}"
        points, _ = programs.sweep(f"{fixed} {options}", self.name)
        if [point["protocol"] for point in points] != self.protocols:
            raise SystemExit(f"'{options}' is not one point of the study {self.name}")
        return points

    def tabulate(self, programs: Programs) -> dict[str, str]:
        names = " / ".join(PROTOCOLS[name].removeprefix("Protocol ") for name in self.protocols)
        header = [names, *(quantity.heading for quantity in self.quantities)]
        if self.shows_resyncs:
            header.append("Resyncs: 5G-AKA")
        table = []
        for label, options in self.rows.items():
            points = self.run_row(programs, options)
            cells = [
                " / ".join(quantity.format(float(point[quantity.column])) for point in points)
                for quantity in self.quantities
            ]
            if self.shows_resyncs:
                cells.append(f"{float(points[0]['resyncs_per_registration']):.3f}")
            table.append([label, *cells])
        return {self.name: format_table(header, table)}


class MigrationStudy(Study):
    """Sets the groups side by side, where the other studies compare separate runs."""

    def tabulate(self, programs: Programs) -> dict[str, str]:
        header = ["5G-AKA / II", *(quantity.heading for quantity in self.quantities)]
        table = []
        for label, options in self.rows.items():
            [point], _ = programs.sweep(f"plot=false {options}", self.name)
            table.append([label])
            for quantity in self.quantities:
                cells = [point[f"group.{group}.{quantity.column}"] for group in ("rest", "new")]
                table[-1].append(" / ".join(quantity.format(float(c)) if c else "–" for c in cells))
        return {self.name: format_table(header, table)}


class RivalsStudy(Study):
    """Gives each protocol a column, with all quantities in each cell."""

    def tabulate(self, programs: Programs) -> dict[str, str]:
        table = []
        for label, options in self.rows.items():
            points = self.run_row(programs, options)
            cells = [[q.format(float(p[q.column])) for q in self.quantities] for p in points]
            table.append([label, *(" / ".join(cell) for cell in cells)])
        heading = " / ".join(quantity.heading for quantity in self.quantities)
        header = [heading, *(EVERY_PROTOCOL[name] for name in self.protocols)]
        return {self.name: format_table(header, table)}


TWO = ["5g-aka", "protocol-1"]
THREE = [*TWO, "protocol-2"]
ONE_TIME = "cpu=measured hnRequestTime=40ms"
LOSSY = "rules=paper loss=0.1 ues=3600"
REAL_HN = "cpu=measured hnRequestTime=2.5ms"
AREAS = "trackingArea=1 duration=20min runs=2"
LEO = f"access=leo cells=100 cellDistance=50000 identity=guti ues=50 {AREAS}"
EAP = ["eap-aka-prime", "eap-aka-prime-fs"]
LIGHT = "arrivalRate=20 duration=20s runs=1"
LOSSY_GEO = "access=geo loss=0.1 profile=hybrid"

STUDIES = [
    Study(
        "loss",
        {"loss-resyncs": "resyncs_per_registration-by-loss"},
        [SUCCESS],
        TWO,
        {
            "30% loss, `paper`": "loss=0.3 rules=paper",
            "30% loss, `open5gs`": "loss=0.3 rules=open5gs",
            "30% loss, `3gpp`": "loss=0.3 rules=3gpp",
            "*`open5gs`, `ueRules=ueransim`*": "loss=0.3 rules=open5gs ueRules=ueransim",
            "*`paper`, `securityMode=always`*": "loss=0.3 rules=paper securityMode=always",
            "*`3gpp`, `securityMode=always`*": "loss=0.3 rules=3gpp securityMode=always",
        },
    ),
    Study(
        "link-retries",
        {"link-retries-latency": "latency_mean_ms-by-blockRetries"},
        [SUCCESS, MEAN],
        TWO,
        {
            "No retry, `paper`": "blockRetries=0 rules=paper",
            "1 retry, `paper`": "blockRetries=1 rules=paper",
            "35 retries, `paper`": "blockRetries=35 rules=paper",
            "*35 retries, `paper`, `burst=1s`*": "blockRetries=35 rules=paper burst=1s",
            "*35 retries, `paper`, `loss=0.9`*": "blockRetries=35 rules=paper loss=0.9",
            "*35 retries, `paper`, `usimDelay=55ms`*": "blockRetries=35 rules=paper usimDelay=55ms",
        },
    ),
    Study(
        "guti",
        {"guti-latency": "latency_mean_ms-by-reauthenticate"},
        [MEAN, BYTES, HN_TIME],
        TWO,
        {
            "10% authenticated, `3gpp`": "reauthenticate=0.1 rules=3gpp",
            "All, `3gpp`": "reauthenticate=1 rules=3gpp",
            "*All, `3gpp`, `identity=suci`*": "reauthenticate=1 rules=3gpp identity=suci",
            "*All, `3gpp`, `securityMode=always`*": (
                "reauthenticate=1 rules=3gpp securityMode=always"
            ),
        },
        shows_resyncs=False,
    ),
    Study(
        "meters",
        {"meters-success": "success_rate-by-ues"},
        [SUCCESS],
        ["5g-aka", "protocol-2"],
        {
            "10,000 meters, `3gpp`": "ues=10000 rules=3gpp",
            "12,000, `3gpp`": "ues=12000 rules=3gpp",
            "20,000, `3gpp`": "ues=20000 rules=3gpp",
            "*10,000, `3gpp`, `securityMode=always`*": "ues=10000 rules=3gpp securityMode=always",
            "*12,000, `3gpp`, `radioRate=50kbps`*": "ues=12000 rules=3gpp radioRate=50kbps",
        },
        shows_resyncs=False,
    ),
    Study(
        "capacity",
        {"capacity-success": "success_rate-by-arrivalRate"},
        [SUCCESS, HN_TIME],
        THREE,
        {
            "20 a second, `3gpp`": "arrivalRate=20 rules=3gpp",
            "24 a second, `3gpp`": "arrivalRate=24 rules=3gpp",
            "*24 a second, `3gpp`, a 2.5 ms HN*": f"arrivalRate=24 rules=3gpp {REAL_HN}",
            "*24 a second, `3gpp`, `cpu=measured`*": "arrivalRate=24 rules=3gpp cpu=measured",
        },
        shows_resyncs=False,
    ),
    Study(
        "ue-count",
        {"ue-count-success": "success_rate-by-ues"},
        [SUCCESS, MEAN],
        TWO,
        {
            "800 UEs, `paper`": "ues=800 rules=paper",
            "1,000 UEs, `3gpp`": "ues=1000 rules=3gpp",
            "*The same, with `cpu=measured hnRequestTime=40ms`*": (
                "ues=1000 rules=3gpp cpu=measured hnRequestTime=40ms"
            ),
            "3,000 UEs, `3gpp`": "ues=3000 rules=3gpp",
            "*3,000 UEs, `open5gs`, a 2.5 ms HN*": f"ues=3000 rules=open5gs {REAL_HN}",
            "*5,000 UEs, `3gpp`, `cpu=measured access=nr`*": (
                "ues=5000 rules=3gpp cpu=measured access=nr"
            ),
        },
    ),
    Study(
        "highway",
        {"highway-success": "success_rate-by-speed"},
        [SUCCESS, MEAN],
        TWO,
        {
            "At rest, `3gpp`": "speed=0 rules=3gpp",
            "120 km/h, `3gpp`": "speed=120km/h rules=3gpp",
            f"120 km/h, `paper`, `{AREAS}`": f"speed=120km/h rules=paper {AREAS}",
            "A LEO cell passing over, `paper`": f"speed=7560 rules=paper {LEO}",
            "*At rest, `3gpp`, `cellDistance=1732`*": "speed=0 rules=3gpp cellDistance=1732",
            "*300 km/h, `paper`, `cellDistance=1732`*": (
                "speed=300km/h rules=paper cellDistance=1732"
            ),
            "*The same, with `sns=4 usimDelay=205ms`*": (
                "speed=300km/h rules=paper cellDistance=1732 sns=4 usimDelay=205ms"
            ),
        },
    ),
    Study(
        "outage-length",
        {"outage-length-attempts": "attempts_per_registration-by-burst"},
        [SUCCESS, ATTEMPTS],
        TWO,
        {
            "Outages of 1 ms, `paper`": "burst=1ms rules=paper",
            "1 s, `paper`": "burst=1s rules=paper",
            "100 s, `paper`": "burst=100s rules=paper",
            "*1 s, `paper`, `radioDelay=280ms`*": "burst=1s rules=paper radioDelay=280ms",
        },
        shows_resyncs=False,
    ),
    Study(
        "satellite",
        {"satellite-latency": "latency_p50_ms-by-radioDelay"},
        [MEDIAN],
        TWO,
        {
            "10 ms, `3gpp`": "radioDelay=10ms rules=3gpp",
            "280 ms, `3gpp`": "radioDelay=280ms rules=3gpp",
            "*280 ms, `3gpp`, `securityMode=always`*": (
                "radioDelay=280ms rules=3gpp securityMode=always"
            ),
        },
        shows_resyncs=False,
    ),
    Study(
        "core-delay",
        {"core-delay-latency": "latency_p50_ms-by-coreDelay"},
        [MEDIAN],
        TWO,
        {
            "10 ms, `3gpp`": "coreDelay=10ms rules=3gpp",
            "280 ms, `3gpp`": "coreDelay=280ms rules=3gpp",
            "*280 ms, `3gpp`, `desync=1 registrationsPerUe=1`*": (
                "coreDelay=280ms rules=3gpp desync=1 registrationsPerUe=1"
            ),
        },
        shows_resyncs=False,
    ),
    Study(
        "storm",
        {"storm-latency": "latency_mean_ms-by-hnOutage"},
        [SUCCESS, MEAN],
        THREE,
        {
            "75 s, `3gpp`": "hnOutage=75s rules=3gpp",
            "*75 s, `3gpp`, `hnRollback=135s`*": "hnOutage=75s rules=3gpp hnRollback=135s",
            "*75 s, `3gpp`, `coreTransport=tcp`*": "hnOutage=75s rules=3gpp coreTransport=tcp",
            "*Both, with a 2.5 ms HN*": (
                f"hnOutage=75s rules=3gpp hnRollback=135s coreTransport=tcp {REAL_HN}"
            ),
        },
    ),
    Study(
        "restore",
        {"restore-resyncs": "resyncs_per_registration-by-hnRollback"},
        [MEAN],
        TWO,
        {
            "A restore at 60 s, `3gpp`": "hnRollback=60s rules=3gpp",
            "*The same, with `cpu=paper ues=1000`*": "hnRollback=60s rules=3gpp cpu=paper ues=1000",
        },
    ),
    Study(
        "flood",
        {
            "flood-success": "success_rate-by-floodRate",
            "flood-latency": "latency_mean_ms-by-floodRate",
            "flood-resyncs": "resyncs_per_registration-by-floodRate",
        },
        [SUCCESS],
        THREE,
        {
            "5 replays a second, `paper`": "floodRate=5 rules=paper",
            "25 a second, `3gpp`": "floodRate=25 rules=3gpp",
            "30 a second, `3gpp`": "floodRate=30 rules=3gpp",
            "*25 a second, `3gpp`, `cpu=measured hnRequestTime=40ms`*": (
                "floodRate=25 rules=3gpp cpu=measured hnRequestTime=40ms"
            ),
        },
    ),
    MigrationStudy(
        "migration",
        {"migration-latency": "groups-latency_mean_ms-by-group-new-share"},
        [MEAN, WAIT],
        ["5g-aka"],
        {
            "No UE has moved": "group.new.share=0",
            "80% have": "group.new.share=0.8",
            f"*None, with `{ONE_TIME}`*": f"group.new.share=0 {ONE_TIME}",
            "*80%, with the same*": f"group.new.share=0.8 {ONE_TIME}",
            f"*None, with `{LOSSY}`*": f"group.new.share=0 {LOSSY}",
            "*80%, with the same loss*": f"group.new.share=0.8 {LOSSY}",
        },
    ),
    RivalsStudy(
        "forward-secrecy",
        {"forward-secrecy-latency": "latency_mean_ms-by-arrivalRate"},
        [HN_TIME],
        ["5g-aka", "5g-aka-fs", "protocol-1", "protocol-2", *EAP, "beyond-5g"],
        {
            "P-256": LIGHT,
            "X25519": f"{LIGHT} profile=A",
            "P-256, each with a resync": f"{LIGHT} desync=1",
            "P-256, with a GUTI": f"{LIGHT} identity=guti ues=20 duration=5min",
            "*P-256, a 2.5 ms HN*": f"{LIGHT} {REAL_HN}",
        },
    ),
    RivalsStudy(
        "post-quantum",
        {"post-quantum-latency": "latency_mean_ms-by-loss"},
        [Quantity("Mean latency", "latency_mean_ms", format_precise_latency)],
        ["5g-aka", "protocol-2", "beyond-5g"],
        {
            f"`{access}`, {loss:.0%} loss, `{profile}`": (
                f"access={access} loss={loss} profile={profile}"
            )
            for access, loss in (("nr", 0.1), ("nb-iot", 0), ("geo", 0), ("geo", 0.1))
            for profile in ("A", "hybrid")
        }
        | {
            "*`geo`, 10%, `hybrid`, `blockSize=3000`*": f"{LOSSY_GEO} blockSize=3000",
            "*`geo`, 10%, `hybrid`, `securityMode=always`*": f"{LOSSY_GEO} securityMode=always",
            "*`geo`, 10%, `hybrid`, `identity=guti`*": f"{LOSSY_GEO} identity=guti",
            "*`nb-iot`, 0%, `hybrid`, `radioRate=250kbps`*": (
                "access=nb-iot loss=0 profile=hybrid radioRate=250kbps"
            ),
        },
        drawn="access=nb-iot,geo",
    ),
    RivalsStudy(
        "pseudonyms",
        {"pseudonyms-success": "success_rate-by-replicationLag"},
        [
            Quantity("Resyncs", "resyncs", "{:,.0f}".format),
            Quantity("refused aliases", "alias_rejects", "{:,.0f}".format),
            Quantity("stranded UEs", "stranded_ues", "{:,.0f}".format),
        ],
        ["5g-aka", "pmsi-like", "multi-imsi-like", "ddaip-like", "symmetric-like", "aka-plus-like"],
        {
            "A lag of 60 s, #9": "replicationLag=60s",
            "A lag of 60 s, #7": "replicationLag=60s aliasReject=cause-7",
            "A restore, #9": "hnRollback=30min",
            "*A restore, #9, to a backup one minute old*": "hnRollback=30min hnBackupAt=29min",
            "*A restore, #9, with `interval=10s registrationsPerUe=200`*": (
                "hnRollback=30min interval=10s registrationsPerUe=200 runs=1"
            ),
            "*10% loss, `rules=paper`*": "loss=0.1 rules=paper",
        },
        drawn="loss=0 hnRollback=none",
        tabulated="loss=0 replicationLag=0s hnRollback=none aliasReject=cause-9",
    ),
]

# A table needs a few points of its study, and a figure needs all of them. The smallest study is
# drawn even in a quick check, to catch a change in how figures look.
PARTS = [Part(f"{study.name}-table", study.tabulate) for study in STUDIES] + [
    Part(f"{study.name}-figures", study.draw, is_slow=study.name != "restore") for study in STUDIES
]
