#include <array>

#include "web/pages/filter_parameters.hpp"
#include "web/routes/visit.hpp"

namespace shadecat::web {
namespace {

struct Example {
  std::string_view parameter;
  std::string_view text;
  std::string_view meaning;
  bool needs_gabriel = false;
};

constexpr auto examples = std::to_array<Example>({
    {"contains", "a -> a", "a loop", true},
    {"contains", "a -> b -> a, a -> a", "a loop on a 2-cycle", true},
    {"contains", "a -> b -> c -> a", "an oriented triangle"},
    {"contains", "a => b -> c -> a", "one with a double arrow"},
    {"avoids", "in(a) = 1, out(a) = 1", "avoided: one arrow in and one out"},
    {"contains", "a -> b unless b -> c -> a", "an arrow on no oriented triangle"},
    {"contains", "full a -> b -> c -> d -> a", "an oriented square with no diagonal"},
    {"rules", "PS4: a => b => c\nPS5: a => b -> c unless c -> a", "the paper’s two, as rules"},
});

Html text_field(const Parameters& parameters, std::string_view name, std::string_view caption,
                std::string_view hint) {
  return html(R"(<label title="{}">{}<input name="{}" value="{}" placeholder="any")"
              R"( autocomplete="off" aria-describedby="filter-hint"></label>)",
              hint, caption, name, parameters.value(name).value_or(""));
}

Html flag_field(const Parameters& parameters, const Property& field) {
  const auto chosen = truth_of(parameters.value(field.option).value_or(""));
  return html(R"(<label title="{}">{}<select name="{}"><option value="">any</option>)"
              R"(<option value="1"{}>yes</option><option value="0"{}>no</option></select></label>)",
              field.meaning, caption_of(field.option), field.option,
              chosen == true ? " selected" : "", chosen == false ? " selected" : "");
}

// One for each pattern given, and a blank one for the next.
Html pattern_fields(const Parameters& parameters, std::string_view name) {
  std::vector<std::string> texts = parameters.values(name);
  texts.emplace_back();
  Html fields;
  for (const std::string& text : texts) {
    fields += html(R"(<label>{}{}<input name="{}" value="{}" placeholder="a pattern")"
                   R"( autocomplete="off" autocapitalize="off" spellcheck="false"></label>)",
                   caption_of(name), fields.empty() ? "" : " also", name, text);
  }
  return fields;
}

// Each keeps the other filters, and takes the place of the patterns.
Html example_links(const Links& links, Parameters parameters) {
  for (const char* name : {"after", "before", "contains", "avoids", "rules", "rule"}) {
    parameters = parameters.with(name, "");
  }
  Html items;
  for (const Example& example : examples) {
    if (example.needs_gabriel && !asks_for_candidates(parameters)) continue;
    items += html(R"(<li><a href="{}" rel="nofollow"><code>{}</code></a> <span>{}</span></li>)",
                  links.to(list_target(parameters.with(example.parameter, example.text))),
                  example.text, example.meaning);
  }
  return html(R"(<ul class="examples">{}</ul>)", items);
}

Html pattern_boxes(const Links& links, const Parameters& parameters) {
  const std::string rules = rules_text(parameters);
  const bool is_used = !rules.empty() || parameters.value("contains") || parameters.value("avoids");
  return html(R"(<details id="patterns"{}><summary>Patterns and rules</summary>
<div class="halves"><div class="boxes">{}{}
<label>Rules, one a line: a quiver that contains one is struck out
<textarea name="rules" rows="3" placeholder="name: pattern" spellcheck="false" autocapitalize="off">
{}</textarea></label></div>
<div class="hint"><p><code>-&gt;</code> is an arrow and <code>=&gt;</code> a double one. Different
names are different vertices, and a match in the reversed quiver counts too. A key or a label is a
pattern as well. Examples:</p>{}</div></div></details>)",
              is_used ? " open" : "", pattern_fields(parameters, "contains"),
              pattern_fields(parameters, "avoids"), rules, example_links(links, parameters));
}

}  // namespace

Html filter_form(const Links& links, const Parameters& parameters) {
  const bool is_gabriel = asks_for_candidates(parameters);
  Html own = text_field(parameters, "n", "Size n", "number of vertices");
  Html of_shadow;
  bool asks_about_shadow = parameters.value("blocks") || parameters.value("no-blocks");
  for (const Property& field : properties) {
    const bool is_lifts = field.basis == Property::Basis::lift;
    if (is_lifts && !is_gabriel) continue;
    asks_about_shadow |= !is_lifts && parameters.value(field.option);
    (is_lifts ? own : of_shadow) +=
        field.is_flag
            ? flag_field(parameters, field)
            : text_field(parameters, field.option, caption_of(field.option), field.meaning);
  }
  of_shadow +=
      text_field(parameters, "blocks", "Blocks", "some decomposition uses only these types");
  of_shadow += text_field(parameters, "no-blocks", "Not blocks", "none uses only these types");
  const Html fields =
      !is_gabriel
          ? html(R"(<div class="fields">{}{}</div>)", own, of_shadow)
          : html(
                R"(<div class="fields">{}{}</div><details{}><summary>Filters on the shadow</summary>
<div class="fields">{}</div></details>)",
                own, text_field(parameters, "of", "Of the shadow", "its key or label"),
                asks_about_shadow ? " open" : "", of_shadow);
  return html(R"(<form class="filters panel" action="{0}" aria-label="Filters">{1}{2}
<div class="actions"><button>Filter</button> <a href="{0}">Clear</a>
<span class="hint" id="filter-hint">Type a number, a range such as 2-4, {3}.</span></div>
</form>)",
              links.to(is_gabriel ? "/quivers" : "/shades"), fields,
              pattern_boxes(links, parameters),
              is_gabriel ? "or a shadow such as S5.83" : "or block types such as II,IV,V");
}

}  // namespace shadecat::web
