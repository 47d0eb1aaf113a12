"""Markdown tables, and their places in the manual."""

import os
import platform
import re
import subprocess
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

PAGE = Path(__file__).parent.parent / "docs" / "performance.md"


def rounded(value: float) -> str:
    """Two significant digits."""
    return f"{float(f'{value:.2g}'):g}"


def duration(seconds: float) -> str:
    return f"{rounded(seconds)} s" if seconds >= 0.995 else f"{rounded(seconds * 1000)} ms"


def size_in_bytes(count: int) -> str:
    return f"{rounded(count / 1e6)} MB" if count >= 995_000 else f"{rounded(count / 1e3)} kB"


def verdict(goal: str, met: bool) -> str:
    return f"{goal}: {'met' if met else '**missed**'}"


def machine() -> Iterator[list[str]]:
    def output_of(*command: str) -> str:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    description = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", description)
    vectors = [name for flag, name in (("avx2", "AVX2"), ("avx512f", "AVX-512")) if flag in description.split()]
    processor = [model[1] if model else platform.machine(), f"{len(os.sched_getaffinity(0))} cores", *vectors]
    peers = f"python-flint {version('python-flint')}, PARI/GP {output_of('gp', '--version-short')}"
    yield ["Processor", "Compiler", "Peers"]
    yield [", ".join(processor), output_of("rustc", "--version").split(" (")[0], f"{peers}, SymPy {version('sympy')}"]


def print_table(rows: Iterator[list[str]]) -> str:
    """Prints each row as soon as it is measured, and returns the whole table."""
    header = next(rows)
    lines: list[str] = []

    def add(cells: list[str]) -> None:
        lines.append(f"| {' | '.join(cells)} |\n")
        print(lines[-1], end="", flush=True)

    for row in rows:
        if not lines:
            print()
            add(header)
            add(["---"] * len(header))
        add(row)
    return "".join(lines)


def write_tables(tables: dict[str, str]) -> None:
    """Replaces what stands between `<!-- NAME -->` and the next `<!-- end -->`."""
    page = PAGE.read_text()
    for name, table in tables.items():
        opening = f"<!-- {name} -->\n"
        start = page.index(opening) + len(opening)
        page = page[:start] + table + page[page.index("<!-- end -->", start) :]
    PAGE.write_text(page)
