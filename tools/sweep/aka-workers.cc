// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-workers.h"

#include "ns3/aka-core-network.h"
#include "ns3/aka-run-store.h"

#include "ns3/rng-stream.h"
#include "ns3/simulator.h"

#include <poll.h>

namespace ns3::aka::sweep
{
namespace
{

struct Worker
{
    Worker(const SweepRun& toMake, bool hasDefaultStack)
        : run(toMake),
          process([&](int) { return EncodeRecord(toMake.Execute(hasDefaultStack)); })
    {
    }

    SweepRun run;
    Child process;
};

/// Reads from all workers until one has ended.
std::list<Worker>::iterator
AwaitAny(std::list<Worker>& workers)
{
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers)
    {
        pipes.push_back({worker.process.GetDescriptor(), POLLIN, 0});
    }
    while (true)
    {
        if (poll(pipes.data(), pipes.size(), -1) <= 0)
        {
            continue;
        }
        auto worker = workers.begin();
        for (const pollfd& pipe : pipes)
        {
            if (pipe.revents != 0 && !worker->process.Read())
            {
                return worker;
            }
            ++worker;
        }
    }
}

} // namespace

RunQueue::RunQueue(const std::vector<SweepRun>& runs, uint64_t memoryBytes)
    : m_memoryBytes(memoryBytes)
{
    for (const SweepRun& run : runs)
    {
        if (m_points.empty() || m_points.back().front().point != run.point)
        {
            m_points.emplace_back();
        }
        m_points.back().push_back(run);
    }
    m_points.sort([](const auto& a, const auto& b) {
        return a.front().point->cost.seconds > b.front().point->cost.seconds;
    });
}

std::optional<SweepRun>
RunQueue::PopNext()
{
    for (auto runs = m_points.begin(); runs != m_points.end(); ++runs)
    {
        const SweepRun run = runs->front();
        if (m_usedBytes == 0 || m_usedBytes + run.point->cost.memoryBytes <= m_memoryBytes)
        {
            m_usedBytes += run.point->cost.memoryBytes;
            runs->pop_front();
            if (runs->empty())
            {
                m_points.erase(runs);
            }
            return run;
        }
    }
    return std::nullopt;
}

void
RunQueue::Release(const SweepRun& run)
{
    m_usedBytes -= run.point->cost.memoryBytes;
}

void
RunOnWorkers(const std::vector<SweepRun>& runs, unsigned jobs, const RunHandler& onEnd)
{
    // Do this set-up once, so that the forked workers inherit it. It would take a fifth of a small
    // run. The first RngStream makes ns-3 compute its tables for jumping ahead, and the first
    // Simulator::Run() makes it clear its set of all Times.
    std::ignore = RngStream(1, 1, 1);
    Simulator::Run();
    Simulator::Destroy();
    const bool hasDefaultStack = DirectCore::HasDefaultStack();
    // Leave a tenth of the memory free, because the estimates of the runs' needs are rough.
    RunQueue queue(runs, MeasureFreeMemory() / 10 * 9);
    std::list<Worker> workers;
    const auto startWorkers = [&] {
        for (std::optional<SweepRun> run; workers.size() < jobs && (run = queue.PopNext());)
        {
            workers.emplace_back(*run, hasDefaultStack);
        }
    };
    startWorkers();
    while (!workers.empty())
    {
        const auto worker = AwaitAny(workers);
        const SweepRun run = worker->run;
        Ending ending = worker->process.Wait();
        if (ending.IsSuccess() && ending.output.empty())
        {
            ending = {1, 0, "it exited without a result"};
        }
        workers.erase(worker);
        queue.Release(run);
        startWorkers(); // Before onEnd, so that no core is idle while the result is written
        onEnd(run, ending);
    }
}

} // namespace ns3::aka::sweep
