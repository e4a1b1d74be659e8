#include "stomata/optimized/proofs/induction.hpp"

#include <deque>

#include "stomata/optimized/proofs/conjectures.hpp"

namespace stomata::optimized {
namespace {

class Induction {
 public:
  Induction(const CfgPair& pair, std::size_t side, Budget& budget)
      : cfg_(pair.both),
        by_head_(cfg_.by_head()),
        budget_(budget),
        guesses_(pair, side, budget),
        reductions_(guesses_.folds()) {
    lemmas_.push_back({{{pair.starts.at(side)}, {pair.starts.at(1 - side)}}});
    known_.emplace(lemmas_[0].left, lemmas_[0].right);
  }

  /// Proves the lemmas that the goal needs. One that resists is dropped, with the proofs that use
  /// it.
  std::optional<InclusionProof> run() {
    if (guesses_.supersets(lemmas_[0].left).find(lemmas_[0].right) == Form::npos)
      return std::nullopt;
    for (bool complete = false; !std::exchange(complete, true);) {
      for (const Id number : needed()) {
        if (lemmas_[number].state != Lemma::open) continue;
        complete = false;
        if (prove(number)) continue;
        if (number == 0) return std::nullopt;
        lemmas_[number].state = Lemma::dropped;
        for (Lemma& user : lemmas_) {
          if (user.state == Lemma::proved && user.uses.contains(number)) user.state = Lemma::open;
        }
        break;
      }
    }
    return written();
  }

 private:
  using Kind = InclusionProof::Step::Kind;
  using Steps = FormChart::Steps;

  struct Lemma : InclusionProof::Lemma {
    enum State { open, proved, dropped };
    std::size_t generation = 0;  ///< How many lemmas were stuck, one below the other, before it.
    State state = open;
    std::size_t guessed = 0;
    std::map<Id, bool> uses{};  ///< With whether it is used on the whole word.
  };

  /// A form of the lemma at hand. Its symbol of induction has become those before or from
  /// `boundary`.
  struct Goal {
    Form form;
    std::optional<std::size_t> boundary;
  };

  [[nodiscard]] std::vector<Id> needed() const {
    Interner<Id> numbers;
    numbers(0);
    for (Id i = 0; i < numbers.size(); ++i) {
      const Lemma& lemma = lemmas_[numbers[i]];
      budget_.spend(4 + lemma.uses.size());
      for (auto use = lemma.uses.begin(); lemma.state == Lemma::proved && use != lemma.uses.end();
           ++use)
        numbers(use->first);
    }
    return numbers.values();
  }

  /// Adds the lemma to the order after those that it uses on the whole word.
  void add_in_order(Id number, Interner<Id>& order) const {
    if (order.find(number) != kNone) return;
    for (const auto& [used, whole] : lemmas_[number].uses) {
      if (whole && used != number) add_in_order(used, order);
    }
    order(number);
  }

  [[nodiscard]] InclusionProof written() const {
    Interner<Id> order;
    for (const Id number : needed()) add_in_order(number, order);
    InclusionProof proof;
    for (const Id number : order.values()) {
      for (auto& step : proof.lemmas.emplace_back(lemmas_[number]).steps) {
        if (step.kind == Kind::use) step.number = order.find(step.number);
      }
    }
    return proof;
  }

  bool add_lemma(const Form& left, const Form& right, std::size_t generation) {
    if (!known_.emplace(left, right).second) return false;
    if (right.size() == 1) {
      reductions_.add(left, {right[0], Kind::use, count(lemmas_)});
    } else {
      exchanges_.push_back(count(lemmas_));
    }
    if (left.size() == 1) images_[left[0]].push_back(count(lemmas_));
    lemmas_.push_back({{left, right}, generation});
    return true;
  }

  /// The lemmas that map a nonterminal of the source into the target, and are not dropped.
  std::vector<Id> images(char32_t symbol) {
    if (images_.try_emplace(symbol).second) {
      for (const char32_t image : guesses_.supersets({symbol})) add_lemma({symbol}, {image}, 0);
    }
    std::vector<Id> alive = images_.at(symbol);
    std::erase_if(alive, [&](Id number) { return lemmas_[number].state == Lemma::dropped; });
    return alive;
  }

  /// Whether the lemma's proof rests on the one at hand, for the same word.
  bool rests_on_current(Id number) {
    const auto [entry, added] = resting_.try_emplace(number, number == current_);
    if (!added || entry->second || lemmas_[number].state != Lemma::proved) return entry->second;
    return entry->second = std::ranges::any_of(lemmas_[number].uses, [&](const auto& use) {
             return use.second && rests_on_current(use.first);
           });
  }

  Id price(Id number, bool whole) {
    const Lemma& lemma = lemmas_[number];
    if (lemma.state == Lemma::dropped || (whole && rests_on_current(number))) return kNone;
    return lemma.state == Lemma::proved || number == current_
               ? 1
               : 2 * count(lemma.left) + 2 * static_cast<Id>(lemma.generation);
  }

  FormChart chart_of(const Form& form) {
    for (const char32_t symbol : form) {
      if (guesses_.is_source(symbol) && !images_.contains(symbol)) images(symbol);
    }
    return {reductions_, form, [this](Id number, bool whole) { return price(number, whole); },
            budget_};
  }

  bool prove(Id number) {
    constexpr std::size_t kDeepest = 4;
    constexpr std::size_t kForcedUnfoldings = 8;
    current_ = number;
    Lemma& lemma = lemmas_[number];
    do {
      resting_.clear();
      stuck_.clear();
      charts_left_ = (lemma.generation == 0 ? 1500 : 150) + 4 * by_head_[lemma.left[0]].size();
      for (std::size_t depth = 0; depth <= kDeepest; ++depth) {
        for (const bool by_last : {true, false}) {
          if (!by_last && lemma.left.size() == 1) continue;
          lemma.by_last = by_last;
          lemma.steps.clear();
          if (!solve({lemma.left, by_last ? lemma.left.size() - 1 : 1}, depth, kForcedUnfoldings))
            continue;
          note_uses(lemma);
          lemma.state = Lemma::proved;
          return true;
        }
      }
    } while (guess_lemmas(lemma));
    return false;
  }

  /// Follows the open forms, to see which uses are on the whole word.
  void note_uses(Lemma& lemma) const {
    lemma.uses.clear();
    std::vector<Form> open{lemma.left};
    for (const auto& [kind, position, number] : lemma.steps) {
      Form form = std::move(open.back());
      open.pop_back();
      if (kind == Kind::unfold) {
        for (auto i = by_head_[form[position]].rbegin(); i != by_head_[form[position]].rend(); ++i)
          open.push_back(Form(form).replace(position, 1, cfg_.productions[*i].body));
      } else if (kind == Kind::fold) {
        open.push_back(form.replace(position, cfg_.productions[number].body.size(), 1,
                                    cfg_.productions[number].head));
      } else if (kind == Kind::use) {
        lemma.uses[number] |= form == lemmas_[number].left;
        open.push_back(form.replace(position, lemmas_[number].left.size(), lemmas_[number].right));
      }
    }
  }

  /// By reducing the form to the lemma's right side, or to a smaller case of its left side.
  bool close(const Goal& goal) {
    Lemma& lemma = lemmas_[current_];
    const FormChart chart = chart_of(goal.form);
    if (!chart.reduce_to(lemma.right, lemma.steps)) {
      if (!goal.boundary || lemma.left.size() == 1) return false;
      const bool smaller =
          lemma.by_last ? chart.reduce_to(lemma.left, lemma.steps, SIZE_MAX, *goal.boundary + 1)
                        : chart.reduce_to(lemma.left, lemma.steps, *goal.boundary - 1);
      if (!smaller) return false;
      lemma.steps.push_back({Kind::use, 0, current_});
    }
    lemma.steps.push_back({Kind::close});
    return true;
  }

  bool unfold(const Goal& goal, Id position, std::size_t depth, std::size_t forced) {
    Steps& steps = lemmas_[current_].steps;
    const std::size_t before = steps.size();
    steps.push_back({Kind::unfold, position});
    for (const Id i : by_head_[goal.form[position]]) {
      Goal next = goal;
      const Form& body = cfg_.productions[i].body;
      next.form.replace(position, 1, body);
      if (next.boundary && position < *next.boundary) *next.boundary += body.size() - 1;
      if (solve(next, depth, forced)) continue;
      steps.resize(before);
      return false;
    }
    return true;
  }

  bool solve(const Goal& goal, std::size_t depth, std::size_t forced) {
    constexpr std::size_t kMostStuck = 8;
    if (charts_left_ == 0) return false;
    --charts_left_;
    if (close(goal)) return true;
    const Form& form = goal.form;
    if (stuck_.size() < kMostStuck && form != lemmas_[current_].left &&
        std::ranges::count(stuck_, form) == 0)
      stuck_.push_back(form);
    std::vector<Id> positions;
    for (Id i = 0; i < form.size(); ++i) {
      if (form[i] >= cfg_.terminals) positions.push_back(i);
    }
    if (lemmas_[current_].by_last) std::ranges::reverse(positions);
    // A nonterminal without an image can only be unfolded.
    for (const Id i : positions) {
      if (forced > 0 && depth > 0 && guesses_.is_source(form[i]) && images(form[i]).empty() &&
          unfold(goal, i, depth, forced - 1))
        return true;
      if (guesses_.is_source(form[i]) && images(form[i]).empty()) break;
    }
    if (depth == 0) return false;
    Steps& steps = lemmas_[current_].steps;
    for (std::size_t k = 0; k < exchanges_.size(); ++k) {
      const Lemma& exchange = lemmas_[exchanges_[k]];
      const std::size_t at = form.find(exchange.left);
      if (at == Form::npos || price(exchanges_[k], form == exchange.left) == kNone) continue;
      steps.push_back({Kind::use, static_cast<Id>(at), exchanges_[k]});
      if (solve({Form(form).replace(at, exchange.left.size(), exchange.right), {}}, depth - 1,
                forced))
        return true;
      steps.pop_back();
    }
    return std::ranges::any_of(positions, [&](Id i) { return unfold(goal, i, depth - 1, forced); });
  }

  /// Puts for each nonterminal of the source its least image, if it has one.
  Form mapped(Form form) {
    for (char32_t& symbol : form) {
      const std::vector<Id> own = guesses_.is_source(symbol) ? images(symbol) : std::vector<Id>{};
      const auto height = [&](Id number) {
        return guesses_.supersets(lemmas_[number].right).size();
      };
      if (!own.empty()) symbol = lemmas_[std::ranges::max(own, {}, height)].right[0];
    }
    return form;
  }

  /// Guesses lemmas for the stretches of the stuck forms, also with a part of them reduced, and
  /// that two neighbours may change places. False if none is new.
  bool guess_lemmas(Lemma& stuck) {
    constexpr std::size_t kLastGeneration = 4;
    constexpr std::size_t kMostGuesses = 6;
    constexpr std::size_t kLongestLemma = 7;
    if (stuck.generation == kLastGeneration || ++stuck.guessed > kMostGuesses) return false;
    const std::size_t before = lemmas_.size();
    std::set<Form> candidates;
    for (const Form& raw : std::exchange(stuck_, {})) {
      const Form form = mapped(raw);
      const FormChart chart = chart_of(form);
      for (std::size_t from = 0; from + 1 < form.size(); ++from) {
        const Form pair = form.substr(from, 2);
        const Form turned(pair.rbegin(), pair.rend());
        if (pair != turned && std::ranges::max(pair) >= cfg_.terminals &&
            guesses_.seems_within(pair, turned))
          add_lemma(pair, turned, stuck.generation + 1);
        for (std::size_t to = from + 2; to <= std::min(form.size(), from + kLongestLemma); ++to) {
          candidates.insert(form.substr(from, to - from));
          for (std::size_t cut = from + 1; cut < to; ++cut) {
            for (const char32_t symbol : chart.symbols(from, cut))
              candidates.insert(symbol + form.substr(cut, to - cut));
            for (const char32_t symbol : chart.symbols(cut, to))
              candidates.insert(form.substr(from, cut - from) + symbol);
          }
        }
      }
    }
    for (const Form& left : candidates) {
      const Form& supersets = guesses_.supersets(left);
      const Form derivable =
          supersets.empty()
              ? Form{}
              : FormChart(guesses_.folds(), left, {}, budget_).symbols(0, left.size());
      for (const char32_t right : supersets) {
        if (derivable.find(right) == Form::npos) add_lemma(left, {right}, stuck.generation + 1);
      }
    }
    return lemmas_.size() > before;
  }

  const Cfg& cfg_;
  std::vector<std::vector<Id>> by_head_;
  Budget& budget_;
  Conjectures guesses_;
  Reductions reductions_;
  std::deque<Lemma> lemmas_;  // The first is the goal.
  std::set<std::pair<Form, Form>> known_;
  std::map<char32_t, std::vector<Id>> images_;
  std::vector<Id> exchanges_;

  // Of the lemma at hand.
  Id current_ = 0;
  std::map<Id, bool> resting_;
  std::vector<Form> stuck_;
  std::size_t charts_left_ = 0;
};

}  // namespace

std::optional<InclusionProof> prove_inclusion(const CfgPair& pair, std::size_t side,
                                              Budget& budget) {
  if (pair.has_empty_word.at(side) && !pair.has_empty_word.at(1 - side)) return std::nullopt;
  return Induction(pair, side, budget).run();
}

}  // namespace stomata::optimized
