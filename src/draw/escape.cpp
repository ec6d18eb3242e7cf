
#include <algorithm>
#include <cctype>

#include "draw/drawing.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

struct Accent {
  char32_t mark;  // the combining character
  std::string_view command;
  std::u32string_view letters;
  std::u32string_view bases;  // the same without this accent
};

constexpr auto accents = std::to_array<Accent>({
    {0x300, "\\`", U"ÀÈÌÒÙàèìòùẦầẰằỀềỒồỜờỪừỲỳ", U"AEIOUaeiouÂâĂăÊêÔôƠơƯưYy"},
    {0x301, "\\'", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźẤấẮắẾếỐốỚớỨứ",
     U"AEIOUYaeiouyCcLlNnRrSsZzÂâĂăÊêÔôƠơƯư"},
    {0x302, "\\^", U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", U"AEIOUaeiouCcGgHhJjSsWwYy"},
    {0x303, "\\~", U"ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ", U"ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy"},
    {0x304, "\\=", U"ĀāĒēĪīŌōŪū", U"AaEeIiOoUu"},
    {0x306, "\\u", U"ĂăĔĕĞğĬĭŎŏŬŭ", U"AaEeGgIiOoUu"},
    {0x307, "\\.", U"ĊċĖėĠġİŻż", U"CcEeGgIZz"},
    {0x308, "\\\"", U"ÄËÏÖÜäëïöüÿŸ", U"AEIOUaeiouyY"},
    {0x30A, "\\r", U"ÅåŮů", U"AaUu"},
    {0x30B, "\\H", U"ŐőŰű", U"OoUu"},
    {0x30C, "\\v", U"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ", U"CcDdEeLlNnRrSsTtZzAaIiOoUu"},
    {0x323, "\\d", U"ẠạẸẹỊịỌọỢợỤụỰựỴỵẬậẶặỆệỘộ", U"AaEeIiOoƠơUuƯưYyÂâĂăÊêÔô"},
    {0x326, "\\textcommabelow", U"ȘșȚț", U"SsTt"},
    {0x327, "\\c", U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", U"CcGgKkLlNnRrSsTt"},
    {0x328, "\\fontencoding{T1}\\selectfont\\k", U"ĄąĘęĮįŲų", U"AaEeIiUu"},
});
constexpr char32_t first_mark_below = 0x323;

// Characters, and what each is set as, with spaces between.
struct Signs {
  std::string_view setting;
  std::u32string_view characters;
  std::string_view commands;
};

constexpr auto signs = std::to_array<Signs>({
    {"{{{}}}", U"ŁłØøßÆæŒœıƠơƯư&%#[]–—‘’“”…",
     R"(\L \l \O \o \ss \AE \ae \OE \oe \i O' o' U' u' \& \% \# [ ] -- --- ` ' `` '' \dots)"},
    {R"({{\fontencoding{{T1}}\selectfont{}}})", U"ĐđÐðÞþ«»„",
     R"(\DJ \dj \DH \dh \TH \th \guillemotleft \guillemotright \quotedblbase)"},
    {R"({{\ensuremath{{{}}}}})", U"αβγδεζηθικλμνξοπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
     R"(\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi )"
     R"(o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega )"
     R"(\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega)"},
    {R"({{\ensuremath{{{}}}}})", U"§†−±×·≤≥≠≅∞→←⇒′⁰¹²³⁴⁵⁶⁷⁸⁹⁺₀₁₂₃₄₅₆₇₈₉ₙ",
     R"(\mathsection \dagger - \pm \times \cdot \le \ge \ne \cong \infty \to \leftarrow )"
     R"(\Rightarrow ' ^0 ^1 ^2 ^3 ^4 ^5 ^6 ^7 ^8 ^9 ^+ _0 _1 _2 _3 _4 _5 _6 _7 _8 _9 _n)"},
});

const Accent* accent_with_mark(char32_t code) {
  const auto* found = std::ranges::find(accents, code, &Accent::mark);
  return found == accents.end() ? nullptr : found;
}

std::string accented(const Accent& accent, const std::string& base) {
  const bool loses_dot = accent.mark < first_mark_below && (base == "i" || base == "j");
  return fmt::format("{{{}{{{}{}}}}}", accent.command, loses_dot ? "\\" : "", base);
}

std::string prose_character(char32_t code) {
  for (const Accent& accent : accents) {
    const std::size_t place = accent.letters.find(code);
    if (place != accent.letters.npos) return accented(accent, prose_character(accent.bases[place]));
  }
  for (const Signs& group : signs) {
    const std::size_t place = group.characters.find(code);
    if (place == group.characters.npos) continue;
    return fmt::format(fmt::runtime(group.setting), split(group.commands, ' ')[place]);
  }
  if (code == U'\u00A0') return "~";
  if (code >= 128) {
    return fmt::format(R"({{\ttfamily\char60 U+{:04X}\char62}})", static_cast<unsigned>(code));
  }
  const char c = is_control(code) ? ' ' : static_cast<char>(code);
  const bool is_plain =
      std::isalnum(c) != 0 || std::string_view(" .,:;!?()/+=*'-").find(c) != std::string_view::npos;
  return is_plain ? std::string(1, c) : fmt::format(R"({{\ttfamily\char{}}})", int{c});
}

// Each character with up to two combining accents that follow it.
std::vector<std::string_view> letters_of(std::string_view text) {
  std::vector<std::string_view> letters;
  for (const std::string_view character : characters_of(text)) {
    const bool is_mark = accent_with_mark(first_character(character).code) != nullptr;
    if (is_mark && !letters.empty() && character_count(letters.back()) < 3) {
      letters.back() = {letters.back().data(), letters.back().size() + character.size()};
    } else {
      letters.push_back(character);
    }
  }
  return letters;
}

std::string prose_letter(std::string_view letter) {
  std::string text;
  for (const std::string_view character : characters_of(letter)) {
    const char32_t code = first_character(character).code;
    text = text.empty() ? prose_character(code) : accented(*accent_with_mark(code), text);
  }
  return text;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      escaped += is_control(c) ? ' ' : c;
    }
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (const std::string_view letter : letters_of(text)) {
    const char32_t code = first_character(letter).code;
    if (letter.size() == 1 && code < 128) {
      const char c = is_control(code) ? ' ' : letter[0];
      const bool is_plain = std::isalnum(c) != 0 || c == ' ' || c == '.' || c == ',' || c == ':';
      escaped += is_plain ? std::string(1, c) : fmt::format("{{\\char{}}}", int{c});
    } else {
      // The typewriter font has other signs in the places of ł, the dashes and some accents.
      escaped += fmt::format("{{\\rmfamily {}}}", prose_letter(letter));
    }
  }
  return escaped;
}

std::string latex_prose(std::string_view text) {
  std::string escaped;
  for (const std::string_view letter : letters_of(text)) {
    // Two hyphens or two apostrophes would merge.
    if ((letter == "-" || letter == "'") && escaped.ends_with(letter)) escaped += "{}";
    escaped += prose_letter(letter);
  }
  return escaped;
}

std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += is_control(c) ? ' ' : c;
  }
  return quoted + '"';
}

}  // namespace shadecat
