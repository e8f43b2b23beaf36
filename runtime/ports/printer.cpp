// Walks pairs, vectors, arrays and records with a stack of its own, so depth costs only heap.
#include "runtime/ports/printer.h"

#include "runtime/values/watcher.h"

#include "runtime/arrays/array_text.h"
#include "runtime/ports/atom_forms.h"
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/primitives/call.h"
#include "runtime/records/structs.h"
#include "runtime/text/notation.h"
#include "runtime/values/error.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/native_object.h"
#include "runtime/values/record.h"

namespace lode {

// Marks an object whose printing is left to other code, which may come back to the printer with it.
class Delegation {
public:
  static bool is_under_way(Value object, const Port* port) {
    for (const Delegation* outer = thread.innermost_delegation;
         outer != nullptr && outer->port_ == port; outer = outer->outer_)
      if (outer->object_ == object) return true;
    return false;
  }

  Delegation(Value object, const Port* port)
      : object_(object), port_(port), outer_(thread.innermost_delegation) {
    check_native_stack();
    thread.innermost_delegation = this;
  }
  Delegation(const Delegation&) = delete;
  Delegation& operator=(const Delegation&) = delete;
  ~Delegation() { thread.innermost_delegation = outer_; }

private:
  Value object_;
  const Port* port_;
  const Delegation* outer_;
};

namespace {

bool has_own_printer(Value value) { return printer_of(value).is_true(); }

bool is_printed_by_c(Value value) {
  return native_kind_of(value) != nullptr ||
         (value.is<Port>() && value.as<Port>()->device()->kind() == Device::Kind::Native);
}

void print_by_own_means(Value value, Port* port, bool quotes) {
  if (!is_printed_by_c(value)) return print_struct(value, port, quotes);
  refuse_to_keep("prints an object that has no written form");
  if (value.is<Port>()) return value.as<Port>()->device()->print(port);
  native_kind_of(value)->print(*value.as<Opaque>(), port);
}

bool is_compound(Value value) {
  return value.is_pair() || value.is<Vector>() || value.is<Array>() ||
         (value.is<Record>() && !has_own_printer(value));
}

// Not for an array, whose elements need not be adjacent.
std::span<Value> adjacent_parts(Value compound) {
  if (compound.is_pair()) return {&compound.as<Pair>()->car, 2};
  return compound.is<Vector>() ? compound.as<Vector>()->elements()
                               : compound.as<Record>()->fields();
}

std::size_t part_count(Value compound) {
  if (const auto* array = compound.try_as<Array>()) return element_count(array->dimensions());
  return adjacent_parts(compound).size();
}

Value part_at(Value compound, std::size_t index) {
  if (!compound.is<Array>()) return adjacent_parts(compound)[index];
  const ArrayView array(compound);
  return array.storage.at(array.place_of_nth(index));
}

// Proves cheaply that most data has no cycle: one would make it deep, or a list endless.
bool is_shallow(Value value, int depth_left = 100) {
  if (!is_compound(value)) return true;
  if (depth_left == 0) return false;
  if (!value.is_pair()) {
    for (std::size_t i = 0, count = part_count(value); i < count; ++i)
      if (!is_shallow(part_at(value, i), depth_left - 1)) return false;
    return true;
  }
  Value slow = value;
  for (std::size_t steps = 1; value.is_pair(); ++steps) {
    if (!is_shallow(car(value), depth_left - 1)) return false;
    value = cdr(value);
    if (steps % 2 == 0) slow = cdr(slow);
    if (value == slow) return false;
  }
  return is_shallow(value, depth_left - 1);
}

using Labels = IdentityMap<Value, std::optional<std::size_t>>; // numbered once they are printed

Labels find_labels(Value root, Sharing sharing) {
  struct Visit {
    Value compound;
    std::size_t next_part;
  };
  Labels labels;
  IdentityMap<Value, bool> is_being_visited;
  GcVector<Visit> visits;
  const auto meet = [&](Value value) {
    if (!is_compound(value) || part_count(value) == 0) return;
    if (const bool* within = is_being_visited.find(value)) {
      if (*within || sharing == Sharing::LabelAll) labels.set(value, std::nullopt);
      return;
    }
    is_being_visited.set(value, true);
    visits.push_back({value, 0});
  };
  meet(root);
  while (!visits.empty()) {
    Visit& visit = visits.back();
    if (visit.next_part < part_count(visit.compound)) {
      meet(part_at(visit.compound, visit.next_part++));
    } else {
      is_being_visited.set(visit.compound, false);
      visits.pop_back();
    }
  }
  return labels;
}

class Printer {
public:
  // Without a port, all the text is gathered.
  Printer(Port* port, PrintStyle style)
      : port_(port), style_(style),
        highest_(port != nullptr ? port->encoding()->highest_sure_character() : highest_character) {
  }

  std::string print(Value root) {
    if (style_.sharing == Sharing::LabelAll) {
      labels_ = find_labels(root, style_.sharing);
    } else if (style_.sharing != Sharing::Ignore && !is_shallow(root)) {
      keeps_path_ = style_.sharing == Sharing::Relative;
      if (!keeps_path_) labels_ = find_labels(root, style_.sharing);
    }
    begin(root, style_.quotes);
    while (!frames_.empty()) {
      advance();
      if (text_.size() >= chunk_size) send();
    }
    send();
    return std::move(text_);
  }

private:
  static constexpr std::size_t chunk_size = 4096;

  struct Frame {
    Value compound;
    Value rest; // of a list, or of a record's field names
    std::size_t parts_done;
    std::size_t path_length; // outside this compound
    bool quotes;
  };

  void send() {
    if (port_ == nullptr || text_.empty()) return;
    port_->write_text(text_);
    text_.clear();
  }

  void begin(Value value, bool quotes) {
    if (is_compound(value)) {
      if (!append_reference(value)) open(value, quotes);
    } else if (has_own_printer(value) || is_printed_by_c(value)) {
      call_printer(value, quotes);
    } else if (!append_atom(text_, value, {quotes, style_.dialect},
                            quotes ? highest_for(value) : highest_)) {
      append_description(value);
    }
  }

  // An encoding of iconv's has no range of characters, but it may have all that this atom needs.
  char32_t highest_for(Value atom) const {
    if (port_ == nullptr || port_->encoding()->form != EncodingForm::Foreign) return highest_;
    const auto fits = [this](char32_t c) {
      return c <= highest_ || port_->encoding()->encode(c).length != 0;
    };
    const auto* string = atom.try_as<String>();
    const bool all_fit =
        string != nullptr
            ? string->visit([&](auto characters) { return std::ranges::all_of(characters, fits); })
            : atom.is_character() && fits(atom.as_character());
    return all_fit ? highest_character : highest_;
  }

  // Either refers to an earlier appearance, or labels this one if others will refer to it.
  bool append_reference(Value compound) {
    if (const std::size_t* place = places_.find(compound)) {
      const std::size_t distance = path_.size() - 1 - *place;
      text_ += distance == 0 ? "#0#" : "#-" + std::to_string(distance) + '#';
      return true;
    }
    auto* label = labels_.find(compound);
    if (label == nullptr) return false;
    const bool is_known = label->has_value();
    if (!is_known) *label = labels_used_++;
    text_ += '#' + std::to_string(**label) + (is_known ? '#' : '=');
    return is_known;
  }

  void step_onto(Value compound) {
    if (!keeps_path_) return;
    places_.set(compound, path_.size());
    path_.push_back(compound);
  }

  void open(Value compound, bool quotes) {
    Frame frame{compound, compound, 0, path_.size(), quotes};
    if (const auto* record = compound.try_as<Record>()) {
      (text_ += "#<") += record->type()->name->name();
      frame.rest = record->type()->fields;
      frame.quotes = true;
    } else if (const auto* array = compound.try_as<Array>()) {
      append_array_prefix(text_, *array);
      text_ += '(';
    } else {
      text_ += compound.is_pair() ? "(" : "#(";
    }
    frames_.push_back(frame);
    step_onto(compound);
  }

  void advance() {
    Frame& frame = frames_.back();
    const Value part = frame.compound.is_pair()     ? next_in_list(frame)
                       : frame.compound.is<Array>() ? next_in_array(frame)
                                                    : next_in_sequence(frame);
    if (part != end_of_parts) {
      ++frame.parts_done;
      begin(part, frame.quotes);
      return;
    }
    text_ += frame.compound.is<Record>() ? '>' : ')';
    for (; path_.size() > frame.path_length; path_.pop_back()) places_.remove(path_.back());
    frames_.pop_back();
  }

  Value next_in_list(Frame& frame) {
    const Value rest = frame.rest;
    if (rest.is_null()) return end_of_parts;
    if (frame.parts_done != 0) {
      if (!rest.is_pair() || places_.find(rest) != nullptr || labels_.find(rest) != nullptr) {
        text_ += " . ";
        frame.rest = Null;
        return rest;
      }
      text_ += ' ';
      step_onto(rest);
    }
    frame.rest = cdr(rest);
    return car(rest);
  }

  Value next_in_array(const Frame& frame) {
    const bool has_more =
        append_array_punctuation(text_, *frame.compound.as<Array>(), frame.parts_done);
    return has_more ? part_at(frame.compound, frame.parts_done) : end_of_parts;
  }

  Value next_in_sequence(Frame& frame) {
    const auto parts = adjacent_parts(frame.compound);
    if (frame.parts_done == parts.size()) return end_of_parts;
    if (frame.parts_done != 0 || frame.compound.is<Record>()) text_ += ' ';
    if (frame.rest.is_pair()) {
      append_atom(text_, car(frame.rest), display_style, highest_);
      text_ += ": ";
      frame.rest = cdr(frame.rest);
    }
    return parts[frame.parts_done];
  }

  void call_printer(Value object, bool quotes) {
    send();
    Port* port = port_ != nullptr ? port_ : open_output_string();
    if (Delegation::is_under_way(object, port)) {
      text_ += "#0#";
      return;
    }
    const Delegation delegation(object, port);
    print_by_own_means(object, port, quotes);
    if (port_ == nullptr) text_ += to_utf8(output_string(port));
  }

  void append_description(Value object) {
    if (Delegation::is_under_way(object, nullptr)) {
      text_ += "#0#";
      return;
    }
    const Delegation delegation(object, nullptr);
    text_ += object.is<Opaque>() ? describe_opaque(object.as<Opaque>())
                                 : describe_object(object, write_to_string);
  }

  // No data holds this.
  static constexpr Value end_of_parts = MultipleValues;

  Port* port_;
  PrintStyle style_;
  char32_t highest_;
  std::string text_;
  GcVector<Frame> frames_;

  Labels labels_;
  std::size_t labels_used_ = 0;

  // For relative references: the compounds that lead to the present one.
  bool keeps_path_ = false;
  GcVector<Value> path_;
  IdentityMap<Value, std::size_t> places_;
};

} // namespace

void print(Value value, Port* port, PrintStyle style) {
  if (!style.quotes && value.is<String>()) {
    port->write_string(value.as<String>());
  } else if (!style.quotes && value.is_character()) {
    port->write_char(value.as_character());
  } else {
    note_inquiry(Inquiry::Notation);
    Printer(port, style).print(value);
  }
}

std::string write_to_string(Value value) { return Printer(nullptr, write_style).print(value); }
std::string display_to_string(Value value) { return Printer(nullptr, display_style).print(value); }

} // namespace lode
