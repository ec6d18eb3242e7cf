// Follows the expressions of a script. It evaluates literals, variables and known constructors, and
// nothing else: whatever else touches a matrix, a quiver or a list casts a doubt on it.
#pragma once

#include <map>

#include "read/script/call.hpp"

namespace shadecat::reading {

// A matrix, a quiver or an outermost list: something that the script may be about.
struct Subject {
  std::string name;  // of the variable or field that it was written for, in lower case
  ValuePtr value;
  bool is_absorbed = false;  // a constructor made another subject of it
};

class Evaluator {
 public:
  explicit Evaluator(Language language) : language_(language) {}

  // `name` is what the value will be called; it is empty if the value is only shown.
  // Only a statement that surely runs, and once, can add to a graph.
  ValuePtr evaluate(Tokens tokens, const std::string& name, bool is_sure_statement = false);

  ValuePtr variable(const std::string& name) const;  // null if it has no value
  void assign(const std::string& name, const ValuePtr& value) { variables_[name] = value; }

  // A value that is not known, because of what the tokens do to the operands.
  static ValuePtr unknown(Tokens tokens, const Values& operands);

  void import_numpy() { imports_numpy_ = true; }  // its names need no "np."

  const std::vector<Subject>& subjects() const { return subjects_; }

 private:
  // In expressions.cpp. The `take` functions advance `rest`.
  ValuePtr expression(Tokens tokens);
  ValuePtr pair(Tokens tokens, std::size_t at);
  ValuePtr operation(Tokens tokens);
  ValuePtr take_operand(Tokens& rest);
  ValuePtr take_named(Tokens& rest);
  ValuePtr take_member(const ValuePtr& value, Tokens& rest, Tokens whole);
  ValuePtr take_index(const ValuePtr& value, Tokens& rest, Tokens whole);

  // In lists.cpp.
  ValuePtr list(const Token& group);
  ValuePtr angle_list(const Token& group);
  Values items(Tokens tokens, const Token& group);
  ValuePtr add_list(ValuePtr list);

  // In evaluator.cpp.
  Call call_of(std::string name, std::string module, const Token& arguments);
  void add_arguments(Call& call, Tokens arguments, std::string_view bracket);
  ValuePtr apply(const Call& call, Tokens whole);
  ValuePtr apply_method(const ValuePtr& value, Call call, Tokens whole);
  ValuePtr construct(const Call& call);
  ValuePtr derived(const Call& call, const Values& from, Tokens whole) const;
  void absorb(const Value& value);
  void spend(std::size_t work, int line);

  Language language_;
  std::map<std::string, ValuePtr> variables_;
  std::vector<Subject> subjects_;
  std::map<const Value*, std::size_t> places_;  // in subjects_
  Tokens statement_;                            // if it surely runs
  std::string name_;
  bool is_assigned_ = false;
  bool imports_numpy_ = false;
  int list_depth_ = 0;
  int depth_ = 0;
  std::size_t work_ = 0;
};

// Made only of variables, numbers, operators and functions that leave their arguments alone.
bool is_pure(Tokens tokens, const Evaluator& evaluator);

// Runs the assignments, expressions and remarks of a script. Gives the titles that stand
// before the first statement.
std::vector<Line> run_statements(Evaluator& evaluator, std::string_view code, Language language);

}  // namespace shadecat::reading
