// The settings that both programs take from the environment, and lode also from its switches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lode {

// A mistake in how a program was started. It is reported in one line.
struct UsageError {
  std::string message;
};

enum class AutoCompile : std::uint8_t { On, Off, Fresh };
enum class FreshnessRule : std::uint8_t { Content, Timestamp };

struct Settings {
  AutoCompile auto_compile = AutoCompile::On;
  FreshnessRule freshness = FreshnessRule::Content;
  bool trace_load = false;
  std::optional<std::size_t> stack_limit; // in bytes
};

// Each throws a UsageError that names `origin`, the switch or variable that held the text.
FreshnessRule parse_freshness(std::string_view text, std::string_view origin);
std::size_t parse_stack_limit(std::string_view text, std::string_view origin);

Settings settings_from_environment();

// The interpreter must have started. A setting at its default costs nothing.
void apply_settings(const Settings& settings);

} // namespace lode
