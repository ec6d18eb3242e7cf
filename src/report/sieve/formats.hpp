// A sieve as text, JSON and JSON Lines.
#pragma once

#include <string>
#include <vector>

#include "report/export.hpp"
#include "report/sieve/scan.hpp"
#include "report/sieve/table.hpp"

namespace shadecat {

// `provenance` describes the shades that went in.
// `first_survivors` are listed under the tables, followed by how to list them all.
std::string sieve_text(const SieveTable& table, const Provenance& provenance,
                       const std::vector<Entry>& first_survivors);

std::string sieve_json(const SieveTable& table, const Provenance& provenance);

// One line of JSON for each shade that is struck out. There may be millions.
class StruckLines {
 public:
  explicit StruckLines(const Rules& rules);

  // Nothing for a survivor.
  void append(std::string& text, const SievedEntry& entry) const;

 private:
  Rules rules_;
  std::vector<std::string> quoted_names_;
};

}  // namespace shadecat
