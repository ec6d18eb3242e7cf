//   pattern = ["full"] (quiver | term) {"," term} {"unless" term {"," term}}
//           | "exactly" quiver
//   term    = name arrow name {arrow name}
//           | ("in" | "out") "(" name ")" ("=" number ["-" number] | ">=" number | "<=" number)
//           | "vertex" "(" name ")"
//   arrow   = "->" | "=>" | "<-"
//   quiver  = key | label
#include "structure/pattern/parse.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "math/analysis.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/pattern/tokens.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Kind = PatternToken::Kind;

bool is_arrow(const PatternToken& token) {
  return token.kind == Kind::arrow || token.kind == Kind::double_arrow ||
         token.kind == Kind::back_arrow;
}

bool names_quiver(const PatternToken& token) {
  return token.kind == Kind::key || token.kind == Kind::label;
}

// For signs that people reach for and the language lacks.
std::string_view hint_for(const PatternToken& token) {
  if (token.is("<=") || token.is(">=") || token.is("<") || token.is(">")) {
    return "; arrows are ->, => and <-, and a degree is bounded as in out(a) >= 3 or in(a) <= 1";
  }
  if (token.is(":")) return "; a rule with a name belongs in a rule file";
  if (token.is(";") || token.is("and") || token.is("&")) return "; commas separate terms";
  if (names_quiver(token)) return "; a key or a label can only open a pattern";
  if (!token.text.empty() && (token.text[0] & 0x80) != 0) {
    return "; names are made of a-z, A-Z, digits, _ and '";
  }
  return "";
}

class Parser {
 public:
  Parser(std::string_view text, int line, int column, const PatternContext& context)
      : context_(context), lexer_(text, line, column), token_(lexer_.next()) {
    terms_.is_gabriel = context.is_gabriel;
  }

  Pattern parse() && {
    if (token_.kind == Kind::end) refuse(token_, "the pattern is empty; try 'a -> b -> c -> a'");
    if (token_.is("exactly") && !is_arrow(peek())) return parse_exactly();
    if (token_.is("full") && !is_arrow(peek())) {
      terms_.is_full = true;
      take();
    }
    if (names_quiver(token_)) {
      read_quiver();
    } else {
      read_term(terms_.match);
    }
    while (take_if(",")) read_term(terms_.match);
    while (token_.is("unless")) read_unless();
    if (token_.kind != Kind::end) refuse_token("a comma, 'unless' or the end of the pattern");
    return {std::move(text_), std::move(terms_)};
  }

 private:
  Pattern parse_exactly() {
    terms_.is_full = terms_.is_whole = true;
    take();
    if (!names_quiver(token_)) refuse_token("a key or a label after 'exactly'");
    read_quiver();
    if (token_.kind != Kind::end) refuse_token("the end of a pattern that names one quiver");
    return {std::move(text_), std::move(terms_)};
  }

  [[noreturn]] void refuse(const PatternToken& where, std::string_view cause) const {
    throw PatternError(context_.source, where.line, where.column, cause);
  }

  [[noreturn]] void refuse_token(std::string_view expected) const {
    if (token_.kind == Kind::end) {
      refuse(token_, fmt::format("expected {}, but the pattern ends", expected));
    }
    refuse(token_, fmt::format("expected {}, not {}{}", expected, quoted_excerpt(token_.text),
                               hint_for(token_)));
  }

  PatternToken peek() const { return PatternLexer(lexer_).next(); }

  // Moves on, and records the token as `spelling`.
  PatternToken take(std::string_view spelling) {
    if (token_.follows_space && !text_.empty()) text_ += ' ';
    text_ += spelling;
    if (std::ssize(text_) > max_pattern_length) {
      refuse(token_, fmt::format("a pattern has at most {} characters", max_pattern_length));
    }
    return std::exchange(token_, lexer_.next());
  }

  PatternToken take() { return take(token_.text); }

  bool take_if(std::string_view spelling) {
    if (!token_.is(spelling)) return false;
    take();
    return true;
  }

  void expect(std::string_view spelling) {
    if (!take_if(spelling)) refuse_token(fmt::format("'{}'", spelling));
  }

  void count_term(const PatternToken& where) {
    if (++term_count_ > max_pattern_terms) {
      refuse(where, fmt::format("a pattern has at most {} terms", max_pattern_terms));
    }
  }

  std::string key_of_label() const {
    const auto label = parse_label(token_.text);
    if (!label) refuse(token_, quoted_excerpt(token_.text) + " is not a label, such as S3.3");
    if (!context_.key_of) refuse(token_, "a label cannot be looked up here; give the key");
    return context_.key_of(*label);
  }

  void read_quiver() {
    const bool is_key = token_.kind == Kind::key;
    const bool is_candidate =
        is_key ? is_gabriel_key(token_.text) : std::toupper(token_.text[0]) == 'Q';
    if (is_candidate && !context_.is_gabriel) {
      refuse(token_,
             quoted_excerpt(token_.text) +
                 " names a candidate, but the question is about shades; ask with --gabriel");
    }
    const std::string key = is_key ? std::string(token_.text) : key_of_label();
    ArrowMatrix r;
    try {
      r = quiver_of_key(key);
    } catch (const InputError& error) {
      refuse(token_, error.what());
    }
    for (int i = 0; i < r.size(); ++i) {
      terms_.match.names.push_back(std::to_string(i + 1));
      for (int j = 0; j < r.size(); ++j) {
        if (r(i, j) == 0) continue;
        count_term(token_);
        terms_.match.arrows.push_back({i, j, r(i, j)});
      }
    }
    take(is_candidate ? encode_gabriel_key(r) : encode_key(r.shadow()));
  }

  void read_unless() {
    if (std::ssize(terms_.unless) == max_unless_clauses) {
      refuse(token_, fmt::format("a pattern has at most {} 'unless' clauses", max_unless_clauses));
    }
    take();
    Clause clause{terms_.match.names, {}, {}};
    do {
      read_term(clause);
    } while (take_if(","));
    terms_.unless.push_back(std::move(clause));
  }

  void read_term(Clause& clause) {
    if (token_.kind != Kind::word || !peek().is("(")) return read_chain(clause);
    if (!token_.is("in") && !token_.is("out") && !token_.is("vertex")) {
      refuse_token("in(...), out(...) or vertex(...)");
    }
    const PatternToken function = take();
    count_term(function);
    expect("(");
    const int name = read_name(clause);
    expect(")");
    if (function.is("vertex")) return;
    DegreeTerm term{name, function.is("out")};
    if (take_if(">=")) {
      term.least = read_degree();
    } else if (take_if("<=")) {
      term.most = read_degree();
    } else {
      if (!take_if("=")) refuse_token("'=', '>=' or '<='");
      const PatternToken start = token_;
      term.least = read_degree();
      term.most = take_if("-") ? read_degree() : term.least;
      if (term.least > term.most) {
        refuse(start, fmt::format("the range {}-{} is empty", term.least, term.most));
      }
    }
    clause.degrees.push_back(term);
  }

  void read_chain(Clause& clause) {
    int from = read_name(clause);
    if (!is_arrow(token_)) refuse_token("'->' or '=>'");
    while (is_arrow(token_)) {
      const PatternToken arrow = take();
      count_term(arrow);
      const PatternToken target = token_;
      const int to = read_name(clause);
      if (to == from && !context_.is_gabriel) {
        refuse(target, "a loop never matches: the matrix of a quiver omits loops");
      }
      clause.arrows.push_back(arrow.kind == Kind::back_arrow
                                  ? ArrowTerm{to, from}
                                  : ArrowTerm{from, to, arrow.kind == Kind::arrow ? 1 : 2});
      from = to;
    }
  }

  int read_name(Clause& clause) {
    if (token_.kind != Kind::word || token_.is("unless")) refuse_token("the name of a vertex");
    std::vector<std::string>& names = clause.names;
    const auto place = std::find(names.begin(), names.end(), token_.text) - names.begin();
    if (place == max_pattern_names) {
      refuse(token_, fmt::format("a pattern has at most {} names, counting those of one 'unless' "
                                 "clause at a time",
                                 max_pattern_names));
    }
    if (place == std::ssize(names)) names.emplace_back(token_.text);
    take();
    return static_cast<int>(place);
  }

  int read_degree() {
    const auto number = parse_natural(token_.text);
    if (!number || *number > max_pattern_degree) {
      refuse_token(fmt::format("a degree from 0 to {}", max_pattern_degree));
    }
    take();
    return static_cast<int>(*number);
  }

  const PatternContext& context_;
  PatternLexer lexer_;
  PatternToken token_;
  std::string text_;
  PatternTerms terms_;
  int term_count_ = 0;
};

std::vector<std::string> usable_names(std::vector<std::string> names, int n) {
  constexpr std::size_t longest = 12;  // so that the densest quiver stays within the length
  const bool are_fit = std::ssize(std::set(names.begin(), names.end())) == n &&
                       std::ranges::all_of(names, [](const std::string& name) {
                         return is_pattern_word(name) && name != "unless" && name.size() <= longest;
                       });
  if (are_fit) return names;
  names.clear();
  for (int i = 1; i <= n; ++i) names.push_back(std::to_string(i));
  return names;
}

}  // namespace

PatternError::PatternError(std::string_view source, int at_line, int at_column,
                           std::string_view why)
    : InputError(fmt::format("{}{}line {}, column {}: {}", source, source.empty() ? "" : ", ",
                             at_line, at_column, why)),
      line(at_line),
      column(at_column),
      cause(why) {}

Pattern parse_pattern(std::string_view text, const PatternContext& context, int line, int column) {
  return Parser(text, line, column, context).parse();
}

Pattern pattern_of_quiver(const BigMatrix& a, bool is_full, const std::vector<std::string>& names,
                          bool is_gabriel) {
  const int n = a.size();
  if (n < 1 || n > max_pattern_names) {
    throw InputError("a pattern has 1 to {} vertices, and this quiver {}", max_pattern_names, n);
  }
  if (!is_gabriel && skew_violation(a))
    throw InputError("the matrix is not skew-symmetric, so it is no pattern");
  const std::vector<std::string> name = usable_names(names, n);
  std::vector<std::string> terms;
  for (int i = 0; i < n; ++i) {
    bool is_isolated = true;
    for (int j = 0; j < n; ++j) {
      is_isolated &= a(i, j) == 0 && a(j, i) == 0;
      if (a(i, j) > 2) {
        throw InputError(
            "the quiver has more than two arrows from {} to {}, which no pattern or shade has",
            name[i], name[j]);
      }
      if (a(i, j) <= 0) continue;
      terms.push_back(fmt::format("{} {} {}", name[i], a(i, j) == 2 ? "=>" : "->", name[j]));
    }
    if (is_isolated) terms.push_back(fmt::format("vertex({})", name[i]));
  }
  return parse_pattern(fmt::format("{}{}", is_full ? "full " : "", joined(terms)),
                       {.is_gabriel = is_gabriel});
}

}  // namespace shadecat
