// What the options of TikZ and tikz-cd do to a line.
#include "read/core/arrow_fields.hpp"
#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {
namespace {

// More than a refusal quotes.
constexpr std::size_t longest_kept = 400;

// Keys hold spaces, so these lists part them with commas.
bool is_key_in(std::string_view key, std::string_view keys) { return is_listed(key, keys, ','); }

constexpr std::string_view layout_keys =
    "bend left,bend right,bend angle,looseness,in looseness,out looseness,distance,min distance,"
    "max distance,in distance,out distance,relative,controls,curve,between,shift left,shift right,"
    "shorten,shorten <,shorten >,start anchor,end anchor,alias,rounded corners,"
    "sharp corners,line width,ultra thin,very thin,thin,semithick,thick,very thick,ultra thick,"
    "line cap,line join,cap,join,crossing over,crossing over clearance,background color,"
    "font,node font,math mode,auto,swap,',sloped,allow upside down,pos,"
    "midway,near start,near end,very near start,very near end,at start,at end,description,marking,"
    "above,below,left,right,above left,above right,below left,below right,anchor,labels,cells,"
    "inner sep,outer sep,inner xsep,inner ysep,minimum size,minimum width,minimum height,align,"
    "text height,text depth,text width,text centered,circle,rectangle,shape,node distance,on grid,"
    "label distance,baseline,transform shape,remember picture,overlay,use as bounding box,clip,"
    "local bounding box,on background layer,framed,radius,name,name path,row sep,column sep,sep,"
    "cramped,arrow style,ampersand replacement,nfold,even odd rule,mark size,edge quotes mid";

constexpr std::string_view moving_keys =
    "shift,xshift,yshift,scale,xscale,yscale,rotate,rotate around,scale around,x,y,z,xslant,yslant";

constexpr std::string_view odd_shafts =
    "double,double distance,squiggly,rightsquigarrow,leftsquigarrow,no body,"
    "Rightarrow,Leftarrow,Leftrightarrow,equal,equals,decorate,snake";

constexpr std::string_view odd_tips =
    "two heads,twoheadrightarrow,twoheadleftarrow,maps to,mapsto,maps from,mapsfrom,Mapsto,2tail,"
    "2tail reversed,multimap";

bool is_colour(std::string_view text) {
  const std::string name = lower_case(text.substr(0, text.find('!')));
  static const auto hues = words_of(
      "red green blue cyan magenta yellow black gray grey brown lime olive orange pink purple teal "
      "violet maroon navy");
  return all_of(name, is_letter) && any_of(hues, [&](auto hue) { return name.ends_with(hue); });
}

// "Stealth[length=2mm]", "latex'", "angle 90"
bool is_named_head(std::string_view tip) {
  const std::size_t options = tip.find('[');
  // A negative size turns it round, too.
  if (contains_any(rejoined(tip, ""), {"reversed", "scale=-", "length=-", "length'=-"}) ||
      (options != nowhere && tip.find(']') + 1 != tip.size()))
    return false;
  return is_key_in(trimmed(tip.substr(0, options)),
                   "to,To,latex,latex',Latex,LaTeX,stealth,stealth',Stealth,Triangle,triangle 45,"
                   "triangle 60,triangle 90,open triangle 45,open triangle 60,open triangle 90,"
                   "angle 45,angle 60,angle 90,Straight Barb,Classical TikZ Rightarrow,"
                   "Computer Modern Rightarrow,cm to,tikzcd to");
}

// "->", "<->", "-{Stealth[scale=2]}", "right hook->"
bool apply_tips(Stroke& stroke, std::string_view tips) {
  const auto ends = split_outside_braces(tips, '-');
  if (ends.size() != 2) return false;
  const auto is_head = [](std::string_view tip, char sign) {
    return is_named_head(tip) ||
           (tip.starts_with(sign) && is_named_head("to" + std::string(tip.substr(1))));
  };
  const std::string_view start = without_braces(ends[0]);
  const std::string_view end = without_braces(ends[1]);
  stroke.points_back = is_head(start, '<');
  stroke.points_forward = is_head(end, '>');
  const bool is_plain =
      (stroke.points_back || start.empty() || is_key_in(start, ">,right hook,left hook")) &&
      (stroke.points_forward || end.empty());
  stroke.odd_tip = is_plain ? "" : tips.substr(0, longest_kept);
  return true;
}

// Of "at position .5 with {\arrow{>}}": 1 if it points forward, −1 if back, 0 for any other mark.
int middle_head_of(std::string_view mark) {
  constexpr std::string_view with = " with";
  const std::size_t at = mark.find(with);
  if (at == nowhere || !contains(mark.substr(0, at), "at position")) return 0;
  Scanner in({without_braces(mark.substr(at + with.size()))});
  int direction = in.skip("\\arrow") ? 1 : in.skip("\\arrowreversed") ? -1 : 0;
  for (const std::string_view option :
       split_outside_braces(in.try_enclosed('[', ']').value_or(Piece{}).text, ',')) {
    const auto parts = split_outside_braces(option, '=');
    const bool is_scale =
        is_listed(parts[0], "scale xscale") && thousandths(parts.back()).value_or(0) != 0;
    if (is_scale ? thousandths(parts.back()) < 0
                 : is_listed(rejoined(option, ""), "rotate=180 rotate=-180")) {
      direction = -direction;
    } else if (!is_scale && !option.empty() && !is_key_in(parts[0], layout_keys) &&
               !(is_colour(parts.back()) && !is_white(parts.back())) && !is_small_shift(option) &&
               !(parts[0] == ">" && is_named_head(without_braces(parts.back())))) {
      return 0;
    }
  }
  const auto tip = in.try_enclosed('{', '}');
  in.skip(";");
  if (!tip || !in.at_end()) return 0;
  const std::string_view head = without_braces(tip->text);
  return head == "<" ? -direction : head == ">" || is_named_head(head) ? direction : 0;
}

// The words of tikz-cd, which set one end or both.
bool apply_named_tips(Stroke& stroke, std::string_view key) {
  if (is_key_in(key, "dashrightarrow,dashleftarrow"))
    stroke.dashes = std::exchange(key, key.substr(4));
  if (is_key_in(key, "rightarrow,hookrightarrow,rightarrowtail,rightharpoonup,rightharpoondown"))
    return apply_tips(stroke, "->");
  if (is_key_in(key, "leftarrow,hookleftarrow,leftarrowtail,leftharpoonup,leftharpoondown"))
    return apply_tips(stroke, "<-");
  if (key == "leftrightarrow") return apply_tips(stroke, "<->");
  if (key == "dash") return apply_tips(stroke, "-");
  if (is_key_in(key, "no head,to head,harpoon,harpoon'")) {
    stroke.points_forward = key != "no head";
  } else if (is_key_in(key, "tail reversed,no tail,tail,hook,hook'")) {
    stroke.points_back = key == "tail reversed";
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool Pen::apply_colour(const std::string& key, const std::string& value) {
  if (value.empty() && key != "draw" && key != "fill")
    return (is_colour(key) || is_white(key)) && apply_colour("color", key);
  if (!is_listed(key, "draw fill text color")) return false;
  if (key == "draw") stroke.is_visible = value != "none";
  if (key == "fill") is_filled = value != "none";
  if (value.empty() || value == "none") return true;
  const bool white = is_white(value);
  if (key == "color" || key == "text") has_white_text = white;
  if (key == "color" || key == "fill") has_white_fill = white;
  if ((key == "color" || key == "draw") && (white || stroke.odd_shaft == "white"))
    stroke.odd_shaft = white ? "white" : "";
  return true;
}

void Pen::apply_decoration(std::string_view decoration) {
  for (const std::string_view part : split_outside_braces(decoration, ',')) {
    if (is_listed(rejoined(part, ""), "markings name=markings") || part.empty()) continue;
    // Marks add up, and two heads may mean two arrows.
    const bool is_first_mark = ++marks == 1 && split(part, '=')[0].starts_with("mark");
    middle_head =
        is_first_mark ? middle_head_of(without_braces(part.substr(part.find('=') + 1))) : 0;
  }
}

void Pen::apply(const TikzOption& option) {
  const std::string& key = option.key;
  const std::string& value = option.value;
  has_white_text |= key.ends_with("font") && contains(value, "{white}");
  if (key == label_key) return labels.push_back(value);
  if (is_key_in(key, layout_keys)) return;
  if (key == "decoration") return apply_decoration(value);
  if (option.is_postaction) {
    is_decorated |= key == "decorate";
    const bool is_colour_only =
        Pen().apply_colour(key, value) && !is_white(value.empty() ? key : value);
    if (key != "decorate" && !(is_colour_only && (key != "draw" || stroke.is_visible)) &&
        !(key == ">" && is_named_head(value))) {
      unknown_option = "postaction=" + key.substr(0, longest_kept);
    }
    return;
  }
  if (value.empty() && (apply_named_tips(stroke, key) || apply_tips(stroke, key))) return;
  if (key == "arrows" && apply_tips(stroke, value)) return;
  if ((key == ">" && is_named_head(value)) || apply_colour(key, value)) return;
  if (key == "transform canvas" && all_of(split_outside_braces(value, ','), is_small_shift)) return;
  if (key == "phantom") {
    stroke.is_visible = false;
  } else if (key.ends_with("opacity")) {
    const bool is_clear = thousandths(value) == 0;
    if (key == "opacity" || key == "draw opacity") is_transparent = is_clear;
    if (key != "draw opacity" && is_clear) has_white_text = true;
    if (key == "fill opacity" && is_clear) has_white_fill = true;
  } else if (key == "solid") {
    stroke.dashes.clear();
  } else if (key.ends_with("dotted") || key.ends_with("dashed") || contains(key, "dash ")) {
    stroke.dashes = key.substr(0, longest_kept);
  } else if (is_key_in(key, odd_shafts)) {
    stroke.odd_shaft = key;
  } else if (is_key_in(key, odd_tips)) {
    stroke.odd_tip = key;
  } else if (is_key_in(key, "loop,loop above,loop below,loop left,loop right")) {
    is_loop = true;
  } else if (key == "in" || key == "out") {
    is_bent = true;
  } else if (is_key_in(key, moving_keys)) {
    moves_coordinates = true;
    is_transparent |= key == "scale" && thousandths(value) == 0;
  } else if (unknown_option.empty()) {
    unknown_option = key.empty() ? "=" : key.substr(0, longest_kept);
  }
}

Stroke Pen::stroke_at(int line) const {
  if (!unknown_option.empty())
    refuse(Piece{unknown_option, line},
           "the option {} is not known; remove it, or give its definition too");
  Stroke drawn = stroke;
  drawn.is_visible &= !is_transparent;
  if (is_decorated) {
    // Beside a head at an end, it may mean a second arrow.
    if (middle_head == 0 || drawn.points_forward || drawn.points_back) drawn.odd_tip = "decorate";
    drawn.points_forward = middle_head > 0;
    drawn.points_back = middle_head < 0;
  }
  // A white line without a head only clears the way for another.
  if (drawn.odd_shaft == "white" && !drawn.points_forward && !drawn.points_back)
    drawn.is_visible = false;
  return drawn;
}

}  // namespace shadecat::reading::tex
