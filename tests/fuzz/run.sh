#!/bin/bash
# Fuzzes readers under the sanitizers, one after another on one core. It needs clang with its libFuzzer, zip,
# and build/ttsched, which saves the schedules to start from.
# Usage: tests/fuzz/run.sh ini|schedule|dbc|csv|xlsx|all [SECONDS]
# The corpus and any finding stay in build/fuzz.
set -euo pipefail

targets=${1:?name a target: ini, schedule, dbc, csv, xlsx or all}
[[ $targets != all ]] || targets='ini schedule dbc csv xlsx'
root=$(cd "$(dirname "$0")/../.." && pwd)
command=$root/tests/command

# Each of these fills the current folder with inputs to start from.

seed_ini() {
    cp "$command"/inputs/*.ini "$root"/tests/fuzz/seeds/*.ini "$root"/data/*.ini .
}

seed_schedule() {
    local file
    cp "$command"/format-*.ini .
    for file in "$root"/tests/fuzz/seeds/*.ini; do
        "$root/build/ttsched" solve "$file" --work 1 --format ini >"saved-${file##*/}"
    done
}

seed_dbc() {
    find "$command" "$root/data" "$root/tests/fuzz/seeds" -name '*.dbc' -exec cp {} . ';'
}

seed_csv() {
    cp "$command"/matrix/*.csv "$command"/inputs/{plain,spreadsheet}.csv .
    cp "$root"/tests/fuzz/seeds/*.{csv,md,txt} "$root"/data/*.csv .
}

seed_xlsx() {
    local part
    # shellcheck source=tests/command/matrix/tables.sh
    source "$command/matrix/tables.sh"
    sheet .Cover "$(row 1 Title)"
    sheet Matrix "$(row 1 Message 'Period [ms]' Signal Bits Ecu)$(row 2 M 2.5 '<c t="s"><v>0</v></c>' 8 s)$(
        row 3 '' '' '~b' '<c><f>2+2</f><v>4</v></c>' r)" A2:A3 B2:B3
    echo '<sst><si><r><rPr><strike/></rPr><t>x</t></r><r><t>a</t></r></si></sst>' >book/xl/sharedStrings.xml
    pack -0
    find book -type f | while read -r part; do printf '%s\n%s\f' "${part#book/}" "$(<"$part")"; done >parts
    rm -r book sheets
}

cd "$root"
read -ra includes < <(pkg-config --cflags inih libzip expat)
read -ra libraries < <(pkg-config --libs inih libzip expat)
flags=(-std=c11 -D_XOPEN_SOURCE=700 -g -O1 '-fsanitize=fuzzer,address,undefined' -fno-sanitize-recover=all -Isrc -I.
    "${includes[@]}")
mkdir -p build/fuzz
objects=()
while read -r source; do
    objects+=("build/fuzz/${source//\//-}.o")
    clang "${flags[@]}" -c "$source" -o "${objects[-1]}"
done < <(find src/{base,model,io} tests/fuzz/properties.c -name '*.c')

for target in $targets; do
    work=build/fuzz/$target
    mkdir -p "$work/corpus"
    (cd "$work/corpus" && "seed_$target")
    clang "${flags[@]}" "${objects[@]}" "tests/fuzz/$target.c" "${libraries[@]}" -lm -o "$work/fuzz"
    "$work/fuzz" -max_total_time="${2:-300}" -max_len=4096 -timeout=10 -dict=tests/fuzz/words.dict \
        -print_final_stats=1 -artifact_prefix="$work/" "$work/corpus"
done
