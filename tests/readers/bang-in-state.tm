0 a a r q
q! a a r 0
