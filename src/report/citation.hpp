// BibTeX for the paper, the program and the data. It holds no date of access, so the same question
// gives the same text, and it compiles with no package.
#pragma once

#include <vector>

#include "catalogue/model/status.hpp"
#include "report/export.hpp"
#include "structure/entry.hpp"

namespace shadecat {

// Whose work an answer is. What is empty gets a default.
struct Credits {
  std::string title = {};
  std::vector<std::string> authors = {};
  std::string url = {};  // http or https, in the characters that an address may have
};

// Each of these opens with the entry for the paper that defines shades.

// The program alone.
std::string program_citation(const Credits& credits = {});

// One shade or candidate, by label and key.
std::string shade_citation(const Entry& entry);

// The answer to a question, with the version, the verdict and the digests of its sizes. `stored`
// may hold other sizes too. Leave out the count of matches if it is not known.
std::string answer_citation(const Provenance& provenance, const std::vector<SizeStatus>& stored,
                            std::optional<std::int64_t> count, const Credits& credits = {},
                            const ExportOptions& options = {});

}  // namespace shadecat
