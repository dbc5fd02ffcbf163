"""Measures wsman beside its peers. All times are CPU time. A whole run takes about half an hour on two cores."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from . import builds, codecs, service
from .report import Report
from .tools import run


def main() -> int:
    parts: dict[str, Callable[[Report], None]] = {
        "codecs": lambda report: codecs.measure(report, arguments.folder and arguments.folder.resolve()),
        "replies": service.replies,
        "service": service.measure,
        "growth": service.growth,
        "dmtf": builds.dmtf,
        "cold": builds.cold,
        "onvif": builds.onvif,
        "classes": builds.classes,
    }
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="decode its class.xsd, items.xml and sparse.xml, not our own")
    parser.add_argument("--check", action="store_true", help="exit with 1 when a floor is missed")
    parser.add_argument("--only", action="append", choices=parts, help="run this part alone; may be repeated")
    arguments = parser.parse_args()

    print(run("rustc", "--version").strip())
    report = Report()
    for name in arguments.only or parts:
        parts[name](report)
    print("\n" + ("Below the floor: " + "; ".join(report.shortfalls) if report.shortfalls else "Every floor is met."))
    return 1 if arguments.check and report.shortfalls else 0


if __name__ == "__main__":
    sys.exit(main())
