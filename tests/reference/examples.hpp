#pragma once

#include "reference/support.hpp"
#include "stomata/reference/computable/storages/count.hpp"

// The automata of the paper's examples.
namespace stomata::reference {

inline const AutomatonDescription kEx7 =
    describe("pushdown a b", "3",
             {"1 a any push-any 1", "1 b any push-any 1", "1 # any stay 2", "2 a' top(a) pop 2",
              "2 b' top(b) pop 2", "2 ε bottom stay 3"},
             "counting");
inline const AutomatonDescription kEx17 =
    describe("count", "3", {"1 a any inc 1", "1 b any dec 2", "2 b any dec 2", "2 ε zero inc 3"});
inline const AutomatonDescription kEx36 = describe(
    "tree-stack * #", "4",
    {"1 a any push(1,*) 1", "1 ε any push(1,#) 2", "2 ε top(#) down 2", "2 b top(*) down 2",
     "2 ε bottom up(1) 3", "3 c top(*) up(1) 3", "3 ε top(#) down 4"});
inline const AutomatonDescription kEx39 = describe(
    "pushdown a b c", "3",
    {"1 a any push(a) 1 1", "1 ε any push(b) 1 1", "1 ε any push(c) 1 1", "1 # any stay 2 1",
     "2 a top(a) pop 2 1", "2 b top(b) pop 2 1", "2 c top(c) pop 2 1", "2 ε bottom stay 3 1"},
    "tropical");
inline const AutomatonDescription kEx11 =
    describe("pushdown a b", "3",
             {"1 a any push(a) 1", "1 b any push(b) 1", "1 ε any stay 2", "2 a any pop(a) 2",
              "2 b any pop(b) 2", "2 ε bottom stay 3"});

inline Configuration number(std::size_t n) { return Configuration(Natural{n}); }

}  // namespace stomata::reference
