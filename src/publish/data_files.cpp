#include "publish/data_files.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "math/key.hpp"
#include "publish/certificates.hpp"
#include "publish/publication.hpp"
#include "publish/site_folder.hpp"
#include "report/record.hpp"
#include "report/sieve/appendix.hpp"
#include "report/sieve/formats.hpp"
#include "report/writers/writer.hpp"
#include "support/embedded_file.hpp"

namespace shadecat {

std::span<const EmbeddedFile> publish_assets();

namespace {

// A publication's shades, put through its rules.
class SievedPublication {
 public:
  explicit SievedPublication(const web::Publication& publication)
      : publication_(publication), table_(publication.filter.rules, publication.coverage.sizes) {
    for (const Shade& shade : publication.shades) {
      const bool is_struck = table_.add(BitQuiver(shade.matrix)).has_value();
      (is_struck ? struck_ : survivors_).push_back(&shade);
    }
  }

  // The same bytes as `export` gives.
  std::string survivors(const ListWriter& writer) const {
    const Provenance provenance = provenance_for(publication_.filter);
    std::string text = writer.opening(provenance, {});
    std::int64_t count = 0;
    for (const Shade* shade : survivors_) writer.append_entry(text, *shade, ++count);
    return text + writer.closing(provenance, {}, count);
  }

  std::string struck_records() const {
    std::string text = R"({"shades":[)";
    for (const Shade* shade : struck_) {
      text += shade == struck_.front() ? "\n" : ",\n";
      append_record(text, *shade);
    }
    return text + "\n]}\n";
  }

  std::string table_json() const { return sieve_json(table_, sieve_provenance()); }

  std::string matches() const {
    const StruckLines lines(table_.rules);
    std::string text;
    for_each_sieved([&](const SievedShade& shade) { lines.append(text, shade); });
    return text;
  }

  std::string appendix() const {
    SieveAppendix appendix;
    for_each_sieved([&](const SievedShade& shade) { appendix.add(shade); });
    return appendix.latex(table_, sieve_provenance(), {});
  }

 private:
  Provenance provenance_for(const Filter& filter) const {
    return {filter, publication_.coverage, publication_.is_truncated};
  }

  Provenance sieve_provenance() const { return provenance_for(before_rules(publication_.filter)); }

  void for_each_sieved(const std::function<void(const SievedShade&)>& visit) const {
    for (const Shade& shade : publication_.shades) {
      visit({shade.matrix.size(), encode_key(shade.matrix), shade.position,
             first_strike(table_.rules, BitQuiver(shade.matrix))});
    }
  }

  const web::Publication& publication_;
  SieveTable table_;
  std::vector<const Shade*> survivors_;
  std::vector<const Shade*> struck_;
};

}  // namespace

std::vector<PlannedFile> plan_data_files(const web::Publication& publication) {
  const auto sieved = std::make_shared<const SievedPublication>(publication);
  std::vector<PlannedFile> files{
      {{"shades.json", "the records, with nullspaces, witnesses and obstructions"},
       [sieved] { return sieved->survivors(json_writer()); }},
      {{"shades.csv", "the same records for a spreadsheet"},
       [sieved] { return sieved->survivors(csv_writer()); }},
      {{"shades.tex", "the triples (A, x, C) with their quivers, in LaTeX"},
       [sieved] { return sieved->survivors(latex_writer()); }},
      {{std::string(signed_file), "mutation sequences, blocks and triangulation quivers"},
       [&] { return certificates_json(publication); }},
  };
  if (!publication.filter.rules.empty()) {
    files.insert(
        files.end(),
        {{{"rules.txt", "the rules"}, [&] { return format_rules(publication.filter.rules); }},
         {{"sieve.json", "the sieve's table"}, [sieved] { return sieved->table_json(); }},
         {{"sieve.jsonl", "the match that strikes each shade out"},
          [sieved] { return sieved->matches(); }},
         {{"sieve.tex", "the sieve as an appendix, in LaTeX"},
          [sieved] { return sieved->appendix(); }},
         {{"struck.json", "the records of the shades that are struck out"},
          [sieved] { return sieved->struck_records(); }}});
  }
  files.push_back({{"citation.bib", "how to cite this"}, [&] { return publication.bibtex; }});
  for (const EmbeddedFile& script : publish_assets()) {
    files.push_back({{std::string(script.name), "re-checks the certificates; needs only Python"},
                     [script] { return std::string(script.content); }});
  }
  return files;
}

}  // namespace shadecat
