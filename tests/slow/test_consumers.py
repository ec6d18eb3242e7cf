"""Every export, read by the program it is meant for."""

import json
import re
from collections import Counter
from xml.etree import ElementTree

import jsonschema

from support.programs import SOURCE_DIR, ProgramTest, run, shadecat, shared_catalogue
from support.sage import sage

# Characters that mean something in one of the formats, in a condition that holds for every shade.
AWKWARD = ["--where", "key <> '\n\" \\ } % $ # _ & ~ ^^M */ é coding: utf-16\r' -- \\"]
NOTHING = ["--n", 4, "--no-shadow"]
# The widest C of size 7, beside the narrowest.
EXTREMES = ["--n", "1,7", "--where", "n = 1 OR nullity >= 5 OR (nullity = 3 AND arrows >= 19)"]


def records(*selection):
    return json.loads(shadecat(shared_catalogue("1-7"), "export", *selection).stdout)["shades"]


def candidates(*selection):
    return json.loads(shadecat(shared_catalogue("1-7", gabriel="1-7"), "export", "--gabriel",
                               *selection).stdout)["quivers"]


def matrix_of_arrows(n, arrows):
    count = Counter(arrows)
    vertices = range(1, n + 1)
    return [[count[i, j] - count[j, i] for j in vertices] for i in vertices]


class ConsumerTest(ProgramTest):
    def write(self, name, *arguments):
        path = self.folder / name
        shadecat(shared_catalogue("1-7", gabriel="1-7"), *arguments, "-o", path)
        return path


class JsonTest(ConsumerTest):
    def test_jq(self):
        path = self.write("a.json", "export", "--n", 5, "--essential", *AWKWARD)
        self.assertEqual(run("jq", ".shades | length", path).stdout, "26\n")
        path = self.write("a.jsonl", "export", "--n", 6, "--format", "jsonl")
        self.assertEqual(run("jq", "-s", "map(select(.is_shadow)) | length", path).stdout, "516\n")

    def test_the_schema_accepts_records_and_refuses_damaged_ones(self):
        schema = json.loads((SOURCE_DIR / "schema" / "record.schema.json").read_text())
        jsonschema.Draft202012Validator.check_schema(schema)
        validator = jsonschema.Draft202012Validator(schema)
        for record in records("--n", "1-6"):
            validator.validate(record)
        good = records("--n", 3)[0]
        validator.validate({**good, "label": None, "position": None})
        for damage in ({"key": "n3-xyz"}, {"matrix": [[3]]}, {"witness": None}, {"ps4": 1},
                       {"obstruction": [1, 0, 0]}, {"cartan": [["c1/2"]]}, {"is_shadow": False}):
            self.assertFalse(validator.is_valid({**good, **damage}), damage)

    def test_the_schema_of_candidates(self):
        schema = json.loads((SOURCE_DIR / "schema" / "candidate.schema.json").read_text())
        jsonschema.Draft202012Validator.check_schema(schema)
        validator = jsonschema.Draft202012Validator(schema)
        for record in candidates():
            validator.validate(record)
        for damage in {"key": "n1-"}, {"growth": [0]}, {"pieces": None}, {"label": "S1.1"}:
            self.assertFalse(validator.is_valid({**candidates("--n", 1)[0], **damage}), damage)


class LatexTest(ConsumerTest):
    def typeset(self, path):
        log = run("pdflatex", "-halt-on-error", "-no-shell-escape", path, cwd=self.folder,
                  errors="replace").stdout
        self.assertNotIn("Overfull", log)
        return run("pdftotext", "-raw", path.with_suffix(".pdf"), "-").stdout

    def test_a_document_shows_every_shade_in_order(self):
        for selection in (["--n", "1-5", *AWKWARD], EXTREMES, NOTHING):
            with self.subTest(selection):
                text = self.typeset(self.write("a.tex", "export", *selection, "--format", "latex"))
                self.assertEqual(re.findall(r"S\d\.\d+", text),
                                 [record["label"] for record in records(*selection)])
                self.assertIn("Complete: yes", text)

    def test_a_document_shows_every_candidate_in_order(self):
        text = self.typeset(self.write("a.tex", "export", "--gabriel", "--n", "1-5", "--format=latex"))
        self.assertEqual(re.findall(r"(Q\d\.\d+) (\S+)", text),
                         [(record["label"], record["key"]) for record in candidates("--n", "1-5")])

    def test_one_shade_is_a_document(self):
        text = self.typeset(self.write("one.tex", "show", "S5.83", "--format", "latex"))
        self.assertIn("n5-bbbdbbccbb", text)

    def test_fragments_fit_another_document(self):
        self.write("list.tex", "export", "--n", 5, "--essential", *AWKWARD, "--format", "latex",
                   "--fragment")
        self.write("one.tex", "show", "S6.1290", "--format", "latex", "--fragment")
        paper = self.folder / "paper.tex"
        paper.write_text(r"\documentclass{amsart}\usepackage{tikz}\begin{document}"
                         r"\input{list}\input{one}\end{document}")
        self.assertEqual(len(re.findall(r"S\d\.\d+", self.typeset(paper))), 27)


class GapTest(ConsumerTest):
    def gap(self, path, script):
        result = run("gap", "-q", "-A", "--quitonbreak", input=f'Read("{path}");\n{script}\nQUIT;\n')
        self.assertEqual(result.stderr, "")
        return result.stdout.split()

    def test_gap_checks_a_list(self):
        path = self.write("a.g", "export", "--n", "1-6", *AWKWARD, "--format", "gap")
        output = self.gap(path, """
            Generic := f -> CallFuncList(f, List([1 .. NumberArgumentsFunction(f)],
                                                 i -> Indeterminate(Rationals, i)));;
            Adjacency := function(s)
              local a, arrow;
              a := NullMat(s.n, s.n);
              for arrow in s.quiver_arrows do a[arrow[1]][arrow[2]] := a[arrow[1]][arrow[2]] + 1; od;
              return a - TransposedMat(a);
            end;;
            Sound := s -> ForAll(s.matrix * Generic(s.generic_vector), IsZero)
              and ForAll(Flat(s.matrix * Generic(s.cartan)), IsZero)
              and RankMat(s.matrix) = s.rank and Adjacency(s) = s.matrix
              and Size(Set(s.quiver_arrows, arrow -> arrow[3])) = s.arrows
              and (s.witness <> fail) = s.is_shadow;;
            Number(shades, Sound); Length(shades); shades_complete;
            Sound(rec(matrix := shades[3].matrix, generic_vector := v -> [v, 0, 0]));
        """)
        self.assertEqual(output, ["1447", "1447", "true", "false"])

    def test_gap_has_the_loops_and_2_cycles_of_candidates(self):
        path = self.write("a.g", "export", "--gabriel", "--format", "gap")
        output = self.gap(path, """
            Sound := q -> q.arrow_matrix = List([1 .. q.n], i -> List([1 .. q.n],
                              j -> Number(q.quiver_arrows, arrow -> arrow{[1, 2]} = [i, j])))
              and ForAll(q.arrow_matrix * q.growth - q.growth, entry -> entry > 0);;
            Number(quivers, Sound); quivers[1].pieces[1].type; quivers_complete;
        """)
        self.assertEqual(output, ["322", '"loop"', "true"])

    def test_gap_reads_empty_and_truncated_lists(self):
        for selection, expected in ((NOTHING, ["0", "true"]), (["--limit", 2], ["2", "false"])):
            path = self.write("a.g", "export", *selection, "--format", "gap")
            self.assertEqual(self.gap(path, "Length(shades); shades_complete;"), expected)

    def test_gap_checks_one_shade(self):
        for label in ("S1.1", "S5.83", "S6.1", "S6.1290"):
            path = self.write("one.g", "show", label, "--format", "gap")
            script = f'Read("{path}"); ForAll(A * x, IsZero); ForAll(Flat(A * C), IsZero); IsZero(x);'
            self.assertEqual(self.gap(path, script), ["true", "true", "false"])


class SageTest(ConsumerTest):
    def test_sage_loads_a_list_and_one_shade(self):
        selection = ["--n", "1-5", *AWKWARD]
        self.write("list.sage", "export", *selection, "--format", "sage")
        self.write("list.json", "export", *selection)
        self.write("none.sage", "export", *NOTHING, "--format", "sage")
        self.write("one.sage", "show", "S5.83", "--format", "sage")
        answer = sage(self.folder, """
            load("list.sage")
            R = PolynomialRing(ZZ, [f"v{k}" for k in (1..5)] + [f"c{k}" for k in (1..15)])

            def faults(shade, record):
                A, d = shade["matrix"], shade["nullity"]
                x = shade["generic_vector"](*R.gens()[:d])
                C = shade["cartan"](*R.gens()[5:5 + d * (d + 1) // 2])
                Q = DiGraph([(1..shade["n"]), shade["quiver_arrows"]], multiedges=True,
                            format="vertices_and_edges")
                forms = ("matrix", "nullspace", "generic_vector", "cartan")
                holds = {
                    "A": A == matrix(record["matrix"]),
                    "arrows": A == Q.adjacency_matrix() - Q.adjacency_matrix().T,
                    "nullspace": shade["nullspace"] == A.right_kernel().echelonized_basis_matrix(),
                    "x": x == vector(R, record["generic_vector"]) and A * x == 0,
                    "C": C == matrix(R, [[R(e) for e in row] for row in record["cartan"]])
                         and A * C == 0,
                    "rest": all(shade[name] == record[name] for name in record if name not in forms)}
                return [(record["key"], name) for name in holds if not holds[name]]

            records = json.load(open("list.json"))["shades"]
            answer = {"faults": sum(map(faults, shades, records), []),
                      "list": [len(shades), shades_complete]}
            load("none.sage")
            answer["none"] = [len(shades), shades_complete]
            load("one.sage")
            answer["one"] = [A == matrix(records[101]["matrix"]), (A * x).is_zero(),
                             (A * C).is_zero(), x.is_zero(), records[101]["label"]]
        """)
        self.assertEqual(answer, {"faults": [], "list": [157, True], "none": [0, True],
                                  "one": [True, True, True, False, "S5.83"]})

    def test_sage_has_the_loops_and_2_cycles_of_candidates(self):
        self.write("list.sage", "export", "--gabriel", "--format", "sage")
        answer = sage(self.folder, """
            load("list.sage")
            graphs = [DiGraph(q["quiver_arrows"], multiedges=True, loops=True) for q in quivers]
            answer = [[list(row) for row in graph.adjacency_matrix()] for graph in graphs]
        """)
        self.assertEqual(answer, [record["arrow_matrix"] for record in candidates()])


class PictureTest(ConsumerTest):
    def test_dot_draws_every_loop_and_2_cycle(self):
        result = run("dot", "-Tplain", self.write("a.dot", "export", "--gabriel", "--format", "dot"))
        self.assertEqual(result.stderr, "")
        for graph, record in zip(result.stdout.split("stop\n")[:-1], candidates(), strict=True):
            self.assertEqual(Counter(re.findall(r"^edge (\d) (\d)", graph, re.M)),
                             {(str(i), str(j)): count for i, row in enumerate(record["arrow_matrix"], 1)
                              for j, count in enumerate(row, 1) if count})

    def test_dot_draws_every_quiver(self):
        path = self.write("a.dot", "export", "--n", "1-6", *AWKWARD, "--format", "dot")
        result = run("dot", "-Tplain", path)
        self.assertEqual(result.stderr, "")
        graphs = result.stdout.split("stop\n")[:-1]
        for graph, record in zip(graphs, records("--n", "1-6"), strict=True):
            arrows = [(int(i), int(j)) for i, j in re.findall(r"^edge (\d) (\d)", graph, re.M)]
            self.assertEqual(matrix_of_arrows(graph.count("\nnode "), arrows), record["matrix"])

    def test_an_svg_is_a_picture(self):
        for label, n in (("S1.1", 1), ("S3.3", 3), ("S7.300000", 7)):
            path = self.write("one.svg", "show", label, "--format", "svg")
            numbers = [text.text for text in ElementTree.parse(path).findall(".//{*}text")]
            self.assertEqual(numbers, [str(v + 1) for v in range(n)])
            self.assertTrue(run("rsvg-convert", path, input=b"").stdout.startswith(b"\x89PNG"))
