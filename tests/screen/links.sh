#!/bin/bash
# Networks on screen.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

start_network() {
    printf '%s\n' '[instance]' 'header_size = 10' 'max_group_size = 100' '[routes]' \
        'camera = cam-sw, sw-ecu' 'radar = radar-sw, sw-ecu, ecu-log' '[signals]' \
        'image = 100, 40, camera' 'track = 100, 20, radar' 'state = 200, 5, radar' >net.ini
    start net.ini
    sees 'Cmax 95' 'link sw-ecu  peak 95 (95.0%), the fullest'
}

test_links_are_listed_fullest_first_and_chosen() {
    start_network
    press 6
    sees_line '^> sw-ecu +95 +95.0% +5 +87.5% +2'
    sees 'camera 50  radar 45'
    equal "$(sed -En 's/^[> ] ([a-z]+-[a-z]+) +[0-9].*/\1/p' screen | xargs)" 'sw-ecu cam-sw radar-sw ecu-log'
    press j Enter
    sees '[1 Schedule]' 'link cam-sw  peak 50' 'image 40'
    press 2
    sees 'link cam-sw' 'peak 50.0% in 2 of 2'
    answer / state
    sees 'link radar-sw'
    quit
}

test_a_group_is_followed_along_its_way() {
    start_network
    answer / track
    press Escape W
    sees 'link radar-sw' 'latency 230'
    sees_line 'way radar-sw in (0 → sw-ecu in 1 → ecu-log in 0|1 → sw-ecu in 0 → ecu-log in 1)'
    local first
    first=$(sed -En 's/^> ([01]).*/\1/p' screen)
    press w
    sees 'link sw-ecu' 'link 2 of 3' "> $((1 - first))" 'track 20'
    press w w
    sees 'link ecu-log' "> $first" 'the last link'
    quit
}

test_a_misfit_names_the_link_and_its_senders() {
    start_network
    answer s 30
    sees 'does not fit' "'sw-ecu'" "'camera'" "'radar'"
    quit
}

run_tests
