// Seeded random filters, drawn from few enough parts that one often implies another.
#pragma once

#include <fmt/format.h>

#include <random>
#include <string>
#include <vector>

#include "structure/filter/filter.hpp"
#include "structure/recognition.hpp"
#include "support/fixtures.hpp"

namespace shadecat::test {

inline std::vector<Shade> recognised_shades(int n) {
  std::vector<Shade> shades = classified_shades(n);
  for (Shade& shade : shades) shade.recognition = recognise(shade.matrix);
  return shades;
}

inline const std::vector<Pattern>& sample_patterns() {
  static const std::vector<Pattern> patterns = [] {
    std::vector<Pattern> parsed;
    for (const char* text : {"a -> b",
                             "a => b",
                             "a => b => c",
                             "a => b -> c",
                             "a -> b => c",
                             "a -> b -> c",
                             "a => b -> c unless c -> a",
                             "a -> b -> c unless c -> a",
                             "a -> b -> c -> a",
                             "a => b -> c -> a",
                             "a -> b -> c -> d -> a",
                             "a -> b, a -> c, a -> d",
                             "out(a) = 3-4",
                             "in(a) = 2",
                             "in(a) = 0",
                             "in(a) = 1, out(a) = 2-4",
                             "a -> b unless b -> c -> a",
                             "a -> b unless b -> c -> a unless b -> c -> d -> a",
                             "full a -> b -> c",
                             "n3-aea"}) {
      parsed.push_back(parse_pattern(text));
    }
    return parsed;
  }();
  return patterns;
}

inline const Property& random_property(std::mt19937& random, bool is_flag) {
  while (true) {
    const Property& property = properties[random() % properties.size()];
    if (property.is_flag == is_flag && property.basis != Property::Basis::lift) return property;
  }
}

inline void add_random_part(Filter& filter, std::mt19937& random) {
  const auto any_pattern = [&] { return sample_patterns()[random() % sample_patterns().size()]; };
  const unsigned kind = random() % 16;
  if (kind < 6) {
    const Property& flag = random_property(random, true);
    filter.set_flag(flag, random() % 3 != 0);
  } else if (kind < 10) {
    const Property& field = random_property(random, false);
    const unsigned scale = &field == &arrows_range ? 14 : 4;
    const std::int64_t least = random() % 2 == 0 ? 0 : random() % scale;
    filter[field] = Range{least, least + static_cast<std::int64_t>(random() % scale)};
  } else if (kind < 12) {
    (kind == 10 ? filter.blocks : filter.no_blocks) = 1 + random() % all_blocks;
  } else if (kind < 15) {
    (kind == 12 ? filter.contains : filter.avoids).push_back(any_pattern());
  } else {
    filter.rules.push_back({fmt::format("rule {}", filter.rules.size()), any_pattern()});
  }
}

inline Filter random_filter(std::mt19937& random, unsigned most_parts) {
  Filter filter;
  for (unsigned parts = 1 + random() % most_parts; parts > 0; --parts) {
    add_random_part(filter, random);
  }
  return filter;
}

}  // namespace shadecat::test
