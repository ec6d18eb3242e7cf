// Trees are drawn as Dynkin diagrams are: the longest path runs across, and the others branch off.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "draw/drawing.hpp"
#include "draw/layout.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

constexpr double grid_spacing = 56;

// A diagram unrolled from one vertex. The arrow that closes a cycle ends at a second copy.
struct Branch {
  int vertex = 0;
  const PictureArrow* arrow = nullptr;  // which joins it to its parent
  int height = 0;
  std::vector<Branch> children = {};  // the highest first
};

Branch unrolled(const Picture& picture, int vertex, std::set<int>& met,
                std::set<const PictureArrow*>& used) {
  Branch branch{vertex};
  if (!met.insert(vertex).second) return branch;
  for (const PictureArrow& arrow : picture.arrows) {
    if ((arrow.source != vertex && arrow.target != vertex) || !used.insert(&arrow).second) continue;
    Branch child = unrolled(picture, arrow.source + arrow.target - vertex, met, used);
    child.arrow = &arrow;
    branch.height = std::max(branch.height, child.height + 1);
    branch.children.push_back(std::move(child));
  }
  std::ranges::stable_sort(branch.children, std::greater(), &Branch::height);
  return branch;
}

// From an end of a longest path.
Branch unrolled(const Picture& picture) {
  Branch best;
  for (int root = 0; root < std::ssize(picture.vertices); ++root) {
    std::set<int> met;
    std::set<const PictureArrow*> used;
    Branch tree = unrolled(picture, root, met, used);
    if (tree.height > best.height) best = std::move(tree);
  }
  return best;
}

// The first child goes straight on, and two more turn aside if they do not branch themselves.
bool place_branch(const Branch& branch, const Point& at, const Point& step,
                  std::vector<Point>& places) {
  places[branch.vertex] = at;
  if (branch.children.size() > (step.y == 0 ? 3 : 1)) return false;
  const std::array steps{step, step.normal(), step.normal() * -1};
  for (std::size_t k = 0; k < branch.children.size(); ++k) {
    if (!place_branch(branch.children[k], at + steps[k], steps[k], places)) return false;
  }
  return true;
}

void write_branch(const Picture& picture, const Branch& branch, std::string margin,
                  std::vector<std::string>& lines) {
  const PictureVertex& vertex = picture.vertices[branch.vertex];
  const std::string label = vertex.label + (vertex.name.empty() ? "" : " (" + vertex.name + ")");
  margin.resize(character_count(lines.back()), ' ');
  for (const Branch& child : branch.children) {
    if (&child == &branch.children.front()) {
      lines.back() += label;
    } else {
      lines.push_back(margin + '|');
      lines.push_back(margin + '+');
    }
    const std::string shaft = child.arrow->label.empty() ? "--" : '-' + child.arrow->label + '-';
    lines.back() += child.arrow->source == branch.vertex ? fmt::format(" {}> ", shaft)
                                                         : fmt::format(" <{} ", shaft);
    write_branch(picture, child, margin + (&child == &branch.children.back() ? ' ' : '|'), lines);
  }
  if (branch.children.empty()) lines.back() += label;
}

}  // namespace

std::vector<Point> place_tree(const Picture& picture) {
  if (!picture.is_diagram || picture.arrows.size() + 1 != picture.vertices.size()) return {};
  std::vector<Point> places(picture.vertices.size());
  if (!place_branch(unrolled(picture), {}, {grid_spacing, 0}, places)) places.clear();
  return places;
}

std::vector<std::string> diagram_lines(const Picture& picture) {
  std::vector<std::string> lines(1);
  write_branch(picture, unrolled(picture), "", lines);
  return lines;
}

}  // namespace shadecat
