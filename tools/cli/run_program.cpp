#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "catalogue/file/migrations.hpp"
#include "catalogue/file/opening.hpp"
#include "cli/generated_files.hpp"
#include "cli/verb.hpp"
#include "support/errors.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"
#include "support/version.hpp"

namespace shadecat {
namespace {

Option generate_option() {
  return {"generate",
          "WHAT",
          "print the manual page or the completion script",
          {"man", "bash-completion"}};
}

void add_option(CLI::App& app, const Option& option, Arguments& arguments) {
  std::string names = "--" + option.name;
  if (option.short_name != 0) names = fmt::format("-{},{}", option.short_name, names);
  if (option.value_name.empty()) {
    app.add_flag_callback(
           names, [&arguments, option] { arguments.options[option.name] = {""}; }, option.help)
        ->disable_flag_override();
    return;
  }
  const std::string choices = fmt::format("{}", fmt::join(option.choices, "|"));
  const auto store = [&arguments, option, choices](const std::string& value) {
    if (!option.choices.empty() &&
        std::count(option.choices.begin(), option.choices.end(), value) == 0) {
      throw InputError("--{} takes {}, not {}", option.name, choices, quoted_excerpt(value));
    }
    arguments.options[option.name].push_back(value);
  };
  // Not a vector option, which would split "[a,b]" and swallow the operand.
  const auto store_all = [store](const CLI::results_t& values) {
    std::for_each(values.begin(), values.end(), store);
    return true;
  };
  app.add_option(names, store_all, option.help)
      ->type_name(choices.empty() ? option.value_name : choices)
      ->multi_option_policy(option.is_repeatable ? CLI::MultiOptionPolicy::TakeAll
                                                 : CLI::MultiOptionPolicy::Throw);
}

void add_verb(CLI::App& app, const Verb& verb, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand(verb.name, verb.summary);
  command.fallthrough();
  command.footer(fmt::format("Examples:\n  {}\n\n--db FILE chooses the catalogue.",
                             fmt::join(verb.examples, "\n  ")));
  for (const Option& option : verb.options) add_option(command, option, arguments);
  if (!verb.operand) return;
  CLI::Option& operand = *command.add_option(
      verb.operand->name,
      [&arguments](const CLI::results_t& values) {
        arguments.operands = values;
        return true;
      },
      verb.operand->help);
  operand.required(verb.operand->arity != Operand::Arity::optional);
  if (verb.operand->arity == Operand::Arity::many) operand.expected(1, -1)->allow_extra_args();
}

void choose_catalogue(Arguments& arguments) {
  auto named = arguments.value("db");
  if (named && named->empty()) throw InputError("--db needs a file name");
  const char* from_environment = std::getenv("SHADECAT_DB");
  if (!named && from_environment != nullptr && *from_environment != 0) named = from_environment;
  arguments.db_was_named = named.has_value();
  arguments.db = named.value_or("shadecat.db");
}

void parse_and_run(const Program& program, int argc, char** argv) {
  CLI::App app(program.summary, program.name);
  Arguments arguments;
  app.set_version_flag("--version", fmt::format("{} {} (catalogue format version {})", program.name,
                                                program_version(), catalogue_format_version));
  app.require_subcommand(0, 1);
  for (const Option& option : common_options()) add_option(app, option, arguments);
  add_option(app, generate_option(), arguments);
  std::vector<std::string> examples;
  for (const Verb& verb : registered_verbs()) {
    add_verb(app, verb, arguments);
    examples.push_back(verb.examples.at(0));
  }
  app.footer(fmt::format("Examples:\n  {}\n\n'{} VERB --help' gives a verb's options.",
                         fmt::join(examples, "\n  "), program.name));
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError("{}; see '{}{} --help'", error.what(), program.name,
                     chosen.empty() ? "" : " " + chosen.front()->get_name());
  }
  if (const auto wanted = arguments.value("generate")) {
    if (!app.get_subcommands().empty()) throw InputError("--generate takes no verb");
    std::fputs((*wanted == "man" ? manual_page(program) : bash_completion(program)).c_str(),
               stdout);
    return;
  }
  spdlog::set_level(spdlog::level::from_str(arguments.value("log-level").value_or("info")));
  choose_catalogue(arguments);
  for (const Verb& verb : registered_verbs()) {
    if (app.got_subcommand(verb.name)) return verb.run(arguments);
  }
  throw InputError("no verb given; see '{} --help'", program.name);
}

int report(const Program& program, const std::exception& error, int status) {
  drain_spool();
  std::string message = error.what();
  std::replace(message.begin(), message.end(), '\n', ' ');
  std::fprintf(stderr, "%s: %s\n", program.name.c_str(), message.c_str());
  return status;
}

}  // namespace

std::vector<Option> program_options() {
  std::vector<Option> options = common_options();
  options.push_back(generate_option());
  options.push_back({"version", "", "print the release and the catalogue format version"});
  options.push_back(
      {"help", "", "list the verbs; after a verb, its options and examples", {}, 'h'});
  return options;
}

int run_program(const Program& program, int argc, char** argv) {
  // A file-size limit should be a write error that can be reported, not a silent death.
  std::signal(SIGXFSZ, SIG_IGN);
  // `| head` should end the program quietly even under a parent that ignores the signal.
  std::signal(SIGPIPE, SIG_DFL);
  try {
    spdlog::set_default_logger(spdlog::stderr_logger_mt(program.name));
    spdlog::set_pattern("%n: %l: %v");
    spool_when(is_reader_in_the_way);
    parse_and_run(program, argc, argv);
    if (!drain_spool() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw std::runtime_error(fmt::format("cannot write the output: {}", std::strerror(errno)));
    }
    return 0;
  } catch (const InputError& error) {
    return report(program, error, 2);
  } catch (const IncompleteError& error) {
    return report(program, error, 3);
  } catch (const std::exception& error) {
    return report(program, error, 1);
  }
}

}  // namespace shadecat
