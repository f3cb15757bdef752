#!/bin/sh
# Runs each suite and adds up their closing lines. Arguments: the emulator or '', the build, the seed.
run=$1 build=$2 seed=$3
passed=0 failed=0

suite() {
    name=$1
    shift
    output=$("$@" 2>&1)
    status=$?
    printf '%s\n' "$output" | sed "s/^/[$name] /"
    counts=$(printf '%s\n' "$output" | sed -n '$s/^\([0-9]*\) passed, \([0-9]*\) failed$/\1 \2/p')
    set -- ${counts:-0 1}
    [ "$status" -eq 0 ] || [ "$2" -gt 0 ] || set -- "$1" 1
    passed=$((passed + $1)) failed=$((failed + $2))
}

suite library $run "$build/test" "$seed"
suite 'low crossovers' $run "$build/test-low" "$seed"
suite tool sh test/tool.sh "$run" "$build"
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
