"""Decoding and encoding, beside xsd-parser, gSOAP and quick-xml with serde."""

import re
import sys
from pathlib import Path

from . import documents
from .report import Report
from .tools import BENCHES, folder, release, run

INSTANCES = 1800
ROUNDS = 3
OURS, BOXED, UNBOXED, SERDE, GSOAP = "wsman", "xsd-parser-boxed", "xsd-parser-unboxed", "quick-xml-serde", "gSOAP"


def build(schema: Path) -> dict[str, Path]:
    """Each contender's program for a schema."""
    env = {"BENCH_SCHEMA": str(schema)}
    programs = {OURS: release("ours", OURS, env)} | {name: release("rivals", name, env) for name in (BOXED, UNBOXED, SERDE)}
    work = folder("gsoap")
    run("wsdl2h", "-c", "-o", "class.h", schema, cwd=work)
    # An entry of an array can be nil only where it is a pointer.
    header = work / "class.h"
    header.write_text(re.sub(r"(struct ns2__\w+)\*( +\w+ +0;\s*///< Multiple)", r"\1**\2", header.read_text()))
    run("soapcpp2", "-c", "-CS", "-L", "-x", "-0", "-I/usr/share/gsoap/import", "class.h", cwd=work)
    # Debian builds the library with these, and the layout of its context depends on them.
    flags = run("pkg-config", "--cflags", "--libs", "gsoap").split()
    run("cc", "-O2", "-I.", BENCHES / "gsoap/codec.c", "soapC.c", *flags, "-o", "codec", cwd=work)
    return programs | {GSOAP: work / "codec"}


def measure(report: Report, given: Path | None) -> None:
    schema, inputs = (given or BENCHES / "input") / "class.xsd", given or folder("input")
    if not given:
        documents.write_instances(schema, inputs, INSTANCES)
    programs = build(schema)
    compact, sparse = inputs / "items.xml", inputs / "sparse.xml"
    for file in (compact, sparse):
        _check_values(programs, file)

    times = _race(report, "Decode, compact", programs, "decode", compact)
    report.ratio("compact decode beside xsd-parser", times[BOXED] / times[OURS], 7, 12)
    report.ratio("compact decode beside gSOAP", times[GSOAP] / times[OURS], 4, 7)
    report.ratio("compact decode beside quick-xml with serde", times[SERDE] / times[OURS], 2)
    times = _race(report, "Decode, sparse and indented", programs, "decode", sparse)
    report.ratio("sparse decode beside xsd-parser", times[BOXED] / times[OURS], 5, 7)
    report.ratio("sparse decode beside gSOAP", times[GSOAP] / times[OURS], 3, 4)
    times = _race(report, "Encode", programs, "encode", compact)
    report.ratio("encode beside the faster of xsd-parser and gSOAP", min(times[it] for it in (BOXED, UNBOXED, GSOAP)) / times[OURS], 4, 7)
    _growth(report, programs[OURS], compact)


def _check_values(programs: dict[str, Path], file: Path) -> None:
    expected = documents.values(file.read_text())
    for name, program in programs.items():
        if not expected or documents.values(run(program, "copy", file)) != expected:
            sys.exit(f"{name} does not decode the values of {file}")


def _race(report: Report, title: str, programs: dict[str, Path], task: str, file: Path) -> dict[str, int]:
    """The best nanoseconds of each. Taking turns spreads any noise of the machine over all of them."""
    rounds = [{name: int(run(program, task, file)) for name, program in programs.items()} for _ in range(ROUNDS)]
    times = {name: min(times[name] for times in rounds) for name in programs}
    report.heading(f"{title} ({file.stat().st_size / 1e6:.1f} MB)")
    for name, time in times.items():
        report.figure(name, f"{time / 1e6:.2f} ms, {1000 * file.stat().st_size / time:.0f} MB/s")
    return times


def _growth(report: Report, program: Path, file: Path) -> None:
    start, items, end = re.fullmatch(r"(.*?<\S*Items[^>]*>)(.*)(</\S*Items>\s*)", file.read_text(), re.S).groups()  # type: ignore[union-attr]
    larger = folder("input") / "tenfold.xml"
    larger.write_text(start + 10 * items + end)
    report.heading("Memory, and growth at ten times the instances")
    cost = {task: [int(run(program, task, it)) for it in (file, larger)] for task in ("memory", "decode", "encode")}
    report.figure("peak memory of a decode, against the input's size", f"{cost['memory'][0] / file.stat().st_size:.2f}×")
    for task, (usual, tenfold) in cost.items():
        report.figure(f"growth of {task}", f"{tenfold / usual:.1f}×")
