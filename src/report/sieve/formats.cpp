#include "report/sieve/formats.hpp"

#include <algorithm>

#include "draw/drawing.hpp"
#include "report/json.hpp"
#include "report/latex.hpp"
#include "report/provenance.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

// "Size 6: 12 of 223 shades survive"
std::string survival_text(std::string_view title, std::string_view noun,
                          const SieveCounts& counts) {
  return fmt::format("{}: {} of {} {}", title, with_commas(counts.survivors),
                     counted(counts.total, noun), counts.survivors == 1 ? "survives" : "survive");
}

std::string counts_text(std::string_view title, std::string_view noun, const Rules& rules,
                        const SieveCounts& counts) {
  TextTable table({"rule", "strikes", "first", "left", "pattern"}, "lrrrl");
  std::int64_t left = counts.total;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const RuleCounts& rule = counts.rules[i];
    left -= rule.strikes_first;
    table.add({rules[i].name, with_commas(rule.strikes), with_commas(rule.strikes_first),
               with_commas(left), rules[i].pattern.text()});
  }
  return survival_text(title, noun, counts) + ".\n" + (rules.empty() ? "" : table.text()) + '\n';
}

std::string survivors_text(const std::vector<Entry>& first, std::int64_t count) {
  if (count == 0) return "";
  TextTable table({"survivor", "key"}, "ll");
  for (const Entry& entry : first) table.add({entry.label() ? entry.name() : "-", entry.key()});
  if (std::ssize(first) == count) return table.text() + '\n';
  return fmt::format("{}and {} more; `shadecat list` with these filters and --rules has all.\n\n",
                     table.text(), with_commas(count - std::ssize(first)));
}

// Adds the counts to the members that `json` has.
Json with_counts(Json json, const Rules& rules, const SieveCounts& counts) {
  json.update({{"total", counts.total}, {"survivors", counts.survivors}, {"rules", Json::array()}});
  for (std::size_t i = 0; i < rules.size(); ++i) {
    json["rules"].push_back({{"name", rules[i].name},
                             {"pattern", rules[i].pattern.text()},
                             {"strikes", counts.rules[i].strikes},
                             {"strikes_first", counts.rules[i].strikes_first}});
  }
  return json;
}

constexpr std::string_view shades_defined =
    R"(A skew-symmetric integer matrix $A$ is drawn as the quiver with $a_{ij}$ arrows $i\to j$ wherever
$a_{ij}>0$, and its size is the number of vertices. It is a \emph{shade} if it is singular, each
nonzero row has both signs, and at most four single arrows or one double arrow leave or enter each
vertex. A shade is a \emph{shadow} if $AC=0$ for some symmetric matrix $C$ of natural numbers with no
zero column. A shadow is \emph{essential} if no two double arrows follow each other and a double and
a single arrow in succession close to a triangle, or if it is the Markov quiver. See J.~Bia{\l}kowski
and A.~Skowyrski, \emph{Periodicity shadows II. Computational aspects}, arXiv:2411.19682. A quiver is
\emph{separated-tame} if each component of its separated quiver is a Dynkin or Euclidean diagram.
)";

constexpr std::string_view candidates_defined =
    R"(Let a quiver $Q$ have $r_{ij}$ arrows $i\to j$, loops and 2-cycles included. Its size is the number
of vertices, and its shadow is $A=R-R^{T}$. It is a \emph{candidate} if it is connected, each
component of its separated quiver is a Dynkin or Euclidean diagram, some vector $x>0$ has $Ax=0$ and
$Rx>x$, and it has no wild tree. That is a tree, neither Dynkin nor Euclidean, with a map to $Q$ that
keeps apart the arrows that start, or end, at one vertex, and takes no path of length at least~2 to a
path from $i$ to $k$ with an arrow $k\to i$ in $Q$. The Gabriel quiver of every algebra of generalized
quaternion type is a candidate, but a candidate need not belong to an algebra. The conditions are
standard arguments, put together for the program shadecat and not peer-reviewed; its manual has the
proofs, and the pieces of which a \emph{glued} candidate is made.
)";

constexpr std::string_view rules_explained =
    R"(\noindent A rule \emph{strikes} a quiver if that quiver or its opposite has a match. Unless the rule
says otherwise, there may be more arrows than it asks for. The dashed arrows of a picture are those
that disqualify a match.
)";

constexpr std::string_view strikes_explained =
    R"(\noindent The table counts the quivers that a rule \emph{strikes}, those of them that it strikes
\emph{first}, as no earlier rule does, and those that are \emph{left} after it. Each struck quiver is
drawn under its first rule. The vertices of the match have the rule's names beside them, and its
arrows are heavy. Where the match lies in the opposite quiver, that is the one drawn, and its name is
marked ${}^{\mathrm{op}}$.
)";

// A table cannot break across pages.
constexpr std::size_t rules_in_a_table = 20;
constexpr std::size_t pictures_in_a_row = 4;

std::string counts_latex(const Rules& rules, const SieveCounts& counts,
                         const ExportOptions& options) {
  // The patterns get the width that three columns of numbers leave; a digit is half an em.
  const std::size_t digits = std::max<std::size_t>(with_commas(counts.total).size(), 6);
  const std::string opening = fmt::format(R"(\par\medskip\noindent
\begin{{tabular}}{{@{{}}p{{0.2\linewidth}}p{{\dimexpr0.8\linewidth-8\tabcolsep-{}em}}rrr@{{}}}}
\hline
rule & pattern & strikes & first & left \\
\hline
)",
                                          (3 * digits + 1) / 2);
  constexpr std::string_view closing = "\\hline\n\\end{tabular}\n";
  std::string text =
      fmt::format("{}\\emph{{at the start}} & & & & {} \\\\\n", opening, with_commas(counts.total));
  std::int64_t left = counts.total;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (i > 0 && i % rules_in_a_table == 0) text.append(closing).append(opening);
    left -= counts.rules[i].strikes_first;
    text += fmt::format("\\raggedright {} & \\raggedright {} & {} & {} & {} \\\\\n",
                        rule_name_latex(rules[i], options), pattern_latex(rules[i].pattern),
                        with_commas(counts.rules[i].strikes),
                        with_commas(counts.rules[i].strikes_first), with_commas(left));
  }
  return text.append(closing);
}

// Not a \subsection, which some classes run into the table that follows.
std::string appendix_heading(std::string_view title) {
  return fmt::format(
      "\n\\par\\bigskip\\noindent{{\\large\\bfseries {}}}\\par\\nopagebreak\\smallskip\n", title);
}

// What went in, and whether that was all.
std::string introduction(const Provenance& provenance, std::int64_t total,
                         const ExportOptions& options) {
  const Filter& filter = provenance.filter;
  const QuestionText question = question_text(filter);
  const bool has_conditions = !question.conditions.empty() || filter.has_patterns();
  const std::string list =
      fmt::format("{}{}{}", provenance.is_complete() && !has_conditions ? "the " : "",
                  counted(total, question.noun), of_sizes(provenance.coverage.sizes));
  std::string text = options.fragment ? "" : fmt::format("\\section*{{A sieve of {}}}\n", list);
  text += fmt::format(
      "\\noindent The list that goes through the sieve consists of {}{}. Each is taken once, up to "
      "relabelling its vertices and reversing all its arrows.\n",
      list,
      !has_conditions || !provenance.is_complete() ? "" : ": all that meet the conditions below");
  if (!provenance.is_complete()) {
    text += "\\textbf{This sieve is incomplete.}\n";
    if (provenance.is_truncated) text += "A limit cut the list short.\n";
    for (const std::string& gap : provenance.coverage.gaps)
      text += "Missing: " + latex_prose(gap) + ".\n";
  }
  text.append("\\par\\smallskip\\noindent ")
      .append(filter.gabriel ? candidates_defined : shades_defined);
  if (has_conditions) text += appendix_heading("The conditions");
  for (const std::string& condition : question.conditions)
    text += "\\noindent " + latex_prose(condition) + "\\par\n";
  for (const Pattern& pattern : filter.contains) {
    text += pattern_statement("The quiver or its opposite has a match of", pattern);
  }
  for (const Pattern& pattern : filter.avoided()) {
    text += pattern_statement("Neither the quiver nor its opposite has a match of", pattern);
  }
  return text;
}

// The arrows outside the match stay black, since an `unless` clause is checked against them.
Picture marked_picture(ArrowMatrix r, const Pattern& pattern, const Match& match) {
  if (match.sign < 0) {
    for (int i = 0; i < r.size(); ++i) {
      for (int j = 0; j < i; ++j) std::swap(r(i, j), r(j, i));
    }
  }
  const auto darken = [](Ink& ink) { ink = ink.kind == Ink::Kind::faint ? Ink() : ink; };
  Picture picture = match_picture(r, pattern, {1, match.vertices});
  for (PictureVertex& vertex : picture.vertices) darken(vertex.ink);
  for (PictureArrow& arrow : picture.arrows) darken(arrow.ink);
  return picture;
}

}  // namespace

std::string sieve_text(const SieveTable& table, const Provenance& provenance,
                       const std::vector<Entry>& first_survivors) {
  const std::string_view noun = entry_noun(provenance.filter.gabriel);
  std::string text;
  for (const auto& [n, counts] : table.sizes) {
    text += counts_text(fmt::format("Size {}", n), noun, table.rules, counts);
  }
  const SieveCounts overall = table.overall();
  if (table.sizes.size() != 1) text += counts_text("All sizes", noun, table.rules, overall);
  text += survivors_text(first_survivors, overall.survivors);
  if (provenance.is_complete()) {
    return text + fmt::format("Complete: every {} that matches the filters went in.\n", noun);
  }
  return text + fmt::format("NOT complete.\n{}\n", joined(shortfalls(provenance), "\n"));
}

std::string sieve_json(const SieveTable& table, const Provenance& provenance) {
  Json json = with_counts({{"complete", provenance.is_complete()}}, table.rules, table.overall());
  json["by_size"] = Json::array();
  for (const auto& [n, counts] : table.sizes) {
    json["by_size"].push_back(with_counts({{"n", n}}, table.rules, counts));
  }
  json["question"] = filter_options(provenance.filter);
  json["truncated"] = provenance.is_truncated;
  json["sizes"] = provenance.coverage.sizes;
  json["gaps"] = provenance.coverage.gaps;
  return json_text(json) + '\n';
}

StruckLines::StruckLines(const Rules& rules) : rules_(rules) {
  for (const Rule& rule : rules) quoted_names_.push_back(json_text(rule.name));
}

// Keys, labels and the names in a pattern need no escaping.
void StruckLines::append(std::string& text, const SievedEntry& entry) const {
  if (!entry.strike) return;
  const auto& [rule, match] = *entry.strike;
  text.append(R"({"key":")").append(entry.key).append(R"(","label":)");
  text += entry.label ? '"' + format_label(*entry.label) + '"' : "null";
  text.append(R"(,"rule":)").append(quoted_names_[rule]).append(R"(,"sign":)");
  append_integer(text, match.sign);
  text += R"(,"vertices":{)";
  for (std::size_t i = 0; i < match.vertices.size(); ++i) {
    text.append(i == 0 ? "\"" : ",\"").append(rules_[rule].pattern.names()[i]).append("\":");
    append_integer(text, match.vertices[i] + 1);
  }
  text += "}}\n";
}

void SieveAppendix::add(const SievedEntry& entry) {
  List& list =
      lists_[{entry.size, entry.strike ? std::optional(entry.strike->rule) : std::nullopt}];
  if (list.items.size() == (entry.strike ? most_struck : most_survivors)) {
    list.left_out = static_cast<std::int64_t>(list.items.size() - sample_size);
    list.items.resize(sample_size);
  }
  if (list.left_out > 0) {
    ++list.left_out;
  } else {
    list.items.push_back(
        {std::string(entry.key), entry.label, entry.strike ? entry.strike->match : Match{}});
  }
}

bool SieveAppendix::cuts_a_list() const {
  return std::ranges::any_of(lists_, [](const auto& list) { return list.second.left_out > 0; });
}

std::string SieveAppendix::list_latex(const List& list, const Pattern* pattern,
                                      const Filter& filter) {
  std::string text;
  std::size_t count = 0;
  for (const Item& item : list.items) {
    const ArrowMatrix r = quiver_of_key(item.key);
    if (count++ % pictures_in_a_row == 0)
      text += count == 1 ? "\\nopagebreak\\medskip\\noindent\n" : "\\par\\medskip\\noindent\n";
    text += fmt::format(
        "\\parbox[b]{{0.23\\linewidth}}{{\\centering\n{}\\\\[2pt]\n{}}}\\hspace{{0.019\\linewidth}}"
        "%\n",
        within_line(quiver_tikz(pattern != nullptr ? marked_picture(r, *pattern, item.match)
                                                   : picture_of(r))),
        within_line(fmt::format("\\small {}{}",
                                item.label ? format_label(*item.label) : code_latex(item.key),
                                item.match.sign < 0 ? "${}^{\\mathrm{op}}$" : "")));
  }
  if (list.left_out == 0) return text + "\\par\n";
  const auto file = pattern != nullptr ? "sieve.jsonl" : fmt::format("{}.json", list_name(filter));
  return text + fmt::format(
                    "\\par\\medskip{{\\raggedright\\noindent Too many to print: these are the "
                    "first {}, and the other {} are left out. "
                    "All are listed{} by \\texttt{{{}}} with the same rules and filters, and in "
                    "the file \\texttt{{{}}} of a published site.\\par}}\n",
                    sample_size, with_commas(list.left_out),
                    pattern != nullptr ? ", each with its match," : "",
                    pattern != nullptr ? "shadecat sieve -{}-format jsonl" : "shadecat export",
                    file);
}

std::string SieveAppendix::latex(const SieveTable& table, const Provenance& provenance,
                                 const ExportOptions& options) const {
  const Rules& rules = table.rules;
  const SieveCounts overall = table.overall();
  const std::string noun = question_text(provenance.filter).noun;
  const auto summary = [&](std::string_view title, const SieveCounts& counts) {
    return appendix_heading(survival_text(title, noun, counts)) +
           counts_latex(rules, counts, options);
  };
  std::string text = provenance_comment(provenance, "%").append(latex_head(options.fragment));
  text += introduction(provenance, overall.total, options);
  text.append(appendix_heading("The rules")).append(rules_explained);
  for (const Rule& rule : rules)
    text += pattern_statement(rule_name_latex(rule, options), rule.pattern);
  text.append("\\par\\medskip").append(strikes_explained);
  if (table.sizes.size() != 1) text += summary("All sizes", overall);
  for (const auto& size : table.sizes) {
    text += summary(fmt::format("Size {}", size.first), size.second);
    const auto add_list = [&](std::optional<std::size_t> rule, const std::string& title) {
      const auto list = lists_.find({size.first, rule});
      if (list == lists_.end()) return;
      text += fmt::format("\n\\par\\bigskip\\noindent{}\\par\n", title);
      text += list_latex(list->second, rule ? &rules[*rule].pattern : nullptr, provenance.filter);
    };
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      add_list(rule, fmt::format("\\textbf{{Struck out first by {}}}\\quad {}",
                                 rule_name_latex(rules[rule], options),
                                 pattern_latex(rules[rule].pattern)));
    }
    add_list(std::nullopt, "\\textbf{Survivors}");
  }
  const std::string question = question_latex(provenance.filter, options);
  text +=
      fmt::format("\\par\\bigskip{{\\raggedright\\noindent\\small Made by shadecat {}{}.\\par}}\n",
                  program_version(), question.empty() ? "" : ", with the filters " + question);
  return options.fragment ? text : text + "\\end{document}\n";
}

}  // namespace shadecat
