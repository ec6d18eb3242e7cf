#include "identify/json_values.hpp"

#include <algorithm>

namespace shadecat {

using Json = nlohmann::ordered_json;

Json wild_part_json(const Separation& separation) {
  const auto& part = separation.wild_part;
  return part ? Json{{"u", part->u}, {"v", part->v}} : Json();
}

Json diagrams_json(const Separation& separation) {
  Json list;
  for (const TameComponent& part : separation.components) {
    list.push_back({{"type", std::string(1, static_cast<char>(part.type))},
                    {"rank", part.rank},
                    {"is_euclidean", part.is_euclidean},
                    {"sources", from_one(part.sources)},
                    {"targets", from_one(part.targets)}});
  }
  return list;
}

Json lift_json(const JudgedQuiver& lift) {
  const Judgement& judgement = lift.judgement;
  Json json{{"arrow_matrix", json_of(lift.arrow_matrix.rows())},
            {"is_candidate", judgement.is_candidate},
            {"key", or_null(judgement.key)},
            {"label", or_null(lift.label)},
            {"growth", judgement.growth ? json_of(*judgement.growth) : Json()},
            {"no_growth", nullptr},
            {"wild_tree", nullptr},
            {"pieces", nullptr}};
  if (const auto& refutation = judgement.no_growth) {
    json["no_growth"] = {{"y", json_of(refutation->y)}, {"z", json_of(refutation->z)}};
  }
  if (const auto& tree = judgement.wild_tree) {
    json["wild_tree"]["over"] = from_one(tree->over);
    for (const TreeEdge& edge : tree->edges) {
      json["wild_tree"]["edges"].push_back(from_one({edge.source, edge.target, edge.copy}));
    }
  }
  for (const Piece& piece : judgement.pieces.value_or(std::vector<Piece>())) {
    json["pieces"].push_back({{"type", piece.name()}, {"vertices", from_one(piece.vertices)}});
  }
  return json;
}

Json gabriel_json(const JudgedQuiver& quiver) {
  const Separation& separation = quiver.judgement.separation;
  Json json = lift_json(quiver);
  json["is_connected"] = quiver.judgement.is_connected;
  json["is_separated_tame"] = !separation.wild_part;
  json["wild_part"] = wild_part_json(separation);
  json["diagrams"] = diagrams_json(separation);
  return json;
}

Json triangulation_json(const Triangulation& quiver) {
  Json arrows = Json::array();
  for (int index = 0; index < 2 * quiver.size(); ++index) {
    arrows.push_back(from_one({quiver.arrow(index).source, quiver.arrow(index).target}));
  }
  Orbits orbits = quiver.g_orbits();
  std::transform(orbits.begin(), orbits.end(), orbits.begin(), from_one);
  Json json;
  json["arrows"] = arrows;
  json["f"] = from_one(quiver.f);
  json["orbits"] = orbits;
  json["cartan"] = cartan_in_weights(quiver);
  return json;
}

Json cartan_weights_json(const std::optional<CartanWeights>& found) {
  if (!found) return nullptr;
  Json json = triangulation_json(found->quiver);
  json["weights"] = json_of(found->weights);
  return json;
}

}  // namespace shadecat
