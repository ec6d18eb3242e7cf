#include "read/core/quiver_builder.hpp"

#include "read/core/entries.hpp"

namespace shadecat::reading {
namespace {

constexpr const char* stated_twice =
    "the vertices are stated twice, and differently; state them once";

// "01", "1.0" and "1" are one vertex.
std::string vertex_name(const Cell& cell) {
  if (const auto number = parse_natural(cell.text)) return std::to_string(*number);
  if (is_number(cell.text)) {
    const mpz_class number = whole_number(cell, 1);
    if (number >= 0) return number.get_str();
    refuse(cell, "{} is not the number of a vertex");
  }
  if (cell.text.empty()) refuse(cell.line, "a vertex has no name");
  if (contains(cell.text, '\n')) refuse(cell.line, "a name runs over the line's end");
  return cell.text;
}

Names numbers(std::int64_t first, std::int64_t last) {
  Names names;
  for (std::int64_t v = first; v <= last; ++v) names.push_back(std::to_string(v));
  return names;
}

// The loops, or the 2-cycles.
struct Cancelled {
  mpz_class count;
  Names places;

  void note(MatrixInput& input, std::string_view what, std::string_view preposition) const {
    if (count == 0) return;
    input.notes.push_back(fmt::format("{} {}{} cancelled, {} {}.", count.get_str(), what,
                                      count == 1 ? "" : "s", preposition, listed(places)));
  }
};

int vertex_count(const Cell& count) {
  const auto n = parse_natural(count.text);
  if (!n || *n == 0) refuse(count, "{} is not a number of vertices");
  check_size(*n, count.line);
  return static_cast<int>(*n);
}

}  // namespace

void QuiverBuilder::list_vertices(const Row& names, int line) {
  if (names.empty()) refuse(line, "the quiver has no vertices");
  check_size(names.size(), line);
  Names stated;
  for (const Cell& cell : names) {
    std::string name = vertex_name(cell);
    if (holds(stated, name)) refuse(cell, "the vertex {} is listed twice");
    stated.push_back(std::move(name));
  }
  if (has_listed_vertices() && stated != listed_) refuse(line, stated_twice);
  listed_ = std::move(stated);
}

void QuiverBuilder::number_vertices(const Cell& count, int first) {
  list_vertices(cells_at(numbers(first, first + vertex_count(count) - 1), count.line), count.line);
}

void QuiverBuilder::count_vertices(const Cell& count) {
  if (vertex_count(count) != vertex_count(count_.value_or(count))) refuse(count.line, stated_twice);
  count_ = count;
}

void QuiverBuilder::check_spelling(const std::string& plain, const Cell& name) {
  const std::string& first = spellings_.emplace(plain, name.text).first->second;
  if (first != name.text)
    refuse(name, "{1} and {0} may be one vertex or two; spell each in one way",
           quoted_excerpt(first));
}

int QuiverBuilder::add_vertex(const Cell& name) {
  std::string text = rule_ == Vertices::verbatim ? name.text : vertex_name(name);
  if (is_natural(name.text)) check_spelling(text, name);
  const auto found = std::ranges::find(mentioned_, text, &Cell::text);
  if (found != mentioned_.end()) return static_cast<int>(found - mentioned_.begin());
  check_size(mentioned_.size() + 1, name.line);
  mentioned_.push_back({std::move(text), name.line});
  return static_cast<int>(mentioned_.size()) - 1;
}

void QuiverBuilder::add_arrow(const Cell& source, const Cell& target, const mpz_class& count) {
  arrows_.push_back({add_vertex(source), add_vertex(target), count});
}

Names QuiverBuilder::vertex_names(Names& notes) const {
  if (has_listed_vertices()) return listed_;
  Names names = mapped(mentioned_, &Cell::text);
  if (rule_ == Vertices::verbatim || !all_of(names, is_natural)) return names;
  if (count_) {
    const int first = holds(names, "0") ? 0 : 1;
    return numbers(first, first + vertex_count(*count_) - 1);
  }
  std::ranges::sort(names, {}, parse_natural);
  if (rule_ == Vertices::mentioned) return names;

  const std::int64_t first = names.front() == "0" ? 0 : 1;
  const std::int64_t last = parse_natural(names.back()).value();
  if (last - first >= max_input_size) {
    refuse(mentioned_.back().line,
           "vertex {} makes more than {} vertices, which is the limit; if the numbers are only "
           "names, list them first after 'vertices:'",
           last, max_input_size);
  }
  Names unused = numbers(first, last);
  std::erase_if(unused, [&](const std::string& v) { return holds(names, v); });
  for (const auto& [number, spelling] : spellings_) {
    if (!unused.empty() && number != spelling)
      refuse(Cell{spelling, mentioned_[0].line},
             "{} may be a number or a dimension vector; list the vertices after 'vertices:'");
  }
  if (!unused.empty()) {
    notes.push_back(fmt::format("The vertices are taken to be {} to {}, though no arrow meets {}.",
                                first, last, listed(unused)));
  }
  return numbers(first, last);
}

MatrixInput QuiverBuilder::finish(std::string kind, int line) const {
  if (mentioned_.empty() && !has_listed_vertices() && !count_)
    refuse(line, "the quiver has no vertices");
  MatrixInput counts{{}, std::move(kind), {}, notes_};
  const Names& names = counts.vertex_names = vertex_names(counts.notes);
  if (count_ && vertex_count(*count_) != std::ssize(names)) {
    refuse(count_->line, "{} vertices are stated, but {} are named; list them all", count_->text,
           names.size());
  }
  std::vector<int> places;
  for (const Cell& cell : mentioned_) {
    const auto found = std::ranges::find(names, cell.text);
    if (found == names.end()) refuse(cell, "{} is not one of the {} vertices", names.size());
    places.push_back(static_cast<int>(found - names.begin()));
  }
  counts.matrix = BigMatrix(static_cast<int>(names.size()));
  for (const InputArrows& arrow : arrows_)
    counts.matrix(places[arrow.source], places[arrow.target]) += arrow.count;
  return cancel_arrow_counts(std::move(counts), line);
}

std::vector<InputArrows> positive_entries(const BigMatrix& a) {
  std::vector<InputArrows> arrows;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) > 0) arrows.push_back({i, j, a(i, j)});
    }
  }
  return arrows;
}

bool has_several_parts(const std::vector<InputArrows>& arrows) {
  std::vector<int> parts;
  for (const InputArrows& some : arrows) {
    while (std::ssize(parts) <= std::max(some.source, some.target)) parts.push_back(parts.size());
    std::ranges::replace(parts, int{parts[some.source]}, int{parts[some.target]});
  }
  return any_of(arrows, [&](auto& some) { return parts[some.source] != parts[arrows[0].source]; });
}

void check_one_part(const std::vector<InputArrows>& arrows, int line) {
  if (!has_several_parts(arrows)) return;
  refuse(line,
         "the picture falls into parts, and what is set between them suggests a second quiver; "
         "draw one in each picture, or leave only vertices and arrows, drawn alike");
}

bool agree(const MatrixInput& a, const MatrixInput& b) {
  if (a.is_quiver && b.is_quiver) return a.matrix == b.matrix && a.arrows == b.arrows;
  return a.matrix == b.matrix || (a.is_quiver && a.arrow_matrix() == b.matrix) ||
         (b.is_quiver && b.arrow_matrix() == a.matrix);
}

MatrixInput cancel_arrow_counts(MatrixInput counts, int line) {
  const BigMatrix q = counts.matrix;
  const Names names = counts.vertex_names.empty() ? numbers(1, q.size()) : counts.vertex_names;
  Cancelled loops;
  Cancelled cycles;
  for (int i = 0; i < q.size(); ++i) {
    for (int j = 0; j < q.size(); ++j) {
      if (q(i, j) < 0)
        refuse(line, "{} is negative, so the matrix does not count arrows",
               entry_text('a', q, i, j));
      counts.matrix(i, j) = q(i, j) - q(j, i);
      if (i > j || q(i, j) == 0 || q(j, i) == 0) continue;
      Cancelled& cancelled = i == j ? loops : cycles;
      cancelled.count += std::min(q(i, j), q(j, i));
      cancelled.places.push_back(i == j ? names[i] : names[i] + " <-> " + names[j]);
    }
  }
  loops.note(counts, "loop", loops.places.size() == 1 ? "at vertex" : "at vertices");
  cycles.note(counts, "2-cycle", "on");
  counts.arrows = positive_entries(q);
  counts.is_quiver = true;
  return counts;
}

MatrixInput finished(MatrixInput input, const ReadOptions& options, int line) {
  if (!input.is_quiver && options.arrow_counts) {
    input.kind += ", as arrow counts";
    input = cancel_arrow_counts(std::move(input), line);
  } else if (!input.is_quiver && is_skew(input.matrix)) {
    input.arrows = positive_entries(input.matrix);
  }
  if (input.vertex_names == numbers(1, input.matrix.size())) input.vertex_names.clear();
  return input;
}

}  // namespace shadecat::reading
