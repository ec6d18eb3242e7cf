// One answer for each quiver of a stream.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "identify/identification.hpp"
#include "identify/labels.hpp"
#include "read/batch/read_batch.hpp"

namespace shadecat {

struct BatchAnswer {
  std::int64_t index = 0;  // from 1
  std::int64_t line = 0;   // of the input, where the item starts
  std::optional<Identification> found = {};
  std::string error = {};        // why nothing was found; it may hold the user's text
  bool needs_catalogue = false;  // the error is a label that could not be looked up
};

// Visits the answers in order, each as soon as its item is read; to stop, throw from `visit`. Of
// the request, `input` and `cartan` are not used. Throws InputError if the stream is not text.
void identify_each(const ByteSource& source, const IdentifyRequest& request,
                   const CatalogueSource& catalogue,
                   const std::function<void(const BatchAnswer&)>& visit);

// Each ends in a newline. The JSON is that of identification_json, after `index` and `line`.
std::string batch_json(const BatchAnswer& answer);
std::string batch_csv_header(const IdentifyRequest& request);
std::string batch_csv_row(const BatchAnswer& answer, const IdentifyRequest& request);

}  // namespace shadecat
