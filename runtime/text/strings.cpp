// Making strings, taking them apart and changing them.
#include "runtime/primitives/primitive.h"
#include "runtime/text/slice.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

// Its storage lies inside its owner's, which the collector would not see without this pointer.
struct SharedString : String {
  const String* owner;
  SharedString(const String* owner, std::uint32_t length, std::byte* storage)
      : String(length, storage), owner(owner) {}
};

String* share(String* owner, Slice part) {
  if (part.size() == owner->length()) return owner;
  // These move a string's characters, so they must not happen to either of the two later.
  owner->own_storage();
  if (!owner->is_wide() && (owner->flags & String::read_only) == 0) owner->widen();
  const std::size_t unit = owner->is_wide() ? sizeof(char32_t) : 1;
  auto* shared =
      make<SharedString>(owner, checked_size(part.size()), owner->storage + part.start * unit);
  // Either may come to be watched, and then be changed through the other.
  owner->flags |= String::aliased | String::watched;
  shared->flags = owner->flags;
  return shared;
}

// A program may walk through a long text by taking the rest of it again and again.
String* part_of(String* string, std::size_t start, Index end = {}) {
  const Slice part(string, start, end);
  String* borrowed = borrow_part(string, part.start, part.size());
  return borrowed != nullptr ? borrowed : copy_of(part);
}

Elements elements_of(Value list) {
  if (!proper_length(list)) wrong_type(1, list);
  return Elements(list);
}

enum class Order : std::uint8_t { Forward, Backward };

template <class Range> String* string_of(const Range& characters, Order order = Order::Forward) {
  std::size_t length = 0;
  char32_t seen = 0;
  for (const Value c : characters) {
    seen |= expect<char32_t>(c, 0);
    ++length;
  }
  String* string = allocate_string(length, width_of(seen));
  std::size_t at = 0;
  for (const Value c : characters)
    string->put(order == Order::Forward ? at++ : --length, c.as_character());
  return string;
}

String* filled_string(std::size_t length, char32_t c) {
  String* string = allocate_string(length, width_of(c));
  fill(string, 0, length, c);
  return string;
}

// The length and the width of several strings together.
struct Extent {
  std::size_t length = 0;
  Width width = Width::Narrow;

  void add(Slice slice, std::size_t times = 1) {
    length += slice.size() * times;
    if (width == Width::Narrow) width = slice.width();
  }
  template <class Range> void add_all(const Range& strings) {
    for (const Value string : strings) add(expect<String*>(string, 0));
  }
  String* allocate() const { return allocate_string(length, width); }
};

template <class Range> String* append(const Range& strings) {
  Extent extent;
  extent.add_all(strings);
  String* result = extent.allocate();
  std::size_t at = 0;
  for (const Value string : strings) at = copy_into(result, at, string.as<String>());
  return result;
}

template <class Range> String* append_or_share(const Range& strings) {
  String* only = nullptr;
  for (const Value element : strings) {
    auto* string = expect<String*>(element, 0);
    if (string->length() == 0) continue;
    if (only != nullptr) return append(strings);
    only = string;
  }
  return only != nullptr ? only : make_string("");
}

constexpr auto append_reversed = [](Value strings, std::optional<String*> last, Index end) {
  const Slice tail(last ? *last : make_string(""), 0, end);
  Extent extent;
  extent.add_all(elements_of(strings));
  std::size_t at = extent.length;
  extent.add(tail);
  String* result = extent.allocate();
  copy_into(result, at, tail);
  for (const Value string : Elements(strings)) {
    at -= string.as<String>()->length();
    copy_into(result, at, string.as<String>());
  }
  return result;
};

String* join(Value strings, Slice delimiter, Value grammar) {
  Extent extent;
  extent.add_all(elements_of(strings));
  const bool leads = grammar == "prefix"_symbol;
  const bool trails = grammar == "suffix"_symbol;
  const bool is_strict = grammar == "strict-infix"_symbol;
  if (!leads && !trails && !is_strict && grammar != "infix"_symbol) wrong_type(3, grammar);
  if (strings.is_null()) {
    if (is_strict) misc_error("strict-infix grammar requires non-empty list");
    return make_string("");
  }
  extent.add(delimiter, proper_length(strings).value_or(0) - (leads || trails ? 0 : 1));
  String* result = extent.allocate();
  std::size_t at = leads ? copy_into(result, 0, delimiter) : 0;
  for (; strings.is_pair(); strings = cdr(strings)) {
    at = copy_into(result, at, car(strings).as<String>());
    if (trails || cdr(strings).is_pair()) at = copy_into(result, at, delimiter);
  }
  return result;
}

void prepare_to_hold(String* target, Width width) {
  target->prepare_to_change();
  if (width == Width::Wide && !target->is_wide()) target->widen();
}

void overwrite(String* target, std::size_t at, Slice source) {
  if (source.size() > target->length() - checked_index(at, 0, target->length()))
    out_of_range(3, source.string);
  if (source.size() == 0) return;
  prepare_to_hold(target, source.width());
  copy_into(target, at, source);
}

void fill_part(String* target, Slice part, char32_t c) {
  if (part.size() == 0) return;
  prepare_to_hold(target, width_of(c));
  fill(target, part.start, part.end, c);
}

void reverse_part(String* string, Slice part) {
  if (part.size() == 0) return;
  string->prepare_to_change();
  string->visit([&](auto all) { std::reverse(all.begin() + part.start, all.begin() + part.end); });
}

enum class Side : std::uint8_t { Left, Right };

template <Side padded> struct Pad {
  String* operator()(String* string, std::size_t length, std::optional<char32_t> padding,
                     Index start, Index end) const {
    Slice kept(string, start, end);
    if (kept.size() > length && padded == Side::Left) kept.start = kept.end - length;
    if (kept.size() > length) kept.end = kept.start + length;
    const String* blank = filled_string(length - kept.size(), padding.value_or(' '));
    return padded == Side::Left ? concatenate({blank, kept}) : concatenate({kept, blank});
  }
};

std::size_t from_the_end(const String* string, std::size_t count) {
  return string->length() - checked_index(count, 0, string->length());
}

// The part from `from` to `to` of endless copies of `unit`, one of which starts at zero.
String* replicate(Slice unit, std::int64_t from, std::optional<std::int64_t> to) {
  const auto period = static_cast<std::int64_t>(unit.size());
  const std::int64_t length = to ? *to - from : period;
  if (length < 0) out_of_range(0, Value::fixnum(from + length));
  if (length == 0) return make_string("");
  if (period == 0) misc_error("start and end indices must not be equal");
  String* result = allocate_string(static_cast<std::size_t>(length), unit.width());
  const auto first = static_cast<std::size_t>((from % period + period) % period);
  for (std::size_t i = 0; i < result->length(); ++i)
    result->put(i, unit[(first + i) % unit.size()]);
  return result;
}

std::size_t element_index(const String* string, std::size_t index) {
  if (string->length() == 0) out_of_range(0, Value::fixnum(index));
  return checked_index(index, 0, string->length() - 1);
}

constexpr std::array table{
    primitive("string?", Effect::None, "(object) Return #t if OBJECT is a string.",
              [](Value object) { return object.is<String>(); }),
    primitive("string-length", Effect::None, "(string) Return the number of characters in STRING.",
              [](String* string) { return string->length(); }),
    primitive("string-null?", Effect::None, "(string) Return #t if STRING is empty.",
              [](String* string) { return string->length() == 0; }),
    primitive(
        "string-ref", Effect::None, "(string index) Return the character at INDEX in STRING.",
        [](String* string, std::size_t index) { return string->at(element_index(string, index)); }),
    primitive("string-bytes-per-char", Effect::None,
              "(string) Return how many bytes STRING uses for each character: 1 or 4.",
              [](String* string) { return string->is_wide() ? 4 : 1; }),
    primitive("string-utf8-length", Effect::None,
              "(string) Return the number of bytes that STRING takes in UTF-8.",
              [](const std::string& text) { return text.size(); }),

    primitive("make-string", Effect::None,
              "(length char) Return a string of LENGTH characters, each CHAR.",
              [](std::size_t length, std::optional<char32_t> c) {
                return filled_string(length, c.value_or(0));
              }),
    primitive("string", Effect::None, "(chars) Return a string of the CHARS.",
              [](Rest characters) { return string_of(characters); }),
    primitive("list->string", Effect::None, "(list) Return a string of the characters in LIST.",
              [](Value characters) { return string_of(elements_of(characters)); }),
    primitive("reverse-list->string", Effect::None,
              "(list) Return a string of the characters in LIST, last first.",
              [](Value characters) { return string_of(elements_of(characters), Order::Backward); }),
    primitive("string->list", Effect::None,
              "(string start end) Return the list of the characters in STRING from START to END.",
              [](String* string, Index start, Index end) {
                const Slice part(string, start, end);
                Value characters = Null;
                for (std::size_t i = part.size(); i > 0; --i)
                  characters = cons(Value::character(part[i - 1]), characters);
                return characters;
              }),

    primitive(
        "string-copy", Effect::None,
        "(string start end) Return a new string with the characters of STRING from START to END.",
        [](String* string, Index start, Index end) {
          return copy_of({string, start, end});
        }),
    primitive(
        "substring", Effect::None,
        "(string start end) Return a new string with the characters of STRING from START to END.",
        [](String* string, std::size_t start, Index end) { return part_of(string, start, end); }),
    primitive("substring/copy", Effect::None,
              "(string start end) Like `substring', but keep no part of STRING in memory.",
              [](String* string, std::size_t start, Index end) {
                return copy_of({string, start, end});
              }),
    primitive("substring/read-only", Effect::None,
              "(string start end) Like `substring', but the result cannot be changed.",
              [](String* string, std::size_t start, Index end) {
                String* copy = copy_of({string, start, end});
                copy->flags |= String::read_only;
                return copy;
              }),
    primitive("substring/shared", Effect::None,
              "(string start end) Like `substring', but a change to either string shows in both.",
              [](String* string, std::size_t start, Index end) {
                return share(string, {string, start, end});
              }),
    primitive("string-take", Effect::None,
              "(string count) Return the first COUNT characters of STRING.",
              [](String* string, std::size_t count) { return part_of(string, 0, count); }),
    primitive("string-drop", Effect::None,
              "(string count) Return all but the first COUNT characters of STRING.",
              [](String* string, std::size_t count) { return part_of(string, count); }),
    primitive("string-take-right", Effect::None,
              "(string count) Return the last COUNT characters of STRING.",
              [](String* string, std::size_t count) {
                return part_of(string, from_the_end(string, count));
              }),
    primitive("string-drop-right", Effect::None,
              "(string count) Return all but the last COUNT characters of STRING.",
              [](String* string, std::size_t count) {
                return part_of(string, 0, from_the_end(string, count));
              }),
    primitive("string-pad", Effect::None,
              "(string length char start end) Return STRING cut or padded with CHAR on the left, "
              "to LENGTH.",
              Pad<Side::Left>{}),
    primitive("string-pad-right", Effect::None,
              "(string length char start end) Return STRING cut or padded with CHAR on the right, "
              "to LENGTH.",
              Pad<Side::Right>{}),
    primitive("xsubstring", Effect::None,
              "(string from to start end) Return the part between FROM and TO of STRING repeated "
              "without end both ways.",
              [](String* string, std::int64_t from, std::optional<std::int64_t> to, Index start,
                 Index end) {
                return replicate({string, start, end}, from, to);
              }),
    primitive(
        "string-reverse", Effect::None,
        "(string start end) Return a copy of STRING with the part from START to END reversed.",
        [](String* string, Index start, Index end) {
          String* copy = copy_of(string);
          reverse_part(copy, {copy, start, end});
          return copy;
        }),
    primitive("string-replace", Effect::None,
              "(string other start end other-start other-end) Return STRING with OTHER in place of "
              "the part from START to END.",
              [](String* string, String* other, Index start, Index end, Index other_start,
                 Index other_end) {
                const Slice gap(string, start, end);
                return concatenate(
                    {{string, 0, gap.start}, {other, other_start, other_end}, {string, gap.end}});
              }),

    primitive("string-append", Effect::None,
              "(strings) Return a new string with the characters of the STRINGS.",
              [](Rest strings) { return append(strings); }),
    primitive("string-append/shared", Effect::None,
              "(strings) Like `string-append', but the result may be an argument.",
              [](Rest strings) { return append_or_share(strings); }),
    primitive("string-concatenate", Effect::None,
              "(list) Return a new string with the characters of the strings in LIST.",
              [](Value strings) { return append(elements_of(strings)); }),
    primitive("string-concatenate/shared", Effect::None,
              "(strings) Like `string-concatenate', but the result may be one of the strings.",
              [](Value strings) { return append_or_share(elements_of(strings)); }),
    primitive("string-concatenate-reverse", Effect::None,
              "(list final end) Append the strings in LIST, last first, and then FINAL up to END.",
              append_reversed),
    primitive("string-concatenate-reverse/shared", Effect::None,
              "(list final end) The same as `string-concatenate-reverse'.", append_reversed),
    primitive("string-join", Effect::None,
              "(list delimiter grammar) Append the strings in LIST with DELIMITER, by default a "
              "space. GRAMMAR says where "
              "it goes: infix, strict-infix, prefix or suffix.",
              [](Value strings, std::optional<String*> delimiter, std::optional<Value> grammar) {
                return join(strings, delimiter ? *delimiter : make_string(" "),
                            grammar.value_or("infix"_symbol));
              }),

    primitive("string-set!", Effect::None, "(string index char) Store CHAR at INDEX in STRING.",
              [](String* string, std::size_t index, char32_t c) {
                element_index(string, index);
                string->prepare_to_change();
                string->put(index, c);
              }),
    primitive("string-fill!", Effect::None,
              "(string char start end) Store CHAR in STRING from START to END.",
              [](String* string, char32_t c, Index start, Index end) {
                fill_part(string, {string, start, end}, c);
              }),
    primitive("substring-fill!", Effect::None,
              "(string start end char) Between START and END of STRING, store CHAR.",
              [](String* string, std::size_t start, std::size_t end, char32_t c) {
                fill_part(string, {string, start, end}, c);
              }),
    primitive("string-copy!", Effect::None,
              "(target at string start end) Store in TARGET, from AT on, the characters of STRING "
              "from START to END.",
              [](String* target, std::size_t at, String* string, Index start, Index end) {
                overwrite(target, at, {string, start, end});
              }),
    primitive(
        "substring-move!", Effect::None,
        "(string start end target at) Copy the characters of STRING from START to END into TARGET, "
        "from AT on.",
        [](String* string, std::size_t start, std::size_t end, String* target, std::size_t at) {
          overwrite(target, at, {string, start, end});
        }),
    primitive("string-xcopy!", Effect::None,
              "(target at string from to start end) Store in TARGET, from AT on, what `xsubstring' "
              "gives for the other arguments.",
              [](String* target, std::size_t at, String* string, std::int64_t from,
                 std::optional<std::int64_t> to, Index start, Index end) {
                overwrite(target, at, replicate({string, start, end}, from, to));
              }),
    primitive("string-reverse!", Effect::None,
              "(string start end) Reverse the characters of STRING from START to END in place.",
              [](String* string, Index start, Index end) {
                reverse_part(string, {string, start, end});
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
