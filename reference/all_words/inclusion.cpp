#include "stomata/reference/all_words/proofs.hpp"

// Suppose that a lemma fails. Take a shortest word on which one does, then the first such lemma,
// and then the least share of that word for the symbol of its induction. The lemma's steps lead
// that word to its right side, and each use of a lemma is smaller in one of these three, so it
// holds.
namespace stomata::certificates {
namespace {

/// A form that a lemma's left side has turned into.
struct OpenForm {
  /// What a symbol's word has of that of the symbol of the induction.
  enum Share : char { none, all, some };

  Form symbols;
  std::basic_string<char> shares;

  [[nodiscard]] bool has(std::size_t position, const Form& part) const {
    return position < symbols.size() && symbols.compare(position, part.size(), part) == 0;
  }

  [[nodiscard]] OpenForm with(std::size_t position, std::size_t length, const Form& part) const {
    const std::string replaced = shares.substr(position, length);
    const bool only = replaced.find_first_not_of(all) == std::string::npos;
    const bool any = replaced.find_first_not_of(none) != std::string::npos;
    charge(8 + symbols.size() / 8);
    OpenForm next = *this;
    next.symbols.replace(position, length, part);
    next.shares.replace(position, length, part.size(),
                        only                      ? all
                        : any && part.size() == 1 ? some
                                                  : none);
    return next;
  }

  /// Whether the symbol at that end has a part of that word, and another symbol has some too.
  [[nodiscard]] bool has_shrunk(bool last) const {
    return (last ? shares.back() : shares.front()) == all &&
           shares.size() - std::ranges::count(shares, none) > 1;
  }
};

void check_lemma(const Cfg& cfg, const std::vector<std::vector<Index>>& by_head,
                 const InclusionProof& proof, Index own) {
  using Kind = InclusionProof::Step::Kind;
  const InclusionProof::Lemma& lemma = proof.lemmas[own];
  std::vector<OpenForm> open{{lemma.left, std::string(lemma.left.size(), OpenForm::none)}};
  (lemma.by_last ? open[0].shares.back() : open[0].shares.front()) = OpenForm::all;
  for (const auto& [kind, position, number] : lemma.steps) {
    if (open.empty()) throw Rejected("a lemma has too many steps");
    const OpenForm form = std::move(open.back());
    open.pop_back();
    if (kind == Kind::unfold && position < form.symbols.size() &&
        form.symbols[position] >= cfg.terminals) {
      const std::vector<Index>& productions = by_head[form.symbols[position]];
      for (auto i = productions.rbegin(); i != productions.rend(); ++i)
        open.push_back(form.with(position, 1, cfg.productions[*i].body));
    } else if (kind == Kind::fold && number < cfg.productions.size() &&
               form.has(position, cfg.productions[number].body)) {
      open.push_back(
          form.with(position, cfg.productions[number].body.size(), {cfg.productions[number].head}));
    } else if (kind == Kind::use && number < proof.lemmas.size() &&
               form.has(position, proof.lemmas[number].left)) {
      const InclusionProof::Lemma& used = proof.lemmas[number];
      if (used.left == form.symbols && number >= own &&
          !(number == own && form.has_shrunk(lemma.by_last)))
        throw Rejected("a lemma is used on a word that may be no smaller");
      open.push_back(form.with(position, used.left.size(), used.right));
    } else if (kind != Kind::close || form.symbols != lemma.right) {
      throw Rejected("a step of a lemma does not fit its form");
    }
  }
  if (!open.empty()) throw Rejected("a lemma leaves a form open");
}

}  // namespace

void check_inclusion(const CfgPair& pair, std::size_t side, const InclusionProof& proof) {
  if (pair.has_empty_word.at(side) && !pair.has_empty_word.at(1 - side))
    throw Rejected("only one side has the empty word", true);
  bool has_goal = false;
  for (const InclusionProof::Lemma& lemma : proof.lemmas) {
    for (const Form* form : {&lemma.left, &lemma.right}) {
      if (form->empty() || std::ranges::max(*form) >= pair.both.symbols)
        throw Rejected("a lemma has no such symbols");
    }
    has_goal = has_goal || (lemma.left == Form{pair.starts.at(side)} &&
                            lemma.right == Form{pair.starts.at(1 - side)});
  }
  if (!has_goal) throw Rejected("no lemma is about the two start symbols");
  const auto by_head = pair.both.by_head();
  for (Index i = 0; i < proof.lemmas.size(); ++i) check_lemma(pair.both, by_head, proof, i);
}

}  // namespace stomata::certificates
