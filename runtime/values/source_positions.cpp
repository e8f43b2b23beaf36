#include "runtime/values/source_positions.h"

#include "runtime/values/heap.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

#include <unordered_map>

namespace lode {
namespace {

// Repeats are merged when the log is this long.
constexpr std::size_t longest_log_with_repeats = 1 << 14;

struct Entry {
  Value object;
  SourcePosition position;
  std::uint64_t round; // of the watch during which it was recorded, or zero
};

// In malloc's memory, where the collector does not look.
struct Table {
  std::vector<Entry> log;
  std::unordered_map<std::uint64_t, Entry> index;

  void index_log() {
    for (const Entry& entry : log) index.insert_or_assign(entry.object.bits(), entry);
    log.clear();
  }
};

Table* table = nullptr;

void forget_the_dead() {
  std::erase_if(table->log, [](const Entry& entry) { return !heap::survived(entry.object); });
  std::erase_if(table->index, [](const auto& slot) { return !heap::survived(slot.second.object); });
}

const Entry* entry_for(Value object) {
  if (table == nullptr) return nullptr;
  table->index_log();
  const auto found = table->index.find(object.bits());
  return found != table->index.end() ? &found->second : nullptr;
}

} // namespace

bool can_have_position(Value object) {
  return object.is_pointer() && !object.is<Symbol>() && !object.is<Keyword>();
}

void record_position(Value object, SourcePosition position) {
  if (!can_have_position(object)) return;
  if (table == nullptr) {
    table = new Table;
    heap::add_sweeper(forget_the_dead);
  }
  table->log.push_back({object, position, watcher != nullptr ? watcher->round : 0});
}

void record_position_again(Value object, SourcePosition position) {
  if (table != nullptr && table->log.size() >= longest_log_with_repeats) {
    // A run from the cache would not have what earlier forms' macros recorded either.
    const std::uint64_t round = watcher != nullptr ? watcher->round : 0;
    std::erase_if(table->log,
                  [&](const Entry& entry) { return entry.round != 0 && entry.round != round; });
    if (table->log.size() >= longest_log_with_repeats / 2) table->index_log();
  }
  record_position(object, position);
}

SourcePosition recorded_position(Value object) {
  if (!can_have_position(object)) return {};
  const Entry* entry = entry_for(object);
  const SourcePosition position = entry != nullptr ? entry->position : SourcePosition();
  if (watcher == nullptr) return position;
  if (entry != nullptr && entry->round == watcher->round) {
    watcher->note_source_name(position.source());
  } else {
    watcher->refuse("asks where data stood that it has not read itself");
  }
  return position;
}

} // namespace lode
