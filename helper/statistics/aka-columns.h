// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COLUMNS_H
#define AKA_COLUMNS_H

#include "ns3/aka-enum-tables.h"
#include "ns3/aka-results.h"

#include <functional>

namespace ns3::aka
{

/// The properties of a sent message by which the result columns count it.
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
    /// The mean, or no value if any run lacks one. Such a run would have had the highest value, so
    /// the mean of the other runs would be too low.
    MEAN_OF_ALL,
    PERCENTILE, ///< A percentile of the pooled latencies
};

/// Whether a column appears in the short table of a run.
enum class Shown : uint8_t
{
    UNLESS_ZERO,
    ALWAYS,
    NEVER,
};

/// The declaration of a result column. Tally itself fills in the columns that count neither events
/// nor messages.
struct ColumnSpec : Column
{
    struct EventRule
    {
        size_t type; ///< The index of the event's type in the variant Event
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

    /// Makes the column aggregate as a mean.
    /// \param by the column that gives each run's weight; if empty, all runs weigh the same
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

    /// Marks the column as one part of the breakdown of the column `total`.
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

/// Finds a column by its name without the group prefix. For an unknown column, which another
/// release may have written, it infers a declaration from the unit at the end of the name.
[[nodiscard]] ColumnSpec FindColumn(const std::string& name);

} // namespace ns3::aka

#endif // AKA_COLUMNS_H
