#include "verify/verify.hpp"

#include <algorithm>
#include <set>

#include "catalogue/tables/builds.hpp"
#include "enumerate/burnside.hpp"
#include "enumerate/recount.hpp"
#include "structure/filter/implication.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "verify/row_audit.hpp"

namespace shadecat {
namespace {

void require_same_count(int n, std::string_view what, const mpz_class& found,
                        std::string_view method, const mpz_class& right) {
  if (found == right) return;
  throw Error("size {} is not complete: it has {} {}, but {} gives {}", n, found.get_str(), what,
              method, right.get_str());
}

void require_same_counts(int n, const Counts& recorded, std::string_view method,
                         const Counts& right) {
  require_same_count(n, "shades", recorded.shades, method, right.shades);
  require_same_count(n, "shadows", recorded.shadows, method, right.shadows);
  require_same_count(n, "essential shadows", recorded.essential, method, right.essential);
}

std::string prove_subset_complete(const Build& subset, const RowTotals& rows, int threads) {
  const Filter filter = stored_filter(subset.scope, subset.filters);
  if (!consequences(filter, subset.n)) {
    return fmt::format("the subset {} is empty, as its filters demand", subset.filters);
  }
  const Recount recount = recount_subset(subset.n, filter, threads);
  if (!recount.shades) {
    return fmt::format(
        "every row passes {}; NOT proved: that no such shade is missing, for there is no second "
        "route: {}",
        subset.filters, recount.method);
  }
  require_same_count(subset.n, "shades in its subset", rows.counts.shades, recount.method,
                     *recount.shades);
  return fmt::format("all shades with {} are there: {}, a separate method, counts as many",
                     subset.filters, recount.method);
}

std::string prove_candidates_complete(const Catalogue& catalogue, int n, int threads) {
  if (n > max_size_by_lifts) {
    return fmt::format(
        "NOT proved: that no candidate is missing, for the second route ends at size {}",
        max_size_by_lifts);
  }
  const std::vector<std::string> keys = candidate_keys_by_lifts(n, threads);
  for (const std::string& key : keys) {
    if (catalogue.find(key)) continue;
    throw Error("size {} is not complete: it lacks the candidate {}", n, key);
  }
  require_same_count(n, "candidates", catalogue.count(whole_size(n, true)), "lifting each shadow",
                     std::ssize(keys));
  return "complete: the lifts of each essential separated-tame shadow, a separate route, give the "
         "same candidates";
}

// Returns the sentence that says how.
std::string prove_complete(const Build& build, const RowTotals& rows, int threads) {
  if (build.is_subset()) return prove_subset_complete(build, rows, threads);
  const int n = build.n;
  if (build.scope == Scope::shades && n % 2 == 1) {
    require_same_count(n, "shades", rows.counts.shades, "Burnside's lemma",
                       count_matrix_classes(n));
    require_same_count(n, "labelled shades", rows.mass, "the direct count",
                       count_labelled_matrices(n));
    return fmt::format(
        "complete: Burnside's lemma gives as many shades, and their mass is the "
        "number of labelled shades, {}",
        with_commas(rows.mass));
  }
  require_same_counts(n, build.size_totals().value(), "the census", count_by_census(n, threads));
  if (build.scope == Scope::shades)
    return "complete: the census, a separate method, counts as many";
  return fmt::format(
      "all {} are there: the census, a separate method, counts as many; not proved: "
      "their labels, since the other shades are not stored",
      build.scope == Scope::shadows ? "shadows" : "essential shadows");
}

class Verification {
 public:
  Verification(const Catalogue& catalogue, int threads,
               const std::function<void(const std::string&)>& report)
      : catalogue_(catalogue), threads_(threads), report_(report) {}

  void check_size(int n) {
    std::optional<Counts> proved;
    if (const Build* build = catalogue_.shown_build(n)) {
      check_rows(*build);
      proved = build->size_totals();
    }
    if (const Build* build = catalogue_.shown_build(n, true)) check_candidates(*build);
    for (const Build& build : catalogue_.builds()) {
      if (build.is_census() && build.n == n) check_census(build, proved);
    }
  }

 private:
  void say(int n, const std::string& finding) { report_(fmt::format("size {}: {}", n, finding)); }

  void check_rows(const Build& build) {
    const RowTotals rows = audit_rows(catalogue_, build, threads_);
    const bool is_gapless = build.scope == Scope::shades && !build.is_split();
    say(build.n, fmt::format("{}, each a basic shade with the right flags, nullspace, Cartan "
                             "matrix and certificate; {}counts and digest match",
                             counted(rows.counts.shades, "row"),
                             is_gapless ? "positions have no gap; " : ""));
    if (catalogue_.format_version() > 1) {
      say(build.n,
          "the blocks agree with a search by mutation, and the triangulation counts with a listing "
          "of all (Q, f)");
    }
    say(build.n, build.is_complete() ? prove_complete(build, rows, threads_)
                                     : "NOT complete: " + describe_state(build));
  }

  void check_candidates(const Build& build) {
    const RowTotals rows = audit_rows(catalogue_, build, threads_);
    say(build.n, counted(rows.counts.shades, "candidate") +
                     ", each basic, connected and separated-tame, with growth, the right pieces "
                     "and no wild tree; counts and digest match");
    say(build.n, build.is_complete() ? prove_candidates_complete(catalogue_, build.n, threads_)
                                     : "candidates NOT complete: " + describe_state(build));
  }

  void check_census(const Build& build, const std::optional<Counts>& proved) {
    if (!build.is_complete()) return say(build.n, "not checked: " + describe_state(build));
    require_same_counts(build.n, build.size_totals().value(), "a recount",
                        proved ? *proved : count_by_census(build.n, threads_));
    say(build.n, proved ? "its census agrees"
                        : "counts only; a second run of the census, by the same method, agrees");
  }

  const Catalogue& catalogue_;
  int threads_;
  const std::function<void(const std::string&)>& report_;
};

}  // namespace

void verify(const Catalogue& catalogue, const std::vector<int>& sizes, int threads,
            const std::function<void(const std::string&)>& report) {
  check_schema(catalogue.database());
  Verification verification(catalogue, threads, report);
  // A size that is named must be finished in each list that has it, and be in one.
  std::set<int> held;
  std::array<Filter, 2> lacking;
  for (const bool is_gabriel : {false, true}) {
    lacking[is_gabriel].gabriel = is_gabriel;
    for (const SizeStatus& size : catalogue.sizes(is_gabriel)) {
      if (!sizes.empty() && std::count(sizes.begin(), sizes.end(), size.n) == 0) continue;
      held.insert(size.n);
      if (!sizes.empty() && !size.is_finished) lacking[is_gabriel].sizes.push_back(size.n);
    }
  }
  std::ranges::copy_if(sizes, std::back_inserter(lacking[0].sizes),
                       [&](int n) { return !held.contains(n); });
  std::ranges::sort(lacking[0].sizes);
  for (const int n : held) verification.check_size(n);
  if (!catalogue.sizes(true).empty()) {
    report(
        "candidates: that one belongs to an algebra, or is tame, is neither claimed nor checked");
  }
  // Last, because where a row is at fault the checks above can name it.
  check_integrity(catalogue.database());
  report("file: passes SQLite's integrity check, and its tables and views are as released");
  for (const Filter& filter : lacking) {
    if (filter.sizes.empty() && !held.empty()) continue;
    throw IncompleteError(catalogue.coverage(filter).describe_gaps());
  }
}

}  // namespace shadecat
