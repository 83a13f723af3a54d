// SPDX-License-Identifier: GPL-2.0-only

// The benchmarks, beside their baselines.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("bench", argc, argv);
}
