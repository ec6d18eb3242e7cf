// The life of builds: which one a task goes into, when it replaces another, and how the replaced
// one is deleted. Callers that change anything hold a write transaction.
#pragma once

#include "catalogue/file/writable_file.hpp"
#include "catalogue/tables/builds.hpp"

namespace shadecat {

// The build that already has the task's result, or null. A forced task is never done.
const Build* find_done(const std::vector<Build>& builds, const Task& task);

// The build in which the task's part can be resumed or begun; null if it needs a new one. Throws
// InputError if the catalogue has shards that do not go with the task.
const Build* find_resumable(const std::vector<Build>& builds, const Task& task,
                            const UnitPlan& plan);

// Such as "the 223 rows of 'ingest 6 --only essential'".
std::string describe_rows(const Build& build);

// A size has one set of rows, so a new one replaces the old. If a task that is not done would drop
// rows or labels, this warns where it is forced, and otherwise throws an InputError with advice.
void guard_stored_rows(const std::filesystem::path& path, const std::vector<Build>& builds,
                       const Task& task);

// Resumes or begins the task's part, and returns its build.
Build start_part(Database& database, const Task& task, const UnitPlan& plan);

void save_part(Database& database, const Build& build, const Part& part);

// Saves the part as finished, and lets its build take the place of those it replaces.
Build finish_part(Database& database, const Build& build, const Part& part);

// Deletes replaced builds and frees their space, in transactions of its own, unless told to stop.
void sweep(WritableFile& file);

}  // namespace shadecat
