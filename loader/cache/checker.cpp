#include "loader/cache/checker.h"

#include "loader/cache/autoloads.h"
#include "loader/cache/wording.h"
#include "reader/settings.h"
#include "runtime/collections/given_properties.h"
#include "runtime/compiler/constants.h"
#include "runtime/kernel/location_names.h"
#include "runtime/kernel/outside.h"
#include "runtime/modules/core.h"
#include "runtime/ports/printer.h"
#include "runtime/values/fluid.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// Most assumptions are that a name is no macro, and few names are one in any module.
bool is_plainly_a_variable(ByteCursor in, NameTable& names) {
  if (const auto path = in.tag<ModulePath>(); path == ModulePath::Named) {
    const Module* module = registered_module(names.read(in));
    if (module == nullptr || module->public_interface == nullptr) return false;
  } else if (path != ModulePath::Home) {
    return false;
  }
  return !may_be_special(names.read_hash(in));
}

} // namespace

// One assumption, asked again.
class Checker::Question {
public:
  Question(std::string_view assumption, Checker& checker, Setting& setting)
      : in_(assumption), topic_(in_.tag<Topic>()), checker_(checker), setting_(setting) {}

  Lasts lasts = Lasts::WithBindings;
  Observation observation;

  bool holds() {
    const bool is_meaning =
        topic_ <= Topic::Autoloaded || (topic_ == Topic::Lookup && ByteCursor(in_).byte() / 2 == 0);
    if (checker_.checking_ != Checking::Everything && topic_ != Topic::Inclusion &&
        (checker_.checking_ == Checking::Nothing || !is_meaning))
      return true;
    switch (topic_) {
    case Topic::Variable: {
      Module* module = read_module();
      return means(module, read_name(), a_variable);
    }
    case Topic::CoreMacro: return means(setting_.home, read_name(), the_core_macro_of_that_name);
    case Topic::Autoloaded: return is_autoloaded_variable();
    case Topic::NoKeywordAliases: return !has_keyword_aliases();
    case Topic::Overrides: return are_overrides_known();
    default:
      observation = observe();
      expected_ = in_.number();
      return observation.digest == expected_ || (!is_meaning && !checks_everything());
    }
  }

  std::string explanation() const {
    if (name_ != nullptr)
      return explain_name(module_, name_, observation.variable, interest_, expected_);
    return explain_topic(topic_, subject_);
  }

private:
  bool checks_everything() const { return checker_.checking_ == Checking::Everything; }
  Dependencies& dependencies() const { return *checker_.dependencies_; }
  Symbol* read_name() { return checker_.names_->read(in_); }

  Observation observe_lookup(Module* module, Symbol* name, Interest interest, Reach reach) {
    module_ = module;
    name_ = name;
    interest_ = interest;
    if (module == nullptr) return {};
    const Observation found = observe_name(module, name, interest, reach, setting_.home);
    dependencies().add(module, name, found);
    return found;
  }

  bool means(Module* module, Symbol* name, Digest expected) {
    observation = observe_lookup(module, name, Interest::Meaning, Reach::Imports);
    expected_ = expected;
    return observation.digest == expected;
  }

  // Its module stays unloaded, as it would until the name is used.
  bool is_autoloaded_variable() {
    Module* module = read_module();
    Symbol* name = read_name();
    Autoload* const* autoload = module != nullptr ? module->autoloads.find(name) : nullptr;
    if (autoload != nullptr && module->find(name, Lookup::Peek) == nullptr &&
        registered_module(module_key((*autoload)->module_name)) == nullptr) {
      if ((*autoload)->outlook == Autoload::Outlook::NoMacro || !checks_everything()) return true;
      if (are_autoload_sources_unchanged(in_, **autoload)) {
        (*autoload)->outlook = Autoload::Outlook::NoMacro;
        return true;
      }
    }
    return means(module, name, a_variable);
  }

  bool are_overrides_known() {
    std::vector<std::uint64_t> known;
    while (!in_.at_end()) known.push_back(in_.number());
    return std::ranges::all_of(
        overrides, [&](std::uint32_t hash) { return std::ranges::count(known, hash) != 0; });
  }

  // #f if the value is not as it was.
  Value read_member() {
    check_native_stack();
    lasts = Lasts::Not;
    Question holder(in_.text(), checker_, setting_);
    const std::size_t index = in_.number();
    const Summary* summary = holder.topic_ != Topic::Inclusion ? holder.observe().summary : nullptr;
    holder_name_ = holder.name_;
    return summary != nullptr && index < summary->members.size() ? summary->members[index] : False;
  }

  Module* read_module() {
    check_native_stack();
    switch (in_.tag<ModulePath>()) {
    case ModulePath::Home: return setting_.home;
    case ModulePath::Core: return internal_module();
    case ModulePath::Named: return ModuleReference{nullptr, read_name()}.seek();
    case ModulePath::Interface: {
      const Module* owner = read_module();
      return owner != nullptr ? owner->public_interface : nullptr;
    }
    case ModulePath::Member: return read_member().try_as<Module>();
    default: damaged_code();
    }
  }

  Value read_datum() {
    return read_constant(in_, Origin{nullptr, setting_.home, setting_.files, nullptr, false});
  }

  const SourceFile& file_at(std::size_t index) const {
    if (index >= setting_.files->size()) damaged_code();
    return (*setting_.files)[index];
  }

  Observation observe() {
    if (topic_ == Topic::Lookup) {
      const std::size_t how = in_.number_below(8);
      Module* module = read_module();
      return observe_lookup(module, read_name(), static_cast<Interest>(how / 2),
                            static_cast<Reach>(how % 2));
    }
    if (topic_ == Topic::Sought) return observe_sought();
    lasts = Lasts::Not;
    switch (topic_) {
    case Topic::Aspect: return observe_aspect();
    case Topic::Fluid: {
      auto* fluid = read_member().try_as<Fluid>();
      subject_ = describe_fluid(holder_name_);
      return fluid != nullptr ? observe_value(fluid, fluid->value, setting_.home) : Observation();
    }
    case Topic::ReaderExtension:
      return observe_reader_extension(static_cast<char32_t>(in_.number_below(0x110000)),
                                      setting_.home);
    case Topic::ReaderOptions: return {settings_of(in_.tag<OptionSet>())};
    case Topic::Answer: return observe_answer();
    case Topic::Inquiry: return observe_inquiry();
    case Topic::SourceName: {
      const std::size_t index = in_.number();
      if (index == 0) lasts = Lasts::WithOutside;
      subject_ = source_name(file_at(index).name);
      return {hash_bytes(location_name(file_at(index).name))};
    }
    case Topic::Salt: return {setting_.salt};
    case Topic::Inclusion: return observe_inclusion();
    default: damaged_code();
    }
  }

  Observation observe_aspect() {
    const auto aspect = in_.tag<ModuleAspect>();
    Module* module = read_module();
    if (module == nullptr) return {};
    if (module->name.is_pair()) subject_ = write_to_string(module->name);
    dependencies().add(module->has(Module::interface) ? named_like(module) : module);
    return observe_value(False, module->aspect(aspect), setting_.home);
  }

  Observation observe_sought() {
    const bool catches = in_.byte() != 0;
    const Value name = module_name_from(read_name());
    subject_ = write_to_string(name);
    const Value module = call(core_value(catches ? "%try-seek-module" : "%seek-module"), {name});
    if (!module.is<Module>()) lasts = Lasts::Not;
    return observe_value(module, module, setting_.home);
  }

  Observation observe_answer() {
    const std::string_view procedure = in_.text();
    const Value arguments = read_datum();
    const Value answer = call(core_value("apply"), {core_value(procedure), arguments});
    dependencies().is_self_contained = false;
    const Observation found = observe_value(False, answer, setting_.home);
    if (found.digest != ByteCursor(in_).number())
      subject_ = describe_question(procedure, arguments);
    return found;
  }

  Observation observe_inquiry() {
    const auto inquiry = in_.tag<Inquiry>();
    const std::string_view subject = in_.text();
    subject_ = describe_inquiry(inquiry, subject);
    if (is_about_file(inquiry)) lasts = Lasts::WithOutside;
    const std::optional<Digest> answer = inquiry_digest(inquiry, subject);
    if (answer) dependencies().add(inquiry, subject, *answer);
    return {answer};
  }

  Observation observe_inclusion() {
    const Value request = read_datum();
    const std::size_t beside = in_.number();
    const std::optional<SourceFile> file =
        find_included(request, beside != 0 ? &file_at(beside - 1) : nullptr);
    setting_.files = make<SourceFiles>(*setting_.files);
    setting_.files->push_back(file.value_or(
        SourceFile{intern_source_name(display_to_string(request)), SourceId::Unknown}));
    subject_ = source_name(setting_.files->back().name);
    if (!file || !checks_everything()) return {};
    const std::optional<Digest> content =
        inquiry_digest(Inquiry::FileContent, source_name(file->absolute));
    if (content) dependencies().add(Inquiry::FileContent, source_name(file->absolute), *content);
    return {content};
  }

  ByteCursor in_;
  Topic topic_;
  Checker& checker_;
  Setting& setting_;

  // For the explanation.
  Module* module_ = nullptr;
  Symbol* name_ = nullptr;
  Symbol* holder_name_ = nullptr;
  Interest interest_ = Interest::Meaning;
  Digest expected_ = 0;
  std::string subject_;
};

Checker::Checker(std::string_view table, NameTable* names, Checking checking,
                 Dependencies* dependencies)
    : table_(table), names_(names), checking_(checking), dependencies_(dependencies) {
  ByteCursor in(table);
  const std::size_t count = in.count();
  states_ = {allocate_array<State>(count + 1, Holds::Bytes), count};
  settled_at_ = {allocate_array<std::uint32_t>(count + 1, Holds::Bytes), count};
  std::ranges::fill(settled_at_, 0);
  const std::uint32_t size = checked_size(table.size());
  for (State& state : states_) {
    state = {size - static_cast<std::uint32_t>(in.rest().size())};
    in.text();
  }
}

// The commonest assumptions need no Question.
inline bool Checker::plainly_holds(std::size_t number) {
  ByteCursor in((*this)[number]);
  const auto topic = in.tag<Topic>();
  if (topic == Topic::ReaderOptions) {
    const Digest settings = settings_of(in.tag<OptionSet>());
    return settings == in.number();
  }
  if (topic != Topic::Variable || !is_plainly_a_variable(in, *names_)) return false;
  states_[number] = {states_[number].offset};
  settled_at_[number] = binding_changes;
  return true;
}

inline bool Checker::still_holds(const State& state) const {
  if (state.lasts == Lasts::Not) return false;
  const auto changes = state.lasts == Lasts::WithBindings
                           ? binding_changes
                           : static_cast<std::uint32_t>(outside_changes);
  return state.checked_at == changes &&
         (!state.has_mutable_data || summaries_[state.summary - 1]->is_current());
}

std::optional<FailedAssumption> Checker::check_anew(std::size_t number, Setting& setting) {
  const std::uint32_t bindings_before = binding_changes;
  State& state = states_[number];
  state.lasts = Lasts::Not;
  Question question((*this)[number], *this, setting);
  if (!question.holds()) return FailedAssumption{(*this)[number], question.explanation()};
  state.lasts = question.lasts;
  state.checked_at = state.lasts == Lasts::WithBindings
                         ? bindings_before
                         : static_cast<std::uint32_t>(outside_changes);
  const Summary* summary = question.observation.summary;
  state.has_mutable_data = summary != nullptr && !summary->is_inert() && !summary->is_constant();
  if (summary == nullptr || summary->is_inert()) {
    state.summary = 0;
    if (state.lasts == Lasts::WithBindings) settled_at_[number] = bindings_before;
  } else if (state.summary != 0) {
    summaries_[state.summary - 1] = summary;
  } else {
    summaries_.push_back(summary);
    state.summary = checked_size(summaries_.size());
  }
  return std::nullopt;
}

std::optional<FailedAssumption> Checker::check(std::string_view assumed, Setting& setting) {
  if (home_ != setting.home || property_changes_ != property_changes) {
    home_ = setting.home;
    property_changes_ = property_changes;
    for (State& state : states_) state.lasts = Lasts::Not;
    std::ranges::fill(settled_at_, 0);
  }
  in_batch_.clear();
  AssumedCursor list(assumed);
  const auto is_settled = [at = settled_at_.data()](std::size_t number) {
    return at[number] == binding_changes;
  };
  while (const std::optional<std::size_t> number = list.next(size(), is_settled)) {
    const State& state = states_[*number];
    if (!still_holds(state) && !plainly_holds(*number)) {
      if (std::optional<FailedAssumption> failure = check_anew(*number, setting)) return failure;
    }
    if (state.summary != 0) in_batch_.push_back(summaries_[state.summary - 1]);
  }
  if (checking_ != Checking::Everything || sharing_digest(in_batch_) == list.sharing())
    return std::nullopt;
  return FailedAssumption{"", "some values differ from before in which of their parts are eq?"};
}

} // namespace lode
