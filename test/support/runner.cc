// SPDX-License-Identifier: GPL-2.0-only

// An installed ns-3 has no test runner.

#include "aka-test.h"

#include "ns3/test.h"

int
main(int argc, char* argv[])
{
    constexpr int SKIPPED = 77;
    const int status = ns3::TestRunner::Run(argc, argv);
    return status == 0 && ns3::aka::test::WasAnySkipped() ? SKIPPED : status;
}
