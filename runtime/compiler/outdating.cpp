#include "runtime/compiler/outdating.h"

#include "runtime/compiler/lowering.h"
#include "runtime/compiler/sites.h"

#include <algorithm>

namespace lode {
namespace {

std::vector<Code*> lowered_code; // where the collector does not look

void mend(Code* code, Lowered* lowered, const Site& site) {
  Instruction* instruction = &lowered->instructions[site.offset];
  if (site.specialisation == nullptr) {
    instruction[1] = Instruction::holding(Value(make<Link>(*site.expression->global)));
  } else if (instruction->op != Opcode::Detour) {
    if (lowered->detours == nullptr) lowered->detours = make<Detours>();
    lowered->detours->set(instruction, lower_detour(code, lowered, site));
    // Only the opcode changes: the instruction may be running, and go on to read its operands.
    instruction->op = Opcode::Detour;
  }
}

// `may_matter` spares most code the reading of its sites.
template <class Filter, class Test> void outdate(Filter may_matter, Test is_affected) {
  struct Candidate {
    Code* code;
    Lowered* lowered;
  };
  GcVector<Candidate> candidates;
  {
    const heap::NoCollection while_the_list_is_walked;
    for (Code* code : lowered_code)
      for (Lowered* lowered = code->lowered; lowered != nullptr; lowered = lowered->earlier)
        if (may_matter(*lowered)) candidates.push_back({code, lowered});
  }

  for (const auto [code, lowered] : candidates) {
    const ArenaScope scratch;
    for (const Site& site : read_sites(code, lowered)) {
      bool matters = false;
      for_each_name(site, [&](const GlobalName& name, const Variable* callee) {
        matters = matters || is_affected(name, callee);
      });
      if (!matters) continue;
      mend(code, lowered, site);
      if (lowered != code->lowered) continue;
      lowered->is_outdated = true;
      code->direct_count = Code::never;
    }
  }
}

} // namespace

void remember_lowered(Code* code) {
  static bool is_swept = false;
  if (!std::exchange(is_swept, true)) {
    heap::add_sweeper([] {
      std::erase_if(lowered_code, [](const Code* dead) { return !heap::survived(Value(dead)); });
    });
  }
  lowered_code.push_back(code);
}

void outdate_program() {
  for (Code* code : lowered_code) {
    if (code->origin->is_builtin) continue;
    code->lowered->is_outdated = true;
    code->direct_count = Code::never;
  }
}

void outdate_uses_of(const Variable* variable) {
  outdate([&](const Lowered& lowered) { return std::ranges::count(lowered.specialised, variable); },
          [&](const GlobalName& /*name*/, const Variable* callee) { return callee == variable; });
}

void outdate_uses_of(const Module* module, const Symbol* name) {
  outdate([&](const Lowered& lowered) { return (lowered.names & name_bit(name)) != 0; },
          [&](const GlobalName& global, const Variable* /*callee*/) {
            return global.name == name && global.searched(Lookup::Peek) == module;
          });
}

void outdate_builtin_uses_of(const Symbol* name) {
  outdate([&](const Lowered& lowered) { return (lowered.names & name_bit(name)) != 0; },
          [&](const GlobalName& global, const Variable* /*callee*/) {
            const Module* module = global.name == name ? global.searched(Lookup::Peek) : nullptr;
            return module != nullptr && module->has(Module::builtin);
          });
}

} // namespace lode
