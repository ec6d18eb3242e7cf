#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <vector>

#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "math/big_text.hpp"
#include "report/triple_text.hpp"

namespace shadecat {
namespace {

std::string basic_form(const CanonicalForm& form) {
  const int n = form.basic.size();
  if (form.sign == 1 && std::is_sorted(form.permutation.begin(), form.permutation.begin() + n)) {
    return "A as it stands";
  }
  std::vector<int> order(n);
  for (int i = 0; i < n; ++i) order[i] = form.permutation[i] + 1;
  return fmt::format("{} with its vertices in the order {}", form.sign > 0 ? "A" : "-A",
                     fmt::join(order, ", "));
}

// "c1 = 4", "c2 = 0", …
std::vector<std::string> numbered(std::string_view prefix, const std::vector<std::string>& values) {
  std::vector<std::string> items(values.size());
  for (std::size_t k = 0; k < values.size(); ++k)
    items[k] = fmt::format("{}{} = {}", prefix, k + 1, values[k]);
  return items;
}

// In the user's own names, where there are any.
std::vector<std::string> arrow_items(const MatrixInput& input) {
  if (skew_violation(input.matrix)) return {"none, as the matrix is not skew-symmetric"};
  if (input.arrows.empty()) return {"none"};
  const auto name = [&](int v) {
    return input.vertex_names.empty() ? std::to_string(v + 1) : input.vertex_names[v];
  };
  std::vector<std::string> items;
  for (const InputArrows& arrows : input.arrows) {
    items.push_back(fmt::format("{} -> {}", name(arrows.source), name(arrows.target)));
    if (arrows.count > 1) items.back() += fmt::format(" ({} arrows)", arrows.count.get_str());
  }
  return items;
}

std::string reading_text(const MatrixInput& input) {
  const int n = input.matrix.size();
  std::vector<std::string> vertices = numbered("", input.vertex_names);
  while (std::ssize(vertices) < n) vertices.push_back(std::to_string(vertices.size() + 1));
  std::string text =
      field("Read as", fmt::format("{}, on {} {}", input.kind, n, n == 1 ? "vertex" : "vertices"));
  text += list_field("Vertices", vertices) + list_field("Arrows", arrow_items(input));
  for (const std::string& note : input.notes) text += field("Note", note);
  return text;
}

std::string names_text(const Identification& found) {
  const int n = found.input.matrix.size();
  std::string text;
  if (found.label) text += field("Label", *found.label);
  if (found.key) text += field("Key", *found.key);
  if (found.paper_item) {
    text += field("Paper", fmt::format("item {} of the list for n = {} in arXiv:2411.19682",
                                       *found.paper_item, n));
  }
  if (found.analysis.canonical) text += field("Basic form", basic_form(*found.analysis.canonical));
  for (const std::string& omission : found.omissions) text += field("Note", omission);
  return text;
}

std::string solutions_text(const Identification& found) {
  const BigRows& basis = found.analysis.nullspace;
  const TextGrid a = grid_of(found.analysis.matrix);
  if (basis.empty())
    return matrix_text("A", a) + '\n' + field("Nullspace", "zero, so x = 0 and C = 0");
  std::string text = triple_text({a, found.generic_vector, found.cartan}, answer_width) + '\n';
  for (const BigVector& row : basis)
    text += field(&row == basis.data() ? "Nullspace" : "", vector_text(row));
  return text;
}

std::string cartan_text(const CartanCheck& check) {
  return field("Your C", fmt::format("{}. {}", check.ok ? "accepted" : "refused", check.reason)) +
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

}  // namespace

std::string identification_text(const Identification& found) {
  const auto& check = found.cartan_check;
  Prose prose = gabriel_prose(found);
  if (check && check->ok) prose.push_back(weights_section(check->weights));
  return fmt::format(
      "{}\n{}\n{}\n{}{}{}\n{}\n{}{}{}", reading_text(found.input), found.verdicts.summary,
      found.gabriel ? gabriel_summary(*found.gabriel) + '\n' : "", names_text(found),
      check ? cartan_text(*check) : "", rules_text(found), verdicts_text(found.verdicts),
      solutions_text(found), prose.empty() ? "" : "\n", prose_text(prose));
}

}  // namespace shadecat
