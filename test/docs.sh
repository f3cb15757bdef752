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
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
