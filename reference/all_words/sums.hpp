#pragma once

#include <map>
#include <optional>

#include "stomata/reference/certificates/subject.hpp"
#include "stomata/reference/computable/products/products.hpp"

/// Certificates of sums over many words. Each check throws Rejected unless the evidence shows the
/// answer, and GaveUp if it cannot tell.
namespace stomata::certificates {

/// The finite automaton that the subject is multiplied with. Null stands for all words, and a model
/// without weights only selects.
[[nodiscard]] Nfa factor_for(const Subject& subject, const Subject* within);

/// A product on a set of words, as a model that reads the finite automaton's transitions, and the
/// input of that automaton's paths. Evidence lists the items of these two.
struct Product {
  Product(const Subject& factor, const Nfa& within, const WordSet& words);

  reference::RestrictedNfa paths;
  std::vector<Index>
      reads;  ///< For each step of `subject`, the transition of `paths` that it reads.
  std::unique_ptr<const Subject> subject;
  Input input;
};

Accuracy check_total(const Product& product, const std::string& weight, const Evidence& evidence);

/// That the words of the product, which is for a proper prefix of that length, go on with those
/// symbols and weights, and with no others.
Accuracy check_next(const Product& product, std::size_t length,
                    const std::map<Symbol, std::string>& next, const Evidence& evidence);

/// That those runs of the subject, each on its word, are the n best of the product.
Accuracy check_best(const Subject& subject, const Nfa& within, const WordSet& among, std::size_t n,
                    const std::vector<Run>& runs, const std::vector<Word>& words,
                    const Evidence& evidence);

}  // namespace stomata::certificates
