# Prints its input as the C array template_NAME: a string for each line, and then NULL.

BEGIN { print "const char *const template_" name "[] = {" }
{
    gsub(/[\\"?]/, "\\\\&")
    print "    \"" $0 "\","
}
END { print "    NULL};" }
