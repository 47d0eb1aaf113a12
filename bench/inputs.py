"""Seeded inputs. Each function gives the same input for the same size."""

import itertools
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import flint

Rows = list[list[int]]
PRIME = 65521


def as_text(rows: Iterable[Iterable[object]]) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def random_rows(rows: int, columns: int, largest: int, seed: int) -> Rows:
    generator = random.Random(seed)
    return [generator.choices(range(-largest, largest + 1), k=columns) for _ in range(rows)]


def dense(size: int) -> Rows:
    return random_rows(size, size, 99, size)


def of_rank(size: int, rank: int) -> Rows:
    left, right = random_rows(size, rank, 9, 1), random_rows(size, rank, 9, 2)
    return [[sum(a * b for a, b in zip(row, column, strict=True)) for column in right] for row in left]


def half_rank(size: int) -> Rows:
    return of_rank(size, size // 2)


def sparse(size: int) -> Rows:
    """The diagonal and four more entries in each row, from 1 to 9 in magnitude."""
    generator = random.Random(size)
    rows = [[0] * size for _ in range(size)]
    for index, row in enumerate(rows):
        for column in [index, *generator.sample(range(size), 4)]:
            row[column] = generator.randint(1, 9) * generator.choice((-1, 1))
    return rows


def derogatory(size: int) -> Rows:
    """Similar to [[B, I], [0, B]] beside B and the identity, each a quarter of the size, with B random."""
    quarter = size // 4
    block = random_rows(quarter, quarter, 9, size)
    rows = [[0] * size for _ in range(size)]
    for copy, index in itertools.product(range(3), range(quarter)):
        rows[copy * quarter + index][copy * quarter : (copy + 1) * quarter] = block[index]
    for index in range(quarter):
        rows[index][quarter + index] = 1
    for index in range(3 * quarter, size):
        rows[index][index] = 1
    generator = random.Random(size)
    for _ in range(3 * size):
        target, source = generator.sample(range(size), 2)
        sign = generator.choice((-1, 1))
        rows[target] = [a + sign * b for a, b in zip(rows[target], rows[source], strict=True)]
        for row in rows:
            row[source] -= sign * row[target]
    return rows


def laplacian(nodes: int, edges: int) -> str:
    """Of a random graph, as SMS."""
    pairs = random.Random(nodes).sample(list(itertools.combinations(range(1, nodes + 1), 2)), edges)
    degrees = Counter(itertools.chain(*pairs))
    entries = [(a, b, -1) for pair in pairs for a, b in (pair, pair[::-1])]
    return as_text([(nodes, nodes, "M"), *entries, *((a, a, degree) for a, degree in degrees.items()), (0, 0, 0)])


def swinnerton_dyer_product() -> str:
    """Of the degrees 128 and 256. Modulo each prime, it has at least 192 factors."""
    return str(flint.fmpz_poly.swinnerton_dyer(7) * flint.fmpz_poly.swinnerton_dyer(8))


def linear_in_two_variables(size: int) -> str:
    parts = zip(*(random_rows(size, size, 9, seed) for seed in range(3)), strict=True)
    entries = ([f"{a}*x{b:+}*y{c:+}" for a, b, c in zip(*rows, strict=True)] for rows in parts)
    return "".join(", ".join(row) + "\n" for row in entries)


def residues(size: int) -> Rows:
    return [[entry % PRIME for entry in row] for row in random_rows(size, size, PRIME, size)]


def recurrence(order: int) -> str:
    coefficients, initial = random_rows(2, order, 10, order)
    coefficients[-1] = coefficients[-1] or 1
    terms = " ".join(f"{coefficient:+}*f(n-{shift})" for shift, coefficient in enumerate(coefficients, 1))
    return "\n".join([f"f(n) = {terms}", *(f"f({index}) = {value}" for index, value in enumerate(initial))])


def matching_complex(points: int) -> str:
    """The vertices are the pairs of points, and the facets are the perfect matchings."""

    def matchings(rest: Sequence[int]) -> Iterator[list[int]]:
        if not rest:
            yield []
        for partner in rest[1:]:
            others = [point for point in rest[1:] if point != partner]
            yield from ([rest[0] * points + partner, *matching] for matching in matchings(others))

    return as_text(matchings(range(points)))


def torus(width: int, height: int) -> str:
    """A grid with opposite sides glued, and each square cut in two."""

    def vertex(x: int, y: int) -> int:
        return x % width * height + y % height

    corners = itertools.product(range(width), range(height), (0, 1))
    return as_text((vertex(x, y), vertex(x + side, y + 1 - side), vertex(x + 1, y + 1)) for x, y, side in corners)


def complexity_proof(dimension: int, symbols: int) -> str:
    """A rule f(g(x)) -> g(x) for each pair of symbols, which are interpreted by unit upper triangular matrices."""
    lines = [f"derivational O(n^{dimension})", "variables x"]
    lines += [f"f{outer}(f{inner}(x)) -> f{inner}(x)" for outer, inner in itertools.product(range(symbols), repeat=2)]
    for symbol in range(symbols):
        rows = enumerate(random_rows(dimension, dimension, 3, symbol))
        matrix = "; ".join(" ".join(map(str, [0] * index + [1, *map(abs, row[index + 1 :])])) for index, row in rows)
        lines.append(f"[f{symbol}](x) = [{matrix}] x + [{'; '.join('1' * dimension)}]")
    return "\n".join(lines)
