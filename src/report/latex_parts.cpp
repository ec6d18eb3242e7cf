#include "report/latex_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <utility>
#include <vector>

#include "draw/escape.hpp"
#include "report/writers/writer.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

// Whether the source stays within a pair of braces put round it.
bool is_closed_latex(std::string_view source) {
  int depth = 0;
  bool is_math = false;
  for (std::size_t i = 0; i < source.size(); ++i) {
    depth += source[i] == '{' ? 1 : source[i] == '}' ? -1 : 0;
    is_math ^= source[i] == '$';
    if (depth < 0 || source[i] == '%' || (source[i] == '\\' && ++i == source.size())) return false;
  }
  return depth == 0 && !is_math;
}

}  // namespace

std::string_view latex_head(bool is_fragment) {
  if (is_fragment) return "% The preamble needs the package tikz.\n";
  return R"(\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{tikz}
\begin{document}
)";
}

std::string latex_formula(std::string_view entry) {
  std::string text;
  for (std::size_t i = 0; i < entry.size(); ++i) {
    if (entry[i] != '*') text += entry[i];
    if (std::isalpha(static_cast<unsigned char>(entry[i])) == 0) continue;
    const std::string_view index = entry.substr(i + 1, entry.find(' ', i) - i - 1);
    text += fmt::format("_{{{}}}", index);
    i += index.size();
  }
  return text;
}

std::string latex_matrix(std::string_view name, const TextGrid& grid, char alignment) {
  std::vector<std::string> rows;
  for (std::vector<std::string> row : grid) {
    for (std::string& entry : row) entry = latex_formula(entry);
    rows.push_back(fmt::format("  {}", fmt::join(row, " & ")));
  }
  return fmt::format("${} = \\left[\\begin{{array}}{{{}}}\n{}\n\\end{{array}}\\right]$", name,
                     std::string(grid.front().size(), alignment), fmt::join(rows, " \\\\\n"));
}

std::string rule_name_latex(const Rule& rule, const ExportOptions& options) {
  if (!options.latex_names) return latex_prose(rule.name);
  if (!is_closed_latex(rule.name)) {
    throw InputError(
        fmt::format("with --latex-names, the name {} is not LaTeX: it has an unpaired brace or $, "
                    "a bare %, or a final backslash",
                    quoted_excerpt(rule.name)));
  }
  // Letters that are not ASCII are set as in text, since not every one compiles as it is.
  std::string source;
  for (const std::string_view character : characters_of(rule.name)) {
    source += character.size() == 1 ? std::string(character) : latex_prose(character);
  }
  return '{' + source + '}';
}

// Options and keys are full of hyphens, which stay legible here; "{}" keeps two from making a dash.
std::string code_latex(std::string_view options) {
  std::string text = "\\texttt{";
  for (std::size_t hyphen = options.find('-'); hyphen != options.npos; hyphen = options.find('-')) {
    text += latex_text(options.substr(0, hyphen));
    text += text.ends_with('-') ? "{}-" : "-";
    options.remove_prefix(hyphen + 1);
  }
  return text + latex_text(options) + '}';
}

std::string question_latex(Filter filter, const ExportOptions& options) {
  const Rules rules = std::exchange(filter.rules, {});
  std::vector<std::string> parts;
  if (const std::string text = filter_options(filter); !text.empty())
    parts.push_back(code_latex(text));
  for (const Rule& rule : rules) {
    parts.push_back(fmt::format("the rule {}: {}", rule_name_latex(rule, options),
                                code_latex(rule.pattern.text())));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string provenance_latex(const Provenance& provenance, const ExportOptions& options) {
  const auto rule_line = [&](const Rule& rule) {
    return fmt::format("Rule \\textrm{{{}}}: {}", rule_name_latex(rule, options),
                       latex_text(rule.pattern.text()));
  };
  return fmt::format("{{\\raggedright\\small\\ttfamily\n{}\\par}}\n",
                     fmt::join(provenance_lines(provenance, latex_text, rule_line), "\\par\n"));
}

std::string within_line(std::string_view box) {
  return fmt::format(R"(\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{}}})",
                     box);
}

}  // namespace shadecat
