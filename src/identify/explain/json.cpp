#include <nlohmann/json.hpp>
#include <string>

#include "identify/explain/explanation.hpp"
#include "identify/json_values.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::ordered_json;

void add_quiver(Json& json, const NamedQuiver& quiver) {
  json["key"] = or_null(quiver.key);
  json["label"] = or_null(quiver.label);
  json["is_shade"] = quiver.is_shade;
  json["is_shadow"] = quiver.is_shadow;
  json["is_essential"] = quiver.is_essential;
  json["matrix"] = json_of(quiver.matrix.rows());
}

template <typename Element, typename Fill>
Json objects(const std::vector<Element>& list, const Fill& fill) {
  Json json = Json::array();
  for (const Element& element : list) fill(json.emplace_back(), element);
  return json;
}

void add_component(Json& json, const ExplainedComponent& component) {
  json["vertices"] = from_one(component.vertices);
  json["is_mutation_finite"] = component.is_mutation_finite;
  json["mutation_type"] = or_null(component.type);
  json["surface"] = or_null(component.surface);
}

void add_block(Json& json, const Block& block) {
  json["type"] = shape_of(block.type).name;
  json["vertices"] = from_one(block.vertices);
}

}  // namespace

std::string explanation_json(const Explanation& explanation) {
  Json json;
  json["n"] = explanation.quiver.matrix.size();
  add_quiver(json, explanation.quiver);
  json["vertex_names"] = explanation.vertex_names.empty() ? Json() : Json(explanation.vertex_names);
  int vertex = 0;
  json["mutations"] = objects(explanation.mutations, [&](Json& item, const NamedQuiver& result) {
    item["vertex"] = ++vertex;
    add_quiver(item, result);
  });
  json["is_mutation_finite"] = explanation.is_mutation_finite();
  json["mutation_class_size"] = or_null(explanation.class_size);
  json["mutation_class_exceeds"] = or_null(explanation.class_exceeds);
  json["mutation_type"] = or_null(explanation.mutation_type());
  json["mutation_sequence"] =
      explanation.infinite ? Json(from_one(explanation.infinite->vertices)) : Json();
  json["components"] = objects(explanation.components, add_component);
  json["is_block_decomposable"] = explanation.blocks.has_value();
  json["blocks"] = explanation.blocks ? objects(*explanation.blocks, add_block) : Json();
  json["triangulations"] =
      objects(explanation.triangulations,
              [](Json& item, const Triangulation& quiver) { item = triangulation_json(quiver); });
  json["notes"] = explanation.notes;
  json["is_separated_tame"] = !explanation.separation.wild_part;
  json["wild_part"] = wild_part_json(explanation.separation);
  json["diagrams"] = diagrams_json(explanation.separation);
  json["lifts"] = objects(explanation.lifts.classes,
                          [](Json& item, const JudgedQuiver& lift) { item = lift_json(lift); });
  if (explanation.lifts.are_too_many) json["lifts"] = nullptr;
  json["gabriel"] = explanation.gabriel ? gabriel_json(*explanation.gabriel) : Json();
  return json.dump() + '\n';
}

}  // namespace shadecat
