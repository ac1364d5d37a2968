0 a  r 0
