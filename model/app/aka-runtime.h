// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUNTIME_H
#define AKA_RUNTIME_H

#include "ns3/aka-keyed-random.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-subscriber-directory.h"
#include "ns3/aka-timer-queue.h"

#include "ns3/random-variable-stream.h"

#include <map>
#include <set>

namespace ns3::aka
{

[[nodiscard]] inline Time
ToTime(Duration duration)
{
    return NanoSeconds(duration.count());
}

/// Makes the random variable that a text such as ns3::UniformRandomVariable[Max=2] describes. Gives
/// null if it describes none.
[[nodiscard]] Ptr<RandomVariableStream> MakeVariable(const std::string& text);

/// Gives applications the indices that their trace sources pass. A UE has the index of its
/// subscriber in the directory.
struct Numbering
{
    std::shared_ptr<SubscriberDirectory> directory{std::make_shared<SubscriberDirectory>()};
    uint32_t sns{0};
    uint32_t hns{0};
};

/// The state that all applications of a simulation share. After Simulator::Destroy(), Get() creates
/// a new one.
class Runtime
{
  public:
    /// While an object of this class exists, new applications are numbered from 0, separately from
    /// all others.
    class SeparateNumbering
    {
      public:
        SeparateNumbering();
        ~SeparateNumbering();
        SeparateNumbering(const SeparateNumbering&) = delete;
        SeparateNumbering& operator=(const SeparateNumbering&) = delete;

      private:
        std::shared_ptr<Numbering> m_previous;
    };

    [[nodiscard]] static const std::shared_ptr<Runtime>& Get();

    /// Gives the random sequence of a UE to which the script has assigned no stream.
    [[nodiscard]] KeyedRandom GetDefaultRandom(uint32_t ue);

    /// Gives the sequence from which all SNs fork their draws. It takes no stream from a script.
    [[nodiscard]] KeyedRandom GetSnRandom();

    /// Gives a value of T3346. If `time` is a random variable, `key`, a number from [0, 1),
    /// determines the value, so that no UE's draws depend on those of another.
    [[nodiscard]] Duration DrawT3346(const RandomTime& time, double key);

    /// Gives a shared copy of the list, so that applications with the same observers hold only a
    /// pointer to it.
    [[nodiscard]] const std::vector<RoleObserver*>* ShareObservers(
        const std::vector<RoleObserver*>& observers)
    {
        return &*m_observerLists.insert(observers).first;
    }

    /// Prints a warning on standard error, unless this simulation has had one on that topic.
    void WarnOnce(const std::string& topic, const std::string& warning);

    TimerQueue timers;
    std::shared_ptr<Numbering> numbering{std::make_shared<Numbering>()};
    /// The last MSIN given out in each home network, so that no IMSI is used twice.
    std::map<std::string, uint64_t> lastMsin;
    std::map<std::string, uint32_t> startedSns; ///< How many SNs of each network have started
    uint32_t homeNetworks{0};
    uint32_t scenarios{0};
    uint64_t uesOn{0}; ///< The UEs that have subscribed and have not switched off

  private:
    std::optional<KeyedRandom> m_defaultRandom;
    std::optional<KeyedRandom> m_snRandom;
    std::map<std::string, Ptr<RandomVariableStream>> m_variables;
    std::set<std::vector<RoleObserver*>> m_observerLists;
    std::set<std::string> m_warnedTopics;
};

} // namespace ns3::aka

#endif // AKA_RUNTIME_H
