
#include <algorithm>

#include "draw/drawing.hpp"
#include "report/latex.hpp"
#include "report/sieve/formats.hpp"
#include "structure/pattern/tokens.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using NameSetter = std::string (*)(std::string_view);

// Terms may repeat an arrow, and the most that any of them asks is what counts.
std::map<ArrowEnds, int> arrows_of(const Clause& clause) {
  std::map<ArrowEnds, int> arrows;
  for (const ArrowTerm& term : clause.arrows) {
    int& multiplicity = arrows[{term.from, term.to}];
    multiplicity = std::max(multiplicity, term.multiplicity);
  }
  return arrows;
}

// In full, as the words stand for the pattern.
std::string enumeration(const std::vector<std::string>& items) { return listed(items, SIZE_MAX); }

std::string degree_in_words(const DegreeTerm& term, const std::string& name) {
  const bool is_open = term.most == unbounded_count;
  const std::string amount = is_open                   ? fmt::format("at least {}", term.least)
                             : term.least == term.most ? fmt::format("exactly {}", term.least)
                             : term.least == 0         ? fmt::format("at most {}", term.most)
                                               : fmt::format("{} to {}", term.least, term.most);
  return fmt::format("{} arrow{} in all {} {}", amount,
                     (is_open ? term.least : term.most) == 1 ? "" : "s",
                     term.is_out ? "starting at" : "ending at", name);
}

// The names before `first` are those of the match, and have been introduced.
std::string clause_in_words(const Clause& clause, std::size_t first, NameSetter set_name) {
  std::vector<std::string> names = mapped(clause.names, set_name);
  std::vector<std::string> terms;
  for (const auto& [ends, count] : arrows_of(clause)) {
    terms.push_back(
        ends.source == ends.target
            ? fmt::format("{} at {}", count == 1 ? "a loop" : "two loops", names[ends.source])
            : fmt::format("{} from {} to {}", count == 1 ? "an arrow" : "two arrows",
                          names[ends.source], names[ends.target]));
  }
  for (const DegreeTerm& term : clause.degrees) {
    terms.push_back(degree_in_words(term, names[term.name]));
  }
  names.erase(names.begin(), names.begin() + first);
  if (names.empty()) return terms.empty() ? "these vertices" : enumeration(terms);
  const std::string_view vertices = names.size() == 1
                                        ? (first == 0 ? "a vertex" : "a further vertex")
                                    : first == 0 ? "distinct vertices"
                                                 : "distinct further vertices";
  return fmt::format("{} {}{}{}", vertices, enumeration(names), terms.empty() ? "" : " with ",
                     enumeration(terms));
}

// For math mode: "x1" is x_{1}, and a longer word is set as one.
std::string name_latex(std::string_view name) {
  const auto is_number = [](std::string_view text) {
    return text.find_first_not_of("0123456789") == text.npos;
  };
  if (name[0] != '_' && (name.size() == 1 || is_number(name))) return std::string(name);
  if (name[0] != '_' && is_number(name.substr(1))) {
    return fmt::format("{}_{{{}}}", name[0], name.substr(1));
  }
  return "\\mathit{" + joined(split(name, '_'), "\\_") + '}';
}

}  // namespace

std::string pattern_in_words(const Pattern& pattern, NameSetter set_name) {
  const PatternTerms& terms = pattern.terms();
  std::string text =
      fmt::format("A match consists of {}.", clause_in_words(terms.match, 0, set_name));
  if (terms.is_whole) return text + " The quiver has no further vertex and no further arrow.";
  if (terms.is_full) text += " There is no further arrow among these vertices.";
  for (const Clause& clause : terms.unless) {
    text += fmt::format(" {} count if the quiver also has {}.",
                        &clause == &terms.unless.front() ? "It does not" : "Nor does it",
                        clause_in_words(clause, pattern.names().size(), set_name));
  }
  return text;
}

std::vector<std::string> degree_terms(const Clause& clause) {
  return mapped(clause.degrees, [&](const DegreeTerm& term) {
    const std::string bound = term.most == unbounded_count ? fmt::format(">= {}", term.least)
                              : term.least == term.most    ? fmt::format("= {}", term.least)
                              : term.least == 0            ? fmt::format("<= {}", term.most)
                                                : fmt::format("= {}-{}", term.least, term.most);
    return fmt::format("{}({}) {}", term.is_out ? "out" : "in", clause.names[term.name], bound);
  });
}

Picture clause_picture(const Clause& match, const Clause* exception) {
  const Ink added{Ink::Kind::match};
  Picture picture;
  for (const std::string& name : (exception != nullptr ? *exception : match).names) {
    const Ink ink = picture.vertices.size() < match.names.size() ? Ink() : added;
    picture.vertices.push_back(name.size() <= 2 ? PictureVertex{name, "", ink}
                                                : PictureVertex{"", name, ink});
  }
  const auto add_arrows = [&](const Clause& clause, const Ink& ink, bool is_dashed) {
    for (const auto& [ends, multiplicity] : arrows_of(clause)) {
      picture.arrows.insert(picture.arrows.end(), multiplicity,
                            PictureArrow{ends.source, ends.target, ink, is_dashed});
    }
  };
  add_arrows(match, {}, false);
  if (exception != nullptr) add_arrows(*exception, added, true);
  return picture;
}

std::string pattern_latex(const Pattern& pattern) {
  using Kind = PatternToken::Kind;
  PatternLexer lexer(pattern.text(), 1, 1);
  std::string text = "$";
  if (pattern.terms().is_full) text = std::string(lexer.next().text) + " $";
  for (PatternToken token = lexer.next(); token.kind != Kind::end; token = lexer.next()) {
    if (token.kind == Kind::arrow) {
      text += " \\to ";
    } else if (token.kind == Kind::double_arrow) {
      text += " \\Rightarrow ";
    } else if (token.kind == Kind::back_arrow) {
      text += " \\leftarrow ";
    } else if (token.is("<=") || token.is(">=")) {
      text += token.is("<=") ? " \\le " : " \\ge ";
    } else if (token.kind == Kind::key) {
      text += fmt::format("\\mbox{{{}}}", code_latex(token.text));
    } else if (token.is(",")) {
      text += "$, $";
    } else if (token.is("unless")) {
      text += "$ unless~$";
    } else if (token.is("-")) {
      text += "\\mbox{--}";
    } else if (token.kind == Kind::sign) {
      text += token.text;
    } else if (PatternLexer(lexer).next().is("(")) {
      text += fmt::format("\\mathrm{{{}}}", token.text);
    } else {
      text += name_latex(token.text);
    }
  }
  return text + '$';
}

std::string pattern_statement(std::string_view title, const Pattern& pattern) {
  const PatternTerms& terms = pattern.terms();
  std::string pictures = within_line(quiver_tikz(clause_picture(terms.match, nullptr)));
  for (const Clause& clause : terms.unless) {
    if (clause.arrows.empty()) continue;
    pictures +=
        "\\qquad\nunless\\quad\n" + within_line(quiver_tikz(clause_picture(terms.match, &clause)));
  }
  return fmt::format(
      "\n\\par\\medskip{{\\raggedright\\noindent\\textbf{{{}}}\\quad {}\\par\\nopagebreak\n{}"
      "\\par\\nopagebreak\\smallskip\\lineskip=6pt\n{}\\par}}\n",
      title, pattern_latex(pattern),
      pattern_in_words(pattern, [](std::string_view name) { return '$' + name_latex(name) + '$'; }),
      pictures);
}

}  // namespace shadecat
