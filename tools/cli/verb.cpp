#include "cli/verb.hpp"

#include <algorithm>

namespace shadecat {
namespace {

std::vector<Verb>& registry() {
  static std::vector<Verb> verbs;
  return verbs;
}

}  // namespace

VerbRegistration::VerbRegistration(Verb verb) {
  const auto later = std::find_if(registry().begin(), registry().end(),
                                  [&](const Verb& other) { return other.order > verb.order; });
  registry().insert(later, std::move(verb));
}

const std::vector<Verb>& registered_verbs() { return registry(); }

std::vector<Option> common_options() {
  return {{"db", "FILE", "the catalogue (default: $SHADECAT_DB, else shadecat.db)"},
          {"log-level",
           "LEVEL",
           "the least severe messages shown on stderr (default: info)",
           {"debug", "info", "warning", "error"}}};
}

}  // namespace shadecat
