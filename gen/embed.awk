# Prints its files as the C array `embedded_files`: for each its name, and a string for each line.
# A name leaves out the folder templates/ or pasted/, and the suffix .in.

FNR == 1 {
    if (count > 0)
        print "    NULL};"
    name = FILENAME
    sub(/^templates\/|^.*\/pasted\//, "", name)
    sub(/\.in$/, "", name)
    names[++count] = name
    print "static const char *const lines_" count "[] = {"
}
{
    gsub(/[\\"?]/, "\\\\&")
    print "    \"" $0 "\","
}
END {
    print "    NULL};\nconst embedded_file embedded_files[] = {"
    for (i = 1; i <= count; i++)
        print "    {\"" names[i] "\", lines_" i "},"
    print "    {NULL, NULL}};"
}
