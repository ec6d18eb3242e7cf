#include "read/core/entries.hpp"

namespace shadecat::reading {
namespace {

// The value is ±whole.fraction · 10^exponent, or a quotient if `is_quotient`.
struct Numeral {
  bool is_negative = false;
  std::string_view whole;
  char point = 0;
  std::string_view fraction;
  std::int64_t exponent = 0;
  bool is_quotient = false;
};

std::optional<Numeral> parse_numeral(std::string_view text) {
  const auto one_of = [&](std::string_view choices) {
    if (text.empty() || choices.find(text.front()) == std::string_view::npos) return '\0';
    return std::exchange(text, text.substr(1)).front();
  };
  const auto digits = [&] { return take_prefix(text, text.find_first_not_of("0123456789")); };
  Numeral numeral;
  one_of("'");  // how a spreadsheet marks a cell as text
  numeral.is_negative = one_of("+-") == '-';
  numeral.whole = digits();
  numeral.point = one_of(".,");
  numeral.fraction = digits();
  if (numeral.whole.empty() && numeral.fraction.empty()) return std::nullopt;
  if (one_of("eE") != 0) {
    const int sign = one_of("+-") == '-' ? -1 : 1;
    const auto magnitude = parse_natural(digits());
    if (!magnitude) return std::nullopt;
    numeral.exponent = sign * std::min<std::int64_t>(*magnitude, 2 * max_input_bytes);
  }
  numeral.is_quotient = one_of("/") != 0;
  if (numeral.is_quotient && digits().empty()) return std::nullopt;
  return text.empty() ? std::optional(numeral) : std::nullopt;
}

bool is_dot(std::string_view text) { return is_listed(text, ". · ⋅"); }

Names texts(std::span<const Cell> cells) { return mapped(cells, &Cell::text); }

Names first_column(Rows rows) {
  return mapped(rows, [](const Row& row) { return row[0].text; });
}

// A sign or a factor before a row is no label of it.
bool is_word(const std::string& name) {
  return !is_entry(name) && name.find_first_not_of("+-*/^=.~'!?<>@ ") != nowhere &&
         !name.starts_with('-');
}

bool are_words(const Names& names) { return all_of(names, is_word); }

// Spreadsheets format such numbers like the entries, so "2.00" and "2E+00" count as 2.
bool count_from(int first, const Names& names) {
  return all_of(names, [&](const std::string& name) { return spells_number(name, first++); });
}

bool are_labels(const Names& names) {
  return (are_words(names) && are_distinct(names)) || count_from(0, names) || count_from(1, names);
}

MatrixInput named(BigMatrix matrix, const Names& names) {
  // R prints "[1,]" beside a matrix without names.
  const bool are_names = !names[0].starts_with('[') && !count_from(1, names) &&
                         none_of(names, [](const auto& s) { return contains(s, "\n"); });
  return {std::move(matrix), "", are_names ? names : Names{}};
}

BigMatrix without_first_column(Rows rows) {
  std::vector<Row> entries;
  for (const Row& row : rows) {
    if (row.size() == 1) refuse(row[0].line, "this row has a label but no entries");
    entries.emplace_back(row.begin() + 1, row.end());
  }
  return square_matrix(entries);
}

// A lone line of 1, 2, 3, … might be entries of a matrix that is not square. It is taken for labels
// only if what remains looks like the matrix of a quiver or like a Cartan matrix.
std::optional<MatrixInput> if_plausible(const BigMatrix& a, const Names& names) {
  if (!are_words(names) && (a.size() < 3 || (!has_zero_diagonal(a) && a != transpose(a))))
    return std::nullopt;
  return named(a, names);
}

std::optional<MatrixInput> read_with_both(const Row& heading, Rows body) {
  const std::size_t n = body.size();
  const bool has_corner = heading.size() == n + 1 && !is_entry(heading[0].text);
  if (n == 0 || (heading.size() != n && !has_corner)) return std::nullopt;
  const Names columns = texts(std::span(heading).last(n));
  const Names rows = first_column(body);
  if (are_distinct(rows) && std::is_permutation(rows.begin(), rows.end(), columns.begin())) {
    if (rows != columns)
      refuse(heading[0].line, "the columns are not in the same order as the rows");
  } else if (!are_labels(rows) || !are_labels(columns)) {
    return std::nullopt;
  } else if (are_words(rows) && std::find_first_of(rows.begin(), rows.end(), columns.begin(),
                                                   columns.end()) != rows.end()) {
    refuse(heading[0].line, "the columns and the rows do not name the same vertices");
  }
  return named(without_first_column(body), !are_words(rows) && are_words(columns) ? columns : rows);
}

std::optional<MatrixInput> read_with_headings(Rows rows) {
  const std::size_t width = rows.back().size();
  if (width > max_input_size + 1) return std::nullopt;
  if (rows.size() == width) return read_with_both(rows[0], rows.subspan(1));
  if (rows.size() + 1 == width) {
    const Names labels = first_column(rows);
    if (!are_labels(labels) || count_from(0, labels)) return std::nullopt;
    return if_plausible(without_first_column(rows), labels);
  }
  if (rows.size() != width + 1) return std::nullopt;
  const Names heading = texts(rows[0]);
  if (width > 1 && heading.size() < std::min<std::size_t>(3, width) &&
      heading == Names(heading.size(), std::to_string(width))) {
    return MatrixInput{square_matrix(rows.subspan(1)), ""};
  }
  if (heading.size() != width || !are_labels(heading)) return std::nullopt;
  return if_plausible(square_matrix(rows.subspan(1)), heading);
}

// Drops a last row and a last column that are called totals, and says whether there was one.
bool drop_totals(std::vector<Row>& rows) {
  if (rows.size() < 2 || rows.back().size() < 2) return false;
  const bool has_row = names_total(rows.back().front());
  const bool has_column = rows[0].size() > 1 && names_total(rows[0].back());
  if (has_row) rows.pop_back();
  for (Row& row : rows) {
    if (has_column && row.size() > 1) row.pop_back();
  }
  return has_row || has_column;
}

}  // namespace

bool is_number(std::string_view text) {
  // Longer than any entry may be; the bound keeps a row of many tokens linear in time.
  constexpr std::size_t longest_scanned = 4 * max_entry_digits(1);
  return parse_numeral(text.substr(0, longest_scanned)).has_value();
}

bool spells_number(std::string_view text, int natural) {
  try {
    return is_number(text) && whole_number({std::string(text)}, max_input_size) == natural;
  } catch (const InputError&) {
    return false;
  }
}

mpz_class whole_number(const Cell& cell, int size) {
  const auto parsed = parse_numeral(cell.text);
  if (!parsed) refuse(cell, "{} is not a number");
  const Numeral& numeral = *parsed;
  if (numeral.is_quotient) refuse(cell, "{} is a fraction; the entries must be whole numbers");
  if ((numeral.point == ',' || cell.among_semicolons) && numeral.fraction.size() == 3 &&
      numeral.exponent == 0 && numeral.whole.find_first_not_of('0') != std::string_view::npos) {
    refuse(cell, "{} is ambiguous: its '{}' may mark decimals or thousands", numeral.point);
  }
  std::string digits = std::string(numeral.whole).append(numeral.fraction);
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return 0;
  const std::int64_t padding = numeral.exponent - std::ssize(numeral.fraction);
  const std::int64_t length = std::ssize(digits) + padding;
  const std::int64_t significant = static_cast<std::int64_t>(digits.find_last_not_of('0')) + 1;
  if (significant > length) refuse(cell, "{} is not a whole number");
  if (length > max_entry_digits(size))
    refuse(cell, "{} has more than {} digits, the limit at size {}", max_entry_digits(size), size);
  if (padding > 0 && significant > 2)
    refuse(cell, "{} may have been rounded; write out all its digits");
  digits.resize(length, '0');
  return mpz_class(numeral.is_negative ? '-' + digits : digits, 10);
}

mpz_class multiplicity(const Cell& cell) {
  // Half the digits of an entry leave room for the sum of many.
  mpz_class count = whole_number(cell, 2 * max_input_size);
  if (count < 0) refuse(cell.line, "a multiplicity cannot be negative; turn the arrow round");
  return count;
}

int bounded(const Cell& cell, int least, int most, std::string_view what) {
  const auto value = parse_natural(cell.text);
  if (!value || *value < least || *value > most)
    refuse(cell, "{1} must be from {2} to {3}, not {0}", what, least, most);
  return static_cast<int>(*value);
}

bool names_total(const Cell& cell) {
  return any_of(words_of(lower_case(cell.text)), [](std::string_view word) {
    return is_listed(word, "total totals sum sums summe suma razem gesamt somme Σ ∑ rowsum colsum");
  });
}

bool is_entry(std::string_view text) { return is_number(text) || is_dot(text); }

BigMatrix square_matrix(Rows rows) {
  const Row& first = rows.front();
  check_size(std::min(rows.size(), first.size()), first.front().line);
  for (const Row& row : rows) {
    for (const Cell& cell : row) {
      if (!is_entry(cell.text)) whole_number(cell, 1);
    }
    if (row.size() != first.size()) {
      refuse(row.front().line, "row {} has {} entr{}, but row 1 has {}", &row - &first + 1,
             row.size(), row.size() == 1 ? "y" : "ies", first.size());
    }
  }
  if (rows.size() != first.size()) {
    refuse(first.front().line, "the matrix is {} by {}, not square{}", rows.size(), first.size(),
           first.size() == 2   ? "; if each row is an arrow, add --arrows"
           : first.size() == 3 ? "; if each row is an arrow, head the columns source, target, count"
                               : "");
  }
  BigMatrix a(static_cast<int>(rows.size()));
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j)
      a(i, j) = is_dot(rows[i][j].text) ? 0 : whole_number(rows[i][j], a.size());
  }
  return a;
}

bool has_zero_diagonal(const BigMatrix& a) {
  for (int i = 0; i < a.size(); ++i) {
    if (a(i, i) != 0) return false;
  }
  return true;
}

std::vector<Row> without_padding(std::vector<Row> rows) {
  std::erase_if(rows, [&](const Row& row) { return all_of(row, is_empty_cell); });
  const auto check_alike = [&](const Cell& a, const Cell& b) {
    if (is_empty_cell(a) != is_empty_cell(b))
      refuse((is_empty_cell(a) ? a : b).line, "a cell is empty; write 0 if that is meant");
  };
  // The first row may be a heading, which has a corner or not; the others must be filled alike.
  for (std::size_t i = 2; i < rows.size(); ++i) {
    const bool is_total = i + 1 == rows.size() && names_total(rows[i][0]);
    for (std::size_t j = 0; j < std::min(rows[i].size() - (is_total ? 1 : 0), rows[1].size()); ++j)
      check_alike(rows[i][j], rows[1][j]);
  }
  bool is_past_corner = false;
  for (std::size_t j = 0; rows.size() > 1 && j < std::min(rows[0].size(), rows[1].size()); ++j) {
    if (is_past_corner) check_alike(rows[0][j], rows[1][j]);
    is_past_corner |= !is_empty_cell(rows[0][j]) || !is_empty_cell(rows[1][j]);
  }
  for (Row& row : rows) std::erase_if(row, is_empty_cell);
  return rows;
}

MatrixInput read_grid(std::vector<Row> rows, std::string kind, int line) {
  rows = without_padding(std::move(rows));
  if (rows.empty()) refuse(line, "the matrix has no entries");
  const bool has_totals = drop_totals(rows);
  std::optional<MatrixInput> input = read_with_headings(rows);
  if (!input && rows.size() > 1 && are_words(texts(rows[0])) && is_entry(rows[1].back().text) &&
      rows[0].size() > 2) {
    refuse(rows[0][0].line,
           "{} headings over {} rows make no square; give each vertex one row and one column, and "
           "nothing else",
           rows[0].size(), rows.size() - 1);
  }
  if (!input) input = MatrixInput{square_matrix(rows), ""};
  input->kind = std::move(kind);
  if (has_totals) input->notes.emplace_back("The totals were left out.");
  return *input;
}

}  // namespace shadecat::reading
