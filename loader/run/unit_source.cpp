// Expanding a unit's forms from its source, and saving the result.
#include "loader/cache/carry_over.h"
#include "loader/cache/user_cache.h"
#include "loader/run/unit.h"
#include "runtime/expander/form_hash.h"
#include "runtime/primitives/call.h"
#include "runtime/survey/survey.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

namespace lode {
namespace {

// A script is saved this often before its expressions, and after that whenever it has grown by a
// quarter: any of them may run until the process is killed.
constexpr std::size_t saves_at_no_charge = 8;

} // namespace

void Unit::open_reader() {
  if (reader_ != nullptr) return;
  if (source_.bytes.data() == nullptr) {
    const std::optional<FileContent> again =
        read_if_regular(std::string(source_name(file().absolute)).c_str());
    if (!again || hash_content(again->bytes) != source_hash_)
      misc_error("the file ~A was changed while it was being loaded; load it again",
                 list(make_string(source_name(file().name))));
    source_ = *again;
  }
  reader_ = SourceReader::open(source_.bytes, file().name);
  source_.release();
}

// The form's first batches have run, so expanding them again could give something else.
void Unit::resume_form() {
  const InModule at_start(taken_.front().origin->home);
  form_ = make<TopLevelForm>(False, Situation::Load, form_files_);
  for (const auto& [batch, origin] : taken_) form_->read_rest(ByteCursor(batch.rest), *origin);
  form_header_ = taken_.front().batch;
  position_ = SourcePosition(file().name, form_header_.line, form_header_.column);
}

bool Unit::read_next_form() {
  if (reader_->mark() != form_start_) reader_->seek(form_start_);
  const Value form = reader_->next_form();
  if (form == Eof) return false;
  form_ = make<TopLevelForm>(form, kind_ == UnitKind::Evaluated ? Situation::Eval : Situation::Load,
                             form_files_);
  if (survey != nullptr) form_->set_surveyor(survey);
  position_ = form_->position();
  const std::uint64_t hash = hash_form(form);
  form_header_ = {.end = reader_->mark(),
                  .line = position_.line(),
                  .column = position_.column(),
                  .form_key = form_key_of(hash)};
  if (source_size_ >= least_source_to_carry_over)
    form_header_.text_hash = reader_->hash_of_last_stretch();
  // Equal forms of one file are told apart by their order, which an edit elsewhere seldom changes.
  form_header_.repetition = log_->count_of(form_header_.form_key);
  form_->set_identity(combine(hash, form_header_.repetition));
  return true;
}

void Unit::remark_on(const Batch& batch) {
  const Objection objection =
      std::exchange(objection_, {.was_unkept = objection_.was_unkept && !batch.ends_form});
  if (batch.refusal.empty() || !objection.was_unkept) has_news_ = true;
  if (!objection.explanation.empty() && (!objection.was_unkept || batch.refusal.empty())) {
    std::string reason(objection.was_unkept ? "last time " : "");
    reason += objection.explanation;
    if (const Symbol* macro =
            objection.was_unkept ? nullptr : recorder_->asker_of(objection.assumption))
      reason.append(", and the macro ").append(macro->name()).append(" depends on that");
    remarks_.push_back({position_, collected_bytes(reason), false});
  }
  if (!batch.refusal.empty() && form_header_.refusal.empty() && kind_ != UnitKind::Evaluated)
    remarks_.push_back({position_, batch.refusal, true});
}

std::optional<Unit::Entered> Unit::expand_next_batch() {
  if (std::exchange(is_expanding_, true)) {
    has_gap_ = true;
    if (form_ != nullptr && form_->is_done()) form_ = nullptr;
    form_start_ = reader_ != nullptr ? reader_->mark() : form_start_;
  }
  log_compiled_batches();
  open_reader();
  if (recorder_ == nullptr) {
    recorder_ =
        make<Recorder>(&log_->pool, dependencies_,
                       is_builtin_ ? Recorder::Subject::Library : Recorder::Subject::Program);
  }
  if (form_ == nullptr) form_files_ = make<SourceFiles>(*form_files_);
  if (form_ == nullptr && !taken_.empty()) resume_form();
  const Setting setting = present_setting();
  // The digest of one of lode's own procedures is of its bytes, so those spell their names out.
  const bool numbers_names = kind_ != UnitKind::Evaluated && !is_builtin_;
  Destination destination{kind_ == UnitKind::Evaluated ? Storage::Live : Storage::Bytes,
                          setting.home, setting.files, numbers_names ? names_ : nullptr};
  ByteWriter actions;
  recorder_->begin(setting);
  {
    const WatchedBy watched(recorder_);
    if (form_ == nullptr && !read_next_form()) {
      is_complete_ = true;
      is_expanding_ = false;
      has_news_ = has_news_ || !was_saved_whole_;
      return std::nullopt;
    }
    form_->set_salt(setting.salt);
    form_->expand_batch(actions, destination);
  }
  if (reason_.empty() && objection_.explanation.empty() && !objection_.was_unkept &&
      remarks_.empty())
    reason_ = "only its start is in the cache";
  if (form_->has_made_names() || destination.has_marks) recorder_->note_salt();

  Batch batch = form_header_;
  batch.skips = {};
  batch.ends_form = form_->is_done();
  batch.is_stored = destination.live_constants.empty();
  if (!batch.is_stored) recorder_->refuse("puts an object that has no written form into the code");
  ByteWriter rest;
  if (!batch.ends_form && kind_ != UnitKind::Evaluated) {
    Destination of_rest{Storage::Bytes, setting.home, setting.files};
    form_->write_rest(rest, of_rest);
    if (!of_rest.live_constants.empty())
      recorder_->give_up("what follows an import or an eval-when in it cannot be stored");
  }
  Assumed assumed = recorder_->finish();
  if (batch.refusal.empty() && !recorder_->refusal().empty())
    batch.refusal = collected_bytes(recorder_->refusal());
  const Origin* origin = destination.finish(actions.view(), is_builtin_);
  batch.actions = {origin->storage, actions.size()};
  batch.rest = rest.size() != 0 ? collected_bytes(rest.view()) : "";
  remark_on(batch);
  log_->add({batch, std::move(assumed)});

  // The later batches of the form can never be reached in the compiled file.
  form_header_.refusal = batch.refusal;
  if (batch.ends_form) form_ = nullptr;
  is_expanding_ = false;
  return give_out(batch, origin, true);
}

void Unit::run_for_expansion(const Entered& batch, std::size_t offset, Value thunk) {
  Setting setting{current_module(), batch.origin->files, salt_};
  if (!batch.was_expanded || kind_ == UnitKind::Evaluated) {
    for (ByteCursor skips(batch.skips); !skips.at_end();) {
      const bool is_this = skips.number() == offset;
      const std::string_view assumed = skips.text();
      if (is_this && !checker_->check(assumed, setting)) return;
    }
    call(thunk);
    return;
  }
  recorder_->begin(setting);
  {
    const WatchedBy watched(recorder_);
    call(thunk);
  }
  Assumed assumed = recorder_->finish();
  BatchLog::Entry& entry = (*log_)[batch.index];
  if (!recorder_->refusal().empty()) return;
  entry.skips.push_back({offset, std::move(assumed)});
  has_news_ = has_news_ || entry.batch.refusal.empty();
}

bool Unit::has_reached_end() {
  if (!is_complete_ && reader_ != nullptr && form_ == nullptr && taken_.empty() && has_news_ &&
      reader_->mark() == form_start_ && reader_->is_plainly_at_end())
    is_complete_ = true;
  return is_complete_;
}

bool Unit::is_save_due() const {
  return has_news_ && (saves_ < saves_at_no_charge || count_ > saved_count_ + saved_count_ / 4);
}

// The forms that the load has not come to stay as the compiled file has them.
std::string Unit::compiled_bytes(std::string_view source_name) {
  log_compiled_batches();
  const std::size_t own = log_->size();
  BatchStream later = stream_;
  const bool keeps_later = checker_ != nullptr && !compiled_.is_carried_over && !is_complete_ &&
                           form_ == nullptr && (!taken_.empty() || later.seek(form_start_));
  if (keeps_later) log_->add_compiled(later.rest(), *checker_);
  was_saved_whole_ = is_complete_ || (keeps_later && compiled_.file.is_complete);
  std::string bytes = log_->format(
      {.source_hash = source_hash_,
       .is_complete = was_saved_whole_,
       .source_name = source_name,
       .text_size = reader_ != nullptr ? reader_->text_size() : compiled_.file.text_size});
  log_->truncate(own);
  return bytes;
}

void Unit::save() {
  static const Variable* is_wanted = core_variable("%load-should-auto-compile");
  if (!has_news_ || has_gap_ || kind_ != UnitKind::Cached || !source_.is_regular ||
      is_wanted->value.is_false())
    return;
  has_news_ = false;
  ++saves_;
  saved_count_ = count_;
  store_in_cache(source_name(file().absolute), compiled_bytes());
}

} // namespace lode
