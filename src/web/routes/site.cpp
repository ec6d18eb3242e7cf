#include "web/routes/site.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <array>
#include <map>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/pages/assets.hpp"
#include "web/pages/layout.hpp"
#include "web/routes/routes.hpp"

namespace shadecat::web {
namespace {

struct Route {
  std::string_view path;  // a closing * stands for a name
  Response (*handle)(const Visit&);
  bool takes_posts = false;

  bool is_named() const { return path.ends_with('*'); }
  bool matches(std::string_view asked) const {
    return is_named() ? asked.starts_with(path.substr(0, path.size() - 1)) : asked == path;
  }
};

Response asset(const Visit& visit) {
  static const std::map<std::string_view, std::string> media_types{
      {".css", "text/css; charset=utf-8"},
      {".js", "text/javascript; charset=utf-8"},
      {".svg", "image/svg+xml"}};
  const EmbeddedFile* file = find_asset(visit.name);
  if (file == nullptr) throw HttpError(404, "there is no file " + quoted_excerpt(visit.name));
  Response response{200, media_types.at(file->name.substr(file->name.rfind('.'))),
                    std::string(file->content)};
  if (visit.parameters.value("v") == fingerprint(*file)) {
    response.headers["Cache-Control"] = "max-age=31536000, immutable";
  }
  return response;
}

Response icon(const Visit& visit) { return redirect(visit.links.to("/assets/icon.svg")); }

constexpr auto routes = std::to_array<Route>({
    {"/", show_front},
    {"/shades", show_gallery},
    {"/quivers", show_gallery},
    {"/random", random_pick},
    {"/shade/*", show_entry},
    {"/quiver/*", show_entry},
    {"/identify", show_identify, true},
    {"/download", download_list},
    {"/download/*", download_shade},
    {"/api/stats", api_stats},
    {"/api/shades", api_list},
    {"/api/shades/*", api_shade},
    {"/api/quivers", api_list},
    {"/api/quivers/*", api_shade},
    {"/assets/*", asset},
    {"/favicon.ico", icon},
});

}  // namespace

Site::Site(std::filesystem::path db, std::chrono::milliseconds search_time)
    : db_(std::move(db)), search_time_(search_time) {
  const Catalogue check(db_);
}

Response Site::respond(const Request& request) {
  try {
    return route(request);
  } catch (const HttpError& error) {
    return refuse(request, error);
  } catch (const InputError& error) {
    return refuse(request, {400, error.what()});
  } catch (const IncompleteError& error) {
    return refuse(request, {409, error.what()});
  } catch (const Interrupted&) {
    return refuse(request, {503, "the search ran out of time; narrow the filter, or try again"});
  } catch (const std::exception& error) {
    spdlog::error("{} failed: {}", quoted_excerpt(request.target), error.what());
    return refuse(request, {500, error.what()});
  }
}

Response Site::refuse(const Request& request, const HttpError& error) {
  const ServedLinks links(request.target);
  Response response =
      request.target.starts_with("/api/")
          ? api_error(error)
          : html_response(links, error_page(links, error.status, error.what()), error.status);
  if (error.status == 503) response.headers["Retry-After"] = "5";
  return response;
}

Response Site::route(const Request& request) {
  const std::string_view target = request.target;
  const std::size_t mark = std::min(target.find('?'), target.size());
  const std::string path = percent_decode(target.substr(0, mark));
  const auto* const found = std::find_if(routes.begin(), routes.end(),
                                         [&](const Route& route) { return route.matches(path); });
  if (found == routes.end()) throw HttpError(404, "there is no page " + quoted_excerpt(path));
  const bool is_post = request.method == "POST" && found->takes_posts;
  if (request.method != "GET" && !is_post) {
    const std::string allowed = found->takes_posts ? "GET, HEAD, POST" : "GET, HEAD";
    Response response = refuse(request, {405, "this address takes only " + allowed});
    response.headers["Allow"] = allowed;
    return response;
  }
  const std::string query(target.substr(std::min(mark + 1, target.size())));
  Parameters parameters(is_post ? query + '&' + request.body : query);
  if (found->path.ends_with("/quivers") && !parameters.value("gabriel"))
    parameters = parameters.with("gabriel", "1");
  return found->handle({request, found->is_named() ? path.substr(found->path.size() - 1) : "",
                        std::move(parameters), ServedLinks(target), db_,
                        std::chrono::steady_clock::now(), search_time_, downloads_, counts_});
}

}  // namespace shadecat::web
