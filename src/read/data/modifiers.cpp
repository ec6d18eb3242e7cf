#include "read/data/modifiers.hpp"

#include <string>

#include "read/core/remarks.hpp"
#include "read/core/strings.hpp"
#include "support/text.hpp"

namespace shadecat::reading {
namespace {

bool is_modifier(const std::string& name, const Value& value) {
  return is_listed(name,
                   " transpose transposed opposite reverse reversed negate negated scale factor "
                   "mutate mutate_at weights multiplicities undirected ") ||
         (is_among(name, {"order", "layout"}) &&
          (value.text == "F" || lower_case(value.text).starts_with("col")));
}

// Our own answers have some of these fields too, where they only describe the matrix.
bool may_be_order(const std::string& name, const Value& value) {
  if (value.is(Value::Kind::string))
    return contains(value.text, " ") && is_order(value.text, Place::before);
  if (!value.is_list()) return name == "sign" && value.text == "-1";
  return is_listed(name,
                   " mult mults multiplicity count counts weight valuations signs double doubled "
                   "double_arrows mutations mutation_sequence ");
}

}  // namespace

void check_modifiers(const Value& record) {
  const bool is_our_answer = record.field({"key"}) && record.field({"matrix"});
  for (const ValuePtr& field : record.items) {
    const std::string name = lower_case(field->items[0]->text);
    const Value& value = *field->items[1];
    const bool is_off = value.is_nothing() || (value.is_list() && value.items.empty()) ||
                        is_among(lower_case(value.text), {"false", "0"});
    const bool modifies = name == "directed"
                              ? is_off
                              : !is_off && (is_modifier(name, value) ||
                                            (!is_our_answer && may_be_order(name, value)));
    if (modifies) {
      refuse(field->line, "{} may change the quiver; give the result itself, or remove it",
             quoted_excerpt(field->spelling()));
    }
  }
}

}  // namespace shadecat::reading
