#include <doctest/doctest.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "read/batch/read_batch.hpp"
#include "read/readings.hpp"
#include "support/fixtures.hpp"

namespace shadecat {
namespace {

// What a text gives with the option --each or --dashed=KIND, or with none.
MatrixInput read_with(const std::string& text, const std::string& option) {
  ReadOptions options;
  if (option.starts_with("--dashed="))
    options.dashed = parse_dashed(option.substr(option.find('=') + 1));
  if (option != "--each") return read_matrix(text, options);
  std::vector<BatchItem> items;
  read_batch(text_source(text), options, [&](const BatchItem& item) { items.push_back(item); });
  REQUIRE(items.size() == 1);
  if (!items[0].input) throw InputError(items[0].error);
  return items[0].input.value();
}

std::string outcome(const std::string& text, const std::string& option,
                    std::string (*spell)(const MatrixInput&)) {
  try {
    return spell(read_with(text, option));
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

void check_samples(const std::string& folder, std::size_t count,
                   const std::set<std::string>& unread) {
  const auto lines = test::data_lines(folder + "/expected.jsonl");
  REQUIRE(lines.size() == count);
  for (const std::string& line : lines) {
    const auto sample = nlohmann::json::parse(line);
    const std::string file = sample["file"];
    const std::string result =
        outcome(test::read_file("tests/data/" + folder + "/" + file),
                sample.contains("args") ? sample["args"][0].get<std::string>() : "",
                [](const MatrixInput& input) { return test::rows_text(input.matrix); });
    CAPTURE(file);
    CAPTURE(result);
    if (sample["matrix"] == "refuse" || unread.contains(file)) {
      CHECK((sample["matrix"] == "refuse" || sample.value("clear_refusal_also_fine", false)));
      CHECK(result.starts_with("refused: "));
      CHECK(result.find(", line ") != std::string::npos);
    } else {
      BigMatrix expected(static_cast<int>(sample["matrix"].size()));
      for (int i = 0; i < expected.size(); ++i) {
        for (int j = 0; j < expected.size(); ++j)
          expected(i, j) = sample["matrix"][i][j].get<int>();
      }
      CHECK(result == test::rows_text(expected));
    }
  }
}

TEST_CASE("the samples are read exactly, or refused where that is right") {
  check_samples("harder-inputs", 61, {"graphml-gml.txt"});
  check_samples("in-context-inputs", 28, {"path-after-arrows.txt", "permutation-after-arrows.txt"});
}

TEST_CASE("so are further inputs of each kind") {
  const std::string all = test::read_file("tests/data/further-inputs.txt");
  const std::string mark = "\n=== ";
  std::map<std::string, int> counts;
  for (std::size_t at = all.find(mark); at != std::string::npos;) {
    const std::size_t next = all.find(mark, at + 1);
    std::istringstream sample(all.substr(at + mark.size(), next - at - mark.size()));
    std::string kind;
    std::string option;
    std::string expected;
    std::string text;
    sample >> kind >> option;
    if (option != "|") sample.ignore(2);
    std::getline(sample >> std::ws, expected);
    std::getline(sample, text, '\0');
    const std::string result = outcome(text, option, test::spelt);
    const std::string refused = "refused: ";
    CAPTURE(text);
    CAPTURE(result);
    CAPTURE(expected);
    CHECK((expected.starts_with(refused)
               ? result.starts_with(refused) &&
                     result.find(expected.substr(refused.size())) != std::string::npos
               : result == expected));
    ++counts[kind];
    at = next;
  }
  for (const std::string& line : test::data_lines("in-context-inputs/expected.jsonl")) {
    const std::string file = nlohmann::json::parse(line)["file"];
    CAPTURE(file);
    CHECK(counts[file.substr(0, file.find('.'))] >= 2);
  }
}

TEST_CASE("every example in the table of notations is the triangle") {
  const std::string page = test::read_file("docs/notations.md");
  const std::size_t start = page.find("| notation | example |");
  REQUIRE(start != std::string::npos);
  std::istringstream table(page.substr(start, page.find("\n\n", start) - start));
  int examples = 0;
  for (std::string row; std::getline(table, row);) {
    if (!row.ends_with("` |")) continue;
    row.resize(row.size() - 3);
    std::string text = row.substr(row.rfind('`') + 1);
    const std::string line_end = " ⏎ ";
    for (std::size_t at = 0; (at = text.find(line_end)) != std::string::npos;)
      text.replace(at, line_end.size(), "\n");
    test::check_readings("0 1 -1;-1 0 1;1 -1 0", {text});
    ++examples;
  }
  CHECK(examples > 30);
}

}  // namespace
}  // namespace shadecat
