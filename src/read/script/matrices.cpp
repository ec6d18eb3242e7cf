// The constructors of matrices: matrix(ZZ, 2, 2, […]), Matrix(2, {(1, 2) = 1}), rbind(…), …

#include "read/data/record.hpp"
#include "read/script/call.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

// The sizes that a call states must agree. The size is 0 until one is stated.
void state_size(int& size, const Value& value, const Call& call) {
  for (const Cell& cell : value.is_list() ? value.cells() : Row{value.cell()}) {
    if (cell.text == "-1" && call.name == "reshape") continue;  // NumPy works it out
    const int stated = bounded(cell, 1, max_input_size, "the size");
    if (size != 0 && stated != size)
      refuse(cell.line, "the matrix is {} by {}, not square", size, stated);
    size = stated;
  }
}

BigMatrix flat_matrix(const Value& list, int size) {
  const Row cells = list.cells();
  if (std::ssize(cells) != size * size) {
    refuse(list.line, "a {0} by {0} matrix has {1} entries, but the list has {2}", size,
           size * size, cells.size());
  }
  std::vector<Row> rows;
  for (auto row = cells.begin(); row != cells.end(); row += size)
    rows.emplace_back(row, row + size);
  return square_matrix(rows);
}

// Maple's (1, 2) = -1, Mathematica's {1, 2} -> -1 and Magma's <1, 2, -1> count from 1; Sage's
// (0, 1): -1 and Macaulay2's (0, 1) => -1 from 0.
BigMatrix sparse_matrix(const Value& list, int size, Language language) {
  list.check();
  if (size == 0)
    refuse(list.line, "the size of the matrix is not given; put it before the entries");
  BigMatrix a(size);
  std::set<std::pair<int, int>> given;
  for (const ValuePtr& entry : list.items) {
    entry->check();
    const bool is_pair = entry->is(Kind::pair) && entry->items[0]->is_list();
    Row cells = is_pair ? entry->items[0]->cells() : entry->is_flat() ? entry->cells() : Row{};
    if (is_pair) cells.push_back(entry->items[1]->cell());
    if (cells.size() != 3) refuse(*entry, "{} is not an entry such as (1, 2) = -1");
    const int base = entry->counts_from_zero || language == Language::macaulay2 ? 0 : 1;
    const int i = bounded(cells[0], base, size - 1 + base, "a row number") - base;
    const int j = bounded(cells[1], base, size - 1 + base, "a column number") - base;
    if (!given.emplace(i, j).second)
      refuse(entry->line, "entry ({}, {}) is given twice", i + base, j + base);
    a(i, j) = whole_number(cells[2], size);
  }
  return a;
}

// "0 1; -1 0", as NumPy and Macaulay2 take it.
BigMatrix quoted_matrix(const Value& text) {
  std::vector<Row> rows;
  for (const std::string_view piece : split(text.text, ';')) {
    if (rows.emplace_back(cells_of({replaced(trimmed(piece), "\n", " "), text.line})).empty())
      rows.pop_back();
  }
  if (rows.empty()) refuse(text.line, "the matrix has no entries");
  return square_matrix(rows);
}

// Maple's shape = antisymmetric fills in what is left zero.
void apply_shape(BigMatrix& a, const Value& shape) {
  for (const Cell& word : shape.is_list() ? shape.cells() : Row{shape.cell()}) {
    if (word.text == "rectangular") continue;
    if (!is_listed(word.text, "antisymmetric skewsymmetric symmetric"))
      refuse(word, "cannot evaluate the shape {}; write out the rows");
    const int sign = word.text == "symmetric" ? 1 : -1;
    for (int i = 0; i < a.size(); ++i) {
      for (int j = 0; j < a.size(); ++j) {
        if (a(i, j) == 0) continue;
        if (a(j, i) != 0 && a(j, i) != sign * a(i, j))
          refuse(word.line, "entry ({}, {}) does not fit this shape; correct it", i + 1, j + 1);
        a(j, i) = sign * a(i, j);
      }
    }
  }
}

void check_options(const Call& call) {
  call.check_options(
      "sparse immutable dtype datatype storage order readonly attributes copy "
      "ring base_ring nrows ncols nrow ncol dim entries data byrow shape fill "
      "dimnames index columns Degree deparse");
  for (const ValuePtr& option : call.options) {
    const std::string& name = option->items[0]->text;
    const Value& value = *option->items[1];
    const bool is_exact = value.is(Kind::space) || is_ring_name(value.text) ||
                          is_listed(value.text, "anything object long double numeric") ||
                          value.text.starts_with("integer");
    const ValuePtr columns = call.option("columns");
    if ((is_listed(name, "dtype datatype ring base_ring") && !is_exact) ||
        (name == "fill" && value.text != "0") ||
        (name == "storage" && !is_listed(value.text, "rectangular sparse") &&
         !call.option("shape")) ||
        (name == "index" && columns && value.spelling() != columns->spelling())) {
      refuse(*option, "{} may change the entries; leave it out");
    }
  }
}

bool fills_columns(const Call& call, const ValuePtr& by_row) {
  if (by_row) {
    if (!by_row->is_true() && !is_listed(by_row->text, "FALSE F")) call.refuse_arguments();
    return !by_row->is_true();
  }
  if (call.name != "reshape") return call.language == Language::r;
  const ValuePtr order = call.option("order");
  if (order && is_listed(order->text, "F f C c")) return lower_case(order->text) == "f";
  if (!order && is_listed(call.module, "np numpy jnp torch")) return false;
  // NumPy takes the sizes only as a pair.
  if (!order && call.module.empty() &&
      (call.language == Language::julia || call.language == Language::octave ||
       (call.language == Language::unknown && call.arguments.size() == 3))) {
    return true;
  }
  refuse(call.line, "cannot tell whether reshape fills by rows or by columns; write out the rows");
}

BigMatrix general_matrix(const Call& call) {
  int size = 0;
  ValuePtr data = call.option("entries data");
  ValuePtr by_row = call.option("byrow");
  for (const ValuePtr& option : call.options) {
    if (is_listed(option->items[0]->text, "nrows ncols nrow ncol dim"))
      state_size(size, *option->items[1], call);
  }
  for (const ValuePtr& argument : call.arguments) {
    if (argument->is(Kind::number) ||
        (data && argument->is_flat() && argument->items.size() == 2)) {
      state_size(size, *argument, call);
    } else if (argument->is(Kind::space)) {
      for (const ValuePtr& stated : argument->items) state_size(size, *stated, call);
    } else if (argument->is(Kind::name) && data && call.language == Language::r && !by_row) {
      by_row = argument;
    } else if (argument->is(Kind::name) && argument == call.arguments[0] && !data) {
      continue;  // a ring that was defined elsewhere
    } else if (!data &&
               (argument->is_list() || argument->is(Kind::matrix) || argument->is(Kind::string))) {
      data = argument;
    } else {
      call.refuse_arguments();
    }
  }
  if (!data) call.refuse_arguments();
  data->check();
  const bool is_sparse =
      data->is_list() && (data->items.empty() || data->items[0]->is(Kind::pair) ||
                          (data->items[0]->text == "<" && data->text == "["));
  if (is_sparse) return sparse_matrix(*data, size, call.language);
  if (data->is_flat() && size != 0) {
    const BigMatrix a = flat_matrix(*data, size);
    return fills_columns(call, by_row) ? transpose(a) : a;
  }
  if (data->is_flat() && call.language == Language::r)
    refuse(call.line, "the size of the matrix is not given; add nrow");
  BigMatrix a = data->is(Kind::string) ? quoted_matrix(*data) : matrix_of(*data);
  if (size != 0 && size != a.size())
    refuse(data->line, "the size is given as {}, but there are {} rows", size, a.size());
  // R would fill another matrix with the columns of this one.
  if (by_row && by_row->is_true()) call.refuse_arguments();
  return a;
}

BigMatrix bound_matrix(const Call& call) {
  if (!call.arguments.empty()) call.check_options(" ");
  const Values named = mapped(call.options, [](const ValuePtr& row) { return row->items[1]; });
  const ValuePtr list = make_list("(", call.line, named.empty() ? call.arguments : named);
  if (list->is_flat()) call.refuse_arguments();
  const BigMatrix a = matrix_of(*list);
  return call.name == "cbind" ? transpose(a) : a;
}

}  // namespace

ValuePtr construct_space(const Call& call) {
  if (is_ring_name(call.name) && call.arguments.empty())
    return make_value(Kind::space, call.name, call.line);
  if (!is_listed(call.name,
                 "MatrixSpace MatrixAlgebra MatrixRing RMatrixSpace KMatrixSpace "
                 "matrix_space matrix_ring Mat") ||
      call.arguments.size() < 2 || !call.arguments[0]->is(Kind::space)) {
    return nullptr;
  }
  return make_value(Kind::space, call.name, call.line,
                    {call.arguments.begin() + 1, call.arguments.end()});
}

bool constructs_matrix(const Call& call) {
  return is_listed(
             call.name,
             "matrix Matrix mat Mat array Array asarray asmatrix tensor DataFrame "
             "ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix SparseMatrix SparseArray "
             "csr_matrix csc_matrix coo_matrix mutableMatrix as.matrix structure "
             "reshape Partition ArrayReshape rbind cbind") ||
         (call.name == "map" && call.language == Language::macaulay2);
}

ValuePtr construct_matrix(const Call& call) {
  // Maxima's matrix() takes its rows one by one too.
  const Values& args = call.arguments;
  const bool has_rows =
      call.name == "matrix" && args.size() > 2 &&
      all_of(args, [](const ValuePtr& row) { return row->is_flat() && row->text == "["; });
  const bool is_bound = has_rows || is_listed(call.name, "rbind cbind");
  if (!is_bound) check_options(call);
  ValuePtr value = make_value(Kind::matrix, call.name + "(...)", call.line);
  value->matrix = is_bound ? bound_matrix(call) : general_matrix(call);
  if (const ValuePtr shape = is_bound ? nullptr : call.option("shape"))
    apply_shape(value->matrix, *shape);
  value->weight += value->matrix.size() * value->matrix.size();
  return value;
}

}  // namespace shadecat::reading
