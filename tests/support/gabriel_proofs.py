"""Checks the certificates about Gabriel quivers from their definitions. Nothing here searches."""

from collections import Counter
from fractions import Fraction

PIECES = {"loop": (1, "aa"), "spur": (1, "ab ba"), "looped spur": (1, "ab ba bb"),
          "triangle": (3, "ab bc ca"), "square": (2, "ac cb bd da"), "IV": (2, "ab bc ca bd da"),
          "V": (1, "ab ac bd be cd ce da ea")}


def shadow(r):
    return [[r[i][j] - r[j][i] for j in range(len(r))] for i in range(len(r))]


def times(matrix, x):
    return [sum(entry * value for entry, value in zip(row, x, strict=True)) for row in matrix]


def is_connected(count, edges):
    reached = {0}
    for _ in range(count):
        reached |= {end for edge in edges if reached & set(edge) for end in edge}
    return len(reached) == count


def pivots(count, edges):
    """Those of the graph's Cartan matrix, up to the first that is not positive."""
    c = [[Fraction(2 * (i == j) - edges.count((i, j)) - edges.count((j, i))) for j in range(count)]
         for i in range(count)]
    found = []
    while c and (not found or found[-1] > 0):
        found.append(c[0][0])
        if c[0][0]:
            c = [[row[j] - row[0] * c[0][j] / c[0][0] for j in range(1, len(c))] for row in c[1:]]
    return found


def is_tame(count, edges):
    """Whether a connected graph is a Dynkin or Euclidean diagram."""
    found = pivots(count, edges)
    return len(found) == count and found[-1] >= 0


def check_separation(test, r, answer):
    n = len(r)
    test.assertEqual(answer["is_separated_tame"], answer["wild_part"] is None)
    if answer["wild_part"]:
        u, v = answer["wild_part"]["u"], answer["wild_part"]["v"]
        test.assertGreaterEqual(min(u + v), 0)
        test.assertLess(sum(value ** 2 for value in u + v), times([u], times(r, v))[0])
        return
    for side in "sources", "targets":
        test.assertEqual(sorted(v for part in answer["diagrams"] for v in part[side]),
                         list(range(1, n + 1)))
    drawn = 0
    for part in answer["diagrams"]:
        sources, targets = part["sources"], part["targets"]
        edges = [(s, len(sources) + t) for s, i in enumerate(sources) for t, j in enumerate(targets)
                 for _ in range(r[i - 1][j - 1])]
        count = len(sources + targets)
        test.assertTrue(is_connected(count, edges) and is_tame(count, edges))
        test.assertEqual(part["is_euclidean"], pivots(count, edges)[-1] == 0)
        test.assertEqual(part["rank"], count - part["is_euclidean"])
        drawn += len(edges)
    test.assertEqual(drawn, sum(map(sum, r)))


def check_wild_tree(test, r, tree):
    over = [vertex - 1 for vertex in tree["over"]]
    edges = [(s - 1, t - 1) for s, t, _ in tree["edges"]]
    test.assertTrue(len(edges) == len(over) - 1 and is_connected(len(over), edges))
    test.assertFalse(is_tame(len(over), edges))
    for s, t, copy in tree["edges"]:
        test.assertIn(copy, range(1, r[over[s - 1]][over[t - 1]] + 1))
    test.assertEqual(len({(s, over[t - 1], copy) for s, t, copy in tree["edges"]}), len(edges))
    test.assertEqual(len({(over[s - 1], t, copy) for s, t, copy in tree["edges"]}), len(edges))
    paths = edges
    while paths := [(start, t) for start, end in paths for s, t in edges if s == end]:
        test.assertFalse(any(r[over[end]][over[start]] for start, end in paths))


def check_pieces(test, r, pieces):
    arrows, shares = Counter(), Counter()
    for piece in pieces:
        outlets, shape = PIECES[piece["type"]]
        named = dict(zip("abcde", piece["vertices"]))
        arrows.update((named[s], named[t]) for s, t in shape.split())
        shares.update(piece["vertices"] + piece["vertices"][outlets:])
    test.assertEqual(arrows, {(i, j): count for i, row in enumerate(r, 1)
                              for j, count in enumerate(row, 1) if count})
    test.assertEqual(set(shares.values()), {2})


def check_lift(test, lift):
    """Of a connected, separated-tame quiver. Returns the name of what decides it."""
    r = lift["arrow_matrix"]
    a = shadow(r)
    test.assertNotEqual(lift["growth"] is None, lift["no_growth"] is None)
    test.assertEqual(lift["is_candidate"], bool(lift["growth"]) and not lift["wild_tree"])
    if lift["no_growth"]:
        y, z = lift["no_growth"]["y"], lift["no_growth"]["z"]
        w = [p - q + s for p, q, s in zip(times(zip(*r), y), y, times(zip(*a), z))]
        test.assertTrue(min(y) >= 0 and max(w) <= 0 and any(y + w))
        return "no_growth"
    x = lift["growth"]
    test.assertTrue(min(x) > 0 and not any(times(a, x)))
    test.assertTrue(all(more > less for more, less in zip(times(r, x), x)))
    if lift["wild_tree"]:
        check_wild_tree(test, r, lift["wild_tree"])
        return "wild_tree"
    if lift["pieces"]:
        check_pieces(test, r, lift["pieces"])
    return "candidate"
