// What the expansion of a form assumed, as it is stored. A file states each assumption once, in a
// table, and each batch lists those that it rests on, in the order in which they arose.
#pragma once

#include "loader/cache/digest.h"
#include "runtime/compiler/bytes.h"
#include "runtime/compiler/code.h"
#include "runtime/compiler/name_table.h"

#include <optional>

namespace lode {

// An assumption is its topic, what the comment says, and from Lookup on the digest to expect.
// A name, or a module's key, is its number in the file's table of names.
enum class Topic : std::uint8_t {
  Variable,         // module, name: there it is no macro
  CoreMacro,        // name: in the home module it is the core's macro of that name
  Autoloaded,       // module, name, sources: it is no macro; see autoloads.h
  NoKeywordAliases, // see modules/changes.h
  Overrides,        // hashes: the program has replaced no other of lode's own procedures
  Lookup,           // interest * 2 + reach, module, name
  Aspect,           // aspect, module
  Sought,           // whether an error is caught, key: the module that the name loads
  Fluid,            // member
  ReaderExtension,  // character
  ReaderOptions,    // which of them
  Answer,           // the name of a procedure of the core, a constant: its arguments
  Inquiry,          // kind, subject
  SourceName,       // file
  Salt,             // see expander/expansion.h
  Inclusion,        // request, the including file plus one or zero for the load path
};

// How another run finds a module. A member is something with no name that lies inside a value: it
// is written as the assumption about that value, in a text, and its place among the members.
enum class ModulePath : std::uint8_t {
  Home,
  Core,
  Named,     // key
  Interface, // of a module
  Member,
};

enum class AssumptionId : std::uint32_t {};

struct Assumed {
  std::vector<AssumptionId, BytesAllocator<AssumptionId>> ids{};
  Digest sharing = 0; // among the values that they are about
};

// Most forms of a file assume much the same, so the list is written as runs of numbers.
void write_assumed(ByteWriter& out, std::span<const std::uint32_t> numbers, Digest sharing);

class AssumedCursor {
public:
  explicit AssumedCursor(std::string_view bytes)
      : in_(bytes), sharing_(bytes.empty() ? 0 : in_.number()) {}

  Digest sharing() const { return sharing_; }
  // Each is below `limit`.
  std::optional<std::size_t> next(std::size_t limit) {
    return next(limit, [](std::size_t /*number*/) { return false; });
  }
  // The same, but passes over those that `is_settled` picks.
  template <class Test> std::optional<std::size_t> next(std::size_t limit, Test is_settled) {
    do {
      for (std::size_t number = next_; number != end_; ++number) {
        if (is_settled(number)) continue;
        next_ = number + 1;
        return number;
      }
    } while (start_run(limit));
    return std::nullopt;
  }

private:
  [[gnu::always_inline]] bool start_run(std::size_t limit) {
    if (in_.at_end()) return false;
    const std::uint64_t start = in_.number();
    next_ = end_ + static_cast<std::size_t>(ByteCursor::unzigzag(start / 2));
    end_ = next_ + 1 + (start % 2 == 1 ? in_.number_below(limit) : 0);
    if (next_ >= limit || end_ > limit) damaged_code();
    return true;
  }

  ByteCursor in_;
  Digest sharing_;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
};

// The assumptions of one file, each once.
class AssumptionPool {
public:
  NameTable* names = nullptr; // for the code too

  AssumptionId intern(std::string_view assumption);
  std::string_view operator[](AssumptionId id) const {
    return texts_[static_cast<std::size_t>(id)];
  }
  std::size_t size() const { return texts_.size(); }

private:
  GcVector<std::string_view> texts_;
  IdentityMap<std::uint64_t, AssumptionId> by_hash_;
};

// Where a batch is being expanded or checked.
struct Setting {
  Module* home;
  SourceFiles* files; // the main one, and those that the form has included
  std::uint64_t salt;
};

// Where an include finds its file. `beside` is null for the load path.
std::optional<SourceFile> find_included(Value request, const SourceFile* beside);

} // namespace lode
