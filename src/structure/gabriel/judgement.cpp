#include "structure/gabriel/judgement.hpp"

#include "math/analysis.hpp"
#include "math/components.hpp"
#include "structure/gabriel/growth_system.hpp"
#include "structure/gabriel/key.hpp"

namespace shadecat {
namespace {

template <typename Number>
void decide_growth(const ArrowSets& q, Judgement& judgement) {
  GrowthSystem<Number> system(q.size);
  if (system.require(q, q.size)) {
    judgement.growth = primitive(BigVector(system.solution().begin(), system.solution().end()));
    return;
  }
  const auto [y, z] = system.refutation();
  BigVector both(y.begin(), y.end());
  both.insert(both.end(), z.begin(), z.end());
  both = primitive(std::move(both));
  judgement.no_growth = {{both.begin(), both.begin() + q.size},
                         {both.begin() + q.size, both.end()}};
}

Judgement judge_without_key(const ArrowMatrix& r) {
  Judgement judgement;
  judgement.quiver = r;
  judgement.separation = separate(r);
  judgement.is_connected = is_connected(r);
  if (!judgement.is_connected || judgement.separation.wild_part) return judgement;
  const ArrowSets q(r);
  (r.size() <= max_key_size ? decide_growth<std::int64_t> : decide_growth<mpz_class>)(q, judgement);
  if (!judgement.growth) return judgement;
  judgement.wild_tree = find_wild_tree(q);
  judgement.is_candidate = !judgement.wild_tree;
  if (judgement.is_candidate) judgement.pieces = find_pieces(r);
  return judgement;
}

}  // namespace

bool is_connected(const ArrowMatrix& r) { return components_of(r).size() == 1; }

std::string_view Judgement::failure() const {
  if (!is_connected) return "it is not connected";
  if (separation.wild_part) return "it is not separated-tame";
  if (no_growth) return "it has no growth";
  return wild_tree ? "it has a wild tree" : "";
}

Judgement judge(const ArrowMatrix& r) {
  Judgement judgement = judge_without_key(r);
  if (judgement.is_candidate && r.size() <= max_key_size) {
    judgement.key = encode_gabriel_key(gabriel_form(r).basic);
  }
  return judgement;
}

std::vector<Judgement> judge_lifts(const Matrix& a) {
  std::vector<Judgement> judgements;
  if (!is_separated_tame(a) || !analyse(BigMatrix(a)).is_shadow) return judgements;
  for (const ArrowMatrix& lift : lifts_of(a)) judgements.push_back(judge(lift));
  return judgements;
}

Candidate candidate_of(const ArrowMatrix& r) {
  if (r.size() > max_key_size) throw InputError("keys end at size {}", max_key_size);
  const Judgement judgement = judge_without_key(r);
  if (!judgement.is_candidate || !judgement.growth) {
    throw InputError("the quiver is not a candidate: {}", judgement.failure());
  }
  Candidate candidate{r, {}, judgement.pieces};
  for (const mpz_class& entry : *judgement.growth) candidate.growth.push_back(entry.get_si());
  return candidate;
}

}  // namespace shadecat
