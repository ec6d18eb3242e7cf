// Pieces of the LaTeX documents. They define no macro and need only TikZ, so they fit into any.
#pragma once

#include <string>

#include "report/export.hpp"
#include "report/prose/prose.hpp"

namespace shadecat {

// Up to \begin{document}, or for a fragment a comment that names what it needs.
std::string_view latex_head(bool is_fragment);

// Any text, in the typewriter font.
std::string code_latex(std::string_view options);

// Throws InputError for a name that is to be LaTeX, and would damage what stands round it.
std::string rule_name_latex(const Rule& rule, const ExportOptions& options);

// The options, and then each rule; empty if there are none.
std::string question_latex(Filter filter, const ExportOptions& options);

// Shrunk if it is wider than the line.
std::string within_line(std::string_view box);

// The body of a document that has loaded TikZ.
std::string prose_latex(const Prose& prose);

}  // namespace shadecat
