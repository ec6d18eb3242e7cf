#!/usr/bin/env python3
"""Re-checks the certificates in a folder that shadecat published: python3 check.py [FOLDER]

It needs only Python 3.9, computes with integers alone, and stops at the first claim that fails.
The files count vertices and arrows from 1, this script from 0.
"""

import csv
import hashlib
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from pathlib import Path
from typing import Any, Optional

NOT_CHECKED = """This script cannot check that no {} is missing; {} does. Nor does it check
  - labels, digests, automorphisms, self-oppositeness, or that a matrix is the least of its class;
  - that a quiver without blocks is mutation-finite;
  - that a mutation-finite quiver has no blocks, or no further triangulation quiver;
  - the filters --where, --blocks and --no-blocks;
  - the pages and the LaTeX, beyond their checksums."""

Vector = list[int]
Matrix = list[Vector]
Json = Any
Place = dict[str, int]  # the vertex of each name of a pattern

# For each type of block: its number of outlets, which come first, and its arrows.
BLOCKS = {"I": (2, "01"), "II": (3, "01 12 20"), "IIIa": (1, "10 20"), "IIIb": (1, "01 02"),
          "IV": (2, "01 12 20 13 30"), "V": (1, "01 02 13 14 23 24 30 40")}
PIECES = {"loop": (1, "00"), "spur": (1, "01 10"), "looped spur": (1, "01 10 11"), "triangle": BLOCKS["II"],
          "square": (2, "02 21 13 30"), "IV": BLOCKS["IV"], "V": BLOCKS["V"]}


def claim(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(f"it is false that {what}")


# Linear algebra and quivers

def times(a: Matrix, x: Vector) -> Vector:
    claim(len(x) == len(a), "each vector has n entries")
    return [sum(p * q for p, q in zip(row, x)) for row in a]


def pivots(rows: Matrix) -> Vector:
    """Those of an echelon form, reached by Euclid's algorithm, which keeps the rows' lattice."""
    found = []
    for j in range(len(rows[0])):
        while len(live := sorted((r for r in rows if r[j]), key=lambda r: abs(r[j]))) > 1:
            rows = [r if r is live[0] else [p - r[j] // live[0][j] * q for p, q in zip(r, live[0])]
                    for r in rows]
        found += [abs(r[j]) for r in live]
        rows = [r for r in rows if not r[j]]
    return found


def semidefinite_determinant(c: Matrix) -> int:
    """The determinant of a positive semidefinite matrix, and -1 for any other (Bareiss)."""
    last, is_singular = 1, False
    while c:
        top, *rest = c
        if top[0] < 0 or (top[0] == 0 and any(top)):
            return -1
        pivot, is_singular = top[0] or last, is_singular or top[0] == 0
        c = [[(pivot * p - row[0] * q) // last for p, q in zip(row[1:], top[1:])] for row in rest]
        last = pivot
    return 0 if is_singular else last


def is_form(text: str, symbol: str, coefficients: Vector) -> bool:
    """Whether a text such as "3*c1 - c2" is the linear form with these coefficients."""
    terms = [f"{c}*{symbol}{k}" for k, c in enumerate(coefficients, 1) if c]
    return text == (re.sub(r"\b1\*", "", " + ".join(terms)).replace("+ -", "- ") or "0")


def matrix_of(n: int, arrows: list[tuple[int, int]]) -> Matrix:
    claim(all(0 <= v < n for arrow in arrows for v in arrow), "the arrows join vertices of the quiver")
    return [[arrows.count((i, j)) - arrows.count((j, i)) for j in range(n)] for i in range(n)]


def transposed(r: Matrix) -> Matrix:
    return [list(column) for column in zip(*r)]


def shadow_of(r: Matrix) -> Matrix:
    return [[p - q for p, q in zip(row, column)] for row, column in zip(r, transposed(r))]


def quiver_of_key(key: str) -> Matrix:
    """R, which counts the arrows. After the size, a key spells the upper triangle of A by rows, with
    a to e for -2 to 2. A candidate's goes on with the loops and 2-cycles, the diagonal included."""
    size, letters, *digits = key[1:].split("-")
    r = [[0] * int(size) for _ in range(int(size))]
    pairs = list(combinations_with_replacement(range(len(r)), 2))
    claim(len(letters) == len(pairs) - len(r) and [len(d) for d in digits] in ([], [len(pairs)]),
          "the key has a letter for each pair of vertices")
    spelt = iter(letters)
    for (i, j), cycles in zip(pairs, digits[0] if digits else "0" * len(pairs)):
        entry = "abcde".index(next(spelt)) - 2 if i < j else 0
        r[i][j], r[j][i] = max(entry, 0) + int(cycles), max(-entry, 0) + int(cycles)
    return r


def is_connected(a: Matrix) -> bool:
    reached = [0]
    for i in reached:
        reached += [j for j in range(len(a)) if (a[i][j] or a[j][i]) and j not in reached]
    return len(reached) == len(a)


# Conditions, nullspace, witness and obstruction

def facts_of_shade(a: Matrix, is_shadow: bool) -> Json:
    n, rank = len(a), len(pivots(a))
    paths = [(a[i][j], a[j][k], a[k][i]) for i, j, k in product(range(n), repeat=3) if a[i][j] and a[j][k]]
    ps4 = not any(2 in row and -2 in row for row in a)
    ps5 = all(q * r > 0 for p, q, r in paths if (p, q) in ((2, 1), (-2, -1)))
    is_markov = n == 3 and all(sorted(row) == [-2, 0, 2] for row in a)
    plus = [[max(p, 0) for p in row] for row in a]
    return {"matrix": a, "n": n, "rank": rank, "nullity": n - rank, "ps3": is_shadow, "ps4": ps4, "ps5": ps5,
            "is_shadow": is_shadow, "is_essential": is_shadow and (ps4 and ps5 or is_markov),
            "is_connected": is_connected(a), "isolated_vertices": a.count([0] * n),
            "arrows": sum(sum(row) for row in plus), "double_arrows": sum(row.count(2) for row in a),
            "triangles": sum(min(path) > 0 for path in paths) // 3,
            "max_degree": max(sum(row) for row in plus + transposed(plus)),
            "is_separated_tame": semidefinite_determinant(separated_form(plus, list(range(2 * n)))) >= 0}


def check_facts(record: Json, facts: Json) -> None:
    for field, value in facts.items():
        claim(record[field] == value, f"{field} is {record[field]}")


def check_record(record: Json) -> None:
    a = shadow_of(quiver_of_key(record["key"]))  # skew-symmetric, with T1
    n, basis, x, y = len(a), record["nullspace"], record["witness"], record["obstruction"]
    for row in a:
        claim((max(row) > 0) == (min(row) < 0), "PS2 holds")
        claim(all(row.count(s) + 4 * row.count(2 * s) <= 4 for s in (1, -1)), "T2 and T3 hold")
    d = n - len(pivots(a))
    claim(d > 0, "A is singular (PS1)")
    claim(len(basis) == d and not any(any(times(a, b)) for b in basis)
          and pivots(transposed(basis)) == [1] * d,
          "the nullspace is a basis of all integer solutions of Ax = 0")
    claim((x is None) != (y is None), "there is either a witness or an obstruction")
    claim(x is None or (not any(times(a, x)) and min(x) > 0), "the witness x has x > 0 and Ax = 0")
    claim(y is None or (any(times(a, y)) and min(times(a, y)) >= 0), "the obstruction has 0 != Ay >= 0")
    for i, j in product(range(n), repeat=2):
        claim(is_form(record["generic_vector"][i], "v", [b[i] for b in basis]), "x is the generic vector")
        entry = [b[i] * c[j] + (c[i] * b[j] if b != c else 0)
                 for b, c in combinations_with_replacement(basis, 2)]
        claim(is_form(record["cartan"][i][j], "c", entry), "C is the generic Cartan matrix")
    check_facts(record, facts_of_shade(a, y is None))


# The separated quiver, in which i is vertex i, and j' is vertex n + j

def separated_form(r: Matrix, vertices: Vector) -> Matrix:
    """Twice the Tits form on these vertices. It is semidefinite just if their graph is tame."""
    n = len(r)
    return [[2 if i == j else -r[min(i, j)][max(i, j) - n] if (i < n) != (j < n) else 0 for j in vertices]
            for i in vertices]


def check_separation(r: Matrix, proof: Json) -> None:
    n = len(r)
    if proof["wild_part"] is not None:
        u, v = proof["wild_part"]["u"], proof["wild_part"]["v"]
        claim(len(u) == n and min(u + v) >= 0
              and sum(p * p for p in u + v) < sum(p * q for p, q in zip(u, times(r, v))),
              "the form is negative on the wild part")
        part = [k for k, p in enumerate(u + v) if p]
        claim(all(semidefinite_determinant(separated_form(r, [k for k in part if k != out])) >= 0
                  for out in part), "the wild part is minimal")
        return
    covered: Vector = []
    edges = 0
    for diagram in proof["diagrams"]:
        part = [range(n).index(i - 1) for i in diagram["sources"]]
        part += [n + range(n).index(j - 1) for j in diagram["targets"]]
        form = separated_form(r, part)
        determinant, degrees = semidefinite_determinant(form), [2 - sum(row) for row in form]
        letter = "A" if max(degrees) <= 2 else "D" if 4 in (determinant, degrees.count(1)) else "E"
        claim(determinant >= 0 and is_connected(form)
              and (diagram["type"], diagram["is_euclidean"], diagram["rank"])
              == (letter, determinant == 0, len(part) - (determinant == 0)), "each component has its type")
        covered, edges = covered + part, edges + sum(degrees) // 2
    claim(sorted(covered) == list(range(2 * n)) and edges == sum(sum(row) for row in r),
          "the components make up the separated quiver")


# Mutation, blocks and triangulation quivers

def placed(shapes: Json, part: Json) -> tuple[list[tuple[int, int]], Vector]:
    """The arrows of a block or a piece, and its load: an outlet takes half of a vertex, any other all."""
    (outlets, shape), at = shapes[part["type"]], [v - 1 for v in part["vertices"]]
    claim(len(set(at)) == len(at) == int(max(shape)) + 1, "each block or piece has distinct vertices")
    return [(at[int(ends[0])], at[int(ends[1])]) for ends in shape.split()], at + at[outlets:]


def check_structure(record: Json, proof: Json) -> None:
    a, sequence, blocks = record["matrix"], proof["mutation_sequence"], proof["blocks"]
    claim(record["is_mutation_finite"] == (sequence is None)
          and record["is_block_decomposable"] == (blocks is not None)
          and record["triangulations"] == len(proof["triangulations"]), "the record has its certificates")
    if sequence is not None:
        b, vertices = a, range(len(a))
        for k in [vertices.index(v - 1) for v in sequence]:
            b = [[-b[i][j] if k in (i, j) else
                  b[i][j] + (abs(b[i][k]) * b[k][j] + b[i][k] * abs(b[k][j])) // 2
                  for j in vertices] for i in vertices]
        claim(any(p > 2 for row in b for p in row), "the mutations reach an entry above 2")
    if blocks is not None:
        parts = [placed(BLOCKS, block) for block in blocks]
        arrows, load = [k for part in parts for k in part[0]], Counter(v for part in parts for v in part[1])
        claim(all(count <= 2 for count in load.values()), "blocks meet in pairs, and only at outlets")
        claim(matrix_of(len(a), arrows) == a, "the blocks add up to A")
    shapes = [triangulation_shape(a, quiver) for quiver in proof["triangulations"]]
    claim(len(set(shapes)) == len(shapes), "no two triangulation quivers are isomorphic")


def triangulation_shape(a: Matrix, quiver: Json) -> tuple[int, ...]:
    """Checks (Q, f), and returns what it has in common with exactly the isomorphic ones."""
    n, arrows, f = len(a), [(s - 1, t - 1) for s, t in quiver["arrows"]], [k - 1 for k in quiver["f"]]
    every = list(range(2 * n))
    claim(sorted(s for s, _ in arrows) == [k // 2 for k in every], "two arrows start at each vertex")
    claim(sorted(f) == every and all(f[f[f[k]]] == k and arrows[f[k]][0] == arrows[k][1] for k in every),
          "f permutes the arrows along triangles")
    claim(matrix_of(n, arrows) == a, "the triangulation quiver has the matrix A")
    g = [next(m for m in every if m != f[k] and arrows[m][0] == arrows[k][1]) for k in every]
    orbits = [[k - 1 for k in orbit] for orbit in quiver["orbits"]]
    claim(sorted(k for orbit in orbits for k in orbit) == every
          and all([g[k] for k in o] == o[1:] + o[:1] for o in orbits), "the orbits are those of g")
    starts = [Counter(arrows[k][0] for k in orbit) for orbit in orbits]
    claim(all(is_form(quiver["cartan"][i][j], "m", [v[i] * v[j] for v in starts])
              for i, j in product(range(n), repeat=2)), "the Cartan matrix is that of the orbits")
    shapes = []
    for walk in [[k] for k in every]:
        for k in walk:
            walk += [m for m in (f[k], g[k]) if m not in walk]
        claim(len(walk) == 2 * n, "the triangulation quiver is connected")
        shapes.append(tuple(walk.index(m) for k in walk for m in (f[k], g[k])))
    return min(shapes)


# Patterns

class Clause:
    """Terms such as "a -> b => c, in(a) >= 2". A key stands for its arrows between 1, 2, ..."""

    def __init__(self, text: str) -> None:
        self.names: list[str] = []
        self.arrows: list[tuple[str, str, int]] = []
        self.degrees: list[tuple[str, bool, range]] = []  # True for "out"
        for term in text.replace(" ", "").split(","):
            if re.fullmatch(r"n\d+-[a-e]*(-\d+)?", term):
                rows = quiver_of_key(term)
                self.names += [str(i + 1) for i in range(len(rows))]
                self.arrows += [(str(i), str(j), m)
                                for i, row in enumerate(rows, 1) for j, m in enumerate(row, 1) if m > 0]
            elif call := re.fullmatch(r"(in|out|vertex)\((.+)\)(?:([<>]?=)(\d+)(?:-(\d+))?)?", term):
                self.names.append(call[2])
                if call[3]:
                    least = 0 if call[3] == "<=" else int(call[4])
                    end = sys.maxsize if call[3] == ">=" else int(call[5] or call[4]) + 1
                    self.degrees.append((call[2], call[1] == "out", range(least, end)))
            else:
                chain = re.split("(->|=>|<-)", term)
                self.names += chain[::2]
                self.arrows += [(t, s, 1) if arrow == "<-" else (s, t, 1 if arrow == "->" else 2)
                                for s, arrow, t in zip(chain[::2], chain[1::2], chain[2::2])]

    def placements(self, r: Matrix, at: Place) -> Iterator[Place]:
        """Every way to put the names that `at` lacks on further vertices, so that all terms hold."""
        if (any(r[at[s]][at[t]] < m for s, t, m in self.arrows if s in at and t in at)
                or any(sum(r[at[s]] if is_out else [row[at[s]] for row in r]) not in allowed
                       for s, is_out, allowed in self.degrees if s in at)):
            return
        name = next((s for s in self.names if s not in at), None)
        if name is None:
            yield at
            return
        for vertex in set(range(len(r))) - set(at.values()):
            yield from self.placements(r, {**at, name: vertex})


class Pattern:
    def __init__(self, text: str) -> None:
        self.is_whole = re.match(r"exactly n", text)
        text, self.is_full = re.subn(r"^(full|exactly) (?!->|=>|<-)", "", text)
        self.match, *self.unless = map(Clause, re.split(r"(?<![\w'])unless(?![\w'])", text))

    def has_match(self, quiver: Matrix, sign: int, start: Place) -> bool:
        r = quiver if sign == 1 else transposed(quiver)
        return (not self.is_whole or len(r) == len(self.match.names)) and any(
            not any(any(clause.placements(r, at)) for clause in self.unless)
            and (not self.is_full or self.is_exact(r, at)) for at in self.match.placements(r, start))

    def is_exact(self, r: Matrix, at: Place) -> bool:
        return all(r[at[s]][at[t]] == 0 or (s, t, r[at[s]][at[t]]) in self.match.arrows
                   for s in at for t in at)

    def occurs_in(self, r: Matrix) -> bool:
        return self.has_match(r, 1, {}) or self.has_match(r, -1, {})


def filter_verdicts(facts: Json, question: Json) -> dict[str, Optional[bool]]:
    """Whether a quiver passes each filter; None where the facts do not tell."""
    verdicts: dict[str, Optional[bool]] = {}
    for option, wanted in question.items():
        field = {"triangulation": "triangulations", "of": "shadow"}.get(option, option.replace("-", "_"))
        value = facts.get("is_" + field if isinstance(wanted, bool) and "is_" + field in facts else field)
        if option in ("contains", "avoids"):
            r = quiver_of_key(facts["key"])
            verdicts[option] = all(Pattern(p).occurs_in(r) == (option == "contains") for p in wanted)
        elif option in ("gabriel", "rules"):
            continue
        elif value is None:
            verdicts[option] = None
        elif isinstance(wanted, dict):
            verdicts[option] = wanted["min"] <= value <= wanted["max"]
        elif isinstance(wanted, bool):
            verdicts[option] = bool(value) == wanted
        else:
            verdicts[option] = value in wanted if option == "n" else value == wanted
    return verdicts


def striking_rules(r: Matrix, rules: dict[str, Pattern], line: Json) -> list[str]:
    """Checks the match in its line of sieve.jsonl. A survivor has no line."""
    names = [name for name, pattern in rules.items() if pattern.occurs_in(r)]
    claim(names[:1] == ([line["rule"]] if line else []), "the sieve names the first rule to strike it")
    if line:
        pattern, at = rules[line["rule"]], {name: v - 1 for name, v in line["vertices"].items()}
        claim(set(at) == set(pattern.match.names) and len(set(at.values()) & set(range(len(r)))) == len(at)
              and line["sign"] in (1, -1) and pattern.has_match(r, line["sign"], at), "its match is one")
    return names


def check_table(table: Json, rules: Json, strikes: list[list[str]]) -> None:
    counts = [{**rule, "strikes": sum(rule["name"] in names for names in strikes),
               "strikes_first": sum(names[:1] == [rule["name"]] for names in strikes)} for rule in rules]
    claim((table["total"], table["survivors"], table["rules"]) == (len(strikes), strikes.count([]), counts),
          "the sieve's table has the right counts")


# Candidates

def is_glued(r: Matrix) -> bool:
    """Tries every way to cover the arrows by pieces."""
    parts = [placed(PIECES, {"type": name, "vertices": [at[k] + 1 for k in sorted(at)]})
             for name, (_, shape) in PIECES.items()
             for at in Clause(",".join(map("->".join, shape.split()))).placements(r, {})]

    def covers(left: Counter[tuple[int, int]], room: Counter[int]) -> bool:
        return not room if not left else any(
            covers(left - Counter(arrows), room - Counter(load)) for arrows, load in parts
            if min(left) in arrows and not Counter(arrows) - left and not Counter(load) - room)

    return covers(arrows_of(r), Counter(2 * list(range(len(r)))))


def arrows_of(r: Matrix) -> Counter[tuple[int, int]]:
    return Counter({(i, j): m for i, row in enumerate(r) for j, m in enumerate(row) if m})


def facts_of_candidate(key: str) -> Json:
    r = quiver_of_key(key)
    return {"key": key, "n": len(r), "arrow_matrix": r, "shadow": key.rsplit("-", 1)[0],
            "loops": sum(row[i] for i, row in enumerate(r)), "is_glued": is_glued(r),
            "two_cycles": sum(min(r[i][j], r[j][i]) for i in range(len(r)) for j in range(i))}


def check_candidate(record: Json, proof: Json) -> None:
    from complete import has_wild_tree  # the one claim that has no certificate, and needs a search

    r, x, pieces = quiver_of_key(record["key"]), record["growth"], record["pieces"]
    claim(is_connected(r) and proof["wild_part"] is None, "the quiver is connected and separated-tame")
    claim(min(x) > 0 and not any(times(shadow_of(r), x)) and all(p > q for p, q in zip(times(r, x), x)),
          "its growth x has x > 0, Ax = 0 and Rx > x")
    claim(not has_wild_tree(tuple(map(tuple, r))), "it has no wild tree")
    check_facts(record, facts_of_candidate(record["key"]))
    claim((proof["growth"], proof["pieces"], proof["shadow"]["key"], pieces is not None)
          == (x, pieces, record["shadow"], record["is_glued"]), "the record has its certificates")
    if pieces is not None:
        parts = [placed(PIECES, piece) for piece in pieces]
        claim(Counter(k for part in parts for k in part[0]) == arrows_of(r), "the pieces make up the quiver")
        claim(sorted(v for part in parts for v in part[1]) == sorted(2 * list(range(len(r)))),
              "each outlet is glued to one other")


def passes_question(key: str, question: Json) -> Optional[bool]:
    """For complete.py: whether a candidate passes the filters, rules aside. None if that is not known."""
    facts = {**facts_of_shade(shadow_of(quiver_of_key(key)), True), **facts_of_candidate(key)}
    verdicts = filter_verdicts(facts, question).values()
    return False if False in verdicts else None if None in verdicts else True


# The folder

def check_entry(record: Json, proof: Json, question: Json) -> None:
    shade = proof["shadow"] if question.get("gabriel") else record
    check_record(shade)
    check_structure(shade, proof)
    check_separation(quiver_of_key(record["key"]), proof)
    if question.get("gabriel"):
        check_candidate(record, proof)
    for option, verdict in filter_verdicts({**shade, **record}, question).items():
        claim(verdict is not False, f"it passes the filter {option}")


def check_folder(folder: Path) -> str:
    def lines(name: str) -> list[str]:
        return (folder / name).read_text(encoding="utf-8").split("\n")[:-1]

    def parse(text: str) -> Json:
        return json.loads(text, parse_float=int, parse_constant=int)  # int("0.5") fails, as it should

    def load(name: str) -> Json:
        return parse((folder / name).read_text(encoding="utf-8"))

    for checksum, name in (line.split(maxsplit=1) for line in lines("SHA256SUMS")):
        content = (folder / name).read_bytes()
        forms = content, content.replace(b"\r\n", b"\n")  # git may have changed the line ends
        claim(checksum in (hashlib.sha256(form).hexdigest() for form in forms), f"{name} is unchanged")
    certificates = load("certificates.json")
    kind, noun, prover = (("quivers", "candidate", "complete.py") if "quivers" in certificates else
                          ("shades", "shade", "`shadecat verify`"))
    export, proofs = load(f"{kind}.json"), {proof["key"]: proof for proof in certificates[kind]}
    survivors, question = export[kind], export["filter"]
    claim(question.get("gabriel", False) == (kind == "quivers"), f"the question is about {noun}s")
    rules = {rule["name"]: Pattern(rule["pattern"]) for rule in question.get("rules", [])}
    struck = load("struck.json")[kind] if rules else []
    matches = {line["key"]: line for line in map(parse, lines("sieve.jsonl"))} if rules else {}
    strikes: dict[int, list[list[str]]] = {n: [] for n in export["sizes"]}
    for record in survivors + struck:
        try:
            check_entry(record, proofs.get(record["key"], {}), question)
            strikes[record["n"]].append(
                striking_rules(quiver_of_key(record["key"]), rules, matches.get(record["key"])))
        except (ValueError, LookupError, TypeError) as fault:
            raise ValueError(f"{record['key']}: {fault}") from fault
    claim(sorted(r["key"] for r in survivors + struck) == sorted(proofs), f"each {noun} is listed once")
    claim([r["key"] for r in struck] == list(matches), "struck.json holds those that are struck out")
    if rules:
        table = load("sieve.json")
        check_table(table, question["rules"], [names for size in strikes.values() for names in size])
        for size in table["by_size"]:
            check_table(size, question["rules"], strikes[size["n"]])
    rows = [{field: cell if field in ("key", "label", "shadow") and cell else parse(cell or "null")
             for field, cell in row.items()} for row in csv.DictReader(lines(f"{kind}.csv"))]
    claim(rows == survivors, f"{kind}.csv holds the records of {kind}.json")
    return (f"All certificates hold: {len(survivors)} {noun}s listed, {len(struck)} more struck out by "
            "rules." + ("\n" if export["complete"] else "\nThe list says of itself that it is INCOMPLETE.\n")
            + NOT_CHECKED.format(noun, prover))


if __name__ == "__main__":
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(Path(__file__).parent))
    try:
        verdict = check_folder(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
    except (ValueError, LookupError, TypeError, OSError) as failure:
        sys.exit(f"FAILED: {failure}")
    sys.stdout.write(f"{verdict}\n")
