// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-benchmarks.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-cpu-table.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-paper-figures.h"
#include "ns3/aka-paper-properties.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-strings.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iostream>

namespace ns3::aka
{
namespace
{

constexpr std::array<const char*, 4> ROLES{"ue", "sn", "hn", "all"};
constexpr size_t ALL = 3;

/// One column of the paper's operation counts, and the operations that it covers.
struct Count
{
    const char* name;
    const char* heading;
    std::vector<Operation> operations;
    unsigned PaperCost::*inPaper;
};

const std::vector<Count>&
ListCounts()
{
    using O = Operation;
    static const std::vector<Count> counts{
        {"hashes", "hash", {O::SHA256, O::HMAC, O::ECIES_KDF, O::MILENAGE}, &PaperCost::hashes},
        {"multiplications",
         "mul",
         {O::X25519_KEYGEN, O::X25519_AGREE, O::P256_KEYGEN, O::P256_AGREE},
         &PaperCost::multiplications},
        {"encryptions", "enc", {O::ENCRYPT}, &PaperCost::encryptions},
        {"decryptions", "dec", {O::DECRYPT}, &PaperCost::decryptions},
        {"xors", "xor", {O::XOR}, &PaperCost::xors},
        {"additions", "add", {O::ADD}, &PaperCost::additions},
        {"random_draws", "random", {O::RANDOM}, &PaperCost::randomDraws},
        {"kem_operations", "KEM", {O::ML_KEM_KEYGEN, O::ML_KEM_ENCAPS, O::ML_KEM_DECAPS}, nullptr},
        {"nas_hashes", "NAS", {O::NAS_KDF, O::NAS_MAC}, nullptr},
    };
    return counts;
}

/// A measured value, and the paper's value if there is one.
struct Pair
{
    std::optional<double> paper;
    double measured{0};
};

/// Compares one protocol in one case with the paper. Each `role` is an index into ROLES.
class Comparison
{
  public:
    explicit Comparison(CaseCost cost)
        : m_cost(std::move(cost))
    {
        if (const auto figures = FindPaperFigures(GetProtocol()))
        {
            const std::array<std::optional<PaperCase>, 3> cases{figures->success,
                                                                figures->syncFailure,
                                                                figures->macFailure};
            m_paper = cases.at(static_cast<size_t>(m_cost.which));
        }
    }

    [[nodiscard]] const std::string& GetProtocol() const
    {
        return m_cost.protocol->GetTraits().name;
    }

    [[nodiscard]] std::string GetCase() const
    {
        return GetCaseName(m_cost.which);
    }

    [[nodiscard]] Pair GetMessages() const
    {
        return {m_paper ? m_paper->messages : std::nullopt, static_cast<double>(m_cost.messages)};
    }

    [[nodiscard]] Pair GetCount(size_t role, const Count& count) const
    {
        return Sum(role, count.inPaper, [&](const RoleCost& cost) {
            double sum = 0;
            for (const Operation operation : count.operations)
            {
                sum += cost.operations[operation];
            }
            return sum;
        });
    }

    [[nodiscard]] Pair GetTime(size_t role) const
    {
        return Sum(role, &PaperCost::microseconds, std::mem_fn(&RoleCost::microseconds));
    }

    [[nodiscard]] Pair GetNasTime(size_t role) const
    {
        return Sum<double>(role, nullptr, std::mem_fn(&RoleCost::nasMicroseconds));
    }

  private:
    template <typename T, typename Measure>
    Pair Sum(size_t role, T PaperCost::*inPaper, Measure measure) const
    {
        constexpr std::array PAPER_ROLES{&PaperCase::ue, &PaperCase::sn, &PaperCase::hn};
        Pair sum;
        for (size_t each = 0; each < ALL; ++each)
        {
            if (role != ALL && role != each)
            {
                continue;
            }
            sum.measured += measure(m_cost.roles[each]);
            if (m_paper && inPaper)
            {
                sum.paper = sum.paper.value_or(0) + (*m_paper).*PAPER_ROLES[each].*inPaper;
            }
        }
        return sum;
    }

    CaseCost m_cost;
    std::optional<PaperCase> m_paper;
};

struct Comparisons
{
    std::vector<Comparison> shown;
    std::vector<Comparison> baseline; ///< 5G-AKA in each case
};

Comparisons
Compare(ProtocolList protocols, unsigned repetitions)
{
    const auto baseline = GetKnownProtocols().protocols.front();
    const bool isBaselineShown = std::count(protocols.begin(), protocols.end(), baseline) > 0;
    if (!isBaselineShown)
    {
        protocols.push_back(baseline);
    }
    Comparisons all;
    for (const CaseCost& cost : MeasureCases(protocols, repetitions))
    {
        if (cost.protocol == baseline)
        {
            all.baseline.emplace_back(cost);
        }
        if (cost.protocol != baseline || isBaselineShown)
        {
            all.shown.emplace_back(cost);
        }
    }
    return all;
}

/// Returns the time relative to that of 5G-AKA in the same case and role.
Pair
GetTimeRatio(const Comparisons& all, const Comparison& one, size_t role)
{
    const auto first =
        std::find_if(all.baseline.begin(), all.baseline.end(), [&](const Comparison& other) {
            return other.GetCase() == one.GetCase();
        });
    const Pair time = one.GetTime(role);
    const Pair base = first->GetTime(role);
    return {time.paper && base.paper ? std::optional(*time.paper / *base.paper) : std::nullopt,
            time.measured / base.measured};
}

std::string
FormatPaper(const Pair& pair, int decimals)
{
    return pair.paper ? FormatDecimals(*pair.paper, decimals) : "";
}

void
PrintCsv(const Comparisons& all)
{
    Rows rows{{"protocol", "case", "role", "quantity", "paper", "measured"}};
    for (const Comparison& one : all.shown)
    {
        const auto add = [&](size_t role, const char* quantity, const Pair& pair, int decimals) {
            rows.push_back({one.GetProtocol(),
                            one.GetCase(),
                            ROLES.at(role),
                            quantity,
                            FormatPaper(pair, decimals),
                            FormatDecimals(pair.measured, decimals)});
        };
        add(ALL, "messages", one.GetMessages(), 0);
        for (size_t role = 0; role < ROLES.size(); ++role)
        {
            for (const Count& count : ListCounts())
            {
                add(role, count.name, one.GetCount(role, count), 0);
            }
            add(role, "time_us", one.GetTime(role), 2);
            add(role, "time_ratio", GetTimeRatio(all, one, role), 3);
            add(role, "nas_time_us", one.GetNasTime(role), 2);
        }
    }
    PrintRows(std::cout, rows, TableFormat::CSV);
}

std::string
FormatCount(const Pair& pair)
{
    const bool differs = pair.paper && *pair.paper != pair.measured;
    return FormatDecimals(pair.measured, 0) + (differs ? " (" + FormatPaper(pair, 0) + ")" : "");
}

void
PrintText(const Comparisons& all)
{
    Rows messages{{"protocol", "case", "measured", "paper"}};
    Rows counts{{"protocol", "case", "role"}};
    Rows times{{"protocol", "case", "role", "measured", "paper", "measured ratio", "paper ratio"}};
    for (const Count& count : ListCounts())
    {
        counts[0].emplace_back(count.heading);
    }
    for (const Comparison& one : all.shown)
    {
        const Pair sent = one.GetMessages();
        messages.push_back({one.GetProtocol(),
                            one.GetCase(),
                            FormatDecimals(sent.measured, 0),
                            FormatPaper(sent, 0)});
        for (size_t role = 0; role < ALL; ++role)
        {
            counts.push_back({one.GetProtocol(), one.GetCase(), ROLES.at(role)});
            times.push_back(counts.back());
            for (const Count& count : ListCounts())
            {
                counts.back().push_back(FormatCount(one.GetCount(role, count)));
            }
            for (const Pair& pair : {one.GetTime(role), GetTimeRatio(all, one, role)})
            {
                times.back().push_back(FormatDecimals(pair.measured, 2));
                times.back().push_back(FormatPaper(pair, 2));
            }
        }
    }
    std::cout << "Messages\n\n";
    PrintRows(std::cout, messages, TableFormat::TEXT);
    std::cout
        << "\nOperations, with the paper's count in brackets where it has another. A hash, KDF,"
           "\nMAC or MILENAGE function is one hash. The paper leaves out those of NAS "
           "security.\ndoc/validation.md explains each difference.\n\n";
    PrintRows(std::cout, counts, TableFormat::TEXT);
    std::cout << "\nComputation time in microseconds with profile B (P-256), and its ratio to "
                 "5G-AKA's.\nThe paper's prototype used SHA-256 for f1 to f5 and PBKDF2 for the "
                 "KDF, on another\nmachine, so only the ratios compare.\n\n";
    PrintRows(std::cout, times, TableFormat::TEXT);
}

/// The values of the option `table`.
enum class PaperTables : uint8_t
{
    BY_FORMAT,
    COSTS,
    PROPERTIES,
};

/// Lists the built-in protocols that Table 1 has a row for, and that the keyword "all" leaves out.
ProtocolList
ListRivalsInTable()
{
    const KnownProtocols& known = GetKnownProtocols();
    ProtocolList rivals;
    for (const PaperProperties& row : PAPER_PROPERTIES)
    {
        if (const std::string name(row.protocol); FindIndex(known.newer, name))
        {
            rivals.push_back(known.Find(name));
        }
    }
    return rivals;
}

/// Measures the CPU costs and saves them. It refuses to overwrite a file, which may hold timings
/// from another machine.
void
SaveTimings(const std::string& path)
{
    const std::string table = FormatCpuTable(MeasureCpuCosts());
    std::FILE* file = std::fopen(path.c_str(), "wx");
    if (!file)
    {
        throw InputError("cannot create " + Quoted(path) + ": " + std::strerror(errno) +
                         "; name a new file, such as cpu.csv");
    }
    const bool isWritten = std::fputs(table.c_str(), file) >= 0;
    if (std::fclose(file) != 0 || !isWritten)
    {
        const std::string cause = std::strerror(errno);
        std::remove(path.c_str());
        throw std::runtime_error("cannot write " + Quoted(path) + ": " + cause);
    }
    std::cerr << "Saved this machine's timings in " << path << "; give that file to --cpu.\n";
}

} // namespace

int
PaperCommand(const Invocation& invocation)
{
    CommandOptions options(
        "aka paper [options]",
        "Counts and times the operations of each protocol, decides its properties, and compares "
        "them with the tables of Sultan et al. (arXiv:2507.17491).");
    AddProtocolsOption(options);
    options.Add("table",
                "auto",
                "Which tables to print: costs, properties, or auto for both in text and the costs "
                "in CSV. Without the option protocol, the properties are those of all fourteen "
                "schemes in the paper's Table 1, and of your own");
    options.Add("repetitions",
                "50",
                "How many times each case is timed; the fastest time is reported");
    options.Add("saveCpu",
                "",
                "Saves this machine's timings in a new file, for the cpu option of a run");
    AddFormatOption(options);
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const auto repetitions = options.Get("repetitions", ParseCount, 1, 100'000);
    const TableFormat format = GetFormatOption(options);
    const auto tables =
        static_cast<PaperTables>(options.GetChoice("table", {"auto", "costs", "properties"}));
    const bool showsCosts = tables != PaperTables::PROPERTIES;
    const bool showsProperties =
        !showsCosts || (tables == PaperTables::BY_FORMAT && format == TableFormat::TEXT);
    // `listed` holds the other protocols of Table 1, followed by the chosen ones. Costs are
    // measured only for the chosen ones.
    const ProtocolList rivals =
        showsProperties && !options.WasGiven("protocol") ? ListRivalsInTable() : ProtocolList();
    const ProtocolList listed = GetProtocolsOption(options, rivals);
    const auto chosen = listed.begin() + static_cast<std::ptrdiff_t>(rivals.size());
    const ProtocolList protocols(showsCosts ? chosen : listed.end(), listed.end());
    if (!showsCosts && options.WasGiven("repetitions"))
    {
        std::cerr << "aka: warning: --repetitions has no effect with --table=properties\n";
    }
    for (const auto& protocol : protocols)
    {
        if (NeedsKem(protocol->GetTraits(), Profile::B) && !IsKemAvailable(Arithmetic::REAL))
        {
            throw InputError("--protocol=" + protocol->GetTraits().name + ": " + KEM_ADVICE);
        }
    }
    if (options.WasGiven("saveCpu"))
    {
        WithContext("--saveCpu", [&] { SaveTimings(options.Get("saveCpu")); });
    }
    if (showsCosts)
    {
        const Comparisons all = Compare(protocols, repetitions);
        format == TableFormat::CSV ? PrintCsv(all) : PrintText(all);
    }
    if (showsProperties)
    {
        std::cout << (showsCosts ? "\n" : "") << std::flush;
        PrintPropertyTable(listed, format);
    }
    return 0;
}

} // namespace ns3::aka
