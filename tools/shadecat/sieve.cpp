#include <spdlog/spdlog.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/filter_options.hpp"
#include "read/pattern_input.hpp"
#include "report/sieve/formats.hpp"
#include "report/sieve/sieve.hpp"
#include "shadecat/filter_arguments.hpp"
#include "shadecat/output_arguments.hpp"
#include "shadecat/scan_progress.hpp"

namespace shadecat {
namespace {

constexpr std::size_t survivors_shown = 30;
constexpr std::size_t piece_size = 1 << 16;

std::string as_text(const Catalogue& catalogue, const Provenance& provenance, SieveTable& table) {
  std::vector<Entry> first;
  const auto keep = [&](const SievedEntry& entry) {
    if (first.size() < survivors_shown) first.push_back(catalogue.look_up(entry.key));
  };
  run_sieve(catalogue, provenance.filter, table, {.visit = keep, .wants_matches = false});
  return sieve_text(table, provenance, first);
}

// Returns what is still to be written.
std::string stream_lines(const Catalogue& catalogue, const Filter& filter, SieveTable& table,
                         OutputFile& output) {
  const StruckLines lines(table.rules);
  std::string text;
  run_sieve(catalogue, filter, table, {.visit = [&](const SievedEntry& entry) {
              lines.append(text, entry);
              if (text.size() < piece_size) return;
              // A piece ends inside a line, so that output which is cut off does not parse.
              const std::size_t cut = text.size() - 2;
              output.write(std::string_view(text).substr(0, cut));
              text.erase(0, cut);
            }});
  return text;
}

std::string as_latex(const Catalogue& catalogue, const Provenance& provenance, SieveTable& table,
                     const ExportOptions& options) {
  SieveAppendix appendix;
  run_sieve(catalogue, provenance.filter, table,
            {.visit = [&](const SievedEntry& entry) { appendix.add(entry); }});
  if (appendix.cuts_a_list()) {
    spdlog::warn("some lists are too long to print whole; --format jsonl and `export` have them");
  }
  return appendix.latex(table, provenance, options);
}

void run_sieve_verb(const Arguments& arguments) {
  const std::string format = arguments.value("format").value_or("text");
  const ExportOptions options = read_export_options(arguments);
  const Rules rules = read_rule_file(arguments.operands.front(), pattern_context(arguments, ""));
  const Filter filter = read_filter(arguments);
  const Catalogue catalogue(arguments.db);
  require_coverage(catalogue, filter, arguments);
  OutputFile output = open_output(arguments, format);
  std::string text;
  {
    const ScanProgress progress(catalogue);
    const Provenance provenance = provenance_of(catalogue, filter);
    if (provenance.is_truncated) {
      spdlog::warn("the sieve is not complete: --limit leaves out {}s that match",
                   entry_noun(filter.gabriel));
    }
    SieveTable table(rules, provenance.coverage.sizes);
    if (format == "text") {
      text = as_text(catalogue, provenance, table);
    } else if (format == "jsonl") {
      text = stream_lines(catalogue, filter, table, output);
    } else if (format == "latex") {
      text = as_latex(catalogue, provenance, table, options);
    } else {
      run_sieve(catalogue, filter, table);
      text = sieve_json(table, provenance);
    }
  }
  output.write(text);
  output.commit();
}

const VerbRegistration sieve_verb({
    .order = 55,
    .name = "sieve",
    .summary = "Say what each rule of a file strikes out, and what survives",
    .examples = {"shadecat sieve mine.rules --n 6 --essential",
                 "echo 'double: a => b' | shadecat sieve - --n 4-7 --shadow --format json",
                 "echo 'two loops: a -> a, b -> b' | shadecat sieve - --n 5 --gabriel",
                 "shadecat sieve mine.rules --n 6 --essential --format latex -o appendix.tex"},
    .operand = Operand{"RULES", "a file with a line 'name: pattern' for each rule, or -"},
    .options = with_filter_options(output_options({"text", "json", "jsonl", "latex"})),
    .run = run_sieve_verb,
});

}  // namespace
}  // namespace shadecat
