// Finds and reads the pictures and matrices of a LaTeX text, which may be of any length.
#pragma once

#include <deque>

#include "read/tex/document/macros.hpp"
#include "read/tex/document/surroundings.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {

enum class Notation {
  xymatrix,
  xy_picture,
  tikzcd,
  tikz_picture,
  matrix,         // with brackets of its own
  array,          // without: it may have headings, or only lay out other things
  table,          // the same, in text
  other_picture,  // one that is not read
};

inline bool is_picture(Notation notation) {
  return notation != Notation::matrix && notation != Notation::array && notation != Notation::table;
}

struct Opening {
  Notation notation;
  std::string_view command;
  std::string_view environment;  // empty for a command such as \xymatrix
};

// Takes the opening, if one comes next.
std::optional<Opening> take_opening(Scanner& scanner);

struct Figure {
  // How likely it is to be meant as a quiver or its matrix.
  enum class Standing {
    aside,     // a vector, a table of other things, a Cartan matrix in symbols
    symbolic,  // any other matrix that holds mostly symbols
    stray,     // commands that draw, outside any picture
    main,
  };

  int line = 0;
  Notation notation = Notation::matrix;
  Standing standing = Standing::main;
  Lead lead = {};
  std::string trailer = {};  // the words that follow it
  MatrixInput input = {};    // entries as written, unless it is refused
  std::optional<Refusal> refusal = {};
};

class Document {
 public:
  Document(Dashed dashed, std::function<void(Figure)> visit)
      : dashed_(dashed), visit_(std::move(visit)) {}

  // Takes decoded text in whole lines, best cut where no brace is open. Visits lag behind.
  void add(std::string_view lines);
  void finish();

  const Surroundings& surroundings() const { return surroundings_; }

 private:
  void scan(std::size_t kept_back);
  void step(Scanner& scanner);
  bool take_setting(Scanner& scanner);
  void read_figure(Scanner& scanner, const Opening& opening, int line);
  void release();

  Dashed dashed_;
  std::function<void(Figure)> visit_;

  Macros macros_;
  Groups groups_;
  // Those of the document, and of each open group that defines some, with its depth.
  std::deque<std::pair<std::size_t, Styles>> styles_{1};
  Surroundings surroundings_;
  std::string text_;  // not yet scanned
  int line_ = 1;
  std::optional<Figure> held_;  // until the text that follows it is known
  bool is_astray_ = false;      // since the last figure
};

}  // namespace shadecat::reading::tex
