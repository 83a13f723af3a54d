// SPDX-License-Identifier: GPL-2.0-only

// The store of subscribers and the queue with workers, apart from the HN that uses them.

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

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
    directory->Add(MakeSubscriber(7));
    return {directory, false};
}

Bytes
GetState(const SubscriberStore& store)
{
    Bytes state;
    store.AppendState(state);
    return state;
}

AKA_TEST(AStoreIsReplicatedRestoredAndComparedWithItsProtocolsState)
{
    SubscriberStore first = MakeStore();
    SubscriberStore second = first;
    first.SetCounter(0, {8, 0});
    first.SetProtocolState(0, Hex("abcd"));
    AKA_EXPECT(GetState(first) != GetState(second));

    const auto update = first.MakeUpdate({0, {8, 0}, false}, second);
    second.Replicate(update);
    AKA_EXPECT(GetState(first) == GetState(second));
    AKA_EXPECT_EQ(ToHex(second.GetProtocolState(0)), "abcd");

    second.Restore();
    second.Replicate(update); // It set out before the restore.
    AKA_EXPECT_EQ(second.GetCounter(0).seq, 7);
    AKA_EXPECT(GetState(second) == GetState(MakeStore()));
}

AKA_TEST(OnlyAResetLowersAReplicasCounter)
{
    SubscriberStore store = MakeStore();
    store.Replicate({{0, {3, 0}, false}});
    AKA_EXPECT_EQ(store.GetCounter(0).seq, 7);
    store.Replicate({{0, {3, 0}, true}});
    AKA_EXPECT_EQ(store.GetCounter(0).seq, 3);
}

AKA_TEST(ABrokenInvariantStopsTheRun)
{
    AKA_EXPECT_ERROR(MakeStore().SetCounter(0, {Sqn::MAX_SEQ + 1, 0}), "a fault in aka itself");
}

AKA_TEST(WorkersTakeLaterStepsFirstAndRefuseOnlyNewRequests)
{
    std::string served;
    WorkQueue queue(
        [] {
            return WorkQueue::Limits{2, 1};
        },
        [&served](const Arrival& request, const Time& wait) {
            served += ToHex(request.bytes) + "@" + std::to_string(wait.GetMilliSeconds()) + " ";
            return MilliSeconds(10);
        },
        [](size_t /* length */) {});
    const auto offer = [&queue](const char* hex, bool isLaterStep) {
        return queue.Offer({Link::CORE, 0, 0, Hex(hex)}, isLaterStep);
    };
    AKA_EXPECT(offer("01", false) && offer("02", false) && offer("03", false));
    AKA_EXPECT(!offer("04", false));
    AKA_EXPECT(offer("05", true) && offer("06", true));
    Simulator::Run();
    AKA_EXPECT_EQ(served, "01@0 02@0 05@10 06@10 03@20 ");
    AKA_EXPECT(queue.IsIdle());
}

} // namespace

} // namespace ns3::aka::test
