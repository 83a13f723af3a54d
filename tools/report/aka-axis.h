// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_AXIS_H
#define AKA_AXIS_H

#include "ns3/aka-stored-results.h"

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

struct AxisValue
{
    std::string cell; ///< The value as runs.csv has it
    std::string text; ///< The value for a reader, with its unit
    double position;  ///< The number in the axis's unit, or the index on a non-numeric axis
};

/// An option column, with the values that it takes in stored results.
struct Axis
{
    std::string name;
    size_t column;
    std::string label;
    std::string unit;
    bool isNumeric;
    std::vector<AxisValue> values; ///< In rising order if numeric, and otherwise as given
    double scale{1}; ///< Turns an amount in its base unit, such as seconds, into a position

    /// Gives the index in `values` of the value that the point has.
    [[nodiscard]] size_t IndexOf(const StoredPoint& point) const;

    /// Whether all points that agree in this option also agree in the other one.
    [[nodiscard]] bool Determines(const Axis& other, const StoredResults& results) const;

    /// Names the option and a value, as in "Radio loss: 10%".
    [[nodiscard]] std::string Describe(const AxisValue& value) const;

    /// Gives a position on the axis as a reader would write it, as in "10%" or "4000 m".
    [[nodiscard]] std::string Format(double position) const;

    /// Gives the label with the unit, as in "Radio loss (%)".
    [[nodiscard]] std::string GetHeading() const;

    [[nodiscard]] std::vector<std::string> ListTexts() const;

    /// Gives the same axis with at most that many values, evenly spread from the first to the last.
    [[nodiscard]] Axis Thinned(size_t count) const;
};

[[nodiscard]] Axis MakeAxis(const StoredResults& results, size_t column);

/// Gives a group's name, with its protocol if groups differ in that, as in "new (Protocol II)".
[[nodiscard]] std::string LabelGroup(const StoredResults& results, const std::string& group);

/// Gives the options that the study varies. The one that suits a horizontal axis best comes first.
[[nodiscard]] std::vector<Axis> ListSweptAxes(const StoredResults& results);

/// Gives the protocol's index among the built-in protocols, or nothing if it is not one of them.
[[nodiscard]] std::optional<size_t> FindBuiltInProtocol(const std::string& name);

/// Lowers the first letter of a label, unless it starts a name such as "HN".
[[nodiscard]] std::string WithinSentence(const std::string& label);

/// A filter on points, which fixes one value for each of several axes.
struct Selection
{
    std::string title;
    std::vector<std::pair<size_t, std::string>> cells; ///< Pairs of a column and its required value

    [[nodiscard]] bool Matches(const StoredPoint& point) const;
    [[nodiscard]] Selection With(const Axis& axis, const AxisValue& value) const;

    /// Gives the first point that matches, or null.
    [[nodiscard]] const StoredPoint* Find(const StoredResults& results) const;
};

/// Gives every combination of the axes' values. The last axis varies fastest.
[[nodiscard]] std::vector<Selection> Combine(const std::vector<Axis>& axes);

/// Removes values from the axes until they have at most that many combinations. Returns a note for
/// the reader on what is left out, which is empty if nothing is.
[[nodiscard]] std::string ThinToFit(std::vector<Axis>& axes, size_t combinations);

/// Gives the axes except the one of that name. The rule sets come last, so that they stand side by
/// side in a grid.
[[nodiscard]] std::vector<Axis> Without(std::vector<Axis> axes, const std::string& name);

} // namespace ns3::aka::sweep

#endif // AKA_AXIS_H
