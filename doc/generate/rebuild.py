#!/usr/bin/env python3
"""Runs the simulations behind the manual's figures and tables, and writes them into doc/."""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import commands
import comparison
import core
import recovery
import studies
import validation
from parts import ROOT, Programs

PARTS = commands.PARTS + comparison.PARTS + validation.PARTS + studies.PARTS + recovery.PARTS
PARTS += core.PARTS


def place(name: str, text: str) -> tuple[Path, str]:
    """Gives the file that holds a generated part, and what that file should then contain."""
    if Path(name).suffix:
        return ROOT / "doc" / name, text
    markers = re.compile(rf"(<!-- generated: {re.escape(name)} -->\n).*?(<!-- end -->)", re.DOTALL)
    for page in sorted((ROOT / "doc").glob("*.md")):
        content, found = markers.subn(lambda m: f"{m[1]}\n{text}\n{m[2]}", page.read_text("utf-8"))
        if found:
            return page, content
    raise SystemExit(f"no page in doc/ has <!-- generated: {name} -->")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if stale")
    parser.add_argument("--quick", action="store_true", help="leave out the slow parts")
    names = [part.name for part in PARTS]
    parser.add_argument("--only", nargs="+", choices=names, default=names, help="just these parts")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    subprocess.run([ROOT / "aka", "build"], check=True)
    build = Path(os.environ.get("AKA_BUILD_DIR", ROOT / "build"))
    is_stale = False
    for part in PARTS:
        if part.name not in arguments.only or (arguments.quick and part.is_slow):
            continue
        print(f"Making {part.name}", file=sys.stderr)
        with tempfile.TemporaryDirectory() as scratch:
            made = part.make(Programs(build / "bin", Path(scratch)))
        for name, text in made.items():
            path, content = place(name, text)
            before = path.read_text("utf-8") if path.exists() else ""
            if not arguments.check:
                path.write_text(content, "utf-8")
            elif content != before:
                is_stale = True
                print(f"{path.relative_to(ROOT)} no longer agrees with the code, in {name}")
                if path.suffix == ".md":
                    lines = before.splitlines(True), content.splitlines(True)
                    sys.stdout.writelines(difflib.unified_diff(*lines, "manual", "code", n=0))
    if is_stale:
        print("Run doc/generate/rebuild.py, and read the text beside each part that changes.")
    return 1 if is_stale else 0


if __name__ == "__main__":
    sys.exit(main())
