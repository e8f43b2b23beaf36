// Making locales, and what they say about dates, numbers and money.
#include "runtime/system/locale.h"

#include "runtime/kernel/system_call.h"
#include "runtime/values/symbol.h"

#include <langinfo.h>
#include <uniconv.h>

#include <climits>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace lode {
namespace {

enum class ItemForm : std::uint8_t { Text, Number, Grouping };

struct LocaleItem {
  std::string_view name;
  nl_item first;
  ItemForm form = ItemForm::Text;
  int count = 1;
};

constexpr auto items = std::to_array<LocaleItem>({
    {"encoding", CODESET},
    {"day", DAY_1, ItemForm::Text, 7},
    {"day-short", ABDAY_1, ItemForm::Text, 7},
    {"month", MON_1, ItemForm::Text, 12},
    {"month-short", ABMON_1, ItemForm::Text, 12},
    {"am-string", AM_STR},
    {"pm-string", PM_STR},
    {"date+time-format", D_T_FMT},
    {"date-format", D_FMT},
    {"time-format", T_FMT},
    {"time+am/pm-format", T_FMT_AMPM},
    {"era", ERA},
    {"era-year", ERA_YEAR},
    {"era-date-format", ERA_D_FMT},
    {"era-date+time-format", ERA_D_T_FMT},
    {"era-time-format", ERA_T_FMT},
    {"decimal-point", RADIXCHAR},
    {"thousands-separator", THOUSEP},
    {"digit-grouping", GROUPING, ItemForm::Grouping},
    {"yes-regexp", YESEXPR},
    {"no-regexp", NOEXPR},
    {"monetary-decimal-point", MON_DECIMAL_POINT},
    {"monetary-thousands-separator", MON_THOUSANDS_SEP},
    {"monetary-grouping", MON_GROUPING, ItemForm::Grouping},
    {"positive-sign", POSITIVE_SIGN},
    {"negative-sign", NEGATIVE_SIGN},
    {"currency", CURRENCY_SYMBOL},
    {"currency-with-place", CRNCYSTR},
    {"intl-currency", INT_CURR_SYMBOL},
    {"fraction-digits", FRAC_DIGITS, ItemForm::Number},
    {"intl-fraction-digits", INT_FRAC_DIGITS, ItemForm::Number},
    {"precedes-positive", P_CS_PRECEDES, ItemForm::Number},
    {"intl-precedes-positive", INT_P_CS_PRECEDES, ItemForm::Number},
    {"precedes-negative", N_CS_PRECEDES, ItemForm::Number},
    {"intl-precedes-negative", INT_N_CS_PRECEDES, ItemForm::Number},
    {"positive-space", P_SEP_BY_SPACE, ItemForm::Number},
    {"intl-positive-space", INT_P_SEP_BY_SPACE, ItemForm::Number},
    {"negative-space", N_SEP_BY_SPACE, ItemForm::Number},
    {"intl-negative-space", INT_N_SEP_BY_SPACE, ItemForm::Number},
    {"positive-position", P_SIGN_POSN, ItemForm::Number},
    {"intl-positive-position", INT_P_SIGN_POSN, ItemForm::Number},
    {"negative-position", N_SIGN_POSN, ItemForm::Number},
    {"intl-negative-position", INT_N_SIGN_POSN, ItemForm::Number},
});

// The categories of one locale may come from several, each with its own encoding.
const char* encoding_of(nl_item item) {
  switch (_NL_ITEM_CATEGORY(item)) {
  case LC_TIME: return nl_langinfo(_NL_TIME_CODESET);
  case LC_NUMERIC: return nl_langinfo(_NL_NUMERIC_CODESET);
  case LC_MONETARY: return nl_langinfo(_NL_MONETARY_CODESET);
  case LC_MESSAGES: return nl_langinfo(_NL_MESSAGES_CODESET);
  default: return nl_langinfo(CODESET);
  }
}

bool is_unspecified(char number) { return static_cast<unsigned char>(number) >= SCHAR_MAX; }

// The last size repeats for ever, unless an unspecified one follows it.
Value group_sizes(std::string_view sizes) {
  ListBuilder result;
  for (std::size_t i = 0; i < sizes.size() && !is_unspecified(sizes[i]); ++i) {
    const Value size = Value::fixnum(int{sizes[i]});
    if (i + 1 == sizes.size()) {
      Pair* last = make<Pair>(size, Null);
      last->cdr = last;
      return result.finish(last);
    }
    result.add(size);
  }
  return result.finish();
}

Value item_value(Symbol* name, int number, OptionalLocale locale) {
  const auto* item = std::ranges::find(items, name->name(), &LocaleItem::name);
  if (item == items.end()) out_of_range(1, name);
  if (number < 1 || number > item->count) out_of_range(0, Value::fixnum(number));
  const InLocale scope(locale);
  const char* bytes = nl_langinfo(item->first + number - 1);
  if (item->form == ItemForm::Text) return decode_text(bytes, encoding_of(item->first));
  if (item->form == ItemForm::Grouping) return group_sizes(bytes);
  return is_unspecified(*bytes) ? False : Value::fixnum(int{*bytes});
}

int category_mask(Value categories) {
  if (categories.is_fixnum()) return expect<LocaleCategory>(categories, 1).mask;
  int mask = 0;
  for (const Value category : list_argument(categories, 1))
    mask |= expect<LocaleCategory>(category, 1).mask;
  return mask;
}

Locale* make_locale(int mask, const SystemText& name, OptionalLocale base) {
  heap::run_finalizers();
  auto* locale = make<Locale>(locale_t{});
  locale_t rest = base ? duplocale((*base)->handle) : locale_t{};
  if (base && rest == locale_t{}) system_error(errno);
  locale->handle = newlocale(mask, name.c_str(), rest);
  if (locale->handle == locale_t{}) {
    const int failure = errno == EINVAL ? EINVAL : ENOENT; // a second failure leaves errno alone
    if (base) freelocale(rest);
    throw_error("system-error"_symbol, "Failed to install locale ~S: ~A",
                list(name.value, make_string(std::strerror(failure))),
                list(Value::fixnum(failure)));
  }
  heap::add_finalizer(locale, [](Object* dead) { freelocale(static_cast<Locale*>(dead)->handle); });
  return locale;
}

constexpr std::array locale_table{
    internal("make-locale", Effect::Unkept,
             "(categories name base) Return a locale that takes CATEGORIES, one or a list, from "
             "the locale NAME, and the "
             "others from BASE or else from \"C\".",
             [](Value categories, const SystemText& name, OptionalLocale base) {
               return make_locale(category_mask(categories), name, base);
             }),
    internal("locale?", Effect::None, "(object) Return true if OBJECT is a locale.",
             [](Value object) { return object.is<Locale>(); }),
    definition(
        "%global-locale", [] { return make<Locale>(LC_GLOBAL_LOCALE); }, Visibility::Internal),
    internal(
        "%locale-item", Effect::Unkept,
        "Return what LOCALE says for NAME; NUMBER counts from 1. A number is #f if unspecified.",
        [](Symbol* name, int number, OptionalLocale locale) {
          return item_value(name, number, locale);
        }),
};
LODE_PRIMITIVES(locale_table);

} // namespace

LocaleCategory Argument<LocaleCategory>::from(Value value, std::size_t position) {
  const int number = expect<int>(value, position);
  if (number < 0 || number > LC_IDENTIFICATION) wrong_type(position, value, "locale category");
  return {number, number == LC_ALL ? LC_ALL_MASK : 1 << number};
}

String* decode_text(std::string_view bytes, const char* encoding) {
  if (bytes.empty()) return make_string("");
  std::size_t length = 0;
  const std::unique_ptr<std::uint8_t, void (*)(void*)> text(
      u8_conv_from_encoding(encoding, iconveh_question_mark, bytes.data(), bytes.size(), nullptr,
                            nullptr, &length),
      std::free);
  if (text == nullptr) {
    const int failure = errno;
    system_error(failure, make_string(encoding));
  }
  return make_string(std::string_view(reinterpret_cast<const char*>(text.get()), length));
}

} // namespace lode
