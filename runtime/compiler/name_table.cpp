#include "runtime/compiler/name_table.h"

#include "runtime/values/hash.h"

namespace lode {
namespace {

constexpr std::size_t shortest_numbered_string = 6;
constexpr std::size_t longest_numbered_string = 200;

} // namespace

NameTable::NameTable(std::string_view stored, const char* storage) : storage_(storage) {
  ByteCursor in(stored);
  entries_.resize(in.count());
  texts_ = in.rest();
  for (Value& entry : entries_) {
    entry = Value::fixnum(texts_.size() - in.rest().size());
    in.text();
  }
}

std::size_t NameTable::number_of(Symbol* name) {
  if (numbers_.size() == 0) {
    for (std::size_t number = 0; number < entries_.size(); ++number) {
      entries_[number] = intern(spelling_of(entries_[number]));
      numbers_.set(entries_[number].as<Symbol>(), number);
    }
  }
  if (const std::size_t* known = numbers_.find(name)) return *known;
  numbers_.set(name, entries_.size());
  entries_.emplace_back(name);
  return entries_.size() - 1;
}

std::optional<std::size_t> NameTable::number_if_repeated(std::string_view text) {
  if (text.size() < shortest_numbered_string || text.size() > longest_numbered_string)
    return std::nullopt;
  const std::uint64_t hash = hash_bytes(text) | 1;
  if (strings_seen_.find(hash) != nullptr) return number_of(intern(text));
  strings_seen_.set(hash, true);
  return std::nullopt;
}

bool NameTable::is_start_of(std::string_view stored) const {
  ByteCursor in(stored);
  return in.number() >= entries_.size() && in.rest().starts_with(texts_);
}

std::string NameTable::format() const {
  ByteWriter out;
  out.number(entries_.size());
  for (const Value entry : entries_) out.text(spelling_of(entry));
  return std::string(out.view());
}

} // namespace lode
