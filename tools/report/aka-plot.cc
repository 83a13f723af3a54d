// SPDX-License-Identifier: GPL-2.0-only

// Decides which figures a sweep's folder gets, draws them, and writes the report.

#include "ns3/aka-figure-maker.h"
#include "ns3/aka-files.h"
#include "ns3/aka-gnuplot.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-report.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-study.h"

#include <algorithm>
#include <iostream>

namespace ns3::aka::sweep
{

std::vector<std::filesystem::path>
Plot(const std::filesystem::path& folder, const std::optional<FigureRequest>& request)
{
    const StoredResults results = ReadFinishedSweep(folder);
    std::vector<Figure> figures;
    const auto add = [&figures](const std::vector<Figure>& more) {
        for (const Figure& figure : more)
        {
            const auto isSame = [&](const Figure& other) { return other.name == figure.name; };
            if (std::none_of(figures.begin(), figures.end(), isSame))
            {
                figures.push_back(figure);
            }
        }
    };
    const std::vector<Figure> usual = FigureMaker(results).MakeAll();
    std::vector<std::filesystem::path> chosen;
    if (request)
    {
        add(MakeRequestedFigures(*request, results, folder));
        for (const Figure& figure : figures)
        {
            for (const std::string& warning : figure.warnings)
            {
                std::cerr << "aka: warning: in " << figure.name << ", " << warning << '\n';
            }
            chosen.push_back(folder / FIGURES_FOLDER / (figure.name + ".svg"));
        }
        StoreRequest(*request, folder);
    }
    // A new request has just been stored as the first, and its figures are made already.
    std::vector<FigureRequest> kept;
    try
    {
        kept = ReadRequests(folder);
    }
    catch (const InputError& error)
    {
        std::cerr << "aka: warning: the chosen figures are left out: " << error.what() << '\n';
    }
    for (size_t i = request ? 1 : 0; i < kept.size(); ++i)
    {
        try
        {
            add(MakeRequestedFigures(kept[i], results, folder));
        }
        catch (const InputError& error)
        {
            std::cerr << "aka: warning: the figures of row " << i + 1 << " in "
                      << (folder / REQUESTS_FILE).string()
                      << " cannot be drawn again: " << error.what() << '\n';
        }
    }
    add(usual);
    DrawFigures(figures, folder / FIGURES_FOLDER);
    WriteFile(folder / REPORT_FILE, FormatReport(results, figures, folder));
    return chosen;
}

} // namespace ns3::aka::sweep
