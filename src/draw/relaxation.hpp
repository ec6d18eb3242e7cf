// A ring suits a graph that is knit throughout. One that hangs together at single vertices, as most
// Gabriel quivers do, reads better spread out, with distances near those in the graph.
#pragma once

#include <vector>

#include "draw/seating.hpp"

namespace shadecat {

// The points moved in that way, within the unit circle. They stay as they are unless the graph is
// connected, has a cut vertex, and ends with no crossing and no edge near a third vertex.
std::vector<Point> relaxed(const std::vector<Point>& points, const std::vector<Edge>& edges);

}  // namespace shadecat
