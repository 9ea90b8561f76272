#!/bin/bash
# Fuzzes one reader under the sanitizers; needs clang and its libFuzzer.
# Usage: tests/fuzz/run.sh ini|schedule|dbc|csv [SECONDS]
# The corpus and any finding stay in build/fuzz.
set -euo pipefail

target=${1:?name a target: ini, schedule, dbc or csv}
cd "$(dirname "$0")/../.."
work=build/fuzz/$target
mkdir -p "$work/corpus"

if [[ $target == schedule ]]; then
    cp tests/command/format-1.ini "$work/corpus"
else
    cp tests/command/inputs/*."$target" data/*."$target" "$work/corpus"
fi

read -ra inih < <(pkg-config --cflags --libs inih)
clang -std=c11 -D_XOPEN_SOURCE=700 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    -Isrc -I. src/base/*.c src/model/*.c src/io/*.c tests/fuzz/properties.c "tests/fuzz/$target.c" \
    "${inih[@]}" -lm -o "$work/fuzz"
exec "$work/fuzz" -max_total_time="${2:-300}" -max_len=4096 -timeout=10 -dict=tests/fuzz/words.dict \
    -print_final_stats=1 -artifact_prefix="$work/" "$work/corpus"
