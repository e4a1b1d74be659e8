#include <fmt/core.h>
#include <gtest/gtest.h>

#include <set>

#include "stomata/proofs-smt/logic/script.hpp"
#include "stomata/proofs-smt/logic/theory.hpp"

namespace stomata::smt {
namespace {

const Options kOptions;

const std::vector<std::string> kTheorems{"paper/obs-18",
                                         "paper/lem-20",
                                         "paper/thm-21",
                                         "paper/cor-23",
                                         "paper/lem-25",
                                         "paper/thm-26",
                                         "paper/cor-27",
                                         "weights/lem-33-i",
                                         "weights/lem-33-ii",
                                         "weights/thm-34-i",
                                         "weights/thm-34-ii",
                                         "conjectures/by-strategy",
                                         "conjectures/by-simulation",
                                         "certificates/closed-set",
                                         "certificates/bounds",
                                         "certificates/fixed-point",
                                         "certificates/pruning",
                                         "certificates/basis"};

std::vector<std::string> closed_forms() {
  std::vector<std::string> names;
  for (const auto& [name, text] : library()) {
    if (text.find("(define closed ") != std::string::npos) names.push_back(name);
  }
  return names;
}

std::vector<std::string> everything() {
  std::vector<std::string> names = closed_forms();
  names.insert(names.end(), kTheorems.begin(), kTheorems.end());
  return names;
}

SExpression expression(const std::string& text) { return read_expressions(text).at(0); }

bool proves(Theory theory, const Expressions& commands) {
  try {
    for (const SExpression& command : commands) theory.run(command);
    return true;
  } catch (const NotShown&) {
    return false;
  }
}

/// Calls `visit(theory, commands)` before each command, with those that are left.
template <class Visit>
void walk(const std::string& name, Visit visit) {
  Prover prover(name, kOptions);
  Theory theory(prover);
  for (Expressions left = script("(include " + name + ")"); !left.empty();
       left.erase(left.begin())) {
    visit(theory, left);
    theory.run(left.front());
  }
}

SExpression& body_of(SExpression& command) {
  SExpression& formula = command.items.at(2);
  return formula.is("forall") ? formula.items.at(2) : formula;
}

TEST(Rules, InductionProvesWhatIsTrueAndNoMore) {
  Prover prover("test", kOptions);
  Theory theory(prover);
  theory.read("(include storages/lists)");
  const std::string appending = "(prove p (forall ((w Stack)) (= (append w Empty) w))";
  EXPECT_FALSE(theory.extends_by(appending + ")"));
  EXPECT_TRUE(theory.extends_by(appending + " :by w)"));
  // Only the step holds, only the base, and only from the statement for w itself.
  EXPECT_FALSE(theory.extends_by("(prove q (forall ((w Stack)) (> (size w) 0)) :by w)"));
  EXPECT_FALSE(theory.extends_by("(prove q (forall ((w Stack)) (< (size w) 5)) :by w)"));
  EXPECT_FALSE(theory.extends_by("(prove q (forall ((v Stack) (w Stack)) (ends-in v w)) :by w)"));
  // What was not proved cannot be cited, and nothing is asserted by the back door.
  EXPECT_ANY_THROW(theory.read("(prove r false :from (q))"));
  theory.read("(prove two (forall ((a Bool) (b Bool) (c Bool)) (not (distinct a b c))))");
  EXPECT_ANY_THROW(theory.read("(prove r false :from ((two 1 2 3)))"));
  EXPECT_THROW(theory.read("(assert false)"), std::invalid_argument);
}

TEST(Rules, ADefinitionMustHaveASolution) {
  Prover prover("test", kOptions);
  Theory theory(prover);
  theory.read("(include storages/lists)");
  for (const char* body :
       {"(+ 1 (f w))", "(+ 1 (f\tw))", "(+ 1 (|f| w))",
        "(match w ((On (x Symbol) (r Stack)) (+ 1 (f (On x r)))))",
        "(match w ((On (x Symbol) (r Stack)) (let ((r (On x r))) (+ 1 (f r)))))",
        "(match w ((On (x Symbol) (r Stack)) (+ 1 (select (lambda ((r Stack)) (f r)) (On x r)))))",
        "(match w ((append (u Stack) (v Stack)) (size u)))", "(match w ((Empty) 0) ((Empty) 1))",
        "(match v ((Empty) 0))"}) {
    EXPECT_THROW(theory.read(fmt::format("(define f ((w Stack)) Int {})", body)),
                 std::invalid_argument)
        << body;
  }
}

TEST(Theories, NoneIsProvedWithoutOneOfItsHypotheses) {
  std::size_t dropped = 0;
  std::set<std::string> tried;
  for (const std::string& name : everything()) {
    walk(name, [&](const Theory& theory, Expressions left) {
      if (!left.front().is("assume")) return;
      const std::string hypothesis = left.front()[1].name;
      if (!tried.insert(hypothesis).second && name.starts_with("conjectures/")) return;
      body_of(left.front()) = {"true"};
      EXPECT_FALSE(proves(theory, left)) << name << " without " << hypothesis;
      ++dropped;
    });
  }
  EXPECT_GT(dropped, 70U);
}

/// This also shows that Z3 finds no contradiction among the facts that a proof cites.
TEST(Theories, NoStatementIsProvedWithTheOppositeConclusion) {
  std::set<std::string> tried;
  for (const std::string& name : everything()) {
    walk(name, [&](const Theory& theory, Expressions left) {
      SExpression& command = left.front();
      const bool general = command[1].name.starts_with("nothing-is-");
      if (!command.is("prove") || !tried.insert(show(command) + (general ? name : "")).second)
        return;
      SExpression* conclusion = &body_of(command);
      while (conclusion->is("=>")) conclusion = &conclusion->items.back();
      *conclusion = SExpression{.items = {{"not"}, *conclusion}};
      EXPECT_FALSE(proves(theory, {command})) << name << ": " << show(command);
    });
  }
  EXPECT_GT(tried.size(), 100U);
}

TEST(Theories, NoClosedFormIsProvedWithAnActionTooWideOrTooNarrow) {
  ASSERT_EQ(closed_forms().size(), 11U);
  for (const std::string& name : closed_forms()) {
    walk(name, [&](const Theory& theory, const Expressions& left) {
      const SExpression& definition = left.front();
      if (!definition.is("define") || definition[1].name != "closed") return;
      const bool tree = definition[2][0][1].name == "TreeAction";
      for (const SExpression& action : read_expressions(
               tree ? "Remain Grow Up Down Rename" : "Stay Push PushAny Pop Replace PopStar")) {
        // One guard is enough to be wrong.
        for (const char* change : {"(or (right a t d e) (and {} (= t Never)))",
                                   "(and (right a t d e) (not (and {} (= t Nonempty))))"}) {
          Expressions changed = left;
          changed.front().items[1] = {"right"};
          changed.insert(changed.begin() + 1,
                         expression(fmt::format(
                             "(define closed {} Bool {})", show(definition[2]),
                             fmt::format(fmt::runtime(change), "((_ is " + action.name + ") a)"))));
          EXPECT_FALSE(proves(theory, changed)) << name << ", " << action.name << ": " << change;
        }
      }
    });
  }
}

TEST(Theories, NoneIsProvedAfterASlip) {
  struct Slip {
    const char *theorem, *file, *right, *wrong;
  };
  for (const auto& [theorem, file, right, wrong] : std::initializer_list<Slip>{
           {"weights/thm-34-i", "weights/thm-34-i",
            "(leq (sum M.runs weights) (sum AM.runs AM.weights))",
            "(leq (sum AM.runs AM.weights) (sum M.runs weights))"},
           {"weights/thm-34-ii", "weights/thm-34-ii", "thm-34-ii (leq", "thm-34-ii (="},
           {"weights/lem-33-i", "weights/lem-33-i", "(leq (add-up", "(= (add-up"},
           {"weights/lem-33-ii", "weights/lem-33-ii", "(=> (AM.is-run s)", "(=> true"},
           {"weights/thm-34-i", "weights/fibres", "(times (AM.wt s1) (AM.delta u T))",
            "(times (AM.delta u T) (AM.wt s1))"},
           {"weights/thm-34-i", "paper/merging", "(exists ((s0 Sequence)) (= (AM.merged s0) s))",
            "(= s Nothing)"},
           {"closed-forms/top", "closed-forms/top", "(take (- K 1) e)", "(take K e)"},
           {"closed-forms/top", "closed-forms/top", "(and (= (size d) K) (is-image e))", "false"},
           {"closed-forms/bound", "closed-forms/bound", "(< (size d) K)", "(<= (size d) K)"},
           {"closed-forms/parity", "closed-forms/parity", "((Pop) (and (on-more t)",
            "((Pop) (and (on t d)"},
           {"closed-forms/uniq", "closed-forms/uniq", "(or (= e (rest d)) (above d e))",
            "(= e (rest d))"},
           {"closed-forms/cf", "closed-forms/cf", "(image-moves PushAny", "(image-moves Stay"},
           {"closed-forms/relabel", "closed-forms/relabel", "(is-label (top e))", "true"}}) {
    Library files = library();
    std::string& text = files.at(file);
    text.replace(text.find(right), std::string_view(right).size(), wrong);
    Prover prover("test", kOptions);
    EXPECT_FALSE(proves(Theory(prover), script(fmt::format("(include {})", theorem), files)))
        << wrong;
  }
}

}  // namespace
}  // namespace stomata::smt
