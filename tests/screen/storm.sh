#!/bin/bash
# A seeded storm of keys, clicks and resizes. STORM_SEED and STORM_ROUNDS make another, or a longer.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

# No q, and no / or ~ in a path, so that all it writes stays in the test's folder.
keys=('[' ']' - + s m P M t c x 1 2 3 4 5 6 1 2 4 K F w W A Tab BTab n N e o r I '?' C-l Up Down Left Right h j k l j l PPage NPage
    Home End Enter Enter Enter Escape Escape BSpace DC z z Z H L 0 f '<' '>' i p d v y u a é 9 C-u C-w C-y C-a M-b)
sizes=(80x24 80x24 250x70 40x10 41x13 64x11 120x40 39x9 1x1 500x12 40x90)

storm() {
    local round batch
    RANDOM=${STORM_SEED:-1}
    for ((round = 0; round < ${STORM_ROUNDS:-40}; round++)); do
        batch=()
        while ((${#batch[@]} < 8)); do
            batch+=("${keys[RANDOM % ${#keys[@]}]}")
        done
        press "${batch[@]}"
        case $((RANDOM % 5)) in
        0) resize "${sizes[RANDOM % ${#sizes[@]}]}" ;;
        1) mouse $((RANDOM % 3 ? 0 : 64 + RANDOM % 2)) $((RANDOM % 90)) $((RANDOM % 26)) ;;
        2) press Escape Escape / "${keys[RANDOM % ${#keys[@]}]}" Enter ;;
        *) press Escape ;;
        esac
    done
    resize 80x24
    press Escape Escape Escape 1 '?'
    [[ ! -e status ]] || fail "it ended with status $(<status)"
    sees 'raise hs by a step'
    press q
    quit
}

test_storm_on_an_example() {
    start "$SOURCE_DIR/data/flight-control.ini" --time-limit 0.2 --threads 1
    sees Cmax
    storm
}

test_storm_without_colour_on_extreme_numbers() {
    printf '[instance]\nheader_size = 0\nmax_group_size = 2000000000000000\n[signals]\n' >extreme.ini
    printf '%s\n' 'a = 1, 1, x' 'b = 512, 1000000000' 'c = 512, 1' 'é車 = 2, 7' >>extreme.ini
    variables='TERM=vt100 LC_ALL=C' start extreme.ini --time-limit 0.2 --threads 1
    sees Cmax
    storm
}

test_storm_on_a_nearly_empty_link() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 9\nbitrate = 1\n[signals]\n' >empty.ini
    printf '%s\n' 'a = 500000000000000, 1' 'b = 1000000000000000, 2' >>empty.ini
    start empty.ini --time-limit 0.2 --threads 1
    sees Cmax
    storm
}

test_storm_on_a_network_with_frames() {
    start "$SOURCE_DIR/data/zonal-car.ini" --time-limit 0.2 --threads 1
    sees Cmax
    storm
}

test_storm_on_a_database_with_three_chains_that_is_kept() {
    start "$SOURCE_DIR/data/electric-car.dbc" --bus can-fd --bitrate 500k --periods 10ms,15ms,20ms,50ms,100ms \
        --time-limit 0.2 --threads 1
    sees Imported
    keys+=(K K r ']' - 4 W)
    storm
}

test_storm_on_a_table_and_its_form() {
    start "$SOURCE_DIR/data/car-signals.csv" --bus can-fd --bitrate 500k --time-limit 0.2 --threads 1
    sees Imported
    keys+=(F F F Right Right Right End Up Up)
    storm
}

run_tests
