// What every scanner shares. Each has `reader *r` in scope, and a text that load/ has evened out.
/*!re2c
    re2c:api:style = free-form;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = r->cursor;
    re2c:define:YYLIMIT = r->end;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;
    re2c:eof = 0;
    re2c:encoding:utf8 = 1;
    re2c:encoding-policy = substitute;

    blank = [ \n]+;
    wide = [^\x00-\x7f]; // perhaps a letter: see trim_name
*/
