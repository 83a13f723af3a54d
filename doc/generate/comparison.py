"""The tables that set the protocols side by side."""

from collections.abc import Callable
from dataclasses import dataclass

from parts import EIGHT_PROTOCOLS, RECONSTRUCTIONS, Part, Programs, Row, format_table

ONE_UE = "ues=1 cpu=none radioRate=1000Gbps coreRate=1000Gbps"

Table = list[list[str]]


@dataclass(frozen=True)
class Comparison:
    name: str
    protocols: dict[str, str]
    options: str = ""

    def make_row(self, label: str, cell: Callable[[str], str]) -> list[str]:
        return [label, *(cell(protocol) for protocol in self.protocols)]

    def list_traffic(self, programs: Programs) -> Table:
        def run(options: str) -> dict[str, Row]:
            return {
                name: programs.read_rows("run", f"{self.options} {options} protocol={name}")[0]
                for name in self.protocols
            }

        # A protocol with memory may take another path at first, so this is the second registration.
        def measure(options: str) -> Callable[[str, str], float]:
            one, two = (run(f"{ONE_UE} {options} registrationsPerUe={n}") for n in (1, 2))

            def read(name: str, column: str) -> float:
                count = 2 if column == "latency_mean_ms" else 1
                return count * float(two[name][column]) - float(one[name][column])

            return read

        def show(label: str, read: Callable[[str, str], float], column: str) -> list[str]:
            return self.make_row(label, lambda name: f"{read(name, column):,.0f}")

        # With half a millisecond each way on one link and none on the other, latency counts trips.
        radio = measure("radioDelay=0.5ms coreDelay=0ms")
        core = measure("radioDelay=0ms coreDelay=0.5ms")
        resync = run(f"{ONE_UE} registrationsPerUe=1 desync=1")
        lossy = run("ues=1000 loss=0.1 crypto=fast")
        return [
            show("Messages", radio, "auth_messages"),
            self.make_row(
                "Messages with a resync",
                lambda p: resync[p]["auth_messages"] if resync[p]["resyncs"] != "0" else "–",
            ),
            show("Round trips on the radio", radio, "latency_mean_ms"),
            show("Round trips in the core", core, "latency_mean_ms"),
            show("Uplink bytes", radio, "uplink_bytes"),
            show("Downlink bytes", radio, "downlink_bytes"),
            show("Core bytes", radio, "core_bytes"),
            self.make_row(
                "Resyncs for each registration at 10% loss",
                lambda p: f"{int(lossy[p]['resyncs']) / int(lossy[p]['registrations']):.3f}",
            ),
        ]

    def list_operations(self, programs: Programs) -> Table:
        options = f"protocol={','.join(self.protocols)} repetitions=1 {self.options}"
        counts = {
            (row["protocol"], row["role"], row["quantity"]): row["measured"]
            for row in programs.read_rows("paper", options)
            if row["case"] == "success"
        }

        def show(label: str, quantity: str, *roles: str) -> list[str]:
            return self.make_row(label, lambda p: ", ".join(counts[p, r, quantity] for r in roles))

        rows = [
            show("Hashes at UE, SN and HN", "hashes", "ue", "sn", "hn"),
            show("Curve multiplications at UE and HN", "multiplications", "ue", "hn"),
            show("ML-KEM operations at UE and HN", "kem_operations", "ue", "hn"),
        ]
        return [row for row in rows if set(row[1:]) != {"0, 0"}]

    def list_attacks(self, programs: Programs, options: str, remark: str = "") -> Table:
        marks = {"vulnerable": "**{}**", "inconclusive": "{} (inconclusive)", "resists": "{}"}
        rows: dict[str, list[str]] = {}
        for cell in programs.read_rows("attack", f"protocol={','.join(self.protocols)} {options}"):
            row = rows.setdefault(cell["attack"], [f"`{cell['attack']}`{remark}"])
            row.append(marks[cell["verdict"]].format(cell["successes"]))
        return list(rows.values())

    def tabulate(self, programs: Programs) -> dict[str, str]:
        hybrid = "attack=quantum profile=hybrid"
        rows = [
            *self.list_traffic(programs),
            *self.list_operations(programs),
            *self.list_attacks(programs, "attack=every"),
            *self.list_attacks(programs, hybrid, ", with `profile=hybrid`"),
        ]
        return {self.name: format_table(["", *self.protocols.values()], rows)}


def tabulate_properties(programs: Programs) -> dict[str, str]:
    rows: dict[str, list[str]] = {}
    for cell in programs.read_rows("paper", "table=properties"):
        paper, measured = cell["paper"], cell["measured"]
        row = rows.setdefault(cell["scheme"], [cell["scheme"], f"`{cell['protocol']}`"])
        if not measured:
            row.append(f"({paper})")
        elif "no evidence" in cell["remark"]:
            row.append(f"{measured}, by design")
        else:
            row.append(measured if measured == paper else f"**{measured}** ({paper})")
    header = ["Scheme", "`protocol`", "Mutual authentication", "Resists active attacks"]
    header += ["Forward secrecy", "Needs resyncs", "Fits the USIM", "Fits the SN"]
    return {"properties": format_table(header, rows.values())}


PARTS = [
    Part("comparison", Comparison("comparison", EIGHT_PROTOCOLS).tabulate),
    Part(
        "reconstructions",
        Comparison("reconstructions", RECONSTRUCTIONS, "param.downgrade=0").tabulate,
        is_slow=True,
    ),
    Part("properties", tabulate_properties, is_slow=True),
]
