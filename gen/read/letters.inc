// What names are made of, in any script.
/*!include:re2c "unicode_categories.re" */
/*!re2c
    letter = L | "_";
    subscript = [\u2080-\u208e];
    letter_or_digit = letter | M | Nd | subscript;
*/
