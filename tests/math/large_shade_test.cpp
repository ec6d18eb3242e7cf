#include <doctest/doctest.h>

#include <algorithm>
#include <stdexcept>
#include <string>

#include "math/analysis.hpp"
#include "math/certificate.hpp"
#include "math/generic_forms.hpp"
#include "math/key.hpp"
#include "math/nullspace.hpp"

namespace shadecat {
namespace {

TEST_CASE("a shade whose reduction outgrows a byte still gets its nullspace and certificate") {
  const Matrix a = decode_key("n11-dbbbdcccbdcdcdbddbcbdbcdcbbcdcbbbccbbddbbdcddcbdbbcddbc");
  REQUIRE_FALSE(narrow_nullspace(a));
  const Shade shade = classify(a, {});
  REQUIRE(shade.nullspace.nullity == 1);
  const auto& row = shade.nullspace.rows[0];
  CHECK(analyse(BigMatrix(a)).nullspace == BigRows{{row.begin(), row.begin() + a.size()}});
  CHECK(std::max<int>(*std::max_element(row.begin(), row.end()),
                      -*std::min_element(row.begin(), row.end())) == 83);
  CHECK((shade.witness ? is_witness(a, *shade.witness)
                       : is_obstruction(a, find_obstruction(a, shade.nullspace).value())));
}

TEST_CASE("a nullspace entry past 16 bits is refused, not cut off") {
  const auto path = [](int n) {  // x[i + 2] = 100·x[i]
    Matrix a(n);
    for (int i = 0; i + 1 < n; ++i) a.set(i, i + 1, i % 2 == 0 ? 100 : 1);
    return a;
  };
  CHECK(nullspace_by_reduction(path(5)).rows[0][4] == 10'000);
  CHECK_THROWS_AS(nullspace_by_reduction(path(7)), std::overflow_error);
}

TEST_CASE("the zero matrix of size 12 has 12! automorphisms and 78 Cartan parameters") {
  const Matrix zero(12);
  const Shade shade = classify(zero, canonical_form(zero).symmetry);
  CHECK(shade.automorphisms == 479'001'600);
  CHECK(shade.traits.isolated_vertices == 12);
  CHECK(cartan_entry(shade.nullspace, 11, 11) == "c78");
}

TEST_CASE("the longest Cartan entry is spelt in full") {
  Nullspace basis{12, 12, {}};
  for (auto& row : basis.rows) row = {32'767, -32'767};
  const std::string entry = cartan_entry(basis, 0, 1);
  CHECK(entry.starts_with("-1073676289*c1 - 2147352578*c2"));
  CHECK(entry.ends_with(" - 2147352578*c77 - 1073676289*c78"));
}

}  // namespace
}  // namespace shadecat
