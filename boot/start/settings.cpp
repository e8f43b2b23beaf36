#include "boot/start/settings.h"

#include "runtime/primitives/call.h"
#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

#include <charconv>
#include <cstdlib>

namespace lode {

namespace {

constexpr std::size_t smallest_stack = std::size_t{1} << 20;
constexpr std::size_t largest_stack = std::size_t{1} << 36;

std::string_view variable(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? text : "";
}

[[noreturn]] void refuse(std::string_view origin, std::string_view wanted, std::string_view text) {
  std::string message(origin);
  message.append(" must be ").append(wanted).append(", not '").append(text).append("'");
  throw UsageError{message};
}

std::optional<unsigned> unit_shift(std::string_view unit) {
  if (unit.empty()) return 0;
  if (unit == "K" || unit == "k") return 10;
  if (unit == "M" || unit == "m") return 20;
  if (unit == "G" || unit == "g") return 30;
  return std::nullopt;
}

} // namespace

FreshnessRule parse_freshness(std::string_view text, std::string_view origin) {
  if (text == "content") return FreshnessRule::Content;
  if (text == "timestamp") return FreshnessRule::Timestamp;
  refuse(origin, "content or timestamp", text);
}

std::size_t parse_stack_limit(std::string_view text, std::string_view origin) {
  std::size_t count = 0;
  const char* end = text.data() + text.size();
  const auto [unit, error] = std::from_chars(text.data(), end, count);
  const std::optional<unsigned> shift = unit_shift({unit, end});
  if (error != std::errc() || !shift || count > largest_stack >> *shift ||
      count << *shift < smallest_stack)
    refuse(origin, "a size from 1M to 64G", text);
  return count << *shift;
}

Settings settings_from_environment() {
  Settings settings;
  const std::string_view auto_compile = variable("GUILE_AUTO_COMPILE");
  if (auto_compile == "0") settings.auto_compile = AutoCompile::Off;
  if (auto_compile == "fresh") settings.auto_compile = AutoCompile::Fresh;
  const std::string_view trace = variable("LODE_TRACE_LOAD");
  settings.trace_load = !trace.empty() && trace != "0";
  if (const std::string_view rule = variable("LODE_FRESHNESS"); !rule.empty())
    settings.freshness = parse_freshness(rule, "LODE_FRESHNESS");
  if (const std::string_view size = variable("LODE_STACK_LIMIT"); !size.empty())
    settings.stack_limit = parse_stack_limit(size, "LODE_STACK_LIMIT");
  return settings;
}

void apply_settings(const Settings& settings) {
  if (settings.auto_compile == AutoCompile::Off)
    core_variable("%load-should-auto-compile")->value = False;
  if (settings.auto_compile == AutoCompile::Fresh) call(core_value("%start-fresh!"));
  if (settings.freshness == FreshnessRule::Timestamp)
    call(core_value("%set-freshness!"), {"timestamp"_symbol});
  if (settings.trace_load) call(core_value("%set-trace-load!"), {True});
  if (settings.stack_limit) set_stack_limit(*settings.stack_limit);
}

} // namespace lode
