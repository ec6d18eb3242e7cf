#include <spdlog/spdlog.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/filter_options.hpp"
#include "report/shade_text.hpp"
#include "report/sieve/sieve.hpp"
#include "shadecat/output_arguments.hpp"

namespace shadecat {
namespace {

std::vector<std::string> formats() {
  std::vector<std::string> names{"text"};
  for (const ExportFormat& format : export_formats()) names.emplace_back(format.name);
  return names;
}

// Files and pipes get the same text whatever terminal the command was typed in.
std::size_t line_width(const Arguments& arguments) {
  winsize terminal{};
  const bool is_known = !arguments.has("output") &&
                        ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0;
  return is_known ? std::max<std::size_t>(terminal.ws_col, 40) : 100;
}

Entry named_entry(const Arguments& arguments) {
  const std::string& name = arguments.operands.front();
  if (!arguments.db_was_named && !std::filesystem::exists(arguments.db) && !parse_label(name)) {
    return entry_of_key(name);
  }
  const Catalogue catalogue(arguments.db);
  Entry entry = catalogue.look_up(name);
  if (!catalogue.find(entry.key())) {
    spdlog::info("this {} is not stored, so it is worked out from its key and has no label",
                 entry_noun(entry.candidate.has_value()));
  }
  return entry;
}

std::string with_strikes(std::string shown, const Entry& entry, const Rules& rules, bool is_text) {
  const std::vector<Strike> strikes = all_strikes(rules, WideQuiver(entry.quiver()));
  if (is_text) return shown + '\n' + strikes_text(rules, strikes);
  return shown.insert(shown.rfind('}'), ",\"struck_by\":" + strikes_json(rules, strikes).dump());
}

void run_show_verb(const Arguments& arguments) {
  const std::string format = arguments.value("format").value_or("text");
  const ExportOptions options = read_export_options(arguments);
  const bool has_rules = arguments.has("rules") || arguments.has("rule");
  if (has_rules && format != "text" && !format.starts_with("json")) {
    throw InputError("rules need --format text, json or jsonl");
  }
  const Entry entry = named_entry(arguments);
  const Rules rules = read_rule_options(arguments, entry.candidate.has_value());
  const std::string shown = format == "text"
                                ? shade_text(entry, line_width(arguments))
                                : export_format_named(format).writer.single(entry, options);
  OutputFile output = open_output(arguments, format);
  output.write(has_rules ? with_strikes(shown, entry, rules, format == "text") : shown);
  output.commit();
}

std::vector<Option> all_options() {
  std::vector<Option> options = output_options(formats());
  for (const Option& option : rule_options("say which rules of the file strike it, and where")) {
    options.push_back(option);
  }
  return options;
}

const VerbRegistration show_verb({
    .order = 60,
    .name = "show",
    .summary = "Print one shade or candidate, with each verdict and its proof",
    .examples = {"shadecat show S5.83", "shadecat show Q5.12", "shadecat show n3-aea --format json",
                 "shadecat show S5.83 --format svg -o quiver.svg",
                 "shadecat show S4.8 --rule 'PS4: a => b => c'"},
    .operand = Operand{"KEY|LABEL",
                       "a key such as n3-aea or n3-bdb-100101, or a label such as S3.3 or Q3.3"},
    .options = all_options(),
    .run = run_show_verb,
});

}  // namespace
}  // namespace shadecat
