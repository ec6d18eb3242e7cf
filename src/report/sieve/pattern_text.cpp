#include "report/sieve/pattern_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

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

std::string enumeration(const std::vector<std::string>& items) {
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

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
  std::vector<std::string> names(clause.names.size());
  std::transform(clause.names.begin(), clause.names.end(), names.begin(), set_name);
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
  std::vector<std::string> terms;
  for (const DegreeTerm& term : clause.degrees) {
    const std::string bound = term.most == unbounded_count ? fmt::format(">= {}", term.least)
                              : term.least == term.most    ? fmt::format("= {}", term.least)
                              : term.least == 0            ? fmt::format("<= {}", term.most)
                                                : fmt::format("= {}-{}", term.least, term.most);
    terms.push_back(
        fmt::format("{}({}) {}", term.is_out ? "out" : "in", clause.names[term.name], bound));
  }
  return terms;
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

}  // namespace shadecat
