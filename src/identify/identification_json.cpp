#include "identify/identification_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "identify/json_values.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

void append(std::string& text, int value) { append_integer(text, value); }

void append(std::string& text, const mpz_class& value) {
  if (value.fits_sint_p()) return append_integer(text, value.get_si());
  text += json_of(value).dump();
}

void append(std::string& text, const std::string& value) {
  const auto is_plain = [](char c) { return ' ' <= c && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(value.begin(), value.end(), is_plain)) {
    text.append(1, '"').append(value).append(1, '"');
  } else {
    text += nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

void append(std::string& text, const InputArrows& arrows) {
  text += '[';
  for (const int vertex : {arrows.source, arrows.target}) {
    append(text, vertex + 1);
    text += ',';
  }
  append(text, arrows.count);
  text += ']';
}

template <typename Element>
void append(std::string& text, const std::vector<Element>& list) {
  text += '[';
  for (const Element& element : list) {
    if (&element != list.data()) text += ',';
    append(text, element);
  }
  text += ']';
}

template <typename Value>
std::string text_of(const Value& value, bool is_given = true) {
  if (!is_given) return "null";
  std::string text;
  append(text, value);
  return text;
}

template <typename Value>
std::string text_of(const std::optional<Value>& value, bool is_given = true) {
  return value ? text_of(*value, is_given) : "null";
}

std::string flag(bool value) { return value ? "true" : "false"; }

std::string conditions(const Verdicts& verdicts) {
  JsonFields fields;
  fields.reserve(verdicts.conditions.size());
  for (const Verdict& verdict : verdicts.conditions)
    fields.push_back({verdict.field, flag(verdict.holds)});
  return json_object(fields);
}

// Each failure, then whatever else a reader of the bare fields would miss.
std::vector<std::string> reasons(const Identification& found) {
  std::vector<std::string> list;
  for (const Verdict& verdict : found.verdicts.conditions) {
    if (!verdict.holds) list.push_back(std::string(verdict.name) + " fails. " + verdict.reason);
  }
  if (found.cartan_check && !found.cartan_check->ok) list.push_back(found.cartan_check->reason);
  list.insert(list.end(), found.omissions.begin(), found.omissions.end());
  list.insert(list.end(), found.input.notes.begin(), found.input.notes.end());
  return list;
}

std::vector<int> permutation(const CanonicalForm& form) {
  std::vector<int> list(form.basic.size());
  for (int i = 0; i < form.basic.size(); ++i) list[i] = form.permutation[i] + 1;
  return list;
}

}  // namespace

void add_json_fields(JsonFields& fields, const Identification& found) {
  const Analysis& analysis = found.analysis;
  const MatrixInput& input = found.input;
  const auto& form = analysis.canonical;
  const bool is_skew = form || !skew_violation(analysis.matrix);
  const auto add = [&](std::string_view name, std::string value) {
    fields.push_back({name, std::move(value)});
  };
  fields.reserve(fields.size() + 32);
  add("notation", text_of(input.kind));
  add("n", text_of(analysis.matrix.size()));
  add("vertex_names", text_of(input.vertex_names, !input.vertex_names.empty()));
  add("arrows_read", text_of(input.arrows, is_skew));
  add("matrix", text_of(analysis.matrix.rows()));
  add("conditions", conditions(found.verdicts));
  add("is_shade", flag(analysis.is_shade));
  add("is_shadow", flag(analysis.is_shadow));
  add("is_essential", flag(analysis.is_essential));
  add("key", text_of(found.key));
  add("label", text_of(found.label));
  add("paper_item", text_of(found.paper_item));
  add("permutation", form ? text_of(permutation(*form)) : "null");
  add("sign", form ? text_of(form->sign) : "null");
  add("nullspace", text_of(analysis.nullspace));
  add("generic_vector", text_of(found.generic_vector));
  add("cartan", text_of(found.cartan, !found.cartan.empty()));
  add("witness", text_of(analysis.witness));
  // Without skew-symmetry the certificate is not about A·y, so only the reason gives it.
  add("obstruction", text_of(analysis.obstruction, is_skew));
  if (const auto& check = found.cartan_check) {
    add("cartan_ok", flag(check->ok));
    add("cartan_parameters", text_of(check->parameters, check->ok));
    add("cartan_weights", cartan_weights_json(check->weights).dump());
  }
  if (found.rules)
    add("struck_by", found.strikes ? strikes_json(*found.rules, *found.strikes).dump() : "null");
  add("reasons", text_of(reasons(found)));
}

void add_proof_fields(JsonFields& fields, const Identification& found) {
  const auto& separation = found.separation;
  fields.push_back({"is_separated_tame", separation ? flag(!separation->wild_part) : "null"});
  fields.push_back({"wild_part", separation ? wild_part_json(*separation).dump() : "null"});
  fields.push_back({"diagrams", separation ? diagrams_json(*separation).dump() : "null"});
  auto gabriel = found.gabriel ? gabriel_json(*found.gabriel) : nlohmann::ordered_json();
  if (found.rules && found.gabriel_strikes) {
    gabriel["struck_by"] = strikes_json(*found.rules, *found.gabriel_strikes);
  }
  fields.push_back({"gabriel", gabriel.dump()});
}

std::string json_string(const std::string& text) { return text_of(text); }

std::string json_object(const JsonFields& fields) {
  std::size_t size = 3;
  for (const JsonField& field : fields) size += field.name.size() + field.value.size() + 4;
  std::string text = "{";
  text.reserve(size);
  for (const JsonField& field : fields) {
    if (text.size() > 1) text += ',';
    text.append(1, '"').append(field.name).append("\":").append(field.value);
  }
  text += '}';
  return text;
}

std::string identification_json(const Identification& found) {
  JsonFields fields;
  add_json_fields(fields, found);
  add_proof_fields(fields, found);
  return json_object(fields) + '\n';
}

}  // namespace shadecat
