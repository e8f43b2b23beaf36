// A step of the build: compiles the core, and writes the C++ file that embeds it.
//
//   bootstrap SOURCE-FOLDER OUTPUT
#include "boot/bootstrap/core_sources.h"
#include "boot/start/core_image.h"
#include "loader/cache/file_io.h"
#include "loader/find/files.h"
#include "reader/file_data.h"
#include "runtime/compiler/bytes.h"
#include "runtime/ports/printer.h"
#include "runtime/vm/start.h"

#include <cstdio>
#include <cstdlib>

namespace lode {

// This program is linked with all the primitives, but runs from the core's sources.
const CoreImage core_image{};

namespace {

CoreSources sources;

// Each file below `folder`, with its name from `top`.
void add_to_identity(const std::string& top, const std::string& folder, ByteWriter& all) {
  for (const std::string& name : list_folder(join_file_name(top, folder))) {
    const std::string relative = join_file_name(folder, name);
    const std::string_view extension = extension_part(name);
    if (extension.empty()) {
      add_to_identity(top, relative, all);
    } else if (extension == ".cpp" || extension == ".h" || extension == ".scm") {
      all.text(relative);
      all.text(read_regular_file(join_file_name(top, relative)).value_or(""));
    }
  }
}

ContentHash identity_of(const std::string& top) {
  ByteWriter all;
  for (const char* folder :
       {"runtime", "reader", "loader", "boot/bootstrap", "boot/core", "boot/library"})
    add_to_identity(top, folder, all);
  return hash_content(all.view());
}

class ImageBuilder {
public:
  explicit ImageBuilder(std::size_t count) : slots_(std::bit_ceil(count * 3 / 2)) {}

  void add(Symbol* name) {
    const auto& [entry, definition, table] = sources[name];
    CoreSlot slot{name->hash, 0, 0,
                  definition != nullptr ? CoreSlot::is_scheme : CoreSlot::is_primitive};
    if (entry.visibility == Visibility::Public) slot.flags |= CoreSlot::is_public;
    if (entry.is_macro) slot.flags |= CoreSlot::is_macro;
    if (definition != nullptr) {
      const std::size_t actions = place_of(*definition);
      slot.place = static_cast<std::uint32_t>(bytes_.size());
      bytes_.text(name->name());
      bytes_.number(actions);
    } else {
      slot.place = table->id;
      slot.position = static_cast<std::uint16_t>(entry.primitive - table->first);
    }
    std::size_t at = name->hash % slots_.size();
    while (slots_[at].flags != 0) at = (at + 1) % slots_.size();
    slots_[at] = slot;
  }

  std::string as_source(ContentHash identity) const {
    std::string text =
        "// Made by the build from boot/core.\n#include \"boot/start/core_image.h\"\n\n"
        "static constexpr lode::CoreSlot slots[] = {\n";
    for (const CoreSlot& slot : slots_) {
      text.append("{")
          .append(std::to_string(slot.hash))
          .append("U,")
          .append(std::to_string(slot.place))
          .append("U,");
      text.append(std::to_string(slot.position))
          .append(",")
          .append(std::to_string(slot.flags))
          .append("},\n");
    }
    text += "};\n\nstatic constexpr char bytes[] =\n\"";
    std::size_t count = 0;
    for (const char letter : bytes_.view()) {
      text += '\\';
      for (const int shift : {6, 3, 0})
        text += static_cast<char>('0' + (static_cast<unsigned char>(letter) >> shift & 7));
      if (++count % 24 == 0) text += "\"\n\"";
    }
    text.append("\";\n\nconstinit const lode::CoreImage lode::core_image{{")
        .append(std::to_string(identity.low))
        .append("U, ");
    return text.append(std::to_string(identity.high))
        .append("U}, slots, {bytes, sizeof bytes - 1}};\n");
  }

private:
  // A record's names share one definition.
  std::size_t place_of(CoreDefinition& definition) {
    if (const std::size_t* known = places_.find(&definition)) return *known;
    places_.set(&definition, bytes_.size());
    bytes_.text(CoreSources::compile(definition));
    return *places_.find(&definition);
  }

  std::vector<CoreSlot> slots_;
  ByteWriter bytes_;
  IdentityMap<CoreDefinition*, std::size_t> places_;
};

void build_image(const std::string& top, const std::string& output) {
  set_current_module(internal_module());
  sources.add_primitives();
  const std::string core = join_file_name(top, "boot/core");
  for (const std::string& name : list_folder(core))
    if (name.ends_with(".scm")) sources.add_file(join_file_name(core, name));
  sources.apply_exports();

  const GcVector<Symbol*> names = sources.names();
  ImageBuilder image(names.size());
  std::string missing;
  for (Symbol* name : names) {
    image.add(name);
    if (sources[name].definition == nullptr) continue;
    for (const Symbol* unknown : sources.missing_names(*sources[name].definition))
      missing.append("\n  ").append(name->name()).append(" uses ").append(unknown->name());
  }
  if (!missing.empty())
    throw std::runtime_error("the core uses names that it does not define:" + missing);
  if (!replace_file(output, image.as_source(identity_of(top)), 0777))
    throw std::runtime_error("cannot write " + output);
}

} // namespace
} // namespace lode

int main(int count, char** arguments) {
  using namespace lode;
  if (count != 3) {
    std::fputs("usage: bootstrap SOURCE-FOLDER OUTPUT\n", stderr);
    return EXIT_FAILURE;
  }
  try {
    start_runtime(sources);
    build_image(arguments[1], arguments[2]);
    return EXIT_SUCCESS;
  } catch (const SchemeError&) {
    std::fprintf(stderr, "bootstrap: %s\n",
                 write_to_string(cons(SchemeError::key(), SchemeError::arguments())).c_str());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bootstrap: %s\n", error.what());
  }
  return EXIT_FAILURE;
}
