#include "report/sieve/sieve.hpp"

#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "support/text.hpp"

namespace shadecat {
namespace {

std::string strikes_summary(const Rules& rules, const std::vector<Strike>& strikes) {
  if (rules.empty()) return "There is no rule to strike it out.";
  if (rules.size() == 1) return strikes.empty() ? "Passes the rule." : "Struck out by the rule.";
  if (strikes.empty()) return fmt::format("Passes all {} rules.", rules.size());
  return fmt::format("Struck out by {} of {} rules.", strikes.size(), rules.size());
}

}  // namespace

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
  return mapped(pattern.terms().match.arrows, [&](const ArrowTerm& term) {
    const int from = match.vertices[term.from];
    const int to = match.vertices[term.to];
    return match.sign > 0 ? ArrowEnds{from, to} : ArrowEnds{to, from};
  });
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

SieveCounts& SieveCounts::operator+=(const SieveCounts& other) {
  total += other.total;
  survivors += other.survivors;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    rules[i].strikes += other.rules[i].strikes;
    rules[i].strikes_first += other.rules[i].strikes_first;
  }
  return *this;
}

SieveTable::SieveTable(Rules sieve_rules, const std::vector<int>& shown_sizes)
    : rules(std::move(sieve_rules)) {
  for (const int n : shown_sizes) sizes.try_emplace(n, rules.size());
}

std::optional<std::size_t> SieveTable::add(const BitQuiver& quiver, const StopTest& should_stop) {
  std::array<std::size_t, max_rules> striking;
  std::size_t count = 0;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (rules[i].pattern.occurs_in(quiver, should_stop)) striking.at(count++) = i;
  }
  SieveCounts& counts = sizes.try_emplace(quiver.size(), rules.size()).first->second;
  ++counts.total;
  if (count == 0) {
    ++counts.survivors;
    return std::nullopt;
  }
  for (std::size_t k = 0; k < count; ++k) ++counts.rules[striking[k]].strikes;
  ++counts.rules[striking[0]].strikes_first;
  return striking[0];
}

void SieveTable::add(const SieveTable& other) {
  for (const auto& [n, counts] : other.sizes) {
    sizes.try_emplace(n, rules.size()).first->second += counts;
  }
}

SieveCounts SieveTable::overall() const {
  SieveCounts sum(rules.size());
  for (const auto& size : sizes) sum += size.second;
  return sum;
}

void run_sieve(const Catalogue& catalogue, const Filter& filter, SieveTable& table,
               const SieveVisitor& visitor, const Cursor& cursor) {
  const Rules& rules = table.rules;
  const bool needs_matches = visitor.visit && visitor.wants_matches;
  const auto examine = [&](std::span<const ScannedKey> keys, const StopTest& should_stop) {
    SieveTable batch(rules);
    std::vector<SievedEntry> entries;
    for (const ScannedKey& scanned : keys) {
      const BitQuiver quiver = BitQuiver::from_key(scanned.key);
      const auto rule = batch.add(quiver, should_stop);
      if (rule ? !needs_matches : !visitor.visit) continue;
      SievedEntry& entry = entries.emplace_back(SievedEntry{quiver.size(), scanned.key});
      if (scanned.position) entry.label = {quiver.size(), *scanned.position, filter.gabriel};
      if (rule) entry.strike = {*rule, rules[*rule].pattern.find(quiver, should_stop).value()};
    }
    return [&table, &visitor, batch = std::move(batch), entries = std::move(entries)] {
      table.add(batch);
      for (const SievedEntry& entry : entries) visitor.visit(entry);
    };
  };
  catalogue.scan_keys(filter, examine, needs_matches, cursor);
}

Filter before_rules(Filter filter) {
  filter.rules.clear();
  filter.limit.reset();
  return filter;
}

}  // namespace shadecat
