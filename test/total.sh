#!/bin/sh
# Prints the results of the suites in a directory, and adds up their closing lines.
passed=0 failed=0
for name in $(LC_ALL=C ls "$1"); do
    sed "s/^/[$name] /" "$1/$name"
    counts=$(tail -n 1 "$1/$name" | sed 's/ passed,//; s/ failed//')
    passed=$((passed + ${counts% *})) failed=$((failed + ${counts#* }))
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
