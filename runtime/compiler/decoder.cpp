// From the stored form of one procedure to a tree. The procedures inside it stay as bytes.
#include "runtime/compiler/stored.h"
#include "runtime/kernel/location_names.h"
#include "runtime/kernel/real_name.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

constexpr std::size_t most_parameters = 1U << 16;

Value real_name(const SourceFile& file) {
  if (file.absolute == SourceId::Unknown) return False;
  return make_string(lode::real_name(std::string(source_name(file.absolute))));
}

class Decoder {
public:
  // Given a shape, it adds to that, and reads the procedures inside too.
  Decoder(const Code* code, Value earlier_literals, ProcedureShape* shape = nullptr)
      : in_(code->stored()), origin_(*code->origin), earlier_literals_(earlier_literals),
        shape_(shape) {}

  ProcedureHeader header() {
    ProcedureHeader header;
    const char* start = here();
    header.name = read_constant(in_, origin_);
    if (shape_ != nullptr) add_to_shape(header.name, start);
    const std::size_t file = in_.number();
    const std::size_t line = in_.number();
    const SourceId source =
        file < origin_.files->size() ? (*origin_.files)[file].name : SourceId::Unknown;
    header.position = SourcePosition(source, line, in_.number());
    start = here();
    header.properties = in_.text();
    if (ByteCursor properties(header.properties); shape_ != nullptr)
      add_to_shape(properties.at_end() ? Null : read_constant(properties, origin_), start);
    return header;
  }

  DecodedProcedure procedure() {
    DecodedProcedure result{header(), {}};
    result.clauses = arena::array<DecodedClause>(in_.count());
    for (DecodedClause& clause : result.clauses) {
      const char* start = here();
      clause.arity = arity();
      if (shape_ != nullptr) add_to_shape(clause.arity, start);
      clause.parameter_names = in_.text();
      if (shape_ != nullptr) {
        read<Aim::Shape>({&clause.body, 1}, result.header.position);
      } else {
        read<Aim::Tree>({&clause.body, 1}, result.header.position);
      }
    }
    result.literals = literals_.finish();
    return result;
  }

private:
  enum class Aim : std::uint8_t { Tree, Shape };

  const char* here() const { return in_.rest().data(); }

  void add_to_shape(const char* start) { shape_->hash = hash_bytes({start, here()}, shape_->hash); }

  // A name's number changes with the rest of its file, so what was read is spelled out instead.
  template <class Write> void add_spelled_out(const char* start, Write write) {
    if (origin_.names == nullptr || origin_.live_constants != nullptr) add_to_shape(start);
    if (origin_.names == nullptr) return;
    Destination destination{Storage::Bytes, origin_.home, origin_.files};
    ByteWriter out;
    write(out, destination);
    shape_->hash = hash_bytes(out.view(), shape_->hash);
  }

  void add_to_shape(Value constant, const char* start) {
    add_spelled_out(start,
                    [&](ByteWriter& out, Destination& to) { write_constant(out, constant, to); });
  }

  void add_to_shape(const Arity& arity, const char* start) {
    add_spelled_out(start, [&](ByteWriter& out, Destination& to) {
      for (const unsigned number :
           {unsigned{arity.required}, unsigned{arity.optional}, unsigned{arity.has_rest},
            unsigned{arity.has_keywords}, unsigned{arity.allows_other_keywords}})
        out.number(number);
      write_constant(out, arity.keywords, to);
    });
  }

  void add_to_shape(const GlobalName& global, const char* start) {
    add_spelled_out(start, [&](ByteWriter& out, Destination& to) {
      out.number(global.is_public ? 1 : 0);
      write_module(out, global.module, to);
      write_constant(out, global.name, to);
    });
  }

  void add_to_shape(const Expression& expression, const char* start) {
    shape_->hash = hash_words({static_cast<std::uint64_t>(expression.form)}, shape_->hash);
    const Value value = expression.value;
    if (expression.form == Form::Lambda) {
      const Code* code = value.as<Code>();
      Decoder(code, Null, shape_).procedure();
      start = code->stored_start + code->size;
    } else if (expression.form == Form::Constant && expression.number != 0) {
      if (value.is_true()) shape_->file_names.push_back(value);
    } else if (expression.global != nullptr) {
      return add_to_shape(*expression.global, start);
    } else if (value.is_pointer()) {
      if (!value.is<Symbol>() && !value.is<Keyword>() && !value.is<String>())
        shape_->has_literal_data = true;
      return add_to_shape(value, start);
    }
    add_to_shape(start);
  }

  Arity arity() {
    Arity arity;
    arity.required = static_cast<std::uint16_t>(in_.number_below(most_parameters));
    arity.optional = static_cast<std::uint16_t>(in_.number_below(most_parameters));
    const std::uint8_t flags = in_.byte();
    arity.has_rest = (flags & clause_flag::rest) != 0;
    arity.has_keywords = (flags & clause_flag::keywords) != 0;
    arity.allows_other_keywords = (flags & clause_flag::other_keywords) != 0;
    if (arity.has_keywords) arity.keywords = read_constant(in_, origin_);
    if (!proper_length(arity.keywords)) damaged_code();
    return arity;
  }

  const SourceFile& file() { return (*origin_.files)[in_.number_below(origin_.files->size())]; }
  std::uint32_t small_number() { return static_cast<std::uint32_t>(in_.number_below(UINT32_MAX)); }

  [[gnu::always_inline]] SourcePosition position_after(SourcePosition outer) {
    const std::uint64_t first = in_.number();
    const SourceId source = first % 2 == 1 ? file().name : outer.source();
    const std::size_t line =
        outer.line() + static_cast<std::size_t>(ByteCursor::unzigzag(first / 2));
    return {source, line, in_.number()};
  }

  Value literal(Value fresh) {
    if (!fresh.is_pointer() || fresh.is<Symbol>()) return fresh;
    if (earlier_literals_.is_pair()) {
      fresh = car(earlier_literals_);
      earlier_literals_ = cdr(earlier_literals_);
    }
    literals_.add(fresh);
    return fresh;
  }

  Symbol* name() {
    const Value name = read_constant(in_, origin_);
    if (!name.is<Symbol>()) damaged_code();
    return name.as<Symbol>();
  }

  const GlobalName* global_name() {
    constexpr auto other_names = static_cast<std::size_t>(GlobalPrefix::OtherNames);
    const std::size_t first = in_.number();
    if (first >= other_names) {
      const std::size_t number = (first - other_names) / 2;
      const bool is_spelled = (first - other_names) % 2 == 0;
      return arena::make<GlobalName>(is_spelled ? intern(in_.raw(number))
                                                : names_of(origin_).at(number),
                                     ModuleReference{origin_.home});
    }
    const auto prefix = static_cast<GlobalPrefix>(first);
    if (prefix != GlobalPrefix::InSameModule) last_module_ = read_module(in_, origin_);
    if (last_module_.module == nullptr && last_module_.key == nullptr) damaged_code();
    return arena::make<GlobalName>(name(), last_module_, prefix == GlobalPrefix::Public);
  }

  void read_lambda(Expression& result) {
    result.value = literal(make<Code>(in_.text(), &origin_));
    result.parts = arena::array<Expression>(in_.count());
    for (Expression& capture : result.parts) {
      const std::uint32_t place = small_number();
      capture.form = place % 2 == 0 ? Form::Local : Form::Free;
      capture.number = place / 2;
    }
  }

  // Reads what comes before the parts, and returns how many there are.
  [[gnu::always_inline]] std::size_t read_start(Expression& result) {
    switch (result.form) {
    case Form::Constant: result.value = literal(read_literal(in_, origin_)); return 0;
    case Form::FileName:
    case Form::RealFileName:
      result.value = result.form == Form::FileName ? make_string(location_name(file().name))
                                                   : real_name(file());
      result.form = Form::Constant;
      result.number = 1;
      return 0;
    case Form::Local:
    case Form::Free: result.number = small_number(); return 0;
    case Form::Global:
    case Form::SetGlobal:
      result.number = numbered_++;
      result.global = global_name();
      return result.form == Form::Global ? 0 : 1;
    case Form::Define:
    case Form::Check: result.value = name(); return 1;
    case Form::Box:
    case Form::Unbox: return 1;
    case Form::BoxInPlace:
    case Form::Label: result.number = small_number(); return 1;
    case Form::SetBox:
    case Form::Or:
    case Form::OrDefault:
    case Form::Then:
    case Form::Let: return 2;
    case Form::If: return 3;
    case Form::Receive: result.number = small_number(); return 2;
    case Form::Jump: result.number = small_number(); return in_.count();
    case Form::Call: result.number = numbered_++; return std::max<std::size_t>(1, in_.count());
    case Form::Fix:
    case Form::Labels: return in_.count() + 1;
    case Form::Lambda: read_lambda(result); return 0;
    default: damaged_code();
    }
  }

  // Fills memory that holds no expressions yet.
  template <Aim aim> void read(std::span<Expression> siblings, SourcePosition outer) {
    check_native_stack();
    for (Expression& place : siblings) {
      const std::uint8_t tag = in_.byte();
      Expression& result = *new (&place) Expression{
          .form = static_cast<Form>(tag & ~has_position),
          .position = (tag & has_position) != 0 ? position_after(outer) : outer,
          .parts = {}};
      const char* start = here();
      const std::size_t count = read_start(result);
      if constexpr (aim == Aim::Shape) add_to_shape(result, start);
      if (count == 0) continue;
      result.parts = {arena::Allocator<Expression>().allocate(count), count};
      read<aim>(result.parts, result.position);
    }
  }

  ByteCursor in_;
  const Origin& origin_;
  Value earlier_literals_;
  ProcedureShape* shape_;
  ListBuilder literals_;
  ModuleReference last_module_;
  std::uint32_t numbered_ = 0;
};

void add_globals(const Expression& expression, GcVector<GlobalName>& globals) {
  check_native_stack();
  if (expression.global != nullptr) globals.push_back(*expression.global);
  if (expression.form == Form::Lambda)
    for (const DecodedClause& clause : decode_procedure(expression.value.as<Code>()).clauses)
      add_globals(clause.body, globals);
  for (const Expression& part : expression.parts) add_globals(part, globals);
}

} // namespace

ProcedureShape decode_shape(const Code* code) {
  const ArenaScope scratch;
  ProcedureShape shape;
  Decoder(code, Null, &shape).procedure();
  return shape;
}

GcVector<GlobalName> globals_of(const Code* code) {
  const ArenaScope scratch;
  GcVector<GlobalName> globals;
  for (const DecodedClause& clause : decode_procedure(code).clauses)
    add_globals(clause.body, globals);
  return globals;
}

std::size_t DecodedClause::parameter_count() const {
  return std::size_t{arity.required} + arity.optional + (arity.has_rest ? 1 : 0) +
         proper_length(arity.keywords).value_or(0);
}

ProcedureHeader decode_header(const Code* code) { return Decoder(code, Null).header(); }

DecodedProcedure decode_procedure(const Code* code, Value earlier_literals) {
  return Decoder(code, earlier_literals).procedure();
}

} // namespace lode
