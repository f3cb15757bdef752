#!/bin/sh
# Runs one suite, and keeps what it prints for total.sh. The arguments are a script in test/ or a
# program in the build, and that program's arguments. The Makefile sets RUN, BUILD, EXE and LINK.
name=$1
shift
mkdir -p "$BUILD/results"
[ -z "${STOP_AT_FAILURE:-}" ] || ! grep -qs '^[0-9]* passed, [1-9]' "$BUILD"/results/* || exit 0
result=$BUILD/results/$name
case $name in
*.sh) output=$(sh "test/$name" 2>&1) ;;
*) output=$($RUN "$BUILD/$name$EXE" "$@" 2>&1) ;;
esac
status=$?
printf '%s\n' "$output" | tr -d '\r' >"$result"

# A suite that crashed, or that failed without counting it, counts as one failure.
case $(tail -n 1 "$result") in
[1-9]*' passed, 0 failed') [ $status -eq 0 ] ;;
*' passed, '[1-9]*' failed') ;;
*) false ;;
esac || printf 'the exit status was %s\n0 passed, 1 failed\n' $status >>"$result"
