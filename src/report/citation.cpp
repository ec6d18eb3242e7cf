#include "report/citation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string_view>

#include "draw/escape.hpp"
#include "math/key.hpp"
#include "report/record.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

constexpr int release_year = 2026;

constexpr std::string_view paper = R"(@misc{BialkowskiSkowyrski2024,
  author        = {Bia{\l}kowski, J. and Skowyrski, A.},
  title         = {Periodicity shadows {II}. {C}omputational aspects},
  year          = {2024},
  howpublished  = {arXiv:2411.19682},
  eprint        = {2411.19682},
  archivePrefix = {arXiv},
}

)";

// The sentences of the note must be LaTeX already.
std::string entry(std::string_view name, std::string_view title,
                  const std::vector<std::string>& note) {
  return fmt::format(
      "@misc{{{},\n"
      "  author        = {{{{The shadecat contributors}}}},\n"
      "  title         = {{{}}},\n"
      "  year          = {{{}}},\n"
      "  howpublished  = {{Computed with shadecat {}}},\n"
      "  version       = {{{}}},\n"
      "  note          = {{{}}},\n"
      "}}\n",
      name, title, release_year, program_version(), program_version(),
      fmt::join(note, "\n                   "));
}

// A comment ends at the line's end for LaTeX and at the next @ for BibTeX.
std::string comment(std::string_view text) {
  std::string line = "% ";
  for (const unsigned char c : text) {
    line += c < ' ' || c > '~' || c == '@' ? fmt::format("\\x{:02x}", c) : std::string(1, c);
  }
  return line + '\n';
}

// Options are mostly hyphens, which stay legible here; "{}" keeps two from making a dash.
std::string options_latex(std::string_view options) {
  std::string text = "\\texttt{";
  for (std::size_t hyphen = options.find('-'); hyphen != options.npos; hyphen = options.find('-')) {
    text += latex_text(options.substr(0, hyphen));
    text += text.ends_with('-') ? "{}-" : "-";
    options.remove_prefix(hyphen + 1);
  }
  return text + latex_text(options) + '}';
}

// A digest is of all the rows that are stored, so it says which those are.
std::string digest_sentence(const SizeStatus& size) {
  std::string rows = fmt::format("size {}", size.n);
  if (size.stored == Scope::subset) {
    rows += " (the subset " + options_latex(size.filters) + ")";
  } else if (size.stored != Scope::shades) {
    rows += fmt::format(" ({} only)", scope_name(size.stored));
  }
  return fmt::format("SHA-256 digest of {}: {{\\footnotesize\\texttt{{{}}}}}.", rows, size.digest);
}

}  // namespace

std::string program_citation() {
  return std::string(paper) +
         entry("shadecat", "{shadecat}: an exact catalogue of periodicity shadows", {"Software"});
}

std::string shade_citation(const Shade& shade) {
  const std::string key = encode_key(shade.matrix);
  const std::string name = shade.position ? shade_name(shade) : "\\texttt{" + key + "}";
  return std::string(paper) + entry("shadecat-" + key,
                                    fmt::format("The {} {{{}}}", shade_kind(shade), name),
                                    {fmt::format("Key \\texttt{{{}}}", key)});
}

std::string answer_citation(const Provenance& provenance, const std::vector<SizeStatus>& stored,
                            std::optional<std::int64_t> count) {
  const std::vector<int>& sizes = provenance.coverage.sizes;
  // Without --n a question means the sizes that one catalogue happens to have.
  Filter filter = provenance.filter;
  filter.sizes = sizes;
  const std::string question = filter_options(filter);

  std::vector<std::string> note;
  if (!question.empty()) note.push_back("Question: " + options_latex(question) + ".");
  note.push_back(fmt::format("The answer is {}{}.",
                             provenance.is_complete() ? "complete" : "\\textbf{incomplete}",
                             count ? " and has " + counted(*count, "shade") : ""));
  for (const SizeStatus& size : stored) {
    const bool is_asked = std::find(sizes.begin(), sizes.end(), size.n) != sizes.end();
    if (is_asked && !size.digest.empty()) note.push_back(digest_sentence(size));
  }
  // Different questions get different names, so that one paper can cite several.
  const std::string name = "shadecat-" + sha256_hex(question).substr(0, 8);
  const std::string title = sizes.empty()
                                ? "No shades"
                                : fmt::format("Shades and periodicity shadows of size{} {}",
                                              sizes.size() == 1 ? "" : "s", format_runs(sizes));
  return std::string(paper) + comment("shadecat cite " + question) + entry(name, title, note);
}

}  // namespace shadecat
