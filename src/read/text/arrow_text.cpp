// Quivers written with arrow signs: "1 -> 2", "a, b: u → v", "1 ⇉ 2 <- 3", "• → • → •".

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "read/text/arrow_paths.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

using Kind = ArrowToken::Kind;
using Tokens = std::vector<ArrowToken>;

// A rule, or a comment that heads a potential or another quiver.
bool parts_arrows(const Line& line) {
  if (!without_comment(line.text).empty())
    return is_rule(line.text) && contains_any(line.text, {"--", "=="});
  const std::string_view comment = without_leading(line.text, "#%/ ");
  const bool names_quiver =
      comment.starts_with('Q') && (comment.size() == 1 || !is_letter(comment[1]));
  return !contains(comment, "->") &&
         (names_quiver || names_relation(comment) ||
          is_listed(lower_case(comment.substr(comment.rfind(' ') + 1)), "quiver quiver:"));
}

bool has_arrow(const Tokens& tokens) {
  return any_of(tokens, [](const auto& t) { return t.is(Kind::arrow); });
}

// The words of "a, b, c", "{1 2 3}" or "1, ..., 5"; empty if the tokens are no such list.
Row listed_words(std::span<const ArrowToken> tokens, int line) {
  Row words;
  bool is_range = false;
  for (const ArrowToken& token : tokens) {
    if (token.is(Kind::word)) {
      if (is_range) {
        const auto from = words.empty() ? -1 : parse_natural(words.back().text).value_or(-1);
        const auto to = parse_natural(token.text).value_or(-1);
        if (from < 0 || to <= from || to - from > max_input_size) return {};
        for (auto v = from + 1; v < to; ++v) words.push_back({std::to_string(v), line});
      }
      words.push_back({token.text, line});
      check_size(words.size(), line);
      is_range = false;
    } else if (token.text == "..") {
      is_range = true;
    } else if (!token.is(Kind::separator) && !is_listed(token.text, ". { } [ ] ( )")) {
      return {};
    }
  }
  return is_range ? Row{} : words;
}

// "n = 5", "vertices: 5" or "vertices: a, b, c"
bool declare_vertices(QuiverBuilder& builder, const Line& line, const Tokens& tokens) {
  if (tokens.size() < 3 || !tokens[1].is(Kind::colon) || has_arrow(tokens) ||
      !is_listed(lower_case(tokens[0].text), "n vertices nodes v q_0 q0 q₀")) {
    return false;
  }
  const Row names = listed_words(std::span(tokens).subspan(2), line.number);
  if (names.empty()) refuse_arrow_line(line);
  if (names.size() == 1 && is_number(names[0].text)) {
    builder.count_vertices(names[0]);
  } else {
    builder.list_vertices(names, line.number);
  }
  return true;
}

// Numbers, lower-case letters, capitals and names such as v1, v2, … are each a family.
std::string family_of(std::string name) {
  if (name.size() == 1 && is_letter(name[0])) return name[0] >= 'a' ? "a" : "A";
  const std::size_t stem = name.find_last_not_of("0123456789") + 1;
  return stem < name.size() ? name.erase(stem) + '1' : "";
}

// Whether the word is a product of other names of arrows, perhaps after a coefficient.
bool is_product(std::string_view word, const std::set<std::string>& names) {
  constexpr std::size_t longest = 64;
  if (word.size() > longest) return false;
  std::vector<bool> is_reached(word.size() + 1);
  is_reached[std::min(word.find_first_not_of("0123456789"), word.size())] = true;
  for (std::size_t i = 0; i < word.size(); ++i) {
    for (std::size_t j = i + 1; is_reached[i] && j <= word.size() && j - i < word.size(); ++j) {
      if (names.contains(std::string(word.substr(i, j - i))) || word.substr(i, j - i) == ".")
        is_reached[j] = true;
    }
  }
  return is_reached.back();
}

// "ab", "with the relation a*b - c*d = 0"
bool is_relation(std::span<const ArrowToken> tokens, const ArrowPaths& paths) {
  bool has_path = false;
  for (const ArrowToken& token : tokens) {
    if (!token.is(Kind::word)) {
      if (!token.is(Kind::separator) && !token.is(Kind::colon) &&
          !is_listed(token.text, "* + - ^ ( ) < > · ⋅ ∘ ² ³ ⟨ ⟩"))
        return false;
    } else if (!is_number(token.text) &&
               !is_listed(token.text,
                          "I W with bound by subject to the relation relations potential and")) {
      for (const std::string_view term : split(token.text, '-')) {
        const bool is_path =
            paths.arrow_names.contains(std::string(term)) || is_product(term, paths.arrow_names);
        if (!is_path || paths.vertices.contains(token.text)) return false;
      }
      has_path = true;
    }
  }
  return has_path;
}

// Sorts the lines without an arrow, once all the arrows are known.
class OtherLines {
 public:
  OtherLines(ArrowPaths& paths, int first_arrow, int last_arrow)
      : paths_(paths), first_arrow_(first_arrow), last_arrow_(last_arrow) {
    for (const std::string& vertex : paths.vertices) families_.insert(family_of(vertex));
  }

  void read(const Line& line, const Tokens& tokens) {
    QuiverBuilder& builder = paths_.builder;
    if (declare_vertices(builder, line, tokens)) return;
    const std::string first = lower_case(tokens[0].text);
    const bool is_heading = tokens.size() == 1 || tokens[1].is(Kind::colon);
    if (is_heading && tokens.size() <= 2 && is_listed(first, "arrows edges")) return;
    in_relations_ |= line.number > first_arrow_ && is_heading && names_relation(first);
    if (in_relations_ && line.number < last_arrow_)
      refuse(last_arrow_, "arrows follow the relations; give the arrows first, and each once");
    if ((in_relations_ && !names_operation(line.text)) || is_relation(tokens, paths_)) {
      builder.add_note("The relations were skipped.");
    } else if (!add_vertices(line, tokens)) {
      if (line.number > first_arrow_ || !is_title(line, tokens)) refuse_arrow_line(line);
      if (const auto size = stated_size(line)) builder.count_vertices(*size);
      builder.add_note(fmt::format("The text before line {} was taken for a title.", first_arrow_));
    }
  }

  // A map between other things, such as the arrows, comes out as a component of its own.
  void check_one_quiver(const MatrixInput& quiver) const {
    const auto is_arrow = [&](const std::string& name) {
      return paths_.arrow_names.contains(name);
    };
    for (const std::string& name : paths_.arrow_names) {
      if (name.size() > 1 && is_product(name, paths_.arrow_names))
        refuse(Line{name, last_arrow_},
               "{} may be an arrow or a path; remove it, or give it another name");
    }
    const bool is_uneven =
        families_.size() > 1 || (paths_.named_paths > 0 && paths_.other_paths > 0);
    if (has_several_parts(quiver.arrows) && (is_uneven || any_of(paths_.vertices, is_arrow))) {
      refuse(last_arrow_,
             "some arrows are apart from the others and unlike them, so they may be a map or a "
             "second quiver; remove them, or write all vertices and arrows alike");
    }
  }

 private:
  // Names like those of the other vertices, such as a lone "4". "Q" may be a title, and "v" the
  // head of an arrow that is drawn.
  bool add_vertices(const Line& line, const Tokens& tokens) {
    if (paths_.builder.has_listed_vertices()) return false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const std::string& name = tokens[i].text;
      if (i % 2 == 1 ? tokens[i].is(Kind::separator) : is_like_vertex(name)) continue;
      return false;
    }
    if (tokens[0].text == "Q" && line.number < first_arrow_) refuse_arrow_line(line);
    for (std::size_t i = 0; i < tokens.size(); i += 2) {
      paths_.builder.add_vertex({tokens[i].text, line.number});
      if (!paths_.vertices.contains(tokens[i].text))
        paths_.builder.add_note("A name on a line without arrows was taken for a vertex.");
    }
    return true;
  }

  bool is_like_vertex(const std::string& name) const {
    return paths_.vertices.contains(name) ||
           (!family_of(name).empty() && families_.contains(family_of(name)) && name != "v");
  }

  // Among vertices with names of any sort, one word may be another of them.
  bool is_title(const Line& line, const Tokens& tokens) const {
    const std::string text = lower_case(line.text);
    const auto is_drawn = [](const ArrowToken& token) {
      return token.is(Kind::dot) || (token.is(Kind::other) && token.text.starts_with("\xE2"));
    };
    const auto is_vertex = [&](const ArrowToken& t) {
      return !t.is(Kind::word) || is_like_vertex(t.text);
    };
    if (!is_remark(line.text, Side::before) || any_of(tokens, is_drawn) ||
        all_of(tokens, is_vertex) || (contains_any(text, {"vert", "node"}) && !stated_size(line))) {
      return false;
    }
    return tokens.size() > 1 || !families_.contains("") || is_filler(text);
  }

  ArrowPaths& paths_;
  int first_arrow_;
  int last_arrow_;
  std::set<std::string> families_;
  bool in_relations_ = false;
};

}  // namespace

MatrixInput read_arrow_text(std::string_view text, const char* kind,
                            std::set<std::string> arrow_names) {
  ArrowPaths paths{QuiverBuilder(), {}, std::move(arrow_names)};
  std::vector<Line> prose;  // with the lines of arrows that end in some
  std::vector<Line> others;
  int first_arrow = 0;
  int last_arrow = 0;
  for (const Line& line : uncommented_lines(text)) {
    const Tokens tokens = arrow_tokens(line.text);
    if (has_arrow(tokens)) {
      if (const auto clause = add_paths(paths, line, tokens); !clause.empty()) {
        if (!is_relation(clause, paths)) refuse_arrow_line(line);
        paths.builder.add_note("The relations were skipped.");
        prose.push_back(line);
      }
      if (first_arrow == 0) first_arrow = line.number;
      last_arrow = line.number;
    } else if (!tokens.empty() && !is_rule(line.text)) {
      others.push_back(line);
      prose.push_back(line);
    } else if (contains(line.text, "|")) {
      refuse_arrow_line(line);  // the shaft of an arrow that is drawn
    }
  }
  if (first_arrow == 0) refuse(1, "there is no arrow such as '1 -> 2'");
  for (const Line& line : lines_of(text)) {
    if (first_arrow < line.number && line.number < last_arrow && parts_arrows(line))
      refuse(line, "{} may start a second quiver or the relations; remove it, or what follows it");
  }
  if (paths.first_bold_line != 0) {
    if (!paths.has_plain_arrow)
      refuse(paths.first_bold_line, "'=>' may be one arrow or two; write '->' or '⇉'");
    paths.builder.add_note("'=>' was taken for a double arrow.");
  }
  OtherLines sorter(paths, first_arrow, last_arrow);
  for (const Line& line : others) sorter.read(line, arrow_tokens(line.text));
  MatrixInput quiver = paths.builder.finish(kind);
  sorter.check_one_quiver(quiver);
  quiver.arrow_names = std::move(paths.arrow_names);
  for (const Line& line : prose) check_equations(line, quiver);
  return quiver;
}

int count_arrow_lines(std::string_view text) {
  return static_cast<int>(count_if(uncommented_lines(text), [](const Line& line) {
    return has_arrow(arrow_tokens(line.text)) || contains_any(line.text, {"↓", "↑", "⇒", "↦"});
  }));
}

}  // namespace shadecat::reading
