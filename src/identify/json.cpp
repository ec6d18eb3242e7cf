// The JSON of all answers, and a batch's CSV, which has the same values. A batch has too many
// answers to build a document for each, so values are appended as text. Vertices and arrows count
// from 1.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <concepts>

#include "catalogue/tables/row_codec.hpp"
#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "report/json.hpp"
#include "report/record.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Takes numbers, text, lists and optionals, and whatever has a json_of().
template <typename Value>
void append(std::string& text, const Value& value);

struct Verbatim {
  std::string json;
};

struct Member {
  template <typename Value>
  Member(std::string_view field, const Value& value, bool is_given = true)
      : name(field), json(is_given ? "" : "null") {
    if (is_given) append(json, value);
  }

  std::string_view name;
  std::string json;
};

using Object = std::vector<Member>;

Object operator+(Object object, Object more) {
  object.reserve(object.size() + more.size());
  std::ranges::move(more, std::back_inserter(object));
  return object;
}

Verbatim json_of(const Json& document) { return {json_text(document)}; }

std::vector<int> json_of(const TreeEdge& edge) {
  return from_one({edge.source, edge.target, edge.copy});
}
Verbatim json_of(const InputArrows& arrows) {
  std::string json = fmt::format("[{},{},", arrows.source + 1, arrows.target + 1);
  append(json, arrows.count);
  return {json + ']'};
}
Object json_of(const WildPart& part) { return {{"u", part.u}, {"v", part.v}}; }
Object json_of(const NoGrowth& refutation) { return {{"y", refutation.y}, {"z", refutation.z}}; }
Object json_of(const WildTree& tree) {
  return {{"over", from_one(tree.over)}, {"edges", tree.edges}};
}
Object json_of(const Piece& piece) {
  return {{"type", piece.name()}, {"vertices", from_one(piece.vertices)}};
}
Object json_of(const Block& block) {
  return {{"type", shape_of(block.type).name}, {"vertices", from_one(block.vertices)}};
}

Object json_of(const TameComponent& part) {
  return {{"type", std::string(1, static_cast<char>(part.type))},
          {"rank", part.rank},
          {"is_euclidean", part.is_euclidean},
          {"sources", from_one(part.sources)},
          {"targets", from_one(part.targets)}};
}

Object json_of(const Separation& separation, bool is_given = true) {
  return {{"is_separated_tame", !separation.wild_part, is_given},
          {"wild_part", separation.wild_part},
          {"diagrams", separation.components, !separation.components.empty()}};
}

Object json_of(const JudgedQuiver& lift) {
  const Judgement& judgement = lift.judgement;
  return {{"arrow_matrix", lift.arrow_matrix.rows()},
          {"is_candidate", judgement.is_candidate},
          {"key", judgement.key},
          {"label", lift.label},
          {"growth", judgement.growth},
          {"no_growth", judgement.no_growth},
          {"wild_tree", judgement.wild_tree},
          {"pieces", judgement.pieces}};
}

// Unlike a lift, the quiver that was given need not be connected or separated-tame.
Member gabriel_member(const std::optional<JudgedQuiver>& quiver, const Object& more = {}) {
  if (!quiver) return {"gabriel", quiver};
  const Judgement& judgement = quiver->judgement;
  return {"gabriel", json_of(*quiver) + Object{{"is_connected", judgement.is_connected}} +
                         json_of(judgement.separation) + more};
}

Object json_of(const Triangulation& quiver) {
  std::vector<std::vector<int>> arrows(quiver.f.size());
  for (int index = 0; index < std::ssize(arrows); ++index) {
    arrows[index] = from_one({quiver.arrow(index).source, quiver.arrow(index).target});
  }
  Orbits orbits = quiver.g_orbits();
  std::ranges::transform(orbits, orbits.begin(), from_one);
  return {{"arrows", arrows},
          {"f", from_one(quiver.f)},
          {"orbits", orbits},
          {"cartan", cartan_in_weights(quiver)}};
}

Object json_of(const CartanWeights& found) {
  return json_of(found.quiver) + Object{{"weights", found.weights}};
}
std::vector<int> json_of(const InfiniteProof& proof) { return from_one(proof.vertices); }

Object json_of(const NamedQuiver& quiver) {
  return {{"key", quiver.key},
          {"label", quiver.label},
          {"is_shade", quiver.is_shade},
          {"is_shadow", quiver.is_shadow},
          {"is_essential", quiver.is_essential},
          {"matrix", quiver.matrix.rows()}};
}

Object json_of(const ExplainedComponent& component) {
  return {{"vertices", from_one(component.vertices)},
          {"is_mutation_finite", component.is_mutation_finite},
          {"mutation_type", component.type},
          {"surface", component.surface}};
}

Object json_of(const Verdicts& verdicts) {
  Object object;
  for (const Verdict& verdict : verdicts.conditions)
    object.emplace_back(verdict.field, verdict.holds);
  return object;
}

std::vector<int> json_of(const CanonicalForm& form) {
  return from_one({form.permutation.begin(), form.permutation.begin() + form.basic.size()});
}

void append_string(std::string& text, std::string_view value) {
  const auto is_plain = [](char c) { return ' ' <= c && c <= '~' && c != '"' && c != '\\'; };
  if (!std::ranges::all_of(value, is_plain)) return append(text, Json(value));
  text.append(1, '"').append(value) += '"';
}

template <typename Value>
void append(std::string& text, const Value& value) {
  if constexpr (std::same_as<Value, bool>) {
    text += value ? "true" : "false";
  } else if constexpr (std::integral<Value>) {
    append_integer(text, value);
  } else if constexpr (std::same_as<Value, mpz_class>) {
    // Beyond 2⁵³ a reader that takes numbers as doubles would round, so those become strings.
    const bool is_safe = mpz_cmpabs_ui(value.get_mpz_t(), std::uint64_t{1} << 53) <= 0;
    if (is_safe) return append_integer(text, value.get_si());
    append_string(text, value.get_str());
  } else if constexpr (std::same_as<Value, std::string> || std::same_as<Value, std::string_view>) {
    append_string(text, value);
  } else if constexpr (std::same_as<Value, Verbatim>) {
    text += value.json;
  } else if constexpr (std::same_as<Value, Member>) {
    text.append(1, '"').append(value.name).append("\":").append(value.json);
  } else if constexpr (requires { value.has_value(); }) {
    if (value) return append(text, *value);
    text += "null";
  } else if constexpr (requires { value.capacity(); }) {
    text += std::same_as<Value, Object> ? '{' : '[';
    for (const auto& element : value) {
      if (&element != value.data()) text += ',';
      append(text, element);
    }
    text += std::same_as<Value, Object> ? '}' : ']';
  } else {
    append(text, json_of(value));
  }
}

std::string text_of(const Object& object) {
  std::string text;
  append(text, object);
  return text;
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

// All but the proofs about separated and Gabriel quivers, for which CSV has no columns.
void add_answer(Object& object, const Identification& found) {
  const Analysis& analysis = found.analysis;
  const MatrixInput& input = found.input;
  const auto& form = analysis.canonical;
  const bool is_skew = form || !skew_violation(analysis.matrix);
  object.reserve(object.size() + 48);
  object.emplace_back("notation", input.kind);
  object.emplace_back("n", analysis.matrix.size());
  object.emplace_back("vertex_names", input.vertex_names, !input.vertex_names.empty());
  object.emplace_back("arrows_read", input.arrows, is_skew);
  object.emplace_back("matrix", analysis.matrix.rows());
  object.emplace_back("conditions", found.verdicts);
  object.emplace_back("is_shade", analysis.is_shade);
  object.emplace_back("is_shadow", analysis.is_shadow);
  object.emplace_back("is_essential", analysis.is_essential);
  object.emplace_back("key", found.key);
  object.emplace_back("label", found.label);
  object.emplace_back("paper_item", found.paper_item);
  object.emplace_back("permutation", form);
  object.emplace_back("sign", form ? form->sign : 0, form.has_value());
  object.emplace_back("nullspace", analysis.nullspace);
  object.emplace_back("generic_vector", found.generic_vector);
  object.emplace_back("cartan", found.cartan, !found.cartan.empty());
  object.emplace_back("witness", analysis.witness);
  // Without skew-symmetry the certificate is not about A·y, so only the reason gives it.
  object.emplace_back("obstruction", analysis.obstruction, is_skew);
  if (const auto& check = found.cartan_check) {
    object.emplace_back("cartan_ok", check->ok);
    object.emplace_back("cartan_parameters", check->parameters, check->ok);
    object.emplace_back("cartan_weights", check->weights);
  }
  if (found.rules) {
    object.emplace_back("struck_by",
                        found.strikes ? strikes_json(*found.rules, *found.strikes) : Json());
  }
  object.emplace_back("reasons", reasons(found));
}

std::string answer_line(Object object, const Identification& found) {
  add_answer(object, found);
  object = std::move(object) +
           json_of(found.separation.value_or(Separation()), found.separation.has_value());
  Object strikes;
  if (found.rules && found.gabriel_strikes) {
    strikes.emplace_back("struck_by", strikes_json(*found.rules, *found.gabriel_strikes));
  }
  object.push_back(gabriel_member(found.gabriel, strikes));
  return text_of(object) + '\n';
}

// Where the item stands, and why it has no answer if so.
Object item_of(const BatchAnswer& answer) {
  Object object{{"index", answer.index}, {"line", answer.line}};
  if (!answer.found) object.emplace_back("error", answer.error);
  return object;
}

std::vector<std::string_view> columns(const IdentifyRequest& request) {
  std::vector<std::string_view> names{
      "index",    "line",         "notation",     "n",    "key",    "label",
      "is_shade", "is_shadow",    "is_essential", "ps1",  "ps2",    "ps3",
      "ps4",      "ps5",          "t1",           "t2",   "t3",     "paper_item",
      "matrix",   "vertex_names", "permutation",  "sign", "reasons"};
  if (request.rules) names.emplace_back("struck_by");
  names.insert(names.end(), {"error", "is_candidate", "gabriel_key", "gabriel_label"});
  return names;
}

// As in exports: lists as JSON text, flags as 0 or 1, null as an empty cell.
std::string csv_value(const std::string& json) {
  if (json == "null") return "";
  if (json == "true" || json == "false") return json == "true" ? "1" : "0";
  if (json.starts_with('"')) return csv_text(Json::parse(json).get<std::string>());
  return json.starts_with('[') ? csv_text(json) : json;
}

}  // namespace

std::string identification_json(const Identification& found) { return answer_line({}, found); }

std::string batch_json(const BatchAnswer& answer) {
  return answer.found ? answer_line(item_of(answer), *answer.found)
                      : text_of(item_of(answer)) + '\n';
}

std::string batch_csv_header(const IdentifyRequest& request) {
  return fmt::format("{}\n", fmt::join(columns(request), ","));
}

std::string batch_csv_row(const BatchAnswer& answer, const IdentifyRequest& request) {
  Object object = item_of(answer);
  if (const auto& found = answer.found) {
    add_answer(object, *found);
    object = std::move(object) + json_of(found->verdicts);
    object.emplace_back("is_candidate", found->is_candidate());
    if (found->gabriel) object.emplace_back("gabriel_key", found->gabriel->judgement.key);
    if (found->gabriel) object.emplace_back("gabriel_label", found->gabriel->label);
  }
  std::string line;
  for (const std::string_view name : columns(request)) {
    const auto member = std::ranges::find(object, name, &Member::name);
    line.append(member == object.end() ? "" : csv_value(member->json)).append(1, ',');
  }
  line.back() = '\n';
  return line;
}

std::string explanation_json(const Explanation& explanation) {
  std::vector<Object> mutations;
  for (const NamedQuiver& result : explanation.mutations) {
    mutations.push_back(Object{{"vertex", std::ssize(mutations) + 1}} + json_of(result));
  }
  const Object structure{
      {"vertex_names", explanation.vertex_names, !explanation.vertex_names.empty()},
      {"mutations", mutations},
      {"is_mutation_finite", !explanation.infinite},
      {"mutation_class_size", explanation.class_size},
      {"mutation_class_exceeds", explanation.class_exceeds},
      {"mutation_type", explanation.mutation_type()},
      {"mutation_sequence", explanation.infinite},
      {"components", explanation.components},
      {"is_block_decomposable", explanation.blocks.has_value()},
      {"blocks", explanation.blocks},
      {"triangulations", explanation.triangulations},
      {"notes", explanation.notes}};
  const Object quivers{{"lifts", explanation.lifts.classes, !explanation.lifts.are_too_many},
                       gabriel_member(explanation.gabriel)};
  const Object size{{"n", explanation.quiver.matrix.size()}};
  return text_of(size + json_of(explanation.quiver) + structure + json_of(explanation.separation) +
                 quivers) +
         '\n';
}

std::string certificates_json(const Entry& entry) {
  const Explanation explanation =
      explain(BigMatrix(entry.matrix), {.max_class_size = 0, .lists_lifts = false});
  const Separation separation = separate(entry.quiver());
  Object object{{"key", entry.key()},
                {"mutation_sequence", explanation.infinite},
                {"blocks", explanation.blocks},
                {"triangulations", explanation.triangulations},
                {"wild_part", separation.wild_part},
                {"diagrams", separation.components, !separation.components.empty()}};
  if (entry.candidate) {
    object.emplace_back("growth", Verbatim{growth_json(*entry.candidate)});
    object.emplace_back("pieces", entry.candidate->pieces);
    object.emplace_back("shadow", Verbatim{record_json(static_cast<const Shade&>(entry))});
  }
  return text_of(object);
}

}  // namespace shadecat
