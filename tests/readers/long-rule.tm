0 a a r 0 extra
