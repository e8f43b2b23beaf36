// A copy of some memory. Comparing with it tells that data is unchanged, far faster than a digest.
#pragma once

#include "runtime/values/heap.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace lode {

class Snapshot {
public:
  // The object that holds it must outlive the snapshot.
  template <class Word> void add_word(const Word& word) {
    static_assert(sizeof(Word) == sizeof(std::uint64_t));
    words_.push_back(
        {reinterpret_cast<const std::uint64_t*>(&word), std::bit_cast<std::uint64_t>(word)});
  }

  template <class Element> void add_words(std::span<Element> elements) {
    for (const Element& element : elements) add_word(element);
  }

  // If the bytes can move, the pointer to them must have been added as a word.
  void add_bytes(std::span<const std::byte> bytes) {
    const std::string_view live(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    runs_.push_back({live, collected_bytes(live)});
  }

  bool is_empty() const { return words_.empty() && runs_.empty(); }
  bool matches() const {
    return std::ranges::all_of(words_, [](Word word) { return *word.place == word.was; }) &&
           std::ranges::all_of(runs_, [](Run run) { return run.live == run.was; });
  }

private:
  struct Word {
    const std::uint64_t* place;
    std::uint64_t was;
  };
  struct Run {
    std::string_view live;
    std::string_view was;
  };

  GcVector<Word> words_;
  GcVector<Run> runs_;
};

} // namespace lode
