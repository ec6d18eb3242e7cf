#include "report/prose/prose.hpp"

#include <doctest/doctest.h>

namespace shadecat {
namespace {

Triple sample() {
  return {{{"0", "-1"}, {"1", "0"}},
          {"v1", "2*v1 - v2"},
          {{"c1", "2*c1 - c2"}, {"2*c1 - c2", "4*c1 - 4*c2 + c3"}}};
}

TEST_CASE("a triple that fits stands side by side") {
  CHECK(triple_text(sample()) ==
        "A = [ 0  -1 ]    x = [        v1 ]    C = [        c1          2*c1 - c2 ]\n"
        "    [ 1   0 ]        [ 2*v1 - v2 ]        [ 2*c1 - c2   4*c1 - 4*c2 + c3 ]\n");
}

TEST_CASE("a C that does not fit beside A goes below it") {
  CHECK(triple_text(sample(), 73) ==
        "A = [ 0  -1 ]    x = [        v1 ]\n"
        "    [ 1   0 ]        [ 2*v1 - v2 ]\n"
        "\n"
        "C = [        c1          2*c1 - c2 ]\n"
        "    [ 2*c1 - c2   4*c1 - 4*c2 + c3 ]\n");
}

TEST_CASE("what is too wide for a line is listed by entries, broken before a sign") {
  CHECK(triple_text(sample(), 16) ==
        "A = [ 0  -1 ]\n"
        "    [ 1   0 ]\n"
        "\n"
        "x[1] = v1\n"
        "x[2] = 2*v1 - v2\n"
        "\n"
        "C is symmetric, with\n"
        "  C[1,1] = c1\n"
        "  C[1,2] = 2*c1\n"
        "           - c2\n"
        "  C[2,2] = 4*c1\n"
        "           - 4*c2\n"
        "           + c3\n");
}

TEST_CASE("a matrix is named on its middle row") {
  CHECK(matrix_text("B", {{"1"}, {"22"}, {"3"}}) == "    [  1 ]\nB = [ 22 ]\n    [  3 ]\n");
}

}  // namespace
}  // namespace shadecat
