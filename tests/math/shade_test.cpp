#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "math/analysis.hpp"
#include "math/certificate.hpp"
#include "math/generic_forms.hpp"
#include "math/key.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::json;
using Form = std::vector<mpq_class>;  // coefficients, by the number of the parameter

// Reads "2*v1 - v2", and the paper's "v" and "3*c/2".
Form parse_form(std::string text) {
  std::erase(text, ' ');
  Form form(32);
  for (std::size_t start = 0, end = 0; text != "0" && start < text.size(); start = end) {
    end = std::min(text.find_first_of("+-", start + 1), text.size());
    std::string term = text.substr(start, end - start);
    const std::size_t letter = term.find_first_of("vc");
    const std::size_t digits = std::min(term.find('/', letter), term.size()) - letter - 1;
    const int parameter = digits == 0 ? 1 : std::stoi(term.substr(letter + 1, digits));
    term.erase(letter, 1 + digits);
    std::erase_if(term, [](char c) { return c == '*' || c == '+'; });
    const std::size_t first = term.starts_with('-') ? 1 : 0;
    if (first == term.size() || term[first] == '/') term.insert(first, "1");
    form.at(parameter) += mpq_class(term);
  }
  return form;
}

// The reduced echelon basis of the space that the entries sweep out as the parameters vary.
std::vector<Form> span_of(const std::vector<Form>& entries) {
  std::vector<Form> basis;
  for (std::size_t parameter = 0; parameter < entries[0].size(); ++parameter) {
    Form row;
    for (const Form& entry : entries) row.push_back(entry[parameter]);
    const auto lead = [](const Form& f) {
      return std::find_if(f.begin(), f.end(), [](const mpq_class& q) { return q != 0; }) -
             f.begin();
    };
    const auto eliminate = [&](Form& target, const Form& pivot) {
      const mpq_class factor = target[lead(pivot)];
      for (std::size_t i = 0; i < target.size(); ++i) target[i] -= factor * pivot[i];
    };
    for (const Form& pivot : basis) eliminate(row, pivot);
    if (lead(row) == std::ssize(row)) continue;
    const mpq_class scale = row[lead(row)];
    for (mpq_class& q : row) q /= scale;
    for (Form& other : basis) eliminate(other, row);
    basis.push_back(row);
  }
  std::sort(basis.begin(), basis.end());
  return basis;
}

std::vector<Form> vector_forms(const Nullspace& basis) {
  std::vector<Form> forms(basis.n);
  for (int i = 0; i < basis.n; ++i) {
    std::string text;
    append_vector_entry(text, basis, i);
    forms[i] = parse_form(text);
  }
  return forms;
}

std::vector<Form> cartan_forms(const Nullspace& basis) {
  std::vector<Form> forms(basis.n * basis.n);
  for (int k = 0; k < basis.n * basis.n; ++k) {
    forms[k] = parse_form(cartan_entry(basis, k / basis.n, k % basis.n));
  }
  return forms;
}

// `entries` is a matrix with as many rows as A.
bool annihilates(const Matrix& a, const std::vector<Form>& entries) {
  const std::size_t columns = entries.size() / a.size();
  for (std::size_t cell = 0; cell < entries.size(); ++cell) {
    for (std::size_t parameter = 0; parameter < entries[0].size(); ++parameter) {
      mpz_class sum;
      for (int k = 0; k < a.size(); ++k) {
        sum += a(cell / columns, k) * entries[k * columns + cell % columns][parameter].get_num();
      }
      if (sum != 0) return false;
    }
  }
  return true;
}

std::vector<Form> printed_forms(const Json& lists) {
  std::vector<Form> forms;
  for (const Json& item : lists) {
    for (const Json& entry : item) forms.push_back(parse_form(entry.get<std::string>()));
  }
  return forms;
}

TEST_CASE("the paper's lists are found, with their flags and solution spaces") {
  const auto lines = test::data_lines("published.jsonl");
  REQUIRE(lines.size() == 43);
  int triples = 0;
  for (const std::string& line : lines) {
    CAPTURE(line);
    const Json printed = Json::parse(line);
    Matrix a(printed["n"].get<int>());
    for (int i = 0; i < a.size(); ++i) {
      for (int j = 0; j < i; ++j) a.set(i, j, printed["matrix"][i][j].get<int>());
    }
    const std::vector<Shade> shades = test::classified_shades(a.size());
    const auto found =
        std::find_if(shades.begin(), shades.end(), [&](const Shade& s) { return s.matrix == a; });
    REQUIRE(found != shades.end());
    CHECK(found->traits.is_shadow);
    CHECK(found->traits.is_essential == printed["essential"].get<bool>());
    if (!printed.contains("x")) continue;
    ++triples;
    CHECK(span_of(printed_forms(printed["x"])) == span_of(vector_forms(found->nullspace)));
    CHECK(span_of(printed_forms(printed["C"])) == span_of(cartan_forms(found->nullspace)));
  }
  CHECK(triples == 26);
}

TEST_CASE("up to size 6, A·x = 0, A·C = 0 and exactly one certificate holds") {
  for (int n = 1; n <= 6; ++n) {
    for (const Shade& shade : test::classified_shades(n)) {
      CAPTURE(encode_key(shade.matrix));
      REQUIRE(annihilates(shade.matrix, vector_forms(shade.nullspace)));
      REQUIRE(annihilates(shade.matrix, cartan_forms(shade.nullspace)));
      const auto obstruction = find_obstruction(shade.matrix, shade.nullspace);
      REQUIRE(shade.witness.has_value() != obstruction.has_value());
      REQUIRE((shade.witness ? is_witness(shade.matrix, *shade.witness)
                             : is_obstruction(shade.matrix, *obstruction)));
    }
  }
}

TEST_CASE("a wrong certificate is refused") {
  const Matrix triangle = decode_key("n3-bdb");
  CHECK(is_witness(triangle, {1, 1, 1}));
  CHECK_FALSE(is_witness(triangle, {1, 1, 2}));
  CHECK_FALSE(is_witness(triangle, {0, 0, 0}));
  CHECK_FALSE(is_obstruction(triangle, {1, 1, 1}));
  CHECK_FALSE(is_obstruction(triangle, {1, 0, 0}));
}

TEST_CASE("Pfaffians, row reduction and big integers give one nullspace and one verdict") {
  std::mt19937 random(3);
  for (int trial = 0; trial < 3300; ++trial) {
    const Matrix a = test::random_tame(2 + trial % 11, random);
    CAPTURE(encode_key(a));
    const Nullspace basis = nullspace_of_tame(a);
    REQUIRE(basis == nullspace_by_reduction(a));
    const Analysis analysis = analyse(BigMatrix(a));
    BigRows rows;
    for (int k = 0; k < basis.nullity; ++k) {
      rows.emplace_back(basis.rows[k].begin(), basis.rows[k].begin() + a.size());
    }
    REQUIRE(analysis.nullspace == rows);
    REQUIRE(analysis.witness.has_value() == find_witness(basis).has_value());
  }
}

TEST_CASE("Markov is essential although it fails PS4, but not beside an isolated vertex") {
  const Traits markov = classify(decode_key("n3-aea"), {}).traits;
  CHECK((markov.is_essential && !markov.ps4));
  const Traits padded = classify(decode_key("n4-acecac"), {}).traits;
  CHECK((padded.is_shadow && !padded.is_essential));
}

TEST_CASE("items 8 and 12 of the paper's size 4 fail PS5, and item 10 does not") {
  CHECK(ps5_violation(decode_key("n4-acdacb")));
  CHECK_FALSE(ps5_violation(decode_key("n4-aceaca")));
  CHECK(ps5_violation(decode_key("n4-acebbb")));
}

TEST_CASE("checked arithmetic throws instead of wrapping") {
  CHECK(checked_multiply(1LL << 31, 1LL << 31) == 1LL << 62);
  CHECK_THROWS_AS(checked_multiply(1LL << 32, 1LL << 31), std::overflow_error);
  CHECK_THROWS_AS(checked_add(1LL << 62, 1LL << 62), std::overflow_error);
}

}  // namespace
}  // namespace shadecat
