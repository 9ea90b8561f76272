# shellcheck shell=bash
# Drives ttsched in a tmux server of each test's own. A test is a few keys and what the screen then shows;
# every look at the screen polls, and leaves what it saw in the file `screen`.
# shellcheck source=tests/command/harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/../command/harness.sh"

command -v tmux >/dev/null || skip_all='there is no tmux'
export LC_ALL=C.UTF-8
unset TMUX NO_COLOR LINES COLUMNS VISUAL EDITOR

# Set these before `start`, or for it alone: `size=250x70 variables='TERM=vt100' start FILE`.
size=80x24
variables=

mux() {
    tmux -u -f /dev/null -S "$socket" "$@"
}

stop() {
    [[ -z ${socket-} ]] || mux kill-server 2>/dev/null || true
}

# start_command COMMAND...: in a new terminal, in place of any before it.
start_command() {
    stop
    socket=$(mktemp -u ./tmux.XXXXXX)
    trap stop EXIT
    # shellcheck disable=SC2086 # a list of assignments
    mux set -g status off \; new-session -d -x "${size%x*}" -y "${size#*x}" \
        env TERM=screen-256color TMPDIR="$PWD" $variables "$@"
}

# start ARGUMENT...: runs ttsched. It leaves the files pid and stderr, and once it ends status.
start() {
    rm -f pid status
    # shellcheck disable=SC2016 # for the inner shells
    start_command bash -c 'trap : INT; stty -g >modes.before
        bash -c "echo \$\$ >pid; exec \"\$@\"" - "$@" 2>stderr
        ended=$?; stty -g >modes.after; echo $ended >status.new; mv status.new status; exec cat' - "$TTSCHED" "$@"
}

# press KEY...: by tmux's names, such as Enter, C-u or Escape.
press() {
    mux send-keys -- "$@"
}

type_text() {
    mux send-keys -l -- "$1"
}

# answer KEY TEXT: opens a prompt and answers it.
answer() {
    press "$1" C-u
    type_text "$2"
    press Enter
}

# mouse BUTTON COLUMN LINE: from 1; button 0 is a click, 64 and 65 are the wheel.
mouse() {
    type_text $'\e'"[<$1;$2;$3M"$'\e'"[<$1;$2;$3m"
}

resize() {
    mux resize-window -x "${1%x*}" -y "${1#*x}"
}

capture() {
    mux capture-pane -p >screen
}

await() {
    local deadline=$((SECONDS + ${SCREEN_PATIENCE:-20}))
    until "$@"; do
        if ((SECONDS >= deadline)); then
            cat screen >&2
            fail "'$*' never held"
        fi
        sleep 0.01
    done
}

screen_has() {
    capture && grep -q "$1" -- "$2" screen
}

screen_lacks() {
    capture && ! grep -qF -- "$1" screen
}

# sees TEXT...
sees() {
    local text
    for text; do
        await screen_has -F "$text"
    done
}

# sees_line EXTENDED_REGEX
sees_line() {
    await screen_has -E "$1"
}

sees_no() {
    await screen_lacks "$1"
}

terminal_state_is() {
    [[ $(mux display -p '#{alternate_on} #{mouse_any_flag} #{cursor_flag}') == "$1" ]]
}

# ends_with STATUS: and with the terminal as it was found.
ends_with() {
    await test -e status
    equal "$(<status)" "$1"
    cmp modes.before modes.after
    await terminal_state_is '0 0 1'
}

# The sanitizers report at the end, so every test should finish with this.
quit() {
    press q
    ends_with 0
}

# Writes saved.ini, a schedule that opens as it is, and sample.ini, its instance alone.
copy_sample() {
    cat "$SOURCE_DIR/tests/screen/saved.ini" >saved.ini
    sed -n '/^\[group/q; /^\[instance/,$p' saved.ini >sample.ini
}

start_saved() {
    copy_sample
    start saved.ini
    sees 'Cmax 490'
}

start_sample() {
    copy_sample
    start sample.ini
    sees 'Cmax 340'
}

# line_of TEXT: on the screen last seen, counted from 1.
line_of() {
    grep -nF -- "$1" screen | sed '1!d; s/:.*//'
}

# The Cmax of the status line, once solving has ended.
final_cmax() {
    sees Cmax
    sees_no solving
    sed -En '2s/.*Cmax ([0-9]+).*/\1/p' screen
}
