// Opening a unit, and taking its batches from compiled files. See also unit_source.cpp.
#include "loader/run/unit.h"

#include "loader/cache/carry_over.h"
#include "loader/cache/user_cache.h"
#include "loader/find/files.h"
#include "loader/find/installation.h"
#include "loader/find/search_path.h"
#include "loader/run/salt.h"
#include "runtime/kernel/location_names.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <cerrno>

namespace lode {
namespace {

constexpr std::size_t least_source_to_put_aside = 16 << 10;

bool is_in_own_library(std::string_view absolute) {
  static const std::string folder = installed_folder(InstalledFolder::Library) + "/";
  return absolute.starts_with(folder);
}

void note_location(const SourceFile& file, std::string_view stem) {
  const std::string_view name = source_name(file.name);
  const std::size_t extension = extension_part(name).size();
  if (!stem.empty() && name.substr(0, name.size() - extension).ends_with(stem)) {
    note_found_on_path(file.name, stem.size() + extension);
  } else {
    note_opened(file.name, file.absolute, load_path().value());
  }
}

// What the source of a compiled file would be called.
std::string source_name_for(std::string_view compiled) {
  if (std::optional<std::string> source = source_of_cached(absolute_name(compiled))) return *source;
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

Unit::Unit(UnitKind kind, const std::string& file, std::string_view stem,
           std::optional<FileContent> content, Occasion occasion)
    : kind_(kind), occasion_(occasion), stem_(stem) {
  if (!has_source()) open_compiled_only(file);
  const std::string_view stored_name = compiled_.file.source_name;
  const std::string name = has_source()           ? file
                           : !stored_name.empty() ? std::string(stored_name)
                                                  : source_name_for(file);
  const std::string absolute = absolute_name(name);
  own_files_->push_back({intern_source_name(name), intern_source_name(absolute)});
  is_builtin_ = is_in_own_library(absolute);
  note_location(this->file(), stem);
  if (!has_source()) return;

  if (!content) content = read_file(file.c_str());
  if (!content) system_error(errno, make_string(file));
  source_ = *content;
  source_size_ = source_.bytes.size();
  source_hash_ = hash_content(source_.bytes);
  heap::note_loaded_code(source_size_);
  if (source_.is_regular)
    dependencies_->files.push_back(
        {this->file().absolute, Inquiry::FileContent, content_digest(source_hash_)});
  if (source_.is_regular && kind_ == UnitKind::Cached && take_next_candidate()) return;
  if (reason_.empty()) {
    reason_ = !source_.is_regular         ? "it is not a regular file"
              : kind_ == UnitKind::Cached ? "it is not in the cache"
                                          : "it is loaded as source";
  }
}

void Unit::open_compiled_only(const std::string& file) {
  const Candidate candidate = examine_candidate(file, nullptr, {});
  if (candidate.is_missing) system_error(ENOENT, make_string(file));
  compiled_name_ = file;
  heap::note_loaded_code(candidate.content.bytes.size());
  if (candidate.objection.empty())
    return take_candidate(candidate, BatchStream(candidate.file.batches));
  if (kind_ != UnitKind::Sourceless || !take_next_candidate())
    refuse_compiled(file, candidate.objection, kind_);
}

void Unit::take_candidate(const Candidate& candidate, BatchStream stream) {
  const Checking checking = kind_ == UnitKind::CompiledOnly || candidate.goes_by_time
                                ? Checking::Nothing
                            : kind_ == UnitKind::Sourceless ? Checking::Meanings
                                                            : Checking::Everything;
  if (checker_ != nullptr) log_compiled_batches();
  compiled_ = candidate;
  stream_ = stream;
  names_ = make<NameTable>(candidate.file.names, candidate.content.block);
  checker_ = make<Checker>(candidate.file.assumptions, names_, checking, dependencies_);
}

void Unit::take_what_is_unchanged(const std::string& compiled) {
  if (source_size_ < least_source_to_carry_over) return;
  open_reader();
  if (const std::optional<Candidate> candidate = carried_over(compiled, *reader_))
    take_candidate(*candidate, BatchStream(candidate->file.batches));
}

void Unit::pass_over_compiled_files() {
  compiled_ = {};
  names_ = nullptr;
  checker_ = nullptr;
  has_more_candidates_ = false;
  reason_ = "it is being compiled";
}

// Imports nest deeply, so the sources of most of a program would be in memory at once.
void Unit::put_large_source_aside() {
  if (checker_ != nullptr && source_size_ >= least_source_to_put_aside) source_.release();
}

// It must be able to go on from where the unit stands.
bool Unit::take_next_candidate() {
  if (!has_more_candidates_) return false;
  const std::vector<std::string> names =
      compiled_candidates(stem_, has_source() ? source_name(file().absolute) : "", occasion_);
  std::string objection;
  const std::string* outdated = nullptr;
  while (candidates_tried_ < names.size()) {
    const std::string& name = names[candidates_tried_++];
    const Candidate candidate =
        examine_candidate(name, has_source() ? &source_ : nullptr, source_hash_);
    BatchStream stream(candidate.file.batches);
    const auto is_next_in_stream = [&](const Taken& taken) {
      const std::optional<Batch> batch = stream.peek();
      if (batch) stream.pass(*batch);
      return batch && batch->actions == taken.batch.actions && batch->rest == taken.batch.rest;
    };
    if (candidate.objection.empty() && (count_ == 0 || names_->is_start_of(candidate.file.names)) &&
        stream.seek(form_start_) && std::ranges::all_of(taken_, is_next_in_stream) &&
        (checker_ == nullptr || stream.peek())) {
      take_candidate(candidate, stream);
      return true;
    }
    if (candidate.objection == source_has_changed) {
      // lode's compiled file for a module of the same name was never this source's.
      if (!is_builtin_ && name.starts_with(installed_folder(InstalledFolder::Compiled))) continue;
      objection = "its text has changed";
      outdated = &name;
    } else if (!candidate.objection.empty() && !candidate.is_missing) {
      objection = name + " " + std::string(candidate.objection);
    }
  }
  has_more_candidates_ = false;
  if (checker_ != nullptr) return false;
  reason_ = objection;
  if (outdated != nullptr) take_what_is_unchanged(*outdated);
  return false;
}

Setting Unit::present_setting() {
  Module* home = current_module();
  if (std::exchange(salted_for_, home) != home) salt_ = salt_for(file(), home);
  return {home, form_files_, salt_};
}

Unit::Entered Unit::give_out(const Batch& batch, const Origin* origin, bool was_expanded) {
  if (origins_.empty() || origins_.back().origin != origin) origins_.push_back({count_, origin});
  if (batch.ends_form) {
    form_start_ = batch.end;
    form_files_ = own_files_;
    taken_.clear();
  }
  return {count_++, batch.actions, origin, batch.skips, was_expanded};
}

// Whoever asks for no checks takes a form as it was expanded, as Guile would.
bool Unit::is_usable(const Batch& batch) {
  if (compiled_.is_carried_over && taken_.empty()) {
    log_compiled_batches();
    if (log_->count_of(batch.form_key) != batch.repetition) return false;
  }
  return batch.is_stored && (batch.refusal.empty() || checker_->checking() != Checking::Everything);
}

// Nothing if the source must be turned to, or if the file is at its end.
std::optional<Unit::Entered> Unit::take_compiled_batch() {
  do {
    if (taken_.empty() && !stream_.seek(form_start_)) continue;
    const std::optional<Batch> batch = stream_.peek();
    if (!batch) {
      is_complete_ = compiled_.file.is_complete && taken_.empty();
      if (is_complete_) return std::nullopt;
      objection_ = {};
      continue;
    }
    position_ = SourcePosition(file().name, batch->line, batch->column);
    Setting setting = present_setting();
    if (!is_usable(*batch)) {
      objection_ = {"", batch->refusal, !batch->refusal.empty()};
    } else if (const std::optional<FailedAssumption> failure =
                   checker_->check(batch->assumed, setting)) {
      objection_ = {failure->assumption, collected_bytes(failure->explanation)};
    } else {
      objection_ = {};
      const std::string_view before = stream_.rest();
      stream_.pass(*batch);
      const char* start = unlogged_.empty() ? before.data() : unlogged_.data();
      unlogged_ = {start, stream_.rest().data()};
      const Origin* origin = !origins_.empty() ? origins_.back().origin : nullptr;
      const char* storage = compiled_.content.block;
      if (origin == nullptr || origin->home != setting.home || origin->files != setting.files ||
          origin->storage != storage || origin->names != names_)
        origin = make<Origin>(storage, setting.home, setting.files, nullptr, is_builtin_, names_);
      form_files_ = setting.files;
      if (!batch->ends_form) taken_.push_back({*batch, origin});
      return give_out(*batch, origin, false);
    }
    if (!has_source()) {
      refuse_compiled(compiled_name_,
                      (objection_.was_unkept ? "lacks a form, as " : "is out of date: ") +
                          std::string(objection_.explanation),
                      kind_);
    }
  } while (has_source() && take_next_candidate());
  if (!has_source()) damaged_code();
  return std::nullopt;
}

void Unit::log_compiled_batches() {
  if (log_ == nullptr) log_ = make<BatchLog>();
  if (names_ == nullptr) names_ = make<NameTable>();
  log_->pool.names = names_;
  if (!unlogged_.empty()) log_->add_compiled(std::exchange(unlogged_, {}), *checker_);
}

Unit::Entered Unit::enter_again(std::size_t index) {
  log_compiled_batches();
  const Batch& batch = (*log_)[index].batch;
  position_ = SourcePosition(file().name, batch.line, batch.column);
  const auto later = std::ranges::upper_bound(origins_, index, {}, &OriginFrom::index);
  return {index, batch.actions, later[-1].origin, "", false};
}

std::optional<Unit::Entered> Unit::batch_at(std::size_t index) {
  if (index < count_) return enter_again(index);
  if (form_ == nullptr && checker_ != nullptr && !is_complete_) {
    if (std::optional<Entered> entered = take_compiled_batch()) return entered;
  }
  return is_complete_ ? std::nullopt : expand_next_batch();
}

void Unit::finish() { source_.release(); }

} // namespace lode
