// Cuts a stream that is not LaTeX into the texts of single quivers.
#pragma once

#include <functional>

#include "read/batch/text_stream.hpp"

namespace shadecat::reading {

struct ItemText {
  std::int64_t line = 0;
  std::string text;
  std::string fault = {};  // found while cutting; then the text is not to be read
  int borrowed_lines = 0;  // at the text's start, from elsewhere: a table's heading
};

// Whether a stream with this line is sure to be cut that way. More is sure of its first line.
bool is_item_line(std::string_view line, bool is_first);

// A comment, a Markdown fence, or nothing at all.
bool is_idle_line(std::string_view line);

void for_each_item_text(TextStream& stream, const std::function<void(const ItemText&)>& visit);

}  // namespace shadecat::reading
