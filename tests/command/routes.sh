#!/bin/bash
# Several links, in files and in every export.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

# Both senders cross the link `core`, where 30 + 50 ticks meet in one of the two intervals.
network() {
    printf '%s\n' '[instance]' 'header_size = 10' 'max_group_size = 100' '[routes]' 'radar = "<front>", core' \
        'camera = core' '[signals]' 'range = 200, 40, radar' 'lane = 100, 20, camera' >a.ini
}

test_every_export_gives_each_link() {
    network
    expect 0 ttsched solve a.ini -o saved.ini
    expect 0 ttsched solve saved.ini --format json
    contains stdout '{"name": "<front>", "cmax": 50, '
    matches stdout '"link": "<front>", "interval": (0.*"core", "interval": 1|1.*"core", "interval": 0), "offset": 30'
    expect 0 ttsched solve saved.ini --format csv
    matches stdout 'start_bit,link,hop,latency$'
    matches stdout '^range,radar,200,[01],1,0,50,10,40,0,<front>,0,180$'
    matches stdout '^range,radar,200,[01],1,30,50,10,40,0,core,1,180$'
    expect 0 ttsched solve saved.ini
    equal "$(grep '^link' stdout | paste -sd' ')" 'link core: Cmax 80, 2 groups link <front>: Cmax 50, 1 group'
    expect 0 ttsched solve saved.ini --format svg
    contains stdout 'link core: Cmax 80'
    contains stdout 'link &lt;front&gt;: Cmax 50'
}

test_the_header_replays_on_each_link() {
    local compiler
    read -ra compiler <<<"${CC:-cc} -std=c99 -Wall -Wextra -Werror -pedantic"
    network
    expect 0 ttsched solve a.ini -o schedule.h
    "${compiler[@]}" -include schedule.h "$SOURCE_DIR/tests/command/replay_links.c" -o replay
    expect 0 ./replay
    equal "$(paste -sd' ' stdout)" '<front> 50 core 80'
}

test_a_route_with_no_sender_is_named_and_kept() {
    network
    sed -i '6a lidar = roof' a.ini
    expect 0 ttsched solve a.ini -o saved.ini
    contains stderr "a.ini:7: warning: 'lidar' has a route but sends nothing; give it"
    contains saved.ini 'lidar = roof'
    expect 0 ttsched check saved.ini
    contains stderr "'lidar' has a route but sends nothing"
}

test_a_route_may_stand_in_quotes() {
    network
    sed -i 's/^radar = .*/radar = "front, core"/' a.ini
    expect 0 ttsched import a.ini
    matches stdout '^radar = front, core$'
}

test_each_fault_has_its_line_and_cure() {
    local script message
    network
    while IFS='|' read -r script message; do
        sed "$script" a.ini >b.ini
        refuses "b.ini:$message" solve b.ini
    done <<END
6d|8: sender 'camera' has no route; add
6s/core/core, rear, Core/|6: the route of 'camera' names link 'Core' twice
6a Camera = rear|7: sender 'Camera' has a route already
6s/core//|6: 'camera' has no links; write
6s/core/core,/|6: link 2 of the route of 'camera' has no name
6s/core/$(seq -s, 65)/|6: the route of 'camera' has more than 64 links
9s/, camera//; 6d|8: this signal has no sender
END
}

test_a_saved_schedule_keeps_the_order_of_the_links() {
    network
    expect 0 ttsched solve a.ini --threads 1 -o first.json
    expect 0 ttsched solve a.ini --threads 1 -o saved.ini
    expect 0 ttsched solve saved.ini --threads 1 -o second.json
    cmp first.json second.json
}

run_tests
