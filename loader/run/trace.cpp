#include "loader/run/trace.h"

#include "runtime/vm/primitive.h"

#include <charconv>
#include <cstdio>
#include <ctime>

namespace lode {
namespace {

bool is_tracing = false;

void print_line(std::size_t depth, std::string_view file, std::string_view rest) {
  const std::string line =
      std::string(depth * 2, ' ').append(file).append(": ").append(rest).append("\n");
  std::fputs(line.c_str(), stderr);
}

std::string milliseconds_since(std::int64_t started) {
  std::array<char, 32> digits{};
  const double time = static_cast<double>(trace_clock() - started) / 1e6;
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), time, std::chars_format::fixed, 2).ptr};
}

constexpr std::array table{
    internal("%set-trace-load!",
             "Say whether each load is reported on the standard error, and return whether it was.",
             [](bool is_on) { return std::exchange(is_tracing, is_on); }),
};
LODE_PRIMITIVES(table);

} // namespace

std::int64_t trace_clock() {
  timespec now{};
  if (is_tracing) clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1'000'000'000 + now.tv_nsec;
}

void trace_load(const Unit& unit, std::size_t depth, std::int64_t started) {
  if (!is_tracing) return;
  std::string text = unit.reason().empty() ? "compiled, " : "source, ";
  text.append(milliseconds_since(started)).append(" ms");
  if (!unit.reason().empty()) text.append(", as ").append(unit.reason());
  if (unit.kind() == UnitKind::Cached && unit.obstacle() != nullptr)
    text.append("; not cached, as ").append(unit.obstacle());
  print_line(depth, source_name(unit.file().name), text);
}

void trace_native_load(std::string_view file, std::size_t depth) {
  if (is_tracing) print_line(depth, file, "native");
}

} // namespace lode
