// What the current locale says about dates and numbers. (ice-9 i18n) exports it.
#include "runtime/primitives/primitive.h"
#include "runtime/values/symbol.h"

#include <langinfo.h>

#include <algorithm>

namespace lode {
namespace {

struct LocaleItem {
  std::string_view name;
  nl_item first;
  int count = 1;
};

constexpr std::array<LocaleItem, 19> items{{
    {"encoding", CODESET},
    {"day", DAY_1, 7},
    {"day-short", ABDAY_1, 7},
    {"month", MON_1, 12},
    {"month-short", ABMON_1, 12},
    {"am-string", AM_STR},
    {"pm-string", PM_STR},
    {"date+time-format", D_T_FMT},
    {"date-format", D_FMT},
    {"time-format", T_FMT},
    {"time+am/pm-format", T_FMT_AMPM},
    {"era", ERA},
    {"era-date-format", ERA_D_FMT},
    {"era-date+time-format", ERA_D_T_FMT},
    {"era-time-format", ERA_T_FMT},
    {"decimal-point", RADIXCHAR},
    {"thousands-separator", THOUSEP},
    {"yes-regexp", YESEXPR},
    {"no-regexp", NOEXPR},
}};

constexpr std::array locale_table{
    internal("%locale-item", Effect::Unkept,
             "Return the current locale's text for NAME; NUMBER counts from 1.",
             [](Symbol* name, int number) {
               const auto* item = std::ranges::find(items, name->name(), &LocaleItem::name);
               if (item == items.end()) out_of_range(1, name);
               if (number < 1 || number > item->count) out_of_range(0, Value::fixnum(number));
               return std::string_view(nl_langinfo(item->first + number - 1));
             }),
};
LODE_PRIMITIVES(locale_table);

} // namespace
} // namespace lode
