#include "report/sieve/strikes.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

namespace shadecat {

std::optional<Strike> first_strike(const Rules& rules, const BitQuiver& quiver,
                                   const StopTest& should_stop) {
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (auto match = rules[i].pattern.find(quiver, should_stop)) return {{i, std::move(*match)}};
  }
  return std::nullopt;
}

std::vector<Strike> all_strikes(const Rules& rules, const BigMatrix& a,
                                const StopTest& should_stop) {
  return all_strikes(rules, WideQuiver(a), should_stop);
}

std::vector<Strike> all_strikes(const Rules& rules, const WideQuiver& quiver,
                                const StopTest& should_stop) {
  std::vector<Strike> strikes;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (auto match = rules[i].pattern.find(quiver, should_stop)) {
      strikes.push_back({i, std::move(*match)});
    }
  }
  return strikes;
}

std::vector<ArrowEnds> matched_arrows(const Pattern& pattern, const Match& match) {
  std::vector<ArrowEnds> arrows;
  for (const ArrowTerm& term : pattern.terms().match.arrows) {
    const int from = match.vertices[term.from];
    const int to = match.vertices[term.to];
    arrows.push_back(match.sign > 0 ? ArrowEnds{from, to} : ArrowEnds{to, from});
  }
  return arrows;
}

Picture match_picture(const ArrowMatrix& r, const Pattern& pattern, const Match& match) {
  std::vector<std::string> names(r.size());
  for (std::size_t i = 0; i < match.vertices.size(); ++i) {
    names[match.vertices[i]] = pattern.names()[i];
  }
  return with_match(with_names(picture_of(r), names), match.vertices,
                    matched_arrows(pattern, match));
}

std::string describe_match(const Pattern& pattern, const Match& match,
                           const std::vector<std::string>& vertex_names) {
  std::string text;
  for (std::size_t i = 0; i < match.vertices.size(); ++i) {
    const int vertex = match.vertices[i];
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", pattern.names()[i],
                        vertex_names.empty() ? std::to_string(vertex + 1) : vertex_names[vertex]);
  }
  return match.sign > 0 ? text : text + " in the opposite quiver";
}

std::string strikes_summary(const Rules& rules, const std::vector<Strike>& strikes) {
  if (rules.empty()) return "There is no rule to strike it out.";
  if (rules.size() == 1) return strikes.empty() ? "Passes the rule." : "Struck out by the rule.";
  if (strikes.empty()) return fmt::format("Passes all {} rules.", rules.size());
  return fmt::format("Struck out by {} of {} rules.", strikes.size(), rules.size());
}

std::string strikes_text(const Rules& rules, const std::vector<Strike>& strikes,
                         const std::vector<std::string>& vertex_names) {
  std::string text = strikes_summary(rules, strikes) + '\n';
  for (const Strike& strike : strikes) {
    const Rule& rule = rules[strike.rule];
    text += fmt::format("  {}\n    at {}\n", format_rule(rule),
                        describe_match(rule.pattern, strike.match, vertex_names));
  }
  return text;
}

nlohmann::ordered_json strikes_json(const Rules& rules, const std::vector<Strike>& strikes) {
  auto list = nlohmann::ordered_json::array();
  for (const Strike& strike : strikes) {
    const Rule& rule = rules[strike.rule];
    nlohmann::ordered_json vertices;
    for (std::size_t i = 0; i < strike.match.vertices.size(); ++i) {
      vertices[rule.pattern.names()[i]] = strike.match.vertices[i] + 1;
    }
    list.push_back({{"rule", rule.name},
                    {"pattern", rule.pattern.text()},
                    {"sign", strike.match.sign},
                    {"vertices", vertices}});
  }
  return list;
}

}  // namespace shadecat
