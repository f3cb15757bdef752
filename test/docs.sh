#!/bin/sh
# Every example in the README and the manual. A `c` block is a program, whose comments that begin
# "prints" give its output. A `console` block has commands after "$ ", each with its output below.
work=$BUILD/docs-test
rm -rf "$work"
mkdir -p "$work"
awk -v work="$work" '
    /^```/ { kind = substr($0, 4); name = work "/" ++count; next }
    kind == "c" { print >(name ".c") }
    kind == "c" && sub(/.*\/\* prints /, "") { sub(/ \*\/.*/, ""); print >(name ".out") }
    kind == "console" && sub(/^\$ /, "") { name = work "/" ++count; print >(name ".sh"); next }
    kind == "console" { print >(name ".out") }' README.md docs/*.md

drinfeld() { $RUN "$BUILD/drinfeld$EXE" "$@"; }
passed=0 failed=0
for example in "$work"/*.c "$work"/*.sh; do
    name=${example%.*}
    if case $example in
        *.c) $LINK -Werror "$example" "$BUILD/libdrinfeld.a" -o "$name$EXE" && $RUN "$name$EXE" ;;
        *) (. "$example") 2>&1 </dev/null || : ;;
    esac >"$name.got" && tr -d '\r' <"$name.got" | diff "$name.out" -; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "failed: $example"
    fi
done

# Counts the last command as a test of that name.
verdict() {
    if [ "$1" -eq 0 ]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "failed: $2"
    fi
}

# The demonstration of Algorithm 1 checks itself against the recurrence, and must end as the paper does.
$RUN "$BUILD/algorithm1$EXE" >"$work/algorithm1" && grep -q '= x^4 + 4\*x^3 + x^2 + 4\*x + 1' "$work/algorithm1"
verdict $? "the paper's example by Algorithm 1"

# Every method has a row in the manual's table, and a case in the test that reaches it.
grep -ow 'DR_[A-Z0-9_]*' src/base/methods.h | grep -v -e '^DR_JOB' -e '_H$' | sort -u >"$work/methods"
for file in docs/architecture.md test/methods.c; do
    grep -ow 'DR_[A-Z0-9_]*' "$file" | sort -u | comm -13 - "$work/methods" >"$work/missing"
    [ -s "$work/methods" ] && ! grep . "$work/missing"
    verdict $? "$file names every method"
done

echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
