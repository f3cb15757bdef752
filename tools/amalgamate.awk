# Joins the sources named as arguments into one translation unit, on standard output.
# A part without a guard is copied wherever it is included. One with a guard is copied once, and again
# only if the conditions that it first stood under may not hold.

function resolved(directory, name) {
    while (sub(/^\.\.\//, "", name))
        sub(/[^\/]*\/$/, "", directory)
    return directory name
}

# Keeps the open conditions. A guard counts as none.
function follow(line, path) {
    if (line ~ /^#ifndef DR_[A-Z0-9_]*_H$/) {
        first[path] = conditions()
        line = "#if 1"
    }
    if (line ~ /^#if/)
        open[++depth] = line
    else if (line ~ /^#el/)
        open[depth] = open[depth] line
    else if (line ~ /^#endif/)
        depth--
}

function conditions(    i, all) {
    for (i = 1; i <= depth; i++)
        all = all "\n" open[i]
    return all
}

function is_present(path,    needed, i) {
    if (!(path in first))
        return 0
    for (i = split(first[path], needed, "\n"); i > 1; i--)
        if (needed[i] != "#if 1" && !index(conditions() "\n", "\n" needed[i] "\n"))
            return 0
    return 1
}

function copy(path,    line, name, directory, status) {
    directory = path
    sub(/[^\/]*$/, "", directory)
    print "\n/* ======== " path " ======== */\n"
    while ((status = (getline line < path)) > 0) {
        follow(line, path)
        if (line !~ /^#include "/) {
            print line
            continue
        }
        name = line
        sub(/^#include "/, "", name)
        sub(/".*/, "", name)
        name = resolved(directory, name)
        if (name == "drinfeld.h")
            print "#include \"drinfeld.h\""
        else if (open[depth] !~ /opened alone \*\/$/ && !is_present(name))
            copy(name)
    }
    close(path)
    if (status < 0) {
        print "amalgamate: cannot read " path | "cat >&2"
        exit 1
    }
}

BEGIN {
    print "/* drinfeld in one file, made by `make amalgamation`. drinfeld.h is its manual."
    print " * Copyright (c) 2026 the drinfeld authors; MIT licence. */"
    print "#define DR_AMALGAMATED"
    print "/* The switches leave some functions unused. */"
    print "#ifdef __GNUC__\n#pragma GCC diagnostic push"
    print "#pragma GCC diagnostic ignored \"-Wunused-function\"\n#endif"
    for (i = 1; i < ARGC; i++)
        copy(ARGV[i])
    print "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif"
}
