q0 a a r halt-accept
