#include "web/routes/site.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "identify/labels.hpp"
#include "math/key.hpp"
#include "report/json.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/pages/layout.hpp"
#include "web/routes/visit.hpp"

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

std::string_view status_title(int status) {
  if (status == 404) return "Not found";
  if (status == 409) return "The result is incomplete";
  if (status == 503) return "Not available just now";
  return status < 500 ? "This request cannot be answered" : "Something went wrong";
}

Page error_page(const Links& links, int status, std::string_view message) {
  const std::string title(status_title(status));
  return {
      title, "",
      html(R"(<h1>{}</h1>
<p class="notice error">{}</p>
<p><a href="{}">See what the catalogue holds</a>, <a href="{}">browse the shades</a>, or
<a href="{}">identify a key or a matrix</a>, stored or not.</p>)",
           title, as_sentence(message), links.home(), links.to("/shades"), links.to("/identify"))};
}

Response html_response(const Links& links, const Page& page, int status) {
  return {status, "text/html; charset=utf-8", document(links, page)};
}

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
  const Links links(request.target);
  Response response =
      request.target.starts_with("/api/")
          ? Response{error.status, "application/json", json_text({{"error", error.what()}}) + '\n'}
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
                        std::move(parameters), Links(target), db_, std::chrono::steady_clock::now(),
                        search_time_, downloads_, counts_});
}

StopTest Visit::stop_after(std::chrono::milliseconds time) const {
  return [is_abandoned = request.is_abandoned, deadline = start + time] {
    return std::chrono::steady_clock::now() >= deadline || is_abandoned();
  };
}

std::unique_ptr<Catalogue> Visit::open() const {
  std::unique_ptr<Catalogue> catalogue;
  try {
    catalogue = std::make_unique<Catalogue>(db);
  } catch (const InputError& error) {
    // The file was there when the server started, and its loss is not the client's mistake.
    throw HttpError(503, error.what());
  }
  catalogue->interrupt_when(stop_test());
  return catalogue;
}

PatternContext Visit::pattern_context(bool is_gabriel) const {
  const auto key = [this](const Label& label) {
    return key_of(label, [catalogue = std::shared_ptr(open())] { return catalogue.get(); });
  };
  return label_context("", key, is_gabriel);
}

Filter Visit::filter(const std::vector<std::string_view>& others) const {
  return read_filter(parameters, others,
                     pattern_context(read_flag(parameters, "gabriel").value_or(false)));
}

Entry Visit::named_entry(const Catalogue& catalogue) const {
  try {
    return catalogue.look_up(name);
  } catch (const InputError& error) {
    throw HttpError(404, error.what());
  } catch (const IncompleteError& error) {
    throw HttpError(404, error.what());
  }
}

std::optional<Explanation> Visit::explained(const std::variant<BigMatrix, Entry>& quiver) const {
  try {
    Explanation explanation = std::visit(
        [&](const auto& given) { return explain(given, {.should_stop = stop_test()}); }, quiver);
    const auto catalogue = open();
    add_labels(explanation, [&](const std::string& key) {
      return label_of(key, [&] { return catalogue.get(); });
    });
    return explanation;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

Response Visit::show(const Page& page, int status) const {
  return html_response(links, page, status);
}

std::string as_sentence(std::string_view message) {
  std::string sentence(message);
  if (sentence.empty()) return sentence;
  // A first word such as "n3-aea" or "max-degree" is a name, and keeps its case.
  const std::string_view word = message.substr(0, message.find(' '));
  if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos) {
    sentence[0] = static_cast<char>(std::toupper(sentence[0]));
  }
  return sentence.ends_with('.') || sentence.ends_with('?') ? sentence : sentence + '.';
}

}  // namespace shadecat::web
