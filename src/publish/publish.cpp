#include "publish/publish.hpp"

#include <algorithm>

#include "identify/explain/explanation.hpp"
#include "report/json.hpp"
#include "report/record.hpp"
#include "report/sieve/formats.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

// The same bytes as `export` gives.
std::string survivors_file(const Publication& site, std::string_view format) {
  std::vector<const Entry*> survivors;
  for (const PublishedEntry& entry : site.entries) {
    if (!entry.strike) survivors.push_back(&entry);
  }
  return export_entries(survivors, site.provenance, export_format_named(format), site.options);
}

// The last member of a JSON object, an item a line, and the end of that object.
std::string closing_list(const Publication& site, const std::vector<std::string>& items) {
  return fmt::format("\"{}\":[\n{}\n]}}\n", list_name(site.provenance.filter),
                     joined(items, ",\n"));
}

std::string struck_file(const Publication& site) {
  std::vector<std::string> records;
  for (const PublishedEntry& entry : site.entries) {
    if (entry.strike) records.push_back(record_json(entry));
  }
  return '{' + closing_list(site, records);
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
  text += json_text(envelope).substr(1);
  text.back() = ',';
  return text + closing_list(site, mapped(site.entries, certificates_json));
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

// The data, its certificates and the scripts that check them. `site` must outlive the result.
std::vector<SiteFile> plan_data_files(const Publication& site) {
  const bool is_gabriel = site.provenance.filter.gabriel;
  const std::string list(list_name(site.provenance.filter));
  std::vector<SiteFile> files{
      {list + ".json", "the records", [&] { return survivors_file(site, "json"); }},
      {list + ".csv", "the same for a spreadsheet", [&] { return survivors_file(site, "csv"); }},
      {list + ".tex", "the quivers with their matrices, in LaTeX",
       [&] { return survivors_file(site, "latex"); }},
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

// Each gets a page, those that a rule strikes out too.
constexpr int max_published_entries = 20'000;

InputError too_many(const Filter& filter) {
  return InputError(
      "a site holds at most {} {}s, and this one would have more; {}narrow the filters, as by "
      "{}, --connected or --max-degree 0-2, or write one file with `shadecat export`",
      with_commas(max_published_entries), entry_noun(filter.gabriel),
      filter.rules.empty() ? "" : "leave out those that the rules strike with --survivors-only, ",
      filter.gabriel ? "--glued" : "--essential");
}

}  // namespace

Publication gather_publication(const Catalogue& catalogue, const Filter& filter,
                               const Credits& credits, const ExportOptions& options) {
  const Coverage coverage = catalogue.coverage(before_rules(filter));
  Publication publication{
      {filter, coverage}, credits, options, SieveTable(filter.rules, coverage.sizes)};
  for (const SizeStatus& size : catalogue.sizes(filter.gabriel)) {
    if (std::ranges::count(coverage.sizes, size.n) != 0) publication.sizes.push_back(size);
  }
  std::int64_t survivors = 0;
  catalogue.for_each(before_rules(filter), [&](const Entry& entry) {
    const std::vector<Strike> strikes = all_strikes(filter.rules, WideQuiver(entry.quiver()));
    const auto strike = strikes.empty() ? std::nullopt : std::optional(strikes.front());
    publication.provenance.is_truncated = !strike && survivors == filter.limit;
    if (publication.provenance.is_truncated) return false;
    if (publication.entries.size() == max_published_entries) throw too_many(filter);
    survivors += strike ? 0 : 1;
    publication.sieve.add(BitQuiver(entry.quiver()));
    publication.entries.push_back({entry, strike});
    return true;
  });
  publication.bibtex =
      answer_citation(publication.provenance, publication.sizes, survivors, credits, options);
  return publication;
}

void publish(const Publication& publication, const std::filesystem::path& folder, int threads) {
  // The few long files come first, so that the many short ones fill the other threads meanwhile.
  std::vector<SiteFile> files = plan_data_files(publication);
  const std::vector<SiteFile> data = files;
  for (SiteFile& page : plan_pages(publication, data)) files.push_back(std::move(page));
  write_site(files, folder, threads);
}

}  // namespace shadecat
