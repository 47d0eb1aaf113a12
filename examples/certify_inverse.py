"""Turns SymPy's inverse of a matrix into a certificate, without lincert.

    python examples/certify_inverse.py inverse.cert
    lincert-check inverse.cert

Needs the packages sympy and cbor2. SPEC.md defines the format.
"""

import math
import sys
from pathlib import Path

import cbor2
import sympy


def element(value: sympy.Rational) -> int | cbor2.CBORTag:
    """An integer as it is, and a fraction in lowest terms under CBOR's tag 30."""
    return int(value) if value.q == 1 else cbor2.CBORTag(30, [int(value.p), int(value.q)])


def matrix(entries: sympy.Matrix) -> dict[str, object]:
    """Each row lists its nonzero entries after their columns."""
    rows = [[[j, element(value)] for j, value in enumerate(row) if value != 0] for row in entries.tolist()]
    return {"columns": entries.cols, "rows": rows}


def certificate(problem: sympy.Matrix) -> bytes:
    """The keys must keep this order: a certificate has one encoding."""
    inverse = problem.inv()
    denominator = math.lcm(*(int(value.q) for value in inverse))
    answer = {"numerator": matrix(inverse * denominator), "denominator": denominator}
    claim = {"inverse": {"problem": matrix(problem), "answer": answer, "witness": None}}
    return cbor2.dumps({"version": 1, "ring": "Rationals", "claim": claim, "padding": ""})


if __name__ == "__main__":
    hilbert = sympy.Matrix(4, 4, lambda i, j: sympy.Rational(1, i + j + 1))
    Path(sys.argv[1]).write_bytes(certificate(hilbert))
