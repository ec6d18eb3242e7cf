#include "report/sieve/pattern_latex.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "draw/drawing.hpp"
#include "report/latex_parts.hpp"
#include "report/sieve/pattern_text.hpp"
#include "structure/pattern/tokens.hpp"

namespace shadecat {

std::string name_latex(std::string_view name) {
  const auto is_number = [](std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
  };
  if (name[0] != '_' && (name.size() == 1 || is_number(name))) return std::string(name);
  if (name[0] != '_' && is_number(name.substr(1))) {
    return fmt::format("{}_{{{}}}", name[0], name.substr(1));
  }
  std::string word;
  for (const char c : name) word += c == '_' ? "\\_" : std::string(1, c);
  return "\\mathit{" + word + "}";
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
