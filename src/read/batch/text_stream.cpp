// A stream of bytes as text with "\n" line ends, in which ASCII stands for itself: UTF-16 and
// UTF-32 become UTF-8, and the rest is left for decode_text. It waits only when it must.
#include "read/batch/items.hpp"
#include "read/input_text.hpp"

namespace shadecat::reading {

TextStream::TextStream(const ByteSource& source) : source_(source) {
  constexpr std::size_t telling_bytes = 4;
  while (bytes_.size() < telling_bytes && read_more()) continue;
  // A stream cannot be surveyed first, so its first character must tell.
  if (wide_encoding(bytes_.substr(0, 2)) != nullptr)
    encoding_ = wide_encoding(bytes_.substr(0, telling_bytes));
  decode_text(peek_line(0, 2 * telling_bytes));
  if (peek() == '\xEF' && peek(1) == '\xBB' && peek(2) == '\xBF') skip(3);
}

bool TextStream::read_more() {
  constexpr std::size_t block_bytes = 64 << 10;
  if (has_ended_) return false;
  const std::size_t size = bytes_.size();
  bytes_.resize(size + block_bytes);
  bytes_.resize(size + source_(std::span(bytes_).subspan(size)));
  has_ended_ = bytes_.size() == size;
  return !has_ended_;
}

bool TextStream::fill_to(std::size_t ahead) {
  text_.erase(0, std::exchange(start_, 0));
  while (true) {
    const std::string more = encoding_ == nullptr ? std::exchange(bytes_, "")
                                                  : take_as_utf8(bytes_, encoding_, has_ended_);
    for (const char c : more) {
      const bool is_second_half = std::exchange(follows_return_, c == '\r') && c == '\n';
      if (!is_second_half) text_ += c == '\r' ? '\n' : c == '\0' ? faulty_byte : c;
    }
    if (ahead < text_.size()) return true;
    if (!read_more() && bytes_.empty()) return false;
  }
}

std::string_view TextStream::peek_line(std::size_t ahead, std::size_t most) {
  std::size_t length = 0;
  while (length < most && peek(ahead + length) != '\0' && peek(ahead + length) != '\n') ++length;
  return length == 0 ? "" : std::string_view(text_).substr(start_ + ahead, length);
}

void TextStream::skip(std::size_t count) {
  for (const std::size_t end = start_ + count; start_ < end; ++start_)
    line_ += text_[start_] == '\n' ? 1 : 0;
}

void TextStream::skip_line() {
  for (char c = peek(); c != '\0'; c = peek()) {
    skip(1);
    if (c == '\n') return;
  }
}

}  // namespace shadecat::reading
