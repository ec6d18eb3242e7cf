// Puts in what a document's own \newcommand, \def, \let and \newenvironment stand for.
//
// A macro that cannot be expanded, because it is recursive, too long or has delimited arguments,
// stays as it is. Inside a picture or a matrix it is then refused as unknown.
#pragma once

#include <map>
#include <memory>

#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

// Removes what TeX does not typeset: comments, verbatim text, \iffalse … \fi, and whatever follows
// \end{document}. Every line end stays.
class CommentStripper {
 public:
  std::string strip(std::string_view lines);

 private:
  void pass_command(std::string_view command, std::string_view& rest, std::string& kept);

  std::string verbatim_end_;  // not empty inside a verbatim environment
  int false_depth_ = 0;       // of conditionals, inside an \iffalse
  bool has_ended_ = false;
};

// Follows the groups, with which definitions end, and the conditionals, which are not evaluated.
class Groups {
 public:
  // The scanner stands after the token. Gives the depth up to which definitions still hold.
  std::size_t pass(std::string_view token, Scanner ahead);
  std::size_t depth() const { return open_.size(); }
  bool is_conditional() const { return conditions_ > 0; }

 private:
  // '$' for a formula, 'D' for a display, '&' for a table, '?' for a branch, '{' for any other.
  std::string open_;
  int conditions_ = 0;
  bool awaits_branch_ = false;
};

class Macros {
 public:
  // Takes a document in pieces of whole lines. Comments and definitions go; line numbers stay.
  std::string expand(std::string_view text);

 private:
  struct Macro {
    std::string body;
    int parameters = 0;
    std::optional<std::string> first_default = {};
  };

  // What to put back when the group at that depth ends.
  struct Hidden {
    std::size_t depth;
    std::string name;
    std::shared_ptr<const Macro> macro;
  };

  void expand_into(std::string& out, std::string_view text, int nesting);
  bool take_definition(std::string_view command, Scanner& scanner);
  bool take_latex_definition(std::string_view command, Scanner& scanner);
  std::optional<std::string> take_call(const std::string& name, Scanner& scanner);
  void define(std::string name, std::optional<Macro> macro, bool is_global = false);
  void hide_loop_variables(Scanner scanner);
  void note_colour(Scanner scanner, std::string_view command);

  CommentStripper comments_;
  std::map<std::string, std::shared_ptr<const Macro>> macros_;
  std::vector<Hidden> hidden_;
  std::set<std::string> whites_;
  Groups groups_;
  std::int64_t allowance_ = 0;  // bytes that expansions may still take
  std::size_t defined_bytes_ = 0;
};

}  // namespace shadecat::reading::tex
