// The parts of a static site's first page that the server has no use for.
#pragma once

#include <string_view>

#include "web/markup/html.hpp"
#include "web/published/published_site.hpp"

namespace shadecat::web {

// The title, or else the headline, and whose work it is.
Html title_block(const Credits& credits, std::string_view headline);

// The mathematics: what is listed, and under which conditions.
Html question_section(const Provenance& provenance);

// The files to check the list with, the command, the program's version and the data's digests.
Html data_section(const Publication& publication, const std::vector<SiteFile>& data_files);

}  // namespace shadecat::web
