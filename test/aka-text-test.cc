// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-table.h"
#include "ns3/aka-text.h"

#include <filesystem>
#include <random>
#include <sys/stat.h>

namespace ns3::aka::test
{
namespace
{

using namespace std::string_literals;

/// Every line, each followed by a bar.
std::string
Lines(TextReader reader)
{
    std::string all;
    for (Line line; reader.Next(line);)
    {
        all += line.text + "|";
    }
    return all;
}

std::string
Lines(const std::string& bytes, TextLimits limits = SMALL_TEXT)
{
    return Lines(TextReader::FromBytes("f", bytes, limits));
}

template <typename Unit>
std::string
ToBytes(const std::basic_string<Unit>& text, bool isBigEndian)
{
    std::string bytes;
    for (const Unit unit : text)
    {
        for (size_t i = 0; i < sizeof(Unit); ++i)
        {
            bytes += static_cast<char>(unit >> 8 * (isBigEndian ? sizeof(Unit) - 1 - i : i));
        }
    }
    return bytes;
}

AKA_TEST(EveryLineEndIsOne)
{
    AKA_EXPECT_EQ(Lines("a\nb\r\nc\rd\n\ne"), "a|b|c|d||e|");
    AKA_EXPECT_EQ(Lines("a\r\n\x1a"), "a|");
    AKA_EXPECT_EQ(Lines(""), "");
}

AKA_TEST(EveryEncodingGivesUtf8)
{
    const std::string expected = "k\xc3\xa9y|\xf0\x9f\x94\x91 one|";
    AKA_EXPECT_EQ(Lines("\xef\xbb\xbfk\xc3\xa9y\n\xf0\x9f\x94\x91 one"), expected);
    for (const bool isBigEndian : {false, true})
    {
        AKA_EXPECT_EQ(Lines(ToBytes(u"\ufeffk\u00e9y\r\n\U0001f511 one"s, isBigEndian)), expected);
        AKA_EXPECT_EQ(Lines(ToBytes(u"k\u00e9y\r\n\U0001f511 one"s, isBigEndian)), expected);
        AKA_EXPECT_EQ(Lines(ToBytes(U"\ufeffk\u00e9y\r\n\U0001f511 one"s, isBigEndian)), expected);
    }
}

AKA_TEST(ALegacyCodePageIsMarkedAsAGuess)
{
    auto reader = TextReader::FromBytes("f", "plain\n\x80\x9f\xe9");
    Line line;
    AKA_EXPECT(reader.Next(line) && !line.isEncodingGuessed);
    AKA_EXPECT(reader.Next(line) && line.isEncodingGuessed);
    AKA_EXPECT_EQ(line.text, "\xe2\x82\xac\xc5\xb8\xc3\xa9");
    AKA_EXPECT_EQ(line.number, 2);
    AKA_EXPECT_EQ(Lines("\xe9 \xc3\xa9"), "\xc3\xa9 \xc3\xa9|"); // one stray byte spoils no other
}

AKA_TEST(NothingBreaksAtTheEdgeOfABlock)
{
    for (size_t length = 65530; length < 65540; ++length)
    {
        const std::string start(length, 'a');
        AKA_EXPECT(Lines(start + "\r\nb") == start + "|b|");
        const std::u16string wide = u"\ufeff" + std::u16string(length / 2, u'a') + u"\U0001f511";
        AKA_EXPECT(Lines(ToBytes(wide, false)) ==
                   start.substr(0, length / 2) + "\xf0\x9f\x94\x91|");
    }
}

AKA_TEST(WhatIsNotTextIsRefused)
{
    AKA_EXPECT_ERROR(Lines("a\nb\0c\n"s), "f, line 2: this is binary data");
    AKA_EXPECT_ERROR(Lines("PK\x03\x04"), "save it as CSV");
    AKA_EXPECT_ERROR(Lines("\x1f\x8b"), "compressed");
    AKA_EXPECT_ERROR(Lines("\xff\xfez\0y"s), "damaged");
    AKA_EXPECT_ERROR(Lines("\xff\xfe\x3d\xd8"s), "damaged");
    AKA_EXPECT_ERROR(Lines(TextReader(TemporaryPath("absent"))), "No such file");
    AKA_EXPECT_ERROR(Lines(TextReader(TemporaryPath(""))), "is a folder");
    AKA_EXPECT_EQ(mkfifo(TemporaryPath("pipe").c_str(), 0600), 0);
    AKA_EXPECT_ERROR(Lines(TextReader(TemporaryPath("pipe"))), "a pipe");
}

AKA_TEST(LimitsAreStated)
{
    AKA_EXPECT_EQ(Lines("abc\r\nd", {6, 3}), "abc|d|");
    AKA_EXPECT_ERROR(Lines("a\nbcde", {6, 3}), "line 2: the line is longer than the limit of 3");
    const std::string path = TemporaryFile("large", "");
    std::filesystem::resize_file(path, SMALL_TEXT.fileBytes + 1);
    AKA_EXPECT_ERROR(TextReader{path}, "larger than 16 MiB");
}

/// Each row as id=name and a bar.
std::string
Rows(const std::string& bytes)
{
    TableReader table(TextReader::FromBytes("f", bytes), "id");
    std::string all;
    for (TableRow row; table.Next(row);)
    {
        all += row.cells[table.RequireColumn("id")] + "=" +
               row.cells[table.RequireColumn("full_name")] + "|";
    }
    return all;
}

AKA_TEST(ATableReadsTheSameHoweverItWasSaved)
{
    for (const char* table : {"id,full_name\n01,a b\n2,c\n",
                              "Full Name;ID\na b;01\nc;2",
                              "id\tfull_name\t\n01\ta b\t\n2\tc\t\t\n",
                              "sep=|\nid|full_name\n01|a b\n2|c\n",
                              "The \"id\" list, May\n,\n\nid,full_name\n01,a b\n,\n \n2,c\n",
                              " \"id\" , \"full_name\"\n\"01\" ,\xc2\xa0 a b \n2,\"c\"\n",
                              "# a note, id\nid,full_name\n01,a b\n# 3,d\nid,full_name\n2,c\n",
                              "#,id,full_name,note\n1,=\"01\",a b,\"x,\n\"\"y\"\n2,2,c,5\" disk\n"})
    {
        const Trying trying(table);
        AKA_EXPECT_EQ(Rows(table), "01=a b|2=c|");
    }
}

AKA_TEST(ABrokenTableIsRefusedWithItsLine)
{
    AKA_EXPECT_ERROR(Rows(" \n"), "f is empty");
    AKA_EXPECT_ERROR(Rows("1,a\n"), "f has no header");
    AKA_EXPECT_ERROR(Rows("id,name\n1,a\n"), "line 1: the header has no column full_name");
    AKA_EXPECT_ERROR(Rows("id,ID,full_name\n1,1,a\n"), "two columns are named id");
    AKA_EXPECT_ERROR(Rows("id,full_name\n1,5,a\n"), "line 2: the row has 3 cells");
    AKA_EXPECT_ERROR(Rows("id,full_name\n\n1\n"), "line 3: the row has 1 cell");
    AKA_EXPECT_ERROR(Rows("id,full_name\n1,\"a\n2,b\n"), "line 2: a quote is never closed");
    AKA_EXPECT_ERROR(Rows("id,full_name\n1,\"a\"b\n"), "line 2: text follows a closing quote");
}

AKA_TEST(ADecimalCommaIsTakenUnlessItMayBeThousands)
{
    const TableReader semicolons(TextReader::FromBytes("f", "id;time"), "id");
    const TableReader tabs(TextReader::FromBytes("f", "id\ttime"), "id");
    AKA_EXPECT_EQ(semicolons.WithDecimalPoint("1,234"), "1.234");
    AKA_EXPECT_EQ(tabs.WithDecimalPoint("1,234"), "1,234");
    AKA_EXPECT_EQ(tabs.WithDecimalPoint("0,234"), "0.234");
    AKA_EXPECT_EQ(tabs.WithDecimalPoint("-1,5us"), "-1.5us");
    AKA_EXPECT_EQ(tabs.WithDecimalPoint("1.25"), "1.25");
    AKA_EXPECT_ERROR((void)tabs.WithDecimalPoint("1.250"), "may separate thousands");
}

AKA_TEST(NoCellIsWrittenAsAFormula)
{
    AKA_EXPECT_EQ(FormatCsvRow({"=1+1", "@a", "-a", "-1.5", "a,\"b\"", "$(a) <b>"}),
                  "'=1+1,'@a,'-a,-1.5,\"a,\"\"b\"\"\",$(a) <b>\n");
}

AKA_TEST(WhatIsWrittenReadsBack)
{
    const std::vector<std::string> pieces{"=",
                                          "'",
                                          "\"",
                                          ",",
                                          ";",
                                          "\t",
                                          "\n",
                                          " ",
                                          "#",
                                          "-",
                                          "+",
                                          "1",
                                          "a",
                                          "\xc2\xa0",
                                          "\xef\xbb\xbf"};
    std::mt19937 random(1);
    for (int i = 0; i < 5000; ++i)
    {
        std::string cell;
        for (size_t count = random() % 6; count > 0; --count)
        {
            cell += pieces[random() % pieces.size()];
        }
        const Trying trying(cell);
        const std::vector<std::string> cells{cell, "x", cell};
        TableReader table(TextReader::FromBytes("f", "a,b,c\n" + FormatCsvRow(cells)), "a");
        TableRow row;
        AKA_EXPECT(table.Next(row) && row.cells == cells);
    }
}

} // namespace
} // namespace ns3::aka::test
