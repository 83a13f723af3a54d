"""What the generated parts of the manual have in common."""

import csv
import io
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

PROTOCOLS = {
    "5g-aka": "5G-AKA",
    "5g-aka-prime": "5G-AKA′",
    "protocol-1": "Protocol I",
    "protocol-2": "Protocol II",
}

RIVALS = {
    "eap-aka-prime": "EAP-AKA′",
    "eap-aka-prime-fs": "EAP-AKA′ FS",
    "5g-aka-fs": "5G-AKA-FS",
    "beyond-5g": "Beyond-5G",
}

EIGHT_PROTOCOLS = PROTOCOLS | RIVALS

RECONSTRUCTIONS = {
    "pmsi-like": "PMSI-like",
    "multi-imsi-like": "MultiIMSI-like",
    "ddaip-like": "DDAIP-like",
    "sqn-fix-like": "SQN-fix-like",
    "symmetric-like": "Symmetric-like",
    "aka-plus-like": "AKA⁺-like",
    "tsa-like": "TSA-like",
}

EVERY_PROTOCOL = EIGHT_PROTOCOLS | RECONSTRUCTIONS

Row = dict[str, str]


@dataclass(frozen=True)
class Programs:
    """Runs the module's commands. Options are one string, as in "loss=0.1 ues=20"."""

    bin: Path
    scratch: Path

    def run(self, command: str, *words: str) -> str:
        arguments = [str(self.bin / f"aka-{command}"), *words]
        done = subprocess.run(arguments, capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(arguments)} failed:\n{done.stderr}")
        return done.stdout

    def read_rows(self, command: str, options: str, *words: str) -> list[Row]:
        # Of a repeated option, the last counts.
        values = dict(option.split("=", 1) for option in options.split())
        flags = [f"--{name}={value}" for name, value in values.items()]
        return list(csv.DictReader(io.StringIO(self.run(command, *words, *flags, "--format=csv"))))

    def sweep(self, options: str, study: str = "") -> tuple[list[Row], Path]:
        """Gives the rows of the summary, and the sweep's folder."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        file = [str(ROOT / "examples" / "studies" / f"{study}.ini")] if study else []
        return self.read_rows("sweep", f"crypto=fast {options}", *file, f"--out={folder}"), folder


@dataclass(frozen=True)
class Part:
    """Makes some figures and tables.

    `make` gives their text by name. A name with an ending is a file in doc/. Any other is a table,
    which stands in a page between <!-- generated: NAME --> and <!-- end -->.
    """

    name: str
    make: Callable[[Programs], dict[str, str]]
    is_slow: bool = False


def format_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(cells) + " |\n" for cells in lines)
