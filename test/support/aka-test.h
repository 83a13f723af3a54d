// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TEST_H
#define AKA_TEST_H

#include <cmath>
#include <optional>
#include <sstream>
#include <string>
#include <type_traits>

/// Adds a case to the ns-3 TestSuite named after the file: aka-x-test.cc holds the suite aka-x.
#define AKA_TEST(name)                                                                             \
    void name();                                                                                   \
    const ::ns3::aka::test::Case g_##name(__FILE__, #name, name);                                  \
    void name()

#define AKA_EXPECT(condition)                                                                      \
    ::ns3::aka::test::Expect(static_cast<bool>(condition), #condition, __FILE__, __LINE__)
#define AKA_EXPECT_EQ(actual, expected)                                                            \
    ::ns3::aka::test::ExpectEqual(actual, expected, #actual, __FILE__, __LINE__)
#define AKA_EXPECT_NEAR(actual, expected, tolerance)                                               \
    ::ns3::aka::test::ExpectNear(actual, expected, tolerance, #actual, __FILE__, __LINE__)

/// Expects the statement to throw an exception whose message holds the given text.
#define AKA_EXPECT_ERROR(statement, text)                                                          \
    ::ns3::aka::test::ExpectError([&] { statement; }, text, #statement, __FILE__, __LINE__)

namespace ns3::aka::test
{

/// Registers one test case. An exception that escapes it fails it.
struct Case
{
    Case(const char* file, const char* name, void (*body)());
};

/// Names what is being tried, in every failure until it goes out of scope.
class Trying
{
  public:
    explicit Trying(std::string what);
    ~Trying();
    Trying(const Trying&) = delete;
    Trying& operator=(const Trying&) = delete;
};

/// Ends the case, and reports its suite as skipped. Keep such cases in a suite of their own.
[[noreturn]] void Skip(const std::string& reason);

/// Calls `read`, and skips if that fails only because the build lacks an optional parser.
template <typename Read>
auto
SkipWithoutParser(Read read)
{
    try
    {
        return read();
    }
    catch (const std::exception& error)
    {
        if (std::string(error.what()).find("this build cannot read") != std::string::npos)
        {
            Skip(error.what());
        }
        throw;
    }
}

[[nodiscard]] bool WasAnySkipped();

/// The path of a file in test/data.
[[nodiscard]] std::string DataFile(const std::string& name);

/// The path of a file in the optional folder of reference data. Skips where it is absent.
[[nodiscard]] std::string SharedFile(const std::string& name);

/// A path in a folder that is removed after the case.
[[nodiscard]] std::string TemporaryPath(const std::string& name);
[[nodiscard]] std::string TemporaryFile(const std::string& name, const std::string& content);

void Fail(const std::string& what,
          const std::string& actual,
          const std::string& expected,
          const char* file,
          int line);
void Expect(bool holds, const char* what, const char* file, int line);
void ExpectNear(double actual,
                double expected,
                double tolerance,
                const char* what,
                const char* file,
                int line);

template <typename T, typename = void>
constexpr bool IS_PRINTABLE = false;
template <typename T>
constexpr bool
    IS_PRINTABLE<T, std::void_t<decltype(std::declval<std::ostream&>() << std::declval<T>())>> =
        true;

template <typename T>
std::string
Show(const T& value)
{
    std::ostringstream text;
    if constexpr (std::is_enum_v<T> || std::is_same_v<T, unsigned char>)
    {
        text << static_cast<int>(value);
    }
    else if constexpr (IS_PRINTABLE<const T&>)
    {
        text << value;
    }
    return text.str();
}

template <typename Actual, typename Expected>
void
ExpectEqual(const Actual& actual,
            const Expected& expected,
            const char* what,
            const char* file,
            int line)
{
    bool equal = false;
    if constexpr (std::is_integral_v<Actual> && std::is_integral_v<Expected>)
    {
        equal = std::to_string(actual) == std::to_string(expected); // whatever their signs
    }
    else
    {
        equal = actual == expected;
    }
    if (!equal)
    {
        Fail(what, Show(actual), Show(expected), file, line);
    }
}

template <typename Statement>
void
ExpectError(Statement statement,
            const std::string& text,
            const char* what,
            const char* file,
            int line)
{
    try
    {
        statement();
        Fail(what, "no error", text, file, line);
    }
    catch (const std::exception& error)
    {
        if (std::string(error.what()).find(text) == std::string::npos)
        {
            Fail(what, error.what(), text, file, line);
        }
    }
}

} // namespace ns3::aka::test

#endif // AKA_TEST_H
