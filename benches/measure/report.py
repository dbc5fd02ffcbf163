"""Prints results, and holds ratios to their floors."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Report:
    """Ratios are always the peer's cost over ours, so more is better."""

    shortfalls: list[str] = field(default_factory=list)

    def heading(self, title: str) -> None:
        print(f"\n{title}", flush=True)

    def figure(self, label: str, value: str) -> None:
        print(f"  {label:<58}{value}", flush=True)

    def ratio(self, label: str, ratio: float, floor: float, goal: float | None = None) -> None:
        verdict = "BELOW THE FLOOR" if ratio < floor else "goal missed" if goal and ratio < goal else "met"
        aims = f"floor {floor:g}" + (f", goal {goal:g}" if goal else "")
        self.figure(label, f"{ratio:.2f}×  ({aims}: {verdict})")
        if ratio < floor:
            self.shortfalls.append(label)

    def at_most(self, label: str, count: int, most: int) -> None:
        self.figure(label, f"{count}  (at most {most})")
        if count > most:
            self.shortfalls.append(label)

    def has(self, label: str, needed: Path) -> bool:
        """Whether an outside input is there. What cannot be measured has not met its floor."""
        if not needed.exists():
            self.figure(label, f"not measured: {needed} is missing")
            self.shortfalls.append(label)
        return needed.exists()
