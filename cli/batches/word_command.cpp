#include "stomata/cli/batches/word_command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "stomata/cli/batches/in_order.hpp"
#include "stomata/cli/batches/shared_memory_limit.hpp"
#include "stomata/cli/batches/unknown_symbols.hpp"
#include "stomata/cli/terminal/layout.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/cli/terminal/progress.hpp"

namespace stomata::cli {
namespace {

json::Value level_json(const LevelStats& level) {
  return json::Object()
      .add("level", level.name)
      .add("items", level.items)
      .add("pruned", level.pruned)
      .add("seconds", json::fixed(level.seconds, 6));
}

/// What goes to standard output for a word. It takes the reply's own text.
std::string result(Reply& reply, const WordFlags& flags) {
  if (!flags.json) return std::move(reply.text);
  if (reply.disagreement) reply.object.add("disagreement", *reply.disagreement);
  if (reply.unconfirmed) reply.object.add("unconfirmed", *reply.unconfirmed);
  if (reply.confirmed_by != nullptr) reply.object.add("confirmed_by", reply.confirmed_by);
  if (flags.stats && reply.levels_gave_way) reply.object.add("levels_gave_way", true);
  if (flags.stats) reply.object.add("stats", json::array(reply.levels, level_json));
  return std::move(reply.object).line();
}

void print_stats(const std::string& word, const std::vector<LevelStats>& levels) {
  Table table{{"level", "items", "pruned", "seconds"}};
  for (const LevelStats& level : levels) {
    table.push_back({level.name, std::to_string(level.items), std::to_string(level.pruned),
                     fmt::format("{:.4f}", level.seconds)});
  }
  remark("stats", levels.empty() ? word + ": no work was recorded" : word);
  if (!levels.empty()) print_aside(align(table, 2));
}

}  // namespace

WordSource::WordSource(Strings operands, const Workers& workers)
    : operands_(std::move(operands)), workers_(workers), lines_(std::cin) {}

std::optional<std::string> WordSource::next() {
  while (operands_.empty() || seen_ < operands_.size()) {
    std::optional<std::string> text = operands_.empty() ? lines_.next_verbatim() : operands_[seen_];
    if (!text || seen_++ % workers_.shards == workers_.shard) return text;
  }
  return std::nullopt;
}

bool WordSource::interactive() const { return operands_.empty() && isatty(STDIN_FILENO) != 0; }

std::size_t WordSource::estimate() const {
  if (!operands_.empty()) return workers_.share(operands_.size());
  // pread leaves the position alone, and fails on all but a file.
  std::string block(1 << 16, '\0');
  std::size_t lines = 0;
  off_t offset = lseek(STDIN_FILENO, 0, SEEK_CUR);
  for (ssize_t size = 0; (size = pread(STDIN_FILENO, block.data(), block.size(), offset)) > 0;) {
    lines += std::count(block.begin(), block.begin() + size, '\n');
    offset += size;
  }
  return workers_.share(lines);
}

WordOperands parse_word_command(CommandLine& line, WordFlags& flags) {
  declare(line, flags);
  line.add({"--stats", "", "show the work done and saved at each level"}, flags.stats);
  flags.certificate.declare(line);
  Strings inputs;
  line.add({"--input", "FILE", "take all of this file as one word; may be repeated"}, inputs);
  Strings operands = line.parse_with_file();
  for (const std::string& input : inputs)
    operands.push_back(within_limits(reading_limits(flags.limits),
                                     [&] { return formats::read_bytes(file_named(input)); }));
  if (flags.all_words) {
    if (operands.size() > 1)
      line.refuse("--total and --all-words are about all words, and take no WORD");
    return {operands.front(), WordSource({""}, flags.workers)};
  }
  if (operands.size() == 1 && (operands.front() == "-" || flags.within == "-")) {
    line.refuse("standard input holds FILE, so the words must be operands");
  }
  return {operands.front(), WordSource({operands.begin() + 1, operands.end()}, flags.workers)};
}

analysis::PreparedModel prepare(std::shared_ptr<const Model> model, const WordFlags& flags,
                                const Strings& via, bool runs) {
  return analysis::prepare(std::move(model),
                           {flags.approx, via, flags.limits, flags.engine, flags.keep_levels, runs},
                           remark);
}

std::unique_ptr<const certificate_files::Writer> certificate_writer(
    const std::shared_ptr<const Model>& model, const WordFlags& flags, bool runs) {
  if (!flags.certificate.wanted()) return nullptr;
  const Chain approx = read_chain(flags.approx, *model);
  flags.certificate.require_writable();
  return std::make_unique<certificate_files::Writer>(model, approx, flags.read, flags.limits, runs);
}

Summing::Summing(const Factors& factors, const WordFlags& flags, bool runs)
    : totals(factors.model, factors.within,
             {flags.approx, {}, flags.limits, flags.engine, false, runs}, remark) {
  if (!flags.certificate.wanted()) return;
  flags.certificate.require_writable();
  certificates.emplace(factors.model, read_chain(flags.approx, *factors.model), factors.within,
                       flags.read, flags.limits, runs);
}

void answer_words(WordSource& words, WordFlags& flags, const formats::Alphabet& alphabet,
                  const std::function<Reply(const Word&)>& reply_to) {
  UnknownSymbols unknown(alphabet);
  std::optional<Progress> progress;
  if (words.interactive()) {
    remark("note", "type one word to a line, and Ctrl-D to end");
  } else if (Progress::possible()) {
    progress.emplace(words.estimate(), "words");
  }

  SharedMemoryLimit memory;
  bool disagreed = false;
  bool partial = false;
  const auto answer = [&](const std::string& line) -> Delivery {
    const Word word = alphabet.read(line);
    Reply reply = memory.run([&] { return reply_to(word); });
    std::string text = result(reply, flags);
    std::string name = flags.stats || reply.disagreement || reply.unconfirmed ||
                               reply.levels_gave_way || reply.certificate
                           ? alphabet.show(word)
                           : "";
    return [&, reply = std::move(reply), text = std::move(text), name = std::move(name),
            symbols = unknown.find(word)] {
      if (progress) progress->hide();
      for (const Symbol& symbol : symbols) unknown.note(symbol);
      print(text);
      if (flags.stats && !flags.json) print_stats(name, reply.levels);
      if (reply.levels_gave_way) {
        remark("note", fmt::format("levels of --via gave way on {}, as a search without them was "
                                   "quicker; --keep-levels runs them all",
                                   name));
      }
      if (reply.disagreement) {
        remark("error", fmt::format("the engines disagree on {}: {}", name, *reply.disagreement));
      }
      if (reply.unconfirmed && !flags.json) {
        remark("note",
               fmt::format("the answer for {} is not confirmed: {}", name, *reply.unconfirmed));
      }
      if (reply.certificate) flags.certificate.add(*reply.certificate, "the answer for " + name);
      disagreed = disagreed || reply.disagreement;
      partial = partial || reply.status == Status::partial;
      if (progress) progress->advance();
    };
  };
  run_in_order(flags.workers.jobs, [&]() -> Job {
    std::optional<std::string> line = words.next();
    if (!line) return {};
    return [&answer, line = std::move(*line)] { return answer(line); };
  });
  progress.reset();
  flags.certificate.write();
  finish(outcome(disagreed || flags.certificate.refutes_an_answer(),
                 partial || flags.certificate.lacks_evidence()));
}

}  // namespace stomata::cli
