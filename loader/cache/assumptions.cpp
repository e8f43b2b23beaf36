#include "loader/cache/assumptions.h"

#include "loader/cache/file_io.h"
#include "loader/find/files.h"
#include "loader/find/resolver.h"
#include "loader/find/search_path.h"
#include "runtime/kernel/location_names.h"
#include "runtime/values/hash.h"

namespace lode {

void write_assumed(ByteWriter& out, std::span<const std::uint32_t> numbers, Digest sharing) {
  if (numbers.empty()) return;
  out.number(sharing);
  std::int64_t end = 0;
  while (!numbers.empty()) {
    std::size_t length = 1;
    while (length < numbers.size() && numbers[length] == numbers[0] + length) ++length;
    out.number(ByteWriter::zigzag(numbers[0] - end) * 2 + (length > 1 ? 1 : 0));
    if (length > 1) out.number(length - 1);
    end = numbers[length - 1] + std::int64_t{1};
    numbers = numbers.subspan(length);
  }
}

AssumptionId AssumptionPool::intern(std::string_view assumption) {
  std::uint64_t key = hash_bytes(assumption) | 1;
  for (; const AssumptionId* known = by_hash_.find(key); key += 2)
    if ((*this)[*known] == assumption) return *known;
  const auto id = static_cast<AssumptionId>(texts_.size());
  texts_.push_back(collected_bytes(assumption));
  by_hash_.set(key, id);
  return id;
}

std::optional<SourceFile> find_included(Value request, const SourceFile* beside) {
  const bool has_file = beside != nullptr && beside->absolute != SourceId::Unknown;
  // A script that is reached through a link includes what lies beside its real file.
  const std::string including =
      has_file ? real_name(std::string(source_name(beside->absolute))) : "";
  const std::optional<Found> found =
      beside != nullptr ? find_beside(request, folder_part(including)) : find_on_load_path(request);
  if (!found || found->kind != FileKind::Source) return std::nullopt;
  std::string name = found->file;
  if (has_file && including == source_name(beside->absolute) &&
      name.starts_with(folder_part(including)))
    name = join_file_name(folder_part(source_name(beside->name)),
                          name.substr(folder_part(including).size()));
  const SourceFile file{intern_source_name(name), intern_source_name(absolute_name(found->file))};
  note_opened(file.name, file.absolute, load_path().value());
  return file;
}

} // namespace lode
