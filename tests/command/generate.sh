#!/bin/bash
# The generate and model commands.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

# total FILE AWK_EXPRESSION: its sum over the signals, with $2 the period and $3 the size.
total() {
    awk -F '[=,]' "/^s[0-9]/ { sum += $2 } END { print sum }" "$1"
}

test_every_kind_has_its_signals_and_periods_and_can_be_solved() {
    local kind
    for kind in split uniform planted triplets automotive; do
        ttsched generate --kind "$kind" --signals 90 --periods 24000,4000,8000 --senders 2 -o in.ini
        equal "$(total in.ini 1)" 90
        equal "$(grep -oE '= [0-9]+,' in.ini | sort -u | wc -l)" 3
        contains in.ini ecu1
        ttsched solve in.ini --work 1 >out.txt || (($? == 1))
    done
}

test_the_seed_decides() {
    ttsched generate --seed 7 | grep '^s' >first
    ttsched generate --seed 7 | grep '^s' | cmp - first
    ttsched generate --seed 8 | grep '^s' >other
    expect 1 cmp first other
}

test_any_count_is_met() {
    equal "$(total <(ttsched generate --signals 2 --periods 1000,65536000) 1)" 2
    equal "$(total <(ttsched generate --signals 5000 --periods 1,2) 1)" 5000
    equal "$(total <(ttsched generate --signals 9 --periods 1000000000000000 --load 1000) 1)" 9
}

# Six groups of 600 in each interval, each with a payload of 510.
test_planted_and_triplet_payloads_fill_whole_groups() {
    ttsched generate --kind planted --load 90 -o in.ini
    equal "$(total in.ini "\$3 * 4000 / \$2")" 3060
    ttsched generate --kind triplets --signals 60 --periods 50000 --hs 10 --mg 1010 -o in.ini
    equal "$(total in.ini "\$3") $(total in.ini "\$3 <= 250 || \$3 >= 500")" '20000 0'
}

test_impossible_recipes_are_refused() {
    refuses 'twice' generate --periods 4000,4000
    refuses 'intervals' generate --periods 1,100000
    refuses --periods generate --periods 4000,,8000
    refuses 'fewer signals than periods' generate --signals 2
    refuses 'raise MG' generate --hs 600
    refuses 'raise MG' generate --kind uniform --sizes 1:511
    refuses 'ask for more' generate --kind planted --signals 5
    refuses 'ask for fewer' generate --kind planted --signals 100000
    refuses 'multiple of 3' generate --kind triplets --signals 100
    refuses 'needs --kind uniform' generate --sizes 1:5
}

test_a_bus_gives_the_frames_and_the_lengths_of_whole_messages() {
    ttsched generate --kind uniform --sizes 64:64 --signals 12 --messages 3 --bus can-fd --bitrate 500k \
        --data-bitrate 2M -o in.ini
    contains in.ini 'bus = can-fd'
    equal "$(total in.ini "\$3")" $((9 * 64 + 3 * 63))
    expect 0 ttsched solve in.ini --work 1
    refuses 'room for 64' generate --kind uniform --bus can
    refuses 'no data bit rate' generate --bus can --bitrate 500k --data-bitrate 2M
}

test_a_network_has_a_route_for_each_sender_that_has_signals() {
    ttsched generate --kind automotive --signals 10 --switches 63 -o in.ini
    equal "$(grep -c '^ecu.* = dev.*-sw.*, sw.*-dev' in.ini)" "$(grep '^s[0-9]' in.ini | cut -d, -f3 | sort -u | wc -l)"
    expect 0 ttsched solve in.ini --work 1
    refuses --switches generate --switches 64
}

test_a_model_refuses_what_it_cannot_express() {
    refuses 'paper model cannot express frames' model "$SOURCE_DIR/data/chassis-can-fd.ini"
    refuses 'paper model cannot express frames' solve "$SOURCE_DIR/data/chassis-can-fd.ini" --method paper
    refuses 'upper model cannot express routes' model "$SOURCE_DIR/data/zonal-car.ini" --method upper
    expect 0 ttsched model "$SOURCE_DIR/data/zonal-car.ini" --method compact
    ttsched solve "$SOURCE_DIR/data/cruise-control.ini" --work 1 -o earlier.ini
    refuses 'cannot keep an earlier schedule' solve "$SOURCE_DIR/data/cruise-control.ini" --keep earlier.ini \
        --method paper
}

test_model_writes_each_formulation_in_both_formats() {
    local method
    ttsched generate --signals 20 -o in.ini
    for method in paper upper lower compact; do
        expect 0 ttsched model in.ini --method "$method"
        contains stdout "\\ The $method model"
        equal "$(tail -n 1 stdout)" End
        expect 0 ttsched model in.ini --method "$method" -o out.mps
        equal "$(tail -n 1 out.mps)" ENDATA
    done
}

test_only_the_lower_model_ignores_mg() {
    ttsched generate --signals 20 -o in.ini
    refuses 'does not fit MG' model in.ini --mg 91
    expect 0 ttsched model in.ini --mg 91 --method lower
}

test_a_huge_model_is_refused() {
    ttsched generate --signals 20000 -o in.ini
    refuses 'too large' model in.ini -o out.lp
    [[ ! -e out.lp ]] || fail 'a file was left'
}

run_tests
