// The web pages and the JSON API of one catalogue file. docs/web.md lists the routes.
#pragma once

#include <atomic>
#include <chrono>
#include <filesystem>

#include "web/http/http.hpp"
#include "web/routes/paging.hpp"

namespace shadecat::web {

class Site {
 public:
  // Throws InputError if the file is not a catalogue. `search_time` bounds a request's queries.
  explicit Site(std::filesystem::path db,
                std::chrono::milliseconds search_time = std::chrono::seconds(3));

  // Thread-safe. Every failure becomes a response. A streamed response must not outlive the site.
  Response respond(const Request& request);

  // JSON under /api/, a page elsewhere.
  static Response refuse(const Request& request, const HttpError& error);

 private:
  Response route(const Request& request);

  std::filesystem::path db_;
  std::chrono::milliseconds search_time_;
  std::atomic<int> downloads_ = 0;
  CountMemory counts_;
};

}  // namespace shadecat::web
