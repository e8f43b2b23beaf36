// Checks the assumptions of a compiled file. One that has held is looked at again only when
// something has happened that could bear on it.
#pragma once

#include "loader/cache/assumptions.h"
#include "loader/cache/dependencies.h"

namespace lode {

enum class Checking : std::uint8_t {
  Everything,
  Meanings, // for a file with no source, which cannot be made anew
  Nothing,
};

struct FailedAssumption {
  std::string_view assumption;
  std::string explanation; // for a person
};

// Lives in the collected heap.
class Checker {
public:
  // `table` is a number, and that many assumptions, each in a text.
  Checker(std::string_view table, NameTable* names, Checking checking, Dependencies* dependencies);

  Checking checking() const { return checking_; }
  std::size_t size() const { return states_.size(); }
  std::string_view operator[](std::size_t number) const {
    const char* start = table_.data() + states_[number].offset;
    return ByteCursor({start, table_.data() + table_.size()}).text();
  }

  // Takes a batch's list. If that includes files, the setting gets a new list of files.
  std::optional<FailedAssumption> check(std::string_view assumed, Setting& setting);

private:
  // What must stay as it is for an assumption to go on holding.
  enum class Lasts : std::uint8_t { Not, WithBindings, WithOutside };
  struct State {
    std::uint32_t offset;         // in the table
    std::uint32_t checked_at = 0; // the count of changes that goes with `lasts`
    std::uint32_t summary = 0;    // its place in summaries_ plus one, or zero
    Lasts lasts = Lasts::Not;
    bool has_mutable_data = false;
  };
  class Question;

  bool still_holds(const State& state) const;
  bool plainly_holds(std::size_t number);
  std::optional<FailedAssumption> check_anew(std::size_t number, Setting& setting);

  std::string_view table_;
  NameTable* names_;
  Checking checking_;
  Dependencies* dependencies_;
  std::span<State> states_;
  // For each that has no summary and lasts with the bindings, the count of changes at which it
  // held; else zero.
  std::span<std::uint32_t> settled_at_;
  GcVector<const Summary*> summaries_;
  GcVector<const Summary*> in_batch_;
  // What was so when the states were found.
  const Module* home_ = nullptr;
  std::uint64_t property_changes_ = 0;
};

} // namespace lode
