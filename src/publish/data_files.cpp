#include "publish/data_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <span>

#include "identify/explain/explanation.hpp"
#include "identify/json_values.hpp"
#include "publish/site_folder.hpp"
#include "report/record.hpp"
#include "report/sieve/appendix.hpp"
#include "report/sieve/formats.hpp"
#include "report/writers/writer.hpp"
#include "support/embedded_file.hpp"
#include "support/version.hpp"

namespace shadecat {

std::span<const EmbeddedFile> publish_assets();

namespace {

using Json = nlohmann::ordered_json;
using web::Publication;
using web::PublishedEntry;

// The same bytes as `export` gives.
std::string survivors_file(const Publication& site, const ListWriter& writer) {
  std::string text = writer.opening(site.provenance, site.options);
  std::int64_t count = 0;
  for (const PublishedEntry& entry : site.entries) {
    if (!entry.strike) writer.append_entry(text, entry, ++count);
  }
  return text + writer.closing(site.provenance, site.options, count);
}

// The last member of a JSON object, an item a line, and the end of that object.
std::string closing_list(const Publication& site, const std::vector<std::string>& items) {
  return fmt::format("\"{}\":[\n{}\n]}}\n", list_name(site.provenance), fmt::join(items, ",\n"));
}

std::string struck_file(const Publication& site) {
  std::vector<std::string> records;
  for (const PublishedEntry& entry : site.entries) {
    if (entry.strike) records.push_back(record_json(entry));
  }
  return '{' + closing_list(site, records);
}

// For a candidate, mutation, blocks and triangulation quivers are those of its shadow.
std::string proofs_of(const Entry& entry) {
  ExplainOptions options;
  options.max_class_size = 0;
  options.lists_lifts = false;
  const Explanation explanation = explain(BigMatrix(entry.matrix), options);
  const Separation separation = separate(entry.quiver());
  Json json{{"key", entry.key()},
            {"mutation_sequence", nullptr},
            {"blocks", nullptr},
            {"triangulations", Json::array()},
            {"wild_part", wild_part_json(separation)},
            {"diagrams", diagrams_json(separation)}};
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
  if (entry.candidate) {
    const Json record = Json::parse(record_json(entry));
    json["growth"] = record["growth"];
    json["pieces"] = record["pieces"];
    json["shadow"] = Json::parse(record_json(static_cast<const Shade&>(entry)));
  }
  return json.dump();
}

std::string certificates_file(const Publication& site) {
  Json digests = Json::object();
  for (const SizeStatus& size : site.sizes) {
    digests[std::to_string(size.n)] = size.digest.empty() ? Json() : Json(size.digest);
  }
  const Json envelope{{"program_version", program_version()},
                      {"question", filter_options(site.provenance.filter)},
                      {"digests", digests}};
  std::string text(signature);
  text += envelope.dump(-1, ' ', false, Json::error_handler_t::replace).substr(1);
  text.back() = ',';
  std::vector<std::string> proofs(site.entries.size());
  std::transform(site.entries.begin(), site.entries.end(), proofs.begin(), proofs_of);
  return text + closing_list(site, proofs);
}

Provenance sieve_provenance(const Publication& site) {
  return {before_rules(site.provenance.filter), site.provenance.coverage,
          site.provenance.is_truncated};
}

std::string matches_file(const Publication& site) {
  const StruckLines lines(site.sieve.rules);
  std::string text;
  for (const PublishedEntry& entry : site.entries) {
    lines.append(text, {entry.matrix.size(), entry.key(), entry.label(), entry.strike});
  }
  return text;
}

std::string appendix_file(const Publication& site) {
  SieveAppendix appendix;
  for (const PublishedEntry& entry : site.entries) {
    appendix.add({entry.matrix.size(), entry.key(), entry.label(), entry.strike});
  }
  return appendix.latex(site.sieve, sieve_provenance(site), site.options);
}

}  // namespace

Filter before_rules(Filter filter) {
  filter.rules.clear();
  filter.limit.reset();
  return filter;
}

std::vector<web::SiteFile> plan_data_files(const Publication& site) {
  const bool is_gabriel = site.provenance.filter.gabriel;
  const std::string list(list_name(site.provenance));
  std::vector<web::SiteFile> files{
      {list + ".json", "the records", [&] { return survivors_file(site, json_writer()); }},
      {list + ".csv", "the same for a spreadsheet",
       [&] { return survivors_file(site, csv_writer()); }},
      {list + ".tex", "the quivers with their matrices, in LaTeX",
       [&] { return survivors_file(site, latex_writer()); }},
      {std::string(signed_file), "the proofs of what the records say",
       [&] { return certificates_file(site); }},
  };
  if (!site.sieve.rules.empty()) {
    files.insert(
        files.end(),
        {{"rules.txt", "the rules", [&] { return format_rules(site.sieve.rules); }},
         {"sieve.json", "the sieve's table",
          [&] { return sieve_json(site.sieve, sieve_provenance(site)); }},
         {"sieve.jsonl", "the match that strikes each one out", [&] { return matches_file(site); }},
         {"sieve.tex", "the sieve as an appendix, in LaTeX", [&] { return appendix_file(site); }},
         {"struck.json", "the records of those struck out", [&] { return struck_file(site); }}});
  }
  files.push_back({"citation.bib", "how to cite this", [&] { return site.bibtex; }});
  for (const EmbeddedFile& script : publish_assets()) {
    const bool is_check = script.name == "check.py";
    if (!is_check && !is_gabriel) continue;
    files.push_back({std::string(script.name),
                     is_check ? "re-checks the certificates; needs only Python"
                              : "finds the candidates anew, to prove that none is missing",
                     [&script] { return std::string(script.content); }});
  }
  return files;
}

}  // namespace shadecat
