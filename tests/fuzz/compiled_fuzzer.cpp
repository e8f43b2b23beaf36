// Takes its input for the names, assumptions and batches of a compiled file, which the checksum
// would otherwise guard, and does all that the loader does with them short of running their code. A
// seed is a compiled file without its header.
#include "boot/start/start.h"
#include "loader/cache/checker.h"
#include "loader/cache/compiled_file.h"
#include "runtime/compiler/actions.h"
#include "runtime/compiler/lowering.h"
#include "runtime/expander/top_level.h"
#include "runtime/modules/core.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace {

using namespace lode;

void lower_with_inner(Code* code) {
  check_native_stack();
  lower(code);
  for (const Value literal : Elements(code->lowered->literals))
    if (auto* inner = literal.try_as<Code>()) lower_with_inner(inner);
}

void take_batches(ByteCursor in) {
  auto* module = make<Module>();
  module->use(root_module());
  const InModule current(module);
  auto* files = make<SourceFiles>();
  files->push_back({intern_source_name("fuzz.scm"), SourceId::Unknown});
  auto* names = make<NameTable>(in.text(), nullptr);
  const Origin* origin = make<Origin>(nullptr, module, files, nullptr, false, names);
  Dependencies dependencies;
  Checker checker(in.text(), names, Checking::Nothing, &dependencies);
  while (!in.at_end()) {
    const Batch batch = read_batch(in);
    Setting setting{module, files, 0};
    checker.check(batch.assumed, setting);
    if (!batch.ends_form)
      make<TopLevelForm>(False, Situation::Load, files)->read_rest(ByteCursor(batch.rest), *origin);
    for (ByteCursor actions(batch.actions); !actions.at_end();) {
      const Action action = read_action(actions, *origin);
      perform(action, origin);
      if (action.has_code()) lower_with_inner(make<Code>(action.text, origin));
    }
  }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  start_interpreter();
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  parse_compiled_file(bytes);
  try {
    take_batches(ByteCursor(bytes));
  } catch (const SchemeError&) {
    // Refusing is right; only a crash is not.
  }
  return 0;
}
