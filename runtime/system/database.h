// Asking the C library's databases of users, hosts, services and the like. An answer may have to
// come over the network, so other threads go on meanwhile, and only the reentrant calls will do.
#pragma once

#include "runtime/kernel/system_call.h"

namespace lode {

inline const char* or_empty(const char* text) { return text != nullptr ? text : ""; }

// Of a C array that ends in a null pointer.
inline Value list_of_texts(char* const* texts) {
  ListBuilder result;
  for (; texts != nullptr && *texts != nullptr; ++texts) result.add(make_string(*texts));
  return result.finish();
}

// Makes a call that may wait and cannot fail.
template <class Call> void while_waiting(Call call) {
  uninterrupted([&] {
    call();
    return 0;
  });
}

template <class Entry> class DatabaseAnswer {
public:
  // `ask` is like getpwnam_r with `key` as its first arguments.
  template <class Ask, class... Key> explicit DatabaseAnswer(Ask ask, Key... key) {
    do {
      texts_.resize(std::max<std::size_t>(1024, 2 * texts_.size()));
      while_waiting([&] { status_ = ask(key..., &entry_, texts_.data(), texts_.size(), &found_); });
    } while (status_ == ERANGE || status_ == EINTR);
  }
  DatabaseAnswer(const DatabaseAnswer&) = delete;
  DatabaseAnswer& operator=(const DatabaseAnswer&) = delete;

  const Entry* entry() const { return status_ == 0 ? found_ : nullptr; }
  // Why there is no entry, as an error number.
  int failure() const { return status_ != 0 ? status_ : ENOENT; }

private:
  Entry entry_{};
  Entry* found_ = nullptr;
  std::vector<char> texts_;
  int status_ = 0;
};

// The next entry of a walk, from `ask`, which is like getpwent_r, or #f after the last.
template <class Entry, class Ask> Value next_entry(Value (*describe)(const Entry&), Ask ask) {
  const DatabaseAnswer<Entry> answer(ask);
  return answer.entry() != nullptr ? describe(*answer.entry()) : False;
}

} // namespace lode
