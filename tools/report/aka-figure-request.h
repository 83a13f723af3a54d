// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FIGURE_REQUEST_H
#define AKA_FIGURE_REQUEST_H

#include "ns3/aka-figure.h"
#include "ns3/aka-stored-results.h"

namespace ns3::aka::sweep
{

/// Figures that a user has asked `aka plot` for. Each member holds the option of its name as it was
/// typed, and is empty if that was not given.
struct FigureRequest
{
    std::string x;
    std::string y;
    std::string where;
    std::string curves;
    std::string width;
    std::string xRange;
    std::string yRange;
    std::string xScale;
    std::string yScale;
    std::string otherFolders; ///< A list of paths, which start from the sweep's folder
};

/// A member of FigureRequest that is an option of `aka plot`.
struct RequestOption
{
    const char* name;
    std::string FigureRequest::*member;
    const char* help;
};

[[nodiscard]] const std::vector<RequestOption>& ListRequestOptions();

/// Parses --width, which is 1 or 2 columns of a paper. Gives 0 for an empty text.
[[nodiscard]] uint64_t ParseWidth(const std::string& text);

/// Gives a figure the width, the ranges and the scales that the request asks for.
void Restyle(Figure& figure, const FigureRequest& request);

/// Makes a figure for each chosen column of series.csv, with a curve for each of the runs' folders.
[[nodiscard]] std::vector<Figure> MakeSeriesFigures(
    const FigureRequest& request,
    const std::vector<std::filesystem::path>& folders);

/// Makes the figures. Throws an InputError that names the option if the request does not suit the
/// results.
/// \param own the results in `folder`
[[nodiscard]] std::vector<Figure> MakeRequestedFigures(const FigureRequest& request,
                                                       const StoredResults& own,
                                                       const std::filesystem::path& folder);

/// Reads the requests that the folder has kept, the newest first.
[[nodiscard]] std::vector<FigureRequest> ReadRequests(const std::filesystem::path& folder);

/// Keeps the request in the folder, in place of an earlier one for the same figures.
void StoreRequest(const FigureRequest& request, const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_FIGURE_REQUEST_H
