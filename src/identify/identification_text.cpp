#include <fmt/format.h>

#include <algorithm>

#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "report/prose/prose.hpp"

namespace shadecat {
namespace {

std::string basic_form(const CanonicalForm& form) {
  if (form.sign == 1 && std::ranges::is_sorted(form.order())) return "A as it stands";
  return fmt::format("{} with its vertices in the order {}", form.sign > 0 ? "A" : "-A",
                     index_list(form.order()));
}

// "c1 = 4", "c2 = 0", …
std::vector<std::string> numbered(std::string_view prefix, const std::vector<std::string>& values) {
  std::vector<std::string> items(values.size());
  for (std::size_t k = 0; k < values.size(); ++k)
    items[k] = fmt::format("{}{} = {}", prefix, k + 1, values[k]);
  return items;
}

std::string solutions_text(const Identification& found) {
  const BigRows& basis = found.analysis.nullspace;
  const TextGrid a = grid_of(found.analysis.matrix);
  if (basis.empty())
    return matrix_text("A", a) + '\n' + list_field("Nullspace", {"zero, so x = 0 and C = 0"});
  std::string text = triple_text({a, found.generic_vector, found.cartan}, answer_width) + '\n';
  for (const BigVector& row : basis)
    text += list_field(&row == basis.data() ? "Nullspace" : "", {vector_text(row)});
  return text;
}

std::string cartan_text(const CartanCheck& check) {
  return list_field("Your C", {(check.ok ? "accepted. " : "refused. ") + check.reason}) +
         (check.ok ? list_field("Parameters", numbered("c", decimals(check.parameters))) : "");
}

std::string rules_text(const Identification& found) {
  if (!found.rules || !found.strikes) return "";
  const auto text = [&](const std::vector<Strike>& strikes) {
    return strikes_text(*found.rules, strikes, found.input.vertex_names);
  };
  const std::string of_shadow = text(*found.strikes);
  if (!found.gabriel_strikes || text(*found.gabriel_strikes) == of_shadow) return '\n' + of_shadow;
  return fmt::format("\nThe shadow: {}With its loops and 2-cycles: {}", of_shadow,
                     text(*found.gabriel_strikes));
}

std::string facts_text(const std::vector<Fact>& facts) {
  std::string text;
  for (const Fact& fact : facts) text += list_field(fact.name, fact.items);
  return text;
}

}  // namespace

std::vector<Fact> reading_facts(const MatrixInput& input, std::string_view arrow) {
  const std::vector<std::string> names = names_of(input);
  std::vector<std::string> arrows;
  for (const auto& [source, target, count] : input.arrows) {
    arrows.push_back(fmt::format("{}{}{}", names[source], arrow, names[target]));
    if (count > 1) arrows.back() += fmt::format(" ({} arrows)", count.get_str());
  }
  if (arrows.empty()) arrows = {"none"};
  if (skew_violation(input.matrix)) arrows = {"none, as the matrix is not skew-symmetric"};
  const std::size_t n = names.size();
  std::vector<Fact> facts{
      {"Read as", {fmt::format("{}, on {} {}", input.kind, n, n == 1 ? "vertex" : "vertices")}},
      {"Vertices", input.vertex_names.empty() ? names : numbered("", names)},
      {"Arrows", arrows}};
  for (const std::string& note : input.notes) facts.push_back({"Note", {note}});
  return facts;
}

std::vector<Fact> naming_facts(const Identification& found) {
  std::vector<Fact> facts;
  if (found.label) facts.push_back({"Label", {*found.label}});
  if (found.key) facts.push_back({"Key", {*found.key}});
  if (found.paper_item) {
    const std::string place = fmt::format("item {} of the list for n = {} in arXiv:2411.19682",
                                          *found.paper_item, found.input.matrix.size());
    facts.push_back({"Paper", {place}});
  }
  if (const auto& form = found.analysis.canonical)
    facts.push_back({"Basic form", {basic_form(*form)}});
  for (const std::string& omission : found.omissions) facts.push_back({"Note", {omission}});
  return facts;
}

std::string identification_text(const Identification& found) {
  const auto& check = found.cartan_check;
  Prose prose = gabriel_prose(found);
  if (check && check->ok) prose.push_back(weights_section(check->weights));
  return fmt::format("{}\n{}\n{}\n{}{}{}\n{}\n{}{}{}",
                     facts_text(reading_facts(found.input, " -> ")), found.verdicts.summary,
                     found.gabriel ? gabriel_summary(*found.gabriel) + '\n' : "",
                     facts_text(naming_facts(found)), check ? cartan_text(*check) : "",
                     rules_text(found), verdicts_text(found.verdicts), solutions_text(found),
                     prose.empty() ? "" : "\n", prose_text(prose));
}

}  // namespace shadecat
