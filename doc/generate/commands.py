"""The parts of the manual that come from commands other than sweep."""

from parts import EIGHT_PROTOCOLS, RECONSTRUCTIONS, Part, Programs, format_table


def list_reference(programs: Programs) -> dict[str, str]:
    return {"reference.md": programs.run("reference")}


def chart_resync(programs: Programs) -> dict[str, str]:
    options = "ues=1 registrationsPerUe=1 startWindow=0s downlinkLoss=0.2 RngRun=27 chartUe=0"
    programs.read_rows("run", options, f"--out={programs.scratch}")
    return {"figures/resync-chart.svg": (programs.scratch / "chart.svg").read_text("utf-8")}


def count_states(programs: Programs, protocols: dict[str, str], *settings: str) -> str:
    rows = []
    for options in settings:
        checks = programs.read_rows("check", f"protocol={','.join(protocols)} {options}")
        states = [f"{int(row['states']):,}" for row in checks]
        rows.append(["`--" + options.replace(" ", " --") + "`", *states])
    return format_table(["Options", *protocols.values()], rows)


def tabulate_memory_states(programs: Programs) -> dict[str, str]:
    settings = (f"rules={rules} registrationsPerUe=2" for rules in ("paper", "3gpp"))
    return {"memory-states": count_states(programs, RECONSTRUCTIONS, *settings)}


def tabulate_states(programs: Programs) -> dict[str, str]:
    settings = (
        "rules=paper",
        "rules=open5gs",
        "rules=open5gs ueRules=ueransim",
        "rules=3gpp",
        "rules=free5gc",
        "rules=paper identity=guti reauthenticate=0",
        "rules=paper identity=guti",
        "rules=paper faults=2",
    )
    return {"states": count_states(programs, EIGHT_PROTOCOLS, *settings)}


def tabulate_lte(programs: Programs) -> dict[str, str]:
    setting = (
        "ues=10 cells=4 sns=2 mobility=highway speed=120km/h startWindow=5s interval=5s "
        "registrationsPerUe=20 duration=60s"
    )
    counts = ["registrations", "succeeded", "attempts", "handovers"]
    times = {
        "latency_p50_ms": "Median",
        "latency_p95_ms": "95th percentile",
        "latency_mean_ms": "Mean",
    }
    rows = []
    for protocol in ("5g-aka", "protocol-2"):
        for radio in ("cells", "lte"):
            [run] = programs.read_rows("run", f"{setting} protocol={protocol} radio={radio}")
            rows.append(
                [f"`{protocol}`", f"`{radio}`"]
                + [run[column] for column in counts]
                + [f"{float(run[column]):.1f} ms" for column in times]
            )
    header = ["Protocol", "Radio", *(column.capitalize() for column in counts), *times.values()]
    return {"lte": format_table(header, rows)}


def tabulate_weak_link(programs: Programs) -> dict[str, str]:
    setting = "ues=1 rules=3gpp registrationsPerUe=40 interval=500ms startWindow=1s duration=60s"
    radios = {
        "cells": "access=nr rachPreambles=none ns3::aka::CellModel::Noise=-102.5",
        "lte": "ns3::LteUePhy::TxPower=23 ns3::LteEnbPhy::TxPower=43 "
        "ns3::LteUePhy::EnableUplinkPowerControl=false",
    }
    counts = ["registrations", "succeeded", "link_failures", "timeouts"]
    rows = []
    for loss in (120, 127, 128, 132, 134):
        model = f"ns3::LogDistancePropagationLossModel[Exponent=0|ReferenceLoss={loss}]"
        for radio, own in radios.items():
            [run] = programs.read_rows(
                "run",
                f"{setting} radio={radio} {own} ns3::aka::CellModel::PropagationLossModel={model}",
            )
            times = [run["latency_p50_ms"], run["latency_p95_ms"]]
            rows.append(
                [f"{loss} dB", f"`{radio}`"]
                + [run[column] for column in counts]
                + [f"{float(time):,.0f} ms" if time else "–" for time in times]
            )
    names = [column.replace("_", " ").capitalize() for column in counts]
    header = ["Path loss", "Radio", *names, "Median", "95th percentile"]
    return {"weak-link": format_table(header, rows)}


PARTS = [
    Part("reference", list_reference),
    Part("resync-chart", chart_resync),
    Part("states", tabulate_states, is_slow=True),
    Part("memory-states", tabulate_memory_states, is_slow=True),
    Part("lte", tabulate_lte, is_slow=True),
    Part("weak-link", tabulate_weak_link, is_slow=True),
]
