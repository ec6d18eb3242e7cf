// The values that JSON and scripts are parsed to. Nothing is computed: a value that was touched by
// something not understood carries a doubt, which becomes the refusal if the value is ever needed.
#pragma once

#include <memory>

#include "read/core/refusal.hpp"

namespace shadecat::reading {

struct Graph;
struct Value;
using ValuePtr = std::shared_ptr<Value>;  // shared as the script's variables share them
using Values = std::vector<ValuePtr>;

struct Value {
  enum class Kind {
    number,
    string,
    name,    // one that has no value, such as True or a vertex
    list,    // `text` is its opening bracket; a record is a list of pairs
    pair,    // `text` is the sign between its two items: "=" for any that binds, or an arrow
    space,   // a ring, or a space of matrices whose sizes are its items
    matrix,  //
    quiver,  //
    unknown  // its one item, if it has one, is what it was harmlessly derived from
  };

  Kind kind = Kind::unknown;
  std::string text;
  int line = 0;
  Values items = {};
  BigMatrix matrix = {};
  std::shared_ptr<Graph> graph = {};
  std::optional<Refusal> doubt = {};
  ValuePtr part_of = {};  // of an unknown row or entry: whatever changes it changes the whole
  bool counts_from_zero = false;  // a pair written with a colon, as Python writes it
  int depth = 0;
  std::size_t weight = 1;  // how many values it holds, counted with repeats

  bool is(Kind other) const { return kind == other; }
  bool is_atom() const { return is(Kind::number) || is(Kind::string) || is(Kind::name); }
  bool is_field() const { return is(Kind::pair) && text == "="; }
  bool is_arrow() const { return is(Kind::pair) && text != "="; }
  bool is_list_of(bool (Value::*test)() const) const {
    return is_list() && !items.empty() && all_of(items, test);
  }
  bool is_list() const { return is(Kind::list); }
  bool is_flat() const { return is_list_of(&Value::is_atom); }
  bool is_record() const { return is_list_of(&Value::is_field); }
  bool is_from_quiver() const { return part_of && part_of->is(Kind::quiver); }  // as its matrix is
  bool is_written_out() const { return is(Kind::matrix) || is(Kind::quiver); }
  bool is_true() const { return is_atom() && is_listed(text, "true True TRUE T 1"); }
  bool is_nothing() const {
    return is(Kind::name) && is_listed(text, "null None NULL Null nothing fail");
  }

  void check() const {
    if (doubt) throw Refusal(*doubt);
  }
  const Graph& checked_graph() const { return check(), *graph; }
  Cell cell() const;  // refuses unless it is an atom
  Row cells() const;  // refuses unless it is a list of atoms
  std::string spelling() const;

  // The value of the first field with one of the names, given in lower case, or null.
  ValuePtr field(std::string_view names) const;
};

using Kind = Value::Kind;

inline Cell as_written(const Value& value) { return {value.spelling(), value.line}; }

// Refuses what nests too deeply.
ValuePtr make_value(Value::Kind kind, std::string text, int line, Values items = {});

inline ValuePtr make_list(std::string bracket, int line, Values items = {}) {
  return make_value(Value::Kind::list, std::move(bracket), line, std::move(items));
}
Values number_values(std::int64_t first, std::int64_t last, int line);
ValuePtr make_field(const std::string& name, const ValuePtr& value);

// A part of a part is a part of the whole.
void make_part_of(Value& part, const ValuePtr& whole);

// Casts the doubt on the value and on all in it that could be changed in place.
void spoil(Value& value, const Refusal& doubt);

}  // namespace shadecat::reading
