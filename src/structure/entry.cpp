#include "structure/entry.hpp"

#include "math/conditions.hpp"
#include "structure/gabriel/key.hpp"
#include "structure/recognition.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

void require_record_size(int n, std::string_view key) {
  if (n <= max_catalogue_size) return;
  throw InputError("records end at size {}; 'shadecat identify {}' answers past it",
                   max_catalogue_size, respelt_key(key));
}

Entry shade_named(std::string_view key) {
  const Matrix a = decode_key(key);
  const auto refusal = [&](std::string_view cause) {
    return InputError("{} is not the key of a shade: {}", key, cause);
  };
  if (!is_tame(a)) throw refusal("its matrix is not tame");
  if (ps2_violation(a)) throw refusal("its matrix fails PS2");
  require_record_size(a.size(), key);
  if (nullspace_of_tame(a).nullity == 0) throw refusal("its matrix is not singular");
  const CanonicalForm form = canonical_form(a);
  if (form.basic != a) {
    throw refusal("its matrix is not basic; the basic form has the key " + encode_key(form.basic));
  }
  return entry_of(a, form.symmetry);
}

Entry candidate_named(std::string_view key) {
  const ArrowMatrix r = decode_gabriel_key(key);
  require_record_size(r.size(), key);
  Entry entry = entry_of(r);
  if (const ArrowMatrix basic = gabriel_form(r).basic; basic != r) {
    throw InputError("{} is not the key of a candidate: that quiver has the key {}", key,
                     encode_gabriel_key(basic));
  }
  return entry;
}

}  // namespace

std::string Entry::key() const {
  return candidate ? encode_gabriel_key(candidate->quiver) : encode_key(matrix);
}

std::optional<Label> Entry::label() const {
  const std::optional<std::int64_t>& place = candidate ? candidate_position : position;
  return place ? std::optional(Label{matrix.size(), *place, candidate.has_value()}) : std::nullopt;
}

ArrowMatrix Entry::quiver() const { return candidate ? candidate->quiver : ArrowMatrix(matrix); }

std::string Entry::name() const {
  const std::optional<Label> known = label();
  return known ? format_label(*known) : key();
}

Entry entry_of(const Matrix& basic, const Symmetry& symmetry) {
  Entry entry = classify(basic, symmetry);
  entry.recognition = recognise(basic);
  return entry;
}

Entry entry_of(const ArrowMatrix& basic) {
  Candidate candidate = candidate_of(basic);
  const Matrix shadow = basic.shadow();
  Entry entry = entry_of(shadow, canonical_form(shadow).symmetry);
  entry.candidate = std::move(candidate);
  return entry;
}

Entry entry_of_key(std::string_view key) {
  return is_gabriel_key(key) ? candidate_named(key) : shade_named(key);
}

std::string_view shadow_key(std::string_view key) {
  return is_gabriel_key(key) ? key.substr(0, key.rfind('-')) : key;
}

std::string respelt_key(std::string_view key) {
  return is_gabriel_key(key) ? encode_gabriel_key(decode_gabriel_key(key))
                             : encode_key(decode_key(key));
}

}  // namespace shadecat
