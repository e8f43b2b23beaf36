#include "loader/run/unit.h"

#include "loader/cache/deferred.h"
#include "loader/cache/user_cache.h"
#include "loader/find/files.h"
#include "loader/find/installation.h"
#include "reader/source_reader.h"
#include "runtime/values/list.h"
#include "runtime/vm/primitive.h"

#include <cerrno>

namespace lode {
namespace {

// Zero for the usual ones. Nothing if they cannot be compared between runs.
std::optional<Digest> reader_settings_digest(std::string_view text) {
  const Value settings = reader_settings_for(text);
  return settings.is_false() ? 0 : value_digest(settings, nullptr).digest;
}

bool is_in_own_library(std::string_view absolute) {
  static const std::string folder = installed_folder(InstalledFolder::Library) + "/";
  return absolute.starts_with(folder);
}

// What the source of a compiled file would be called.
std::string source_name_for(std::string_view compiled) {
  compiled.remove_suffix(extension_part(compiled).size());
  return std::string(compiled).append(compiled.ends_with(".scm") ? "" : ".scm");
}

[[noreturn]] void refuse_compiled(std::string_view file, std::string_view objection,
                                  UnitKind kind) {
  throw SchemeError("misc-error"_symbol,
                    list(False,
                         make_string(kind == UnitKind::Sourceless
                                         ? "the compiled file ~A ~A, and it has no source"
                                         : "the compiled file ~A ~A"),
                         list(make_string(file), make_string(objection)), False));
}

} // namespace

Unit::Unit(UnitKind kind, const std::string& file, std::string_view stem)
    : kind_(kind), stem_(stem) {
  const std::string name = has_source() ? file : source_name_for(file);
  const std::string absolute = absolute_name(name);
  files_->push_back({intern_source_name(name), intern_source_name(absolute)});
  is_builtin_ = is_in_own_library(absolute);
  if (!has_source()) {
    open_compiled_only(file);
    return;
  }
  const std::optional<FileContent> content = read_file(file.c_str());
  if (!content) system_error(errno, make_string(file));
  source_ = *content;
  source_hash_ = hash_content(source_.bytes);
  if (!source_.is_regular) {
    if (kind_ == UnitKind::Cached) obstacle_ = "it is a pipe or device";
    give_reason("it is not a regular file");
  } else {
    dependencies_->files.push_back({files_->front().absolute, hash_bytes(source_.bytes)});
    if (kind_ == UnitKind::Cached && take_next_candidate()) return;
  }
  give_reason(kind_ == UnitKind::Cached ? "it is not in the cache" : "it is loaded as source");
  turn_to_source();
}

void Unit::open_compiled_only(const std::string& file) {
  compiled_ = examine_candidate(file, nullptr, {});
  if (compiled_.is_missing) system_error(ENOENT, make_string(file));
  const std::string_view objection = compiled_.objection;
  compiled_name_ = file;
  if (!objection.empty() && (kind_ != UnitKind::Sourceless || !take_next_candidate()))
    refuse_compiled(file, objection, kind_);
}

void Unit::give_reason(std::string_view reason) {
  if (reason_.empty()) reason_ = reason;
}

bool Unit::take_next_candidate() {
  const std::string_view done = compiled_.file.batches.substr(0, frontier_);
  const std::vector<std::string> names =
      compiled_candidates(stem_, has_source() ? source_name(file().absolute) : "");
  std::string objection;
  while (candidates_tried_ < names.size()) {
    const std::string& name = names[candidates_tried_++];
    const Candidate candidate =
        examine_candidate(name, has_source() ? &source_ : nullptr, source_hash_);
    if (candidate.objection.empty() && candidate.file.batches.starts_with(done)) {
      compiled_ = candidate;
      origin_ = nullptr;
      return true;
    }
    if (candidate.objection == source_has_changed) {
      objection = "its text has changed";
    } else if (!candidate.objection.empty() && !candidate.is_missing) {
      objection = name + " " + std::string(candidate.objection);
    }
  }
  give_reason(objection);
  return false;
}

const Origin* Unit::shared_origin() {
  if (origin_ == nullptr || origin_->home != current_module())
    origin_ = make<Origin>(compiled_.content.bytes.data(), current_module(), files_, nullptr,
                           is_builtin_);
  return origin_;
}

// lode's own library is the same whatever a program has told the reader.
bool Unit::would_read_alike(const Batch& batch) {
  if (is_builtin_) return true;
  if (has_usual_reader_settings()) return batch.reader_settings == 0;
  return reader_settings_digest(opened_source()->text_between(
             last_whole_form_.reader_offset, batch.reader_offset)) == batch.reader_settings;
}

SourceReader* Unit::opened_source() {
  if (opened_source_ == nullptr) opened_source_ = SourceReader::open(source_.bytes, file().name);
  return opened_source_;
}

std::optional<std::string> Unit::objection_to(const Batch& batch) {
  const Checking checking = kind_ == UnitKind::CompiledOnly || compiled_.goes_by_time
                                ? Checking::Nothing
                            : kind_ == UnitKind::Sourceless ? Checking::Meanings
                                                            : Checking::Everything;
  if (checking == Checking::Everything && modules_of_form_.empty()) {
    while (!would_read_alike(batch))
      if (!run_deferred_actions()) return "the reader's options or extensions have changed";
  }
  if (batch.assumptions.empty()) return std::nullopt;
  return check_assumptions(batch.assumptions, *shared_origin(), checking, *dependencies_);
}

std::optional<Unit::Entered> Unit::accept_compiled_batch() {
  ByteCursor in(stream().substr(frontier_));
  std::optional<std::string> objection = "only its start is in the cache";
  if (!in.at_end()) {
    const Batch batch = read_batch(in);
    position_ = SourcePosition(file().name, batch.line, batch.column);
    objection = objection_to(batch);
    if (!objection) {
      frontier_ = stream().size() - in.rest().size();
      if (batch.ends_form) {
        last_whole_form_ = batch;
        modules_of_form_.clear();
      } else {
        modules_of_form_.push_back(current_module());
      }
      return Entered{batch.actions, shared_origin(), position_, frontier_, false};
    }
  }
  if (!has_source()) refuse_compiled(compiled_name_, "is out of date: " + *objection, kind_);
  reason_ = *objection;
  if (take_next_candidate()) {
    reason_.clear();
  } else {
    turn_to_source();
  }
  return std::nullopt;
}

void Unit::turn_to_source() {
  record_ = compiled_.file.batches.substr(0, frontier_);
  storable_size_ = saved_size_ = frontier_;
  recorder_ = make<Recorder>(dependencies_);
  reader_ = opened_source();
  if (frontier_ == 0) return;
  reader_->seek({last_whole_form_.reader_offset, last_whole_form_.reader_directives});
  run_deferred_actions();
  if (!modules_of_form_.empty()) skip_done_batches();
}

bool Unit::read_next_form() {
  const std::size_t start = reader_->mark().offset;
  const Value form = reader_->next_form();
  if (form == Eof) return false;
  const std::optional<Digest> settings =
      has_usual_reader_settings()
          ? 0
          : reader_settings_digest(reader_->text_between(start, reader_->mark().offset));
  if (!settings && obstacle_ == nullptr)
    obstacle_ = "a reader extension uses an object that cannot be compared between runs";
  form_reader_settings_ = settings.value_or(0);
  form_ = make<TopLevelForm>(form, kind_ == UnitKind::Evaluated ? Situation::Eval : Situation::Load,
                             files_, recorder_);
  position_ = form_->position();
  return true;
}

// The form's first batches have run. They are expanded again only to get at the rest.
void Unit::skip_done_batches() {
  const InModule at_start(modules_of_form_.front());
  const std::size_t known_files = files_->size();
  if (read_next_form()) {
    for (Module* module : modules_of_form_) {
      set_current_module(module);
      Destination destination{Storage::Bytes, module, files_};
      ByteWriter unused;
      recorder_->begin_batch(unused, destination);
      form_->skip_batch(module);
    }
  }
  recorder_->forget_all();
  files_->resize(known_files);
}

std::optional<Unit::Entered> Unit::expand_next_batch() {
  if ((form_ == nullptr || form_->is_done()) && !read_next_form()) {
    is_complete_ = true;
    return std::nullopt;
  }
  Destination destination{kind_ == UnitKind::Evaluated ? Storage::Live : Storage::Bytes,
                          current_module(), files_};
  ByteWriter assumptions;
  ByteWriter actions;
  recorder_->begin_batch(assumptions, destination);
  form_->expand_batch(actions, destination);
  const char* obstacle = recorder_->end_batch();
  if (obstacle_ == nullptr) obstacle_ = obstacle;

  const ReaderMark mark = reader_->mark();
  ByteWriter batch;
  write_batch(batch, {form_->is_done(), mark.offset, mark.directives, form_reader_settings_,
                      position_.line(), position_.column(), assumptions.view(), actions.view()});
  record_ += batch.view();
  frontier_ = record_.size();
  if (obstacle_ == nullptr) storable_size_ = frontier_;
  const Origin* origin = destination.finish(actions.view(), is_builtin_);
  if (origin->live_constants != nullptr) live_constants_.set(frontier_, origin->live_constants);
  return Entered{{origin->storage, actions.size()}, origin, position_, frontier_, true};
}

Unit::Entered Unit::enter_again(std::size_t offset) {
  ByteCursor in(stream().substr(offset));
  const Batch batch = read_batch(in);
  const std::size_t end = stream().size() - in.rest().size();
  Origin* origin =
      Destination{Storage::Bytes, current_module(), files_}.finish(batch.actions, is_builtin_);
  if (Vector** live = live_constants_.find(end)) origin->live_constants = *live;
  position_ = SourcePosition(file().name, batch.line, batch.column);
  return {{origin->storage, batch.actions.size()}, origin, position_, end, false};
}

std::optional<Unit::Entered> Unit::batch_at(std::size_t offset) {
  if (offset < frontier_) return enter_again(offset);
  while (reader_ == nullptr) {
    if (frontier_ == stream().size() && compiled_.file.is_complete) return std::nullopt;
    if (std::optional<Entered> entered = accept_compiled_batch()) return entered;
  }
  return is_complete_ ? std::nullopt : expand_next_batch();
}

void Unit::note_code_ran() {
  if (recorder_ != nullptr) recorder_->forget_all();
}

std::string Unit::compiled_bytes() const {
  return format_compiled_file({Defect::None, source_hash_, is_complete_ && obstacle_ == nullptr,
                               std::string_view(record_).substr(0, storable_size_)});
}

void Unit::save() {
  static const Variable* is_wanted = core_variable("%load-should-auto-compile");
  if (kind_ != UnitKind::Cached || reader_ == nullptr || is_wanted->value.is_false()) return;
  const bool is_whole = is_complete_ && obstacle_ == nullptr;
  if (storable_size_ == saved_size_ && !is_whole) return;
  saved_size_ = storable_size_;
  store_in_cache(source_name(file().absolute), compiled_bytes());
}

void Unit::finish() {
  heap::note_loaded_code(stream().size());
  source_.release();
}

} // namespace lode
