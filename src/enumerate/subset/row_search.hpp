// Orderly generation within a filter. Like orderly.hpp it fills the rows from the top and keeps
// only basic matrices, but it chooses a row as two sets of vertices, drops it as soon as no shadow
// can follow (cone.hpp), and tests the last rows for canonicity only where a shade comes of them.
#pragma once

#include <span>

#include "enumerate/orderly.hpp"
#include "enumerate/pfaffian_expansion.hpp"
#include "enumerate/rivals.hpp"
#include "enumerate/subset/cone.hpp"
#include "enumerate/subset/screen.hpp"

namespace shadecat::subset {

// The first rows of a matrix.
using Prefix = std::span<const Row>;

// For sizes from 3. It leaves out the zero matrix. A prefix must be empty, or one that it listed.
class RowSearch {
 public:
  explicit RowSearch(const Screen& screen);
  RowSearch(const RowSearch&) = delete;
  RowSearch& operator=(const RowSearch&) = delete;

  // Visits the basic shades that begin with the prefix and lack only the test Screen::admits(a).
  void list_shades(Prefix prefix, const ShadeVisitor& visit);

  // The longest prefix that extend() can make.
  int max_prefix_rows() const { return n_ - 3; }

  // Visits the prefixes with one more row that pass all tests so far. `select` may thin the rows.
  using PrefixVisitor = std::function<void(Prefix)>;
  using Select = std::function<void(std::vector<Row>&)>;
  void extend(Prefix prefix, const PrefixVisitor& visit, const Select& select = {});

  // The rows that have passed the first, cheap tests so far: a measure of the work done. Testing a
  // side counts as part of a row.
  std::int64_t rows_tried() const { return rows_tried_ + sides_tested_ / 2; }

 private:
  // What the rows above leave for one row.
  struct Level {
    Loads in;
    Loads out;
    unsigned cell_starts = 0;  // as for Rivals
    int arrows = 0;
    Cone cone;
    std::vector<Side> sources;
    std::vector<Side> targets;
    std::size_t known_rivals = 0;
  };

  unsigned after(int r) const { return (1U << n_) - (2U << r); }
  void descend(int r);
  template <typename Visit>
  void for_each_row(int r, Visit visit);
  void limit_by_first_row(int first_in, int first_out);
  void try_row(int r, const Row& row);
  bool place_row(int r, const Row& row);
  bool can_serve(int r, unsigned needing_sources, unsigned needing_targets) const;
  int most_arrows(int r) const;
  bool keeps_ps5(int r);
  void write_only_rows(int end);
  void write_rows(int end);
  bool admit_rows(int end);
  void finish_matrix();

  const Screen& screen_;
  const int n_;
  const bool tests_parts_;
  const bool needs_pfaffian_;

  // The task in hand.
  Prefix forced_;
  const ShadeVisitor* visit_shade_ = nullptr;
  const PrefixVisitor* visit_prefix_ = nullptr;
  const Select* select_ = nullptr;
  int eager_rows_ = 0;  // tested for canonicity as soon as they are chosen

  int weight_limit_ = 0;
  bool allows_doubles_ = false;
  std::array<std::array<bool, Loads::kinds>, Loads::kinds> allows_kinds_{};  // in, then out

  std::array<Level, max_catalogue_size> levels_;
  std::array<Row, max_catalogue_size> rows_{};
  Matrix a_;
  int written_rows_ = 0;   // of a_
  int admitted_rows_ = 0;  // by rivals_
  int beaten_row_;         // the search backs up to it
  Rivals<max_catalogue_size> rivals_;
  PfaffianExpansion expansion_;
  std::int64_t rows_tried_ = 0;
  std::int64_t sides_tested_ = 0;
};

}  // namespace shadecat::subset
