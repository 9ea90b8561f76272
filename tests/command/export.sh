#!/bin/bash
# The formats of a schedule, and writing that loses nothing.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

SMALL=$SOURCE_DIR/data/cruise-control.ini
QUICK=(--work 5 --threads 1)
read -ra COMPILER <<<"${CC:-cc} -std=c99 -Wall -Wextra -Werror -pedantic"

# replay INSTANCE: leaves what the compiled header holds in stdout.
replay() {
    expect 0 ttsched solve "$1" "${QUICK[@]}" -o schedule.h
    "${COMPILER[@]}" -fsyntax-only -x c schedule.h
    "${COMPILER[@]}" -include schedule.h "$SOURCE_DIR/tests/command/replay.c" -o replay
    expect 0 ./replay
}

test_the_header_replays_and_agrees_with_the_csv() {
    local file
    printf '[instance]\nheader_size=0\nmax_group_size=9\n[signals]\na=500000000000000,1\nb=1000000000000000,9\n' >huge.ini
    for file in "$SOURCE_DIR/data/flight-control.ini" huge.ini; do
        expect 0 ttsched solve "$file" "${QUICK[@]}" -o schedule.csv
        replay "$file"
        tail -n +2 schedule.csv | diff - stdout
    done
}

test_awkward_names_stay_text() {
    local name names=('say "hi"' 'a,b' '<b>&' 'end */ /*' '=1+1' 'Öl 温度' 'a.b' 'a_b' 'a-b' 'what??/' "back\\" '[x] ; y'
        $'red\e[31m' "$(printf 'n%.0s' {1..5000})")
    echo 'name,period_ms,bits,sender' >a.csv
    for name in "${names[@]}"; do
        echo "\"${name//\"/\"\"}\",10,8,@ecu" >>a.csv
    done
    expect 0 ttsched import a.csv --bitrate 1M --hs 8 --mg 64 -o a.ini
    expect 0 ttsched solve a.ini "${QUICK[@]}" -o saved.ini
    replay saved.ini
    for name in "${names[@]}"; do
        contains stdout "$name,@ecu,"
    done
    contains schedule.h 'TTSCHED_ID_a_b,'
    contains schedule.h 'TTSCHED_ID_a_b__3,'
    for name in txt json csv svg; do
        expect 0 ttsched solve saved.ini "${QUICK[@]}" -o out.$name
    done
    for name in out.* schedule.h saved.ini; do
        lacks "$name" $'\e'
    done
    contains out.json '"say \"hi\""'
    contains out.json '"back\\"'
    contains out.json '"red\u001b[31m"'
    contains out.csv "'=1+1,'@ecu,"
    contains out.csv '"a,b",'
    contains out.csv '"say ""hi""",'
    contains out.svg '&lt;b&gt;&amp;'
}

test_a_failed_write_leaves_the_earlier_file() {
    echo earlier >out.json
    (
        trap '' XFSZ
        ulimit -f 1
        expect 2 ttsched solve "$SOURCE_DIR/data/brake-by-wire.ini" "${QUICK[@]}" -o out.json
    )
    contains stderr 'out.json: cannot write'
    equal "$(cat out.json)" earlier
    equal "$(find . -name '.ttsched*')" ''
    refuses 'create its folder' solve "$SMALL" -o absent/out.json
    [[ ! -c /dev/full ]] || refuses 'No space left' solve "$SMALL" "${QUICK[@]}" -o /dev/full
}

test_write_protection_is_respected() {
    local user=()
    ((EUID != 0)) || user=(setpriv --bounding-set=-dac_override --inh-caps=-dac_override)
    "${user[@]}" true || skip "root cannot give up its rights here"
    mkdir locked
    echo earlier | tee locked/out.txt >out.txt
    chmod a-w locked out.txt
    for file in locked/out.txt out.txt; do
        expect 2 "${user[@]}" "$TTSCHED" solve "$SMALL" "${QUICK[@]}" -o $file
        contains stderr 'Permission denied'
        equal "$(cat $file)" earlier
    done
}

test_links_and_permissions_are_kept() {
    mkdir folder
    ln -s target.txt folder/link
    ln -s folder/link out.txt
    (umask 027 && expect 0 ttsched solve "$SMALL" "${QUICK[@]}" -o out.txt)
    equal "$(stat -c %a folder/target.txt)" 640
    chmod 604 folder/target.txt
    expect 0 ttsched solve "$SMALL" "${QUICK[@]}" --hs 7 -o out.txt
    [[ -L out.txt && -L folder/link ]]
    contains folder/target.txt 'hs 7'
    equal "$(stat -c %a folder/target.txt)" 604
    ln -s loop.txt loop.txt
    refuses 'cannot write' solve "$SMALL" -o loop.txt
}

test_pipes_and_descriptors_are_written_through() {
    mkfifo pipe
    timeout 30 cat pipe >received &
    expect 0 ttsched solve "$SMALL" "${QUICK[@]}" --format text -o pipe
    wait $!
    [[ -p pipe ]]
    contains received Cmax
    echo earlier >log
    ttsched solve "$SMALL" "${QUICK[@]}" --format text -o /dev/stdout >>log 2>stderr
    contains log earlier
    contains log Cmax
}

test_the_input_is_never_overwritten() {
    local name
    cp "$SMALL" a.ini
    ln a.ini hard.ini
    ln -s a.ini soft.ini
    for name in ./a.ini hard.ini soft.ini; do
        expect 2 ttsched solve a.ini "${QUICK[@]}" -o $name
    done
    cmp a.ini "$SMALL"
}

# dd leaves its standard input or output non-blocking for whoever shares it.
test_non_blocking_pipes_are_waited_for() {
    ttsched generate --signals 20000 --periods 400000 -o whole.ini
    { dd oflag=nonblock count=0 status=none && ttsched generate --signals 20000 --periods 400000; } |
        { sleep 0.3 && cat; } >piped.ini
    cmp whole.ini piped.ini
    { sleep 0.3 && cat whole.ini; } | { dd iflag=nonblock count=0 status=none && expect 0 ttsched import -; }
    cmp whole.ini stdout
}

test_the_text_is_wrapped_and_gives_the_load_by_sender() {
    { printf '[instance]\nheader_size=10\nmax_group_size=900\n[signals]\nslow=2000,90,body\n' &&
        seq -f 'signal_%.0f=1000,1,engine' 300; } >a.ini
    expect 0 ttsched solve a.ini "${QUICK[@]}"
    ! grep -E '.{81}' stdout || fail 'a line is too long'
    equal "$(grep -oE 'signal_[0-9]+' stdout | sort -u | wc -l)" 300
    matches stdout '^ +1 +1 +50.0 +5.0% +100  body$'
    matches stdout '^ +300 +1 +310.0 +31.0% +310  engine$'
}

test_a_database_is_refused_before_solving() {
    refuses '--bus' solve "$SMALL" -v -o out.dbc
    lacks stderr 'first schedule'
    cp "$SOURCE_DIR/tests/command/inputs/default-cycle.dbc" car.dbc
    expect 0 ttsched import car.dbc --bus can --bitrate 500k -o car.ini
    refuses 'would be overwritten' solve car.ini -o car.dbc
    expect 0 ttsched solve car.ini --method upper --format dbc
    contains stdout 'method upper'
}

run_tests
