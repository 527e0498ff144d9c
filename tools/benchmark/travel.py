"""The part of tools/bench that sets friction, row sizes and networks against a plain field."""
import subprocess

import inputs
from timing import BUILD, INPUT, heading, ms, row

# With friction and row sizes, the most time in plain fields and the most bytes a pixel.
MOST_SLOWDOWN, MOST_BYTES = 1.5, 30
MOST_FIELDS_FOR_A_NETWORK = 10


def judge(figure: float, most: float, unit: str = "") -> str:
    return f"{figure:.2f}{unit}{'' if figure <= most else ' MISSED'}"


def travel() -> None:
    heading("Metric", "Neighbors", "Whole field",
            f"With friction and row sizes (target {MOST_SLOWDOWN}×)",
            f"Bytes a pixel (target {MOST_BYTES})",
            f"Network of 50 towns (target {MOST_FIELDS_FOR_A_NETWORK}×)")
    inputs.write_pfm(INPUT, inputs.pyrenees())
    for metric, neighbors in [("wdtocs", 8), ("hiking", 8), ("naismith", 8), ("wheeled", 8),
                              ("slope-table", 8), ("wdtocs", 16), ("hiking", 16)]:
        lines = subprocess.run(
            [BUILD / "tools" / "furlong-travel-bench", metric, str(neighbors), INPUT],
            check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
        facts = {name: float(figure) for name, figure in map(str.split, lines)}
        row(f"`{metric}`", str(neighbors), ms(facts["plain"]),
            judge(facts["slowed"] / facts["plain"], MOST_SLOWDOWN, "×"),
            judge(facts["bytes-per-pixel"], MOST_BYTES),
            judge(facts["network"] / facts["plain"], MOST_FIELDS_FOR_A_NETWORK, "×"))
    INPUT.unlink()
