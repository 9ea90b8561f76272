#!/bin/bash
# Signals, sizes, and terminals of every kind.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

test_without_a_terminal_it_points_to_solve() {
    copy_sample
    refuses 'ttsched solve' sample.ini
    variables=TERM=dumb start sample.ini
    ends_with 2
    contains stderr "'dumb'"
}

test_the_terminal_is_restored_after_each_signal() {
    start_saved
    await terminal_state_is '1 1 0'
    press C-c
    ends_with 0
    start_saved
    kill -INT "$(<pid)"
    ends_with 0
    start_saved
    kill -TERM "$(<pid)"
    ends_with 143
    start_saved
    kill -HUP "$(<pid)"
    ends_with 129
}

test_an_ignored_interrupt_stays_ignored() {
    copy_sample
    # shellcheck disable=SC2016 # for the inner shell
    start_command bash -c 'trap "" INT; echo $$ >pid; exec "$0" saved.ini' "$TTSCHED"
    sees 'Cmax 490'
    kill -INT "$(<pid)"
    press l
    sees 'group 1 '
}

test_it_is_suspended_and_resumed() {
    copy_sample
    start_command HISTFILE=/dev/null PS1='ready> ' bash --norc
    sees 'ready>'
    press "$(printf %q "$TTSCHED") saved.ini" Enter
    sees 'Cmax 490'
    press C-z
    sees Stopped
    await terminal_state_is '0 0 1'
    press fg Enter
    sees 'Cmax 490'
    await terminal_state_is '1 1 0'
    press Right
    sees 'group 1 '
    press C-z
    sees Stopped
    press 'kill %1; until ! jobs %1 >/dev/null; do sleep 0.02; done; echo all" "gone' Enter
    sees 'all gone'
}

has_ended() {
    [[ ! -e /proc/$1 ]] || grep -qs '^State:.Z' "/proc/$1/status"
}

test_it_ends_when_the_terminal_goes_without_a_signal() {
    [[ -e /proc/self ]] || skip "there is no /proc"
    copy_sample
    # In a session of its own it has no controlling terminal, and so gets no SIGHUP.
    # shellcheck disable=SC2016 # for the inner shell
    start_command setsid --fork --wait bash -c 'echo $$ >pid; exec "$0" saved.ini' "$TTSCHED"
    sees 'Cmax 490'
    stop
    eventually has_ended "$(<pid)"
}

wake_ups() {
    sed -n 's/^voluntary_ctxt_switches:\s*//p' "/proc/$(<pid)/status"
}

sleeps_undisturbed() {
    local before
    before=$(wake_ups)
    sleep 0.4
    [[ $(wake_ups) == "$before" ]] && grep -q '^State:.S' "/proc/$(<pid)/status"
}

test_an_idle_screen_sleeps() {
    [[ -e /proc/self ]] || skip "there is no /proc"
    start_sample
    press x
    sees_no solving
    await sleeps_undisturbed
    quit
}

test_resizes_down_to_nothing_and_back() {
    start_saved
    resize 250x70
    sees_line '^> 0 .{200,} 490  79%'
    mouse 0 236 1
    sees '[4 Runs]'
    resize 30x5
    sees 'too small'
    resize 1x1
    press 1
    resize 40x10
    sees 'Cmax 490' '> 0' 'q quit'
    resize 80x24
    sees 'group 0 ' '1 Schedule'
    quit
}

test_headers_stay_distinct_on_every_terminal() {
    local setting
    for setting in TERM=vt100 LC_ALL=C; do
        variables=$setting start_saved
        sees '> 0 ##AAAAAAAAAA##BBBBBBBBBBBBBBB##C'
        LC_ALL=C grep -q '[^ -~]' screen && fail "$setting got more than ASCII"
        quit
    done
    for setting in TERM=screen TERM=linux TERM=xterm-256color LC_ALL=xx_XX.UTF-8 NO_COLOR=1; do
        variables=$setting start_saved
        sees_line '^  2 ░░[^░]{10}░░[^░]{15} '
        mux capture-pane -p -e >styled
        grep -qE $'\e''\[([0-9;]*;)?(90|100|[34]8;5;8)m' styled && fail "$setting got bright black"
        quit
    done
    ! grep -qE $'\e''\[([0-9;]*;)?[34][0-8][;m]' styled || fail "NO_COLOR got colour"
}

test_unknown_sequences_are_not_taken_for_keys() {
    start_saved
    type_text $'\e[1;9q\e[200~\e[<35;9;9M\e[C'
    sees 'group 1 ' 'hs 20' '[1 Schedule]'
    quit
}

test_names_keep_columns_and_never_act() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 99\n[signals]\n' >names.ini
    printf '%s = 100, 10\n' 車速信号 $'re\xcc\x81gime' abcdefgh >>names.ini
    start names.ini
    sees 'Cmax 31'
    press Enter
    sees '車速信号    10' $'re\xcc\x81gime      10' 'abcdefgh    10'
    touch $'a\e[2J\e]0;title\a.ini'
    press o a
    sees 'a?[2J?]0;title?.ini' 'Cmax 31'
    press Escape
    quit
}

run_tests
