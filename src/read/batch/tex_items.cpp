#include "read/batch/tex_items.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <string>
#include <utility>

#include "read/core/quiver_builder.hpp"
#include "read/decode.hpp"
#include "read/tex/document/document.hpp"

namespace shadecat::reading {
namespace {

using tex::Figure;

// Line by line, so that one stray byte spoils at most one picture.
std::string decoded_line(std::string_view line) {
  try {
    std::string text = decode_text(line);
    std::replace(text.begin(), text.end(), '\n', ' ');
    return text;
  } catch (const InputError&) {
    std::string text(line);
    for (char& c : text) c = c == '\t' || (' ' <= c && c <= '~') ? c : '@';
    return text;
  }
}

class FigureItems {
 public:
  FigureItems(const ReadOptions& options, const ItemVisitor& visit)
      : options_(options), visit_(visit) {}

  void add(const Figure& figure) {
    if (figure.standing == Figure::Standing::aside) return;
    BatchItem item{figure.line};
    try {
      if (figure.refusal) throw Refusal(*figure.refusal);
      item.input = finished(figure.input.value(), options_, figure.line);
    } catch (const InputError& error) {
      item.error = error.what();
    }
    // Under its key, an entry of our own export has its quiver twice: drawn, and as a matrix.
    const bool is_drawn = tex::is_picture(figure.notation);
    const bool is_repeat = !is_drawn && drawn_ && item.input && drawn_->first == figure.lead.key &&
                           agree(drawn_->second, *item.input);
    drawn_.reset();
    if (is_drawn && item.input && !figure.lead.key.empty())
      drawn_.emplace(figure.lead.key, *item.input);
    if (!is_repeat) visit_(std::move(item));
  }

 private:
  const ReadOptions& options_;
  const ItemVisitor& visit_;
  std::optional<std::pair<std::string, MatrixInput>> drawn_;
};

}  // namespace

void read_tex_items(TextStream& stream, const ReadOptions& options, const ItemVisitor& visit) {
  constexpr std::size_t piece_bytes = 256 << 10;
  FigureItems items(options, visit);
  tex::Document document(options.dashed, [&](const Figure& figure) { items.add(figure); });
  std::string piece;
  while (!stream.at_end()) {
    if (stream.line() > std::numeric_limits<int>::max() / 2)
      throw InputError("the document has too many lines; give it in parts");
    const std::string_view line = stream.peek_line(0, max_input_bytes + 1);
    const bool is_blank = line.empty();
    if (line.size() > max_input_bytes) {
      document.add(std::exchange(piece, ""));
      document.finish();
      visit({stream.line(), std::nullopt,
             fmt::format("line {}: it is longer than {} MiB, which is the limit", stream.line(),
                         max_input_bytes >> 20)});
    } else {
      piece += decoded_line(line);
    }
    piece += '\n';
    stream.skip_line();
    // Definitions seldom run over a paragraph's end.
    if (piece.size() > (is_blank ? piece_bytes : max_input_bytes))
      document.add(std::exchange(piece, ""));
  }
  document.add(piece);
  document.finish();
}

}  // namespace shadecat::reading
