// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-arguments.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <random>

namespace ns3::aka::test
{
namespace
{

AKA_TEST(NoParserTakesWhatIsNotANumber)
{
    for (const char* text :
         {"", " ", "nan", "NaN", "inf", "-inf", "1e999", "0x1", "1x", "1 1", "1,5", "+-1", "."})
    {
        const Trying trying(text);
        AKA_EXPECT(!TryParseNumber(text));
        AKA_EXPECT_ERROR((void)ParseNumber(text), "; write ");
        AKA_EXPECT_ERROR((void)ParseCount(text, 0, 100), "; write ");
        AKA_EXPECT_ERROR((void)ParseShare(text), "; write ");
        AKA_EXPECT_ERROR((void)ParseTime(text), "; write ");
        AKA_EXPECT_ERROR((void)ParseTime(text + std::string("s")), "; write ");
        AKA_EXPECT_ERROR((void)ParseRate(text + std::string("bps")), "; write ");
        AKA_EXPECT_ERROR((void)ParseSpeed(text), "; write ");
        AKA_EXPECT_ERROR((void)ParseBool(text), "; write ");
    }
}

AKA_TEST(CountsAreWholeAndExact)
{
    AKA_EXPECT_EQ(ParseCount("100.0", 1, 100), 100);
    AKA_EXPECT_EQ(ParseCount(" +1e6 ", 1, UINT32_MAX), 1000000);
    AKA_EXPECT_EQ(ParseCount("18446744073709551615", 0, UINT64_MAX), UINT64_MAX);
    AKA_EXPECT_EQ(ParseCount("9007199254740993.0", 0, UINT64_MAX), 9007199254740993);
    AKA_EXPECT_ERROR((void)ParseCount("18446744073709551616", 0, UINT64_MAX), "out of range");
    AKA_EXPECT_ERROR((void)ParseCount("-1", 0, UINT64_MAX), "out of range");
    AKA_EXPECT_ERROR((void)ParseCount("0", 1, 9), "from 1 to 9");
    AKA_EXPECT_ERROR((void)ParseCount("1.5", 1, 9), "not a whole number");
    AKA_EXPECT_ERROR((void)ParseCount("10.000", 1, 99999), "thousands");
    AKA_EXPECT_ERROR((void)ParseCount("10,000", 1, 99999), "comma");
}

AKA_TEST(APercentageIsTheSameNumberAsItsFraction)
{
    AKA_EXPECT_EQ(ParseShare("10%"), 0.1);
    AKA_EXPECT_EQ(ParseShare("0.7 %"), 0.007);
    AKA_EXPECT_EQ(ParseShare("1e2%"), 1.0);
    AKA_EXPECT_ERROR((void)ParseShare("10"), "write 10% or 0.1");
    AKA_EXPECT_ERROR((void)ParseShare("101%"), "out of range");
    AKA_EXPECT_ERROR((void)ParseShare("-0.1"), "out of range");
}

AKA_TEST(TimesNeedAUnit)
{
    AKA_EXPECT_EQ(ParseTime("0"), Seconds(0));
    AKA_EXPECT_EQ(ParseTime("1.001 ms"), NanoSeconds(1001000));
    AKA_EXPECT_EQ(ParseTime("35\xc2\xb5s"), MicroSeconds(35));
    AKA_EXPECT_EQ(ParseTime("1.5min"), Seconds(90));
    AKA_EXPECT_EQ(ParseTime("2400h"), Seconds(8640000));
    AKA_EXPECT_ERROR((void)ParseTime("20"), "write 20ms or 20s");
    AKA_EXPECT_ERROR((void)ParseTime("1m"), "unknown unit");
    AKA_EXPECT_ERROR((void)ParseTime("-1s"), "negative");
    AKA_EXPECT_ERROR((void)ParseTime("2401h"), "out of range");
    AKA_EXPECT_ERROR((void)ParseTime("1e308h"), "out of range");
    AKA_EXPECT_ERROR((void)ParseTime("0.1ns"), "out of range");
}

AKA_TEST(RatesTellBitsFromBytes)
{
    AKA_EXPECT_EQ(ParseRate("10Mbps").GetBitRate(), 10000000);
    AKA_EXPECT_EQ(ParseRate("1.5 kbit/s").GetBitRate(), 1500);
    AKA_EXPECT_EQ(ParseRate("2GB/s").GetBitRate(), 16000000000);
    AKA_EXPECT_ERROR((void)ParseRate("10MBPS"), "unknown unit");
    AKA_EXPECT_ERROR((void)ParseRate("10"), "no unit");
    AKA_EXPECT_ERROR((void)ParseRate("0bps"), "out of range");
}

AKA_TEST(SpeedsAreInMetresASecond)
{
    AKA_EXPECT_EQ(ParseSpeed("13.9"), 13.9);
    AKA_EXPECT_EQ(ParseSpeed("90km/h"), 25.0);
    AKA_EXPECT_NEAR(ParseSpeed("100 mph"), 44.704, 1e-12);
    AKA_EXPECT_ERROR((void)ParseSpeed("-1"), "out of range");
}

AKA_TEST(WordsAreTakenInAnyCase)
{
    AKA_EXPECT(ParseBool("True") && ParseBool("1.0") && !ParseBool("FALSE") && !ParseBool("0"));
    AKA_EXPECT_ERROR((void)ParseBool("2"), "true or false");
    AKA_EXPECT_EQ(ParseChoice("b", {"A", "B"}), 1);
    AKA_EXPECT_ERROR((void)ParseChoice("tpc", {"udp", "tcp"}), "nearest is tcp");
}

AKA_TEST(HexIsTakenAsPeopleGroupIt)
{
    for (const char* text : {"0aFf", "0x0aff", "0a ff", "0a:ff", "0a-ff", "0a\xc2\xa0 ff"})
    {
        AKA_EXPECT((ParseHex(text, 2) == std::vector<uint8_t>{0x0a, 0xff}));
    }
    AKA_EXPECT_ERROR((void)ParseHex("aff", 2), "has 3 digits; write 4");
    AKA_EXPECT_ERROR((void)ParseHex("0Off", 2), "digit 2 is not hex");
    AKA_EXPECT_ERROR((void)ParseHex("-0aff", 2), "write 4 hex digits");
}

AKA_TEST(FormatsAreShortAndReadBack)
{
    AKA_EXPECT_EQ(FormatNumber(0.1), "0.1");
    AKA_EXPECT_EQ(FormatNumber(1e6), "1000000");
    AKA_EXPECT_EQ(FormatNumber(-0.0), "0");
    AKA_EXPECT_EQ(FormatTime(Seconds(0)), "0s");
    AKA_EXPECT_EQ(FormatTime(Seconds(15)), "15s");
    AKA_EXPECT_EQ(FormatTime(MilliSeconds(20)), "20ms");
    AKA_EXPECT_EQ(FormatRate(DataRate(10000000)), "10Mbps");

    std::mt19937_64 random(1);
    for (int i = 0; i < 2000; ++i)
    {
        const double number = std::ldexp(static_cast<double>(random()), i - 1100);
        AKA_EXPECT_EQ(ParseNumber(FormatNumber(number)), number);
        const Time time = NanoSeconds((random() % 8000000000000000) >> (i % 50));
        AKA_EXPECT_EQ(ParseTime(FormatTime(time)), time);
        const DataRate rate(1 + ((random() % 10000000000000) >> (i % 40)));
        AKA_EXPECT_EQ(ParseRate(FormatRate(rate)), rate);
    }
}

AKA_TEST(TheNearestNameIsTheOneMeant)
{
    const std::vector<std::string> known{"loss", "ues", "runs", "radioDelay", "registrationsPerUe"};
    const auto find = [&](const char* typed) {
        return FindMeantName(typed, known).value_or("none");
    };
    AKA_EXPECT_EQ(find("lsos"), "loss");
    AKA_EXPECT_EQ(find("radio-delay"), "radioDelay");
    AKA_EXPECT_EQ(find("delay"), "radioDelay");
    AKA_EXPECT_EQ(find("registrations"), "registrationsPerUe");
    AKA_EXPECT_EQ(find("users"), "ues");
    AKA_EXPECT_EQ(find("colour"), "none");
    AKA_EXPECT_EQ(find("seed"), "none"); // Its synonym is not among the known names.
}

} // namespace
} // namespace ns3::aka::test
