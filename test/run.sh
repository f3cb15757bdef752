#!/bin/sh
# Runs each suite and adds up their closing lines. The argument is the seed; the Makefile sets
# RUN, BUILD, EXE and LINK.
seed=$1
passed=0 failed=0

suite() {
    name=$1
    shift
    output=$("$@" 2>&1)
    status=$?
    output=$(printf '%s\n' "$output" | tr -d '\r')
    printf '%s\n' "$output" | sed "s/^/[$name] /"
    counts=$(printf '%s\n' "$output" | sed -n '$s/^\([0-9]*\) passed, \([0-9]*\) failed$/\1 \2/p')
    set -- ${counts:-0 1}
    [ "$status" -eq 0 ] || [ "$2" -gt 0 ] || set -- "$1" 1
    passed=$((passed + $1)) failed=$((failed + $2))
}

suite library $RUN "$BUILD/test$EXE" "$seed"
suite 'low crossovers' $RUN "$BUILD/test-low$EXE" "$seed"
suite tool sh test/tool.sh
suite docs sh test/docs.sh
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
