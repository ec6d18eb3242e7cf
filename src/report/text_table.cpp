#include "report/text_table.hpp"

#include <algorithm>

#include "support/utf8.hpp"

namespace shadecat {
namespace {

bool is_control(unsigned char c) { return c < ' ' || c == 0x7F; }

}  // namespace

TextTable::TextTable(std::vector<std::string> heading, std::string alignment)
    : alignment_(std::move(alignment)), widths_(heading.size()) {
  add(std::move(heading));
}

void TextTable::add(std::vector<std::string> cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::replace_if(cells[i].begin(), cells[i].end(), is_control, ' ');
    widths_.at(i) = std::max<std::size_t>(widths_.at(i), character_count(cells[i]));
  }
  rows_.push_back(std::move(cells));
}

std::string TextTable::text() {
  std::string text;
  for (const auto& cells : rows_) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths_[i] - character_count(cells[i]), ' ');
      line += (alignment_.at(i) == 'r' ? padding + cells[i] : cells[i] + padding) + "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  rows_.clear();
  return text;
}

}  // namespace shadecat
