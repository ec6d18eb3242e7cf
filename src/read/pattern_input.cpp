#include "read/pattern_input.hpp"

#include <spdlog/spdlog.h>

#include "read/core/strings.hpp"
#include "read/input_text.hpp"
#include "read/read_matrix.hpp"

namespace shadecat {
namespace {

// Other readers' refusals do not say whose text they are about.
template <typename Read>
auto naming_source(const std::string& source, Read read) {
  try {
    return read();
  } catch (const PatternError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(source.empty() ? error.what() : fmt::format("{}: {}", source, error.what()));
  }
}

std::string decoded(std::string_view bytes, const PatternContext& context,
                    std::u32string_view kept = {}) {
  return naming_source(context.source, [&] {
    if (bytes.size() > max_input_bytes)
      throw InputError("the text is longer than {} MiB", max_input_bytes >> 20);
    return decode_text(bytes, kept);
  });
}

bool skip_full(std::string_view& text) {
  const bool is_full = reading::skip_prefix(text, "full ");
  if (is_full) text = reading::without_leading(text, " ");
  return is_full;
}

Pattern pattern_of_input(const MatrixInput& input, bool is_full, const PatternContext& context) {
  const auto arrows = context.is_gabriel ? input.arrow_matrix() : std::nullopt;
  if (context.is_gabriel && !arrows)
    throw InputError("the matrix neither counts arrows nor is skew-symmetric, so it is no pattern");
  return pattern_of_quiver(arrows.value_or(input.matrix), is_full, input.vertex_names,
                           context.is_gabriel);
}

Pattern pattern_in_file(const std::string& name, bool is_full, const PatternContext& context) {
  const std::string bytes = read_input_file(name);
  return naming_source(name, [&] {
    const MatrixInput input = read_matrix(bytes, {.key_of = context.key_of});
    for (const std::string& note : input.notes) spdlog::warn("{}: {}", name, note);
    return pattern_of_input(input, is_full, context);
  });
}

void warn_about(std::string_view subject, const Pattern& pattern) {
  if (const auto cause = pattern.contradiction())
    spdlog::warn("{} matches no quiver: {}", subject, *cause);
  for (const std::string& doubt : pattern.doubts())
    spdlog::warn("{} may not say what was meant: {}", subject, doubt);
}

Rules with_warnings(Rules rules) {
  for (const Rule& rule : rules) warn_about("the rule " + quoted_excerpt(rule.name), rule.pattern);
  return rules;
}

}  // namespace

Pattern read_pattern(std::string_view bytes, const PatternContext& context) {
  const std::string text = decoded(bytes, context);
  std::string_view rows = text;
  const bool is_full = skip_full(rows);
  if (!rows.starts_with('[')) return parse_pattern(text, context);
  return naming_source(context.source,
                       [&] { return pattern_of_input(read_matrix(rows), is_full, context); });
}

Rules read_rules(std::string_view bytes, const PatternContext& context) {
  constexpr std::u32string_view kept_in_names = U"–—−→←…";
  return parse_rules(decoded(bytes, context, kept_in_names), context,
                     [](std::string_view pattern) { return decode_text(pattern); });
}

Pattern read_pattern_argument(const std::string& argument, const PatternContext& context) {
  try {
    Pattern pattern = read_pattern(argument, context);
    warn_about("the pattern " + quoted_excerpt(pattern.text()), pattern);
    return pattern;
  } catch (const PatternError& error) {
    std::string_view file = argument;
    const bool is_full = skip_full(file);
    if (std::error_code ignored; file == "-" || std::filesystem::exists(file, ignored))
      return pattern_in_file(std::string(file), is_full, context);
    if (!reading::contains_any(file, {".", "/"}) || reading::contains_any(file, {">", "("})) throw;
    throw PatternError(
        context.source, error.line, error.column,
        fmt::format("{}; nor is there a file {}", error.cause, quoted_excerpt(file)));
  }
}

Rules read_rule_argument(std::string_view text, const PatternContext& context) {
  return with_warnings(parse_rules(text, context));
}

Rules read_rule_file(const std::filesystem::path& path, PatternContext context) {
  context.source = path == "-" ? "standard input" : path.string();
  Rules rules = with_warnings(read_rules(read_input_file(path), context));
  if (rules.empty()) spdlog::warn("{} holds no rule", context.source);
  return rules;
}

}  // namespace shadecat
