// Guile's hash tables. What calls a procedure is in boot/core/hash-tables.scm.
#include "runtime/collections/hash_table.h"
#include "runtime/collections/hashing.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

template <Weakness weakness>
constexpr auto make_table =
    [](std::optional<std::size_t> size) { return HashTable::create(weakness, size.value_or(0)); };

template <Weakness weakness>
constexpr auto is_table =
    [](Value x) { return x.is<HashTable>() && x.as<HashTable>()->weakness() == weakness; };

// The flag of a table that stands for a module's variables. A change to it changes the module.
constexpr std::uint8_t is_obarray = 1;

void pass_on_change(HashTable* table, std::optional<Value> key) {
  if ((table->flags & is_obarray) != 0) [[unlikely]]
    call(core_value("%obarray-changed"), {table, key ? list(*key) : False});
}

void require_strong(HashTable* table) {
  if (table->weakness() != Weakness::None) wrong_type(1, table, "hash-table that is not weak");
}

Value create_handle(HashTable* table, Equivalence equivalence, std::uint32_t hash, Value key,
                    Value initial) {
  require_strong(table);
  const auto position = table->find(equivalence, hash, key);
  return table->handle_at(position ? *position : table->add(hash, key, initial));
}

Value remove_entry(HashTable* table, Equivalence equivalence, std::uint32_t hash, Value key) {
  const auto position = table->find(equivalence, hash, key);
  if (!position) return False;
  const Pair entry{table->key_at(*position), table->value_at(*position)};
  table->remove_at(*position);
  return cons(entry.car, entry.cdr);
}

template <Equivalence equivalence> struct Operations {
  static constexpr auto ref = [](HashTable* table, Value key, std::optional<Value> otherwise) {
    const auto position = table->find(equivalence, hash_under(equivalence, key), key);
    return position ? table->value_at(*position) : otherwise.value_or(False);
  };
  static constexpr auto set = [](HashTable* table, Value key, Value value) {
    table->set(equivalence, key, value);
    pass_on_change(table, key);
    return value;
  };
  static constexpr auto remove = [](HashTable* table, Value key) {
    const Value entry = remove_entry(table, equivalence, hash_under(equivalence, key), key);
    pass_on_change(table, key);
    return entry;
  };
  static constexpr auto get_handle = [](HashTable* table, Value key) {
    require_strong(table);
    const auto position = table->find(equivalence, hash_under(equivalence, key), key);
    return position ? table->handle_at(*position) : False;
  };
  static constexpr auto make_handle = [](HashTable* table, Value key, Value initial) {
    return create_handle(table, equivalence, hash_under(equivalence, key), key, initial);
  };
};

using Serial = HashTable::Serial;
using Eq = Operations<Equivalence::Eq>;
using Eqv = Operations<Equivalence::Eqv>;
using Equal = Operations<Equivalence::Equal>;

constexpr std::array tables{
    primitive("make-hash-table", Effect::None,
              "(size) Return a new hash table, with room for SIZE entries.",
              make_table<Weakness::None>),
    primitive("make-weak-key-hash-table", Effect::None,
              "(size) Return a table that does not keep its keys alive.",
              make_table<Weakness::Keys>),
    primitive("make-weak-value-hash-table", Effect::None,
              "(size) Return a table that does not keep its values alive.",
              make_table<Weakness::Values>),
    primitive("make-doubly-weak-hash-table", Effect::None,
              "(size) Return a table that keeps nothing alive.", make_table<Weakness::Both>),
    primitive("hash-table?", Effect::None, "(x) Return #t if X is a hash table.",
              [](Value x) { return x.is<HashTable>(); }),
    primitive("weak-key-hash-table?", Effect::None, "(x) Return #t if only the keys of X are weak.",
              is_table<Weakness::Keys>),
    primitive("weak-value-hash-table?", Effect::None,
              "(x) Return #t if only the values of X are weak.", is_table<Weakness::Values>),
    primitive("doubly-weak-hash-table?", Effect::None,
              "(x) Return #t if the keys and values of X are weak.", is_table<Weakness::Both>),
    primitive("hash-clear!", Effect::None, "(table) Remove every entry of TABLE.",
              [](HashTable* table) {
                table->clear();
                pass_on_change(table, std::nullopt);
              }),
    internal("%make-obarray!", Effect::None,
             "Have %obarray-changed called after each change to TABLE.",
             [](HashTable* table) { table->flags |= is_obarray; }),

    primitive("hash-ref", Effect::None,
              "(table key default) Return the value of KEY in TABLE, or DEFAULT.", Equal::ref),
    primitive("hashv-ref", Effect::None, "(table key default) Like hash-ref, with eqv?.", Eqv::ref),
    primitive("hashq-ref", Effect::None, "(table key default) Like hash-ref, with eq?.", Eq::ref),
    primitive("hash-set!", Effect::None, "(table key value) Make VALUE the value of KEY in TABLE.",
              Equal::set),
    primitive("hashv-set!", Effect::None, "(table key value) Like hash-set!, with eqv?.", Eqv::set),
    primitive("hashq-set!", Effect::None, "(table key value) Like hash-set!, with eq?.", Eq::set),
    primitive("hash-remove!", Effect::None,
              "(table key) Remove KEY from TABLE, and return its entry or #f.", Equal::remove),
    primitive("hashv-remove!", Effect::None, "(table key) Like hash-remove!, with eqv?.",
              Eqv::remove),
    primitive("hashq-remove!", Effect::None, "(table key) Like hash-remove!, with eq?.",
              Eq::remove),
    primitive("hash-get-handle", Effect::None,
              "(table key) Return the pair of KEY and its value in TABLE, or #f.",
              Equal::get_handle),
    primitive("hashv-get-handle", Effect::None, "(table key) Like hash-get-handle, with eqv?.",
              Eqv::get_handle),
    primitive("hashq-get-handle", Effect::None, "(table key) Like hash-get-handle, with eq?.",
              Eq::get_handle),
    primitive("hash-create-handle!", Effect::None,
              "(table key initial) Return the pair of KEY in TABLE, made with INITIAL if new.",
              Equal::make_handle),
    primitive("hashv-create-handle!", Effect::None,
              "(table key initial) Like hash-create-handle!, with eqv?.", Eqv::make_handle),
    primitive("hashq-create-handle!", Effect::None,
              "(table key initial) Like hash-create-handle!, with eq?.", Eq::make_handle),

    internal("%hash-table-count", Effect::None, "Return the number of entries in TABLE.",
             [](HashTable* table) { return table->count(); }),
    internal("%hash-table-begin-walk", Effect::None,
             "Return the serial at which a walk of TABLE that begins now is to end.",
             [](HashTable* table) { return table->begin_walk(); }),
    internal("%hash-table-next!", Effect::None,
             "Copy to the pair ENTRY the first entry of TABLE whose serial is from FROM up to END. "
             "Return the serial to go on from, or #f.",
             [](HashTable* table, Serial from, Serial end, Pair* entry) -> std::optional<Serial> {
               const auto position = table->first_between(from, end);
               if (!position) return std::nullopt;
               *entry = {table->key_at(*position), table->value_at(*position)};
               return table->serial_at(*position) + 1;
             }),
    internal("%hash-table-handle-at", Effect::None,
             "Return the handle of the entry of TABLE that has SERIAL, or #f.",
             [](HashTable* table, Serial serial) {
               require_strong(table);
               const auto position = table->first_between(serial, serial + 1);
               return position ? table->handle_at(*position) : False;
             }),

    // For a program's own equivalence: it picks from the bucket, and then names the very key.
    internal("%hash-bucket", Effect::None,
             "Return a new alist of the entries of TABLE that have this HASH.",
             [](HashTable* table, std::uint32_t hash) {
               Value entries = Null;
               table->find(hash, [&](HashTable::Position at) {
                 entries = cons(cons(table->key_at(at), table->value_at(at)), entries);
                 return false;
               });
               return entries;
             }),
    internal("%hash-bucket-set!", Effect::None, "Like hashq-set!, given the HASH of KEY.",
             [](HashTable* table, std::uint32_t hash, Value key, Value value) {
               const auto position = table->find(Equivalence::Eq, hash, key);
               table->set_value_at(position ? *position : table->add(hash, key, value), value);
               return value;
             }),
    internal("%hash-bucket-remove!", Effect::None, "Like hashq-remove!, given the HASH of KEY.",
             [](HashTable* table, std::uint32_t hash, Value key) {
               return remove_entry(table, Equivalence::Eq, hash, key);
             }),
    internal("%hash-bucket-handle!", Effect::None,
             "Like hashq-create-handle!, given the HASH of KEY.",
             [](HashTable* table, std::uint32_t hash, Value key, Value initial) {
               return create_handle(table, Equivalence::Eq, hash, key, initial);
             }),
};

} // namespace

LODE_PRIMITIVES(tables);

} // namespace lode
