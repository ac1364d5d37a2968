# Prints its C files as one, with each `#include "..."` replaced by that file the first time.
# Run it from the top of the project; `path` lists the folders to look in, separated by colons,
# and `skip` the files to leave out. An argument that starts with # is printed as a line.

function find(name, from,    folders, count, i, file, line) {
    sub(/[^\/]*$/, ".", from)
    count = split(from ":" path, folders, ":")
    for (i = 1; i <= count; i++) {
        file = folders[i] "/" name
        sub(/\/\.\//, "/", file)
        if (file in pasted)
            return file
        if ((getline line < file) >= 0) {
            close(file)
            return file
        }
    }
    print "paste.awk: cannot find " name > "/dev/stderr"
    exit 1
}

function paste(file,    line, parts) {
    if (file in pasted)
        return
    pasted[file] = 1
    while ((getline line < file) > 0) {
        if (line ~ /^#include "/ && split(line, parts, "\"") == 3)
            paste(find(parts[2], file))
        else if (line !~ /^#line /)
            print line
    }
    close(file)
}

BEGIN {
    for (count = split(skip, skipped, ":"); count > 0; count--)
        pasted[skipped[count]] = 1
    for (argument = 1; argument < ARGC; argument++) {
        if (ARGV[argument] ~ /^#/)
            print ARGV[argument]
        else
            paste(ARGV[argument])
    }
}
