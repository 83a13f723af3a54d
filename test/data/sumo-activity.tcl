# Made by SUMO 1.15.0 and its traceExporter.py: three cars on a road with one bend.
$ns_ at 0.0 "$g(0) start"; # SUMO-ID: v0
$ns_ at 12.0 "$g(0) stop"; # SUMO-ID: v0
$ns_ at 4.0 "$g(1) start"; # SUMO-ID: v1
$ns_ at 41.0 "$g(1) stop"; # SUMO-ID: v1
$ns_ at 20.0 "$g(2) start"; # SUMO-ID: v2
$ns_ at 28.0 "$g(2) stop"; # SUMO-ID: v2
