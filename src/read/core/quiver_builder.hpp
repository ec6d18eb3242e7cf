// What every grammar of arrows fills, and how a matrix or a quiver becomes the reader's answer.
#pragma once

#include <map>

#include "math/analysis.hpp"
#include "read/core/refusal.hpp"

namespace shadecat::reading {

inline void add_once(Names& notes, const std::string& sentence) {
  if (!holds(notes, sentence)) notes.push_back(sentence);
}

class QuiverBuilder {
 public:
  // Names come in order of first mention. Numbers come in their own order, under two rules:
  enum class Vertices {
    implied,    // they run from 1 (or 0) to the greatest, whether mentioned or not
    mentioned,  // only those mentioned exist
    verbatim,   // or else numbers are names like any other, so that "01" is not "1"
  };

  explicit QuiverBuilder(Vertices rule = Vertices::implied) : rule_(rule) {}

  // States all the vertices, in order, before or after the arrows. Any other is then refused.
  void list_vertices(const Row& names, int line);
  void number_vertices(const Cell& count, int first = 1);
  // States only how many there are: 1…n, or 0…n−1 if 0 is mentioned, or just so many names.
  void count_vertices(const Cell& count);
  bool has_listed_vertices() const { return !listed_.empty(); }

  int add_vertex(const Cell& name);  // gives its place among those mentioned
  // Refuses a second spelling of what may be one vertex.
  void check_spelling(const std::string& plain, const Cell& name);
  void add_arrow(const Cell& source, const Cell& target, const mpz_class& count = 1);
  void add_note(const std::string& sentence) { add_once(notes_, sentence); }

  // Cancels loops and 2-cycles, with notes. `line` is for the refusal of a quiver without vertices.
  MatrixInput finish(std::string kind, int line = 1) const;

 private:
  Names vertex_names(Names& notes) const;

  Vertices rule_;
  Names listed_;
  std::optional<Cell> count_;
  Row mentioned_;
  std::map<std::string, std::string> spellings_;  // by their plain forms
  std::vector<InputArrows> arrows_;               // between places in mentioned_
  Names notes_;
};

inline bool is_skew(const BigMatrix& a) { return !skew_violation(a); }
std::vector<InputArrows> positive_entries(const BigMatrix& a);

// Whether two or more of the connected components have arrows.
bool has_several_parts(const std::vector<InputArrows>& arrows);

// For a picture with text that was passed over, which may be what parts two quivers.
void check_one_part(const std::vector<InputArrows>& arrows, int line);

// Whether they can be one quiver, which one of them may give without its loops and 2-cycles.
bool agree(const MatrixInput& a, const MatrixInput& b);

// Takes entry (i, j) as the number of arrows i → j, and notes what cancels.
MatrixInput cancel_arrow_counts(MatrixInput counts, int line);

// The last step for whatever a grammar gave; read_matrix takes it itself. A matrix is taken as
// arrow counts if the options say so, or else gets its `arrows`; the names 1…n are dropped.
MatrixInput finished(MatrixInput input, const ReadOptions& options, int line);

}  // namespace shadecat::reading
