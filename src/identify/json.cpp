// The JSON of all answers, and a batch's CSV, which has the same values. A document for each answer
// would slow a batch, so values are appended as text. Indices count from 1.

#include <algorithm>
#include <concepts>

#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "report/json.hpp"
#include "report/record.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Takes numbers, text, lists and optionals, and whatever has a json_of() or a describe().
template <typename Value>
void append(std::string& text, const Value& value);

struct Verbatim {
  std::string json;
};

// It only points to its value, so it lasts no longer than the list in which it is written.
class Member {
 public:
  template <typename Value>
  Member(std::string_view field, const Value& value, bool is_given = true)
      : name(field),
        value_(is_given ? &value : nullptr),
        append_([](auto& text, auto* given) { append(text, *static_cast<const Value*>(given)); }) {}

  void append_to(std::string& text) const {
    if (value_ != nullptr) return append_(text, value_);
    text += "null";
  }

  std::string_view name;

 private:
  const void* value_;
  void (*append_)(std::string& text, const void* value);
};

// Takes the next members of an object.
using Add = std::function<void(std::initializer_list<Member>)>;
// Gives all members of an object.
using Object = std::function<void(const Add&)>;

Verbatim json_of(const Json& document) { return {json_text(document)}; }
auto json_of(const TreeEdge& edge) { return from_one({edge.source, edge.target, edge.copy}); }
auto json_of(const InfiniteProof& proof) { return from_one(proof.vertices); }
auto json_of(const CanonicalForm& form) { return from_one(form.order()); }

Verbatim json_of(const InputArrows& arrows) {
  std::string json = "[";
  for (const int vertex : {arrows.source, arrows.target}) json += std::to_string(vertex + 1) + ',';
  append(json, arrows.count);
  return {json + ']'};
}

void describe(const WildPart& part, const Add& add) { add({{"u", part.u}, {"v", part.v}}); }
void describe(const NoGrowth& proof, const Add& add) { add({{"y", proof.y}, {"z", proof.z}}); }
void describe(const Object& object, const Add& add) { object(add); }

void describe(const WildTree& tree, const Add& add) {
  add({{"over", from_one(tree.over)}, {"edges", tree.edges}});
}

template <typename Type>
void describe(const Placed<Type>& part, const Add& add) {
  add({{"type", part.name()}, {"vertices", from_one(part.vertices)}});
}

void describe(const TameComponent& part, const Add& add) {
  add({{"type", std::string(1, static_cast<char>(part.type))},
       {"rank", part.rank},
       {"is_euclidean", part.is_euclidean},
       {"sources", from_one(part.sources)},
       {"targets", from_one(part.targets)}});
}

void describe(const Separation& separation, const Add& add, bool is_given = true) {
  add({{"is_separated_tame", !separation.wild_part, is_given},
       {"wild_part", separation.wild_part},
       {"diagrams", separation.components, !separation.components.empty()}});
}

void describe(const JudgedQuiver& lift, const Add& add) {
  const Judgement& judgement = lift.judgement;
  add({{"arrow_matrix", lift.arrow_matrix.rows()},
       {"is_candidate", judgement.is_candidate},
       {"key", judgement.key},
       {"label", lift.label},
       {"growth", judgement.growth},
       {"no_growth", judgement.no_growth},
       {"wild_tree", judgement.wild_tree},
       {"pieces", judgement.pieces}});
}

// Unlike a lift, the quiver that was given need not be connected or separated-tame.
void add_gabriel(const std::optional<JudgedQuiver>& quiver, const Add& add,
                 const Json& strikes = nullptr) {
  const Object object = [&](const Add& add_inside) {
    describe(quiver.value(), add_inside);
    add_inside({{"is_connected", quiver.value().judgement.is_connected}});
    describe(quiver.value().judgement.separation, add_inside);
    if (!strikes.is_null()) add_inside({{"struck_by", strikes}});
  };
  add({{"gabriel", object, quiver.has_value()}});
}

void describe(const Triangulation& quiver, const Add& add) {
  Orbits arrows;
  for (int k = 0; k < 2 * quiver.size(); ++k) {
    arrows.push_back(from_one({quiver.arrow(k).source, quiver.arrow(k).target}));
  }
  add({{"arrows", arrows},
       {"f", from_one(quiver.f)},
       {"orbits", mapped(quiver.g_orbits(), from_one)},
       {"cartan", cartan_in_weights(quiver)}});
}

void describe(const CartanWeights& found, const Add& add) {
  describe(found.quiver, add);
  add({{"weights", found.weights}});
}

void describe(const NamedQuiver& quiver, const Add& add) {
  if (quiver.mutated_at) add({{"vertex", *quiver.mutated_at + 1}});
  add({{"key", quiver.key},
       {"label", quiver.label},
       {"is_shade", quiver.is_shade},
       {"is_shadow", quiver.is_shadow},
       {"is_essential", quiver.is_essential},
       {"matrix", quiver.matrix.rows()}});
}

void describe(const ExplainedComponent& component, const Add& add) {
  add({{"vertices", from_one(component.vertices)},
       {"is_mutation_finite", component.is_mutation_finite},
       {"mutation_type", component.type},
       {"surface", component.surface}});
}

void describe(const Verdicts& verdicts, const Add& add) {
  for (const Verdict& each : verdicts.conditions) add({{lower_case(each.name), each.holds}});
}

template <typename Value>
std::string line_of(const Value& value) {
  std::string text;
  append(text, value);
  text += '\n';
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

Json strikes_or_null(const Identification& found,
                     const std::optional<std::vector<Strike>>& strikes) {
  return found.rules && strikes ? strikes_json(*found.rules, *strikes) : Json();
}

void describe(const Identification& found, const Add& add) {
  const Analysis& analysis = found.analysis;
  const MatrixInput& input = found.input;
  const auto& form = analysis.canonical;
  add({{"notation", input.kind},
       {"n", analysis.matrix.size()},
       {"vertex_names", input.vertex_names, !input.vertex_names.empty()},
       {"arrows_read", input.arrows, analysis.is_skew},
       {"matrix", analysis.matrix.rows()},
       {"conditions", found.verdicts},
       {"is_shade", analysis.is_shade},
       {"is_shadow", analysis.is_shadow},
       {"is_essential", analysis.is_essential},
       {"key", found.key},
       {"label", found.label},
       {"paper_item", found.paper_item},
       {"permutation", form},
       {"sign", form ? form->sign : 0, form.has_value()},
       {"nullspace", analysis.nullspace},
       {"generic_vector", found.generic_vector},
       {"cartan", found.cartan, !found.cartan.empty()},
       {"witness", analysis.witness},
       // Without skew-symmetry the certificate is not about A·y, so only the reason gives it.
       {"obstruction", analysis.obstruction, analysis.is_skew}});
  if (const auto& check = found.cartan_check) {
    add({{"cartan_ok", check->ok},
         {"cartan_parameters", check->parameters, check->ok},
         {"cartan_weights", check->weights}});
  }
  if (found.rules) add({{"struck_by", strikes_or_null(found, found.strikes)}});
  add({{"reasons", reasons(found)}});
  describe(found.separation.value_or(Separation()), add, found.separation.has_value());
  add_gabriel(found.gabriel, add, strikes_or_null(found, found.gabriel_strikes));
}

void describe(const BatchAnswer& answer, const Add& add) {
  add({{"index", answer.index}, {"line", answer.line}});
  if (answer.found) return describe(*answer.found, add);
  add({{"error", answer.error}});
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
    if (sgn(value) == 0) return text.push_back('0');
    // Beyond 2⁵³ a reader that takes numbers as doubles would round, so those become strings.
    const bool is_safe = mpz_cmpabs_ui(value.get_mpz_t(), std::uint64_t{1} << 53) <= 0;
    if (is_safe) return append_integer(text, value.get_si());
    append_string(text, value.get_str());
  } else if constexpr (std::same_as<Value, std::string> || std::same_as<Value, std::string_view>) {
    append_string(text, value);
  } else if constexpr (std::same_as<Value, Verbatim>) {
    text += value.json;
  } else if constexpr (requires { value.has_value(); }) {
    if (value) return append(text, *value);
    text += "null";
  } else if constexpr (requires { value.capacity(); }) {
    text += '[';
    for (const auto& element : value) {
      if (&element != value.data()) text += ',';
      append(text, element);
    }
    text += ']';
  } else if constexpr (requires { describe(value, Add()); }) {
    text += '{';
    describe(value, [&](std::initializer_list<Member> members) {
      for (const Member& member : members) {
        text.append(text.back() == '{' ? "\"" : ",\"").append(member.name).append("\":");
        member.append_to(text);
      }
    });
    text += '}';
  } else {
    append(text, json_of(value));
  }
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
std::string csv_value(const Member& member) {
  std::string json;
  member.append_to(json);
  if (json == "null") return "";
  if (json == "true" || json == "false") return json == "true" ? "1" : "0";
  if (json.starts_with('"')) return csv_text(Json::parse(json).get<std::string>());
  return json.starts_with('[') ? csv_text(json) : json;
}

}  // namespace

std::string identification_json(const Identification& found) { return line_of(found); }

std::string batch_json(const BatchAnswer& answer) { return line_of(answer); }

std::string batch_csv_header(const IdentifyRequest& request) {
  return joined(columns(request), ",") + '\n';
}

std::string batch_csv_row(const BatchAnswer& answer, const IdentifyRequest& request) {
  const std::vector<std::string_view> names = columns(request);
  std::vector<std::string> cells(names.size());
  const Add add = [&](std::initializer_list<Member> members) {
    for (const Member& member : members) {
      const auto name = std::ranges::find(names, member.name);
      if (name != names.end()) cells[name - names.begin()] = csv_value(member);
    }
  };
  describe(answer, add);
  if (const auto& found = answer.found) {
    describe(found->verdicts, add);
    add({{"is_candidate", found->is_candidate()}});
    if (const auto& quiver = found->gabriel) {
      add({{"gabriel_key", quiver->judgement.key}, {"gabriel_label", quiver->label}});
    }
  }
  return joined(cells, ",") + '\n';
}

std::string explanation_json(const Explanation& explanation) {
  return line_of<Object>([&](const Add& add) {
    add({{"n", explanation.quiver.matrix.size()}});
    describe(explanation.quiver, add);
    add({{"vertex_names", explanation.vertex_names, !explanation.vertex_names.empty()},
         {"mutations", explanation.mutations},
         {"is_mutation_finite", !explanation.infinite},
         {"mutation_class_size", explanation.class_size},
         {"mutation_class_exceeds", explanation.class_exceeds},
         {"mutation_type", explanation.mutation_type()},
         {"mutation_sequence", explanation.infinite},
         {"components", explanation.components},
         {"is_block_decomposable", explanation.blocks.has_value()},
         {"blocks", explanation.blocks},
         {"triangulations", explanation.triangulations},
         {"notes", explanation.notes}});
    describe(explanation.separation, add);
    add({{"lifts", explanation.lifts.classes, !explanation.lifts.are_too_many}});
    add_gabriel(explanation.gabriel, add);
  });
}

std::string certificates_json(const Entry& entry) {
  const Explanation explanation =
      explain(BigMatrix(entry.matrix), {.max_class_size = 0, .lists_lifts = false});
  const Separation separation = separate(entry.quiver());
  std::string text;
  append<Object>(text, [&](const Add& add) {
    add({{"key", entry.key()},
         {"mutation_sequence", explanation.infinite},
         {"blocks", explanation.blocks},
         {"triangulations", explanation.triangulations},
         {"wild_part", separation.wild_part},
         {"diagrams", separation.components, !separation.components.empty()}});
    if (!entry.candidate) return;
    add({{"growth", entry.candidate->growth},
         {"pieces", entry.candidate->pieces},
         {"shadow", Verbatim{record_json(static_cast<const Shade&>(entry))}}});
  });
  return text;
}

}  // namespace shadecat
