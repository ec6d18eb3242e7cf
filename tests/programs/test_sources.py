"""What the sources must keep to, though the compiler and libraries at hand would let it pass."""

import re
import unittest

from support.programs import SOURCE_DIR

SOURCES = {path.relative_to(SOURCE_DIR).as_posix(): path.read_text()
           for folder in ("src", "tools", "tests") for path in (SOURCE_DIR / folder).rglob("*.?pp")}


def files_with(pattern, folders=("src/", "tools/", "tests/")):
    return {name for name, text in SOURCES.items()
            if name.startswith(folders) and re.search(pattern, text)}


class SourcesTest(unittest.TestCase):
    def test_includes_point_only_upward_in_the_table_of_layers(self):
        manual = (SOURCE_DIR / "docs" / "architecture.md").read_text()
        layers = re.findall(r"^\| `(\w+)/`", manual.split("| in `catalogue/`")[0], re.M)
        self.assertEqual(set(layers),
                         {path.name for path in (SOURCE_DIR / "src").iterdir() if path.is_dir()})
        for place, layer in enumerate(layers):
            for other in layers[place + 1:] + ["ingest"] * (layer == "verify"):
                self.assertEqual(files_with(f'#include "{other}/', (f"src/{layer}/",)), set())

    def test_only_the_catalogue_sees_sqlite(self):
        users = files_with(r"SQLite::|sqlite3_|<SQLiteCpp/|<sqlite3\.h>", ("src/", "tools/"))
        self.assertTrue(users)
        self.assertEqual({name for name in users if not name.startswith("src/catalogue/")}, set())

    def test_fmt_join_comes_with_the_header_that_fmt_11_needs(self):
        users = files_with(r"fmt::join\(")
        self.assertTrue(users)
        self.assertEqual(users - files_with("#include <fmt/ranges.h>"), set())

    def test_there_is_one_sha_256(self):
        self.assertEqual(files_with("0x6a09e667|<nettle/|<openssl/"), {"src/support/sha256.hpp"})
