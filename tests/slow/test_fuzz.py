"""Fuzzes the reader of users' files with libFuzzer, under both sanitizers."""

import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

from support.programs import BUILD_DIR, DATA_DIR, SOURCE_DIR, ProgramTest, run

SOURCES = ["tests/fuzz/read_matrix_fuzzer.cpp", "src/read/*/**/*.cpp", "src/read/read_matrix.cpp",
           "src/read/input_text.cpp", "src/support/text.cpp", "src/support/utf8.cpp"]
# What the reader calls in other folders comes from the build, without the sanitizers.
LIBRARIES = [*(BUILD_DIR / f"src/libshadecat_{name}.a" for name in ("structure", "math", "support")),
             *"-lcgraph -lnettle -lflint -lcddgmp -lspdlog -lfmt -lgmpxx -lgmp".split()]
HEADERS = ["algorithm", "functional", "map", "memory", "optional", "set", "span", "string",
           "vector", "fmt/format.h", "gmpxx.h"]
SANITIZERS = ["-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"]
WORDS = r"""
    -> <- := [[ ]] Quiver( matrix( Matrix( DiGraph( ClusterQuiver( Graph[ digraph{ subgraph strict
    vertices: n= arrows source target multiplicity Total nrow c( rbind( //Matrix 1e3 .0 n3-aea S3.3
    gap> sage: In[1]:= i1 .add_edge( lambda for function rec( << >> .. ``` %%MatrixMarket &
    \begin{bmatrix} \end{bmatrix} \xymatrix{ \ar[ @{<-} \begin{tikzcd} \end{tikzcd} \arrow[ from=
    to= \begin{tikzpicture} \end{tikzpicture} \node \draw[->] edge \foreach \def \newcommand \xy
    \endxy \save \restore /.style= \xrightarrow{ == .T def del end add_edge!( int[][] '''
""".split()
RUNS = 20000


class FuzzTest(ProgramTest):
    def build_fuzzer(self):
        flags = ["-std=c++20", *SANITIZERS, "-D_GLIBCXX_ASSERTIONS", "-I", SOURCE_DIR / "src",
                 *run("pkg-config", "--cflags", "libcgraph").stdout.split()]
        header, compiled = self.folder / "common.hpp", self.folder / "common.pch"
        header.write_text("".join(f"#include <{name}>\n" for name in HEADERS))
        run("clang++", *flags, "-fpch-instantiate-templates", header, "-o", compiled)
        sources = [source for pattern in SOURCES for source in SOURCE_DIR.glob(pattern)]
        objects = [self.folder / f"{k}.o" for k in range(len(sources))]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda source, target: run(
                "clang++", *flags, "-include-pch", compiled, "-c", source, "-o", target,
                timeout=1000), sources, objects))
        fuzzer = self.folder / "fuzzer"
        run("clang++", *SANITIZERS, *objects, *LIBRARIES, "-o", fuzzer)
        return fuzzer

    def test_no_input_crashes_the_reader(self):
        fuzzer, dictionary = self.build_fuzzer(), self.folder / "dictionary"
        dictionary.write_text("".join(f'"{word}"\n'.replace("\\", "\\\\") for word in WORDS))
        corpus = shutil.copytree(DATA_DIR / "inputs", self.folder / "corpus")
        for name in ("harder-inputs", "in-context-inputs"):
            shutil.copytree(DATA_DIR / name, corpus, dirs_exist_ok=True)
        further = (DATA_DIR / "further-inputs.txt").read_text()
        for k, sample in enumerate(re.split(r"^=== .*\n", further, flags=re.MULTILINE)[1:]):
            (corpus / f"further-{k}").write_text(sample)
        manual = (SOURCE_DIR / "docs/notations.md").read_text()
        for k, example in enumerate(re.findall(r"`([^`]*)` \|", manual, re.MULTILINE)):
            (corpus / f"example-{k}").write_text(example.replace(" ⏎ ", "\n"))
        result = run(fuzzer, corpus, f"-dict={dictionary}", "-seed=1", f"-runs={RUNS}",
                     "-max_len=600", "-timeout=10", cwd=self.folder, timeout=3000)
        self.assertIn(f"Done {RUNS} runs", result.stderr)
