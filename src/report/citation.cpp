#include "report/citation.hpp"

#include <algorithm>

#include "draw/drawing.hpp"
#include "report/latex.hpp"
#include "report/provenance.hpp"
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

// BibTeX splits names at "and", and reads a comma as "Last, First". More commas are an error to it,
// so such a name is kept whole.
std::string authors_field(const std::vector<std::string>& authors) {
  if (authors.empty()) return "{The shadecat contributors}";
  const std::string text = joined(authors, " and ") + " and ";
  std::vector<std::string> names;
  for (std::size_t start = 0, end = 0; (end = text.find(" and ", start)) != text.npos;
       start = end + 5) {
    const std::string name = latex_prose(text.substr(start, end - start));
    const std::size_t comma = name.find(',');
    const bool is_name = comma == name.npos || name.find_first_not_of(' ', comma + 1) != name.npos;
    names.push_back(is_name && comma == name.rfind(',') ? name : '{' + name + '}');
  }
  return joined(names, " and ");
}

// The standard styles ignore the field `url`, so the address is printed too.
std::string address_latex(std::string_view url) {
  std::string text;
  while (!url.empty()) {
    const std::size_t length = std::min(url.find('/'), url.size() - 1) + 1;
    text += code_latex(url.substr(0, length)) + "\\allowbreak";
    url.remove_prefix(length);
  }
  return text.empty() ? text : ", " + text + "{}";
}

// The title and the sentences of the note must be LaTeX already.
std::string bibtex_entry(std::string_view name, std::string_view title,
                         const std::vector<std::string>& note, const Credits& credits = {}) {
  return fmt::format(
      "@misc{{{},\n"
      "  author        = {{{}}},\n"
      "  title         = {{{}}},\n"
      "  year          = {{{}}},\n"
      "  howpublished  = {{Computed with shadecat {}{}}},\n"
      "{}"
      "  version       = {{{}}},\n"
      "  note          = {{{}}},\n"
      "}}\n",
      name, authors_field(credits.authors),
      credits.title.empty() ? std::string(title) : '{' + latex_prose(credits.title) + '}',
      release_year, program_version(), address_latex(credits.url),
      credits.url.empty() ? "" : fmt::format("  url           = {{{}}},\n", credits.url),
      program_version(), joined(note, "\n                   "));
}

// A digest is of all the rows that are stored, so it says which those are.
std::string digest_sentence(const SizeStatus& size) {
  std::string rows = fmt::format("size {}", size.n);
  if (size.stored == Scope::subset) {
    rows += " (the subset " + code_latex(size.filters) + ")";
  } else if (size.stored != Scope::shades) {
    rows += fmt::format(" ({} only)", scope_name(size.stored));
  }
  return fmt::format("SHA-256 digest of {}: {{\\footnotesize\\texttt{{{}}}}}.", rows, size.digest);
}

}  // namespace

std::string program_citation(const Credits& credits) {
  return std::string(paper) + bibtex_entry("shadecat",
                                           "{shadecat}: an exact catalogue of periodicity shadows",
                                           {"Software"}, credits);
}

std::string shade_citation(const Entry& entry) {
  const std::string key = code_latex(entry.key());
  const auto kind = entry.candidate ? "candidate {G}abriel quiver" : shade_kind(entry);
  const std::string title = fmt::format("The {} {{{}}}", kind, entry.label() ? entry.name() : key);
  return std::string(paper) + bibtex_entry("shadecat-" + entry.key(), title, {"Key " + key});
}

std::string answer_citation(const Provenance& provenance, const std::vector<SizeStatus>& stored,
                            std::optional<std::int64_t> count, const Credits& credits,
                            const ExportOptions& options) {
  const std::vector<int>& sizes = provenance.coverage.sizes;
  // Without --n a question means the sizes that one catalogue happens to have.
  Filter filter = provenance.filter;
  filter.sizes = sizes;
  const std::string question = filter_options(filter);

  std::vector<std::string> note;
  if (!question.empty()) note.push_back("Question: " + question_latex(filter, options) + ".");
  note.push_back(fmt::format(
      "The answer is {}{}.", provenance.is_complete() ? "complete" : "\\textbf{incomplete}",
      count ? " and has " + counted(*count, entry_noun(filter.gabriel)) : ""));
  for (const SizeStatus& size : stored) {
    if (std::ranges::count(sizes, size.n) > 0 && !size.digest.empty())
      note.push_back(digest_sentence(size));
  }
  // Different questions get different names, so that one paper can cite several.
  const std::string name = "shadecat-" + sha256_hex(question).substr(0, 8);
  std::string title =
      filter.gabriel ? "Candidate {G}abriel quivers" : "Shades and periodicity shadows";
  if (sizes.empty()) title = fmt::format("No {}s", entry_noun(filter.gabriel));
  // A comment ends at the line's end for LaTeX and at the next @ for BibTeX.
  return std::string(paper) + comment_line("%", "shadecat cite " + question, "@") +
         bibtex_entry(name, title + of_sizes(sizes), note, credits);
}

}  // namespace shadecat
