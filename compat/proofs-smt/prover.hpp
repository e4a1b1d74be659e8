#pragma once

#include "stomata/proofs-smt/prove.hpp"
#include "stomata/proofs-smt/prover/prover.hpp"
