// SPDX-License-Identifier: GPL-2.0-only

// Estimates the options with which `aka run` imitates a capture.

#include "ns3/aka-capture-report.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"

#include <cmath>
#include <ostream>

namespace ns3::aka::capture
{

namespace
{

class OptionEstimator
{
  public:
    OptionEstimator(const CaptureTotals& totals, const UeDirectory& ues, const CaptureFacts& facts)
        : m_totals(totals),
          m_ues(ues.all),
          m_facts(facts)
    {
        AddProtocol();
        AddRules();
        AddLoad();
        AddLinks();
        AddFaults();
    }

    std::vector<std::string> words{"./aka", "run"};
    std::vector<std::string> measured;
    std::vector<std::string> guesses; ///< Each with its reason

  private:
    /// \param guess the reason for a value that is not measured
    void Add(const std::string& name, const std::string& value, const std::string& guess = "")
    {
        words.push_back("--" + name + "=" + value);
        (guess.empty() ? measured : guesses).push_back(guess.empty() ? name : name + ": " + guess);
    }

    [[nodiscard]] bool Names(const char* stack) const
    {
        return m_facts.nodeNames.find(stack) != std::string::npos;
    }

    static std::string FormatRounded(double value)
    {
        return FormatNumber(RoundToDigits(value, 2));
    }

    void AddProtocol()
    {
        const auto isMost = [this](uint64_t count) { return 2 * count > m_totals.challenges; };
        if (isMost(m_totals.opaqueChallenges))
        {
            guesses.emplace_back("protocol: it is not a standard one, so add its name yourself");
        }
        else if (isMost(m_totals.eapChallenges) || isMost(m_totals.primeChallenges))
        {
            Add("protocol", isMost(m_totals.eapChallenges) ? "eap-aka-prime" : "5g-aka-prime");
        }
        else if (m_totals.isSimulated)
        {
            Add("protocol", "5g-aka", "some other protocols have challenges of the same form");
        }
        if (m_totals.profile && m_totals.home)
        {
            Add("profile", PROFILE_NAMES.at(static_cast<size_t>(*m_totals.profile)));
            Add("home", m_totals.home->ToString());
        }
    }

    void AddRules()
    {
        const auto most =
            std::max_element(m_totals.sqnSteps.begin(),
                             m_totals.sqnSteps.end(),
                             [](const auto& a, const auto& b) { return a.second < b.second; });
        const uint64_t step = most == m_totals.sqnSteps.end() ? 0 : most->first;
        const std::string rises = "the SQN mostly rises by " + std::to_string(step);
        if (Names("open5gs") || Names("free5gc"))
        {
            Add("rules",
                Names("open5gs") ? "open5gs" : "free5gc",
                "NG Setup names that stack, whose release may differ");
        }
        else if (m_totals.isSimulated && m_totals.repeatedChallenges == 0 &&
                 m_totals.firstAnswers < m_totals.firstChallenges)
        {
            Add("rules", "paper", "no unanswered challenge is repeated");
        }
        else if (step == 1 || step == Sqn::SLOTS)
        {
            Add("rules", step == 1 ? "free5gc" : "open5gs", rises + ", as it does in that stack");
        }
        else
        {
            Add("rules",
                "3gpp",
                step == 0 ? "nothing shows the stack" : rises + ", as the standard allows");
        }
        if (Names("ueransim") || m_totals.ksiFailures > 0)
        {
            Add("ueRules",
                "ueransim",
                Names("ueransim") ? "NG Setup names that stack" : "UEs send cause #71");
        }
    }

    void AddLoad()
    {
        Nanoseconds first = Nanoseconds::max();
        Nanoseconds last = Nanoseconds::min();
        uint64_t most = 1;
        for (const CapturedUe& ue : m_ues)
        {
            first = std::min(first, ue.firstSeen.value_or(first));
            last = std::max(last, ue.firstSeen.value_or(last));
            most = std::max(most, ue.successes);
        }
        Add("ues",
            std::to_string(m_ues.size()),
            m_totals.anonymous > 0 && m_ues.size() > 1 ? "some identities may be of the same UE"
                                                       : "");
        Add("registrationsPerUe", std::to_string(most), "the most successes that one UE has");
        Add("startWindow",
            FormatRounded(std::min(std::chrono::duration<double>(last - first).count(), 1e6)) +
                "s");
        if (m_totals.withGuti > 0)
        {
            Add("identity", "guti");
        }
    }

    void AddLinks()
    {
        const auto findMedian = [](const LatencyHistogram& times) {
            Results results;
            times.Summarise(results);
            return results.latencyP50Ms;
        };
        // A simulation captures each message where it is sent, so the radio is crossed once between
        // a challenge and its answer, with one chance of loss. In a capture at the AMF, it is
        // crossed twice.
        const double crossings = m_totals.isSimulated ? 1 : 2;
        const auto answer = findMedian(m_totals.ueTimes);
        const double radio = answer.value_or(0) / crossings;
        if (answer)
        {
            Add("radioDelay",
                FormatRounded(radio) + "ms",
                "from the median time to answer a challenge, which includes the UE's work");
        }
        if (const auto core = findMedian(m_totals.coreTimes))
        {
            Add("coreDelay",
                FormatRounded(std::max(*core - (2 - crossings) * radio, 0.0) / 2) + "ms",
                "from the median time to fetch a challenge, which includes the core's work");
        }
        if (const uint64_t sent = m_totals.firstChallenges; sent > 0)
        {
            const uint64_t unanswered = sent - m_totals.firstAnswers;
            const double answered = 1 - static_cast<double>(unanswered) / static_cast<double>(sent);
            Add("loss",
                FormatRounded(1 - std::pow(answered, 1 / crossings)),
                std::to_string(unanswered) + " of " + std::to_string(sent) +
                    " first challenges have no answer, and both directions are taken as alike");
        }
    }

    void AddFaults()
    {
        const auto count = [this](auto isAffected) {
            return static_cast<double>(std::count_if(m_ues.begin(), m_ues.end(), isAffected));
        };
        const auto isUnknown = [](const CapturedUe& ue) {
            return ue.troubles.count(Finding::UNKNOWN_SUBSCRIBER) +
                       ue.troubles.count(Finding::SUCI_UNREADABLE) >
                   0;
        };
        const auto all = static_cast<double>(m_ues.size());
        const double unknown = count(isUnknown);
        const double wrong = count([](const CapturedUe& ue) { return ue.hasWrongKey; });
        const double ahead =
            count([](const CapturedUe& ue) { return ue.troubles.count(Finding::USIM_AHEAD) > 0; });
        // Each share is taken among the UEs that get far enough to show that fault.
        if (unknown > 0)
        {
            Add("unknownUes", FormatRounded(unknown / all));
        }
        if (m_totals.checkedChallenges == 0)
        {
            const double refusing = count([](const CapturedUe& ue) {
                return ue.troubles.count(Finding::MAC_FAILURE) > 0 && ue.successes == 0;
            });
            const double answering =
                count([](const CapturedUe& ue) { return ue.beganOutOfStep.has_value(); });
            const double outOfStep =
                count([](const CapturedUe& ue) { return ue.beganOutOfStep == true; });
            if (refusing > 0)
            {
                Add("wrongKey",
                    FormatRounded(refusing / std::max(all - unknown, refusing)),
                    "the share of UEs that report MAC failures and never succeed");
            }
            if (outOfStep > 0)
            {
                Add("desync",
                    FormatRounded(outOfStep / answering),
                    "the share of UEs that answer their first challenge with a synch failure");
            }
        }
        if (wrong > 0)
        {
            Add("wrongKey", FormatRounded(wrong / std::max(all - unknown, wrong)));
        }
        if (ahead > 0)
        {
            Add("desync",
                FormatRounded(ahead / std::max(all - unknown - wrong, ahead)),
                "the share of the USIMs with the right key that were ahead, whenever that began");
        }
    }

    const CaptureTotals& m_totals;
    const std::deque<CapturedUe>& m_ues;
    const CaptureFacts& m_facts;
};

} // namespace

void
PrintSimulation(std::ostream& out,
                const CaptureTotals& totals,
                const UeDirectory& ues,
                const CaptureFacts& facts)
{
    const OptionEstimator options(totals, ues, facts);
    out << '\n';
    PrintWrapped(out,
                 "The command below roughly imitates this capture. It gives every UE the same "
                 "load, so its counts and times may differ. Measured: " +
                     Join(options.measured, ", ") +
                     ". The options that it leaves out were not measured, and these are guesses:",
                 0);
    for (const std::string& guess : options.guesses)
    {
        PrintItem(out, guess);
    }
    out << '\n' << sweep::FormatCommand(options.words) << '\n';
}

} // namespace ns3::aka::capture
