// /identify: its form, the verdict on one quiver, and the list for a batch.

#include <algorithm>

#include "identify/identification.hpp"
#include "math/big_matrix.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/pages/entry_page.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

// Whether the matrix is a quiver's, and small enough.
bool is_explainable(const BigMatrix& a) {
  return a.size() <= max_explained_size && !skew_violation(a);
}

// With its loops and 2-cycles. Nothing if it is no quiver, or too large to draw.
std::optional<Picture> picture_as_read(const MatrixInput& input) {
  const auto r = input.arrow_matrix();
  if (!r || r->size() > max_key_size) return std::nullopt;
  return with_names(picture_of(*r), input.vertex_names);
}

// Nothing without a key, or beyond the sizes that have entries.
std::optional<std::string> page_of(const Links& links, const std::optional<std::string>& key,
                                   const Identification& found) {
  return key && found.input.matrix.size() <= max_catalogue_size ? links.entry(*key) : std::nullopt;
}

// The quiver that the rules speak of, if it is small enough to draw a match in.
std::optional<ArrowMatrix> drawable(const Identification& found) {
  const BigMatrix& a = found.analysis.matrix;
  const auto is_large = [](const InputArrows& arrows) { return arrows.count > 99; };
  if (!is_explainable(a) || std::ranges::any_of(found.input.arrows, is_large)) return std::nullopt;
  return found.is_candidate() ? found.gabriel->judgement.quiver : capped_arrows(a);
}

Html facts(const Identification& found) {
  constexpr std::size_t most_shown = 120;
  Html items;
  Html notes;
  for (const auto& list : {reading_facts(found.input, "→"), naming_facts(found)}) {
    for (auto [name, texts] : list) {
      if (texts.size() > most_shown) {
        texts[most_shown] = fmt::format("and {} more", with_commas(texts.size() - most_shown));
        texts.resize(most_shown + 1);
      }
      const std::string text = joined(texts);
      if (name == "Note") {
        notes += html("<li>{}</li>", text);
      } else {
        items += name == "Key" || name == "Label" ? fact(name, html("<code>{}</code>", text))
                                                  : fact(name, text);
      }
    }
  }
  return html(R"(<section><dl class="invariants names">{}</dl>{}</section>)", items,
              notes.empty() ? notes : html(R"(<ul class="notes">{}</ul>)", notes));
}

Html cartan_verdict(const std::optional<CartanCheck>& check) {
  if (!check) return {};
  return html(R"(<p class="notice {}"><strong>The Cartan matrix {}.</strong> {} {}</p>)",
              check->ok ? "good" : "error", check->ok ? "fits" : "does not fit", check->reason,
              check->parameters.empty() ? Html() : math_tuple("c", decimals(check->parameters)));
}

Html gabriel_verdict(const Links& links, const Identification& found) {
  if (!found.gabriel) return {};
  const auto url = page_of(links, found.gabriel->judgement.key, found);
  return html(
      R"(<p class="notice{}" id="candidate"><strong>{}</strong> {} <a href="#gabriel">See why</a></p>)",
      found.is_candidate() ? " good" : "", gabriel_summary(*found.gabriel),
      url ? html("{} ·", linked(url, html("Open its entry"))) : Html());
}

// The conditions speak of the signed matrix, so it is drawn too where arrows have cancelled.
Html figures(const MatrixInput& input) {
  const auto as_read = picture_as_read(input);
  if (!as_read) return {};
  Html result = captioned_drawing(*as_read, "Your quiver, as it was read");
  const auto cancels = [&](const auto& a) { return input.matrix(a.source, a.target) != a.count; };
  if (std::ranges::any_of(input.arrows, cancels)) {
    result += captioned_drawing(with_names(picture_of(input.matrix), input.vertex_names),
                                "Without loops and 2-cycles");
  }
  return html(R"(<div class="panel figures">{}</div>)", result);
}

Html verdict(const Visit& visit, const Identification& found, bool is_stored,
             const std::vector<Finding>& findings) {
  const Links& links = visit.links;
  const BigMatrix& a = found.analysis.matrix;
  const auto explanation = is_explainable(a) ? visit.explained(a) : std::nullopt;
  Html entry = found.analysis.is_shade ? tag("warning", "not stored in this catalogue") : Html();
  if (is_stored && found.key) {
    entry = html(R"(<a class="button primary" id="entry" href="{}">Open the entry {}</a>)",
                 links.to("/shade/" + *found.key), found.label.value_or(*found.key));
  }
  Html content = html(R"(<div class="heading"><div><h1 id="verdict">{}</h1>
<p class="summary">Everything here is in your own numbering.</p></div>{}</div>
{}{}{}<div class="halves">{}{}</div>)",
                      found.verdicts.summary, entry, gabriel_verdict(links, found),
                      cartan_verdict(found.cartan_check), strike_notice(findings),
                      figures(found.input), facts(found));
  content += findings_section(drawable(found), findings);
  if (found.cartan_check)
    content += prose_html(links, {weights_section(found.cartan_check->weights)});
  Prose prose = gabriel_prose(found);
  if (explanation) {
    const Prose lifts =
        lifts_sections(explanation->lifts, explanation->separation, most_struck_on_a_page);
    prose.insert(prose.end(), lifts.begin(), lifts.end());
  }
  content += prose_html(links, prose);
  content += conditions_section(found.verdicts);
  content += triple_section({grid_of(a), found.generic_vector, found.cartan});
  content += certificate_section(found.analysis);
  if (is_explainable(a)) content += structure_sections(links, explanation);
  return content;
}

Html batch_item(const Links& links, const BatchAnswer& answer, const Html& strikes) {
  const Html place = html(R"(<p class="hint"><strong>{}</strong> · line {}{}</p>)", answer.index,
                          answer.line, answer.found ? " · " + answer.found->input.kind : "");
  if (!answer.found) {
    return html(R"(<li class="panel unread"><div>{}<p class="notice error">{}</p></div></li>)",
                place, as_sentence(answer.error));
  }
  const Identification& found = *answer.found;
  Html names;
  if (found.key) {
    names = linked(found.analysis.is_shade ? page_of(links, found.key, found) : std::nullopt,
                   html("{}<code>{}</code>", found.label ? *found.label + ' ' : "", *found.key));
  }
  Html candidate;
  if (found.gabriel && found.is_candidate()) {
    const auto url = page_of(links, found.gabriel->judgement.key, found);
    candidate = html("<p>{}</p>", linked(url, html("{}", gabriel_summary(*found.gabriel))));
  } else if (found.gabriel) {
    candidate =
        html(R"(<p class="hint">No candidate: {}.</p>)", found.gabriel->judgement.failure());
  }
  const auto picture = picture_as_read(found.input);
  return html("<li class=\"panel\">{}<div>{}<p>{}</p><p>{}</p>{}{}</div></li>\n",
              picture ? drawing(*picture, "The quiver, as it was read") : Html(), place,
              found.verdicts.summary, names, candidate, strikes);
}

// Links up to this long survive mail programs and proxies.
constexpr std::size_t max_link_bytes = 2000;
// Typeset, the generic Cartan matrix takes some ten times its text.
constexpr std::size_t max_cartan_bytes = 64 << 10;
constexpr std::size_t max_batch_items = 500;

std::string_view trimmed(std::string_view text) { return stripped_of(text, " \t\r\n"); }

// Filled in as it was typed.
Html identify_form(const Visit& visit) {
  const auto typed = [&](const char* name) { return visit.parameters.value(name).value_or(""); };
  const auto tick = [&](const char* name) {
    return truth_of(typed(name)) == true ? " checked" : "";
  };
  const auto choice = [&](const char* word) { return typed("dashed") == word ? " selected" : ""; };
  const auto box = [&](const char* name, std::string_view caption, std::string_view placeholder) {
    return html(R"(<details{0}><summary>{1}</summary>
<textarea name="{2}" rows="5" spellcheck="false" aria-label="{1}" placeholder="{3}">
{4}</textarea></details>)",
                trimmed(typed(name)).empty() ? "" : " open", caption, name, placeholder,
                typed(name));
  };
  return html(R"(<form class="panel" action="{}" method="post">
{}
<label class="check"><input type="checkbox" name="each" value="1"{}> It holds many quivers: one a line,
a JSON list, an export, or a whole LaTeX file</label>
<label class="check"><input type="checkbox" name="arrows" value="1"{}> The entries of a matrix count the
arrows <var>i</var>&nbsp;→&nbsp;<var>j</var></label>
<label class="check">Dashed and dotted lines in a picture are <select name="dashed">
<option value="">refused</option><option{}>arrows</option><option{}>relations</option></select></label>{}{}
<div class="actions"><button>Identify</button>
<span class="hint">A matrix, a list of arrows, a picture in LaTeX, or input for GAP, Sage, Maple and
others; up to {} vertices.</span></div>
</form>)",
              visit.links.to("/identify"), input_box(typed("q"), 7), tick("each"), tick("arrows"),
              choice("arrows"), choice("relations"),
              box("cartan", "Check a Cartan matrix as well", ""),
              box("rules", "See which rules strike it", "name: pattern"), max_input_size);
}

Response above_form(const Visit& visit, const Html& content, int status = 200) {
  return visit.show({"Identify", "Identify", html("{}{}", content, identify_form(visit))}, status);
}

// Rules speak of a candidate as it is, and otherwise of the shadow, if there is one.
std::vector<Finding> findings_in(const Visit& visit, const Filter& rules,
                                 const Identification& found) {
  const BigMatrix& a = found.analysis.matrix;
  if (!rules.has_patterns() || skew_violation(a)) return {};
  return find_patterns(
      rules, WideQuiver(found.is_candidate() ? found.gabriel->judgement.quiver : capped_arrows(a)),
      visit.stop_test());
}

Response answer_one(const Visit& visit, const IdentifyRequest& request, const Filter& rules) {
  auto catalogue = visit.open();
  // Only single rows are looked up, and the analysis before them must not use up their time.
  catalogue->interrupt_when(visit.request.is_abandoned);
  Identification found = identify(request, catalogue.get());
  const Analysis& analysis = found.analysis;
  const bool is_stored = analysis.is_shade && found.key && catalogue->find(*found.key);
  catalogue.reset();
  const std::string_view typed = trimmed(request.input);
  const bool names_shade = is_stored && (typed == found.key || typed == found.label);
  const bool names_candidate =
      found.gabriel && analysis.matrix.size() <= max_catalogue_size &&
      (typed == found.gabriel->judgement.key || typed == found.gabriel->label);
  if (!request.cartan && (names_shade || names_candidate)) {
    return redirect(visit.links.to(pattern_parameters(rules).url(entry_target(typed))));
  }
  if (rules.has_patterns() && !analysis.is_skew) {
    found.omissions.emplace_back("No rule was tried: the matrix is not skew-symmetric.");
  }
  return above_form(visit,
                    html("{}<h2>Identify another</h2>",
                         verdict(visit, found, is_stored, findings_in(visit, rules, found))));
}

Response answer_batch(const Visit& visit, const IdentifyRequest& request, const Filter& rules) {
  if (request.cartan) throw InputError("a Cartan matrix goes with one quiver, not with many");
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
        text_source(std::string(request.input)), request, [&] { return catalogue.get(); }, take);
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
      R"(<h1>{}{}</h1><p class="summary">{}, {}, {}{}.</p>{}<ol class="batch">{}</ol><h2>Identify others</h2>)",
      cut_short.empty() ? "" : "The first ", counted(std::ssize(answers), "item"),
      how_many(&Analysis::is_shade, "shade"), how_many(&Analysis::is_shadow, "shadow"),
      how_many(&Analysis::is_essential, "essential shadow"),
      unread > 0 ? html("; <strong>{} could not be read</strong>", unread) : Html(), cut_short,
      items);
  return above_form(visit, content);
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
  const std::string input = parameters.value("q").value_or("");
  const std::string cartan = parameters.value("cartan").value_or("");
  const bool is_batch = read_flag(parameters, "each").value_or(false);
  const IdentifyRequest request{
      .input = input,
      .arrow_counts = read_flag(parameters, "arrows").value_or(false),
      .cartan = trimmed(cartan).empty() ? std::nullopt : std::optional<std::string_view>(cartan),
      .max_cartan_bytes = is_batch ? 0 : max_cartan_bytes,
      .dashed = parse_dashed(parameters.value("dashed").value_or(""))};
  const auto ask_again = [&](std::string_view refusal, int status) {
    const Html notice = refusal.empty()
                            ? html(R"(<p>Paste it in any numbering. You get each condition’s
verdict on its shadow, whether it is a candidate with its loops and 2-cycles, and links to the
entries.</p>)")
                            : html(R"(<p class="notice error">{}</p>)", as_sentence(refusal));
    return above_form(visit, html("<h1>Identify a matrix or a quiver</h1>{}", notice), status);
  };
  if (input.empty()) return ask_again("", 200);
  try {
    const Filter rules = read_patterns(parameters, visit.pattern_context(true));
    return is_batch ? answer_batch(visit, request, rules) : answer_one(visit, request, rules);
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
