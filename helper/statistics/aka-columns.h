// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COLUMNS_H
#define AKA_COLUMNS_H

#include "ns3/aka-enum-tables.h"
#include "ns3/aka-results.h"

#include <functional>

namespace ns3::aka
{

/// What the columns know of a message that is sent.
struct Traffic
{
    RoleKind sender;
    Link link;
    MessageKind kind;
    bool isRetransmission;
};

/// How a column adds up over runs and groups.
enum class Aggregation : uint8_t
{
    SUM,
    MEAN,
    /// The mean, unless a run has no value. Such a run would have had the highest, so the mean of
    /// the others would flatter.
    MEAN_OF_ALL,
    PERCENTILE, ///< Of the latencies, pooled
};

/// Whether the short table of a run has a column.
enum class Shown : uint8_t
{
    UNLESS_ZERO,
    ALWAYS,
    NEVER,
};

/// The declaration of a result column. Tally fills in those that count neither events nor messages.
struct ColumnSpec : Column
{
    struct EventRule
    {
        size_t type; ///< The index in Event
        std::function<bool(const Event&)> counts;
    };

    ColumnSpec& Help(const char* text)
    {
        help = text;
        return *this;
    }

    /// Counts the events of that type.
    template <typename E>
    ColumnSpec& On()
    {
        eventRules.push_back({Event(E{}).index(), [](const Event&) { return true; }});
        return *this;
    }

    /// Counts the events in which a member has that value.
    template <typename E, typename T>
    ColumnSpec& On(T E::*member, T value)
    {
        On<E>().eventRules.back().counts = [=](const Event& e) {
            return std::get<E>(e).*member == value;
        };
        return *this;
    }

    /// Counts the messages that meet the condition.
    ColumnSpec& Messages(bool (*condition)(const Traffic&))
    {
        countsTraffic = condition;
        return *this;
    }

    /// Counts the bytes of the messages that meet the condition.
    ColumnSpec& BytesOf(bool (*condition)(const Traffic&))
    {
        countsTraffic = condition;
        countsBytes = true;
        return *this;
    }

    /// \param by the column that weighs each run; without one, all runs weigh the same
    ColumnSpec& Mean(const char* by = "")
    {
        aggregation = Aggregation::MEAN;
        weight = by;
        return *this;
    }

    ColumnSpec& MeanOfAll()
    {
        aggregation = Aggregation::MEAN_OF_ALL;
        return *this;
    }

    ColumnSpec& Percentile(unsigned which)
    {
        aggregation = Aggregation::PERCENTILE;
        percent = which;
        return *this;
    }

    /// Marks the column as one of those into which another is broken down.
    ColumnSpec& PartOf(const char* total)
    {
        whole = total;
        return *this;
    }

    ColumnSpec& Show(Shown when)
    {
        shown = when;
        return *this;
    }

    /// Whether it covers only the registrations that succeeded.
    [[nodiscard]] bool IsLatency() const
    {
        return aggregation == Aggregation::PERCENTILE || weight == "succeeded";
    }

    std::string unit{}; ///< Is "ms", "s" or "mJ", or "%" for a share, or empty for a count
    uint64_t Results::*counter{nullptr};
    Aggregation aggregation{};
    std::string weight{};
    unsigned percent{0};
    std::string whole{};
    Shown shown{};
    std::vector<EventRule> eventRules{};
    bool (*countsTraffic)(const Traffic&){nullptr};
    bool countsBytes{false};
};

/// Gives the declarations of ListColumns().
[[nodiscard]] const std::vector<ColumnSpec>& ListColumnSpecs();

/// Finds a column by its name without a group. One that another release has written, and this one
/// does not know, is described by the unit at the end of its name.
[[nodiscard]] ColumnSpec FindColumn(const std::string& name);

} // namespace ns3::aka

#endif // AKA_COLUMNS_H
