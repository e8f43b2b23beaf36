// The batch as a whole, and what it takes from outside the modules. See also recorder_names.cpp.
#include "loader/cache/recorder.h"

#include "loader/cache/wording.h"
#include "reader/settings.h"
#include "runtime/compiler/constants.h"
#include "runtime/kernel/location_names.h"
#include "runtime/ports/port.h"
#include "runtime/ports/printer.h"
#include "runtime/values/hash.h"
#include "runtime/vm/machine.h"

namespace lode {

void Recorder::new_round() {
  static std::uint64_t rounds = 0;
  round = ++rounds;
}

void Recorder::begin(const Setting& setting) {
  if (setting.home != setting_.home) known_names_.clear();
  new_round();
  batch_ = round;
  extents_outside = machine.extent != nullptr ? machine.extent->size : 0;
  setting_ = setting;
  statements_.clear();
  members_.clear();
  made_.clear();
  being_searched_.clear();
  macro_ = nullptr;
  is_reading_ = false;
  refusal_.clear();
}

Assumed Recorder::finish() {
  Assumed assumed;
  assumed.ids.reserve(statements_.size());
  summaries_.clear();
  for (const Statement& statement : statements_) {
    assumed.ids.push_back(statement.id);
    if (statement.summary == nullptr) continue;
    if (!statement.summary->is_inert()) summaries_.push_back(statement.summary);
    if (!refusal_.empty() || !statement.summary->has_changed()) continue;
    macro_ = statement.macro;
    refuse(statement.variable != nullptr
               ? "changes the data in " + std::string(statement.variable->name())
               : "changes data that was there before");
  }
  if (current_module() != setting_.home) refuse("changes the current module");
  if (refusal_.empty()) assumed.sharing = sharing_digest(summaries_);
  return assumed;
}

void Recorder::give_up(std::string_view reason) {
  if (refusal_.empty()) refusal_ = reason;
  dependencies_.is_self_contained = false;
}

void Recorder::refuse(std::string_view deed) {
  if (!refusal_.empty()) return;
  const std::string who = is_reading_         ? "a reader extension"
                          : macro_ != nullptr ? "the macro " + std::string(macro_->name())
                                              : "a macro";
  give_up(who + " " + std::string(deed));
}

const Symbol* Recorder::asker_of(std::string_view assumption) const {
  if (assumption.empty()) return macro_;
  for (const Statement& statement : statements_) {
    const std::string_view question = pool_[statement.id].substr(0, statement.question_size);
    if (assumption.starts_with(question) && question.size() < pool_[statement.id].size())
      return statement.macro != statement.variable ? statement.macro : nullptr;
  }
  return nullptr;
}

Recorder::Statement Recorder::compose(ByteWriter& out, const Observation& observation,
                                      std::string_view what) {
  if (!observation.digest) {
    const char* unknown = observation.summary != nullptr ? observation.summary->unknown : nullptr;
    refuse("reads " + std::string(what) +
           (unknown != nullptr ? std::string(", which holds ") + unknown
                               : ", which cannot be followed"));
  }
  const std::uint32_t question_size = checked_size(out.size());
  out.number(observation.digest.value_or(0));
  const Summary* summary = observation.summary;
  return {.id = pool_.intern(out.view()),
          .question_size = question_size,
          .summary = summary,
          .has_members = summary != nullptr &&
                         std::ranges::any_of(summary->members,
                                             [&](Value member) { return needs_holder(member); })};
}

void Recorder::add(Statement statement) {
  if (stated_in_.size() < pool_.size()) stated_in_.resize(pool_.size() * 2);
  if (std::exchange(stated_in_[static_cast<std::size_t>(statement.id)], batch_) == batch_) return;
  statement.macro = macro_;
  statements_.push_back(statement);
  if (!statement.has_members) return;
  const GcVector<Value>& members = statement.summary->members;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (needs_holder(members[i]) && members_.find(members[i]) == nullptr)
      members_.set(members[i], {statement.id, i, statement.variable});
  }
}

void Recorder::state(ByteWriter& out, const Observation& observation, std::string_view what) {
  add(compose(out, observation, what));
}

void Recorder::state(const ByteWriter& whole) {
  add({pool_.intern(whole.view()), checked_size(whole.size())});
}

bool Recorder::is_new(Topic topic, std::uint64_t detail) {
  const std::uint64_t key = hash_words({static_cast<std::uint64_t>(topic), detail}) | 1;
  const std::uint64_t* asked = asked_in_.find(key);
  if (asked != nullptr && *asked == round) return false;
  asked_in_.set(key, round);
  return true;
}

void Recorder::write_datum(ByteWriter& out, Value datum) {
  Destination destination{Storage::Bytes, setting_.home, setting_.files};
  ByteWriter stored;
  write_constant(stored, datum, destination);
  if (destination.live_constants.empty()) return out.raw(stored.view());
  refuse("asks about an object that has no written form");
  write_constant(out, Null, destination);
}

std::optional<std::size_t> Recorder::file_index(SourceId source) const {
  const SourceFiles& files = *setting_.files;
  const auto found = std::ranges::find(files, source, &SourceFile::name);
  if (found == files.end()) return std::nullopt;
  return found - files.begin();
}

void Recorder::note_salt() {
  ByteWriter out(Topic::Salt);
  state(out, {setting_.salt}, "");
}

void Recorder::note_no_keyword_aliases() {
  if (subject_ == Subject::Program && is_new(Topic::NoKeywordAliases, 0))
    state(ByteWriter(Topic::NoKeywordAliases));
}

// One that lies in no value that was read has been made by the transformer.
void Recorder::note_fluid(Fluid* fluid) {
  const Member* member = members_.find(fluid);
  if (member == nullptr || !is_new(Topic::Fluid, Value(fluid).bits())) return;
  ByteWriter out(Topic::Fluid);
  write_member(out, *member);
  state(out, observe_value(fluid, fluid->value, setting_.home), describe_fluid(member->variable));
}

void Recorder::note_fluid_change(Fluid* fluid) {
  if (const Member* member = members_.find(fluid))
    refuse("sets " + describe_fluid(member->variable));
}

void Recorder::note_port(Port* port, PortUse use) {
  if (members_.find(port) == nullptr || (use == PortUse::Printing && is_console(port))) return;
  refuse("calls " + std::string(running_primitive()->name) + " on a port that was open already");
}

void Recorder::note_inquiry(Inquiry inquiry, std::string_view subject) {
  if (!is_new(Topic::Inquiry, hash_bytes(subject, static_cast<std::uint64_t>(inquiry)))) return;
  const Unwatched unwatched;
  const std::optional<Digest> answer = inquiry_digest(inquiry, subject);
  if (answer) dependencies_.add(inquiry, subject, *answer);
  ByteWriter out(Topic::Inquiry);
  out.tag(inquiry);
  out.text(subject);
  state(out, {answer}, describe_inquiry(inquiry, subject));
}

void Recorder::note_answer(std::string_view procedure, Value arguments, Value answer) {
  dependencies_.is_self_contained = false;
  ByteWriter out(Topic::Answer);
  out.text(procedure);
  write_datum(out, arguments);
  state(out, observe_value(False, answer, setting_.home), procedure);
}

void Recorder::note_reader_extension(char32_t character) {
  if (macro_ == nullptr) is_reading_ = true;
  if (subject_ == Subject::Library || !is_new(Topic::ReaderExtension, character)) return;
  ByteWriter out(Topic::ReaderExtension);
  out.number(character);
  state(out, observe_reader_extension(character, setting_.home), "its own procedure");
}

void Recorder::note_source_text(std::string_view text) {
  is_reading_ = false;
  if (subject_ == Subject::Library) return;
  const OptionSet options = options_that_affect(text);
  ByteWriter out(Topic::ReaderOptions);
  out.tag(options);
  state(out, {settings_of(options)}, "");
}

// The name of another file can only have come with data, whose digest has it.
void Recorder::note_source_name(SourceId source) {
  const std::optional<std::size_t> index = file_index(source);
  if (!index || !is_new(Topic::SourceName, *index)) return;
  ByteWriter out(Topic::SourceName);
  out.number(*index);
  state(out, {hash_bytes(location_name(source))}, "");
}

void Recorder::note_inclusion(Value request, SourceId beside, const SourceFile& file,
                              std::string_view bytes) {
  const std::optional<std::size_t> index = file_index(beside);
  if (!index && beside != SourceId::Unknown) refuse("includes a file from an unknown place");
  const std::string_view absolute = source_name(file.absolute);
  const Digest content = content_digest(hash_content(bytes));
  if (inquiry_digest(Inquiry::FileContent, absolute) != content)
    give_up("it includes " + std::string(source_name(file.name)) + ", which cannot be read again");
  ByteWriter out(Topic::Inclusion);
  write_datum(out, request);
  out.number(index ? *index + 1 : 0);
  // Each time, since checking it is what adds the file.
  statements_.push_back(compose(out, {content}, ""));
  setting_.files->push_back(file);
  dependencies_.add(Inquiry::FileContent, absolute, content);
}

} // namespace lode
