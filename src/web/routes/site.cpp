#include "web/routes/site.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <cctype>

#include "identify/labels.hpp"
#include "report/json.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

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
  const EmbeddedFile* file = find_asset(visit.name);
  if (file == nullptr) throw HttpError(404, "there is no file " + quoted_excerpt(visit.name));
  const char* type = file->name.ends_with(".css")  ? "text/css; charset=utf-8"
                     : file->name.ends_with(".js") ? "text/javascript; charset=utf-8"
                                                   : "image/svg+xml";
  Response response{200, type, std::string(file->content)};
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

constexpr const char* html_type = "text/html; charset=utf-8";

Response error_page(const Links& links, const HttpError& error) {
  const char* title = error.status == 404   ? "Not found"
                      : error.status == 409 ? "The result is incomplete"
                      : error.status == 503 ? "Not available just now"
                      : error.status < 500  ? "This request cannot be answered"
                                            : "Something went wrong";
  const Html content = html(R"(<h1>{}</h1>
<p class="notice error">{}</p>
<p><a href="{}">See what the catalogue holds</a>, <a href="{}">browse the shades</a>, or
<a href="{}">identify a key or a matrix</a>, stored or not.</p>)",
                            title, as_sentence(error.what()), links.home(), links.to("/shades"),
                            links.to("/identify"));
  return {error.status, html_type, document(links, {title, "", content})};
}

Response route(Site& site, const Request& request) {
  const std::string_view target = request.target;
  const std::size_t mark = std::min(target.find('?'), target.size());
  const std::string path = percent_decode(target.substr(0, mark));
  const auto* found =
      std::ranges::find_if(routes, [&](auto& known) { return known.matches(path); });
  if (found == routes.end()) throw HttpError(404, "there is no page " + quoted_excerpt(path));
  const bool is_post = request.method == "POST" && found->takes_posts;
  if (request.method != "GET" && !is_post) {
    const std::string allowed = found->takes_posts ? "GET, HEAD, POST" : "GET, HEAD";
    Response response = Site::refuse(request, {405, "this address takes only " + allowed});
    response.headers["Allow"] = allowed;
    return response;
  }
  const std::string query(target.substr(std::min(mark + 1, target.size())));
  Parameters parameters(is_post ? query + '&' + request.body : query);
  if (found->path.ends_with("/quivers") && !parameters.value("gabriel"))
    parameters = parameters.with("gabriel", "1");
  return found->handle({request, found->is_named() ? path.substr(found->path.size() - 1) : "",
                        std::move(parameters), Links(target), site});
}

}  // namespace

Site::Site(std::filesystem::path file, std::chrono::milliseconds time)
    : db(std::move(file)), search_time(time) {
  const Catalogue check(db);
}

Response Site::respond(const Request& request) {
  try {
    return route(*this, request);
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
  Response response{error.status, "application/json", json_text({{"error", error.what()}}) + '\n'};
  if (!request.target.starts_with("/api/")) response = error_page(Links(request.target), error);
  if (error.status == 503) response.headers["Retry-After"] = "5";
  return response;
}

StopTest Visit::stop_after(std::chrono::milliseconds time) const {
  return [is_abandoned = request.is_abandoned, deadline = start + time] {
    return std::chrono::steady_clock::now() >= deadline || is_abandoned();
  };
}

std::unique_ptr<Catalogue> Visit::open() const {
  std::unique_ptr<Catalogue> catalogue;
  try {
    catalogue = std::make_unique<Catalogue>(site.db);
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
  return {"", key, is_gabriel};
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
  return {status, html_type, document(links, page)};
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
