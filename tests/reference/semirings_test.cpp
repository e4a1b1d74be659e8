#include <gtest/gtest.h>

#include <boost/hana/unpack.hpp>
#include <cmath>

#include "stomata/reference/semirings/catalogue.hpp"
#include "stomata/reference/semirings/weight.hpp"

namespace stomata {
namespace {

template <class K>
class SemiringLaws : public testing::Test {
 protected:
  static_assert(Semiring<K>);
};

using Catalogue = decltype(boost::hana::unpack(semirings::kCatalogue,
                                               boost::hana::template_<testing::Types>))::type;
TYPED_TEST_SUITE(SemiringLaws, Catalogue);

std::vector<Weight> samples(const AnySemiring& k) {
  std::vector<Weight> all{k.zero(), k.one()};
  for (const std::string& literal : k.samples()) all.push_back(k.read(literal));
  return all;
}

void expect_positively_ordered_semiring(const AnySemiring& k) {
  for (const Weight& a : samples(k)) {
    EXPECT_TRUE(a + k.zero() == a && a * k.one() == a && k.one() * a == a) << a.write();
    EXPECT_TRUE(a * k.zero() == k.zero() && k.zero() * a == k.zero() && k.zero() <= a) << a.write();
    for (const Weight& b : samples(k)) {
      EXPECT_TRUE(a + b == b + a && (a < b) == (b > a));
      for (const Weight& c : samples(k)) {
        SCOPED_TRACE(a.write() + " " + b.write() + " " + c.write());
        EXPECT_TRUE((a + b) + c == a + (b + c) && (a * b) * c == a * (b * c));
        EXPECT_TRUE(a * (b + c) == a * b + a * c && (a + b) * c == a * c + b * c);
        EXPECT_TRUE(a > b || (a + c <= b + c && a * c <= b * c && c * a <= c * b));
        EXPECT_TRUE(a > b || b > c || a <= c);
      }
    }
  }
}

void expect_exactly_the_declared_laws(const AnySemiring& k) {
  Laws found{true, true, true};
  for (const Weight& a : samples(k)) {
    found.idempotent &= a + a == a;
    for (const Weight& b : samples(k)) {
      found.commutative &= a * b == b * a;
      found.selective &= a + b == std::max(a, b);
      const Embedding embedding = k.laws().embedding;
      if (embedding == Embedding::none || embedding == Embedding::products) continue;
      if (!std::isfinite(a.cost() + b.cost())) continue;
      EXPECT_NEAR(std::exp(-(a + b).cost()), std::exp(-a.cost()) + std::exp(-b.cost()), 1e-9);
    }
  }
  EXPECT_EQ(found.commutative, k.laws().commutative);
  EXPECT_EQ(found.idempotent, k.laws().idempotent);
  EXPECT_EQ(found.selective, k.laws().selective);
}

void expect_star_cost_and_text(const AnySemiring& k) {
  for (const Weight& a : samples(k)) {
    SCOPED_TRACE(a.write());
    const std::optional<Weight> star = a.star();
    EXPECT_TRUE(!star || (*star == k.one() + a * *star && *star == k.one() + *star * a));
    EXPECT_TRUE(k.read(a.write()) == a);
    for (const Weight& b : samples(k)) {
      EXPECT_TRUE(k.compare_shown(a.show(), b.show()) == (a <=> b));
      if (!std::isfinite(a.cost() + b.cost())) continue;
      EXPECT_NEAR((a * b).cost(), a.cost() + b.cost(), 1e-9);
      EXPECT_EQ(a<b, a.cost()> b.cost());
    }
  }
}

TYPED_TEST(SemiringLaws, PositivelyOrdered) {
  expect_positively_ordered_semiring(semiring_named(TypeParam::name));
}
TYPED_TEST(SemiringLaws, AsDeclared) {
  expect_exactly_the_declared_laws(semiring_named(TypeParam::name));
}
TYPED_TEST(SemiringLaws, StarCostAndText) {
  expect_star_cost_and_text(semiring_named(TypeParam::name));
}

TEST(Numbers, AreReadExactly) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"007", "7"},      {"2/4", "1/2"},     {"0.25", "1/4"}, {".5", "1/2"},
      {"-1.5e1", "-15"}, {"1E-3", "1/1000"}, {"+inf", "inf"}, {"-∞", "-inf"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(write_number(read_number(text)), value);
  for (const char* text :
       {"", ".", "1/0", "1/-2", "0,5", "1e", "1e999999999", "0x10", "nan", "1.2.3"}) {
    EXPECT_THROW(static_cast<void>(read_number(text)), InputError) << text;
  }
}

TEST(Numbers, AreShownWithoutUnderflow) {
  EXPECT_EQ(show_number(read_number("3/4")), "3/4");
  EXPECT_EQ(show_number(read_number("1e-340")), "1e-340");
  EXPECT_EQ(show_number(read_number("1e20")), "100000000000000000000");
  EXPECT_EQ(show_number(read_number("0.12345678901234567891")), "0.123456789012346");
  EXPECT_TRUE(std::is_eq(compare_shown_numbers("1/3", "0.333333333333333")));
  EXPECT_TRUE(std::is_lt(compare_shown_numbers("0", "1e-340")));
  EXPECT_TRUE(std::is_lt(compare_shown_numbers("100000000000", "100000000001")));
}

TEST(Numbers, OutsideACarrierAreRefused) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"counting", "1/2"}, {"probability", "-1"}, {"viterbi", "2"},
      {"tropical", "-1"},  {"shortlex", "1"},     {"real", "1"}};
  for (const auto& [name, literal] : cases)
    EXPECT_THROW(static_cast<void>(semiring_named(name).read(literal)), InputError) << name;
}

}  // namespace
}  // namespace stomata
