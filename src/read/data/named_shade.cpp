// Input that this program wrote for people: a key, a label, a picture, or a shade shown as text.

#include "read/core/entries.hpp"
#include "read/core/quiver_builder.hpp"
#include "read/core/remarks.hpp"
#include "read/data/formats.hpp"
#include "structure/gabriel/key.hpp"

namespace shadecat::reading {
namespace {

bool is_key(std::string_view word) {
  const std::size_t dash = word.find('-');
  if (!word.starts_with('n') || dash == nowhere || word[1] == '0') return false;
  const auto n = parse_natural(word.substr(1, dash - 1));
  const std::string_view letters = word.substr(dash + 1, word.find('-', dash + 1) - dash - 1);
  return n && *n <= max_key_size && std::ssize(letters) == *n * (*n - 1) / 2 &&
         letters.find_first_not_of("abcde") == nowhere;
}

std::set<std::string_view> keys_in(std::string_view text) {
  const auto belongs = [](char c) { return is_name_character(c) || c == '-'; };
  std::set<std::string_view> keys;
  for (const auto* start = text.begin(); start != text.end();) {
    const auto* end = std::find_if_not(start, text.end(), belongs);
    if (is_key({start, end})) keys.emplace(start, end);
    start = std::find_if(end, text.end(), belongs);
  }
  // A candidate's record also has the key of its shadow.
  if (any_of(keys, is_gabriel_key)) std::erase_if(keys, std::not_fn(is_gabriel_key));
  return keys;
}

// A name stands for its quiver, whatever the options say of matrices.
MatrixInput named_quiver(MatrixInput input, bool counts_arrows) {
  input = counts_arrows ? cancel_arrow_counts(input, 1) : finished(input, {}, 1);
  input.is_quiver = input.is_named = true;
  return input;
}

bool starts_matrix(const Line& line) {
  return line.text.starts_with("A = [") || line.text.starts_with("R = [");
}

// A report has the verdicts on a shade's matrix A, or the shadow of a candidate's matrix R.
bool is_report_on(const Line& matrix, const std::vector<Line>& lines) {
  const std::string_view mark = matrix.text[0] == 'A' ? "PS1 " : "Shadow       n";
  return any_of(lines, [&](const Line& line) { return line.text.starts_with(mark); });
}

}  // namespace

MatrixInput read_key(std::string_view key, const char* kind) {
  if (is_gabriel_key(key)) return named_quiver({BigMatrix(decode_gabriel_key(key)), kind}, true);
  return named_quiver({BigMatrix(decode_key(key)), kind}, false);
}

std::optional<MatrixInput> read_name(std::string_view text, const ReadOptions& options) {
  std::vector<Line> lines = lines_of(text);
  std::erase_if(lines, [](const Line& line) {
    return without_comment(line.text).find_first_not_of(",; \t") == nowhere;
  });
  if (lines.size() != 1) return std::nullopt;
  std::string_view name = without_comment(lines[0].text);
  name = without_trailing(without_leading(name, "\"',;$ \t"), "\"',;.$ \t");
  if (looks_like_key(name) && words_of(name).size() == 1) return read_key(name, "a key");
  const auto label = parse_label(name);
  if (!label) return std::nullopt;
  if (!options.key_of) refuse(lines[0].number, "a label cannot be looked up here; give the key");
  return read_key(options.key_of(*label), "a label");
}

MatrixInput read_svg(std::string_view text) {
  const std::size_t title = text.find("<title>");
  const std::size_t end = text.find("</title>");
  const auto keys = title < end && contains(text, R"(class="quiver")")
                        ? keys_in(text.substr(title, end - title))
                        : std::set<std::string_view>{};
  if (keys.size() != 1 || text.find("<svg") != text.rfind("<svg") ||
      !trimmed(text).ends_with("</svg>")) {
    refuse(1, "only one whole picture that shadecat drew can be read; give the quiver's arrows");
  }
  return read_key(*keys.begin(), "a picture with its key");
}

bool looks_like_triple(std::string_view text) {
  if (!contains_any(text, {"A = [", "R = ["})) return false;
  const std::vector<Line> lines = lines_of(text);
  const auto start = find_if(lines, starts_matrix);
  if (start == lines.end()) return false;
  const bool is_triple = start->text[0] == 'A' && contains(start->text, " x = [");
  return (is_triple || is_report_on(*start, lines)) &&
         start->text.substr(0, start->text.find(']')).find_first_of(",;[", 5) == nowhere;
}

MatrixInput read_triple(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  auto first = find_if(lines, starts_matrix);
  const auto second = std::find_if(first + 1, lines.end(), starts_matrix);
  if (second != lines.end()) refuse_second(second->number, "matrix");
  // The verdicts and figures of a report follow from the matrix.
  const bool is_report = is_report_on(*first, lines);
  const bool counts_arrows = first->text[0] == 'R';
  auto last = first;
  const auto is_row = [](const Line& line, int number) {
    return line.number == number && line.text.starts_with('[');
  };
  while (first != lines.begin() && is_row(first[-1], first->number - 1)) --first;
  while (last + 1 != lines.end() && is_row(last[1], last->number + 1)) ++last;
  std::vector<Row> rows;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (line < first || line > last) {
      if (!is_report && !line->text.starts_with('[') && !line->text.starts_with("C = ["))
        check_remark(*line, line < first ? Side::before : Side::after);
      continue;
    }
    const std::string_view rest = line->text.substr(line->text.find('[') + 1);
    const Row& row = rows.emplace_back(word_cells({rest.substr(0, rest.find(']')), line->number}));
    const std::string_view beside = trimmed(rest.substr(rest.find(']') + 1));
    if (row.empty() || !(beside.empty() || contains("[xC", beside.substr(0, 1))))
      refuse(*line, "{} is not a row in brackets");
  }
  if (counts_arrows) return named_quiver({square_matrix(rows), "a candidate as text"}, true);
  return {square_matrix(rows), "a shade as text"};
}

void check_single_key(std::string_view text) {
  const auto keys = keys_in(text);
  if (keys.size() < 2) return;
  throw InputError(
      "the input holds {} {}, but identify takes one; add --each, or give a key such as {}",
      with_commas(std::ssize(keys)), is_gabriel_key(*keys.begin()) ? "candidates" : "shades",
      *keys.begin());
}

}  // namespace shadecat::reading
