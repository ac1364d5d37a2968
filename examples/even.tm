; Accepts a word of 1s if its length is even.
; state  read  write  move  next
0        1     *      r     odd
odd      1     *      r     0
0        _     *      *     halt-accept
