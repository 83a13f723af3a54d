// SPDX-License-Identifier: GPL-2.0-only

#include "aka-test.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <vector>

namespace ns3::aka::test
{
namespace
{

struct Skipped
{
    std::string reason;
};

class FunctionCase;

FunctionCase* g_running = nullptr;
bool g_skipped = false;

class FunctionCase : public TestCase
{
  public:
    FunctionCase(const char* name, void (*body)())
        : TestCase(name),
          m_body(body)
    {
    }

    void Report(const std::string& what,
                const std::string& actual,
                const std::string& expected,
                const char* file,
                int line)
    {
        std::string context;
        for (const auto& entry : trying)
        {
            context += entry + "; ";
        }
        ReportTestFailure(what, actual, expected, context, file, line);
    }

    std::filesystem::path GetFolder()
    {
        if (m_folder.empty())
        {
            auto pattern = (std::filesystem::temp_directory_path() / "aka-test-XXXXXX").string();
            if (mkdtemp(pattern.data()) == nullptr)
            {
                throw std::runtime_error("cannot make " + pattern);
            }
            m_folder = pattern;
        }
        return m_folder;
    }

    std::vector<std::string> trying;

  private:
    void DoRun() override
    {
        g_running = this;
        try
        {
            m_body();
        }
        catch (const Skipped& skipped)
        {
            std::cout << "SKIP " << GetName() << ": " << skipped.reason << '\n';
            g_skipped = true;
        }
        catch (const std::exception& error)
        {
            Report("no exception", error.what(), "", __FILE__, __LINE__);
        }
    }

    void DoTeardown() override
    {
        Simulator::Destroy();
        Config::Reset();
        std::filesystem::remove_all(m_folder);
    }

    void (*m_body)();
    std::filesystem::path m_folder;
};

class FileSuite : public TestSuite
{
  public:
    explicit FileSuite(const std::string& name)
        : TestSuite(name)
    {
    }

    void Add(const char* name, void (*body)())
    {
        AddTestCase(new FunctionCase(name, body));
    }
};

} // namespace

Case::Case(const char* file, const char* name, void (*body)())
{
    static std::map<std::string, std::unique_ptr<FileSuite>> suites;
    auto suiteName = std::filesystem::path(file).filename().string();
    suiteName.erase(suiteName.rfind("-test.cc"));
    auto& suite = suites[suiteName];
    if (!suite)
    {
        suite = std::make_unique<FileSuite>(suiteName);
    }
    suite->Add(name, body);
}

Trying::Trying(std::string what)
{
    g_running->trying.push_back(std::move(what));
}

Trying::~Trying()
{
    g_running->trying.pop_back();
}

void
Skip(const std::string& reason)
{
    throw Skipped{reason};
}

bool
WasAnySkipped()
{
    return g_skipped;
}

std::string
DataFile(const std::string& name)
{
#ifdef AKA_TEST_FOLDER
    const std::filesystem::path tests = AKA_TEST_FOLDER;
#else
    const auto tests = std::filesystem::path(__FILE__).parent_path().parent_path();
#endif
    const char* source = std::getenv("AKA_SOURCE");
    return (source ? std::filesystem::path(source) / "test" : tests) / "data" / name;
}

std::string
SharedFile(const std::string& name)
{
    const char* folder = std::getenv("AKA_SHARED");
    if (folder == nullptr || !std::filesystem::exists(std::filesystem::path(folder) / name))
    {
        Skip("no reference file " + name);
    }
    return (std::filesystem::path(folder) / name).string();
}

std::string
TemporaryPath(const std::string& name)
{
    return (g_running->GetFolder() / name).string();
}

std::string
TemporaryFile(const std::string& name, const std::string& content)
{
    auto path = TemporaryPath(name);
    std::ofstream(path, std::ios::binary) << content;
    return path;
}

void
Fail(const std::string& what,
     const std::string& actual,
     const std::string& expected,
     const char* file,
     int line)
{
    g_running->Report(what, actual, expected, file, line);
}

void
Expect(bool holds, const char* what, const char* file, int line)
{
    if (!holds)
    {
        Fail(what, "false", "true", file, line);
    }
}

void
ExpectNear(double actual,
           double expected,
           double tolerance,
           const char* what,
           const char* file,
           int line)
{
    if (!(std::abs(actual - expected) <= tolerance))
    {
        Fail(what, Show(actual), Show(expected) + " +- " + Show(tolerance), file, line);
    }
}

} // namespace ns3::aka::test
