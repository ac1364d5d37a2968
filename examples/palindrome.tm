; Accepts the palindromes over a and b. It rubs out the first letter, carries it in its state to the
; last, and rubs that out too if they match. It looks at the blank after the word, so a word of n
; letters needs n + 1 cells.

; state  read  write  move  next
0        a     _      r     carry-a
0        b     _      r     carry-b
0        _     *      *     halt-accept

carry-a  _     *      l     want-a
carry-a  *     *      r     *
carry-b  _     *      l     want-b
carry-b  *     *      r     *

; A blank here means that the letter carried was the middle one. With no rule, the machine rejects.
want-a   a     _      l     return
want-a   _     *      *     halt-accept
want-b   b     _      l     return
want-b   _     *      *     halt-accept

return   _     *      r     0
return   *     *      l     *
