// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-findings.h"

#include "ns3/aka-comparison.h"
#include "ns3/aka-scale.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

namespace ns3::aka::sweep
{

namespace
{

// These are the thresholds of practical size. Only that of a time is relative, and it has a floor,
// so that a large ratio of two tiny values is never a finding.
constexpr double SHARE_THRESHOLD = 0.005;
constexpr double RATE_THRESHOLD = 0.01; ///< For a count per registration
constexpr double TIME_THRESHOLD = 0.01; ///< As a share of the baseline's time
constexpr double LATENCY_FLOOR_MS = 1;
constexpr double RECOVERY_FLOOR_S = 1;

/// Runs that all agree give an interval of no width, however small they are. By the rule of three,
/// it takes this many registrations to rule out an event that is as common as the threshold.
constexpr double MIN_REGISTRATIONS = 3 / SHARE_THRESHOLD;

/// What the runs at one point say about a difference.
enum class Verdict : uint8_t
{
    HIGHER,
    LOWER,
    NEGLIGIBLE,
    UNCERTAIN,
    BASELINE_LACKS_VALUE,
    PROTOCOL_LACKS_VALUE,
};

/// The difference in one metric at one point.
struct Difference
{
    Difference(const PointPair& points, const Metric& metric)
        : pair(points),
          estimate(points.Compare(metric)),
          baseline(metric.Measure(*points.baseline).value)
    {
        const double floor = metric.isInSeconds ? RECOVERY_FLOOR_S : LATENCY_FLOOR_MS;
        threshold = metric.IsTime()      ? std::max(TIME_THRESHOLD * baseline.value_or(0), floor)
                    : metric.unit == "%" ? SHARE_THRESHOLD
                                         : RATE_THRESHOLD;
    }

    [[nodiscard]] double GetSize() const
    {
        return std::abs(estimate.value.value_or(0));
    }

    /// Whether there is an interval, and all of it lies within the threshold.
    [[nodiscard]] bool IsWithinThreshold() const
    {
        return estimate.interval && GetSize() + estimate.interval->GetHalfWidth() < threshold;
    }

    PointPair pair;
    Estimate estimate;
    std::optional<double> baseline; ///< The baseline's own value
    double threshold;
};

/// Counts the point's registrations in the runs that the estimate could pair.
double
CountPairedRegistrations(const Difference& difference, const Metric& registrations)
{
    const auto count = [&](const StoredPoint* point) {
        return registrations.Measure(*point).value.value_or(0);
    };
    return std::min(count(difference.pair.point), count(difference.pair.baseline)) *
           static_cast<double>(difference.estimate.runs);
}

Verdict
Judge(const Difference& difference, const Metric& metric, const Metric& registrations)
{
    if (!difference.baseline)
    {
        return Verdict::BASELINE_LACKS_VALUE;
    }
    if (!difference.estimate.value && !metric.Measure(*difference.pair.point).value)
    {
        return Verdict::PROTOCOL_LACKS_VALUE;
    }
    if (ExcludesZero(difference.estimate) && difference.GetSize() >= difference.threshold)
    {
        return difference.estimate.value > 0 ? Verdict::HIGHER : Verdict::LOWER;
    }
    const bool hasEnough =
        std::round(CountPairedRegistrations(difference, registrations)) >= MIN_REGISTRATIONS;
    return difference.IsWithinThreshold() && hasEnough ? Verdict::NEGLIGIBLE : Verdict::UNCERTAIN;
}

/// How one protocol differs from the baseline in one metric, over all points.
struct MetricFinding
{
    const Metric* metric;
    size_t points;
    std::map<Verdict, std::vector<Difference>> differences{};
    /// The largest difference that is HIGHER or LOWER, in multiples of its threshold.
    double rank = 0;
    Verdict chief = Verdict::HIGHER; ///< The verdict on that difference

    [[nodiscard]] size_t Count(Verdict verdict) const
    {
        return differences.count(verdict) > 0 ? differences.at(verdict).size() : 0;
    }

    /// Gives the largest difference with that verdict, of which there must be one.
    [[nodiscard]] const Difference& FindLargest(Verdict verdict) const
    {
        const std::vector<Difference>& all = differences.at(verdict);
        return *std::max_element(all.begin(), all.end(), [](const auto& a, const auto& b) {
            return a.GetSize() < b.GetSize();
        });
    }
};

/// A protocol's findings, and the protocols that share them.
struct Contender
{
    std::vector<std::string> labels;
    std::vector<PointPair> pairs;
    std::vector<MetricFinding> findings{};
    /// Every verdict, by the baseline's point and in the order of the metrics.
    std::map<const StoredPoint*, std::vector<Verdict>> verdicts{};
};

void
AddFinding(Contender& contender, const Metric& metric, const Metric& registrations)
{
    MetricFinding finding{&metric, contender.pairs.size()};
    for (const PointPair& pair : contender.pairs)
    {
        const Difference difference(pair, metric);
        const Verdict verdict = Judge(difference, metric, registrations);
        finding.differences[verdict].push_back(difference);
        contender.verdicts[pair.baseline].push_back(verdict);
        const double rank = difference.GetSize() / difference.threshold;
        if ((verdict == Verdict::HIGHER || verdict == Verdict::LOWER) && rank > finding.rank)
        {
            finding.rank = rank;
            finding.chief = verdict;
        }
    }
    contender.findings.push_back(finding);
}

/// Whether two protocols get the same verdict at every point, and also differ from each other by
/// less than the threshold wherever they have values.
bool
HaveEqualResults(const Contender& a, const Contender& b)
{
    if (a.verdicts != b.verdicts)
    {
        return false;
    }
    std::map<const StoredPoint*, const StoredPoint*> partners;
    for (const PointPair& pair : a.pairs)
    {
        partners[pair.baseline] = pair.point;
    }
    for (const PointPair& pair : b.pairs)
    {
        for (const MetricFinding& finding : a.findings)
        {
            const Difference mutual({pair.point, partners.at(pair.baseline)}, *finding.metric);
            const bool hasValue = mutual.baseline || finding.metric->Measure(*pair.point).value;
            if (hasValue && !mutual.IsWithinThreshold())
            {
                return false;
            }
        }
    }
    return true;
}

/// Joins items as in "a, b and c".
std::string
JoinWithAnd(const std::vector<std::string>& items)
{
    return items.size() < 2 ? Join(items, "")
                            : Join({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

/// Gives a latency the unit that suits a value of this size.
Metric
InUnitFor(double size, Metric metric)
{
    if (metric.IsTime() && !metric.isInSeconds)
    {
        metric.unit = size > LONG_MILLISECONDS ? "s" : "ms";
    }
    return metric;
}

std::string
NameUnitOfDifference(const Metric& metric)
{
    return metric.unit == "%" ? " percentage points" : metric.unit.empty() ? "" : ' ' + metric.unit;
}

/// Formats a difference without its sign, as in "14.9 ± 2.0 s".
std::string
DescribeSize(const Difference& difference, const Metric& metric)
{
    const Metric shown = InUnitFor(difference.GetSize(), metric);
    Estimate size = difference.estimate;
    size.value = difference.GetSize();
    return FormatWithInterval(size, shown) + NameUnitOfDifference(shown);
}

/// Says where a difference lies, and what the baseline has there, which gives it a scale.
std::string
DescribePlace(const Difference& difference,
              const Metric& metric,
              const std::string& baseline,
              const std::vector<Axis>& axes)
{
    std::vector<std::string> parts;
    for (const Axis& axis : axes)
    {
        const AxisValue& value = axis.values[axis.IndexOf(*difference.pair.point)];
        parts.push_back(WithinSentence(axis.Describe(value)));
    }
    const Metric shown = InUnitFor(difference.baseline.value_or(0), metric);
    return " (" + Join(parts, ", ") + (parts.empty() ? "" : "; ") + baseline + " has " +
           FormatWithInterval({1, difference.baseline, std::nullopt}, shown) +
           (shown.IsTime() ? " " : "") + shown.unit + ")";
}

std::string
NameSubject(const Metric& metric)
{
    return (metric.unit.empty() ? "number of " : "") + WithinSentence(metric.label) +
           (metric.isLatency ? " of successes" : "");
}

/// Says at how many points a verdict holds, unless the sweep has only one.
std::string
CountPoints(const MetricFinding& finding, Verdict verdict)
{
    return finding.points == 1 ? ""
                               : " at " + std::to_string(finding.Count(verdict)) + " of " +
                                     std::to_string(finding.points) + " points";
}

std::string
DescribeMetric(const MetricFinding& finding,
               const std::string& baseline,
               const std::vector<Axis>& axes)
{
    const Metric& metric = *finding.metric;
    std::vector<std::string> clear;
    const Verdict opposite = finding.chief == Verdict::HIGHER ? Verdict::LOWER : Verdict::HIGHER;
    for (const Verdict verdict : {finding.chief, opposite})
    {
        if (finding.Count(verdict) > 0)
        {
            const Difference& largest = finding.FindLargest(verdict);
            clear.push_back(
                (verdict == Verdict::HIGHER ? "higher" : "lower") + CountPoints(finding, verdict) +
                (finding.Count(verdict) > 1 ? ", by up to " : ", by ") +
                DescribeSize(largest, metric) + DescribePlace(largest, metric, baseline, axes));
        }
    }
    std::vector<std::string> others;
    const auto add = [&](Verdict verdict, const std::string& word, const std::string& reason) {
        if (finding.Count(verdict) > 0)
        {
            others.push_back(word + CountPoints(finding, verdict) + reason);
        }
    };
    add(Verdict::NEGLIGIBLE, "negligible", "");
    add(Verdict::UNCERTAIN, "uncertain", "");
    add(Verdict::BASELINE_LACKS_VALUE, "unknown", " because " + baseline + " has no value");
    add(Verdict::PROTOCOL_LACKS_VALUE, "unknown", " because only " + baseline + " has a value");
    if (clear.empty())
    {
        return "The difference in the " + NameSubject(metric) + " is " + JoinWithAnd(others) + '.';
    }
    return "The " + NameSubject(metric) + " is " + Join(clear, ", and ") + '.' +
           (others.empty() ? "" : " The difference is " + JoinWithAnd(others) + '.');
}

ProtocolFindings
DescribeContender(const Contender& contender,
                  const std::string& baseline,
                  const std::vector<Axis>& axes)
{
    ProtocolFindings text{JoinWithAnd(contender.labels) + " against " + baseline, {}};
    // The metrics that are uncertain at every point share a sentence, and so do the negligible
    // ones.
    std::vector<std::string> uncertain;
    std::vector<std::string> negligible;
    for (const MetricFinding& finding : contender.findings)
    {
        if (finding.Count(Verdict::UNCERTAIN) == finding.points)
        {
            uncertain.push_back("the " + NameSubject(*finding.metric));
        }
        else if (finding.Count(Verdict::NEGLIGIBLE) == finding.points)
        {
            negligible.push_back("the " + NameSubject(*finding.metric));
        }
        else
        {
            text.sentences.push_back(DescribeMetric(finding, baseline, axes));
        }
    }
    for (const auto& [word, subjects] :
         {std::pair{"uncertain", uncertain}, {"negligible", negligible}})
    {
        if (!subjects.empty())
        {
            text.sentences.push_back(std::string("The difference is ") + word +
                                     (contender.pairs.size() > 1 ? " at every point" : "") +
                                     " in " + JoinWithAnd(subjects) + '.');
        }
    }
    if (contender.labels.size() > 1 && contender.findings[0].rank > 0)
    {
        text.sentences.push_back(
            "These sizes are those of " + contender.labels[0] + ". " +
            JoinWithAnd({contender.labels.begin() + 1, contender.labels.end()}) +
            " came within the threshold of it at every point.");
    }
    return text;
}

} // namespace

std::vector<ProtocolFindings>
DescribeFindings(const StoredResults& results)
{
    const std::vector<Axis> swept = ListSweptAxes(results);
    const std::vector<Axis> others = Without(swept, "protocol");
    const std::vector<Metric> metrics = ListMetrics(results);
    const Metric* registrations = FindMetric(metrics, "registrations");
    if (others.size() == swept.size() || registrations == nullptr)
    {
        return {};
    }
    const Baseline baseline = FindBaseline(results, "");
    std::map<size_t, std::vector<PointPair>> pairsByProtocol;
    for (const PointPair& pair : PairPoints(results, baseline))
    {
        pairsByProtocol[baseline.axis.IndexOf(*pair.point)].push_back(pair);
    }
    std::vector<Contender> contenders;
    for (const auto& [protocol, pairs] : pairsByProtocol)
    {
        Contender contender{{baseline.axis.values[protocol].text}, pairs};
        for (const std::string& name : ListKeyResults(results))
        {
            if (const Metric* metric = FindMetric(metrics, name))
            {
                AddFinding(contender, *metric, *registrations);
            }
        }
        std::stable_sort(contender.findings.begin(),
                         contender.findings.end(),
                         [](const auto& a, const auto& b) { return a.rank > b.rank; });
        const auto twin =
            std::find_if(contenders.begin(), contenders.end(), [&](const auto& other) {
                return HaveEqualResults(other, contender);
            });
        if (twin != contenders.end())
        {
            twin->labels.push_back(contender.labels[0]);
        }
        else if (!contender.findings.empty())
        {
            contenders.push_back(contender);
        }
    }
    std::stable_sort(contenders.begin(), contenders.end(), [](const auto& a, const auto& b) {
        return a.findings[0].rank > b.findings[0].rank;
    });
    std::vector<ProtocolFindings> texts;
    for (const Contender& contender : contenders)
    {
        texts.push_back(DescribeContender(contender, baseline.value.text, others));
    }
    return texts;
}

std::string
ExplainFindings(const StoredResults& results)
{
    const std::string recovery = ListRecoveryResults(results).empty()
                                     ? ""
                                     : " (" + FormatNumber(RECOVERY_FLOOR_S) + " s for a recovery)";
    return "The threshold of practical size is " + FormatNumber(100 * SHARE_THRESHOLD) +
           " percentage points, " + FormatNumber(RATE_THRESHOLD) +
           " resyncs per registration, or " + FormatNumber(100 * TIME_THRESHOLD) +
           "% of a time but at least " + FormatNumber(LATENCY_FLOOR_MS) + " ms" + recovery +
           ". Findings are ranked in multiples of it. Differences are between runs with the same "
           "RngRun, ± half their 95% interval. A result is higher or lower if the difference "
           "reaches the threshold and its interval excludes 0, which chance alone can bring about "
           "at one point in twenty. A difference is negligible if its whole interval lies within "
           "the threshold and it rests on at least " +
           FormatDecimals(MIN_REGISTRATIONS, 0) +
           " registrations. Any other is uncertain, and needs more runs.";
}

} // namespace ns3::aka::sweep
