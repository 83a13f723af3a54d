// SPDX-License-Identifier: GPL-2.0-only

// The store of subscribers and the queue with workers, apart from the HN that uses them.

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-subscriber-store.h"
#include "ns3/aka-work-queue.h"

namespace ns3::aka::test
{

namespace
{

SubscriberStore
MakeStore()
{
    const auto directory = std::make_shared<SubscriberDirectory>();
    const RoleConfig config{GetKnownProtocols().Find("multi-imsi-like"), Rules()};
    directory->Add(MakeSubscriber(7), &config);
    directory->provisioned.Set(0, directory->MakeEntry(0, Hex("1111111111")));
    return {directory, false};
}

Bytes
GetState(const SubscriberStore& store)
{
    Bytes state;
    store.AppendState(state);
    return state;
}

AKA_TEST(AStoreIsReplicatedRestoredAndComparedWithItsMemoriesAndAliases)
{
    SubscriberStore first = MakeStore();
    SubscriberStore second = first;
    first.SetMemory(0, Hex("2222222222"));
    AKA_EXPECT(GetState(first) != GetState(second));
    AKA_EXPECT(second.FindOwner({}, Hex("1111111111")) && !second.FindOwner({}, Hex("2222222222")));

    const SubscriberStore::Update update{event::MemoryChanged{0, Hex("2222222222")}, 2};
    second.Replicate(update);
    second.Replicate({event::MemoryChanged{0, Hex("3333333333")}, 1}); // This one is older.
    AKA_EXPECT(GetState(first) == GetState(second));
    AKA_EXPECT(!second.FindOwner({}, Hex("1111111111")) && second.FindOwner({}, Hex("2222222222")));
    AKA_EXPECT(!second.FindOwner(Require(Plmn::Parse("208-93")), Hex("2222222222")));

    second.Restore();
    second.Replicate(update); // It set out before the restore.
    AKA_EXPECT(GetState(second) == GetState(MakeStore()));
    AKA_EXPECT(second.FindOwner({}, Hex("1111111111")) && !second.FindOwner({}, Hex("2222222222")));
}

AKA_TEST(AnAliasIsNotFreeIfItIsInUseOrProvisionedOrAnMsin)
{
    SubscriberStore store = MakeStore();
    store.SetMemory(0, Hex("2222222222"));
    for (const Bytes& taken :
         {Hex("1111111111"), Hex("2222222222"), MakeSubscriber().supi.EncodeMsin()})
    {
        AKA_EXPECT(!store.IsFree({}, taken));
    }
    AKA_EXPECT(store.IsFree({}, Hex("3333333333")));
}

AKA_TEST(OnlyAResetLowersAReplicasCounter)
{
    SubscriberStore store = MakeStore();
    store.Replicate({event::CounterChanged{0, {3, 0}, false}});
    AKA_EXPECT_EQ(store.GetCounter(0).seq, 7);
    store.Replicate({event::CounterChanged{0, {3, 0}, true}});
    AKA_EXPECT_EQ(store.GetCounter(0).seq, 3);
}

AKA_TEST(ABrokenInvariantStopsTheRun)
{
    AKA_EXPECT_ERROR(MakeStore().SetCounter(0, {Sqn::MAX_SEQ + 1, 0}), "a fault in aka itself");
}

AKA_TEST(WorkersTakeLaterStepsFirstAndRefuseOnlyNewRequests)
{
    std::string served;
    WorkQueue<std::string> queue([] { return 2; },
                                 [&served](const std::string& job, const Time& wait) {
                                     served +=
                                         job + "@" + std::to_string(wait.GetMilliSeconds()) + " ";
                                     return MilliSeconds(10);
                                 });
    AKA_EXPECT(queue.Offer("01", 1) && queue.Offer("02", 1) && queue.Offer("03", 1));
    AKA_EXPECT(!queue.Offer("04", 1));
    queue.OfferFirst("05");
    queue.OfferFirst("06");
    Simulator::Run();
    AKA_EXPECT_EQ(served, "01@0 02@0 05@10 06@10 03@20 ");
    AKA_EXPECT(queue.IsIdle());
}

} // namespace

} // namespace ns3::aka::test
