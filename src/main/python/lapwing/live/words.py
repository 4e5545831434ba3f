"""The numbers and sentences of the panel."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.PyQt.QtCore import QLocale


@dataclass(frozen=True)
class Units:
    are_metres: bool
    """False for a layer without a CRS."""

    @staticmethod
    def of(summary: dict[str, Any]) -> Units:
        return Units("layer" not in summary["surface"])

    def area(self, value: float) -> str:
        if not self.are_metres:
            return f"{measure(value)} units²"
        return f"{measure(value)} m²" if value < 1e6 else f"{measure(value / 1e6)} km²"

    def length(self, value: float) -> str:
        return f"{measure(value)} {'m' if self.are_metres else 'units'}"


def headline(answer: dict[str, Any], is_held: bool) -> str:
    """`is_held` says that the list is not that of the view, but of the one that was clicked in."""
    pairs, gaps = answer["summary"]["pairs"], answer.get("gap_summary", {}).get("gaps")
    where = "left" if is_held else "in view"
    found = [counted(count, noun) for count, noun in ((pairs, "overlap"), (gaps, "gap")) if count]
    if not found:
        return f"No overlaps {'' if gaps is None else 'or gaps '}{where}"
    return f"{' and '.join(found)} {where}"


def notes(answer: dict[str, Any]) -> list[str]:
    pairs, gaps = answer["summary"], answer.get("gap_summary", {})
    lines = [
        f"The largest {counted(len(answer[rows]), noun)} are listed."
        for rows, noun, count in (
            ("rows", "overlap", pairs["pairs"]),
            ("gaps", "gap", gaps.get("gaps")),
        )
        if count and len(answer[rows]) < count
    ]
    left_out = [
        counted(count, noun)
        for count, noun in (
            (pairs["hairlines"], "narrower overlap"),
            (gaps.get("hairlines"), "narrower gap"),
            (gaps.get("of_other_sizes"), "wider gap"),
            (pairs["accepted"], "accepted overlap"),
            (gaps.get("accepted"), "accepted gap"),
        )
        if count
    ]
    if answer.get("class_count", 0) > len(answer.get("classes", ())):
        lines.append(f"Of {measure(answer['class_count'], 0)} classes, the commonest are listed.")
    if any(row["uncertain"] for row in answer["rows"]):
        lines.append("A pair with a ? is narrower than the error of the shift between the datums.")
    if left_out:
        lines.append(f"Left out: {', '.join(left_out)}.")
    return [*lines, *answer["problems"], *answer["warnings"]]


def counted(count: int, noun: str) -> str:
    return f"{QLocale().toString(float(count), 'f', 0)} {noun}{'' if count == 1 else 's'}"


def percentage(value: float | None) -> str:
    is_tiny = value is not None and 0 < value < 0.1
    return f"<{measure(0.1, 1)}%" if is_tiny else f"{measure(value, 1)}%"


def measure(value: float | None, decimals: int = 2) -> str:
    """Rounded for reading, but never to zero."""
    if value is None:
        return "?"
    if 0 < value < 10**-decimals:
        return str(QLocale().toString(float(value), "g", decimals))
    return str(QLocale().toString(float(value), "f", decimals))
