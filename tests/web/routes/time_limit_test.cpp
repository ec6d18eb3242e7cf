// Questions that outlast a request.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "ingest/worker.hpp"
#include "web/pages/filter_parameters.hpp"
#include "web/routes/site.hpp"

namespace shadecat::web {
namespace {

namespace fs = std::filesystem;

struct Sizes5And7 {
  fs::path path = fs::temp_directory_path() / ("shadecat-web-" + std::to_string(getpid()) + ".db");

  Sizes5And7() {
    run_tasks(path, {{5, Scope::shades, {}}, {7, Scope::shades, {}}}, Journal::rollback);
  }
  ~Sizes5And7() { fs::remove(path); }
};

const fs::path& catalogue_path() {
  static const Sizes5And7 made;
  return made.path;
}

bool contains(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

}  // namespace

TEST_CASE("a count that is stopped again and again ends where a calm one does") {
  for (const char* question : {"contains=a=>b", "avoids=in(a)=4&rules=A:a=>b=>c%0AB:a=>b"}) {
    CAPTURE(question);
    const Filter filter = read_filter(Parameters(question), {});
    Catalogue undisturbed(catalogue_path());
    const RunningCount calm = CountMemory().count(undisturbed, filter, {});
    REQUIRE(calm.so_far.is_final);
    CHECK(calm.so_far.matches == undisturbed.count(filter));

    CountMemory memory;
    RunningCount count;
    int requests = 0;
    for (; !count.so_far.is_final; ++requests) {
      REQUIRE(requests < 1000);
      Catalogue catalogue(catalogue_path());
      int polls = 0;
      count = memory.count(catalogue, filter, [&] { return ++polls > 40 + 5 * requests; });
      CHECK(count.so_far.examined <= count.so_far.candidates);
    }
    CHECK(requests > 2);
    CHECK(count.so_far.matches == calm.so_far.matches);
    if (!calm.sieve) continue;
    CHECK(count.sieve.value().overall().total == calm.sieve->overall().total);
    CHECK(count.sieve.value().overall().rules[1].strikes == calm.sieve->overall().rules[1].strikes);
  }
}

TEST_CASE("a count that ran out of time does not pass for final") {
  Site site(catalogue_path(), std::chrono::milliseconds(0));
  const std::string page = site.respond({"GET", "/shades?n=7&rules=A:a->b"}).body;
  CHECK(contains(page, "<h1>An unknown number of surviving shades of size 7</h1>"));
  CHECK(contains(page, R"(id="counting")"));
  CHECK(contains(page, R"(id="out-of-time")"));
  CHECK_FALSE(contains(page, "Complete."));

  const auto answer =
      nlohmann::json::parse(site.respond({"GET", "/api/shades?n=7&avoids=a->b"}).body);
  CHECK(answer["count"].is_null());
  CHECK(answer["counting"]["candidates"] == 361'357);
  CHECK_FALSE(answer["next"].is_null());
}

TEST_CASE("a rule that would take for ever on one quiver obeys the time limit") {
  // Every arrow leads upward, so there are countless long paths and no cycle.
  std::string arrows;
  for (int i = 1; i <= 64; ++i) {
    for (int j = i + 1; j <= 64; ++j) arrows += fmt::format("{} -> {}\n", i, j);
  }
  const std::string form = Parameters()
                               .with("q", arrows)
                               .with("rules", "cycle: a->b->c->d->e->f->g->h->i->j->k->l->a")
                               .url("");
  Site site(catalogue_path(), std::chrono::milliseconds(20));
  const Response response = site.respond({"POST", "/identify", form.substr(1)});
  CHECK(response.status == 503);
  CHECK(contains(response.body, "The rules ran out of time"));
}

}  // namespace shadecat::web
