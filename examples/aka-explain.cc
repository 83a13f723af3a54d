// SPDX-License-Identifier: GPL-2.0-only

// One exchange, value by value.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("explain", argc, argv);
}
