// The pages of /identify: the form, the verdict on one quiver, and the table for a batch.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "identify/batch.hpp"
#include "identify/explain/explanation.hpp"
#include "identify/identification.hpp"
#include "web/pages/layout.hpp"
#include "web/pages/pattern_parts.hpp"

namespace shadecat::web {

// As typed into the form.
struct IdentifyForm {
  std::string input;
  bool arrow_counts = false;
  bool is_batch = false;
  std::optional<std::string> cartan = {};
  std::string rules = {};
  Dashed dashed = Dashed::refused;
};

Html identify_form(const ServedLinks& links, const IdentifyForm& form);

// The form alone; with the reason, if its input was refused.
Page question_page(const ServedLinks& links, const IdentifyForm& form,
                   std::string_view refusal = {});

struct Identified {
  Identification found;
  bool is_stored = false;
  std::vector<Finding> findings = {};
  std::optional<Explanation> explanation = {};  // absent if it ran out of time, or cannot be had
};

// Whether the matrix is a quiver's, and small enough.
bool is_explainable(const BigMatrix& a);

// With its loops and 2-cycles. Nothing if it is no quiver, or too large to draw.
std::optional<Picture> picture_as_read(const MatrixInput& input);

Page verdict_page(const ServedLinks& links, const IdentifyForm& form, const Identified& identified);

struct BatchRow {
  BatchAnswer answer;
  std::vector<Finding> findings = {};
};

struct Batch {
  std::vector<BatchRow> rows;
  std::string why_cut_short = {};  // empty if the whole input was read
};

Page batch_page(const ServedLinks& links, const IdentifyForm& form, const Batch& batch);

}  // namespace shadecat::web
