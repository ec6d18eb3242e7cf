#include "publish/certificates.hpp"

#include <nlohmann/json.hpp>

#include "identify/explain/explanation.hpp"
#include "identify/json_values.hpp"
#include "math/key.hpp"
#include "publish/site_folder.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

using Json = nlohmann::ordered_json;

Json certificates_of(const Shade& shade) {
  ExplainOptions options;
  options.max_class_size = 0;
  options.lists_lifts = false;
  const Explanation explanation = explain(BigMatrix(shade.matrix), options);
  Json json{{"key", encode_key(shade.matrix)},
            {"mutation_sequence", nullptr},
            {"blocks", nullptr},
            {"triangulations", Json::array()}};
  if (explanation.infinite) json["mutation_sequence"] = from_one(explanation.infinite->vertices);
  if (explanation.blocks) {
    json["blocks"] = Json::array();
    for (const Block& block : *explanation.blocks) {
      json["blocks"].push_back(
          {{"type", shape_of(block.type).name}, {"vertices", from_one(block.vertices)}});
    }
  }
  for (const Triangulation& quiver : explanation.triangulations) {
    json["triangulations"].push_back(triangulation_json(quiver));
  }
  return json;
}

}  // namespace

std::string certificates_json(const web::Publication& publication) {
  Json digests = Json::object();
  for (const SizeStatus& size : publication.sizes) {
    digests[std::to_string(size.n)] = size.digest.empty() ? Json() : Json(size.digest);
  }
  const Json envelope{{"program_version", program_version()},
                      {"question", filter_options(publication.filter)},
                      {"digests", digests}};
  std::string text(signature);
  text += envelope.dump(-1, ' ', false, Json::error_handler_t::replace).substr(1);
  text.back() = ',';
  text += R"("shades":[)";
  for (const Shade& shade : publication.shades) {
    text += &shade == &publication.shades.front() ? "\n" : ",\n";
    text += certificates_of(shade).dump();
  }
  return text + "\n]}\n";
}

}  // namespace shadecat
