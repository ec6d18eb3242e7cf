#include "web/published/about.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>

#include "report/question_text.hpp"
#include "support/text.hpp"
#include "support/version.hpp"
#include "web/pages/layout.hpp"
#include "web/pages/pattern_parts.hpp"
#include "web/pages/shade_parts.hpp"

namespace shadecat::web {
namespace {

Html digest_item(const SizeStatus& size) {
  return html("<li>Size {}, {}{}, {}: {}</li>", size.n, size.state,
              size.filters.empty() ? Html() : html(" (<code>{}</code>)", size.filters),
              counted(size.rows, "row"),
              size.digest.empty() ? html("no digest yet") : html("<code>{}</code>", size.digest));
}

}  // namespace

Html title_block(const Credits& credits, std::string_view headline) {
  Html byline = html("{}", fmt::format("{}", fmt::join(credits.authors, " and ")));
  if (!credits.url.empty()) {
    byline += html(R"({0}<a href="{1}">{1}</a>)", byline.empty() ? "" : " · ", credits.url);
  }
  return html("<h1>{}</h1>{}{}", credits.title.empty() ? headline : std::string_view(credits.title),
              byline.empty() ? byline : html(R"(<p id="credits">{}</p>)", byline),
              credits.title.empty() ? Html() : html("<h2>{}</h2>", headline));
}

Html question_section(const Provenance& provenance) {
  const Filter& filter = provenance.filter;
  const QuestionText question = question_text(filter);
  Html conditions;
  for (const std::string& condition : question.conditions)
    conditions += html("<li>{}</li>", condition);
  if (!filter.contains.empty() || !filter.avoids.empty()) {
    conditions += html("<li>Each contains or avoids the patterns below.</li>");
  }
  if (!filter.rules.empty()) {
    conditions += html(
        R"(<li>No rule of <a href="#sieve">the sieve</a> has a match in the quiver or its opposite.</li>)");
  }
  return html(R"(<div class="halves about"><section id="question"><h2>What is listed</h2>
<p>The {}s{}, each once up to relabelling its vertices and reversing all its arrows{}</p>{}
<p><a href="#list">See the list</a>, or <a href="#data">check it yourself</a>.</p></section>
<section><h2>Definitions</h2>{}</section></div>{})",
              question.noun, of_sizes(provenance.coverage.sizes),
              conditions.empty() ? "." : ", under these conditions:",
              conditions.empty() ? conditions : html(R"(<ul class="files">{}</ul>)", conditions),
              definitions(), asked_patterns(filter));
}

Html data_section(const Publication& publication, const std::vector<SiteFile>& data_files) {
  std::string command = "shadecat publish FOLDER";
  if (const std::string options = filter_options(publication.provenance.filter); !options.empty()) {
    command += ' ' + options;
  }
  if (!publication.provenance.coverage.is_complete()) command += " --allow-partial";
  Html digests;
  for (const SizeStatus& size : publication.sizes) digests += digest_item(size);
  Html files;
  for (const SiteFile& file : data_files) {
    files += html(R"(<li><a href="{0}">{0}</a>: {1}</li>)", file.path, file.description);
  }
  return html(R"(<div class="halves about"><section id="data"><h2>The data, and how to check it</h2>
<ul class="files">{}<li><a href="SHA256SUMS">SHA256SUMS</a>: the checksum of every other file</li></ul>
</section><section><h2>How it was made</h2>{}
<p>Answered by shadecat {}, from a catalogue with these SHA-256 digests:</p>
<ul class="files" id="digests">{}</ul></section></div>)",
              files, snippet("Command line", command), program_version(), digests);
}

}  // namespace shadecat::web
