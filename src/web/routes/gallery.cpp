#include <cstdint>
#include <optional>
#include <random>
#include <string>

#include "math/key.hpp"
#include "report/citation.hpp"
#include "support/errors.hpp"
#include "web/pages/gallery_page.hpp"
#include "web/routes/paging.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

// Fills every row of 2, 3, 4 or 6 cards.
constexpr int default_cards = 36;
constexpr int max_cards = 240;

// The patterns go along, so that the entry shows their matches.
std::string entry_url(const Visit& visit, const Parameters& patterns, const Entry& entry) {
  return visit.links.to(patterns.url(entry_target(entry.key())));
}

std::vector<Card> cards_of(const Visit& visit, const ResultPage& result) {
  const Filter& filter = result.answer.filter;
  const Parameters patterns = pattern_parameters(filter);
  std::vector<Card> cards;
  for (const Entry& entry : result.entries) {
    Card& card = cards.emplace_back(Card{entry, entry_url(visit, patterns, entry)});
    if (filter.contains.empty()) continue;
    // This repeats a search that has ended within the time limit.
    const Pattern& pattern = filter.contains.front();
    card.finding = {"", pattern,
                    pattern.find(BitQuiver(entry.quiver()), visit.request.is_abandoned)};
  }
  return cards;
}

Gallery read_gallery(const Visit& visit) {
  const ResultPage result = read_result_page(visit, default_cards, max_cards);
  const Answer& answer = result.answer;
  const auto url = [&](const std::optional<Parameters>& page) {
    // Patterns push the list down the page.
    const char* fragment = answer.filter.has_patterns() ? "#list" : "";
    return page ? visit.links.route(list_target(*page) + fragment) : std::nullopt;
  };
  return {answer,
          result.sieve,
          result.is_sieve_final,
          cards_of(visit, result),
          {url(result.first), url(result.previous), url(result.next), url(result.last)},
          url(result.resume),
          result.is_stuck,
          answer_citation({answer.filter, answer.coverage}, result.sizes,
                          answer.counting ? std::nullopt : std::optional(answer.count))};
}

}  // namespace

Response show_gallery(const Visit& visit) {
  const Parameters& asked = visit.parameters;
  // The form sends its blank fields too; the address to pass on is the one without them.
  if (asked.has_blanks()) return redirect(visit.links.to(list_target(asked)));
  const auto refusal = [&](const std::exception& error, int status) {
    return html_response(visit.links, refused_filters_page(visit.links, asked, error.what()),
                         status);
  };
  try {
    return html_response(visit.links, gallery_page(visit.links, asked, read_gallery(visit)));
  } catch (const InputError& error) {
    return refusal(error, 400);
  } catch (const IncompleteError& error) {
    return refusal(error, 409);
  }
}

Response random_pick(const Visit& visit) {
  const Filter filter = visit.filter({});
  std::random_device entropy;
  const std::uint64_t random = std::uniform_int_distribution<std::uint64_t>()(entropy);
  const auto entry = visit.open()->pick(filter, random);
  // The gallery says why there is nothing to pick.
  return redirect(entry ? entry_url(visit, pattern_parameters(filter), *entry)
                        : visit.links.to(list_target(filter_parameters(filter))));
}

}  // namespace shadecat::web
