0 a a r 0
0 b b up 0
