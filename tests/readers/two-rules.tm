0 a a r 0
0 a a l 0
