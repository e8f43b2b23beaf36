#include "runtime/compiler/constants.h"

#include "runtime/arrays/array.h"
#include "runtime/collections/bitvector.h"
#include "runtime/modules/core.h"
#include "runtime/modules/scope.h"
#include "runtime/numbers/number.h"
#include "runtime/numbers/number_text.h"
#include "runtime/values/list.h"
#include "runtime/values/source_positions.h"
#include "runtime/values/watcher.h"

namespace lode {
namespace {

enum class Tag : std::uint8_t {
  False,
  True,
  Null,
  Nil,
  Unspecified,
  Eof,
  Absent,
  Fixnum,
  Character,
  Flonum,
  OtherNumber, // as text
  Symbol,
  Keyword,
  String,
  NarrowString, // a byte for each character
  Bytevector,   // its element type, and its bytes
  Bitvector,    // as text
  List,         // the number of elements, those, and the tail
  Vector,
  Array,     // its rank, its offset, its dimensions, then its storage
  Syntax,    // its context, in a form its position, then its datum
  Shared,    // what follows is referred to again
  Reference, // to the nth Shared
  Placed,    // a position, and the list that stood there
  Live,
  NumberedSymbol, // these three are in the table of names
  NumberedKeyword,
  NumberedString,
};

constexpr std::array singletons{False, True, Null, Nil, Unspecified, Eof, Absent};

enum class ModuleTag : std::uint8_t { Home, Core, Named, Numbered, Live };
enum class ContextTag : std::uint8_t { None, New, Earlier, User };

std::size_t keep_live(Destination& destination, Value value) {
  destination.live_constants.push_back(value);
  return destination.live_constants.size() - 1;
}

Value live_constant(ByteCursor& in, const Origin& origin) {
  Vector* live = origin.live_constants;
  if (live == nullptr) damaged_code();
  return live->elements()[in.number_below(live->size)];
}

bool is_container(Value value) {
  return value.is_pair() || value.is<Vector>() || value.is<Array>();
}

class Writer {
public:
  // `user` is given for a form.
  Writer(ByteWriter& out, Destination& destination, const Context* user = nullptr)
      : out_(out), destination_(destination), user_(user) {}

  void find_sharing(Value value) {
    check_native_stack();
    while (is_container(value) || value.is<Syntax>()) {
      if (const auto* syntax = value.try_as<Syntax>()) {
        value = syntax->datum;
        continue;
      }
      const bool is_new = labels_.find(value) == nullptr;
      labels_.set(value, is_new ? unshared : unwritten);
      if (!is_new) return;
      if (auto* vector = value.try_as<Vector>()) {
        for (const Value element : vector->elements()) find_sharing(element);
        return;
      }
      if (const auto* array = value.try_as<Array>()) return find_sharing(array->storage.object);
      find_sharing(car(value));
      value = cdr(value);
    }
  }

  void write(Value value) {
    check_native_stack();
    if (destination_.keeps_positions && value.is_pair()) write_place_of(value);
    if (is_container(value)) return write_container(value);
    if (const auto* syntax = value.try_as<Syntax>()) {
      out_.tag(Tag::Syntax);
      write_context(syntax->context);
      if (user_ != nullptr) write_position(syntax->position);
      return write(syntax->datum);
    }
    if (!write_atom(value)) write_live(value);
  }

  void write_live(Value value) {
    out_.tag(Tag::Live);
    out_.number(keep_live(destination_, value));
  }

private:
  static constexpr std::size_t unshared = SIZE_MAX;
  static constexpr std::size_t unwritten = SIZE_MAX - 1;

  void write_text(Tag tag, std::string_view text) {
    out_.tag(tag);
    out_.text(text);
  }

  void write_name(Tag spelled, Tag numbered, Symbol* name) {
    if (destination_.names == nullptr) return write_text(spelled, name->name());
    out_.tag(numbered);
    out_.number(destination_.names->number_of(name));
  }

  void write_string(const String* string) {
    std::string converted;
    const std::string_view text = as_utf8(string, converted);
    const std::optional<std::size_t> number =
        destination_.names != nullptr ? destination_.names->number_if_repeated(text) : std::nullopt;
    // Text is ASCII if it is as long in bytes as in characters.
    if (!number)
      return write_text(text.size() == string->length() ? Tag::NarrowString : Tag::String, text);
    out_.tag(Tag::NumberedString);
    out_.number(*number);
  }

  static bool is_interned(const Symbol* symbol) {
    return (symbol->flags & Symbol::uninterned) == 0;
  }

  bool write_atom(Value value) {
    if (auto* symbol = value.try_as<Symbol>(); symbol != nullptr && is_interned(symbol)) {
      write_name(Tag::Symbol, Tag::NumberedSymbol, symbol);
    } else if (value.is_fixnum()) {
      out_.tag(Tag::Fixnum);
      out_.signed_number(value.as_fixnum());
    } else if (const auto* at = std::find(singletons.begin(), singletons.end(), value);
               at != singletons.end()) {
      out_.tag(static_cast<Tag>(at - singletons.begin()));
    } else if (value.is_character()) {
      out_.tag(Tag::Character);
      out_.number(value.as_character());
    } else if (is_flonum(value)) {
      out_.tag(Tag::Flonum);
      out_.word(std::bit_cast<std::uint64_t>(as_flonum(value)));
    } else if (is_number(value)) {
      write_text(Tag::OtherNumber, number_to_string(value));
    } else if (value.is<Keyword>() && is_interned(value.as<Keyword>()->symbol)) {
      write_name(Tag::Keyword, Tag::NumberedKeyword, value.as<Keyword>()->symbol);
    } else if (const auto* string = value.try_as<String>()) {
      write_string(string);
    } else if (auto* bytes = value.try_as<Bytevector>()) {
      out_.tag(Tag::Bytevector);
      out_.tag(bytes->element_type());
      out_.text({reinterpret_cast<const char*>(bytes->bytes().data()), bytes->size});
    } else if (const auto* bits = value.try_as<Bitvector>()) {
      write_text(Tag::Bitvector, bit_text(bits));
    } else {
      return false;
    }
    return true;
  }

  void write_container(Value value) {
    std::size_t& label = *labels_.find(value);
    if (label == unwritten) {
      out_.tag(Tag::Shared);
      label = label_count_++;
    } else if (label != unshared) {
      out_.tag(Tag::Reference);
      return out_.number(label);
    }
    if (auto* vector = value.try_as<Vector>()) {
      out_.tag(Tag::Vector);
      out_.number(vector->size);
      for (const Value element : vector->elements()) write(element);
      return;
    }
    if (const auto* array = value.try_as<Array>()) return write_array(*array);
    std::size_t length = 1;
    for (Value rest = cdr(value); rest.is_pair() && *labels_.find(rest) == unshared;
         rest = cdr(rest))
      ++length;
    out_.tag(Tag::List);
    out_.number(length);
    for (; length > 0; --length, value = cdr(value)) write(car(value));
    write(value);
  }

  void write_array(const Array& array) {
    out_.tag(Tag::Array);
    out_.number(array.rank);
    out_.signed_number(array.offset);
    for (const auto [lower, length, step] : array.dimensions())
      for (const std::int64_t number : {lower, length, step}) out_.signed_number(number);
    write(array.storage.object);
  }

  void write_place_of(Value list) {
    const Unwatched unwatched;
    const SourcePosition position = recorded_position(list);
    if (!position.is_known()) return;
    out_.tag(Tag::Placed);
    write_position(position);
  }

  void write_position(SourcePosition position) {
    const SourceFiles& files = *destination_.files;
    const auto file = std::ranges::find(files, position.source(), &SourceFile::name);
    if (!position.is_known() || file == files.end()) return out_.number(0);
    out_.number(position.line());
    out_.number(position.column());
    out_.number(static_cast<std::size_t>(file - files.begin()));
  }

  // Only its module is left of a scope: local bindings end with the form that makes them.
  void write_context(const Context* context) {
    check_native_stack();
    if (context == nullptr) return out_.tag(ContextTag::None);
    if (context == user_) return out_.tag(ContextTag::User);
    if (const std::size_t* index = contexts_.find(context)) {
      out_.tag(ContextTag::Earlier);
      return out_.number(*index);
    }
    out_.tag(ContextTag::New);
    out_.number(context->marks);
    if (context->marks % 2 == 1) destination_.has_marks = true;
    if (user_ != nullptr && context->scope->sees_local_macro())
      keep_live(destination_, make<Syntax>(False, context, SourcePosition()));
    write_module(out_, context->scope->module, destination_);
    write_context(context->parent);
    contexts_.set(context, contexts_.size());
  }

  ByteWriter& out_;
  Destination& destination_;
  const Context* user_;
  IdentityMap<Value, std::size_t> labels_;
  IdentityMap<const Context*, std::size_t> contexts_;
  std::size_t label_count_ = 0;
};

// The commonest constants need no Reader.
template <class Otherwise>
[[gnu::always_inline]] inline Value read_plain(ByteCursor& in, const Origin& origin,
                                               Otherwise otherwise) {
  const auto tag = in.tag<Tag>();
  if (tag == Tag::NumberedSymbol) return names_of(origin).read(in);
  if (tag == Tag::Fixnum) return Value::fixnum(in.signed_number());
  const auto number = static_cast<std::size_t>(tag);
  return number < singletons.size() ? singletons[number] : otherwise(tag);
}

class Reader {
public:
  Reader(ByteCursor& in, const Origin& origin, const Context* user = nullptr)
      : in_(in), origin_(origin), user_(user) {}

  Value read() {
    return read_plain(in_, origin_, [&](Tag tag) { return read_other(tag); });
  }

  [[gnu::noinline]] Value read_other(Tag tag) {
    switch (tag) {
    case Tag::Character: return Value::character(static_cast<char32_t>(in_.number_below(0x110000)));
    case Tag::Flonum: return make_flonum(std::bit_cast<double>(in_.word()));
    case Tag::OtherNumber: return parse_number(in_.text()).value_or(False);
    case Tag::Symbol: return intern(in_.text());
    case Tag::Keyword: return intern_keyword(intern(in_.text()));
    case Tag::String: return literal_string(in_.text());
    case Tag::NarrowString: return make_narrow_literal(in_.text(), nullptr);
    case Tag::NumberedKeyword: return intern_keyword(names_of(origin_).read(in_));
    case Tag::NumberedString: return literal_string(names_of(origin_).read_spelling(in_));
    case Tag::Bytevector: return read_bytevector();
    case Tag::Bitvector: return bitvector_from_text(in_.text());
    case Tag::List:
    case Tag::Array:
    case Tag::Vector: return read_container(tag, false);
    case Tag::Shared: return read_container(in_.tag<Tag>(), true);
    case Tag::Reference: return shared_[in_.number_below(shared_.size())];
    case Tag::Syntax: return read_syntax();
    case Tag::Placed: return read_placed();
    case Tag::Live: return live_constant(in_, origin_);
    default: damaged_code();
    }
  }

private:
  static Value literal_string(std::string_view text) {
    String* string = make_string(text);
    string->flags |= String::read_only;
    return string;
  }

  Value read_bytevector() {
    const auto type = in_.tag<ElementType>();
    if (type > ElementType::C64) damaged_code();
    const std::string_view bytes = in_.text();
    Bytevector* result =
        make_bytevector({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    result->extra = static_cast<std::uint16_t>(type);
    return result;
  }

  Value read_array(std::size_t rank, bool is_shared) {
    const std::int64_t offset = in_.signed_number();
    std::vector<Dimension> dimensions(rank);
    for (Dimension& dimension : dimensions)
      dimension = {in_.signed_number(), in_.signed_number(), in_.signed_number()};
    // It is made before its storage is read, which may hold it.
    Array* array = make_view({}, offset, dimensions);
    if (is_shared) shared_.emplace_back(array);
    const Value storage = read();
    const std::optional<ArrayType> type = storage_type(storage);
    if (!type) damaged_code();
    array->storage = {storage, *type};
    if (!stays_within(dimensions, offset, 0, static_cast<std::int64_t>(array->storage.length())))
      damaged_code();
    return array;
  }

  Value read_container(Tag tag, bool is_shared) {
    check_native_stack();
    std::size_t length = in_.count();
    if (tag == Tag::Array) return read_array(length, is_shared);
    if (tag == Tag::Vector) {
      Vector* vector = make_vector(length, False);
      if (is_shared) shared_.emplace_back(vector);
      for (Value& element : vector->elements()) element = read();
      return vector;
    }
    const Value first = cons(False, Null);
    if (is_shared) shared_.push_back(first);
    auto* pair = first.as<Pair>();
    for (pair->car = read(); length > 1; --length) {
      pair->cdr = cons(read(), Null);
      pair = pair->cdr.as<Pair>();
    }
    pair->cdr = read();
    return first;
  }

  Value read_syntax() {
    const Context* context = read_context();
    const SourcePosition position = user_ != nullptr ? read_position() : SourcePosition();
    return make<Syntax>(read(), context, position);
  }

  // A transformer that asks for the position has not read the list itself.
  Value read_placed() {
    check_native_stack();
    const SourcePosition position = read_position();
    const Value list = read();
    const Unwatched unwatched;
    if (position.is_known()) record_position(list, position);
    return list;
  }

  SourcePosition read_position() {
    const std::size_t line = in_.number();
    if (line == 0) return {};
    const std::size_t column = in_.number();
    return {(*origin_.files)[in_.number_below(origin_.files->size())].name, line, column};
  }

  const Context* read_context() {
    check_native_stack();
    const auto tag = in_.tag<ContextTag>();
    if (tag == ContextTag::None) return nullptr;
    if (tag == ContextTag::User) return user_;
    if (tag == ContextTag::Earlier) return contexts_[in_.number_below(contexts_.size())];
    const Marks marks = in_.number();
    Scope* scope = Scope::of(read_module(in_, origin_));
    const Context* parent = read_context();
    contexts_.push_back(marks == 0 && parent == nullptr ? scope->plain_context()
                                                        : make<Context>(marks, scope, parent));
    return contexts_.back();
  }

  ByteCursor& in_;
  const Origin& origin_;
  const Context* user_;
  GcVector<Value> shared_;
  GcVector<const Context*> contexts_;
};

} // namespace

Origin* Destination::finish(std::string_view bytes, bool is_builtin) const {
  Vector* live = live_constants.empty() ? nullptr : make_vector(live_constants);
  return make<Origin>(collected_bytes(bytes).data(), home, files, live, is_builtin, names);
}

void write_constant(ByteWriter& out, Value constant, Destination& destination) {
  Writer writer(out, destination);
  if (destination.storage == Storage::Live && constant.is_pointer())
    return writer.write_live(constant);
  if (constant.is_pointer()) writer.find_sharing(constant);
  writer.write(constant);
}

Value read_constant(ByteCursor& in, const Origin& origin) {
  return read_plain(in, origin, [&](Tag tag) { return Reader(in, origin).read_other(tag); });
}

Value read_literal(ByteCursor& in, const Origin& origin) {
  if (!in.rest().starts_with(static_cast<char>(Tag::NarrowString)))
    return read_constant(in, origin);
  in.byte();
  return make_narrow_literal(in.text(), origin.storage);
}

void write_form(ByteWriter& out, Value form, const Context* user, Destination& destination) {
  Writer writer(out, destination, user);
  writer.find_sharing(form);
  writer.write(form);
}

Value read_form(ByteCursor& in, const Context* user, const Origin& origin) {
  return Reader(in, origin, user).read();
}

void write_module(ByteWriter& out, ModuleReference reference, Destination& destination) {
  Module* module = reference.module;
  if (module == internal_module()) {
    out.tag(ModuleTag::Core);
  } else if (module == destination.home) {
    out.tag(ModuleTag::Home);
  } else if (module == nullptr ||
             (destination.storage == Storage::Bytes && is_known_by_name(module))) {
    Symbol* key = module != nullptr ? module->key : reference.key;
    out.tag(destination.names != nullptr ? ModuleTag::Numbered : ModuleTag::Named);
    if (destination.names == nullptr) return out.text(key->name());
    out.number(destination.names->number_of(key));
  } else {
    out.tag(ModuleTag::Live);
    out.number(keep_live(destination, module));
  }
}

ModuleReference read_module(ByteCursor& in, const Origin& origin) {
  switch (in.tag<ModuleTag>()) {
  case ModuleTag::Home: return {origin.home};
  case ModuleTag::Core: return {internal_module()};
  case ModuleTag::Named: return {nullptr, intern(in.text())};
  case ModuleTag::Numbered: return {nullptr, names_of(origin).read(in)};
  case ModuleTag::Live: return {live_constant(in, origin).as<Module>()};
  default: damaged_code();
  }
}

} // namespace lode
