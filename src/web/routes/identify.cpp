#include <fmt/format.h>

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/pages/list_parts.hpp"
#include "web/routes/visit.hpp"

namespace shadecat::web {
namespace {

// Links up to this long survive mail programs and proxies.
constexpr std::size_t max_link_bytes = 2000;
// Typeset, the generic Cartan matrix takes some ten times its text.
constexpr std::size_t max_cartan_bytes = 64 << 10;
constexpr std::size_t max_batch_items = 500;

// As typed into the form.
struct IdentifyForm {
  std::string input;
  bool arrow_counts = false;
  bool is_batch = false;
  std::optional<std::string> cartan = {};
  std::string rules = {};
  Dashed dashed = Dashed::refused;
};

Html check_box(std::string_view name, bool is_checked, const Html& caption) {
  return html(R"(<label class="check"><input type="checkbox" name="{}" value="1"{}> {}</label>)",
              name, is_checked ? " checked" : "", caption);
}

Html dashed_choice(Dashed chosen) {
  return html(
      R"(<label class="check">Dashed and dotted lines in a picture are <select name="dashed">
<option value="">refused</option><option{}>arrows</option><option{}>relations</option></select></label>)",
      chosen == Dashed::arrows ? " selected" : "", chosen == Dashed::relations ? " selected" : "");
}

Html further_box(std::string_view name, std::string_view caption, std::string_view placeholder,
                 std::string_view text) {
  return html(R"(<details{0}><summary>{1}</summary>
<textarea name="{2}" rows="5" spellcheck="false" aria-label="{1}" placeholder="{3}">
{4}</textarea></details>)",
              text.empty() ? "" : " open", caption, name, placeholder, text);
}

Html identify_form(const Links& links, const IdentifyForm& form) {
  return html(
      R"(<form class="panel" action="{}" method="post">
{}
{}{}{}{}{}
<div class="actions"><button>Identify</button>
<span class="hint">A matrix, a list of arrows, a picture in LaTeX, or input for GAP, Sage, Maple and
others; up to {} vertices.</span></div>
</form>)",
      links.to("/identify"), input_box(form.input, 7),
      check_box(
          "each", form.is_batch,
          html("It holds many quivers: one a line, a JSON list, an export, or a whole LaTeX file")),
      check_box(
          "arrows", form.arrow_counts,
          html("The entries of a matrix count the arrows <var>i</var>&nbsp;→&nbsp;<var>j</var>")),
      dashed_choice(form.dashed),
      further_box("cartan", "Check a Cartan matrix as well", "", form.cartan.value_or("")),
      further_box("rules", "See which rules strike it", "name: pattern", form.rules),
      max_input_size);
}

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
  Identification found = identify(request_of(form), catalogue.get());
  const Analysis& analysis = found.analysis;
  const bool is_stored =
      analysis.is_shade && analysis.canonical && catalogue->find(analysis.canonical->basic);
  catalogue.reset();
  const std::string_view typed = trimmed(form.input);
  const bool names_shade = is_stored && (typed == found.key || typed == found.label);
  const bool names_candidate =
      found.gabriel && analysis.matrix.size() <= max_catalogue_size &&
      (typed == found.gabriel->judgement.key || typed == found.gabriel->label);
  if (!form.cartan && (names_shade || names_candidate)) {
    return redirect(visit.links.to(pattern_parameters(rules).url(entry_target(typed))));
  }
  if (rules.has_patterns() && skew_violation(analysis.matrix)) {
    found.omissions.emplace_back("No rule was tried: the matrix is not skew-symmetric.");
  }
  const Html content = html("{}<h2>Identify another</h2>{}",
                            verdict(visit, found, is_stored, findings_in(visit, rules, found)),
                            identify_form(visit.links, form));
  return visit.show({"Identify", "Identify", content});
}

Response answer_batch(const Visit& visit, const IdentifyForm& form, const Filter& rules) {
  if (form.cartan) throw InputError("a Cartan matrix goes with one quiver, not with many");
  auto catalogue = visit.open();
  const StopTest is_late = visit.stop_test();
  std::vector<BatchAnswer> answers;
  std::vector<Html> strikes;
  const auto take = [&](const BatchAnswer& answer) {
    if (answers.size() == max_batch_items || is_late()) throw Interrupted("enough items");
    strikes.push_back(answer.found ? strike_notice(findings_in(visit, rules, *answer.found))
                                   : Html());
    answers.push_back(answer);
  };
  Html cut_short;
  try {
    identify_each(
        text_source(form.input), request_of(form), [&] { return catalogue.get(); }, take);
    if (answers.empty()) throw InputError("the input holds no quiver");
  } catch (const Interrupted&) {
    cut_short = html(R"(<p class="notice warning" id="cut-short"><strong>The rest is not
answered:</strong> {}. <code>shadecat identify --each</code> takes any number.</p>)",
                     answers.size() == max_batch_items
                         ? fmt::format("a page holds at most {} items", max_batch_items)
                         : "time ran out");
  }
  catalogue.reset();
  Html items;
  for (std::size_t k = 0; k < answers.size(); ++k)
    items += batch_item(visit.links, answers[k], strikes[k]);
  const auto how_many = [&](bool Analysis::*kind, std::string_view noun) {
    const auto is_one = [&](const BatchAnswer& item) {
      return item.found && item.found->analysis.*kind;
    };
    return counted(std::ranges::count_if(answers, is_one), noun);
  };
  const auto unread = std::ranges::count_if(answers, [](auto& item) { return !item.found; });
  const Html content = html(
      R"(<h1>{}{}</h1><p class="summary">{}, {}, {}{}.</p>{}<ol class="batch">{}</ol><h2>Identify others</h2>{})",
      cut_short.empty() ? "" : "The first ", counted(std::ssize(answers), "item"),
      how_many(&Analysis::is_shade, "shade"), how_many(&Analysis::is_shadow, "shadow"),
      how_many(&Analysis::is_essential, "essential shadow"),
      unread > 0 ? html("; <strong>{} could not be read</strong>", unread) : Html(), cut_short,
      items, identify_form(visit.links, form));
  return visit.show({"Identify", "Identify", content});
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
    const Html notice = refusal.empty()
                            ? html(R"(<p>Paste it in any numbering. You get each condition’s
verdict on its shadow, whether it is a candidate with its loops and 2-cycles, and links to the
entries.</p>)")
                            : html(R"(<p class="notice error">{}</p>)", as_sentence(refusal));
    const Html content = html("<h1>Identify a matrix or a quiver</h1>{}{}", notice,
                              identify_form(visit.links, form));
    return visit.show({"Identify", "Identify", content}, status);
  };
  if (form.input.empty()) return ask_again("", 200);
  try {
    const Filter rules = read_patterns(parameters, visit.pattern_context(true));
    return form.is_batch ? answer_batch(visit, form, rules) : answer_one(visit, form, rules);
  } catch (const InputError& error) {
    return ask_again(error.what(), 400);
  } catch (const IncompleteError& error) {
    return ask_again(error.what(), 404);
  } catch (const Interrupted&) {
    return ask_again("the rules ran out of time; the command line has no time limit", 503);
  }
}

Html input_box(std::string_view text, int rows) {
  // Browsers drop one line break after the opening tag, so the text keeps its own.
  return html(R"(<label for="q">A key, a label, a matrix or a quiver</label>
<textarea id="q" name="q" rows="{}" required spellcheck="false" autocapitalize="off"
placeholder="S5.83, n3-aea or Q5.12&#10;1 -&gt; 2 -&gt; 3 -&gt; 1, 1 -&gt; 1&#10;[[0,-1,1],[1,0,-1],[-1,1,0]]">
{}</textarea>)",
              rows, text);
}

}  // namespace shadecat::web
