// The one process that works on a catalogue: now, for `ingest` and `census`, or as the daemon.
#pragma once

#include <filesystem>
#include <vector>

#include "catalogue/model/status.hpp"

namespace shadecat {

enum class Journal {
  write_ahead,  // readers and the worker never wait for each other
  rollback,     // safe on NFS
};

// Does the tasks in turn. What cannot fit the disk is refused before the catalogue is even created.
void run_tasks(const std::filesystem::path& path, const std::vector<Task>& tasks, Journal journal);

// Works off the queue and waits for more, until a signal. `threads` is for jobs that name none; 0
// takes all that are available.
void run_daemon(const std::filesystem::path& path, int threads);

// Queues a job for each task, beside any worker. Work that is out of reach, or would drop rows
// unasked, is refused here, where the user sees it, and nothing is queued.
std::vector<Job> queue_tasks(const std::filesystem::path& path, const std::vector<Task>& tasks);

}  // namespace shadecat
