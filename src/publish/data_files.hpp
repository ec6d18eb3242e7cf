// The files of a site that are not pages: the data, its certificates and the scripts that check
// them.
#pragma once

#include <vector>

#include "web/published/published_site.hpp"

namespace shadecat {

// What the rules go through: the filter without its rules and its limit.
Filter before_rules(Filter filter);

// The publication must outlive the result.
std::vector<web::SiteFile> plan_data_files(const web::Publication& publication);

}  // namespace shadecat
