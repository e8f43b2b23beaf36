#include "loader/cache/batch_log.h"

namespace lode {
namespace {

std::uint64_t count_key(FormKey key) { return static_cast<std::uint64_t>(key) + 1; }

// Numbers the assumptions as they are first used, and leaves out the others.
class TableWriter {
public:
  explicit TableWriter(const AssumptionPool& pool) : pool_(pool), numbers_(pool.size(), unused) {}

  std::string_view list(const Assumed& assumed) {
    list_.clear();
    for (const AssumptionId id : assumed.ids) {
      std::uint32_t& number = numbers_[static_cast<std::size_t>(id)];
      if (number == unused) {
        number = count_++;
        texts_.text(pool_[id]);
      }
      list_.push_back(number);
    }
    bytes_.clear();
    write_assumed(bytes_, list_, assumed.sharing);
    return bytes_.view();
  }

  std::string finish() const {
    ByteWriter table;
    table.number(count_);
    return std::string(table.view()).append(texts_.view());
  }

private:
  static constexpr std::uint32_t unused = UINT32_MAX;

  const AssumptionPool& pool_;
  std::vector<std::uint32_t> numbers_;
  std::uint32_t count_ = 0;
  ByteWriter texts_;
  std::vector<std::uint32_t> list_;
  ByteWriter bytes_;
};

} // namespace

void BatchLog::add(Entry entry) {
  const FormKey key = entry.batch.form_key;
  if (starts_form(size())) counts_.set(count_key(key), count_of(key) + 1);
  entries_.push_back(std::move(entry));
}

Assumed BatchLog::read_assumed(std::string_view bytes, const Checker& assumptions) {
  AssumedCursor list(bytes);
  Assumed assumed{{}, list.sharing()};
  if (std::exchange(translated_, &assumptions) != &assumptions)
    ids_.assign(assumptions.size(), std::nullopt);
  while (const std::optional<std::size_t> number = list.next(assumptions.size())) {
    std::optional<AssumptionId>& id = ids_[*number];
    if (!id) id = pool.intern(assumptions[*number]);
    assumed.ids.push_back(*id);
  }
  return assumed;
}

void BatchLog::add_compiled(std::string_view batches, const Checker& assumptions) {
  for (ByteCursor in(batches); !in.at_end();) {
    const Batch batch = read_batch(in);
    Entry entry{batch, read_assumed(batch.assumed, assumptions)};
    for (ByteCursor skips(batch.skips); !skips.at_end();) {
      const std::size_t offset = skips.number();
      entry.skips.push_back({offset, read_assumed(skips.text(), assumptions)});
    }
    add(std::move(entry));
  }
}

void BatchLog::truncate(std::size_t size) {
  for (; entries_.size() > size; entries_.pop_back())
    if (starts_form(entries_.size() - 1))
      --*counts_.find(count_key(entries_.back().batch.form_key));
}

std::size_t BatchLog::count_of(FormKey key) const {
  const std::size_t* count = counts_.find(count_key(key));
  return count != nullptr ? *count : 0;
}

std::string BatchLog::format(CompiledFile header) const {
  TableWriter table(pool);
  ByteWriter batches;
  for (const Entry& entry : entries_) {
    ByteWriter skips;
    for (const Skip& skip : entry.skips) {
      skips.number(skip.offset);
      skips.text(table.list(skip.assumed));
    }
    Batch batch = entry.batch;
    batch.skips = skips.view();
    batch.assumed = table.list(entry.assumed);
    write_batch(batches, batch);
  }
  const std::string assumptions = table.finish();
  const std::string names = pool.names->format();
  header.names = names;
  header.assumptions = assumptions;
  header.batches = batches.view();
  return format_compiled_file(header);
}

} // namespace lode
