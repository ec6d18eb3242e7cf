#include "draw/picture.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "draw/drawing.hpp"
#include "draw/layout.hpp"
#include "math/key.hpp"
#include "structure/cross_check.hpp"

namespace shadecat {
namespace {

bool holds(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST_CASE("a triangulation quiver shows every arrow, and no label hides a vertex or a label") {
  for (int n = 1; n <= 7; ++n) {
    for (const Triangulation& quiver : all_triangulations(n)) {
      const Layout layout = lay_out(picture_of(quiver));
      REQUIRE(layout.strokes.size() == 2 * n);
      REQUIRE(layout.captions.size() == 2 * n);
      double room = 1000;
      for (const Caption& caption : layout.captions) {
        const Point& at = caption.centre;
        room = std::min({room, at.x, at.y, layout.extent.x - at.x, layout.extent.y - at.y});
        for (const Point& vertex : layout.vertices) {
          room = std::min(room, (at - vertex).length() - vertex_radius);
        }
        for (const Caption& other : layout.captions) {
          if (&other != &caption) room = std::min(room, (at - other.centre).length() / 2);
        }
      }
      CHECK(room > 5);
    }
  }
}

TEST_CASE("the arrows of a 2-cycle lie apart") {
  const Layout layout = lay_out({{{"1"}, {"2"}}, {{0, 1}, {1, 0}}});
  CHECK((layout.strokes[0].tip - layout.strokes[1].tail).length() == doctest::Approx(8));
}

TEST_CASE("each block has a colour, and arrows that cancel are dashed") {
  const Picture picture = picture_of(3, {{BlockType::i, {0, 2}}, {BlockType::ii, {0, 1, 2}}});
  std::vector<std::pair<int, bool>> looks;
  for (const PictureArrow& arrow : picture.arrows) {
    looks.emplace_back(arrow.ink.colour, arrow.is_dashed);
  }
  CHECK(looks == std::vector<std::pair<int, bool>>{{0, true}, {1, false}, {1, false}, {1, true}});
  const std::string svg = quiver_svg(picture, "");
  CHECK(holds(svg, R"(<g class="colour-1" color="#D55E00">)"));
  CHECK_FALSE(holds(svg, " style="));
  CHECK(holds(quiver_tikz(picture), "color={rgb,255:red,213;green,94;blue,0}"));
}

TEST_CASE("a match stands out, with both arrows of a double one") {
  const Picture picture = with_match(picture_of(decode_key("n3-adb")), {0, 1}, {{1, 0}});
  for (const PictureArrow& arrow : picture.arrows) {
    CHECK(arrow.ink.kind == (arrow.source == 1 ? Ink::Kind::match : Ink::Kind::faint));
  }
  CHECK(picture.vertices[1].ink.kind == Ink::Kind::match);
  CHECK(picture.vertices[2].ink.kind == Ink::Kind::faint);
}

TEST_CASE("names stay text, and long ones are cut between characters") {
  const Picture picture = with_names(picture_of(Matrix(2)), {"<b>\\x%", "ααααααααααα"});
  CHECK(holds(quiver_svg(picture, ""), ">&lt;b&gt;\\x%</text>"));
  CHECK(holds(quiver_svg(picture, ""), ">ααααααααα…</text>"));
  CHECK(holds(quiver_tikz(picture), R"({{\char60}b{\char62}{\char92}x{\char37}};)"));
  CHECK(latex_text("ω\néЖ") == R"({\rmfamily {\ensuremath{\omega}}} {\rmfamily {\'{e}}})"
                               R"({\rmfamily {\ttfamily\char60 U+0416\char62}})");
  CHECK(latex_prose("Białkowski–Šť í i\u0301 --x_") ==
        R"(Bia{\l}kowski{--}{\v{S}}{\v{t}} {\'{\i}} {\'{\i}} -{}-x{\ttfamily\char95})");
}

}  // namespace
}  // namespace shadecat
