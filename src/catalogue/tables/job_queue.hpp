// The table of jobs. Callers that change it hold a write transaction.
#pragma once

#include <vector>

#include "catalogue/model/status.hpp"

namespace shadecat {

class Database;

// Oldest first.
std::vector<Job> read_jobs(Database& database);

// The oldest job that is queued, or was running when its worker died.
std::optional<Job> next_job(Database& database);

// Returns the new job, or the open one that already has this task.
Job enqueue(Database& database, const Task& task);

// Throws InputError if there is no such job or it has ended.
Job cancel_job(Database& database, std::int64_t id);

// Writes the job's state, progress and message. False, and no change, if it has been cancelled.
bool update_job(Database& database, const Job& job);

// For a worker that has just taken the lock.
void requeue_abandoned_jobs(Database& database);

}  // namespace shadecat
