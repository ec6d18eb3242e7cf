#include "enumerate/census.hpp"

#include <sstream>
#include <stdexcept>

#include "enumerate/burnside.hpp"

namespace shadecat {

std::int64_t whole_number(const mpq_class& sum) {
  if (sum.get_den() != 1 || !sum.get_num().fits_slong_p()) {
    throw std::runtime_error("the census does not add up to whole numbers; run it with --force");
  }
  return sum.get_num().get_si();
}

CensusSums CensusSums::parse(const std::string& text) {
  CensusSums sums;
  if (text.empty()) return sums;
  std::istringstream fractions(text);
  for (mpq_class* sum : {&sums.shades, &sums.shadows, &sums.essential}) {
    if (!(fractions >> *sum) || sum->get_den() <= 0) {
      throw std::runtime_error("a checkpoint of the census is damaged");
    }
    sum->canonicalize();
  }
  return sums;
}

std::string CensusSums::text() const {
  return shades.get_str() + ' ' + shadows.get_str() + ' ' + essential.get_str();
}

CensusSums& CensusSums::operator+=(const CensusSums& other) {
  shades += other.shades;
  shadows += other.shadows;
  essential += other.essential;
  return *this;
}

Counts census_totals(int n, const CensusSums& sums) {
  return {whole_number(n % 2 == 1 ? mpq_class(count_matrix_classes(n)) : sums.shades),
          whole_number(sums.shadows), whole_number(sums.essential)};
}

CensusPlan::CensusPlan(int n, census::Instructions instructions) : instructions_(instructions) {
  if (n < 1 || n > max_whole_size) throw std::invalid_argument("no census for this size");
  tables_ = census::border_tables(n, {});
  roots_ = census::list_roots(tables_);
}

CensusSums CensusPlan::count(std::int64_t unit) const {
  const census::Root& root = roots_.at(unit);
  const Counts weights = census::walk(root.matrix, tables_, instructions_);
  mpq_class scale = root.symmetries;
  for (std::size_t size = root.matrix.size(); size < tables_.size(); ++size) {
    scale *= census::ties_multiple;
  }
  return {weights.shades / scale, weights.shadows / scale, weights.essential / scale};
}

}  // namespace shadecat
