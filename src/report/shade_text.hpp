// Shades and candidates as plain text for people. Scripts should read an export instead.
#pragma once

#include <string>
#include <vector>

#include "catalogue/model/status.hpp"
#include "structure/entry.hpp"

namespace shadecat {

// Within `width` columns. For a shade: the triple (A, x, C), the invariants, and each condition's
// verdict. For a candidate: its arrows, its shadow, and why it is one.
std::string shade_text(const Entry& entry, std::size_t width);

// One line for each entry. The column widths are fixed beforehand, so that the table can stream.
class ShadeTable {
 public:
  // For entries of the sizes `listed`, from a catalogue that holds `held`.
  ShadeTable(const std::vector<SizeStatus>& held, const std::vector<int>& listed,
             bool is_gabriel = false);

  std::string heading() const;
  void append_row(std::string& text, const Entry& entry) const;

 private:
  bool is_gabriel_;
  std::size_t label_width_ = std::string_view("label").size();
  std::size_t key_width_ = std::string_view("key").size();
};

}  // namespace shadecat
