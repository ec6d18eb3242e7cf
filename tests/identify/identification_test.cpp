#include "identify/identification.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "report/export.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::json;

Json answer(const std::string& input, std::optional<std::string_view> cartan = {}) {
  return Json::parse(identification_json(identify({input, false, cartan}, nullptr)));
}

template <typename Entry>
Json matrix_json(int n, Entry entry) {
  Json rows = Json::array();
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) rows[i][j] = entry(i, j);
  }
  return rows;
}

mpz_class number_of(const Json& value) {
  return mpz_class(value.is_string() ? value.get<std::string>() : value.dump());
}

BigVector times(const Json& matrix, const Json& vector) {
  BigVector product(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < matrix.size(); ++j) {
      product[i] += number_of(matrix[i][j]) * number_of(vector[j]);
    }
  }
  return product;
}

// In the user's own numbering.
bool certificates_hold(const Json& found) {
  const Json& a = found["matrix"];
  const BigVector zero(a.size());
  for (const Json& row : found["nullspace"]) {
    if (times(a, row) != zero) return false;
  }
  if (const Json& x = found["witness"]; !x.is_null()) {
    return times(a, x) == zero &&
           std::all_of(x.begin(), x.end(), [](const Json& e) { return number_of(e) > 0; });
  }
  const BigVector product = times(a, found["obstruction"]);
  return product != zero && *std::min_element(product.begin(), product.end()) >= 0;
}

TEST_CASE("every sample file is the same quiver") {
  const Json matrix =
      Json::parse("[[0,-1,1,0,-1],[1,0,-1,1,1],[-1,1,0,-1,0],[0,-1,1,0,-1],[1,-1,0,1,0]]");
  int files = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(SHADECAT_SOURCE_DIR "/tests/data/inputs")) {
    const std::string name = file.path().filename();
    CAPTURE(name);
    const Json found = answer(test::read_file("tests/data/inputs/" + name));
    CHECK(found["label"] == "S5.83");
    CHECK(found["matrix"] == matrix);
    CHECK(found["paper_item"] == 18);
    ++files;
  }
  CHECK(files == 18);
}

TEST_CASE("known algebras get their keys, and only their own Cartan matrices pass") {
  const auto lines = test::data_lines("algebras.jsonl");
  REQUIRE(lines.size() == 8);
  for (const std::string& line : lines) {
    CAPTURE(line);
    const Json algebra = Json::parse(line);
    const std::string quiver = Json{{"n", algebra["n"]}, {"arrows", algebra["arrows"]}}.dump();
    Json cartan = algebra["cartan"];
    const Json found = answer(quiver, cartan.dump());
    for (const char* field : {"key", "label", "is_essential"})
      CHECK(found[field] == algebra[field]);
    CHECK(found["cartan_ok"] == true);
    cartan[0][1] = cartan[0][1].get<int>() + 1;
    CHECK(answer(quiver, cartan.dump())["cartan_ok"] == false);
  }
}

TEST_CASE("a Cartan matrix must be natural, without a zero column, and solve A·C = 0") {
  const std::string triangle = "1 -> 2 -> 3 -> 1";
  CHECK(answer(triangle, "3 3 3\n3 3 3\n3 3 3")["cartan_parameters"] == Json{3});
  for (const char* wrong :
       {"-1 -1 -1\n-1 -1 -1\n-1 -1 -1", "0 0 0\n0 0 0\n0 0 0", "1 2 1\n2 1 1\n1 1 1", "1 1\n1 1"}) {
    CHECK(answer(triangle, wrong)["cartan_ok"] == false);
  }
}

TEST_CASE("a relabelled shade gets its key, label and flags, and the way back") {
  std::mt19937 random(5);
  for (int n = 1; n <= 6; ++n) {
    for (const Shade& shade : test::classified_shades(n)) {
      const Json given = matrix_json(n, test::shuffled(shade.matrix, random));
      const Json found = answer(given.dump());
      CAPTURE(found);
      REQUIRE(found["key"] == encode_key(shade.matrix));
      REQUIRE(found["label"] == format_label({n, *shade.position}));
      REQUIRE(found["is_shadow"] == shade.traits.is_shadow);
      REQUIRE(found["is_essential"] == shade.traits.is_essential);
      REQUIRE(found["conditions"]["ps4"] == shade.traits.ps4);
      REQUIRE(found["conditions"]["ps5"] == shade.traits.ps5);
      REQUIRE(certificates_hold(found));
      const auto place = [&](int i) { return found["permutation"][i].get<int>() - 1; };
      REQUIRE(matrix_json(n, shade.matrix) == matrix_json(n, [&](int i, int j) {
                return found["sign"].get<int>() * given[place(i)][place(j)].get<int>();
              }));
    }
  }
}

TEST_CASE("the paper's items get their numbers") {
  for (const std::string& line : test::data_lines("published.jsonl")) {
    const Json printed = Json::parse(line);
    CHECK(answer(printed["matrix"].dump())["paper_item"] == printed["item"]);
  }
}

TEST_CASE("every export of a shade is read back") {
  for (int n = 1; n <= 5; ++n) {
    for (const Shade& shade : test::classified_shades(n)) {
      if (n == 5 && *shade.position % 10 != 3) continue;
      for (const ExportFormat& format : export_formats()) {
        const std::string text = format.writer.single(shade, {});
        CAPTURE(text);
        CHECK(answer(text)["matrix"] == matrix_json(n, shade.matrix));
      }
    }
  }
}

TEST_CASE("large and wild matrices are analysed exactly") {
  std::mt19937 random(6);
  for (const int n : {17, 40, 63}) {
    Json given = matrix_json(n, [](int, int) { return 0; });
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < i; ++j) {
        const int entry = static_cast<int>(random() % 19) - 9;
        given[i][j] = entry;
        given[j][i] = -entry;
      }
    }
    const Json found = answer(given.dump());
    CHECK(found["key"].is_null());
    CHECK(found["conditions"]["t1"] == false);
    CHECK(found["nullspace"].size() == n % 2);
    CHECK(certificates_hold(found));
    if (n == 63) CHECK(found["nullspace"][0][0].is_string());
  }
  const Json cycle = answer(matrix_json(64, [](int i, int j) {
                              return 3 * (((i + 1) % 64 == j) - ((j + 1) % 64 == i));
                            }).dump());
  CHECK(cycle["conditions"]["ps3"] == true);
  CHECK(cycle["is_shade"] == false);
  CHECK(certificates_hold(cycle));
}

}  // namespace
}  // namespace shadecat
