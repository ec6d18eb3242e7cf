// Cuts a stream that is not LaTeX into the texts of single quivers.
#pragma once

#include "read/batch/read_batch.hpp"

namespace shadecat::reading {

class TextStream {
 public:
  // Throws InputError if the stream does not start as text does.
  explicit TextStream(const ByteSource& source);

  // Past the end it is '\0', which the text never holds.
  char peek(std::size_t ahead = 0) {
    return start_ + ahead < text_.size() || fill_to(ahead) ? text_[start_ + ahead] : '\0';
  }
  bool at_end() { return peek() == '\0'; }
  // The line that far ahead, without its end and cut to `most` bytes. Valid until the next call.
  std::string_view peek_line(std::size_t ahead, std::size_t most);

  // Only what has been peeked at.
  void skip(std::size_t count);
  // With its end, however long it is.
  void skip_line();

  std::int64_t line() const { return line_; }

 private:
  bool fill_to(std::size_t ahead);
  bool read_more();

  const ByteSource& source_;
  const char* encoding_ = nullptr;  // unless it is narrow
  std::string bytes_;               // read, but not yet text
  std::string text_;
  std::size_t start_ = 0;
  std::int64_t line_ = 1;
  bool has_ended_ = false;
  bool follows_return_ = false;
};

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
