#include "tests/unit/catch.h"

#include "loader/cache/assumptions.h"
#include "loader/cache/compiled_file.h"
#include "runtime/collections/equality.h"
#include "runtime/compiler/constants.h"
#include "runtime/modules/core.h"
#include "runtime/ports/printer.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <random>

using namespace lode;

namespace {

Value random_datum(std::mt19937& random, int depth) {
  const auto below = [&](unsigned limit) { return random() % limit; };
  switch (below(depth > 0 ? 10 : 7)) {
  case 0:
    return Value::fixnum(static_cast<std::int64_t>(std::uint64_t{random()} << 32) >>
                         (2 + below(60)));
  case 1: return make_flonum(std::bit_cast<double>(std::uint64_t{random()} << 32 | random()));
  case 2: return Value::character(static_cast<char32_t>(below(0xd800)));
  case 3: return intern(std::string(below(200), 's'));
  case 4: return make_string(std::u32string(below(4), static_cast<char32_t>(below(0x400))));
  case 5: return make_bytevector(below(4), static_cast<std::uint8_t>(random()));
  case 6: return std::array{False, True, Null, Unspecified, Eof}[below(5)];
  case 7: return make_vector(below(3), random_datum(random, depth - 1));
  default: return cons(random_datum(random, depth - 1), random_datum(random, depth - 1));
  }
}

Value stored_and_read(Value constant, Destination& destination) {
  ByteWriter out;
  write_constant(out, constant, destination);
  ByteCursor in(out.view());
  const Value result = read_constant(in, *destination.finish("", false));
  CHECK(in.at_end());
  return result;
}

} // namespace

TEST_CASE("a compiled file gives back its parts") {
  ByteWriter batches;
  write_batch(batches, {false,
                        true,
                        {300, 2},
                        12,
                        4,
                        FormKey{77},
                        3,
                        99,
                        "why ",
                        "assumed ",
                        "done ",
                        "rest ",
                        "skips"});
  write_batch(batches, {.is_stored = false, .actions = "left out"});
  const std::string bytes = format_compiled_file(
      {Defect::None, {1, 2}, true, "name", 500, "s ", "table", batches.view()});

  const CompiledFile file = parse_compiled_file(bytes);
  REQUIRE(file.defect == Defect::None);
  CHECK(file.source_hash == ContentHash{1, 2});
  CHECK(file.is_complete);
  CHECK(std::string(file.source_name).append(file.names).append(file.assumptions) == "names table");
  CHECK(file.text_size == 500);
  ByteCursor in(file.batches);
  const Batch first = read_batch(in);
  CHECK_FALSE(first.ends_form);
  CHECK(first.end == ReaderMark{300, 2});
  CHECK(std::pair(first.line, first.column) == std::pair<std::size_t, std::size_t>(12, 4));
  CHECK(first.form_key == FormKey{77});
  CHECK(first.repetition == 3);
  CHECK(first.text_hash == 99);
  CHECK(std::string(first.refusal)
            .append(first.assumed)
            .append(first.actions)
            .append(first.rest)
            .append(first.skips) == "why assumed done rest skips");
  const Batch second = read_batch(in);
  CHECK(second.ends_form);
  CHECK_FALSE(second.is_stored);
  CHECK(second.actions.empty());
  CHECK(in.at_end());
}

TEST_CASE("a list of assumptions comes back in its order") {
  std::mt19937 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp)
  constexpr std::uint32_t limit = 400;
  for (int round = 0; round < 500; ++round) {
    std::vector<std::uint32_t> numbers{static_cast<std::uint32_t>(random() % limit)};
    while (random() % 30 != 0)
      numbers.push_back((random() % 3 != 0 ? numbers.back() + 1 : random()) % limit);
    const Digest sharing = random();
    ByteWriter out;
    write_assumed(out, numbers, sharing);
    AssumedCursor in(out.view());
    CHECK(in.sharing() == sharing);
    std::vector<std::uint32_t> found;
    while (const std::optional<std::size_t> number = in.next(limit))
      found.push_back(static_cast<std::uint32_t>(*number));
    CHECK(found == numbers);
  }
}

TEST_CASE("each kind of unusable file is told apart") {
  const CompiledFile file{Defect::None, {}, true, "", 0, "", "", "batches"};
  const ContentHash own = std::exchange(build_identity, {3, 4});
  const std::string other = format_compiled_file(file);
  build_identity = own;
  CHECK(parse_compiled_file(other).defect == Defect::OtherBuild);
  CHECK(parse_compiled_file("\177ELF\2\1\1\377").defect == Defect::Foreign);
  CHECK(parse_compiled_file("").defect == Defect::Damaged);
  CHECK(parse_compiled_file(format_compiled_file(file) + "x").defect == Defect::Damaged);
}

TEST_CASE("the cursor raises rather than read past its end") {
  ByteWriter out;
  out.number(UINT64_MAX);
  out.text("four");
  for (std::size_t length = 0; length < out.size(); ++length) {
    ByteCursor in(out.view().substr(0, length));
    CHECK_THROWS_AS((in.number(), in.text()), SchemeError);
  }
  ByteCursor in(out.view());
  CHECK(in.number() == UINT64_MAX);
  CHECK(in.text() == "four");
}

TEST_CASE("random constants come back equal") {
  std::mt19937 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp)
  auto* names = make<NameTable>();
  for (int round = 0; round < 2000; ++round) {
    Destination destination{Storage::Bytes, root_module(), make<SourceFiles>(),
                            round % 2 == 0 ? names : nullptr};
    const Value constant = random_datum(random, 5);
    INFO(write_to_string(constant));
    CHECK(is_equal(stored_and_read(constant, destination), constant));
    CHECK(destination.live_constants.empty());
  }
}

TEST_CASE("an object with no written form stays live") {
  Destination destination{Storage::Bytes, root_module(), make<SourceFiles>()};
  const Value symbol = make_uninterned_symbol("unique");
  CHECK(car(stored_and_read(list(symbol), destination)) == symbol);
  CHECK(destination.live_constants.size() == 1);
}
