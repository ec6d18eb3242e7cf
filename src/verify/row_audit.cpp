#include "verify/row_audit.hpp"

#include "catalogue/tables/row_reader.hpp"
#include "catalogue/write/row_source.hpp"
#include "math/key.hpp"
#include "structure/cross_check.hpp"
#include "structure/filter/filter.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"

namespace shadecat {
namespace {

constexpr std::int64_t rows_per_slice = 256;
constexpr std::int64_t slices_per_chunk = 128;

class RowAudit {
 public:
  RowAudit(const Catalogue& catalogue, const Build& build, int threads)
      : database_(catalogue.database()),
        build_(build),
        threads_(threads),
        format_(catalogue.format_version()),
        stored_filter_(stored_filter(build.scope, build.filters)),
        cartan_entries_(read_cartan_entries(database_)),
        progress_(fmt::format("verify {}", build.n), "rows") {
    for (int k = 2; k <= build.n; ++k) signed_relabellings_ *= k;
  }

  RowTotals run() {
    for_each_stored_row(database_, build_, [&](const Entry& row) {
      chunk_.push_back(row);
      if (chunk_.size() == rows_per_slice * slices_per_chunk) check_chunk();
    });
    check_chunk();
    check_records();
    return totals_;
  }

 private:
  using Faults = std::vector<std::optional<std::string>>;

  std::optional<std::string> fault_of(const Entry& row) const {
    if (row.matrix.size() != build_.n) return "it is of another size";
    if (auto fault = find_fault(row, cartan_entries_)) return fault;
    // Format 1 stores none of this.
    if (format_ > 1) {
      if (auto fault = cross_check_.fault(row.matrix, row.recognition)) return fault;
    }
    if (!matches(stored_filter_, row)) return "it is not of the kind this size stores";
    return std::nullopt;
  }

  void check_chunk() {
    const std::int64_t rows = std::ssize(chunk_);
    const auto check_slice = [&](std::int64_t slice) {
      Faults faults;
      for (auto i = slice * rows_per_slice; i < std::min((slice + 1) * rows_per_slice, rows); ++i) {
        faults.push_back(fault_of(chunk_[i]));
      }
      return faults;
    };
    Pipeline<Faults> slices(0, (rows + rows_per_slice - 1) / rows_per_slice, threads_,
                            slices_per_chunk, check_slice);
    for (auto row = chunk_.begin(); row != chunk_.end();) {
      for (const auto& fault : slices.take()) {
        if (fault) fail(*row, *fault);
        add(*row++);
      }
    }
    chunk_.clear();
    progress_.count(totals_.counts.shades, build_.rows());
  }

  void add(const Entry& row) {
    const Traits& traits = row.traits;
    if (!build_.is_split()) add_in_place(row);
    FilterValues values = filter_values(row);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (tallied_properties[i]->format > format_) values[i] = 0;
    }
    ++tallies_[values];
    totals_.counts += {1, traits.is_shadow, traits.is_essential};
    const Symmetry symmetry{row.automorphisms, traits.is_self_opposite};
    totals_.mass = checked_add(totals_.mass, signed_relabellings_ / symmetry.signed_order());
  }

  // Subsets and candidates number their own rows.
  bool has_every_position() const { return build_.scope == Scope::shades || build_.is_searched(); }

  void add_in_place(const Entry& row) {
    const std::int64_t position = row.position.value_or(0);
    if (has_every_position() ? position != last_position_ + 1 : position <= last_position_) {
      fail(row,
           fmt::format("it follows position {}, so a row is missing or misplaced", last_position_));
    }
    last_position_ = position;
    if (totals_.counts.shades % rows_per_landmark == 0) landmarks_[position] = row.key();
    if (build_.is_searched()) return;
    std::string line;
    append_digest_line(line, row);
    digest_.add_row(position, line);
  }

  void check_records() {
    Counts recorded;
    for (const Part& part : build_.parts) recorded += part.counts;
    require(
        totals_.counts.shades == build_.rows(),
        fmt::format("it has {} rows, but {} are recorded", totals_.counts.shades, build_.rows()));
    require(totals_.counts == stored_counts(recorded, build_.scope),
            "its recorded counts are not those of its rows");
    require(has_digest(), "its digest is not that of its rows");
    require(tallies_ == read_tallies(database_, build_), "its tallies are not those of its rows");
    require(landmarks_ == read_landmarks(database_, build_), "its index of labels is wrong");
  }

  bool has_digest() const {
    const Part* result = build_.result();
    return result != nullptr && !build_.is_searched() ? digest_.hex() == result->digest
                                                      : is_intact(database_, build_);
  }

  void require(bool holds, const std::string& fault) const {
    if (!holds) throw Error("size {} is wrong: {}", build_.n, fault);
  }

  [[noreturn]] void fail(const Entry& row, const std::string& fault) const {
    const Label place{build_.n, row.position.value_or(0), build_.is_gabriel()};
    const std::string label = build_.has_labels() ? " (" + format_label(place) + ")" : "";
    throw Error("the row {}{} is wrong: {}", row.key(), label, fault);
  }

  Database& database_;
  const Build& build_;
  int threads_;
  int format_;
  Filter stored_filter_;
  CartanEntries cartan_entries_;
  CrossCheck cross_check_;
  Progress progress_;
  std::int64_t signed_relabellings_ = 2;
  std::vector<Entry> chunk_;
  RowTotals totals_;
  std::int64_t last_position_ = 0;
  Digest digest_;
  Tallies tallies_;
  std::map<std::int64_t, std::string> landmarks_;
};

}  // namespace

RowTotals audit_rows(const Catalogue& catalogue, const Build& build, int threads) {
  return RowAudit(catalogue, build, threads).run();
}

}  // namespace shadecat
