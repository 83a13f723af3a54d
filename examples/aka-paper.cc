// SPDX-License-Identifier: GPL-2.0-only

// The paper's tables beside what the code does.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("paper", argc, argv);
}
