# Joins the sources that are named as arguments into one translation unit, on standard output.
#
# A part without a guard is a kernel, and is copied wherever it is included: once for each instruction
# set. A part with a guard is copied only once. Where it is included again, the conditions that it was
# first copied under must follow from those that hold now. If they do not, the script fails, and the
# cure is to include that part earlier, outside the conditions.

# Which switches of src/base/switches.h imply which others.
function learn_switches() {
    implies["#if DR_HAS_FAST"] = "WORDS PACKED ODD RANDOM"
    implies["#if DR_HAS_QUOTIENTS"] = "FAST BINARY"
    implies["#if DR_HAS_EXTENSIONS"] = implies["#if DR_HAS_MATRIX"] = "QUOTIENTS"
    implies["#if DR_HAS_ORDERS"] = "BIG_PRIMES"
    implies["#if DR_HAS_BIG_PRIMES"] = implies["#if DR_HAS_TEXT"] = "FAST"
    implies["#if DR_HAS_TRANSFORMS"] = implies["#if DR_HAS_KEDLAYA_UMANS"] = "FAST"
    implies["#if DR_HAS_X86"] = implies["#if DR_HAS_NEON"] = "VECTORS"
    implies["#if DR_HAS_VECTORS"] = "FAST"
}

function fail(message) {
    print "amalgamate: " message | "cat >&2"
    exit 1
}

# Whether one condition is another, or implies it.
function entails(condition, other,    switches, i) {
    if (condition == other)
        return 1
    for (i = split(implies[condition], switches, " "); i > 0; i--)
        if (entails("#if DR_HAS_" switches[i], other))
            return 1
    return 0
}

function holds_here(condition,    i) {
    for (i = 1; i <= depth; i++)
        if (entails(open[i], condition))
            return 1
    return 0
}

# Keeps the stack of open conditions. A guard is no condition, but records those around its part.
function follow(line, path,    i) {
    if (line ~ /^#ifndef DR_[A-Z0-9_]*_H$/) {
        copied_under[path] = ""
        for (i = 1; i <= depth; i++)
            if (open[i] != "guard")
                copied_under[path] = copied_under[path] "\n" open[i]
        open[++depth] = "guard"
    } else if (line ~ /^#if/) {
        open[++depth] = line
    } else if (sub(/^#elif/, "#if", line)) {
        open[depth] = line
    } else if (line ~ /^#else/) {
        open[depth] = "the #else of " open[depth]
    } else if (line ~ /^#endif/) {
        depth--
    }
}

function check_present(name, path,    needed, i) {
    for (i = split(copied_under[name], needed, "\n"); i > 1; i--)
        if (!holds_here(needed[i]))
            fail(path " includes " name ", which was copied only under " needed[i])
}

# The path of the part that a line includes.
function included(line, path) {
    sub(/^#include "/, "", line)
    sub(/".*/, "", line)
    sub(/[^\/]*$/, "", path)
    while (sub(/^\.\.\//, "", line))
        sub(/[^\/]*\/$/, "", path)
    return path line
}

function copy(path,    line, name, status) {
    print "\n/* ======== " path " ======== */\n"
    while ((status = (getline line < path)) > 0) {
        follow(line, path)
        if (line !~ /^#include "/) {
            print line
            continue
        }
        name = included(line, path)
        if (name == "drinfeld.h")
            print "#include \"drinfeld.h\""
        else if (open[depth] ~ /^#if.*opened alone \*\/$/)
            continue # only an editor needs these
        else if (name in copied_under)
            check_present(name, path)
        else
            copy(name)
    }
    close(path)
    if (status < 0)
        fail("cannot read " path)
}

BEGIN {
    learn_switches()
    print "/* drinfeld in one file of C, made by `make amalgamation`. drinfeld.h is its manual."
    print " * Copyright (c) 2026 the drinfeld authors; MIT licence. */"
    print "#define DR_AMALGAMATED"
    print "/* The switches leave some functions unused. */"
    print "#ifdef __GNUC__\n#pragma GCC diagnostic push"
    print "#pragma GCC diagnostic ignored \"-Wunused-function\"\n#endif"
    for (i = 1; i < ARGC; i++)
        copy(ARGV[i])
    print "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif"
}
