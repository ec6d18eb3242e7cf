#include "read/text/arrow_paths.hpp"

#include "read/core/arrow_fields.hpp"
#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading {
namespace {

using Kind = ArrowToken::Kind;

struct Sign {
  std::string_view spellings;  // the longer first
  int forward;
  int backward;
};

constexpr auto arrow_signs = std::to_array<Sign>({
    {"<---> <--> <->", 1, 1},
    {"<--- <-- <-", 0, 1},
    {"---> --> -> ➔ ➝ ➞ ⭢", 1, 0},
    {"=> ⇉", 2, 0},
    {"⇇", 0, 2},
    {"⇶", 3, 0},
    {"⬱", 0, 3},
});

// The length of the letter or digit at the start, or 0. Beyond ASCII, all but the blocks of signs.
std::size_t letter_length(std::string_view rest) {
  if (rest.empty() || !is_name_character(rest[0])) return 0;
  const auto [code, length] = first_character(rest);
  const bool is_sign = (0xA1 <= code && code <= 0xBF && code != 0xB5) || code == 0xD7 ||
                       code == 0xF7 || (0x2010 <= code && code <= 0x206F && code != 0x2032) ||
                       (0x2190 <= code && code <= 0x2BFF && code != 0x221E) ||
                       (0xE000 <= code && code <= 0xF8FF) || code >= 0x1F000;
  return is_sign ? 0 : length;
}

std::string take_word(std::string_view& rest) {
  std::string word;
  while (!rest.empty()) {
    std::size_t length = letter_length(rest);
    const bool joins = rest[0] == '.' || (rest[0] == '-' && !is_digit(word[0]));
    if (rest[0] == '\'' || (joins && letter_length(rest.substr(1)) > 0)) length = 1;
    if (rest[0] == '{' && word.ends_with('_')) {
      const std::size_t end = rest.find_first_of("}<>{", 1);
      if (end == nowhere || rest[end] != '}') break;
      word += trimmed(rest.substr(1, end - 1));
      rest.remove_prefix(end + 1);
      continue;
    }
    // The name of a module, such as "τ^-1 P" or "P ⊕ S[1]".
    if (length == 0 && is_listed(word, "τ Ω Σ ν")) {
      const std::string_view module = trimmed(without_leading(rest, "^-0123456789"));
      if (!module.empty() && is_capital(module[0])) length = rest.size() - module.size();
    }
    if (length == 0 && (is_capital(word[0]) || is_capital(word.back()))) {
      std::string_view after = trimmed(rest);
      if (skip_prefix(after, "⊕") && letter_length(trimmed(after)) > 0) {
        word += "⊕";
        rest = trimmed(after);
        continue;
      }
      const std::size_t end = rest.find_first_not_of("-0123456789", 1);
      if (end != nowhere && end > 1 && is_listed(std::string{rest[0], rest[end]}, "[] ()"))
        length = end + 1;
    }
    if (length == 0) break;
    word += take_prefix(rest, length);
  }
  return word;
}

// "-a->" or "--a-->", with the arrow's name. A number there might as well count the arrows.
std::optional<ArrowToken> take_named_arrow(std::string_view& rest) {
  const std::size_t start = rest.find_first_not_of('-');
  if (start == 0 || start > 2 || letter_length(rest.substr(start)) == 0 || is_digit(rest[start]))
    return std::nullopt;
  std::string_view tail = rest.substr(start);
  const std::string name = take_word(tail);
  if (!skip_prefix(tail, "->") && !skip_prefix(tail, "-->")) return std::nullopt;
  rest = tail;
  return ArrowToken{Kind::arrow, name, 0, 1, 0};
}

// Takes the first of the words in the list that comes next, and gives it.
std::string_view skip_listed(std::string_view& rest, std::string_view list) {
  for (; !rest.empty() && contains(list, rest[0]); take_prefix(list, 1)) {
    const std::string_view word = take_prefix(list, list.find(' '));
    if (skip_prefix(rest, word)) return word;
  }
  return {};
}

// A dimension vector such as "(1,0,1)" is a vertex where it stands beside an arrow.
std::size_t vector_length(std::string_view rest, bool follows_arrow) {
  const std::size_t end = rest[0] == '(' ? rest.find_first_not_of("0123456789, ", 1) : nowhere;
  if (end == nowhere || rest[end] != ')' || !contains(rest.substr(0, end), ',')) return 0;
  std::string_view after = trimmed(rest.substr(end + 1));
  return follows_arrow || !skip_listed(after, "-> <- ⇉ ⇇").empty() ? end + 1 : 0;
}

ArrowToken take_token(std::string_view& rest, bool follows_arrow) {
  if (const std::size_t length = vector_length(rest, follows_arrow))
    return {Kind::word, rejoined(take_prefix(rest, length), "")};
  for (const Sign& sign : arrow_signs) {
    if (const std::string_view text = skip_listed(rest, sign.spellings); !text.empty())
      return {Kind::arrow, std::string(text), 0, sign.forward, sign.backward};
  }
  if (auto arrow = take_named_arrow(rest)) return *arrow;
  if (const auto dot = skip_listed(rest, "• ∘ ○ ● ◦ ∙"); !dot.empty())
    return {Kind::dot, std::string(dot)};
  if (letter_length(rest) > 0) return {Kind::word, take_word(rest)};
  const std::size_t quote = rest[0] == '"' || rest[0] == '\'' ? rest.find(rest[0], 1) : nowhere;
  if (quote != nowhere) {
    const std::string_view inside = take_prefix(rest, quote + 1).substr(1, quote - 1);
    const bool is_name = !inside.empty() && !contains_any(inside, {"->", "<-", "⇉", "⇇", "..."});
    return {is_name ? Kind::word : Kind::other, std::string(inside)};
  }
  if (skip_prefix(rest, "..")) return {Kind::other, ".."};
  const std::size_t length = rest.starts_with(":=") ? 2 : first_character(rest).length;
  std::string text(take_prefix(rest, length));
  const bool is_stop = text == "." && (rest.empty() || is_space(rest[0]));
  return {is_stop || text == "," || text == ";" ? Kind::separator
          : is_listed(text, ": = :=")           ? Kind::colon
                                                : Kind::other,
          std::move(text)};
}

// v1, v_1 and v₁ may be meant as one vertex or as several.
std::string squashed(std::string name) {
  std::erase(name, '_');
  for (std::size_t at = 0; (at = name.find("\xE2\x82", at)) != nowhere; ++at) {
    const int digit = static_cast<unsigned char>(name[at + 2]) - 0x80;
    if (digit < 10) name.replace(at, 3, 1, static_cast<char>('0' + digit));
  }
  return name;
}

// "a", "β_1", "alpha2" or "e12", but not "Q1", "W" or "potential".
bool is_arrow_name(const std::string& word) {
  const std::string stem = word.substr(0, word.find_first_of("0123456789_'\xE2"));
  if (is_listed(stem, "Q G W I Γ Δ")) return false;
  return character_count(stem) <= 2 ||
         is_listed(lower_case(stem),
                   "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda rho sigma "
                   "tau phi chi psi omega arrow arr edge loop loops out down left right");
}

// Capitals and other words name arrows only if every arrow has a name; else they may be titles.
bool is_doubtful_name(const std::string& word) {
  return word != lower_case(word) || !is_arrow_name(word);
}

bool may_name_arrow(const std::string& word) {
  return is_arrow_name(word) ||
         (word == lower_case(word) && !is_filler(word) && !names_operation(word) &&
          !names_relation(word) &&
          !contains_any(word, {"quiver", "graph", "before", "after", "old", "new", "orig", "result",
                               "zero", "path", "cycle"}));
}

class LineParser {
 public:
  LineParser(ArrowPaths& paths, const Line& line, std::span<const ArrowToken> tokens)
      : paths_(paths), line_(line), rest_(tokens) {}

  std::span<const ArrowToken> parse() {
    const bool is_item = skip_list_marker();
    std::string heading;  // a name that starts the line, if it is the only one in it
    int count = 0;
    bool follows_and = false;
    const bool is_first = paths_before() == 0;
    while (!rest_.empty() && !starts_clause()) {
      if (next_is(Kind::separator) || (rest_[0].text == "and" && !next_is(Kind::arrow, 1))) {
        follows_and = take().text == "and";
      } else {
        const std::size_t known = paths_.vertices.size();
        const Names names = take_names();
        const int signs = parse_path(names);
        count_path(names, signs);
        if (follows_and && signs > 1 && known == paths_.vertices.size())
          refuse_path("what follows 'and'");
        if (is_item) paths_.item_signs += signs;
        if (++count == 1 || !names.empty()) heading = count == 1 && !names.empty() ? names[0] : "";
      }
    }
    if (count > 1 && !heading.empty() && !is_first) check_title(heading);
    paths_.has_named_quiver |= count > 1 && !heading.empty();
    if (is_item && ++paths_.items > 1 && paths_.item_signs > paths_.items) refuse_path("this item");
    return rest_;
  }

 private:
  bool next_is(Kind kind, std::size_t ahead = 0) const {
    return ahead < rest_.size() && rest_[ahead].is(kind);
  }

  bool starts_clause() const {
    return is_listed(rest_[0].text, "with bound subject") &&
           none_of(rest_, [](const ArrowToken& token) { return token.is(Kind::arrow); });
  }

  const ArrowToken& take() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  // "- ", "• ", "1. " or "a) ". Says whether it numbers the line.
  bool skip_list_marker() {
    const std::size_t length = is_listed(rest_[0].text, "- * •")                     ? 1
                               : rest_.size() > 1 && is_listed(rest_[1].text, ". )") ? 2
                                                                                     : 0;
    if (length == 0 || !next_is(Kind::word, length) || rest_[length].space_before == 0)
      return false;
    rest_ = rest_.subspan(length);
    return length == 2;
  }

  [[noreturn]] void refuse_path(std::string_view what) const {
    refuse(line_.number,
           "{} may be a second quiver, a relation or a potential; give the arrows of one quiver, "
           "each once, and name them as in 'a: 1 -> 2'",
           what);
  }

  int paths_before() const { return paths_.named_paths + paths_.other_paths; }

  // A title stands before all the arrows.
  void check_title(const std::string& title) {
    if (paths_before() > 0 || names_relation(title) || title.starts_with("W "))
      refuse_path("what follows " + quoted_excerpt(trimmed(title)));
    if (names_operation(title) || !is_harmless_prose(title, Side::before)) refuse_prose(line_);
    if (const auto size = stated_size({title, line_.number})) paths_.builder.count_vertices(*size);
  }

  void count_path(const Names& names, int signs) {
    const bool is_named = !names.empty() && signs == 1;
    if (!names.empty() && !is_named) check_title(names[0] + ' ');
    // Where no arrow has a name, these are more likely those of a relation or a permutation.
    if (is_named && paths_.named_paths == 0 && paths_.other_paths > 0 &&
        is_listed(without_trailing(names[0], "_0123456789"), "f r w rho ρ sigma σ tau τ nu ν"))
      check_title(names[0]);
    paths_.has_doubtful_names |=
        is_named && paths_before() > 0 && (paths_.has_named_quiver || is_doubtful_name(names[0]));
    paths_.has_named_quiver |= !names.empty() && !is_named;
    for (const std::string& name : names) {
      const auto number = parse_natural(name);
      if (number && number != paths_before() && number != paths_before() + 1)
        refuse_arrow_line(line_);
      if (is_named && !number) paths_.arrow_names.insert(name);
    }
    ++(is_named ? paths_.named_paths : paths_.other_paths);
    if (paths_.has_doubtful_names && paths_.other_paths > 0) refuse_path("this line");
  }

  // "a:" or "a, b:", perhaps after a title such as "My quiver:".
  Names take_names() {
    Names names;
    for (;;) {
      const auto end = find_if(rest_, [](const ArrowToken& token) {
        return !token.is(Kind::word) && token.text != ",";
      });
      if (end == rest_.begin() || end == rest_.end() || !end->is(Kind::colon)) break;
      if (!names.empty()) check_title(names[0] + ' ');
      names.clear();
      if (is_listed(lower_case(rest_[0].text), "arrow edge") && next_is(Kind::word, 1)) take();
      std::string title;
      bool are_names = true;
      for (const ArrowToken& token : std::span(rest_.begin(), end)) {
        are_names &= token.is(Kind::word) == ((&token - rest_.data()) % 2 == 0);
        if (token.is(Kind::word)) names.push_back(token.text);
        title += token.text + ' ';
      }
      // "1 -> 2, 3, a: 2 -> 3" does not name a double arrow.
      const bool is_list = contains(title, ",");
      if (is_list && (is_number(rest_[0].text) || paths_.vertices.contains(rest_[0].text) ||
                      !end[-1].is(Kind::word) || !are_names || !all_of(names, is_arrow_name)))
        refuse_arrow_line(line_);
      if (!are_names || !all_of(names, may_name_arrow)) {
        check_title(title);
        names.clear();
      }
      rest_ = {end + 1, rest_.end()};
    }
    skip_lead();
    return names;
  }

  // "Let Q be the quiver" is a title too. Before later paths, only fillers may stand.
  void skip_lead() {
    std::string title;
    bool are_fillers = true;
    const auto words = rest_;
    for (std::size_t k = 0;
         k + 1 < words.size() && words[k].is(Kind::word) && words[k + 1].is_vertex(); ++k) {
      const bool leads = words[k].text.size() > 1 && is_filler(words[k].text);
      title += words[k].text + ' ';
      are_fillers &= leads && words[k].text != "quiver";
      if (!leads || (!are_fillers && (k + 2 == words.size() || !words[k + 2].is(Kind::arrow))))
        continue;
      if (!are_fillers) check_title(title);
      rest_ = words.subspan(k + 1);
    }
  }

  Cell take_vertex() {
    if (rest_.empty() || !rest_[0].is_vertex()) {
      if (!rest_.empty() && is_listed(rest_[0].text, ".. ⋯ · ⋅"))
        refuse(line_.number, "dots leave a part of the quiver out; write every arrow");
      refuse_arrow_line(line_);
    }
    const ArrowToken& token = take();
    if (token.is(Kind::dot)) {
      // Only their places in a picture could say which dots of two paths are the same.
      if (paths_.dots > 0 && !path_has_dot_)
        refuse(line_.number, "vertices without names must all lie on one path; number them");
      path_has_dot_ = true;
      return {token.text + std::to_string(++paths_.dots), line_.number};
    }
    if (is_listed(token.text, "etc dots cdots ldots"))
      refuse(Line{token.text, line_.number},
             "{} leaves a part of the quiver out; write every arrow");
    if (paths_.vertices.insert(token.text).second)
      paths_.builder.check_spelling(squashed(token.text), {token.text, line_.number});
    return {token.text, line_.number};
  }

  // Counts its signs. Under a doubtful name, a double sign is two, as it may be a quiver.
  int parse_path(const Names& given) {
    const std::ptrdiff_t names = std::ssize(given);
    int drawn_in_path = 0;
    path_has_dot_ = false;
    Cell from = take_vertex();
    paths_.builder.add_vertex(from);
    // "1 -> 2, 3" may be two arrows, a triple arrow, or an arrow and a vertex.
    if (!next_is(Kind::arrow)) refuse_arrow_line(line_);
    bool is_tight = false;
    int count = 0;
    bool is_new = false;
    std::string vertices = from.text;
    std::string signs;
    while (next_is(Kind::arrow)) {
      const ArrowToken& sign = take();
      is_tight = sign.space_before == 0 && !rest_.empty() && rest_[0].space_before == 0;
      const Cell to = take_vertex();
      const int drawn = sign.forward + sign.backward;
      if (names > 1 && (next_is(Kind::arrow) || (drawn != 1 && drawn != names)))
        refuse(line_.number,
               "cannot tell which arrows the names belong to; give each its own line");
      if (is_letter(sign.text[0]) && may_count_arrows(sign.text, paths_.arrow_names))
        refuse_label({sign.text, line_.number});
      drawn_in_path += drawn;
      if (is_listed(to.text, "o O") && to.text == from.text)
        refuse(line_.number, "'o' may be one vertex or several; number the vertices");
      const std::ptrdiff_t each = names > 1 && drawn == 1 ? names : 1;
      if (sign.forward > 0) paths_.builder.add_arrow(from, to, sign.forward * each);
      if (sign.backward > 0) paths_.builder.add_arrow(to, from, sign.backward * each);
      if (is_name_character(sign.text[0])) paths_.arrow_names.insert(sign.text);
      if (sign.text == "=>" && paths_.first_bold_line == 0) paths_.first_bold_line = line_.number;
      paths_.has_plain_arrow |= sign.text == "->";
      is_new |= sign.forward > 0 && paths_.arrows.emplace(from.text, to.text).second;
      is_new |= sign.backward > 0 && paths_.arrows.emplace(to.text, from.text).second;
      vertices += ' ' + to.text;
      signs += sign.forward > 0 ? '>' : '<';
      ++count;
      from = to;
    }
    // A long path may be repeated as it is, to double its arrows.
    if (count > 1) {
      const auto [earlier, is_first] = paths_.signs.emplace(vertices, signs);
      if (is_first ? !is_new : earlier->second != signs)
        refuse_path("a path along arrows that are given already");
    }
    // Spaces alone part two paths only if they are wider than those within them.
    if (!rest_.empty() && !next_is(Kind::separator) && rest_[0].text != "and" && !starts_clause() &&
        rest_[0].space_before < (is_tight ? 1 : 2)) {
      refuse_arrow_line(line_);
    }
    return names == 1 && is_doubtful_name(given[0]) ? drawn_in_path : count;
  }

  ArrowPaths& paths_;
  const Line& line_;
  std::span<const ArrowToken> rest_;
  bool path_has_dot_ = false;
};

}  // namespace

std::vector<ArrowToken> arrow_tokens(std::string_view line) {
  std::vector<ArrowToken> tokens;
  int space = 0;
  for (std::string_view rest = line; !rest.empty();) {
    if (is_space(rest[0]) || rest[0] == '$') {
      space += rest[0] == '\t' ? 2 : 1;
      rest.remove_prefix(1);
    } else {
      tokens.push_back(take_token(rest, !tokens.empty() && tokens.back().is(Kind::arrow)));
      tokens.back().space_before = std::exchange(space, 0);
    }
  }
  return tokens;
}

std::span<const ArrowToken> add_paths(ArrowPaths& paths, const Line& line,
                                      std::span<const ArrowToken> tokens) {
  return LineParser(paths, line, tokens).parse();
}

void refuse_arrow_line(const Line& line) {
  refuse(line,
         "{} is not an arrow such as '1 -> 2'; repeat a multiple arrow, and start a remark with #");
}

}  // namespace shadecat::reading
