# The sentences for people that have changed since a stored transcript. CHANGELOG.md names each.
s/step    row 0 reads$/step    psi is tried at/
s/step & row 0 reads/step \& $\\psi$ is tried at/
s/^The reduction asks a name of h at the point \(.*\), with the precision \(.*\)$/The reduction's S gives the point \1, and its T the precision \2\nA name of h is asked there./
s/^That is the answer:/The reduction's R reads that as it is:/
