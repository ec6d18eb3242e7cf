#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "math/key.hpp"
#include "support/errors.hpp"
#include "web/pages/identify_page.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

// Links up to this long survive mail programs and proxies.
constexpr std::size_t max_link_bytes = 2000;
// Typeset, the generic Cartan matrix takes some ten times its text.
constexpr std::size_t max_cartan_bytes = 64 << 10;
constexpr std::size_t max_batch_items = 500;

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

// Rules speak of a candidate as it is, and otherwise of the shadow, if there is one.
std::vector<Finding> findings_in(const Visit& visit, const Filter& rules,
                                 const Identification& found) {
  const BigMatrix& a = found.analysis.matrix;
  if (!rules.has_patterns() || skew_violation(a)) return {};
  return find_patterns(
      rules, found.is_candidate() ? WideQuiver(found.gabriel->judgement.quiver) : WideQuiver(a),
      visit.stop_test());
}

IdentifyRequest request_of(const IdentifyForm& form) {
  return {.input = form.input,
          .arrow_counts = form.arrow_counts,
          .cartan = form.cartan,
          .max_cartan_bytes = form.is_batch ? 0 : max_cartan_bytes,
          .dashed = form.dashed};
}

Response answer_one(const Visit& visit, const IdentifyForm& form, const Filter& rules) {
  auto catalogue = visit.open();
  // Only single rows are looked up, and the analysis before them must not use up their time.
  catalogue->interrupt_when(visit.request.is_abandoned);
  Identified identified{identify(request_of(form), catalogue.get())};
  const Identification& found = identified.found;
  const Analysis& analysis = found.analysis;
  identified.is_stored =
      analysis.is_shade && analysis.canonical && catalogue->find(analysis.canonical->basic);
  catalogue.reset();
  const std::string_view typed = trimmed(form.input);
  const bool names_shade = identified.is_stored && (typed == found.key || typed == found.label);
  const bool names_candidate =
      found.gabriel && analysis.matrix.size() <= max_catalogue_size &&
      (typed == found.gabriel->judgement.key || typed == found.gabriel->label);
  if (!form.cartan && (names_shade || names_candidate)) {
    return redirect(visit.links.to(pattern_parameters(rules).url(entry_target(typed))));
  }
  if (rules.has_patterns() && skew_violation(analysis.matrix)) {
    identified.found.omissions.emplace_back("No rule was tried: the matrix is not skew-symmetric.");
  }
  identified.findings = findings_in(visit, rules, found);
  if (is_explainable(analysis.matrix)) identified.explanation = visit.explained(analysis.matrix);
  return html_response(visit.links, verdict_page(visit.links, form, identified));
}

Batch read_items(const Visit& visit, const IdentifyForm& form, const Filter& rules) {
  const auto catalogue = visit.open();
  const StopTest is_late = visit.stop_test();
  Batch batch;
  const auto take = [&](const BatchAnswer& answer) {
    if (batch.rows.size() == max_batch_items || is_late()) throw Interrupted("enough items");
    batch.rows.push_back(
        {answer, answer.found ? findings_in(visit, rules, *answer.found) : std::vector<Finding>()});
  };
  try {
    identify_each(
        text_source(form.input), request_of(form), [&] { return catalogue.get(); }, take);
  } catch (const Interrupted&) {
    batch.why_cut_short = batch.rows.size() == max_batch_items
                              ? fmt::format("a page holds at most {} items", max_batch_items)
                              : "time ran out";
  }
  if (batch.rows.empty() && batch.why_cut_short.empty())
    throw InputError("the input holds no quiver");
  return batch;
}

Response answer(const Visit& visit, const IdentifyForm& form) {
  const Filter rules = read_patterns(visit.parameters, visit.pattern_context(true));
  if (!form.is_batch) return answer_one(visit, form, rules);
  if (form.cartan) throw InputError("a Cartan matrix goes with one quiver, not with many");
  return html_response(visit.links, batch_page(visit.links, form, read_items(visit, form, rules)));
}

}  // namespace

Response show_identify(const Visit& visit) {
  const Parameters& parameters = visit.parameters;
  parameters.allow_only({"q", "arrows", "cartan", "each", "rules", "dashed"});
  // A verdict gets an address that can be passed on, if the input fits in one.
  if (const std::string link = parameters.url("/identify");
      visit.request.method == "POST" && link.size() <= max_link_bytes) {
    return redirect(visit.links.to(link));
  }
  IdentifyForm form{parameters.value("q").value_or(""),
                    read_flag(parameters, "arrows").value_or(false),
                    read_flag(parameters, "each").value_or(false),
                    parameters.value("cartan"),
                    rules_text(parameters),
                    parse_dashed(parameters.value("dashed").value_or(""))};
  if (form.cartan && trimmed(*form.cartan).empty()) form.cartan.reset();
  const auto ask_again = [&](std::string_view refusal, int status) {
    return html_response(visit.links, question_page(visit.links, form, refusal), status);
  };
  if (form.input.empty()) return ask_again("", 200);
  try {
    return answer(visit, form);
  } catch (const InputError& error) {
    return ask_again(error.what(), 400);
  } catch (const IncompleteError& error) {
    return ask_again(error.what(), 404);
  } catch (const Interrupted&) {
    return ask_again("the rules ran out of time; the command line has no time limit", 503);
  }
}

}  // namespace shadecat::web
