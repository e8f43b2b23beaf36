// A place among the batches of a compiled file.
#pragma once

#include "loader/cache/compiled_file.h"

namespace lode {

class BatchStream {
public:
  BatchStream() = default;
  explicit BatchStream(std::string_view batches) : rest_(batches) {}

  std::string_view rest() const { return rest_; }

  // Nothing at the end.
  std::optional<Batch> peek() {
    if (rest_.empty()) return std::nullopt;
    ByteCursor in(rest_);
    const Batch batch = read_batch(in);
    after_peeked_ = in.rest();
    return batch;
  }

  void pass(const Batch& peeked) {
    rest_ = after_peeked_;
    is_inside_form_ = !peeked.ends_form;
    if (peeked.ends_form) form_start_ = peeked.end;
  }

  // Goes forward to what follows that mark of the source. False if no form of its own ends there.
  bool seek(ReaderMark mark) {
    while (is_inside_form_ || form_start_.offset < mark.offset) {
      const std::optional<Batch> batch = peek();
      if (!batch) return false;
      pass(*batch);
    }
    return form_start_ == mark;
  }

private:
  std::string_view rest_;
  std::string_view after_peeked_;
  ReaderMark form_start_;
  bool is_inside_form_ = false;
};

} // namespace lode
