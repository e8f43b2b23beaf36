// Clocks, sleeping and calendar time.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>

namespace lode {
namespace {

constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;

timespec read_clock(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return now;
}

std::int64_t nanoseconds(timespec time) {
  return time.tv_sec * nanoseconds_per_second + time.tv_nsec;
}
std::int64_t nanoseconds(timeval time) {
  return nanoseconds(timespec{time.tv_sec, time.tv_usec * 1000});
}

// Start-up reads no clock, so the processor time used until the first reading stands in for it.
std::int64_t elapsed_nanoseconds() {
  static const std::int64_t start =
      nanoseconds(read_clock(CLOCK_MONOTONIC)) - nanoseconds(read_clock(CLOCK_PROCESS_CPUTIME_ID));
  return nanoseconds(read_clock(CLOCK_MONOTONIC)) - start;
}

Vector* process_times() {
  rusage own{};
  rusage children{};
  getrusage(RUSAGE_SELF, &own);
  getrusage(RUSAGE_CHILDREN, &children);
  return vector_of(nanoseconds(read_clock(CLOCK_MONOTONIC)), nanoseconds(own.ru_utime),
                   nanoseconds(own.ru_stime), nanoseconds(children.ru_utime),
                   nanoseconds(children.ru_stime));
}

// Returns the time that was left when a signal came.
timespec sleep_for(timespec duration) { return await({}, &duration) ? timespec{} : duration; }

// Puts a time zone in force for as long as it lives.
class Zone {
public:
  explicit Zone(const std::optional<SystemText>& name) : is_changed_(name.has_value()) {
    if (is_changed_) {
      if (const char* previous = std::getenv("TZ")) previous_ = previous;
      setenv("TZ", name->c_str(), 1);
    }
    tzset();
  }
  Zone(const Zone&) = delete;
  Zone& operator=(const Zone&) = delete;
  ~Zone() {
    if (!is_changed_) return;
    if (previous_) {
      setenv("TZ", previous_->c_str(), 1);
    } else {
      unsetenv("TZ");
    }
    tzset();
  }

private:
  bool is_changed_;
  std::optional<std::string> previous_;
};

// A broken-down time is a vector of these, then the offset west of Greenwich and the zone's name.
constexpr std::array calendar_fields{&tm::tm_sec,  &tm::tm_min,  &tm::tm_hour,
                                     &tm::tm_mday, &tm::tm_mon,  &tm::tm_year,
                                     &tm::tm_wday, &tm::tm_yday, &tm::tm_isdst};
constexpr std::size_t offset_index = calendar_fields.size();
constexpr std::size_t zone_index = offset_index + 1;

Vector* to_vector(const tm* time) {
  if (time == nullptr) system_error(EOVERFLOW);
  Vector* vector = make_vector(zone_index + 1, False);
  const auto slots = vector->elements();
  for (std::size_t i = 0; i < calendar_fields.size(); ++i)
    slots[i] = Value::fixnum(time->*calendar_fields[i]);
  slots[offset_index] = Value::fixnum(-time->tm_gmtoff);
  if (time->tm_zone != nullptr) slots[zone_index] = make_string(time->tm_zone);
  return vector;
}

struct CalendarTime {
  tm fields{};
  std::string zone;

  CalendarTime(Vector* vector, std::size_t position) {
    if (vector->size != zone_index + 1) wrong_type(position, vector, "broken-down time");
    const auto slots = vector->elements();
    for (std::size_t i = 0; i < calendar_fields.size(); ++i)
      fields.*calendar_fields[i] = expect<int>(slots[i], position);
    fields.tm_gmtoff = -expect<std::int64_t>(slots[offset_index], position);
    if (slots[zone_index].is_true()) zone = expect<std::string>(slots[zone_index], position);
  }
};

Value make_time(CalendarTime time, const std::optional<SystemText>& zone_name) {
  const Zone zone(zone_name);
  time.fields.tm_wday = -1; // which a success replaces
  const time_t seconds = mktime(&time.fields);
  if (time.fields.tm_wday < 0) system_error(EOVERFLOW);
  return cons(make_integer(seconds), to_vector(&time.fields));
}

std::string format_time(const std::string& format, CalendarTime time) {
  constexpr std::size_t longest = std::size_t{1} << 26;
  time.fields.tm_zone = time.zone.c_str();
  // With a first character, an empty result always means a lack of room.
  const std::string padded = ' ' + format;
  for (std::string text(128, '\0'); text.size() <= longest; text.resize(text.size() * 4)) {
    const std::size_t length = strftime(text.data(), text.size(), padded.c_str(), &time.fields);
    if (length != 0) return text.substr(1, length - 1);
  }
  system_error(EOVERFLOW);
}

Value parse_time(const SystemText& format, const SystemText& text) {
  tm fields{};
  fields.tm_isdst = -1;
  const char* end = strptime(text.c_str(), format.c_str(), &fields);
  if (end == nullptr) system_error(EINVAL, text.value);
  const std::size_t used = make_string(std::string_view(text.c_str(), end))->length();
  return cons(to_vector(&fields), Value::fixnum(used));
}

constexpr std::array table{
    definition("internal-time-units-per-second", [] { return nanoseconds_per_second; }),
    primitive("current-time", Effect::Unkept, "Return the seconds since 1970 began.",
              [] { return read_clock(CLOCK_REALTIME).tv_sec; }),
    primitive("gettimeofday", Effect::Unkept,
              "Return the seconds since 1970 began, paired with the microseconds.",
              [] {
                const timespec now = read_clock(CLOCK_REALTIME);
                return cons(Value::fixnum(now.tv_sec), Value::fixnum(now.tv_nsec / 1000));
              }),
    primitive("get-internal-real-time", Effect::Unkept,
              "Return the time that has passed, in internal time units.",
              [] { return elapsed_nanoseconds(); }),
    primitive("get-internal-run-time", Effect::Unkept,
              "Return the processor time used, in internal time units.",
              [] { return nanoseconds(read_clock(CLOCK_PROCESS_CPUTIME_ID)); }),
    primitive("times", Effect::Unkept,
              "Return the real and processor times, for tms:clock and its like.",
              [] { return process_times(); }),
    primitive("sleep", Effect::Unkept,
              "(seconds) Wait for SECONDS or for a signal. Return the seconds left.",
              [](double seconds) { return sleep_for(to_timespec(seconds)).tv_sec; }),
    primitive("usleep", Effect::Unkept,
              "(microseconds) Wait for MICROSECONDS or for a signal. Return the microseconds left.",
              [](double microseconds) {
                const timespec left = sleep_for(to_timespec(microseconds / 1e6));
                return make_integer(std::min<time_t>(left.tv_sec, INT32_MAX) * 1'000'000 +
                                    left.tv_nsec / 1000);
              }),
    primitive("localtime", Effect::Unkept,
              "(seconds zone) Break SECONDS down into the calendar time of ZONE, or the local one.",
              [](time_t seconds, const std::optional<SystemText>& zone_name) {
                const Zone zone(zone_name);
                tm fields{};
                return to_vector(localtime_r(&seconds, &fields));
              }),
    primitive("gmtime", Effect::None,
              "(seconds) Break SECONDS down into the calendar time of Greenwich.",
              [](time_t seconds) {
                tm fields{};
                return to_vector(gmtime_r(&seconds, &fields));
              }),
    primitive(
        "mktime", Effect::Unkept,
        "(time zone) Return the seconds of TIME in ZONE, paired with TIME in its normal form.",
        [](Vector* time, const std::optional<SystemText>& zone) {
          return make_time({time, 1}, zone);
        }),
    primitive("strftime", Effect::Unkept,
              "(format time) Return the calendar time TIME as FORMAT lays it out.",
              [](const SystemText& format, Vector* time) {
                return format_time(format.text, {time, 2});
              }),
    primitive(
        "strptime", Effect::Unkept,
        "(format string) Read a calendar time from STRING by FORMAT. Pair it with the characters "
        "used.",
        [](const SystemText& format, const SystemText& text) { return parse_time(format, text); }),
    primitive("tzset", Effect::Unkept, "Take the time zone from the variable TZ.", [] { tzset(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
