"""The other systems. Each times only its own call, and gives its answer in the form of `comparable`."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from inputs import Rows
from measure import FailedError, run

TIMEOUT = 60.0

# For each PARI call on A: what prepares A, and what turns the result R into the answer.
PARI_CALLS = {
    "matfrobenius(A,2)": (
        "",
        "F = matfrobenius(R[1], 1); [[Vecrev(q), [m | m <- [valuation(f, q) | f <- F], m]] | q <- factor(F[1])[,1]~]",
    ),
    "matsnf(A,1)": ("", "Vecrev([R[3][i,i] | i <- [1..#A]])"),
    # PARI's form is by columns and from the bottom up, so the matrix is mirrored on the way in and out.
    "mathnf(A,1)": (
        "n = #A; A = matrix(n, n, i, j, A[n+1-j,n+1-i])",
        "H = R[1]; vector(n, i, vector(n, j, if(i > #H, 0, H[n+1-j,#H+1-i])))",
    ),
}


@dataclass(frozen=True)
class Result:
    seconds: float
    answer: object


@dataclass(frozen=True)
class Peer:
    system: str
    call: str

    def __str__(self) -> str:
        return f"{self.system} `{self.call}`"

    def run(self, rows: Rows, folder: Path) -> Result:
        script, output = folder / "peer.in", folder / "peer.out"
        if self.system == "PARI":
            script.write_text(pari_script(self.call, rows))
            run(["gp", "-q", "-f", "-s", "2G", script], output, TIMEOUT)
        else:
            script.write_text(json.dumps(rows))
            worker = Path(__file__).with_name("python_peers.py")
            run([sys.executable, worker, self.system, self.call, script], output, TIMEOUT)
        if not output.stat().st_size:
            raise FailedError("no answer")
        seconds, answer = json.loads(output.read_text(), parse_int=str)
        return Result(float(seconds), answer)


def pari_script(call: str, rows: Rows) -> str:
    prepare, answer = PARI_CALLS[call]
    matrix = ";".join(",".join(map(str, row)) for row in rows)
    timing = f"t = getwalltime(); R = {call}; t = max(getwalltime() - t, 1) / 1000."
    return f"A = [{matrix}];\n{prepare};\n{timing};\nprint([t, (() -> {answer})()]);\nquit\n"


def comparable(job: str, answer: Any) -> object:
    """An answer as nested lists of strings, with what has no fixed order sorted."""
    return sorted(answer) if job == "jordan" else answer


def lincert_answer(job: str, output: Path) -> object:
    answer = json.loads(output.read_text(), parse_int=str)["answer"]
    if job == "jordan":
        return [[factor["poly"], factor["blocks"]] for factor in answer["factors"]]
    return answer[{"charpoly": "poly", "hermite": "form", "rref": "form", "smith": "diagonal"}.get(job, job)]
