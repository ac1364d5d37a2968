; one
0 ab a r 0
