#include "report/record.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "catalogue/query/catalogue.hpp"
#include "report/export.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

TEST_CASE("the record of the Markov shadow") {
  Shade markov = entry_of_key("n3-aea");
  markov.position = 3;
  CHECK(record_json(markov) ==
        R"({"key":"n3-aea","label":"S3.3","n":3,"position":3,)"
        R"("matrix":[[0,-2,2],[2,0,-2],[-2,2,0]],"rank":2,"nullity":1,"nullspace":[[1,1,1]],)"
        R"("generic_vector":["v1","v1","v1"],)"
        R"("cartan":[["c1","c1","c1"],["c1","c1","c1"],["c1","c1","c1"]],)"
        R"("ps3":true,"ps4":false,"ps5":true,"is_shadow":true,"is_essential":true,)"
        R"("witness":[1,1,1],"obstruction":null,"is_connected":true,"is_self_opposite":true,)"
        R"("automorphisms":3,"arrows":6,"double_arrows":3,"triangles":1,"isolated_vertices":0,)"
        R"("max_degree":2,"is_mutation_finite":true,"is_block_decomposable":true,)"
        R"("triangulations":1,"is_separated_tame":true})");
}

TEST_CASE("an unknown position is null in JSON and an empty cell in CSV") {
  const Shade shade = entry_of_key("n1-");
  CHECK(record_json(shade).starts_with(R"({"key":"n1-","label":null,"n":1,"position":null,)"));
  std::string row;
  append_csv_row(row, shade);
  CHECK(row == R"(n1-,,1,,"[[0]]",0,1,"[[1]]","[""v1""]","[[""c1""]]",1,1,1,1,1,"[1]",,1,1,1,)"
               "0,0,0,1,0,1,1,1,1\n");
  CHECK(Entry(shade).name() == "n1-");
}

TEST_CASE("a shadow stored without its witness is an error, not a record") {
  Shade damaged = entry_of_key("n3-aea");
  damaged.witness.reset();
  CHECK_THROWS_WITH(record_json(damaged),
                    "n3-aea is a shadow but is not stored as one; run 'shadecat verify'");
}

void check_schema_file(const std::string& name, bool is_gabriel) {
  std::ifstream file(SHADECAT_SOURCE_DIR "/schema/" + name);
  const auto schema = nlohmann::json::parse(file);
  const std::array type_names{"string", "integer", "boolean", "array"};
  std::vector<std::string> names;
  for (const RecordField& field : record_fields(is_gabriel)) {
    const auto& type = schema.at("properties").at(names.emplace_back(field.name)).at("type");
    CHECK((type.is_array() ? type.at(0) : type) == type_names.at(static_cast<int>(field.kind)));
  }
  CHECK(schema.at("required") == names);
  CHECK(schema.at("properties").size() == names.size());
}

TEST_CASE("the published schemas describe exactly the records' fields") {
  check_schema_file("record.schema.json", false);
  check_schema_file("candidate.schema.json", true);
}

TEST_CASE("every export of one shade holds its key, with or without a label") {
  Shade shade = entry_of_key("n5-bbbdbbccbb");
  for (const auto position : {std::optional<std::int64_t>(), std::optional<std::int64_t>(83)}) {
    shade.position = position;
    for (const ExportFormat& format : export_formats()) {
      CAPTURE(format.name);
      const std::string text = format.writer.single(shade, {});
      CHECK(text.find("n5-bbbdbbccbb") != std::string::npos);
      CHECK((text.find("S5.") != std::string::npos) == position.has_value());
      CHECK(text.ends_with('\n'));
    }
  }
}

TEST_CASE("an unknown format is refused with the names of the others") {
  CHECK_THROWS_WITH_AS(export_format_named("xml"),
                       "there is no format 'xml'; the formats are json, jsonl, csv, latex, gap, "
                       "sage, maple, dot, svg",
                       InputError);
}

}  // namespace
}  // namespace shadecat
