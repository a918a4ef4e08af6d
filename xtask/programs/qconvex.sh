#!/bin/sh
# Qhull's qconvex, for `cargo xtask verify --program`. Arguments go to it, such as Qt or QJ.
set -eu
points=$(cat)
# It wants the dimension and the count first, and likewise begins with the count of faces.
faces=$(printf '3\n%s\n%s\n' "$(echo "$points" | wc -l)" "$points" | qconvex i "$@")
# Its faces run clockwise seen from outside.
echo "$faces" | awk 'NR > 1 { for (i = NF; i > 0; i--) printf "%s ", $i; print "" }'
