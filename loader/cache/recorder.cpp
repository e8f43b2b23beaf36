#include "loader/cache/recorder.h"

#include "loader/cache/deferred.h"
#include "runtime/expander/meaning.h"
#include "runtime/modules/core.h"
#include "runtime/values/hash.h"

namespace lode {
namespace {

// In place of a digest: the file itself has defined the name.
constexpr Digest own_definition = ~Digest{0};

std::uint64_t key_of(Assumption kind, const GlobalName& name, std::uint64_t detail = 0) {
  const Module* module = name.module.peek();
  const Value place = module != nullptr ? Value(module) : Value(name.module.key);
  const std::uint64_t traits = static_cast<std::uint64_t>(kind) * 2 + (name.is_public ? 1 : 0);
  return combine(combine(place.bits() + (traits << 56), Value(name.name).bits()), detail);
}

// A module that a transformer made for itself has nothing that the transformer did not put there.
bool is_scratch(const GlobalName& name, const Module* home) {
  const Module* module = name.module.module;
  return module != nullptr && module != home && !is_known_by_name(module);
}

// The recorder of the expansion whose transformer is running.
Recorder* watching() { return static_cast<Recorder*>(expansion->observer); }

} // namespace

void Recorder::begin_batch(ByteWriter& out, Destination& destination) {
  out_ = &out;
  destination_ = &destination;
  obstacle_ = nullptr;
  values_.clear();
}

const char* Recorder::end_batch() {
  // A run from the cache would not make such a change, and so would expand what follows
  // differently.
  for (const WatchedValue& value : values_)
    if (variable_digest(value.name, destination_->home).digest != value.digest)
      obstacle_ = "a macro keeps state between its uses";
  if (!destination_->live_constants.empty())
    obstacle_ = "a macro put an object into the code that cannot be stored";
  return obstacle_;
}

bool Recorder::is_new(Assumption kind, const GlobalName& name, Digest digest,
                      std::uint64_t detail) {
  const std::uint64_t key = key_of(kind, name, detail);
  const Known* known = known_.find(key);
  if (known != nullptr && (known->digest == digest || known->digest == own_definition))
    return false;
  known_.set(key, {name.name, digest});
  return true;
}

bool Recorder::is_settled_by_build(const GlobalName& name) const {
  const Module* module = name.module.module;
  return module != nullptr && module != destination_->home && module->has(Module::builtin);
}

void Recorder::write_global(const GlobalName& name) {
  write_module(*out_, name.module, *destination_);
  out_->number(name.is_public ? 1 : 0);
  out_->text(name.name->name());
}

std::optional<std::size_t> Recorder::file_index(SourceId source) const {
  const SourceFiles& files = *destination_->files;
  const auto found = std::find_if(files.begin(), files.end(),
                                  [&](const SourceFile& file) { return file.name == source; });
  return found != files.end() ? std::optional(static_cast<std::size_t>(found - files.begin()))
                              : std::nullopt;
}

void Recorder::note_meaning(const GlobalName& name, Variable* variable) {
  if (is_settled_by_build(name) ||
      (reflection_observer != nullptr && is_scratch(name, destination_->home)))
    return;
  const Digest digest = meaning_digest(name.name, variable, destination_->home);
  if (!is_new(Assumption::Meaning, name, digest)) return;
  dependencies_->add_macro_in(variable);
  if (digest == a_variable && note_if_autoloaded(name, variable)) return;
  if (name.module.module == destination_->home && !name.is_public &&
      digest <= the_core_macro_of_that_name) {
    out_->tag(digest == a_variable ? Assumption::Variable : Assumption::CoreMacro);
    return out_->text(name.name->name());
  }
  out_->tag(Assumption::Meaning);
  write_global(name);
  out_->number(digest);
}

bool Recorder::note_if_autoloaded(const GlobalName& name, const Variable* variable) {
  Module* module = name.module.peek();
  Autoload* const* entry = module != nullptr ? module->autoloads.find(name.name) : nullptr;
  if (entry == nullptr || variable == nullptr || (*entry)->variable != variable) return false;
  Module* provider = registered_module(module_key((*entry)->module_name));
  if (provider == nullptr || provider->find_local((*entry)->name, Lookup::Peek) != variable)
    return false;
  const Unwatched unwatched;
  const std::optional<Digest> source = autoload_source_digest(**entry);
  if (!source) return false;
  out_->tag(Assumption::Autoloaded);
  write_global(name);
  out_->word(*source);
  return true;
}

void Recorder::note_definition(Module* module, Symbol* name) {
  known_.set(key_of(Assumption::Meaning, {name, {module}}), {name, own_definition});
}

void Recorder::note_sameness(const GlobalName& one, const GlobalName& other, bool is_same) {
  if (!is_new(Assumption::Sameness, one, is_same ? 1 : 0, key_of(Assumption::Sameness, other)))
    return;
  out_->tag(Assumption::Sameness);
  write_global(one);
  write_global(other);
  out_->number(is_same ? 1 : 0);
}

void Recorder::note_value(const GlobalName& name) {
  const Unwatched unwatched;
  const Variable* variable = variable_meant(name);
  const bool is_builtin = variable != nullptr && (variable->flags & Variable::builtin) != 0;
  const auto is_this = [&](const WatchedValue& value) {
    return key_of(Assumption::Value, value.name) == key_of(Assumption::Value, name);
  };
  if (is_settled_by_build(name) || (is_builtin && variable->value.is<Macro>()) ||
      is_scratch(name, destination_->home) || std::any_of(values_.begin(), values_.end(), is_this))
    return;
  const ValueDigest found = settled_digest(name, destination_->home);
  for (Module* module : found.modules) dependencies_->add(module);
  if (!found.digest) {
    obstacle_ = "a macro uses an object that cannot be compared between runs";
    return;
  }
  if (found.changes_process)
    obstacle_ = "a macro can change a module, the reader or the environment";
  values_.push_back({name, *found.digest});
  if (!is_new(Assumption::Value, name, *found.digest)) return;
  out_->tag(Assumption::Value);
  write_global(name);
  out_->word(*found.digest);
}

void Recorder::note_evaluation(const Code* code) {
  for (const GlobalName& name : globals_of(code)) note_value(name);
}

void Recorder::note_answer(Symbol* procedure, Value argument, Value answer) {
  out_->tag(Assumption::Answer);
  out_->text(procedure->name());
  write_constant(*out_, argument, *destination_);
  out_->word(value_digest(answer, nullptr).digest.value_or(0));
}

void Recorder::note_source_name(SourceId source) {
  const std::optional<std::size_t> index = file_index(source);
  if (!index || !is_new(Assumption::SourceName, {"file"_symbol, {root_module()}}, 0, *index))
    return;
  out_->tag(Assumption::SourceName);
  out_->number(*index);
  out_->word(hash_bytes(source_name(source)));
}

void Recorder::note_inclusion(Value request, SourceId beside, SourceFile file,
                              std::string_view bytes) {
  const std::optional<std::size_t> index = file_index(beside);
  if (!index && beside != SourceId::Unknown)
    obstacle_ = "a macro includes a file from an unknown place";
  out_->tag(Assumption::Inclusion);
  write_constant(*out_, request, *destination_);
  out_->number(index ? *index + 1 : 0);
  out_->word(hash_bytes(bytes));
  destination_->files->push_back(file);
  dependencies_->files.push_back({file.absolute, hash_bytes(bytes)});
}

void Recorder::note_inquiry(Inquiry inquiry, std::string_view subject) {
  const Unwatched unwatched;
  const std::optional<Digest> digest = inquiry_digest(inquiry, subject);
  if (!digest) {
    obstacle_ = "a macro runs a program, or reads a pipe or device";
    return;
  }
  if (!is_new(Assumption::Inquiry, {intern(subject), {root_module()}}, *digest,
              static_cast<std::uint64_t>(inquiry)))
    return;
  out_->tag(Assumption::Inquiry);
  out_->tag(inquiry);
  out_->text(subject);
  out_->word(*digest);
}

void Recorder::note_load() {
  if (reflection_observer != nullptr) watching()->obstacle_ = "a macro loads a file";
}

bool Recorder::watch(bool is_on) {
  const bool was_on = reflection_observer != nullptr;
  inquiry_observer = nullptr;
  reflection_observer = nullptr;
  if (is_on) {
    inquiry_observer = [](Inquiry inquiry, std::string_view subject) {
      watching()->note_inquiry(inquiry, subject);
    };
    reflection_observer = [](Module* module, Symbol* name) {
      // An interface goes by its module's name.
      Module* owner = module->has(Module::interface) && module->name.is_pair()
                          ? registered_module(module_key(module->name))
                          : nullptr;
      const bool is_public = owner != nullptr && owner->public_interface == module;
      watching()->note_value({name, {is_public ? owner : module}, is_public});
    };
  }
  return was_on;
}

} // namespace lode
