// Trees are drawn as Dynkin diagrams are: the longest path runs across, and the others branch off.
#pragma once

#include <vector>

#include "draw/layout.hpp"

namespace shadecat {

// Empty unless the picture is a diagram and a tree that can be laid on a grid in that way.
std::vector<Point> place_tree(const Picture& picture);

}  // namespace shadecat
