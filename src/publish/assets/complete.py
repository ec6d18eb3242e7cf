#!/usr/bin/env python3
"""Proves that a published list of candidates is complete: python3 complete.py [FOLDER [LARGEST]]

A candidate is a connected, separated-tame quiver that has growth and no wild tree; its shadow is
then essential. This script finds them all anew, with Python 3.9 and integers alone, and compares
them with the folder's quivers.json. It does so up to size LARGEST, which is 6 unless given.

The exit status is 0 if every size is proved, 1 if a quiver is missing or extra, and 3 otherwise.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, groupby, permutations, product
from math import gcd
from pathlib import Path
from typing import Any, Optional

Vector = tuple[int, ...]
Quiver = tuple[Vector, ...]  # r[i][j] arrows lead from i to j
Edge = tuple[int, int, int]  # from s to t in a tree, over the c-th of the arrows between their images

# The nine minimal wild trees. Vertex k + 1 is joined to the vertex that digit k names.
WILD_TREES = ["00000",  # the star with five arms
              "00001", "000331", "0003441", "00034551", "000345661",  # Euclidean D4 to D8, a leaf prolonged
              "0001236", "00023457", "000235678"]  # the stars (2, 2, 3), (1, 3, 4) and (1, 2, 6)


# The definitions

def is_connected(r: Quiver) -> bool:
    reached = [0]
    for i in reached:
        reached += [j for j in range(len(r)) if (r[i][j] or r[j][i]) and j not in reached]
    return len(reached) == len(r)


def is_separated_tame(r: Quiver) -> bool:
    """Whether 4I - RR^T is positive semidefinite, by symmetric elimination."""
    form = [[4 * (i == j) - sum(p * q for p, q in zip(u, v)) for j, v in enumerate(r)]
            for i, u in enumerate(r)]
    while form:
        (pivot, *top), *rest = form
        if pivot < 0 or (pivot == 0 and any(top)):
            return False
        form = [[(pivot or 1) * p - first * q for p, q in zip(row, top)] for first, *row in rest]
    return True


def has_growth(r: Quiver) -> bool:
    """Whether some x > 0 has Ax = 0 and Rx > x, by Fourier-Motzkin elimination."""
    def cancel(u: Vector, v: Vector, k: int) -> Vector:
        """A positive multiple of u plus a multiple of v, with entry k zero."""
        w = [abs(v[k]) * p - (1 if v[k] > 0 else -1) * u[k] * q for p, q in zip(u, v)]
        return tuple(p // (gcd(*w) or 1) for p in w)

    every = range(len(r))
    zero = [tuple(r[i][j] - r[j][i] for j in every) for i in every]  # the forms that must vanish
    positive = {tuple(int(i == j) for j in every) for i in every}  # and those that must be positive
    positive |= {tuple(r[i][j] - (i == j) for j in every) for i in every}
    for k in every:
        if equation := next((u for u in zero if u[k]), None):
            zero = [cancel(u, equation, k) for u in zero]
            positive = {cancel(u, equation, k) for u in positive}
        else:
            positive = {u for u in positive if u[k] == 0} | {
                cancel(u, v, k) for u in positive if u[k] > 0 for v in positive if v[k] < 0}
    return not positive  # whatever is left says that 0 > 0


def has_wild_tree(r: Quiver) -> bool:
    arrows = [(i, j, c) for i, j in product(range(len(r)), repeat=2) for c in range(r[i][j])]

    def has_closable_path(over: list[int], edges: list[Edge]) -> bool:
        paths = [(s, u) for s, t, _ in edges for m, u, _ in edges if m == t]
        for s, t in paths:
            paths += [(s, u) for m, u, _ in edges if m == t]
        return any(r[over[t]][over[s]] for s, t in paths)

    def completes(tree: str, over: list[int], edges: list[Edge]) -> bool:
        """Whether the first vertices of the tree, which lie over `over`, can be joined by the rest."""
        if has_closable_path(over, edges):
            return False
        if len(edges) == len(tree):
            return True
        at, new = int(tree[len(edges)]), len(over)
        leaving = [(over[s], over[t], c) for s, t, c in edges if s == at]
        entering = [(over[s], over[t], c) for s, t, c in edges if t == at]
        return (any(completes(tree, over + [j], edges + [(at, new, c)])
                    for i, j, c in arrows if i == over[at] and (i, j, c) not in leaving)
                or any(completes(tree, over + [i], edges + [(new, at, c)])
                       for i, j, c in arrows if j == over[at] and (i, j, c) not in entering))

    return any(completes(tree, [v], []) for tree in WILD_TREES for v in range(len(r)))


def relabelled(r: Quiver, order: Vector) -> Quiver:
    return tuple(tuple(r[i][j] for j in order) for i in order)


def spelling(r: Quiver) -> tuple[str, str]:
    """The upper triangles of the shadow, with a to e for -2 to 2, and of the loops and 2-cycles."""
    pairs = list(combinations_with_replacement(range(len(r)), 2))
    return ("".join("abcde"[r[i][j] - r[j][i] + 2] for i, j in pairs if i < j),
            "".join(str(min(r[i][j], r[j][i])) for i, j in pairs))


def basic_form(r: Quiver) -> Quiver:
    """Of all relabellings of the quiver and its opposite: the least shadow, then the greatest digits."""
    forms = {spelling(s): s for q in (r, tuple(zip(*r))) for order in permutations(range(len(r)))
             for s in [relabelled(q, order)]}
    least = min(letters for letters, _ in forms)
    return forms[max(spelt for spelt in forms if spelt[0] == least)]


# The search

def representative(r: Quiver) -> Quiver:
    """Some relabelling of the quiver or its opposite. It only serves to spare repeated work."""
    def sorted_by_degrees(q: Quiver) -> Iterator[Quiver]:
        degrees = [(sum(row), sum(column), row[i]) for i, (row, column) in enumerate(zip(q, zip(*q)))]
        ties = groupby(sorted(range(len(q)), key=degrees.__getitem__), key=degrees.__getitem__)
        for parts in product(*(permutations(tie) for _, tie in ties)):
            yield relabelled(q, sum(parts, ()))

    return min(*sorted_by_degrees(r), *sorted_by_degrees(tuple(zip(*r))))


@cache
def rows(length: int, total: int) -> list[Vector]:
    return [row for row in product(range(3), repeat=length) if sum(row) == total]


def extensions(r: Quiver) -> Iterator[Quiver]:
    """Adds a vertex of least degree, in and out together. A separated-tame quiver has no triple arrow,
    and at most twice as many arrows as vertices, so that degree is at most 4."""
    degrees = [sum(row) + sum(column) for row, column in zip(r, zip(*r))]
    for loops, out, into in product(range(3), range(5), range(5)):
        degree = 2 * loops + out + into
        for row, column in product(rows(len(r), out), rows(len(r), into)) if degree <= 4 else ():
            if all(d + p + q >= degree for d, p, q in zip(degrees, row, column)):
                yield (*(old + (p,) for old, p in zip(r, column)), row + (loops,))


@cache
def quivers_without_wild_tree(n: int) -> list[Quiver]:
    """The separated-tame ones, connected or not. Both properties pass to full subquivers."""
    if n == 0:
        return [()]
    found = {representative(q) for r in quivers_without_wild_tree(n - 1) for q in extensions(r)
             if is_separated_tame(q)}
    return [q for q in found if not has_wild_tree(q)]


def candidates(n: int) -> dict[str, Quiver]:
    """By their keys, in order. Growth allows no source or sink, which is quick to see."""
    found = {representative(q) for r in quivers_without_wild_tree(n - 1) for q in extensions(r)
             if all(map(any, q)) and all(map(any, zip(*q))) and is_connected(q) and is_separated_tame(q)}
    basic = [basic_form(q) for q in found if has_growth(q) and not has_wild_tree(q)]
    return dict(sorted(("n{}-{}-{}".format(n, *spelling(q)), q) for q in basic))


# The comparison

def is_asked_for(key: str, question: Any) -> Optional[bool]:
    """Whether a candidate passes the site's filters; None where only shadecat can tell."""
    if set(question) <= {"n", "gabriel", "rules"}:
        return True
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(Path(__file__).parent))
    from check import passes_question
    return passes_question(key, question)


def compare(n: int, records: list[Any], question: Any) -> bool:
    """Raises ValueError at a fault, and returns whether the list of this size is proved complete."""
    found = candidates(n)
    labels = {key: f"Q{n}.{position}" for position, key in enumerate(found, 1)}
    listed = Counter(record["key"] for record in records)
    for record in records:
        key = record["key"]
        if key not in found or listed[key] > 1:
            raise ValueError(f"{key} is extra: it is {'listed twice' if key in found else 'no candidate'}")
        arrows = tuple(map(tuple, record["arrow_matrix"]))
        if arrows != found[key] or record["label"] not in (labels[key], None):
            raise ValueError(f"{key} is listed with the arrows or the label of another quiver")
    unlisted = {key: is_asked_for(key, question) for key in found if key not in listed}
    if missing := [key for key, is_asked in unlisted.items() if is_asked]:
        raise ValueError(f"missing from size {n}: {', '.join(missing)}")
    if undecided := list(unlisted.values()).count(None):
        print(f"Size {n}: NOT PROVED. All {len(listed)} listed are candidates, but this script cannot tell "
              f"whether {undecided} more pass the site's filters.")
    elif unlisted:
        print(f"Size {n}: of the {len(found)} candidates, {len(listed)} are listed, and the others fail the "
              "site's filters.", flush=True)
    else:
        print(f"Size {n}: the list holds all {len(found)} candidates, and nothing else.", flush=True)
    return not undecided


def prove_folder(folder: Path, largest: int) -> bool:
    export = json.loads((folder / "quivers.json").read_text(encoding="utf-8"))
    records, question = export["quivers"], export["filter"]
    if question.get("rules"):
        struck = json.loads((folder / "struck.json").read_text(encoding="utf-8"))["quivers"]
        print(f"The {len(struck)} that rules struck out count as listed; check.py checks those strikes.")
        records += struck
    sizes = {*export["sizes"], *question.get("n", []), *(len(record["arrow_matrix"]) for record in records)}
    if min(sizes, default=0) < 1:
        raise ValueError("quivers.json names no size, or one below 1")
    proved = []
    for n in sorted(sizes):
        if n > largest:
            print(f"Size {n}: NOT PROVED. Give the folder and {n} as arguments; each size takes far longer.")
        elif compare(n, [record for record in records if len(record["arrow_matrix"]) == n], question):
            proved.append(n)
    return len(proved) == len(sizes)


if __name__ == "__main__":
    try:
        is_proved = prove_folder(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent,
                                 int(sys.argv[2]) if sys.argv[2:] else 6)
    except (ValueError, LookupError, TypeError, AttributeError, OSError, ImportError) as failure:
        sys.exit(f"FAILED: {failure}")
    sys.exit(0 if is_proved else 3)
