#include "read/core/arrow_fields.hpp"

#include "read/core/entries.hpp"
#include "read/core/remarks.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading {

Role role_of(std::string_view field) {
  std::string name = lower_case(field);
  std::erase_if(name, [](char c) { return !is_name_character(c) || c == '_'; });
  if (is_listed(name,
                "source from src tail start origin sourceid sourcevertex sourcenode "
                "fromid fromvertex fromnode"))
    return Role::source;
  if (is_listed(name,
                "target to tgt dst dest destination head end range targetid targetvertex "
                "targetnode toid tovertex tonode"))
    return Role::target;
  if (is_listed(name, "multiplicity mult count weight arrows numarrows numberofarrows"))
    return Role::multiplicity;
  if (name == "label") return Role::label;
  const bool is_ignored =
      name.empty() || name.starts_with("unnamed") ||
      is_listed(name,
                "name id key index idx no nr row arrow edge arrowid edgeid arrowname color "
                "colour comment comments note notes remark description date x y curve "
                "curvature bend angle offset width selected classes position points");
  return is_ignored ? Role::ignored : Role::unknown;
}

std::optional<mpz_class> valued_label(const Cell& label) {
  std::string_view text = trimmed(label.text);
  if (text.size() > 2 && contains("([", text.substr(0, 1))) text = text.substr(1, text.size() - 2);
  const auto parts = split(text, ',');
  if (parts.size() != 2 || !is_number(trimmed(parts[0])) || !is_number(trimmed(parts[1])))
    return std::nullopt;
  mpz_class count = multiplicity({std::string(trimmed(parts[0])), label.line});
  if (count != -whole_number({std::string(trimmed(parts[1])), label.line}, max_input_size))
    refuse(label, "the label {} is not (m, -m), so it is no number of arrows; give the matrix");
  return count;
}

bool may_count_arrows(std::string_view label, const std::set<std::string>& labels) {
  label = trimmed(without_trailing(label, ",. "));
  if (is_listed(rejoined(label, ""), "1 (1) 1,1 (1,1)")) return false;
  if (is_listed(label, "m n N")) return !labels.contains("k") && !labels.contains("l");
  if (label.starts_with('x') && parse_natural(label.substr(1)) > 1) return !labels.contains("x1");
  // Entries of an exchange matrix, such as b_{ij}, unless they stand among other names.
  const auto is_entry_name = [](std::string_view name) {
    return name.empty() || name.ends_with("_ij");
  };
  if (label.ends_with("_ij") && (label[0] == '-' || all_of(labels, is_entry_name))) return true;
  // A map may have a sign, but an arrow's name has none.
  if (skip_prefix(label, "-") && contains("abcijklmnpqrst", trimmed(label).substr(0, 1)) &&
      leading_name(trimmed(label)) != "id")
    return true;
  // The parts of a map, as in "(x y)" or "x ⊗ 1", may be 0 or 1.
  const bool is_row = label.size() > 2 && is_listed(std::string{label[0], label.back()}, "() []");
  const std::string_view inside = is_row ? trimmed(label.substr(1, label.size() - 2)) : label;
  if (is_row ? contains_any(inside, {" ", ";"}) : contains(label, "⊗")) {
    return any_of(
        words_of(replaced(replaced(inside, "⊗", " "), ";", " ")), [](std::string_view part) {
          return !is_listed(part, "0 -1 &") &&
                 (contains("([", part[0]) || part.ends_with(',') || may_count_arrows(part));
        });
  }
  // The arguments of "f(x,1)" are like indices.
  const std::size_t open = label.find('(');
  if (open != nowhere && open > 0 && label[open - 1] != ' ' && label.ends_with(')') &&
      label.find_first_of("+-", open) == nowhere) {
    label = label.substr(0, open);
  }
  for (std::string_view rest = label; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    const std::string_view sign = rest.substr(0, length);
    const bool is_greek_or_accented = 0xC0 <= code && code < 0x2000 && sign != "×" && sign != "÷";
    const bool is_index = (0x2070 <= code && code < 0x2100) || is_listed(sign, "¹ ² ³");
    const std::string_view word = code < 0x80 ? leading_name(rest) : "";
    const std::size_t letters = find_if_not(word, is_letter) - word.begin();
    const bool follows_name = rest.size() < label.size() &&
                              !contains(" *[:", label.substr(label.size() - rest.size() - 1, 1));
    if (letters > 0 ? is_listed(lower_case(word.substr(0, letters)),
                                "two three four five six twice thrice double triple times many "
                                "copies max min dim deg gcd abs rank rk ext sum sqrt geq leq")
                    : !is_greek_or_accented && !is_index && !(is_digit(rest[0]) && follows_name) &&
                          !contains(" '*[]\\_^.:&?!~∘∂ℓℏℵ℘†⋆∗′⊂⊆♮∼≅≃∇⊤•⊠∧", sign) &&
                          !(sign == ";" && contains(label, "&")) &&
                          !(sign == "·" && none_of(label, is_digit))) {
      return true;
    }
    rest.remove_prefix(std::max(letters, length));
  }
  return false;
}

void refuse_label(const Cell& label) {
  refuse(label, "the label {} may stand for several arrows; give each arrow, with a name or none");
}

void check_label_field(const Cell& label) {
  if (contains_any(label.text, {",", "+", "|", "×"}) && may_count_arrows(label.text))
    refuse_label(label);
}

bool is_white(std::string_view colour) {
  const std::string name = lower_case(rejoined(colour, ""));
  const auto mix = split(name, '!');
  if (mix.size() == 2 && mix[1] == "0") return true;
  if (mix.size() > 2 && !(mix[1] == "100" && mix[0] == "white")) return false;
  return mix[0].ends_with("white") ||
         (name.size() == 9 && name[0] == '#' && name.ends_with("00")) ||
         name.ends_with("red,255;green,255;blue,255") ||
         is_listed(name,
                   "1 1.0 1,1,1 1.0,1.0,1.0 255,255,255 0,0,0,0 ffffff #ffffff #fff none invis "
                   "invisible transparent background bg");
}

bool counts_dashed(Dashed dashed, std::string_view style, int line) {
  if (dashed != Dashed::refused) return dashed == Dashed::arrows;
  refuse(line,
         "a line drawn with {} may be an arrow or a relation; say which with --dashed arrows or "
         "--dashed relations",
         quoted_excerpt(style));
}

std::string dashed_note(Dashed dashed) {
  return dashed == Dashed::arrows ? "Dashed and dotted arrows were counted like the others."
                                  : "Dashed and dotted lines were left out, as relations.";
}

void check_unknown_field(std::string_view field, const Cell& value) {
  const std::string text = lower_case(value.text);
  if (is_number(text) || names_operation(text) || names_relation(text) ||
      contains_any(text, {"<-", "back", "invis", "dashed", "dotted"}) ||
      (is_listed(text, "true yes") && lower_case(field) != "directed") ||
      is_listed(text, "false no both undirected mutual left in -")) {
    refuse(value,
           "cannot tell what {} under {} does to the arrow; remove it, or call it "
           "'multiplicity' or 'name'",
           quoted_excerpt(field));
  }
}

}  // namespace shadecat::reading
