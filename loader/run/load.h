// Run: one file being loaded. C++ takes its batches and does their inert actions; each call is
// handed to boot/core/loading.scm, so that loads nest in Scheme and continuations pass through
// them.
#pragma once

#include "loader/run/unit.h"

#include <variant>

namespace lode {

struct Load : OpaqueOf<Load> {
  static constexpr const char* expected = "load";
  static constexpr OpaqueKind kind{"load"};

  Unit unit;
  Symbol* wanted_module = nullptr; // the key of the module whose first import this is
  Module* first_defined = nullptr;
  bool restores_module = true;

  Load(UnitKind unit_kind, const std::string& file, std::string_view stem,
       std::optional<FileContent> content = std::nullopt, Occasion occasion = Occasion::Load)
      : unit(unit_kind, file, stem, content, occasion) {}

  static Load* innermost() { return thread.innermost_load; }
  Load* outer() const { return outer_; }
  bool is_finished() const { return is_finished_; }
  // How many loads are under way.
  static std::size_t nesting() { return innermost() != nullptr ? innermost()->depth_ + 1 : 0; }

  // Control comes in, at the start or by a continuation, and goes out.
  void enter();
  void leave();

  struct Call {
    PendingCall call;
    std::size_t place_after;
  };
  struct End {
    bool last_call_gave_value; // of the file
  };
  using Step = std::variant<Call, End>;
  // Goes on from `place`, which is zero or what an earlier step gave.
  Step step(std::size_t place);

  // The module that a define-module in this file is to fill.
  Module* module_to_define(Value name);

private:
  struct SetAside {
    Symbol* key;
    Module* module;
  };

  std::size_t present_place() const;
  std::size_t present_offset() const { return batch_.actions.size() - actions_.rest().size(); }
  bool enter_batch(std::size_t index);
  void save_before(const Action& action);
  void swap_surroundings();
  void put_registry_back();

  Load* outer_ = nullptr;
  std::size_t depth_ = 0;
  std::int64_t started_ = 0;
  bool is_finished_ = false;

  std::size_t next_batch_ = 0;
  Unit::Entered batch_{};
  ByteCursor actions_;

  // Those of the other side: inside while control is outside, and the reverse.
  Module* other_module_ = current_module();
  Expansion* other_expansion_ = nullptr;
  Watcher* other_watcher_ = nullptr;

  GcVector<SetAside> set_aside_; // while compiling
  GcVector<Module*> registered_before_;
};

// A module whose load failed is out of the registry. The next attempt fills the same one again,
// since a module in an import cycle with it may hold its variables.
Module* module_to_define(Value name);

// Returns the module of that name, or #f if it has not been defined.
Value note_imported(Value name);

} // namespace lode
