// A file's stream of batches. Each comes from a compiled file if its assumptions hold. If not, the
// rest of its form is expanded from the source, and the next form has its own chance. No batch is
// given out twice, unless a continuation comes back to it.
#pragma once

#include "loader/cache/batch_log.h"
#include "loader/cache/batch_stream.h"
#include "loader/cache/recorder.h"
#include "loader/run/choice.h"
#include "runtime/expander/top_level.h"

namespace lode {

class Survey;

enum class UnitKind : std::uint8_t {
  Cached,       // a source that may have a compiled file, and gets one
  Evaluated,    // a source that has nothing to do with compiled files
  Compiling,    // a source whose compiled file is wanted
  Sourceless,   // a compiled file that the search found
  CompiledOnly, // one that the program named
};

// Lives in the collected heap.
class Unit {
public:
  Survey* survey = nullptr; // is told of what is expanded

  // Reads the file, unless it is a source whose content is given, or raises.
  Unit(UnitKind kind, const std::string& file, std::string_view stem,
       std::optional<FileContent> content, Occasion occasion);

  struct Entered {
    std::size_t index;
    std::string_view actions;
    const Origin* origin;
    std::string_view skips; // see Batch
    bool was_expanded;      // just now
  };
  // Nothing at the end. The index is at most one more than any before.
  std::optional<Entered> batch_at(std::size_t index);
  // Runs an expression of that batch that is only for expansion time, unless it is known to do
  // nothing but print. `offset` is its place among the actions.
  void run_for_expansion(const Entered& batch, std::size_t offset, Value thunk);

  // Writes what has been recorded to the user's cache, if that is wanted and there is news.
  void save();
  // Whether nothing is left to expand. Else whether enough has been since the last save.
  bool has_reached_end();
  bool is_save_due() const;
  // `source_name` is for the file's header.
  std::string compiled_bytes(std::string_view source_name = {});
  // Before the first batch.
  void pass_over_compiled_files();
  // For a module. It is read again if a form must be expanded.
  void put_large_source_aside();
  void finish();

  UnitKind kind() const { return kind_; }
  const SourceFile& file() const { return own_files_->front(); }
  // Of the form that is being read, expanded or run.
  SourcePosition position() const {
    const bool is_reading = is_expanding_ && form_ == nullptr && reader_ != nullptr;
    return is_reading ? reader_->next_position() : position_;
  }
  bool is_builtin() const { return is_builtin_; }
  Dependencies* dependencies() const { return dependencies_; }

  // Why the whole source, or all from some form on, had to be expanded; empty if it did not.
  std::string_view reason() const { return reason_; }
  // Why a single form was, or will be next time.
  struct Remark {
    SourcePosition position;
    std::string_view reason;
    bool is_unkept;
  };
  const GcVector<Remark>& remarks() const { return remarks_; }

private:
  struct Taken {
    Batch batch;
    const Origin* origin;
  };
  struct OriginFrom {
    std::size_t index;
    const Origin* origin;
  };

  bool has_source() const {
    return kind_ != UnitKind::Sourceless && kind_ != UnitKind::CompiledOnly;
  }
  Setting present_setting();
  Entered give_out(const Batch& batch, const Origin* origin, bool was_expanded);

  // unit.cpp: compiled files
  void open_compiled_only(const std::string& file);
  void take_candidate(const Candidate& candidate, BatchStream stream);
  bool take_next_candidate();
  void take_what_is_unchanged(const std::string& compiled);
  bool is_usable(const Batch& batch);
  std::optional<Entered> take_compiled_batch();
  void log_compiled_batches();
  Entered enter_again(std::size_t index);

  // unit_source.cpp: expanding and saving
  void open_reader();
  void resume_form();
  bool read_next_form();
  std::optional<Entered> expand_next_batch();
  void remark_on(const Batch& batch);

  UnitKind kind_;
  Occasion occasion_;
  bool is_builtin_ = false;
  SourceFiles* own_files_ = make<SourceFiles>(); // just the one
  Dependencies* dependencies_ = make<Dependencies>();
  GcText stem_;
  GcText compiled_name_; // if there is no source
  GcText reason_;
  GcVector<Remark> remarks_;
  FileContent source_{};
  std::size_t source_size_ = 0;
  ContentHash source_hash_{};

  // How far the stream has been given out.
  std::size_t count_ = 0;
  ReaderMark form_start_; // of the form that is under way, or else of the next
  SourcePosition position_;
  SourceFiles* form_files_ = own_files_;
  GcVector<Taken> taken_; // the compiled batches of the form that is under way
  GcVector<OriginFrom> origins_;
  bool is_complete_ = false;
  const Module* salted_for_ = nullptr;
  std::uint64_t salt_ = 0;

  Candidate compiled_;
  BatchStream stream_;
  NameTable* names_ = nullptr;
  Checker* checker_ = nullptr; // null if there is no compiled file
  std::string_view unlogged_; // batches that were given out from the stream, and are not in the log
  std::size_t candidates_tried_ = 0;
  bool has_more_candidates_ = true;

  // Why the form that is being expanded was not taken from the compiled file.
  struct Objection {
    std::string_view assumption{};
    std::string_view explanation{};
    bool was_unkept = false;
  };
  Objection objection_;

  // Made when the first form is expanded.
  SourceReader* reader_ = nullptr;
  BatchLog* log_ = nullptr;
  Recorder* recorder_ = nullptr;
  TopLevelForm* form_ = nullptr; // null between forms
  Batch form_header_;
  bool is_expanding_ = false;
  bool has_gap_ = false; // the program has gone on past a form that could not be expanded
  bool has_news_ = false;
  bool was_saved_whole_ = false;
  std::size_t saves_ = 0;
  std::size_t saved_count_ = 0;
};

} // namespace lode
