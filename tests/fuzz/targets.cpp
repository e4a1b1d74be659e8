#include "fuzz/targets.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <functional>
#include <sstream>
#include <stdexcept>

#include "stomata/formats/att/reader.hpp"
#include "stomata/formats/disco/recognition.hpp"
#include "stomata/formats/export.hpp"
#include "stomata/formats/jflap/reader.hpp"
#include "stomata/formats/nltk/reader.hpp"
#include "stomata/formats/read.hpp"
#include "stomata/formats/rustomata/read.hpp"
#include "stomata/formats/strategy.hpp"
#include "stomata/formats/text/encoding.hpp"
#include "stomata/formats/text/text.hpp"
#include "stomata/formats/typed/read.hpp"
#include "stomata/formats/words.hpp"
#include "stomata/formats/wsa/reader.hpp"
#include "stomata/formats/wsa/writer.hpp"
#include "stomata/reference/limits/budget.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata::fuzz {
namespace {

using namespace formats;  // NOLINT(google-build-using-namespace)

/// Nothing can lie beside this name, so a reader finds no file that it was not given.
constexpr const char* kName = "/dev/null/input";

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : file_(memfd_create("input", MFD_CLOEXEC)) {
    if (file_ < 0 || write(file_, bytes.data(), bytes.size()) != std::ssize(bytes)) {
      throw std::runtime_error("cannot make a file in memory");
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(file_); }

  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(file_); }

 private:
  int file_;
};

std::string_view take_file(std::string_view& bytes) {
  constexpr std::string_view kSeparator = "\n@@\n";
  const std::string_view file = take(bytes, bytes.find(kSeparator));
  take(bytes, kSeparator.size());
  return file;
}

/// Whether the action refused its input.
bool refuses(const std::function<void()>& action) {
  try {
    action();
    return false;
  } catch (const InputError&) {
    return true;
  } catch (const GaveUp&) {
    return true;
  }
}

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// The size chooses the flags, so that a plain file is an input.
ReadOptions options_for(std::string_view bytes) {
  const std::size_t choice = bytes.size() % 16;
  ReadOptions options{.unweighted = choice == 14};
  if (choice < all_semirings().size()) options.semiring = all_semirings()[choice]->name();
  if (choice == 15) options.start = "S";
  return options;
}

void check_promises(const Loaded& loaded) {
  const auto* grammar = std::get_if<Grammar>(&loaded.model);
  if (grammar != nullptr) {
    validate(*grammar);
    for (const Rule& rule : grammar->rules) {
      static_cast<void>(semiring_named(grammar->semiring).read(rule.weight));
    }
  } else {
    const std::string text = write_wsa(std::get<AutomatonDescription>(loaded.model));
    require(read_text(text, kName).model == loaded.model, "an automaton reads back equal");
  }
  for (const char* format : {"jff", "textbook", "bnf"}) {
    Exported written;
    if (refuses([&] { written = export_model(format, loaded.model); })) continue;
    static_cast<void>(read_text(written.text, kName,
                                {.semiring = std::string(semiring_of(loaded.model).name())}));
  }
}

/// Other texts are passed over, which keeps the search within one reader.
void read_if(bool (*recognises)(std::string_view), std::string_view bytes,
             const ReadOptions& options) {
  std::optional<Loaded> loaded;
  refuses([&] {
    const BudgetScope charged(Limits{.seconds = 20, .steps = 50'000'000});
    if (recognises(decode_file(std::string(bytes), kName).text)) {
      loaded = read_text(bytes, kName, options);
    }
  });
  if (loaded) check_promises(*loaded);
}

template <bool (*Recognises)(std::string_view)>
void one_file(std::string_view bytes) {
  read_if(Recognises, bytes, options_for(bytes));
}

template <bool (*Recognises)(std::string_view)>
void with_lexicon(std::string_view bytes) {
  ReadOptions options = options_for(bytes);
  const std::string_view rules = take_file(bytes);
  const MemoryFile lexicon(bytes);
  options.lexicon = lexicon.path();
  read_if(Recognises, rules, options);
}

/// The size chooses whether its terminals are split.
void notation(const char* name, std::string_view bytes) {
  ReadOptions options = options_for(bytes);
  options.from = name;
  options.chars = bytes.size() % 5 == 0;
  read_if([](std::string_view /*text*/) { return true; }, bytes, options);
}

void jff(std::string_view bytes) {
  ReadOptions options = options_for(bytes);
  if (bytes.size() % 3 == 0) options.accept = Acceptance::empty_stack;
  read_if(is_jflap, bytes, options);
}

void att(std::string_view bytes) {
  ReadOptions options = options_for(bytes);
  if (const std::size_t dialect = bytes.size() % 11;
      dialect <= static_cast<std::size_t>(Dialect::k2))
    options.dialect = static_cast<Dialect>(dialect);
  if (bytes.size() % 3 == 0) options.project = bytes.size() % 2 == 0 ? Tape::input : Tape::output;
  const std::string_view arcs = take_file(bytes);
  const std::string_view table = take_file(bytes);
  const MemoryFile symbols(table);
  const MemoryFile parentheses(bytes);
  if (!table.empty()) options.symbols = symbols.path();
  if (!bytes.empty()) options.parentheses = parentheses.path();
  read_if(is_att, arcs, options);
}

void classes(std::string_view bytes) {
  const MemoryFile file(bytes);
  refuses([&] { static_cast<void>(read_strategy("relabel:" + file.path(), nullptr, {"S", "a"})); });
}

void words(std::string_view bytes) {
  std::istringstream stream{std::string(bytes)};
  LineReader lines(stream);
  const auto known = [&](const Symbol& symbol) { return (symbol.size() + bytes.size()) % 3 == 0; };
  refuses([&] {
    while (const auto line = lines.next()) {
      require(line->find_first_of("\r\n") == std::string::npos, "a line holds no line end");
      for (const bool chars : {false, true}) {
        for (const Symbol& symbol : read_word(*line, chars, known)) {
          require(!symbol.empty() || known(symbol), "a symbol is empty only if the model has it");
        }
      }
    }
  });
}

/// With gzip, and the recognition of every format.
void decoding(std::string_view bytes) {
  std::string text;
  if (refuses([&] { text = decode_file(std::string(bytes), kName).text; })) return;
  require(text.find('\r') == std::string::npos, "every line ends in LF");
  for (std::string_view rest = text; !rest.empty();) {
    const Character next = first_character(rest);
    require(take(rest, next.size) == encode(next.code), "decoded text is UTF-8");
  }
  read_if([](std::string_view /*text*/) { return true; }, bytes, options_for(bytes));
}

}  // namespace

const std::vector<Target>& targets() {
  static const std::vector<Target> all{
      {"wsa", one_file<is_wsa>},
      {"nltk", one_file<is_nltk>},
      {"typed-grammar", one_file<is_typed_grammar>},
      {"typed-pushdown", one_file<is_typed_pushdown>},
      {"typed-table", one_file<is_typed_table>},
      {"bison", [](std::string_view bytes) { notation("bison", bytes); }},
      {"antlr", [](std::string_view bytes) { notation("antlr", bytes); }},
      {"lark", [](std::string_view bytes) { notation("lark", bytes); }},
      {"abnf", [](std::string_view bytes) { notation("abnf", bytes); }},
      {"gbnf", [](std::string_view bytes) { notation("gbnf", bytes); }},
      {"w3c", [](std::string_view bytes) { notation("w3c", bytes); }},
      {"iso", [](std::string_view bytes) { notation("iso", bytes); }},
      {"regex", [](std::string_view bytes) { notation("regex", bytes); }},
      {"disco-dop", with_lexicon<is_disco_dop>},
      {"bitpar", with_lexicon<is_bitpar>},
      {"jff", jff},
      {"rustomata", one_file<is_rustomata_grammar>},
      {"tsa", one_file<is_tsa>},
      {"classes", classes},
      {"att", att},
      {"words", words},
      {"decoding", decoding},
  };
  return all;
}

}  // namespace stomata::fuzz
