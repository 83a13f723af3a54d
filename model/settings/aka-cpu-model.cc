// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-cpu-model.h"

#include "ns3/aka-paper-figures.h"

#include <charconv>
#include <cmath>
#include <sstream>

namespace ns3::aka
{

namespace
{

Duration
FromMicroseconds(double microseconds)
{
    return std::chrono::round<Duration>(std::chrono::duration<double, std::micro>(microseconds));
}

PaperFigures
RequireFigures(const SessionProtocol& protocol)
{
    const std::string& name = protocol.GetTraits().name;
    if (const auto figures = FindPaperFigures(name))
    {
        return *figures;
    }
    throw std::invalid_argument("the paper did not time " + name + "; set Cpu to measured");
}

/// Reads one "name=microseconds" into the table.
bool
ReadCost(std::string_view word, CpuCosts& costs)
{
    const size_t equals = word.find('=');
    const auto name =
        std::find(OPERATION_NAMES.begin(), OPERATION_NAMES.end(), word.substr(0, equals));
    if (equals == std::string_view::npos || name == OPERATION_NAMES.end())
    {
        return false;
    }
    double& cost = costs.at(name - OPERATION_NAMES.begin());
    const char* end = word.data() + word.size();
    const auto read = std::from_chars(word.data() + equals + 1, end, cost);
    return read.ec == std::errc() && read.ptr == end && cost >= 0 && std::isfinite(cost);
}

} // namespace

CpuCosts
GetShippedCpuCosts()
{
    // MeasureCpuCosts() gave these on one core of an AMD EPYC (Zen 5), with Crypto++ 8.7 and g++
    // 12. ML-KEM, from libsodium 1.0.22, was timed in a separate run under more load. Its times are
    // scaled by the ratio of X25519's times in the two runs.
    constexpr std::array<std::pair<Operation, double>, CPU_OPERATIONS> MICROSECONDS{{
        {Operation::SHA256, 0.0611},
        {Operation::HMAC, 0.486},
        {Operation::ECIES_KDF, 0.239},
        {Operation::MILENAGE, 0.0597},
        {Operation::ENCRYPT, 0.0847},
        {Operation::DECRYPT, 0.0865},
        {Operation::X25519_KEYGEN, 30.8},
        {Operation::X25519_AGREE, 31.1},
        {Operation::P256_KEYGEN, 330},
        {Operation::P256_AGREE, 401},
        {Operation::XOR, 0.00872},
        {Operation::ADD, 0.000401},
        {Operation::RANDOM, 0.0236},
        {Operation::NAS_KDF, 0.435},
        {Operation::NAS_MAC, 0.175},
        {Operation::ML_KEM_KEYGEN, 23.5},
        {Operation::ML_KEM_ENCAPS, 28.5},
        {Operation::ML_KEM_DECAPS, 34.9},
    }};
    CpuCosts costs{};
    for (const auto& [operation, microseconds] : MICROSECONDS)
    {
        costs.at(static_cast<size_t>(operation)) = microseconds;
    }
    return costs;
}

std::optional<CpuModel>
CpuModel::Parse(const std::string& text)
{
    CpuModel model;
    if (text == "measured")
    {
        model.m_costs = GetShippedCpuCosts();
    }
    else if (text == "paper")
    {
        model.m_usesPaperTimes = true;
    }
    else if (text != "none")
    {
        std::istringstream words(text);
        std::string word;
        words >> word;
        do
        {
            if (!ReadCost(word, model.m_costs))
            {
                return std::nullopt;
            }
        } while (words >> word);
    }
    return model;
}

std::string
CpuModel::Format() const
{
    std::string text;
    for (size_t i = 0; i < m_costs.size(); ++i)
    {
        std::array<char, 32> digits{};
        const auto written =
            std::to_chars(digits.data(), digits.data() + digits.size(), m_costs[i]);
        text.append(i > 0 ? " " : "")
            .append(OPERATION_NAMES[i])
            .append("=")
            .append(digits.data(), written.ptr);
    }
    return text;
}

Duration
CpuModel::Charge(const OperationCounts& counts, const Step& step) const
{
    double total = 0;
    for (size_t operation = 0; operation < m_costs.size(); ++operation)
    {
        total += m_costs[operation] * counts[static_cast<Operation>(operation)];
    }
    if (m_usesPaperTimes)
    {
        for (const Event& happened : step.events)
        {
            if (std::holds_alternative<event::AttemptStarted>(happened))
            {
                total += RequireFigures(*step.protocol).success.ue.microseconds;
            }
            else if (std::holds_alternative<event::ResponseChecked>(happened))
            {
                total += RequireFigures(*step.protocol).success.sn.microseconds;
            }
        }
    }
    return FromMicroseconds(total);
}

Duration
CpuModel::ChargeRequest(RequestKind kind, const SessionProtocol& protocol, ResyncFlow flow) const
{
    if (!m_usesPaperTimes)
    {
        return {};
    }
    const PaperFigures figures = RequireFigures(protocol);
    const double vector = figures.success.hn.microseconds;
    if (kind != RequestKind::RESYNC)
    {
        return FromMicroseconds(vector);
    }
    // The paper's time for a sync failure (its Case 2) covers one vector and the check of an AUTS.
    // A resync costs the same, except under ResyncFlow::RESTART, where the HN makes no vector until
    // the UE's next attempt.
    const double unmade = flow == ResyncFlow::RESTART ? vector : 0;
    return FromMicroseconds(figures.syncFailure ? figures.syncFailure->hn.microseconds - unmade
                                                : 0);
}

} // namespace ns3::aka
