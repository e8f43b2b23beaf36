// From the analysed tree to the stored form. Closures' captures are found on the way.
#include "runtime/compiler/analysis.h"
#include "runtime/compiler/local_names.h"
#include "runtime/compiler/simplification.h"
#include "runtime/compiler/stored.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {

// The procedure that is being written.
struct EncodedLambda {
  const Local* self;
  SourcePosition position{};
  ArenaVector<Local*> scope{};
  ArenaVector<Local*> captured{};
  std::uint32_t labels = 0;
  const Module* last_module = nullptr;
};

namespace {

class Encoder {
public:
  Encoder(ByteWriter& out, Destination& destination) : out_(out), destination_(destination) {}

  ArenaVector<Local*> procedure(const Node* node, const Local* self) {
    EncodedLambda lambda{self};
    EncodedLambda* outer = std::exchange(current_, &lambda);
    const std::size_t start = out_.size();
    if (log_ != nullptr) log_->open_procedure(node, current_);
    const std::optional<std::size_t> file = file_index(node->position);
    lambda.position = file ? node->position : outer != nullptr ? outer->position : SourcePosition();
    write_constant(out_, node->lambda->name, destination_);
    out_.number(file_index(lambda.position).value_or(0));
    out_.number(lambda.position.line());
    out_.number(lambda.position.column());
    const std::size_t properties = out_.size();
    if (!node->lambda->properties.is_null())
      write_constant(out_, node->lambda->properties, destination_);
    out_.close_text(properties);
    out_.number(node->lambda->clauses.size());
    for (const LambdaClause& clause : node->lambda->clauses) {
      write_signature(clause);
      write_with_parameters(clause);
    }
    if (log_ != nullptr) log_->close_procedure(lambda.captured, out_.view().substr(start));
    current_ = outer;
    return std::move(lambda.captured);
  }

private:
  std::optional<std::size_t> file_index(SourcePosition position) const {
    if (!position.is_known()) return std::nullopt;
    SourceFiles& files = *destination_.files;
    for (std::size_t i = 0; i < files.size(); ++i)
      if (files[i].name == position.source()) return i;
    if (destination_.storage == Storage::Bytes) return std::nullopt;
    files.push_back({position.source(), SourceId::Unknown});
    return files.size() - 1;
  }

  void write_signature(const LambdaClause& clause) {
    const Arity& arity = clause.arity;
    out_.number(arity.required);
    out_.number(arity.optional);
    out_.number((arity.has_rest ? clause_flag::rest : 0) |
                (arity.has_keywords ? clause_flag::keywords : 0) |
                (arity.allows_other_keywords ? clause_flag::other_keywords : 0));
    if (arity.has_keywords) write_constant(out_, arity.keywords, destination_);
    const std::size_t names = out_.size();
    for (const Local* parameter : clause.parameters) out_.text(parameter->name->name());
    out_.close_text(names);
  }

  void bind(Local* local) {
    current_->scope.push_back(local);
    local->owner = current_;
    local->level = static_cast<std::uint32_t>(current_->scope.size());
  }

  void unbind_down_to(std::size_t size) {
    for (; current_->scope.size() > size; current_->scope.pop_back())
      current_->scope.back()->owner = nullptr;
  }

  void write_with_parameters(const LambdaClause& clause) {
    const std::size_t outer_size = current_->scope.size();
    for (Local* parameter : clause.parameters) {
      bind(parameter);
      if (!parameter->is_boxed()) continue;
      out_.tag(Form::BoxInPlace);
      out_.number(parameter->level);
    }
    if (log_ != nullptr) log_->note_clause(clause);
    write(clause.body);
    unbind_down_to(outer_size);
  }

  // A level times two, or a free variable's index times two plus one.
  std::size_t place_of(Local* local) {
    if (local == current_->self) return 0;
    if (local->owner == current_) return std::size_t{local->level} * 2;
    if (local->owner == nullptr) {
      throw SchemeError("syntax-error"_symbol, list(False, make_string("identifier out of context"),
                                                    False, local->name, False));
    }
    ArenaVector<Local*>& captured = current_->captured;
    const auto index = static_cast<std::size_t>(std::find(captured.begin(), captured.end(), local) -
                                                captured.begin());
    if (index == captured.size()) captured.push_back(local);
    return index * 2 + 1;
  }

  void write_place(Local* local) {
    const std::size_t place = place_of(local);
    out_.tag(place % 2 == 0 ? Form::Local : Form::Free);
    out_.number(place / 2);
  }

  void write_tag_at(Form form, SourcePosition position) {
    const SourcePosition outer = current_->position;
    const std::optional<std::size_t> file = position != outer ? file_index(position) : std::nullopt;
    if (!file) return out_.tag(form);
    const bool has_file = !outer.is_known() || position.source() != outer.source();
    const auto change = static_cast<std::int64_t>(position.line() - outer.line());
    out_.tag(static_cast<Form>(static_cast<std::uint8_t>(form) | has_position));
    out_.number(ByteWriter::zigzag(change) * 2 + (has_file ? 1 : 0));
    if (has_file) out_.number(*file);
    out_.number(position.column());
    current_->position = position;
  }

  void write_global(Form form, const Node* node) {
    write_tag_at(form, node->position);
    const auto& [name, module, is_public] = *node->global;
    if (module.module == destination_.home && !is_public &&
        (name->flags & Symbol::uninterned) == 0) {
      constexpr auto other_names = static_cast<std::size_t>(GlobalPrefix::OtherNames);
      if (destination_.names != nullptr)
        return out_.number(other_names + destination_.names->number_of(name) * 2 + 1);
      out_.number(other_names + name->size * std::size_t{2});
      return out_.raw(name->name());
    }
    if (module.module != nullptr && module.module == current_->last_module && !is_public) {
      out_.tag(GlobalPrefix::InSameModule);
    } else {
      out_.tag(is_public ? GlobalPrefix::Public : GlobalPrefix::Private);
      write_module(out_, module, destination_);
      current_->last_module = module.module;
    }
    write_constant(out_, name, destination_);
  }

  void write_all(std::span<Node* const> nodes) {
    for (const Node* node : nodes) write(node);
  }

  void write_constant_form(Value constant) {
    out_.tag(Form::Constant);
    write_constant(out_, constant, destination_);
  }

  void write(const Node* node) {
    check_native_stack();
    const SourcePosition outer = current_->position;
    if (log_ != nullptr) log_->note_node(node);
    write_start(node);
    if (node->kind != NodeKind::Call && node->kind != NodeKind::Block &&
        node->kind != NodeKind::Receive)
      write_all(node->parts);
    current_->position = outer;
  }

  // All of a call, a block or a receive; of the others, what comes before their parts.
  void write_start(const Node* node) {
    switch (node->kind) {
    case NodeKind::Constant: return write_constant_form(node->value);
    case NodeKind::FileName: return write_file_name(node);
    case NodeKind::Local: return write_local(node);
    case NodeKind::SetLocal: out_.tag(Form::SetBox); return write_place(node->local);
    case NodeKind::Global: return write_global(Form::Global, node);
    case NodeKind::SetGlobal: return write_global(Form::SetGlobal, node);
    case NodeKind::Define:
      out_.tag(Form::Define);
      return write_constant(out_, node->value, destination_);
    case NodeKind::If: return out_.tag(Form::If);
    case NodeKind::Or: return out_.tag(Form::Or);
    case NodeKind::OrDefault: return out_.tag(Form::OrDefault);
    case NodeKind::Call: return write_call(node);
    case NodeKind::Lambda: return write_lambda(node, nullptr);
    case NodeKind::Block: return write_block(node);
    case NodeKind::Receive: return write_receive(node);
    }
  }

  void write_file_name(const Node* node) {
    const std::optional<std::size_t> file = file_index(node->position);
    if (!file) return write_constant_form(False);
    out_.tag(node->value.is_true() ? Form::RealFileName : Form::FileName);
    out_.number(*file);
  }

  void write_local(const Node* node) {
    if (node->local->is_early) {
      write_tag_at(Form::Check, node->position);
      write_constant(out_, node->local->name, destination_);
    }
    if (node->local->is_boxed()) out_.tag(Form::Unbox);
    write_place(node->local);
  }

  void write_call(const Node* node) {
    std::span parts = node->parts;
    if (parts[0]->kind == NodeKind::Local && parts[0]->local->is_label) {
      out_.tag(Form::Jump);
      out_.number(parts[0]->local->level);
      parts = parts.subspan(1);
    } else {
      write_tag_at(Form::Call, node->position);
    }
    out_.number(parts.size());
    write_all(parts);
  }

  void write_receive(const Node* node) {
    const LambdaClause& clause = node->lambda->clauses[0];
    write_tag_at(Form::Receive, node->position);
    out_.number(clause.arity.required * std::size_t{2} + (clause.arity.has_rest ? 1 : 0));
    write(node->parts[0]);
    write_with_parameters(clause);
  }

  void write_lambda(const Node* node, const Local* self) {
    out_.tag(Form::Lambda);
    const std::size_t start = out_.size();
    const ArenaVector<Local*> captured = procedure(node, self);
    out_.close_text(start);
    out_.number(captured.size());
    for (Local* local : captured) out_.number(place_of(local));
  }

  void write_block(const Node* block) {
    const std::span locals = block->block_locals();
    const std::size_t outer_size = current_->scope.size();
    const std::uint32_t outer_labels = current_->labels;
    for (Local* local : locals) {
      if (local == nullptr || !local->is_early) continue;
      out_.tag(Form::Let);
      out_.tag(Form::Box);
      write_constant_form(Absent);
      bind(local);
    }
    for (std::size_t start = 0; start < locals.size(); start = block->group_ends[start]) {
      const std::span group = locals.subspan(start, block->group_ends[start] - start);
      write_functions(group, block->parts.subspan(start));
      for (std::size_t i = 0; i < group.size(); ++i) write_item(group[i], block->parts[start + i]);
    }
    write(block->parts.back());
    current_->labels = outer_labels;
    unbind_down_to(outer_size);
  }

  void write_functions(std::span<Local*> group, std::span<Node*> values) {
    std::size_t count = 0;
    bool are_labels = false;
    for (Local* local : group) {
      if (local == nullptr || !local->is_function) continue;
      ++count;
      are_labels = local->is_label;
      if (are_labels) {
        local->level = current_->labels++;
      } else {
        bind(local);
      }
    }
    if (count == 0) return;
    out_.tag(are_labels ? Form::Labels : Form::Fix);
    out_.number(count);
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (group[i] == nullptr || !group[i]->is_function) continue;
      if (are_labels) {
        out_.tag(Form::Label);
        out_.number(values[i]->lambda->clauses[0].parameters.size());
        write_with_parameters(values[i]->lambda->clauses[0]);
      } else {
        write_lambda(values[i], group[i]);
      }
    }
  }

  void write_item(Local* local, const Node* value) {
    if (local != nullptr && local->is_function) return;
    const bool binds = local != nullptr && !local->is_early;
    out_.tag(binds ? Form::Let : Form::Then);
    if (binds && local->is_boxed()) out_.tag(Form::Box);
    if (local != nullptr && !binds) {
      out_.tag(Form::SetBox);
      write_place(local);
    }
    write(value);
    if (binds) bind(local);
  }

  ByteWriter& out_;
  Destination& destination_;
  LocalNameLog* log_ = destination_.local_names;
  EncodedLambda* current_ = nullptr;
};

} // namespace

void write_procedure(ByteWriter& out, Node* lambda, Destination& destination) {
  if (destination.local_names != nullptr) destination.local_names->note_tree(lambda);
  simplify(lambda);
  analyse(lambda);
  Encoder(out, destination).procedure(lambda, nullptr);
}

} // namespace lode
