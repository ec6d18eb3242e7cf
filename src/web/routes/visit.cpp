#include "web/routes/visit.hpp"

#include "identify/labels.hpp"
#include "math/key.hpp"
#include "support/errors.hpp"

namespace shadecat::web {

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

Response html_response(const Links& links, const Page& page, int status) {
  return {status, "text/html; charset=utf-8", document(links, page)};
}

}  // namespace shadecat::web
