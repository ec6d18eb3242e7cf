// A stream of bytes as text with "\n" line ends, in which ASCII stands for itself: UTF-16 and
// UTF-32 become UTF-8, and the rest is left for decode_text. It waits for no more input than it
// must.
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
  // The line that starts that far ahead, without its end, or its first `most` bytes. The view lasts
  // until the next call.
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

}  // namespace shadecat::reading
