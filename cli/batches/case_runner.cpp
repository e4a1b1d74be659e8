#include "stomata/cli/batches/case_runner.hpp"

#include <fmt/core.h>

#include <atomic>
#include <cmath>
#include <random>

#include "stomata/cli/batches/in_order.hpp"
#include "stomata/cli/terminal/interrupt.hpp"
#include "stomata/cli/terminal/output.hpp"
#include "stomata/cli/terminal/progress.hpp"

namespace stomata::cli {
namespace {

using properties::Campaign;
using properties::Report;

/// Case numbers stay exact for programs that read JSON numbers as doubles.
constexpr std::size_t kMostCases = std::size_t{1} << 53U;

Campaign share_of(const CaseFlags& flags) {
  const std::uint64_t seed = flags.seed.value_or(0);
  if (flags.only) return {seed, 1, *flags.only, 1, flags.timeout};
  const Workers& workers = flags.workers;
  return {seed, workers.share(flags.cases.value_or(kMostCases)), workers.shard, workers.shards,
          flags.timeout};
}

}  // namespace

void declare(CommandLine& line, CaseFlags& flags) {
  line.add_count({"--cases", "N",
                  fmt::format("how many cases, over all shards (default: {}, or no limit under "
                              "--duration)",
                              flags.default_cases)},
                 flags.cases, 1, kMostCases);
  line.add_count({"--seed", "N", "fixes every case (default: a random one, or 0 under --shard)"},
                 flags.seed, 0, SIZE_MAX);
  line.add({"--case", "N", "only the Nth case of that seed"}, [&flags](const std::string& value) {
    flags.only = read_count(value, 1, kMostCases) - 1;
  });
  line.add_positive(
      {"--duration", "SECONDS", "start no case after this time, for the whole command"},
      flags.seconds);
  declare(line, flags.workers);
}

void settle(const CommandLine& line, CaseFlags& flags) {
  const bool sharded = flags.workers.shards > 1;
  if (flags.only && (flags.cases || flags.seconds || sharded)) {
    line.refuse("--case runs one case, so it takes no --cases, --duration or --shard");
  }
  if (flags.only && !flags.seed) line.refuse("--case needs the --seed of that case");
  // Shards are parts of one campaign only if they have one seed.
  if (!flags.seed) flags.seed = sharded ? 0 : std::random_device()();
  if (!flags.cases && !flags.seconds) flags.cases = flags.default_cases;
}

Report run_cases(const Batch& batch, const CaseFlags& flags, const std::string& name) {
  const auto elapsed = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const double seconds = flags.seconds.value_or(HUGE_VAL);
  const Campaign share = share_of(flags);
  const bool by_time = flags.seconds && !flags.cases;
  const std::string things = (by_time ? "seconds for " : "cases of ") + name;
  Progress progress(
      by_time ? static_cast<std::size_t>(std::ceil(std::min(seconds, 1e12))) : share.cases, things);

  Report total;
  std::size_t shown = 0;
  const auto add = [&](const Report& part) {
    total += part;
    const std::size_t done = by_time ? static_cast<std::size_t>(elapsed()) : total.cases;
    for (; shown < done; ++shown) progress.advance();
  };

  // The clock is read between batches.
  const std::size_t batch_size = flags.seconds ? 1 : flags.batch;
  std::size_t started = 0;
  std::atomic<bool> refuted = false;
  // Shrinking can take long enough to look like a hang.
  const auto announce = [&](std::size_t number) {
    if (refuted.exchange(true) || !Progress::possible()) return;
    print_aside(Progress::kClearLine);
    remark("note",
           fmt::format("{} fails on --seed {} --case {}; shrinking", name, share.seed, number + 1));
  };
  run_in_order(flags.workers.jobs, [&]() -> Job {
    const bool late = interrupted() || (started > 0 && elapsed() >= seconds);
    if (started == share.cases || refuted || late) return {};
    const Campaign part{share.seed,
                        std::min(batch_size, share.cases - started),
                        share.first + started * share.stride,
                        share.stride,
                        share.seconds,
                        announce,
                        interrupted};
    started += part.cases;
    return [&, part]() -> Delivery {
      Report report = batch(part);
      if (report.counterexample) refuted = true;
      return [&add, report = std::move(report)] { add(report); };
    };
  });
  return total;
}

}  // namespace stomata::cli
