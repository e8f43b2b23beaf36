#include "runtime/expander/form_hash.h"

#include "runtime/arrays/array.h"
#include "runtime/collections/bitvector.h"
#include "runtime/compiler/bytes.h"
#include "runtime/modules/scope.h"
#include "runtime/numbers/number.h"
#include "runtime/numbers/number_text.h"
#include "runtime/values/error.h"
#include "runtime/values/hash.h"
#include "runtime/values/string.h"

namespace lode {
namespace {

// Spells a form out so that no two are spelled alike.
class FormSpeller {
public:
  explicit FormSpeller(ByteWriter& out) : out_(out) {}

  void spell(Value form) {
    check_native_stack();
    for (form = opened(form); form.is_pair(); form = opened(cdr(form))) {
      if (is_repeated(form)) return;
      out_.tag(Part::Pair);
      spell(car(form));
    }
    if (!form.is_pointer()) {
      out_.tag(Part::Immediate);
      out_.number(form.bits());
    } else if (auto* array = form.try_as<Array>()) {
      out_.tag(Part::Array);
      spell(Array::content(*array));
    } else if (!form.is<Vector>() || !is_repeated(form)) {
      spell_object(form);
    }
  }

private:
  enum class Part : std::uint8_t { Pair, Immediate, Repeated, Marks, Other, Array };
  // Until a form is this large it is spared the table, which is for those that are circular.
  static constexpr std::size_t most_unremembered = 5000;

  Value opened(Value form) {
    for (; form.is<Syntax>(); form = form.as<Syntax>()->datum) {
      const Context* context = form.as<Syntax>()->context;
      if (context == nullptr || context->marks == 0) continue;
      out_.tag(Part::Marks);
      out_.word(context->marks);
    }
    return form;
  }

  bool is_repeated(Value container) {
    if (++containers_ < most_unremembered) return false;
    const std::size_t* earlier = seen_.find(container);
    if (earlier == nullptr) {
      seen_.set(container, containers_);
      return false;
    }
    out_.tag(Part::Repeated);
    out_.number(*earlier);
    return true;
  }

  void spell_object(Value object) {
    if (object.is_closure() || !is_literal_type(object)) {
      // Code that holds such an object is for this run only.
      out_.tag(Part::Other);
      return out_.word(object.bits());
    }
    out_.tag(object.as<Object>()->type);
    if (const auto* symbol = object.try_as<Symbol>()) return out_.text(symbol->name());
    if (const auto* keyword = object.try_as<Keyword>()) return out_.text(keyword->symbol->name());
    if (std::string converted; const auto* string = object.try_as<String>())
      return out_.text(as_utf8(string, converted));
    if (const auto* bits = object.try_as<Bitvector>()) return out_.text(bit_text(bits));
    if (auto* bytes = object.try_as<Bytevector>()) {
      out_.tag(bytes->element_type());
      return out_.text({reinterpret_cast<const char*>(bytes->bytes().data()), bytes->size});
    }
    if (!object.is<Vector>()) return out_.text(number_to_string(object));
    out_.number(object.as<Vector>()->size);
    for (const Value element : object.as<Vector>()->elements()) spell(element);
  }

  static bool is_literal_type(Value object) {
    return object.is<Symbol>() || object.is<String>() || object.is<Keyword>() ||
           object.is<Vector>() || object.is<Bytevector>() || object.is<Bitvector>() ||
           is_number(object);
  }

  ByteWriter& out_;
  std::size_t containers_ = 0;
  IdentityMap<Value, std::size_t> seen_;
};

} // namespace

std::uint64_t hash_form(Value form) {
  static ByteWriter spelling;
  spelling.clear();
  FormSpeller(spelling).spell(form);
  return hash_bytes(spelling.view());
}

} // namespace lode
