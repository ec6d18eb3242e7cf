// Requests and responses as plain values. Only this folder knows the HTTP library, so the pages
// compile quickly and can be tested without a socket.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shadecat::web {

struct Request {
  std::string method = "GET";  // HEAD arrives as GET
  std::string target;          // the path and the query, still percent-encoded
  std::string body = {};
  // True once nobody waits for the answer: the client has left or the server is stopping.
  std::function<bool()> is_abandoned = [] { return false; };
};

// Sends one piece of a streamed body. Throws Interrupted if the client does not take it.
using Send = std::function<void(std::string_view)>;

struct Response {
  int status = 200;
  std::string content_type;
  std::string body = {};
  std::map<std::string, std::string> headers = {};
  // Stands in for `body`. If it throws, the transfer is broken off, which every client reports.
  std::function<void(const Send&)> stream = {};
};

// A refusal with its own status. An InputError is a 400 without being one of these.
struct HttpError : std::runtime_error {
  HttpError(int code, const std::string& message) : std::runtime_error(message), status(code) {}
  int status;
};

// What a server shows. Both are called from many threads at once.
struct Application {
  std::function<Response(const Request&)> respond;  // reports errors as responses
  std::function<Response(const Request&, const HttpError&)> refuse;
};

// The address may be relative to that of the request.
inline Response redirect(const std::string& url) {
  return {303, "text/plain; charset=utf-8", "See " + url + "\n", {{"Location", url}}};
}

// Leaves only letters, digits and -._~, as they are.
std::string percent_encode(std::string_view text);

// A % that starts no escape stands for itself, as in browsers.
std::string percent_decode(std::string_view text);

// The name=value pairs of a query string or a posted form.
class Parameters {
 public:
  Parameters() = default;
  explicit Parameters(std::string_view encoded);

  // A mistyped filter must not pass for no filter, so this throws InputError for any other name,
  // and for a name given twice unless it is also among the `repeatable`.
  void allow_only(const std::vector<std::string_view>& names,
                  const std::vector<std::string_view>& repeatable = {}) const;

  // An empty value counts as none: that is how a form sends a field left blank.
  std::optional<std::string> value(std::string_view name) const;
  std::vector<std::string> values(std::string_view name) const;
  bool has_blanks() const;

  // A copy that ends in this pair instead of any of that name. An empty value removes the name.
  Parameters with(std::string_view name, std::string_view value) const;

  void add(std::string_view name, std::string_view value) { pairs_.emplace_back(name, value); }

  // The path, and after it the pairs that are not blank.
  std::string url(std::string_view path) const;

 private:
  std::vector<std::pair<std::string, std::string>> pairs_;
};

}  // namespace shadecat::web
