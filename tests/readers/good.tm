; flips bits
0 0 1 R 0 ! ; go
0 1 0 r 0

0 _ * * HALT-ACCEPT!
halt * * l 0