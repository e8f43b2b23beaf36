#include "loader/cache/carry_over.h"

namespace lode {
namespace {

class Carrier {
public:
  Carrier(const CompiledFile& earlier, SourceReader reader)
      : reader_(reader), growth_(reader.text_size() - earlier.text_size) {}

  // `batches` are those of one form, whose text began at `start`.
  void offer(ReaderMark start, std::span<Batch> batches) {
    if (!is_past_edit_ && !stands_at(start, batches.back())) is_past_edit_ = true;
    if (is_past_edit_) {
      // The sums wrap around for a text that has shrunk.
      start.offset += growth_;
      for (Batch& batch : batches) batch.end.offset += growth_;
      if (start.offset < kept_end_.offset || !stands_at(start, batches.back())) return;
    }
    if (start != kept_end_) {
      if (start.offset == kept_end_.offset) return;
      write_batch(out_, {.is_stored = false, .end = start});
    }
    for (const Batch& batch : batches) write_batch(out_, batch);
    kept_end_ = batches.back().end;
  }

  std::string_view batches() const { return out_.view(); }

private:
  bool stands_at(ReaderMark start, const Batch& last) {
    if (!last.text_hash || last.end.offset > reader_.text_size() || start.offset > last.end.offset)
      return false;
    reader_.seek(start);
    if (reader_.mark() != start) return false;
    reader_.seek(last.end);
    return reader_.hash_of_last_stretch() == last.text_hash;
  }

  SourceReader reader_;
  std::size_t growth_;
  bool is_past_edit_ = false;
  ReaderMark kept_end_;
  ByteWriter out_;
};

} // namespace

std::optional<std::string> carry_over(const CompiledFile& earlier, SourceReader reader) {
  // The names of forms that are gone stay in the table, until it is so large that all starts anew.
  if (earlier.names.size() > reader.text_size()) return std::nullopt;
  Carrier carrier(earlier, reader);
  ReaderMark start;
  std::vector<Batch> form;
  for (ByteCursor in(earlier.batches); !in.at_end();) {
    if (!form.emplace_back(read_batch(in)).ends_form) continue;
    const ReaderMark end = form.back().end;
    carrier.offer(std::exchange(start, end), form);
    form.clear();
  }
  if (carrier.batches().empty()) return std::nullopt;
  return format_compiled_file(
      {.names = earlier.names, .assumptions = earlier.assumptions, .batches = carrier.batches()});
}

} // namespace lode
