#!/bin/sh
# Tests the tests: plants each fault of faults.tsv in a copy of the tree, and fails if `make test`
# passes there. The arguments are the build directory, and a pattern that picks some of the lines.
#
# A line has a name, the suite to try first, a file, a text that occurs once in it, and the faulty
# text. A test that hangs has caught its fault too.
set -u
export STOP_AT_FAILURE=1
tree=$1/mutants
tab=$(printf '\t')
caught=0 missed=0

plant() {
    rm -rf "$tree" && mkdir -p "$tree" && cp -R Makefile README.md ./*.[ch] docs examples src test tools "$tree"
    OLD=$2 NEW=$3 awk '
        at = index($0, ENVIRON["OLD"]) {
            $0 = substr($0, 1, at - 1) ENVIRON["NEW"] substr($0, at + length(ENVIRON["OLD"]))
            found++
        }
        { print }
        END { exit found != 1 }' "$1" >"$tree/$1"
}

# Sets `verdict` to that of one suite.
try() {
    timeout -s KILL 240 make -s -C "$tree" BUILD=build JOBS=1 SUITES="suite-$1" test >"$tree/log" 2>&1 </dev/null
    case $? in
    0) verdict=missed ;;
    137) verdict="caught by $1, which hangs" ;;
    *) if grep -q '^[0-9]* passed' "$tree/log"; then verdict="caught by $1"; else verdict='does not compile'; fi ;;
    esac
}

mkdir -p "$1"
grep -E "${2:-.}" test/mutants/faults.tsv >"$1/mutants.tsv"
while IFS=$tab read -r name first file old new; do
    verdict='its text is not in the file exactly once'
    if plant "$file" "$old" "$new"; then
        try "$first"
        for suite in low checking tiny tool shipped; do
            [ "$verdict" != missed ] || [ $suite = "$first" ] || try $suite
        done
    fi
    echo "$name: $verdict"
    case $verdict in caught*) caught=$((caught + 1)) ;; *) missed=$((missed + 1)) ;; esac
done <"$1/mutants.tsv"
echo "$caught passed, $missed failed"
[ "$missed" -eq 0 ] && [ "$caught" -gt 0 ]
