"""What is measured, and the goals."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import growth
import inputs
from peers import Peer


@dataclass(frozen=True)
class Comparison:
    """A job at some sizes, beside its peers. The ratio is taken to the fastest of `peers`."""

    job: str
    matrix: Callable[[int], inputs.Rows]
    sizes: tuple[int, ...]
    peers: tuple[Peer, ...] = ()
    # The most that the ratio should be at the largest size: for the whole process, and for the check alone.
    goal: float | None = None
    check_goal: float | None = None
    # Shown, but left out of the ratio. SymPy runs only at the smallest size.
    others: tuple[Peer, ...] = ()
    options: tuple[str, ...] = ()


@dataclass(frozen=True)
class Budget:
    """A job with a goal in seconds, and perhaps in megabytes."""

    description: str
    arguments: tuple[str, ...]
    text: Callable[[], str]
    seconds: float
    megabytes: int | None = None
    status: int = 0


flint, pari, sympy = partial(Peer, "FLINT"), partial(Peer, "PARI"), partial(Peer, "SymPy")
FROBENIUS, SMITH = (pari("matfrobenius(A,2)"),), (pari("matsnf(A,1)"),)
HERMITE = (pari("mathnf(A,1)"), flint("hnf(transform=True)"))
USUAL = (50, 100, 200)

DENSE = [
    Comparison("jordan", inputs.dense, (12, 25, 50), FROBENIUS, 0.01),
    Comparison("smith", inputs.dense, (25, 50, 100), SMITH, 0.25),
    Comparison("hermite", inputs.dense, USUAL, HERMITE, 0.5),
    Comparison("inverse", inputs.dense, USUAL, (flint("fmpq_mat.inv"),), 0.5, others=(sympy("inv"),)),
    Comparison("det", inputs.dense, USUAL, (flint("fflu"),), 1, others=(flint("det"), sympy("det"))),
    Comparison("charpoly", inputs.dense, USUAL, (flint("charpoly"),), 1, 1, others=(sympy("charpoly"),)),
    Comparison("jordan", inputs.dense, (100, 200, 300), (flint("charpoly().factor"),)),
    Comparison("growth", inputs.dense, (25, 50, 100)),
]

STRUCTURED = [
    Comparison("rank", inputs.half_rank, USUAL, (flint("rank"),)),
    Comparison("rref", inputs.half_rank, USUAL, (flint("fmpq_mat.rref"),)),
    Comparison("det", inputs.half_rank, USUAL, (flint("det"),)),
    Comparison("smith", inputs.half_rank, (25, 50, 100), SMITH),
    Comparison("jordan", inputs.derogatory, (24, 48, 96), FROBENIUS),
    Comparison("charpoly", inputs.derogatory, USUAL, (flint("charpoly"),)),
    Comparison("charpoly", inputs.sparse, (100, 200, 400), (flint("charpoly"),)),
    Comparison("det", inputs.sparse, (100, 200, 400), (flint("fflu"),), others=(flint("det"),)),
    Comparison("rank", inputs.sparse, (250, 500, 1000), (flint("rank"),)),
]

FIELD = ("--ring", f"GF({inputs.PRIME})")
MODULAR = [
    Comparison("rank", inputs.residues, (1000,), (flint("nmod_mat.rank"),), 5, options=FIELD),
    Comparison("inverse", inputs.residues, (500,), (flint("nmod_mat.inv"),), 5, options=FIELD),
    Comparison("charpoly", inputs.residues, (500,), (flint("nmod_mat.charpoly"),), 3, options=FIELD),
]


def dense(size: int) -> Callable[[], str]:
    return lambda: inputs.as_text(inputs.dense(size))


def not_square(rows: int) -> Callable[[], str]:
    """`det` reads all of this and then refuses it, which times the reading alone."""
    return lambda: inputs.as_text(inputs.random_rows(rows, rows + 1, 99, rows))


BUDGETS = [
    Budget("10×10", ("growth",), dense(10), 0.02),
    Budget("Hilbert 50×50", ("growth",), partial(growth.hilbert, 50), 1),
    Budget("cycle of 100,000 nodes with a chord", ("growth",), partial(growth.long_cycle, 100_000), 2),
    Budget("grid of 300×300 nodes", ("growth",), partial(growth.grid, 300), 3),
    Budget("triangular 1,000×1,000, digits", ("growth",), partial(growth.triangular, 1000, 0, 9), 1),
    Budget(
        "triangular 1,000×1,000, distinct eigenvalues",
        ("jordan",),
        partial(growth.triangular, 1000, -(10**9), 10**9),
        1,
    ),
    Budget("triangular 1,000×1,000, 19 eigenvalues", ("jordan",), partial(growth.triangular, 1000, -9, 9), 1),
    Budget("Markov chain of 200 states", ("steady",), lambda: growth.markov_chain(200)[0], 1),
    Budget("100×100", ("jordan",), dense(100), 1, 200),
    Budget("40×40", ("echelon", "--columns", "--steps"), dense(40), 0.2),
    Budget("200×200 of rank 1", ("echelon", "--columns"), lambda: inputs.as_text(inputs.of_rank(200, 1)), 0.2),
    Budget("Laplacian of 1,000 nodes and 3,000 edges", ("smith",), partial(inputs.laplacian, 1000, 3000), 3),
    Budget("Swinnerton-Dyer's of degrees 128 and 256, multiplied", ("factor",), inputs.swinnerton_dyer_product, 3),
    Budget("matching complex on 10 points", ("homology",), partial(inputs.matching_complex, 10), 5),
    Budget("torus of 100,000 triangles", ("homology",), partial(inputs.torus, 250, 200), 10, 1000),
    Budget("50×50", ("det",), dense(50), 0.05),
    Budget("10×10, linear in x and y", ("det",), partial(inputs.linear_in_two_variables, 10), 1),
    Budget("30×30", ("charpoly", "--ring", "Z/12"), dense(30), 1),
    Budget("order 4", ("recurrence",), partial(inputs.recurrence, 4), 0.02),
    Budget("order 14", ("recurrence",), partial(inputs.recurrence, 14), 0.05),
    Budget("order 50", ("recurrence",), partial(inputs.recurrence, 50), 5, 200),
    Budget("order 220", ("recurrence",), partial(inputs.recurrence, 220), 2),
    Budget("dimension 10, 100 rules", ("complexity",), partial(inputs.complexity_proof, 10, 10), 0.1),
    Budget("reading alone, 1,000×1,001", ("det",), not_square(1000), 0.5, status=2),
    Budget("reading alone, 3,162×3,163", ("det",), not_square(3162), 5, status=2),
]
