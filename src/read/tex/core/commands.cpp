// What is known of LaTeX's commands outside pictures: which only lay out, and which print a sign.
#include <map>

#include "read/core/arrow_fields.hpp"
#include "read/tex/core/plain_text.hpp"

namespace shadecat::reading::tex {
namespace {

struct LayoutCommands {
  Layout layout;
  int hidden_arguments;  // -1 for a bare length
  std::string_view names;
};

constexpr auto layout_commands = std::to_array<LayoutCommands>({
    {Layout::nothing, 0,
     "mathbf mathrm mathit mathsf mathtt mathbb mathcal mathfrak mathscr mathnormal mathds bm pmb "
     "boldsymbol bf rm it sf tt cal text textbf textit textrm textsf texttt textup emph textnormal "
     "txt bfseries itshape sffamily ttfamily normalfont boldmath mbox hbox vbox vtop vcenter fbox "
     "boxed ensuremath smash llap rlap clap mathllap mathrlap mathclap mathop mathrel mathbin "
     "mathord limits nolimits displaystyle textstyle scriptstyle scriptscriptstyle tiny scriptsize "
     "footnotesize small normalsize large Large LARGE huge Huge strut mathstrut relax protect "
     "nonumber notag centering centerline noindent raggedright hline hdashline vline toprule "
     "midrule bottomrule num circled textcircled operatorname ignorespaces allowbreak nobreak "
     "framebox ovalbox UseComputerModernTips UseTips CompileMatrices / @ !"},
    {Layout::nothing, 1,
     "color textcolor cellcolor rowcolor colorbox cline cmidrule noalign label tag raisebox "
     "scalebox rotatebox adjustbox parbox vphantom vspace xymatrixcolsep xymatrixrowsep "
     "documentclass usepackage usetikzlibrary pagestyle thispagestyle"},
    {Layout::nothing, 2, "resizebox setlength addtolength setcounter SelectTips fontsize"},
    {Layout::nothing, -1, "raise lower arraycolsep tabcolsep"},
    {Layout::space, 0, ", ; : > thinspace enspace space negthinspace"},
    {Layout::space, 1, "phantom hphantom"},
    {Layout::space, -1, "kern mkern"},
    {Layout::gap, 0,
     "quad qquad hfill hfil par newline smallskip medskip bigskip newpage maketitle"},
    {Layout::gap, 1, "hspace mspace"},
    {Layout::gap, -1, "hskip mskip vskip"},
});

const LayoutCommands* layout_of(std::string_view token) {
  static const auto by_name = [] {
    std::map<std::string_view, const LayoutCommands*> table;
    for (const LayoutCommands& row : layout_commands) {
      for (const std::string_view name : words_of(row.names)) table[name] = &row;
    }
    return table;
  }();
  const auto found = skip_prefix(token, "\\") ? by_name.find(token) : by_name.end();
  return found == by_name.end() ? nullptr : found->second;
}

}  // namespace

std::optional<std::string_view> sign_of(std::string_view command) {
  static const auto by_name = [] {
    std::map<std::string_view, std::string_view> table;
    const auto pairs = words_of(
        "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ "
        "iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ "
        "varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ "
        "Psi Ψ Omega Ω ell ℓ infty ∞ prime ' colon : coloneqq = coloneq = _ _ { { } } lbrace { "
        "rbrace } lbrack [ rbrack ] minus - textminus - shortminus - unaryminus - "
        "varsigma ς varpi ϖ varkappa ϰ Upsilon Υ partial ∂ nabla ∇ emptyset ∅ varnothing ∅ "
        "oplus ⊕ bigoplus ⊕ ominus ⊖ boxtimes ⊠ cap ∩ cup ∪ sqcup ⊔ amalg ⊔ wedge ∧ bigwedge ∧ "
        "vee ∨ setminus ∖ pm ± mp ∓ cong ≅ simeq ≃ sim ∼ langle ⟨ rangle ⟩ dagger † sharp ♯ "
        "flat ♭ perp ⊥ bot ⊥ top ⊤ vert | lvert | rvert | mid | | ‖ Vert ‖ # ♯ atop ; over / "
        "ker ker dim dim hom hom det det deg deg max max min min gcd gcd sum ∑ sqrt √ "
        "imath ı jmath ȷ hbar ℏ aleph ℵ wp ℘ natural ♮ ltimes ⋉ rtimes ⋊ boxplus ⊞ prod ∏ coprod ∐ "
        "bigotimes ⊗ subset ⊂ subseteq ⊆ leq ≤ le ≤ geq ≥ ge ≥ backslash ∖ lfloor ⌊ rfloor ⌋ "
        "varinjlim lim varprojlim lim rad rad soc soc in ∈ equiv ≡ Bbbk k lceil ⌈ rceil ⌉ choose ; "
        "log log exp exp lim lim sin sin cos cos smallsetminus ∖ "
        "bullet • textbullet • circ ∘ bigcirc ○ cdot · centerdot · ast * star ⋆ bigstar ★ "
        "square □ Box □ blacksquare ■ diamond ◇ lozenge ◇ odot ⊙ otimes ⊗ times × "
        "cdots ... ldots ... dots ... vdots ... ddots ... iddots ... udots ... adots ... dotsb ... "
        "dotsc ... dotso ... dotsm ... hdots ... dotfill ... textellipsis ... "
        "to -> rightarrow -> longrightarrow -> xrightarrow -> xlongrightarrow -> xto -> "
        "textrightarrow -> gets <- leftarrow <- longleftarrow <- xleftarrow <- xlongleftarrow <- "
        "leftrightarrow <-> longleftrightarrow <-> xleftrightarrow <-> rightleftarrows <-> "
        "leftrightarrows <-> xrightleftarrows <-> xleftrightarrows <-> rightleftharpoons <-> "
        "leftrightharpoons <-> xrightleftharpoons <-> xleftrightharpoons <-> "
        "rightrightarrows ⇉ xrightrightarrows ⇉ leftleftarrows ⇇ xleftleftarrows ⇇ "
        "rightthreearrows ⇶");
    for (std::size_t k = 0; k + 1 < pairs.size(); k += 2) table[pairs[k]] = pairs[k + 1];
    return table;
  }();
  const auto found = skip_prefix(command, "\\") ? by_name.find(command) : by_name.end();
  return found == by_name.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Layout> take_layout(Scanner& scanner) {
  Scanner ahead = scanner;
  const std::string_view token = ahead.take_token();
  const bool is_blank =
      token == "~" || (token.size() == 2 && token[0] == '\\' && is_space(token[1]));
  const LayoutCommands* found = layout_of(is_blank ? "\\space" : token);
  if (found == nullptr) return std::nullopt;
  const LayoutCommands& command = *found;
  if (command.hidden_arguments < 0) ahead.skip("=");
  if (command.hidden_arguments < 0 && !ahead.skip_length()) return std::nullopt;
  if (command.hidden_arguments > 0) {
    ahead.skip("*");
    ahead.try_enclosed('[', ']');
  }
  for (int k = 0; k < command.hidden_arguments; ++k) {
    if (ahead.try_enclosed('{', '}')) continue;
    if (ahead.at_end() || contains("{}", ahead.take_token())) return std::nullopt;
  }
  scanner = ahead;
  return command.layout;
}

bool take_white(Scanner& scanner, std::string_view command) {
  Scanner ahead = scanner;
  if (!ahead.skip(command)) return false;
  ahead.try_enclosed('[', ']');
  const auto colour = ahead.try_enclosed('{', '}');
  if (!colour || !is_white(colour->text)) return false;
  scanner = ahead;
  return true;
}

std::string_view accent_of(std::string_view command) {
  if (is_listed(command, R"(\bar \overline)")) return "\u0304";
  if (is_listed(command, R"(\tilde \widetilde)")) return "\u0303";
  if (is_listed(command, R"(\hat \widehat)")) return "\u0302";
  if (is_listed(command, R"(\check \breve)")) return "\u030C";
  if (is_listed(command, R"(\dot \ddot \mathring)")) return "\u0307";
  if (is_listed(command, R"(\vec \overrightarrow)")) return "\u20D7";
  return is_listed(command, R"(\underline \underbar)") ? "\u0332" : "";
}

void check_no_mutation(Piece source, const MatrixInput& quiver) {
  const std::string_view text = source.text;
  // Arrows are called μ too, but then others have such names, and none the star of a mutated one.
  const bool are_names = contains_any(text, {"\\alpha", "\\beta", "\\gamma", "\\lambda", "\\nu"}) &&
                         !contains_any(text, {"^*", "^{*", "\\ast"});
  const std::size_t steps = are_names ? 0 : replaced(text, "\\mu_", "\\mu_ ").size() - text.size();
  if ((steps > 0 || contains(text, "{mutat") || quiver.arrow_names == std::set<std::string>{"μ"}) &&
      quiver.arrows.size() > 2 * std::max<std::size_t>(steps, 1))
    refuse(source.line, "an arrow may be a mutation, which leads to a second quiver; give one");
}

bool is_arrow_sign(std::string_view text) { return is_listed(text, "-> <- <-> ⇉ ⇇ ⇶"); }

}  // namespace shadecat::reading::tex
