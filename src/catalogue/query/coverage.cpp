// The part of Catalogue that decides whether what is stored answers a question in full.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "catalogue/file/opening.hpp"
#include "catalogue/query/catalogue.hpp"
#include "catalogue/tables/builds.hpp"
#include "structure/filter/implication.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Once they are finished.
bool would_answer(const Build& rows, const Filter& question) {
  return implies(question, stored_filter(rows.scope, rows.filters), rows.n);
}

std::string describe_holding(const Catalogue& catalogue, int n, bool is_gabriel) {
  const Build* rows = catalogue.shown_build(n, is_gabriel);
  if (rows == nullptr) {
    if (is_gabriel) return "has no candidates stored";
    for (const SizeStatus& size : catalogue.sizes()) {
      if (size.n == n && size.counts)
        return "has counts only, without rows ('shadecat stats' prints them)";
    }
    return "is missing";
  }
  if (rows->is_complete()) {
    if (rows->scope == Scope::subset) return "holds only the subset " + rows->filters;
    return rows->scope == Scope::shadows ? "holds only shadows" : "holds only essential shadows";
  }
  if (!rows->is_split()) return "is " + describe_state(*rows);
  if (rows->missing().empty()) return "is in an unfinished merge";
  return fmt::format("lacks shards {} of {}", format_runs(rows->missing()), rows->shard_count);
}

// A size that takes seconds is best stored whole. Of a larger one, no more than is asked.
Task task_that_answers(const Filter& question, int n) {
  if (question.gabriel) return {n, Scope::gabriel, {}};
  if (n < max_whole_size) return {n, Scope::shades, {}};
  for (const Scope scope : {Scope::shades, Scope::shadows, Scope::essential}) {
    const Filter stored = stored_filter(scope, "");
    if (n == max_whole_size && implies(question, stored, n) && implies(stored, question, n)) {
      return {n, scope, {}};
    }
  }
  return {n, Scope::subset, {}, false, 0, subset_filter_options(question)};
}

bool is_within_reach(const Filter& question, int n) {
  if (n <= max_whole_size || question.gabriel) return true;
  return implies(question, parse_filter_options("--max-degree 0-2"), n) ||
         implies(question, parse_filter_options("--shadow --separated-tame"), n) ||
         implies(question, parse_filter_options("--mutation-finite"), n);
}

std::string describe_remedy(const Catalogue& catalogue, const Filter& question, int n) {
  const auto command = [&](const std::string& work) {
    return shadecatd_command(catalogue.path(), work);
  };
  const Build* rows = catalogue.shown_build(n, question.gabriel);
  if (rows != nullptr && would_answer(*rows, question)) {
    return fmt::format("'{}' fills it",
                       command(rows->is_split() ? "merge FILE..." : describe(rows->goal())));
  }
  if (!is_within_reach(question, n)) {
    return fmt::format(
        "whole sizes are past the limit of 'shadecatd ingest' from size {}, so narrow the question "
        "to a subset such as --max-degree 0-2 or --mutation-finite",
        max_whole_size + 1);
  }
  Task task = task_that_answers(question, n);
  task.force = rows != nullptr && needs_force(*rows, task);
  return fmt::format(
      "'{}' fills it{}", command(describe(task)),
      task.force ? " and drops the rows that are there, which another --db would keep" : "");
}

}  // namespace

std::string Coverage::describe_gaps() const {
  std::string text = fmt::format("{}", fmt::join(gaps, "; "));
  if (gaps.empty() || answered.empty()) return text;
  return fmt::format("{}; or ask with --n {}, which is answered at once", text,
                     format_runs(answered));
}

Coverage Catalogue::coverage(const Filter& filter) const {
  require_answerable(filter);
  Coverage coverage{filter.sizes, {}};
  if (filter.sizes.empty() && filter.of) {
    coverage.sizes = {filter.of->size()};
  } else if (filter.sizes.empty()) {
    for (const Build* rows : rows_asked_for(filter)) coverage.sizes.push_back(rows->n);
  }
  if (coverage.sizes.empty()) {
    coverage.gaps.push_back(fmt::format(
        "the catalogue has no {} yet; '{}' adds some", filter.gabriel ? "candidates" : "rows",
        shadecatd_command(path_, filter.gabriel ? "ingest 1-8 --gabriel" : "ingest 1-7")));
  }
  for (const int n : coverage.sizes) {
    if (n > max_catalogue_size) {
      coverage.gaps.push_back(
          fmt::format("size {} is missing, and past the limit of 'shadecatd ingest', size {}", n,
                      max_catalogue_size));
      break;
    }
    const Build* rows = shown_build(n, filter.gabriel);
    if (rows != nullptr && rows->is_complete() && would_answer(*rows, filter)) {
      coverage.answered.push_back(n);
      continue;
    }
    coverage.gaps.push_back(fmt::format("size {} {}; {}", n,
                                        describe_holding(*this, n, filter.gabriel),
                                        describe_remedy(*this, filter, n)));
  }
  return coverage;
}

}  // namespace shadecat
