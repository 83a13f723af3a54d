// SPDX-License-Identifier: GPL-2.0-only

// Many simulations, with figures and a report.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("sweep", argc, argv);
}
