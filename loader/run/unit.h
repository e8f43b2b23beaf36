// A file's stream of batches. They come from a compiled file for as long as their assumptions hold.
// At the first that fails, they come from another compiled file that starts alike, or else from the
// source, and are recorded. No form is given out twice.
#pragma once

#include "loader/cache/recorder.h"
#include "loader/run/choice.h"
#include "runtime/expander/top_level.h"

namespace lode {

class SourceReader;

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
  // Reads the file, or raises.
  Unit(UnitKind kind, const std::string& file, std::string_view stem);

  struct Entered {
    std::string_view actions;
    const Origin* origin;
    SourcePosition position;
    std::size_t end;   // where the next batch starts
    bool was_expanded; // in this run
  };
  // The batch that starts at that offset of the stream; nothing at its end. An earlier one may be
  // asked for again, when a continuation comes back.
  std::optional<Entered> batch_at(std::size_t offset);
  // Code has run, which could have changed what any name means.
  void note_code_ran();

  // Writes what has been recorded to the user's cache, if that is wanted and there is news.
  void save();
  std::string compiled_bytes() const;
  void finish();

  UnitKind kind() const { return kind_; }
  const SourceFile& file() const { return files_->front(); }
  SourcePosition position() const { return position_; }
  bool is_builtin() const { return is_builtin_; }
  Dependencies* dependencies() const { return dependencies_; }
  // Why the source had to be expanded; empty if it did not.
  std::string_view reason() const { return reader_ != nullptr ? std::string_view(reason_) : ""; }
  // Why the rest of it cannot be cached; or null.
  const char* obstacle() const { return obstacle_; }

private:
  bool has_source() const {
    return kind_ != UnitKind::Sourceless && kind_ != UnitKind::CompiledOnly;
  }
  std::string_view stream() const {
    return reader_ != nullptr ? std::string_view(record_) : compiled_.file.batches;
  }
  void open_compiled_only(const std::string& file);
  void give_reason(std::string_view reason);
  bool take_next_candidate();
  const Origin* shared_origin();
  bool would_read_alike(const Batch& batch);
  SourceReader* opened_source();
  std::optional<std::string> objection_to(const Batch& batch);
  std::optional<Entered> accept_compiled_batch();
  void turn_to_source();
  bool read_next_form();
  void skip_done_batches();
  std::optional<Entered> expand_next_batch();
  Entered enter_again(std::size_t offset);

  UnitKind kind_;
  bool is_builtin_ = false;
  SourceFiles* files_ = make<SourceFiles>();
  Dependencies* dependencies_ = make<Dependencies>();
  GcText stem_;
  GcText compiled_name_; // if there is no source
  GcText reason_;
  FileContent source_{};
  ContentHash source_hash_{};
  SourcePosition position_;

  // Up to here the stream has been given out.
  std::size_t frontier_ = 0;
  Batch last_whole_form_;
  // The module in which each batch of the present form began, if that form has more to come.
  GcVector<Module*> modules_of_form_;

  Candidate compiled_;
  std::size_t candidates_tried_ = 0;
  const Origin* origin_ = nullptr;

  SourceReader* opened_source_ = nullptr;
  SourceReader* reader_ = nullptr; // the same, once forms come from it
  Recorder* recorder_ = nullptr;
  TopLevelForm* form_ = nullptr;
  Digest form_reader_settings_ = 0;
  GcText record_;
  IdentityMap<std::size_t, Vector*> live_constants_; // by a batch's end
  std::size_t storable_size_ = 0;
  std::size_t saved_size_ = 0;
  bool is_complete_ = false;
  const char* obstacle_ = nullptr;
};

} // namespace lode
