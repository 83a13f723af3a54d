"""The tables that set all eight protocols side by side."""

from collections.abc import Callable

from parts import EVERY_PROTOCOL, Part, Programs, Row, format_table

# Table I of Sultan et al.: resistance to active attacks, forward secrecy, and the need for resyncs.
# Its row AKA-FS is an ancestor of EAP-AKA' FS, and it has no row for EAP-AKA'.
PAPER_TICKS = {
    "5g-aka": ("no", "no", "yes"),
    "5g-aka-prime": ("yes", "no", "yes"),
    "protocol-1": ("yes", "no", "no"),
    "protocol-2": ("yes", "yes", "no"),
    "eap-aka-prime": ("–", "–", "–"),
    "eap-aka-prime-fs": ("yes¹", "yes¹", "yes¹"),
    "5g-aka-fs": ("yes", "yes", "yes"),
    "beyond-5g": ("yes", "yes", "no"),
}
ONE_REGISTRATION = "ues=1 registrationsPerUe=1 cpu=none radioRate=1000Gbps coreRate=1000Gbps"

Table = list[list[str]]


def make_row(label: str, cell: Callable[[str], str]) -> list[str]:
    return [label, *(cell(protocol) for protocol in EVERY_PROTOCOL)]


def list_traffic(programs: Programs) -> Table:
    def run(options: str) -> dict[str, Row]:
        return {
            name: programs.read_rows("run", f"{options} protocol={name}")[0]
            for name in EVERY_PROTOCOL
        }

    def show(label: str, runs: dict[str, Row], column: str) -> list[str]:
        return make_row(label, lambda name: f"{float(runs[name][column]):,.0f}")

    # With half a millisecond each way on one link and none on the other, latency counts its trips.
    radio = run(f"{ONE_REGISTRATION} radioDelay=0.5ms coreDelay=0ms")
    core = run(f"{ONE_REGISTRATION} radioDelay=0ms coreDelay=0.5ms")
    resync = run(f"{ONE_REGISTRATION} desync=1")
    lossy = run("ues=1000 loss=0.1 crypto=fast")
    return [
        show("Messages", radio, "auth_messages"),
        make_row(
            "Messages with a resync",
            lambda name: resync[name]["auth_messages"] if resync[name]["resyncs"] != "0" else "–",
        ),
        show("Round trips on the radio", radio, "latency_mean_ms"),
        show("Round trips in the core", core, "latency_mean_ms"),
        show("Uplink bytes", radio, "uplink_bytes"),
        show("Downlink bytes", radio, "downlink_bytes"),
        show("Core bytes", radio, "core_bytes"),
        make_row(
            "Resyncs for each registration at 10% loss",
            lambda name: f"{int(lossy[name]['resyncs']) / int(lossy[name]['registrations']):.3f}",
        ),
    ]


def list_operations(programs: Programs) -> Table:
    counts = {
        (row["protocol"], row["role"], row["quantity"]): row["measured"]
        for row in programs.read_rows("paper", "protocol=every repetitions=1")
        if row["case"] == "success"
    }

    def show(label: str, quantity: str, *roles: str) -> list[str]:
        return make_row(label, lambda name: ", ".join(counts[name, r, quantity] for r in roles))

    return [
        show("Hashes at UE, SN and HN", "hashes", "ue", "sn", "hn"),
        show("Curve multiplications at UE and HN", "multiplications", "ue", "hn"),
        show("ML-KEM operations at UE and HN", "kem_operations", "ue", "hn"),
    ]


def list_attacks(programs: Programs, options: str, remark: str = "") -> Table:
    marks = {"vulnerable": "**{}**", "inconclusive": "{} (inconclusive)", "resists": "{}"}
    rows: dict[str, list[str]] = {}
    for cell in programs.read_rows("attack", f"protocol=every {options}"):
        row = rows.setdefault(cell["attack"], [f"`{cell['attack']}`{remark}"])
        row.append(marks[cell["verdict"]].format(cell["successes"]))
    return list(rows.values())


def list_ticks() -> Table:
    claims = ["resists active attacks", "has forward secrecy", "needs resyncs"]
    return [
        [f"*The paper: {claim}*", *(PAPER_TICKS[name][index] for name in EVERY_PROTOCOL)]
        for index, claim in enumerate(claims)
    ]


def tabulate(programs: Programs) -> dict[str, str]:
    rows = [
        *list_traffic(programs),
        *list_operations(programs),
        *list_attacks(programs, "attack=every"),
        *list_attacks(programs, "attack=quantum profile=hybrid", ", with `profile=hybrid`"),
        *list_ticks(),
    ]
    return {"comparison": format_table(["", *EVERY_PROTOCOL.values()], rows)}


PARTS = [Part("comparison", tabulate)]
