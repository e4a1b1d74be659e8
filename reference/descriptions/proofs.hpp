#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stomata/reference/descriptions/nfa.hpp"

/// Proofs about all words, as the provers make them and the checker reads them. docs/deciding.md
/// says why each suffices.
namespace stomata {

/// A sentential form: a sequence of terminals and nonterminals, by their numbers.
using Form = std::u32string;

/// A context-free grammar without weights. The symbols below `terminals` are its terminals.
struct Cfg {
  struct Production {
    char32_t head = 0;
    Form body{};
    std::uint32_t rule = UINT32_MAX;  ///< The model's rule that it comes from, if there is one.
  };

  char32_t terminals = 0;
  char32_t symbols = 0;
  char32_t start = 0;
  std::vector<Production> productions{};

  /// For each symbol, the numbers of its productions.
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> by_head() const;
  /// With a new nonterminal for each root, whose one production derives that root.
  [[nodiscard]] Cfg augmented(const Form& roots) const;
};

/// Two grammars over the same terminals as one, in which no symbol derives ε or only itself.
struct CfgPair {
  Cfg both;
  std::array<char32_t, 2> starts{};
  char32_t first_of_second = 0;  ///< The second grammar's nonterminals begin here.
  std::array<bool, 2> has_empty_word{};
};

/// That no word is in all of some grammars.
struct DisjointnessProof {
  /// A deterministic automaton that accepts every word of one grammar.
  struct Cover {
    std::size_t grammar;
    Nfa automaton;
  };

  /// With `rules`, no derivation of the grammar uses two of them, and a case follows for each.
  /// With `costs`, each grammar has one for each transition of `common`. They sum to zero for each
  /// transition, but the least costs of the grammars' words sum to more. With neither, the grammar
  /// has no word in `common`.
  struct Case {
    std::size_t grammar = 0;
    std::vector<std::uint32_t> rules{};
    std::vector<std::vector<mpq_class>> costs{};
  };

  std::vector<Cover> covers{};
  Nfa common{};               ///< Deterministic. It accepts the words that all covers accept.
  std::vector<Case> cases{};  ///< In preorder.
};

/// LR(1) states without a conflict, for `Cfg::augmented(roots)`. State i starts root i.
struct LrAutomaton {
  struct Item {
    std::uint32_t production;
    std::uint32_t dot;
    std::vector<std::uint32_t> lookaheads;  ///< The number after the last terminal is the end.
  };
  struct State {
    std::vector<Item> kernel{};
    std::map<char32_t, std::uint32_t> moves{};
  };

  Form roots{};
  std::vector<State> states{};
};

/// That no word of a CFG has two derivations.
struct UnambiguityProof {
  LrAutomaton deterministic{};
  std::vector<DisjointnessProof> overlaps{};  ///< For what the automaton's roots do not reach.
};

/// That each word of one start symbol of a CfgPair is a word of the other.
struct InclusionProof {
  /// An unfolding puts each body of a nonterminal in its place, and makes one open form for each.
  /// A fold puts a production's head for its body, and a use a lemma's right side for its left.
  /// A form is closed if it is the right side of the lemma that is being proved.
  struct Step {
    enum class Kind { unfold, fold, use, close };
    Kind kind = Kind::close;
    std::uint32_t position = 0;
    std::uint32_t number = 0;  ///< Of the production or the lemma.
  };

  /// Each word of `left` is one of `right`.
  struct Lemma {
    Form left;
    Form right;
    bool by_last = false;  ///< The induction is on the last symbol of `left`, or else on its first.
    std::vector<Step> steps{};
  };

  std::vector<Lemma> lemmas{};
};

/// Linear programs over the rationals. A program that links no solver finds no solution.
struct LinearProgram {
  /// Σ coefficient · variable ≥ bound.
  struct Inequality {
    std::vector<std::pair<std::size_t, int>> terms;
    int bound = 0;
  };
  using Solution = std::optional<std::vector<mpq_class>>;
  using Solver = Solution (*)(const LinearProgram&);

  std::size_t variables = 0;
  std::vector<Inequality> inequalities{};

  static void set_solver(Solver solver);
  /// Within the BudgetScope. Nothing if there is none, or if the solver cannot tell.
  [[nodiscard]] Solution solve() const;
};

}  // namespace stomata
