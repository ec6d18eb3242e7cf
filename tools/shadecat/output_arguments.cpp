#include "shadecat/output_arguments.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <cctype>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

Option latex_names_option() {
  return {"latex-names", "",
          "the names of rules are LaTeX source, not text to be printed as typed"};
}

std::string credit_text(const std::string& option, const std::string& text) {
  constexpr int longest = 500;
  const bool has_control =
      std::any_of(text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 127; });
  if (text.find_first_not_of(' ') == text.npos) throw InputError("--{} is empty", option);
  if (has_control || valid_utf8(text) != text || character_count(text) > longest) {
    throw InputError("--{} takes one line of at most {} characters of UTF-8", option, longest);
  }
  return text;
}

std::string web_address(const std::string& text) {
  if (!text.starts_with("https://") && !text.starts_with("http://")) {
    throw InputError("--url takes an address that starts with https:// or http://, not " +
                     quoted_excerpt(text));
  }
  std::string url;
  for (const unsigned char c : text) {
    const bool is_allowed =
        c < 128 &&
        (std::isalnum(c) != 0 || std::string_view("-._~:/?#[]@!$&'()*+,;=%").find(c) != text.npos);
    url += is_allowed ? std::string(1, c) : fmt::format("%{:02X}", c);
  }
  return url;
}

}  // namespace

std::vector<Option> output_options(const std::vector<std::string>& formats) {
  return {{"format", "F", "the format (default: " + formats.front() + ")", formats},
          {"fragment", "", "with --format latex: leave out the preamble, for \\input"},
          latex_names_option(),
          {"output", "FILE", "write to this file, which appears only once it is whole", {}, 'o'}};
}

ExportOptions read_export_options(const Arguments& arguments) {
  for (const std::string option : {"fragment", "latex-names"}) {
    if (arguments.has(option) && arguments.value("format") != "latex") {
      throw InputError("--{} needs --format latex", option);
    }
  }
  return {.fragment = arguments.has("fragment"), .latex_names = arguments.has("latex-names")};
}

std::vector<Option> credit_options() {
  return {{"title", "TEXT", "the title to give the answer"},
          {.name = "author",
           .value_name = "NAME",
           .help = "its author, as 'First Last' or 'Last, First'",
           .is_repeatable = true},
          {"url", "ADDRESS", "where the site is to be found"},
          latex_names_option()};
}

Credits read_credits(const Arguments& arguments) {
  Credits credits;
  if (const auto title = arguments.value("title")) credits.title = credit_text("title", *title);
  for (const std::string& author : arguments.values("author"))
    credits.authors.push_back(credit_text("author", author));
  if (const auto url = arguments.value("url")) credits.url = web_address(credit_text("url", *url));
  return credits;
}

OutputFile open_output(const Arguments& arguments, std::string_view chosen) {
  const std::filesystem::path path = arguments.value("output").value_or("-");
  for (const ExportFormat& format : export_formats()) {
    if (arguments.has("format") || format.name == chosen) continue;
    if (path.extension() == fmt::format(".{}", format.extension)) {
      spdlog::warn("writing {}; for {}, add --format {}", chosen, format.title, format.name);
    }
  }
  return {path, arguments.db};
}

}  // namespace shadecat
