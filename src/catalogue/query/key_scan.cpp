// The KeyScan of selection.hpp.

#include <atomic>
#include <limits>

#include "catalogue/file/statement.hpp"
#include "catalogue/query/selection.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Batches grow, so that a page of results costs little and a long scan seldom synchronises.
constexpr std::size_t first_batch_size = 16;
constexpr std::size_t largest_batch_size = 2048;
constexpr int batches_per_thread = 6;

[[noreturn]] void refuse_damaged(std::string_view key) {
  throw Error("the stored row {} is damaged: its key is misspelt", quoted_excerpt(key));
}

struct Batch {
  std::string spellings;  // the keys, end to end
  std::vector<std::int64_t> positions;
  std::vector<ScannedKey> keys;
  std::string reached;  // no key up to this one is left to later batches
  bool is_last = false;
};

class KeyReader {
 public:
  KeyReader(const Selection& selection, const Cursor& cursor, const KeyScan& scan)
      : selection_(selection),
        stretch_{cursor.key, "", cursor.backwards},
        model_(last_key(selection.rows().n, false, selection.rows().is_gabriel())),
        with_positions_(scan.with_positions && selection.rows().has_labels()),
        is_interruptible_(scan.should_stop != nullptr) {}

  bool is_done() const { return is_done_; }

  void fill(Batch& batch) {
    batch.spellings.clear();
    batch.positions.clear();
    batch.reached.clear();
    if (!is_done_) read(batch);
    batch.is_last = is_done_;
  }

  // Thread-safe.
  void list_keys(Batch& batch) const {
    const std::size_t length = model_.size();
    const std::string_view prefix(model_.data(), model_.find('-') + 1);
    const std::size_t letters = shadow_key(model_).size() - prefix.size();
    batch.keys.clear();
    for (std::size_t i = 0; i * length < batch.spellings.size(); ++i) {
      const std::string_view key(&batch.spellings[i * length], length);
      unsigned char highest = 0;
      for (const char letter : key.substr(prefix.size(), letters)) {
        highest = std::max(highest, static_cast<unsigned char>(letter - 'a'));
      }
      if (highest > 'e' - 'a' || !key.starts_with(prefix)) refuse_damaged(key);
      batch.keys.push_back(
          {key, with_positions_ ? std::optional(batch.positions[i]) : std::nullopt});
    }
  }

 private:
  void read(Batch& batch) {
    if (!query_) {
      if (is_interruptible_) stretch_ = selection_.stretch_past(stretch_.start, stretch_.backwards);
      query_.emplace(selection_.database(),
                     selection_.select(with_positions_ ? "r.key, ordinal" : "r.key", stretch_));
    }
    for (std::size_t count = 0; count < batch_size_; ++count) {
      if (!query_->step()) {
        query_.reset();
        batch.reached = stretch_.start = stretch_.end;
        is_done_ = stretch_.end.empty();
        return;
      }
      const std::string_view key = query_->text(0);
      if (key.size() != model_.size()) refuse_damaged(key);
      batch.spellings += key;
      if (with_positions_) batch.positions.push_back(query_->number(1));
    }
    batch.reached = batch.spellings.substr(batch.spellings.size() - model_.size());
    batch_size_ = std::min(largest_batch_size, batch_size_ + batch_size_ / 4);
  }

  const Selection& selection_;
  Stretch stretch_;
  std::string model_;  // a key of that size
  bool with_positions_;
  bool is_interruptible_;
  std::optional<Query> query_;
  std::size_t batch_size_ = first_batch_size;
  bool is_done_ = false;
};

struct RaisedOnExit {
  std::atomic<bool>& flag;

  ~RaisedOnExit() { flag = true; }
};

}  // namespace

bool KeyScan::run(const Selection& selection, Cursor& cursor) const {
  const int threads = available_threads();
  const int window = batches_per_thread * threads;
  // One more than the window: the pipeline may start on a batch as it hands one over.
  std::vector<Batch> batches(window + 1);
  KeyReader reader(selection, cursor, *this);
  std::int64_t steps = 0;
  while (steps < std::ssize(batches) && !reader.is_done()) reader.fill(batches[steps++]);
  if (!reader.is_done()) steps = std::numeric_limits<std::int64_t>::max();

  std::atomic<bool> is_over = false;
  const StopTest must_stop = [&] { return is_over || (should_stop && should_stop()); };
  Pipeline<Conclude> pipeline(0, steps, threads, window, [&](std::int64_t step) {
    if (must_stop()) throw Interrupted("the query was stopped");
    Batch& batch = batches[step % batches.size()];
    reader.list_keys(batch);
    return work(batch.keys, must_stop);
  });
  // The pipeline waits for its threads, whose work may be long and is no longer wanted.
  const RaisedOnExit on_exit{is_over};
  for (std::int64_t step = 0;; ++step) {
    if (!pipeline.take()()) return false;
    Batch& batch = batches[step % batches.size()];
    if (batch.is_last) return true;
    cursor.key = batch.reached;
    reader.fill(batch);
  }
}

}  // namespace shadecat
