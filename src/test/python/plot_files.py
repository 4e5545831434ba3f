"""Draws each program's time from file to file, from the first table of docs/performance.md."""

from pathlib import Path

from matplotlib.figure import Figure

DOCS = Path(__file__).resolve().parents[3] / "docs"
OURS = "#13665b"
PEERS = "0.7"

Times = dict[str, dict[str, float]]


def read(page: str) -> Times:
    """By task and program: the seconds, of the tasks in which at least three programs ran."""
    times: Times = {}
    task = ""
    table = next(block for block in page.split("\n\n") if block.startswith("| Task |"))
    for line in table.splitlines()[2:]:
        name, program, time = (cell.strip() for cell in line.split("|")[1:4])
        task = name or task
        number, unit = time.split()
        times.setdefault(task, {})[program] = float(number) / (1000 if unit == "ms" else 1)
    return {task: programs for task, programs in times.items() if len(programs) > 2}


def draw(times: Times) -> Figure:
    """One panel for each task, with the quickest program on top."""
    figure = Figure(figsize=(4 * len(times), 2.4), layout="constrained")
    panels = figure.subplots(1, len(times), squeeze=False)[0]
    for panel, (task, programs) in zip(panels, times.items()):
        names = sorted(programs, key=programs.__getitem__, reverse=True)
        colours = [OURS if name == "Lapwing" else PEERS for name in names]
        bars = panel.barh(names, [programs[name] for name in names], color=colours)
        panel.bar_label(bars, fmt="%.1f s", padding=3)
        panel.set(title=task, xticks=[], xlim=(0, 1.25 * programs[names[0]]))
        panel.spines[["top", "right", "bottom"]].set_visible(False)
    return figure


if __name__ == "__main__":
    page = (DOCS / "performance.md").read_text(encoding="utf-8")
    draw(read(page)).savefig(DOCS / "files.png", dpi=110)
