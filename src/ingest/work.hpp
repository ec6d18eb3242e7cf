// One task, planned: a census, a listing with labels, or a search for a subset or for candidates.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "catalogue/file/writable_file.hpp"
#include "catalogue/tables/builds.hpp"

namespace shadecat {

class Work {
 public:
  virtual ~Work() = default;

  // Starts from what is committed, and leaves the job done.
  virtual void run(WritableFile& file, Job& job, int threads) const = 0;
};

// What there is, when a task is planned.
struct Site {
  std::vector<Build> builds;
  std::int64_t room = 0;  // bytes
};

// Each throws, with its estimate, if the work that is left is out of reach or cannot fit.
std::unique_ptr<Work> plan_census(const Task& task);
std::unique_ptr<Work> plan_listing(const Task& task, const Site& site);
std::unique_ptr<Work> plan_search(const Task& task, const Site& site);

// The part of that which holds on any disk, for a task that is only queued.
void require_feasible_search(const Task& task);

}  // namespace shadecat
