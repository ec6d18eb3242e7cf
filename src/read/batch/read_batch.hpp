// Reads many quivers from one stream, in bounded memory. docs/identify.md lists the layouts.
#pragma once

#include <functional>
#include <span>
#include <utility>

#include "read/matrix_input.hpp"

namespace shadecat {

// Puts some bytes in the buffer, waiting if need be, and says how many: 0 only at the end.
using ByteSource = std::function<std::size_t(std::span<char>)>;

inline ByteSource text_source(std::string bytes) {
  return [bytes = std::move(bytes), offset = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t count = bytes.copy(buffer.data(), buffer.size(), offset);
    offset += count;
    return count;
  };
}

struct BatchItem {
  std::int64_t line = 0;  // where it starts
  std::optional<MatrixInput> input = {};
  std::string error = {};        // why there is no input
  bool needs_catalogue = false;  // the error is a label that could not be looked up
};

using ItemVisitor = std::function<void(BatchItem)>;

// Visits the items in order. An item that cannot be read does not stop the rest. Throws InputError
// if the stream is not text, and passes on what `visit` throws.
void read_batch(const ByteSource& source, const ReadOptions& options, const ItemVisitor& visit);

}  // namespace shadecat
