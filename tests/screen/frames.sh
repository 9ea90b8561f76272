#!/bin/bash
# Real frames on screen, and the load by sender.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

# 72 bits take a frame of 12 bytes, and 8 bits one of a byte.
start_on_can_fd() {
    printf '%s\n' '[instance]' 'bus = can-fd' 'bitrate = 500k' 'data_bitrate = 2M' '[signals]' \
        'a = 200, 64, left' 'b = 200, 8, left' 'c = 400, 8, right' '[messages]' 'sync = 400, 40, clock' >fd.ini
    start fd.ini
    sees 'MG 204 (64 bytes)' 'Cmax 118' 'can-fd 500k/2M'
}

test_mg_steps_through_the_frames() {
    start_on_can_fd
    press + -
    sees 'MG 164 (48 bytes)'
    press - - - - - -
    sees 'MG 63 (8 bytes)'
    answer m 100
    press +
    sees 'MG 104 (24 bytes)'
    press + + + s 50 Enter
    sees 'hs 50' 'MG 211 (64 bytes)'
    quit
}

test_the_form_shows_what_the_file_says() {
    start_on_can_fd
    press F
    sees 'can-fd, as in the file' '2M, as in the file'
    press Down Down 4M Enter
    sees 'can-fd 500k/4M' 'hs 39' '(64 bytes)' 'Notes on'
    press Escape
    quit
}

test_padding_is_drawn_and_counted() {
    variables=NO_COLOR=1 start_on_can_fd
    sees '· padding' 'size 73, 72 of 96 bits'
    sees_line '^> 0 ░+A+·+[░b]'
    press 2
    sees_line 'payload +headers +padding'
    sees_line ' 113 +56.5% +87 +62 +43 +8 '
    quit
}

test_the_trade_off_runs_over_frame_sizes() {
    start_on_can_fd
    press 3
    sees 'hs 43, MG 204 (64 bytes)'
    sees_line '^ bytes +8 +12 .* 64$'
    press Left Enter
    sees '[1 Schedule]' 'MG 164 (48 bytes)'
    quit
}

test_senders_are_listed_sorted_and_drilled_into() {
    start_on_can_fd
    sees 'every message meets its period'
    lacks screen 'own peaks'
    press 5
    sees_line '^> left +2 +1 +73.0 +36.5% +73 +36.5%'
    sees_line '^  clock +1 +1 +20.0 +10.0% +40 +20.0%'
    sees 'add up to 158'
    press i
    sees '> clock'
    press G Enter
    sees 'Sender left'
    press Enter j
    sees_line '^> b +8 +64 '
    press Enter
    sees '[1 Schedule]' 'Found 1 of 1: b'
    press Escape
    sees '[5 Senders]' '> b'
    press Escape Escape
    sees '> left'
    quit
}

test_the_paper_s_problem_keeps_its_four_views() {
    start "$SOURCE_DIR/data/brake-by-wire.ini" --time-limit 0.2
    sees Cmax '10 Mbit/s'
    lacks screen Senders
    press 5
    sees 'names no senders'
    press 6
    sees 'names no routes'
    press BTab
    sees '[4 Runs]'
    resize 160x99
    press '?'
    sees 'complete a path'
    ! grep -iE '\<(bus|sender|link|route|import|frame)|4 5' screen || fail 'the help speaks of buses'
    press q
    quit
}

run_tests
