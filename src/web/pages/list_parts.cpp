#include "web/pages/list_parts.hpp"

#include <fmt/format.h>

#include "report/prose/gabriel.hpp"
#include "report/record.hpp"
#include "support/text.hpp"
#include "web/pages/layout.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

// With further filters the count must not read as that of all shadows of the size.
std::string noun_for(const Filter& filter) {
  const QuestionText question = question_text(filter);
  if (!question.conditions.empty() || !filter.contains.empty() || !filter.avoids.empty()) {
    return "matching " + question.noun;
  }
  return filter.rules.empty() ? question.noun : "surviving " + question.noun;
}

Html kind_tag(const Entry& entry) {
  if (!entry.candidate) {
    return tag(entry.traits.is_essential ? "good"
               : entry.traits.is_shadow  ? "accent"
                                         : "plain",
               shade_kind(entry));
  }
  return entry.candidate->pieces ? tag("good", "glued") : tag("accent", "not glued");
}

}  // namespace

std::string headline(const Answer& answer) {
  const std::string noun = noun_for(answer.filter);
  const std::string sizes = of_sizes(answer.coverage.sizes);
  const bool is_final = answer.is_count_final();
  if (!is_final && answer.count == 0) return "An unknown number of " + noun + 's' + sizes;
  return fmt::format("{}{}{}", is_final ? "" : "At least ", counted(answer.count, noun), sizes);
}

Html completeness(const Answer& answer) {
  const std::string_view noun = entry_noun(answer.filter.gabriel);
  if (answer.is_complete()) {
    const std::string sentence = fmt::format(
        "{} {} of these sizes {}.", answer.count == 0 && !answer.counting ? "No" : "Every", noun,
        answer.counting     ? "that could pass the filters is stored"
        : answer.count == 0 ? "passes the filters"
                            : "that passes the filters is listed");
    // Beside an unfinished count, the word "complete" would be read as being about the number.
    if (answer.counting) return html(R"(<p class="notice" id="completeness">{}</p>)", sentence);
    return html(R"(<p class="notice good" id="completeness"><strong>Complete.</strong> {}</p>)",
                sentence);
  }
  Html gaps;
  for (const std::string& gap : answer.coverage.gaps) gaps += html("<li>{}</li>", gap);
  if (answer.is_truncated) gaps += html("<li>the list was cut off by --limit</li>");
  return html(R"(<div class="notice warning" id="completeness"><strong>Incomplete.</strong>
Some {}s that pass the filters may be missing:<ul>{}</ul></div>)",
              noun, gaps);
}

Html card(const Entry& entry, std::string_view url, const Pattern* pattern,
          const StopTest& should_stop) {
  const ArrowMatrix quiver = entry.quiver();
  Picture picture = picture_of(quiver);
  Html where;
  if (const auto match =
          pattern != nullptr ? pattern->find(BitQuiver(quiver), should_stop) : std::nullopt) {
    picture = match_picture(quiver, *pattern, *match);
    where = html(R"(<span class="where">{}</span>)", describe_match(*pattern, *match));
  }
  return html("<li><a href=\"{}\">{}<span class=\"name\">{}</span>{}{}</a></li>\n", url,
              drawing(picture, "The quiver of " + entry.name()), name_of(entry), kind_tag(entry),
              where);
}

Html gallery(const Html& cards, const Entry& last) {
  const char* shape = last.candidate ? " dense wide" : last.matrix.size() > 6 ? " dense" : "";
  return html(R"(<ul class="gallery{}">{}</ul>{})", shape, cards,
              last.candidate ? html(R"(<p class="hint">{}</p>)", candidate_caveat) : Html());
}

Html pager(const PageUrls& urls) {
  if (!urls.first && !urls.last) return {};
  return html(R"(<nav class="pager" aria-label="Pages">{}{}{}{}</nav>)",
              step_button(urls.first, "first", "« First"),
              step_button(urls.previous, "prev", "‹ Previous"),
              step_button(urls.next, "next", "Next ›"), step_button(urls.last, "last", "Last »"));
}

}  // namespace shadecat::web
