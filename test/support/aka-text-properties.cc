// SPDX-License-Identifier: GPL-2.0-only

#include "aka-properties.h"

#include "ns3/aka-arguments.h"
#include "ns3/aka-cpu-table.h"
#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-study.h"
#include "ns3/aka-subscriber-file.h"
#include "ns3/aka-table.h"

#include <cmath>

namespace ns3::aka::test
{
namespace
{

const std::string TRACE = "$node_(0) set X_ 1.5\n$node_(0) set Y_ 2\n$node_(0) set Z_ 0\n"
                          "$ns_ at 1 \"$node_(0) setdest 1.5 2 0\"\n"
                          "$ns_ at 2 \"$node_(0) setdest 9 2 7.5\"\n"
                          "$ns_ at 3 \"$node_(0) setdest 9 9 7\"\n";

TextReader
Open(const std::string& bytes)
{
    // A small limit keeps the ranges of subscribers short.
    return TextReader::FromBytes("f", bytes, {uint64_t{1} << 16, SMALL_TEXT.lineBytes});
}

/// Reads the bytes, which may be refused, and then checks what was read, which may not throw.
template <typename Read, typename Check>
void
IfRead(Read read, Check check)
{
    std::optional<decltype(read())> result;
    try
    {
        result.emplace(read());
    }
    catch (const InputError&)
    {
        return;
    }
    check(*result);
}

template <typename Parse, typename Format>
void
CheckValue(const std::string& text, Parse parse, Format format)
{
    IfRead([&] { return parse(text); },
           [&](const auto& value) {
               Ensure(parse(format(value)) == value, "a value does not read back");
           });
}

void
CheckValues(const std::string& text)
{
    CheckValue(
        text,
        [](const auto& t) { return ParseNumber(t); },
        FormatNumber);
    CheckValue(
        text,
        [](const auto& t) { return ParseCount(t, 0, UINT64_MAX); },
        [](uint64_t count) { return std::to_string(count); });
    CheckValue(
        text,
        [](const auto& t) { return ParseHex(t, 2); },
        ToHex);
    CheckValue(text, ParseShare, FormatNumber);
    CheckValue(text, ParseSpeed, FormatNumber);
    CheckValue(text, ParseTime, FormatTime);
    CheckValue(text, ParseRate, FormatRate);
    CheckValue(text, ParseBool, [](bool value) { return value ? "true" : "false"; });
    IfRead(
        [&] {
            return ParseChoice(text, {"udp", "tcp"});
        },
        [](size_t choice) { Ensure(choice < 2, "there is no such choice"); });
    IfRead([&] { return SplitArguments({text}); },
           [](const Arguments& a) {
               Ensure(a.options.size() + a.flags.size() + a.positionals.size() <= 1,
                      "an argument is taken twice");
           });
}

using Rows = std::vector<std::vector<std::string>>;

Rows
ReadRows(const std::string& bytes, const std::string& header)
{
    const auto isHeader = [](const std::vector<std::string>& cells) { return cells.size() > 1; };
    TableReader table(Open(header + bytes), isHeader, "");
    Rows rows;
    for (TableRow row; table.Next(row);)
    {
        rows.push_back(row.cells);
    }
    return rows;
}

void
CheckRows(const Rows& rows)
{
    for (std::vector<std::string> row : rows)
    {
        for (std::string& cell : row)
        {
            std::replace_if(
                cell.begin(),
                cell.end(),
                [](char c) { return c == '\v' || c == '\f'; },
                ' ');
        }
        row.emplace_back("row");
        const std::string header = FormatCsvRow(std::vector<std::string>(row.size(), "name"));
        Ensure(ReadRows(FormatCsvRow(row), header) == Rows{row}, "a row does not read back");
    }
}

void
CheckSubscribers(const SubscriberList& list)
{
    for (const Subscriber& subscriber : list.subscribers)
    {
        const Plmn& home = subscriber.supi.GetHome();
        Ensure(std::count(list.homes.begin(), list.homes.end(), home) == 1 &&
                   Supi::DecodeMsin(subscriber.supi.EncodeMsin(), home) == subscriber.supi,
               "a subscriber has no home, or no SUCI can carry it");
    }
    Ensure(!list.subscribers.empty(), "an empty list was taken");
    Ensure(list.operatorCodes.size() == list.subscribers.size(), "a subscriber has no code");
}

void
CheckTrace(const MobilityTrace& trace)
{
    Ensure(!trace.nodes.empty(), "an empty trace was taken");
    for (const TraceNode& node : trace.nodes)
    {
        double time = 0;
        for (const Leg& leg : node.legs)
        {
            const Vector place = node.GetPosition(time);
            Ensure(leg.start == time && leg.end > time, "a node's legs have a gap");
            Ensure(std::isfinite(place.x + place.y + place.z), "a node is nowhere");
            time = leg.end;
        }
        Ensure(time == Leg::FOR_EVER, "a node's legs end");
        Ensure(node.leaves.value_or(node.enters) >= node.enters, "a node leaves before it enters");
        Ensure(node.FindShortestStay() >= 0, "a node's absences overlap, or lie outside its time");
    }
}

void
CheckCpuTable(const CpuCosts& costs)
{
    Ensure(*std::min_element(costs.begin(), costs.end()) >= 0 &&
               ReadCpuTable(Open(FormatCpuTable(costs))) == costs,
           "a CPU table does not read back");
}

void
CheckStudy(sweep::Study study)
{
    // A study is stored only once its names are known to be options.
    for (size_t i = 0; i < study.options.size(); ++i)
    {
        study.options[i].name = "option" + std::to_string(i);
    }
    const sweep::Study again = sweep::ReadStudy(Open(sweep::FormatStudy(study)));
    const auto isSame = [](const auto& a, const auto& b) { return a.items == b.items; };
    Ensure(again.title == study.title && again.description == study.description &&
               again.runs == study.runs && again.x == study.x && again.y == study.y &&
               std::equal(again.options.begin(),
                          again.options.end(),
                          study.options.begin(),
                          study.options.end(),
                          isSame),
           "a study does not read back");
}

void
CheckTextBytes(ByteView view)
{
    const std::string bytes(view.begin(), view.end());
    CheckValues(bytes);
    IfRead([&] { return ReadRows(bytes, ""); }, CheckRows);
    IfRead([&] { return ReadSubscribers(Open(bytes), {}); }, CheckSubscribers);
    IfRead([&] { return ReadSubscribers(Open(bytes), HomeHint::Any()); }, CheckSubscribers);
    IfRead([&] { return sweep::ReadStudy(Open(bytes)); }, CheckStudy);
    IfRead([&] { return ReadCpuTable(Open(bytes)); }, CheckCpuTable);
    IfRead([&] { return ReadTrace(Open(bytes)); }, CheckTrace);
    IfRead(
        [&] {
            MobilityTrace trace = ReadTrace(Open(TRACE));
            ReadNs2Activity(Open(bytes), trace);
            return trace;
        },
        CheckTrace);
}

} // namespace

Property
MakeTextProperty()
{
    using namespace std::string_literals;
    const std::string key = "00112233445566778899aabbccddeeff";
    Property property{CheckTextBytes, {}};
    for (
        const std::string& sample : {
            "1.5e3ms"s,
            "12.5%"s,
            "10Mbps"s,
            "120km/h"s,
            "--name=0x0a:ff"s,
            "\xff\xfex\0;\0y\0\r\0\n\0\x3d\xd8\x11\xdd;\0z\0"s,
            "sep=|\nA title\na|b\r\"x\"\"\n\"|'=1\n# note\n\xe9|=\"01\"\n"s,
            "imsi;k;op;opc;amf;sqn;mcc;mnc\n001011;" + key + ";" + key + ";;8000;20;001;01\n",
            "ue,mil,001011," + key + ",opc," + key + ",8000,000000001234,7,dynamic\n",
            FormatCpuTable({0.25, 1e3}),
            "[study]\ntitle = \"A \"\"b\"\"\"\nloss = 0:0.3:0.1, \"a,b\" # c\nruns=2\nx=a\ny=b,c\n"s,
            TRACE,
            TRACE + "$ns_ at 0 \"$node_(0) switch OFF\"\n$ns_ at 2 \"$node_(0) switch ON\"\n",
            R"(<fcd-export><timestep time="1"><vehicle id="a" x="1" y="2" speed="3"/></timestep></fcd-export>)"s,
            R"([{"imsi":"001011","security":{"sqn":{"$numberLong":"97"},"op":null,"k":")" + key +
                R"(","opc":")" + key + "\"}}]",
            "ue:\n  msin: '1'\n  hplmn: {mcc: '001', mnc: '01'}\n  key: " + key +
                "\n  opc: " + key + "\n",
            "ues:\n  count: 3\n  initialMSISDN: '08'\n  enabled: false\n  key: " + key +
                "\n  op: " + key + "\nmcc: '001'\nmnc: '01'\n",
            "- ueId-start: '0010108'\n  ueId-end: '0010112'\n  key: " + key + "\n  opc: " + key +
                "\n  protectionScheme: 0\n",
            "/* a */ ue_db: [{ // b\n#if 0\nx: 1,\n#else\nsim_algo: \"milenage\",\n#endif\nimsi: "
            "\"001011\", count: 2, amf: 0x9001, K: \"" +
                key + "\", op: '" + key + "', r: [1, 2],},],",
            "start_imsi,ue_count,k,opc,method\n0010108,3," + key + "," + key + ",EAP_AKA_PRIME\n",
            R"(<fcd-export><timestep time="0"><person id="a" x="1" y="2"/></timestep><timestep time="1"/><timestep time="5"><person id="a" x="9" y="2"/></timestep></fcd-export>)"s,
            TRACE + "$ns_ at 9 \"$node_(0) setdest 9 20 7\"\n",
            TRACE + "$ns_ at 1 \"$node_(0) switch OFF\"\n$ns_ at 2 \"$node_(0) switch ON\"\n$ns_ "
                    "at 3 \"$node_(0) switch OFF\"\n",
            "IMSI KI OPC\n001011 " + key + " " + key + "\n",
            TRACE + "$ns_ at 4 \"$node_(0) set X_ 5\"\n$ns_ at 5 \"$node_(0) setdest 1 2 3 4\"\n",
            "$ns_ at 1 \"$g(0) start\"; # car\n$ns_ at 4 \"$g(0) stop\"\n"s,
        })
    {
        property.samples.push_back(ByteView(sample).Copy());
    }
    return property;
}

} // namespace ns3::aka::test
