// SPDX-License-Identifier: GPL-2.0-only

// Compares the containers that exist for speed with plain ones, over random operations.

#include "support/aka-test.h"

#include "ns3/aka-number-map.h"
#include "ns3/aka-split-scheduler.h"

#include <map>
#include <random>
#include <set>

namespace ns3::aka::test
{
namespace
{

AKA_TEST(ANumberMapHoldsWhatAMapHolds)
{
    std::mt19937_64 random(1);
    for (const uint64_t keys : {3, 40, 5000})
    {
        NumberMap<uint64_t, uint32_t> table;
        std::map<uint64_t, uint32_t> plain;
        for (uint32_t value = 0; value < 50'000; ++value)
        {
            // Some keys differ only in their high bits, as those of two networks' contexts do.
            const uint64_t number = random() % keys;
            const uint64_t key = number % 2 == 0 ? number : number << 32;
            const auto known = plain.find(key);
            AKA_EXPECT(known == plain.end() ? !table.Find(key) : table.Find(key) == known->second);
            if (random() % 3 == 0)
            {
                table.Erase(key);
                plain.erase(key);
            }
            else
            {
                AKA_EXPECT_EQ(table.Set(key, value), plain.insert_or_assign(key, value).second);
            }
        }
        AKA_EXPECT_EQ(table.GetSize(), plain.size());
        AKA_EXPECT(table.List() == decltype(table.List())(plain.begin(), plain.end()));
    }
}

AKA_TEST(TheSchedulerGivesEventsByTimeAndThenInOrder)
{
    std::mt19937_64 random(1);
    const auto scheduler = CreateObject<SplitScheduler>();
    std::set<Scheduler::EventKey> plain;
    uint64_t now = 0;
    const auto takeNext = [&] {
        AKA_EXPECT(!scheduler->IsEmpty());
        AKA_EXPECT_EQ(scheduler->PeekNext().key.m_uid, plain.begin()->m_uid);
        AKA_EXPECT_EQ(scheduler->RemoveNext().key.m_uid, plain.begin()->m_uid);
        now = plain.extract(plain.begin()).value().m_ts;
    };
    for (uint32_t uid = 0; uid < 200'000; ++uid)
    {
        // The delays reach from none to a minute, and are coarse so that many times are equal.
        const uint64_t choice = random() % 16;
        const uint64_t delay = (random() % 4) << (22 + random() % 13);
        if (choice < 8 || plain.empty())
        {
            scheduler->Insert({nullptr, *plain.insert({now + delay, uid, 0}).first});
        }
        else if (choice < 15)
        {
            takeNext();
        }
        else if (const auto any = plain.lower_bound({now + delay, 0, 0}); any != plain.end())
        {
            std::ignore = scheduler->PeekNext();
            scheduler->Remove({nullptr, plain.extract(any).value()});
        }
    }
    while (!plain.empty())
    {
        takeNext();
    }
    AKA_EXPECT(scheduler->IsEmpty());
}

} // namespace
} // namespace ns3::aka::test
