#include "read/batch/read_batch.hpp"

#include <limits>

#include "read/batch/items.hpp"
#include "read/data/formats.hpp"
#include "read/input_text.hpp"
#include "read/read_matrix.hpp"
#include "read/tex/document/document.hpp"
#include "read/tex/tex.hpp"

namespace shadecat {
namespace {

using namespace reading;
using tex::Figure;

// Line by line, so that one stray byte spoils at most one picture.
std::string decoded_line(std::string_view line) {
  try {
    return replaced(decode_text(line), "\n", " ");
  } catch (const InputError&) {
    std::string text(line);
    for (char& c : text) c = c == '\t' || (' ' <= c && c <= '~') ? c : '@';
    return text;
  }
}

BatchItem item_of(const Figure& figure, const ReadOptions& options) {
  try {
    if (figure.refusal) throw Refusal(*figure.refusal);
    return {figure.line, finished(figure.input, options, figure.line)};
  } catch (const InputError& error) {
    return {figure.line, std::nullopt, error.what()};
  }
}

void read_tex_items(TextStream& stream, const ReadOptions& options, const ItemVisitor& visit) {
  constexpr std::size_t piece_bytes = 256 << 10;
  std::optional<std::pair<std::string, MatrixInput>> drawn;  // the picture before, with its key
  tex::Document document(options.dashed, [&](const Figure& figure) {
    if (figure.standing == Figure::Standing::aside) return;
    BatchItem item = item_of(figure, options);
    // Under its key, an entry of our own export has its quiver twice: drawn, and as a matrix.
    const bool is_drawn = tex::is_picture(figure.notation);
    const bool is_repeat = !is_drawn && drawn && item.input && drawn->first == figure.lead.key &&
                           agree(drawn->second, *item.input);
    drawn.reset();
    if (is_drawn && item.input && !figure.lead.key.empty())
      drawn.emplace(figure.lead.key, *item.input);
    if (!is_repeat) visit(std::move(item));
  });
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

// The first line that tells decides, so that a pipe is answered without waiting for more.
bool is_document(TextStream& stream) {
  bool is_first = true;
  for (std::size_t ahead = 0; ahead < max_input_bytes && stream.peek(ahead) != '\0';) {
    const std::string_view whole = stream.peek_line(ahead, max_input_bytes);
    ahead += whole.size() + 1;
    const std::string_view line = trimmed(whole);
    if (is_idle_line(line)) continue;
    if (is_item_line(line, is_first)) return false;
    if (has_tex_figures(line)) return true;
    is_first = false;
  }
  return false;
}

MatrixInput read_text(std::string_view text, const ReadOptions& options) {
  // The commonest long stream need not be decoded or recognised.
  if (const auto plain = plain_digraph6(text)) {
    MatrixInput input = finished({BigMatrix(*plain), "digraph6"}, {}, 1);
    input.is_quiver = true;
    return input;
  }
  return read_matrix(text, options);
}

BatchItem read_item(const ItemText& text, const ReadOptions& options) {
  BatchItem item{text.line};
  try {
    if (!text.fault.empty()) throw InputError(text.fault);
    item.input = read_text(text.text, options);
  } catch (const Refusal& refusal) {
    const std::int64_t line = text.line + std::max(refusal.line - 1 - text.borrowed_lines, 0);
    item.error = Refusal::message(refusal.notation, line, refusal.cause);
  } catch (const InputError& error) {
    item.error = Refusal::message("", text.line, error.what());
  } catch (const IncompleteError& error) {
    item.error = Refusal::message("", text.line, error.what());
    item.needs_catalogue = true;
  }
  return item;
}

}  // namespace

void read_batch(const ByteSource& source, const ReadOptions& options, const ItemVisitor& visit) {
  TextStream stream(source);
  if (is_document(stream)) return read_tex_items(stream, options, visit);
  for_each_item_text(stream, [&](const ItemText& text) { visit(read_item(text, options)); });
}

}  // namespace shadecat
