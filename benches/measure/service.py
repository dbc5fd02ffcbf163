"""The service and the client, on loopback."""

import resource
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from . import documents
from .report import Report
from .tools import BENCHES, SHARED, folder, release, run

REQUESTS, ROUNDS = 10_000, 31
CLIENTS, INSTANCES = 1000, 100


def measure(report: Report) -> None:
    typed, bare = (release("service", name, profile="shipped") for name in ("typed", "bare"))
    load, crowd = (release("service", name) for name in ("load", "crowd"))
    work = folder("service")
    documents.write_instances(BENCHES / "input/class.xsd", work, INSTANCES)
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    report.heading("Service: a typed Get of 40 properties, on kept connections")
    with _server(typed, work / "items.xml") as ours:
        reply = run(load, ours.port, "1")
        if ">drive7<" not in reply:
            sys.exit(f"the service did not return the instance: {reply}")
        (work / "reply.xml").write_text(reply)
        with _server(bare, work / "reply.xml") as theirs:
            rounds = [(ours.rate(load), theirs.rate(load)) for _ in range(ROUNDS)]
        our_rate, their_rate = map(median, zip(*rounds))
        report.figure("requests per CPU second: wsman / bare hyper", f"{our_rate:.0f} / {their_rate:.0f}")
        # Neighbouring rounds meet the same noise, so their ratio varies less than either rate.
        report.ratio("typed Get beside bare hyper", median(ours / theirs for ours, theirs in rounds), 0.5, 0.8)
        items = int(run(crowd, ours.port, str(CLIENTS)))
        if items != CLIENTS * INSTANCES:
            sys.exit(f"{CLIENTS} clients got {items} items")
        report.figure(f"{CLIENTS} clients enumerating at once", f"{items} items, no error")
    run("strip", "-o", work / "stripped", typed)
    report.figure("stripped size of this service, without TLS", f"{(work / 'stripped').stat().st_size / 1e6:.2f} MB")


def growth(report: Report) -> None:
    report.heading("Client and service in one process: time at ten times the size")
    for shape, factor in map(str.split, run(release("service", "growth")).splitlines()):
        report.figure(shape, f"{float(factor):.1f}×")


def replies(report: Report) -> None:
    report.heading("Saved replies, from the envelope to each property's value, untyped")
    for device in ("dell-idrac", "intel-amt"):
        files = sorted((SHARED / "wire" / device).rglob("*.xml"))
        if not files:
            report.figure(device, f"not measured: {SHARED / 'wire'} is missing")
            continue
        size, properties, ours, tree = map(int, run(release("service", "replies"), *files).split())
        label = f"{device}: {len(files)} replies, {size / 1e6:.1f} MB, {properties} properties"
        report.figure(label, f"{1000 * size / ours:.0f} MB/s (roxmltree, parsing alone: {1000 * size / tree:.0f})")


class Server:
    def __init__(self, process: "subprocess.Popen[str]") -> None:
        assert process.stdout
        self.pid, self.port = process.pid, process.stdout.readline().strip()

    def rate(self, load: Path) -> float:
        """Requests per second of the server's own CPU time, user and system."""
        before = self._cpu_seconds()
        run(load, self.port, str(REQUESTS))
        return REQUESTS / (self._cpu_seconds() - before)

    def _cpu_seconds(self) -> float:
        return sum(int(task.read_text().split()[0]) for task in Path(f"/proc/{self.pid}/task").glob("*/schedstat")) / 1e9


@contextmanager
def _server(*command: Path) -> Iterator[Server]:
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process)
        finally:
            process.kill()
