#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "cli/filter_options.hpp"
#include "cli/verb.hpp"
#include "identify/identification.hpp"
#include "shadecat/input_arguments.hpp"
#include "support/errors.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// A worker may have to wait for readers, so the catalogue is never open while input or output is.
class BatchOutput {
 public:
  explicit BatchOutput(const Arguments& arguments)
      : arguments_(arguments), has_catalogue_(open_catalogue(arguments) != nullptr) {}

  const Catalogue* catalogue() {
    if (has_catalogue_ && !catalogue_) catalogue_ = open_catalogue(arguments_);
    has_catalogue_ = catalogue_ != nullptr;
    return catalogue_.get();
  }

  void add(const std::string& text) {
    constexpr std::size_t most_held = 1 << 20;
    held_ += text;
    if (held_.size() > most_held) flush();
  }

  void flush() {
    catalogue_.reset();
    out_.write(held_);
    held_.clear();
  }

 private:
  const Arguments& arguments_;
  bool has_catalogue_;
  std::unique_ptr<Catalogue> catalogue_;
  OutputFile out_{"-", arguments_.db};
  std::string held_;
};

void answer_each(const Arguments& arguments, const std::string& operand,
                 const IdentifyRequest& request) {
  const std::string format = arguments.value("format").value_or("jsonl");
  if (format != "jsonl" && format != "csv")
    throw InputError("--each writes one answer a line; use --format jsonl or csv");
  if (arguments.has("cartan")) throw InputError("--cartan is about one quiver; leave out --each");
  const ByteSource source = source_of(operand);
  BatchOutput output(arguments);
  std::int64_t answers = 0;
  std::int64_t failures = 0;
  std::int64_t unresolved = 0;
  std::string first_error;
  bool may_count_arrows = false;
  identify_each(
      [&](std::span<char> buffer) {
        output.flush();
        return source(buffer);
      },
      request, [&] { return output.catalogue(); },
      [&](const BatchAnswer& answer) {
        if (answers++ == 0 && format == "csv") output.add(batch_csv_header(request));
        output.add(format == "csv" ? batch_csv_row(answer, request) : batch_json(answer));
        if (!answer.found && failures++ == 0) first_error = answer.error;
        unresolved += answer.needs_catalogue ? 1 : 0;
        may_count_arrows |= answer.found && answer.found->may_count_arrows;
      });
  if (answers == 0 && format == "csv") output.add(batch_csv_header(request));
  output.flush();
  if (answers == 0) spdlog::warn("the input holds no quiver");
  if (may_count_arrows) spdlog::warn("{}", arrow_counts_hint);
  std::string summary =
      fmt::format("{} read, {} refused", with_commas(answers - failures), with_commas(failures));
  if (failures == 0) return spdlog::info("{}", summary);
  summary += "; the first: " + first_error;
  if (failures == unresolved) throw IncompleteError(summary);
  throw InputError(summary);
}

void answer_one(const Arguments& arguments, const std::string& operand, IdentifyRequest request) {
  const std::string format = arguments.value("format").value_or("text");
  if (format == "csv") throw InputError("--format csv is for many quivers; add --each");
  const std::string input = bytes_of(operand);
  const std::string cartan = arguments.has("cartan") ? bytes_of(*arguments.value("cartan")) : "";
  request.input = input;
  if (arguments.has("cartan")) request.cartan = cartan;
  const Identification found = identify(request, open_catalogue(arguments).get());
  OutputFile("-", arguments.db)
      .write(format == "text" ? identification_text(found) : identification_json(found));
  if (found.may_count_arrows) spdlog::warn("{}", arrow_counts_hint);
}

void run_identify_verb(const Arguments& arguments) {
  const std::string operand = arguments.operands.empty() ? "-" : arguments.operands.front();
  std::vector<std::string> files = arguments.values("rules");
  files.insert(files.end(), {operand, arguments.value("cartan").value_or("")});
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw InputError(operand == "-" && arguments.value("cartan") == "-"
                         ? "the matrix and --cartan cannot both come from standard input"
                         : "only one input can come from standard input; put --rules in a file");
  }
  IdentifyRequest request{"", arguments.has("arrows")};
  request.dashed = dashed_of(arguments);
  if (arguments.has("rules") || arguments.has("rule"))
    request.rules = read_rule_options(arguments, true);
  request.wants_proofs = arguments.value("format") != "csv";
  if (arguments.has("each")) return answer_each(arguments, operand, request);
  answer_one(arguments, operand, std::move(request));
}

std::vector<Option> identify_options() {
  std::vector<Option> all{
      {"each", "", "answer for each quiver of a list, an export or a LaTeX document"},
      {"arrows", "", "read entry (i, j) as the number of arrows from i to j"},
      dashed_option(),
      {"cartan", "FILE",
       "check this candidate Cartan matrix, and give its parameters and weights"}};
  for (Option& option :
       rule_options("say which rules of the file strike the quiver out, and where"))
    all.push_back(std::move(option));
  all.push_back({"format",
                 "FORMAT",
                 "text (the default) or json; with --each, jsonl (the default) or csv",
                 {"text", "json", "jsonl", "csv"}});
  return all;
}

const VerbRegistration identify_verb({
    .order = 70,
    .name = "identify",
    .summary = "Say what a matrix or quiver is, and whether it is a candidate; needs no catalogue",
    .examples = {"shadecat identify quiver.txt", "echo '1 -> 2 -> 3 -> 1' | shadecat identify",
                 "shadecat identify counts.csv --arrows --cartan cartan.csv",
                 "shadecat identify n3-aea --format json",
                 "shadecat identify --each paper.tex --format csv"},
    .operand =
        Operand{
            "FILE",
            "a matrix, arrows, a key or a label, in any common form (default: -, standard input)",
            Operand::Arity::optional},
    .options = identify_options(),
    .run = run_identify_verb,
});

}  // namespace
}  // namespace shadecat
