// The table holds, for each site: the change of offset, its expression's number, and how many
// callees it was specialised to. If any: their places in Lowered::specialised, the registers, and
// the offsets to go on at.
#include "runtime/compiler/sites.h"

#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

ByteWriter table;

void index_expressions(const Expression& expression, ArenaVector<const Expression*>& by_number) {
  check_native_stack();
  if (expression.global != nullptr || expression.form == Form::Call) {
    by_number.resize(std::max<std::size_t>(by_number.size(), expression.number + 1));
    by_number[expression.number] = &expression;
  }
  for (const Expression& part : expression.parts) index_expressions(part, by_number);
}

Register read_register(ByteCursor& in) { return static_cast<Register>(in.number()); }

void read_specialisation(ByteCursor& in, std::size_t callees, const Lowered* lowered, Site& site) {
  Specialisation& call = *arena::make<Specialisation>();
  site.specialisation = &call;
  call.callees = arena::array<Variable*>(callees);
  for (Variable*& callee : call.callees) callee = lowered->specialised[in.number()];
  call.operands = arena::array<Register>(in.number());
  for (Register& operand : call.operands) operand = read_register(in);
  call.first_free = read_register(in);
  call.target.kind = static_cast<Target::Kind>(in.number());
  call.target.place = read_register(in);
  site.resume = in.number();
  if (const std::size_t if_false = in.number()) site.if_false = if_false - 1;
}

} // namespace

SiteWriter::SiteWriter() { table.clear(); }

void SiteWriter::add(std::size_t offset, const Expression& name) {
  names_ |= name_bit(name.global->name);
  table.numbers(offset - std::exchange(offset_, offset), name.number, 0U);
}

std::size_t SiteWriter::number_of(Variable* callee) {
  std::size_t number = 0;
  while (number < variables_.size() && variables_[number] != callee) ++number;
  if (number == variables_.size()) variables_.push(callee);
  return number;
}

void SiteWriter::add(const Site& specialised) {
  const Specialisation& call = *specialised.specialisation;
  table.numbers(specialised.offset - std::exchange(offset_, specialised.offset),
                specialised.expression->number, call.callees.size());
  for_each_name(specialised, [&](const GlobalName& global, Variable* callee) {
    names_ |= name_bit(global.name);
    table.numbers(number_of(callee));
  });
  table.numbers(call.operands.size());
  for (const Register operand : call.operands) table.numbers(operand);
  table.numbers(call.first_free, static_cast<unsigned>(call.target.kind), call.target.place,
                specialised.resume, specialised.if_false ? *specialised.if_false + 1 : 0);
}

void SiteWriter::finish(Lowered& lowered) const {
  lowered.names = names_;
  if (table.size() != 0) lowered.sites = collected_bytes(table.view());
  if (variables_.empty()) return;
  lowered.specialised = {allocate_array<Variable*>(variables_.size()), variables_.size()};
  std::copy(variables_.begin(), variables_.end(), lowered.specialised.begin());
}

std::span<Site> read_sites(const Code* code, const Lowered* lowered) {
  ArenaVector<const Expression*> by_number;
  for (const DecodedClause& clause : decode_procedure(code, lowered->literals).clauses)
    index_expressions(clause.body, by_number);
  ArenaVector<Site> sites;
  std::size_t offset = 0;
  for (ByteCursor in(lowered->sites); !in.at_end();) {
    offset += in.number();
    Site& site = sites.emplace_back(Site{offset, by_number[in.number()]});
    if (const std::size_t callees = in.number()) read_specialisation(in, callees, lowered, site);
  }
  return {sites.data(), sites.size()};
}

} // namespace lode
