"""complete.py, on lists that are made from tests/data/gabriel.txt."""

import importlib.util
import itertools
import json
import sys
import tempfile
import unittest
from pathlib import Path

from support.programs import DATA_DIR, SOURCE_DIR, run

SCRIPT = SOURCE_DIR / "src" / "publish" / "assets" / "complete.py"
KEYS = [line.split()[0] for line in (DATA_DIR / "gabriel.txt").read_text().splitlines()]


def record_of(key, label=None):
    size, letters, digits = key[1:].split("-")
    n, letters = int(size), iter(letters)
    r = [[0] * n for _ in range(n)]
    for (i, j), digit in zip(itertools.combinations_with_replacement(range(n), 2), digits):
        a = "abcde".index(next(letters)) - 2 if i < j else 0
        r[i][j], r[j][i] = int(digit) + max(a, 0), int(digit) + max(-a, 0)
    return {"key": key, "label": label, "arrow_matrix": r}


def records_of(*sizes):
    return [record_of(key, f"Q{n}.{position}") for n in sizes
            for position, key in enumerate((key for key in KEYS if key.startswith(f"n{n}-")), 1)]


def complete(sizes, records, *arguments, struck=None, question=None, status=0):
    """Returns all that the script says."""
    with tempfile.TemporaryDirectory() as folder:
        question = {"gabriel": True, **(question or {})}
        if struck is not None:
            question["rules"] = [{"name": "a rule", "pattern": "a => b"}]
            Path(folder, "struck.json").write_text(json.dumps({"quivers": struck}))
        export = {"filter": question, "sizes": sizes, "quivers": records}
        Path(folder, "quivers.json").write_text(json.dumps(export))
        result = run(sys.executable, SCRIPT, folder, *arguments, status=status)
    return result.stdout + result.stderr


class CompleteScript(unittest.TestCase):
    def test_proves_the_true_lists(self):
        said = complete([1, 2, 3, 4, 5], records_of(1, 2, 3, 4, 5))
        self.assertIn("Size 5: the list holds all 34 candidates", said)

    def test_fails_on_a_missing_extra_or_altered_quiver(self):
        first, second, *rest = records_of(4)
        for records, cause in [
                ([second, *rest], f"missing from size 4: {first['key']}"),
                ([first, second, *rest, record_of("n4-bcdbcb-0000000000")], "no candidate"),
                ([first, second, *rest, first], "listed twice"),
                ([first, second, *rest, record_of("n1--2"), record_of("n1--1")], "n1--1 is extra"),
                ([{**first, "arrow_matrix": second["arrow_matrix"]}, second, *rest], "another quiver"),
                ([{**first, "label": "Q4.2"}, second, *rest], "another quiver")]:
            with self.subTest(cause):
                self.assertIn(cause, complete([4], records, status=1))
        self.assertIn("missing from size 3", complete([4], records_of(4), question={"n": [3, 4]}, status=1))
        self.assertIn("names no size", complete([], [], status=1))

    def test_counts_what_rules_struck_as_listed(self):
        first, *rest = records_of(3)
        self.assertIn("holds all 8", complete([3], rest, struck=[first]))
        self.assertIn("missing", complete([3], rest, struck=[], status=1))

    def test_says_which_sizes_it_has_not_proved(self):
        self.assertIn("Size 7: NOT PROVED", complete([2, 7], records_of(2, 7), status=3))
        self.assertIn("Size 3: NOT PROVED", complete([3], records_of(3), 2, status=3))

    def test_its_trees_are_the_nine_minimal_wild_ones(self):
        specification = importlib.util.spec_from_file_location("complete", SCRIPT)
        script = importlib.util.module_from_spec(specification)
        specification.loader.exec_module(script)

        def is_tame(n, edges):
            return script.is_separated_tame([[int({i, j} in edges) for j in range(n)] for i in range(n)])

        shapes = set()
        for tree in script.WILD_TREES:
            n, edges = len(tree) + 1, [{int(parent), k} for k, parent in enumerate(tree, 1)]
            self.assertFalse(is_tame(n, edges), tree)
            for edge in edges:
                self.assertTrue(is_tame(n, [other for other in edges if other != edge]), tree)
            shapes.add(tuple(sorted(sum(v in edge for edge in edges) for v in range(n))))
        self.assertEqual(len(shapes), 9)
