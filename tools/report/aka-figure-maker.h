// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FIGURE_MAKER_H
#define AKA_FIGURE_MAKER_H

#include "ns3/aka-axis.h"
#include "ns3/aka-figure.h"
#include "ns3/aka-metric.h"

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Replaces each character that is not a letter, a digit or _ with a hyphen.
[[nodiscard]] std::string ToFileName(std::string name);

/// Turns stored results into figures. Protocols are curves, and other swept options are panels.
class FigureMaker
{
  public:
    /// The results must have at least one point, and must outlive this object.
    /// \param curves the swept option whose values are the curves, in place of the protocol
    explicit FigureMaker(const StoredResults& results, std::string curves = "");

    /// Throws an InputError if the columns `x` and `y` cannot be drawn. It also works before the
    /// points have any runs.
    void Check(const std::string& x, const std::vector<std::string>& y) const;

    /// Makes the usual figures and those that the study asks for, in the order of the report.
    [[nodiscard]] std::vector<Figure> MakeAll() const;

    /// Makes a figure of each column in `y` against `x`. An empty `y` stands for the usual columns,
    /// and an empty `x` for each swept option in turn.
    [[nodiscard]] std::vector<Figure> MakeCurves(const std::string& x,
                                                 std::vector<std::string> y) const;

    /// Makes a heat map of each column in `y` if two numeric options are swept, of which `x` must
    /// be one unless it is empty.
    [[nodiscard]] std::vector<Figure> MakeHeatMaps(const std::string& x,
                                                   const std::vector<std::string>& y) const;

  private:
    [[nodiscard]] Metric GetMetric(const std::string& name) const;
    [[nodiscard]] const Axis& FindDeterminingAxis(const Axis& option) const;
    [[nodiscard]] std::vector<std::string> ListAxesAcross() const;
    [[nodiscard]] std::vector<Figure> MakeGroupFigures(const std::vector<std::string>& y) const;

    /// Makes the figure of one metric against one column.
    /// \param byGroup whether to draw a curve for each group of UEs, and not one for all UEs
    [[nodiscard]] Figure MakeCurve(const std::string& x,
                                   const Metric& y,
                                   bool byGroup = false) const;

    const StoredResults& m_results;
    std::string m_curves;
    std::vector<Metric> m_metrics;
    Axis m_protocols;
    std::vector<Axis> m_axes; ///< The swept options, or the protocol if there are none
};

} // namespace ns3::aka::sweep

#endif // AKA_FIGURE_MAKER_H
