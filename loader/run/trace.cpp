#include "loader/run/trace.h"

#include "runtime/primitives/primitive.h"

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

std::string place_of(const Unit::Remark& remark) {
  return std::string(source_name(remark.position.source())) + ":" +
         std::to_string(remark.position.line()) + ":" + std::to_string(remark.position.column());
}

std::string milliseconds_since(std::int64_t started) {
  std::array<char, 32> digits{};
  const double time = static_cast<double>(trace_clock() - started) / 1e6;
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), time, std::chars_format::fixed, 2).ptr};
}

constexpr std::array table{
    internal("%set-trace-load!", Effect::Unkept,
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
  std::span<const Unit::Remark> remarks = unit.remarks();
  std::string reason(unit.reason());
  if (reason.empty() && !remarks.empty()) {
    reason.append(remarks[0].reason).append(" (").append(place_of(remarks[0])).append(")");
    remarks = remarks.subspan(1);
  }
  std::string text = reason.empty() ? "compiled, " : "source, ";
  text.append(milliseconds_since(started)).append(" ms");
  if (!reason.empty()) text.append(", as ").append(reason);
  print_line(depth, source_name(unit.file().name), text);
  for (const Unit::Remark& remark : remarks) {
    print_line(
        depth, place_of(remark),
        std::string(remark.is_unkept ? "not kept, as " : "expanded, as ").append(remark.reason));
  }
}

void trace_native_load(std::string_view file, std::size_t depth) {
  if (is_tracing) print_line(depth, file, "native");
}

} // namespace lode
